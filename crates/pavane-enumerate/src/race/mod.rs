//! The engines that get slices beside the lead, on the same problem. The first to finish decides.
//!
//! Backtracking can sink for hours into a subtree with no solution, which the [`Rival`] that learns
//! from conflicts leaves at once. And it visits solutions one by one, where the [`Counter`] may
//! count them by the billion. Neither can be foreseen, so both are tried at a small share.

mod counter;

use pavane_cover::{Problem, Solution};

pub(crate) use self::counter::Counter;
use crate::learner::{Learner, Outcome};
use crate::walk::{Engines, Harvest, Progress, Translation};

type Preparation<T> = Box<dyn FnOnce() -> (Problem, Translation<Solution, T>) + Send>;

/// A conflict-learning search. It is built on its first slice, which most searches end before.
pub(crate) struct Rival<T> {
    prepare: Option<Preparation<T>>,
    ready: Option<(Learner, Translation<Solution, T>)>,
    /// Its work for each 8 units of the lead's.
    eighths: u64,
    /// The lead's work that it still waits for.
    delay: u64,
}

impl<T: 'static> Rival<T> {
    /// A search of the problem that `prepare` gives, with its solutions translated.
    pub(crate) fn new(
        eighths: u64,
        prepare: impl FnOnce() -> (Problem, Translation<Solution, T>) + Send + 'static,
    ) -> Self {
        Self { prepare: Some(Box::new(prepare)), ready: None, eighths, delay: 0 }
    }

    /// The same search, started only after the lead has done so much `work`.
    #[cfg(feature = "sudoku")]
    pub(crate) fn after(self, work: u64) -> Self {
        Self { delay: work, ..self }
    }

    /// The same search, not yet started, with its solutions translated once more.
    pub(crate) fn translate<U: 'static>(self, outer: Translation<T, U>) -> Option<Rival<U>> {
        let prepare = self.prepare?;
        Some(Rival::new(self.eighths, move || {
            let (problem, inner) = prepare();
            (problem, std::sync::Arc::new(move |solution| outer(inner(solution))))
        }))
    }

    /// Takes its share of `work`, or stops at the next solution.
    pub(crate) fn advance(
        &mut self,
        work: u64,
        listing: bool,
        harvest: &mut Harvest<T>,
    ) -> Progress {
        self.delay = self.delay.saturating_sub(work);
        if self.delay > 0 {
            return Progress::Paused;
        }
        if let Some((problem, translation)) = self.prepare.take().map(|prepare| prepare()) {
            self.ready = Some((Learner::new(&problem), translation));
        }
        let Some((learner, translation)) = &mut self.ready else { return Progress::Paused };
        let before = learner.conflicts();
        let outcome = learner.advance(work * self.eighths / 8);
        harvest.nodes += learner.conflicts() - before;
        harvest.engines.add(Engines::LEARNER);
        match outcome {
            Outcome::Exhausted => return Progress::Done,
            Outcome::Paused => {}
            Outcome::Found(solution) => {
                harvest.found += 1;
                harvest.solutions.extend(listing.then(|| translation(solution)));
            }
        }
        Progress::Paused
    }
}
