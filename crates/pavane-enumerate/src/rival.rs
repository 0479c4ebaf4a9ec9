//! The learner as a walk. It is built on its first slice, which most searches end before.

use pavane_cover::{Problem, Solution};

use crate::learner::{Learner, Outcome};
use crate::walk::{Engines, Harvest, Piece, Progress, Quota, Translation, Walk};

/// A conflict-learning search of the problem that `prepare` gives, with its solutions translated.
pub(crate) fn learner<T: 'static>(
    prepare: impl FnOnce() -> (Problem, Translation<Solution, T>) + Send + 'static,
    listing: bool,
) -> Piece<T> {
    Box::new(Learning { prepare: Some(prepare), ready: None, listing })
}

struct Learning<T, F> {
    prepare: Option<F>,
    ready: Option<(Learner, Translation<Solution, T>)>,
    listing: bool,
}

impl<T, F: FnOnce() -> (Problem, Translation<Solution, T>) + Send> Walk<T> for Learning<T, F> {
    fn advance(&mut self, quota: Quota, harvest: &mut Harvest<T>) -> Progress {
        if let Some((problem, translation)) = self.prepare.take().map(|prepare| prepare()) {
            self.ready = Some((Learner::new(&problem), translation));
        }
        let Some((learner, translation)) = &mut self.ready else { return Progress::Paused };
        let before = learner.conflicts();
        let outcome = learner.advance(quota.work);
        harvest.nodes += learner.conflicts() - before;
        harvest.engines.add(Engines::LEARNER);
        match outcome {
            Outcome::Exhausted => return Progress::Done,
            Outcome::Paused => {}
            Outcome::Found(solution) => {
                harvest.found += 1;
                harvest.solutions.extend(self.listing.then(|| translation(solution)));
            }
        }
        Progress::Paused
    }

    fn split(&mut self) -> Option<Piece<T>> {
        None
    }
}
