//! The engines that get slices beside the lead, on the same problem. The first to finish decides.
//!
//! Backtracking can sink for hours into a subtree with no solution, which the [`Rival`] that learns
//! from conflicts leaves at once. And it visits solutions one by one, where the [`Counter`] may
//! count them by the billion. Neither can be foreseen, so both are tried at a small share.

use num_bigint::BigUint;
use pavane_cover::{Problem, Solution};

use crate::learner::{Learner, Outcome};
use crate::memo::Memo;
use crate::walk::{Engines, Harvest, Progress, Translation};

/// The counter's share of the work while nothing shows that it pays, as a divisor.
const TRIAL_DIVISOR: u64 = 16;
/// The memory of a counter on trial. One that needs more without merging much is dropped.
const TRIAL_MEMORY: usize = 32 << 20;
/// Once one state stands for this many bits' worth of partial solutions, merging plainly pays.
const CONVINCING_BITS: u32 = 20;
/// The counter's work from then on, as a multiple of the lead's.
const CONVINCED_FACTOR: u64 = 8;

/// The work that a counter which was asked for has alone before the lead joins it.
const HEAD_START: u64 = 10_000_000;

type Preparation<T> = Box<dyn FnOnce() -> (Problem, Translation<Solution, T>) + Send>;

/// A conflict-learning search. It is built on its first slice, which most searches end before.
pub(crate) struct Rival<T> {
    prepare: Option<Preparation<T>>,
    ready: Option<(Learner, Translation<Solution, T>)>,
    /// Its work for each 8 units of the lead's.
    eighths: u64,
}

impl<T: 'static> Rival<T> {
    /// A search of the problem that `prepare` gives, with its solutions translated.
    pub(crate) fn new(
        eighths: u64,
        prepare: impl FnOnce() -> (Problem, Translation<Solution, T>) + Send + 'static,
    ) -> Self {
        Self { prepare: Some(Box::new(prepare)), ready: None, eighths }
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

/// A count by `memo`. It is built once its share of the work has paid for that.
pub(crate) struct Counter {
    problem: Problem,
    memory: usize,
    /// Whether it is a guest in the lead's search, and not the engine asked for.
    is_racing: bool,
    saved: u64,
    memo: Option<Memo>,
}

impl Counter {
    pub(crate) fn new(problem: &Problem, memory: usize, is_racing: bool) -> Self {
        Self { problem: problem.clone(), memory, is_racing, saved: 0, memo: None }
    }

    pub(crate) fn found(&self) -> Option<&BigUint> {
        self.memo.as_ref().map(Memo::found)
    }

    /// Whether the lead should wait. Where little merges, backtracking is far faster, so it does
    /// not wait for long.
    pub(crate) fn runs_alone(&self) -> bool {
        !self.is_racing && (self.saved < HEAD_START || self.is_thriving())
    }

    /// Whether it is still on trial, and has outgrown that.
    pub(crate) fn has_failed(&self) -> bool {
        self.is_on_trial() && self.memo.as_ref().is_some_and(Memo::is_cramped)
    }

    /// Takes its share of `work`.
    pub(crate) fn advance<T>(&mut self, work: u64, harvest: &mut Harvest<T>) -> Progress {
        let (work, memory) = match self.is_racing {
            true if self.is_on_trial() => (work / TRIAL_DIVISOR, self.memory.min(TRIAL_MEMORY)),
            true if self.is_thriving() => (work * CONVINCED_FACTOR, self.memory),
            _ => (work, self.memory),
        };
        self.saved = self.saved.saturating_add(work);
        if self.is_racing && self.saved < Memo::setup_work(&self.problem) {
            return Progress::Paused;
        }
        let memo = self.memo.get_or_insert_with(|| Memo::new(&self.problem, memory));
        memo.set_memory(memory);
        let before = memo.states();
        let progress = memo.advance(work);
        harvest.nodes += memo.states() - before;
        harvest.engines.add(Engines::MEMO);
        progress
    }

    fn is_on_trial(&self) -> bool {
        self.is_racing && !self.is_convincing()
    }

    /// Whether merging pays, and has all the memory that it needs.
    pub(crate) fn is_thriving(&self) -> bool {
        self.is_convincing() && self.memo.as_ref().is_some_and(|memo| !memo.is_cramped())
    }

    fn is_convincing(&self) -> bool {
        self.memo.as_ref().is_some_and(|memo| memo.merged_bits() >= CONVINCING_BITS)
    }
}
