//! The caller's view of a search: its settings, and the questions that it answers.

pub(crate) mod answer;
#[cfg(feature = "sudoku")]
pub(crate) mod batch;
pub(crate) mod engine;
pub(crate) mod monitor;
pub(crate) mod parts;
#[cfg(feature = "sudoku")]
mod puzzle;
pub(crate) mod settings;
#[cfg(feature = "sudoku")]
mod single;

use std::fmt;
use std::hash::Hash;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use pavane_cover::{Problem, Solution};
use pavane_propagate::Level;

use self::answer::Outcome;
use self::settings::Settings;
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::plan::subject::Subject;
use crate::schedule::run::Run;
use crate::{Count, Engine, InstructionSet, Interrupt, Monitor, Verdict};

/// What can be searched: a [`Problem`], or with the `sudoku` feature a puzzle.
pub trait Searchable {
    /// The form of its solutions.
    type Solution: Clone + Ord + Hash + Send + 'static;

    /// Its result has no public name, which seals the trait.
    #[doc(hidden)]
    fn subject(&self) -> Arc<dyn Subject<Self::Solution>>;

    /// The outcome of solving, checking or counting, if it has a quicker way to that than a run.
    #[doc(hidden)]
    #[allow(private_interfaces, reason = "only this crate calls it")]
    fn shortcut(&self, _: Goal, _: &Settings) -> Option<Outcome<Self::Solution>> {
        None
    }
}

impl Searchable for Problem {
    type Solution = Solution;

    fn subject(&self) -> Arc<dyn Subject<Solution>> {
        Arc::new(self.clone())
    }
}

/// A search of a problem, a puzzle or a slice of puzzles. Set it up, then ask a question.
#[derive(Debug)]
#[must_use = "a search does nothing until it is asked a question"]
pub struct Search<'a, T: ?Sized> {
    pub(crate) subject: &'a T,
    pub(crate) settings: Settings,
}

impl<T: ?Sized> Clone for Search<'_, T> {
    fn clone(&self) -> Self {
        Self { subject: self.subject, settings: self.settings.clone() }
    }
}

impl<'a, T: ?Sized> Search<'a, T> {
    /// A search with no limit and no timeout, on the best engine and every thread.
    pub fn new(subject: &'a T) -> Self {
        Self { subject, settings: Settings::default() }
    }

    /// Uses the calling thread and up to `threads - 1` of rayon's pool. 0 means the pool's size.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Stops counting or listing at `limit` solutions. Solving and checking ignore it.
    pub fn limit(mut self, limit: u64) -> Self {
        self.settings.limit = Some(limit);
        self
    }

    /// Gives up after `timeout`. In a batch, each puzzle has that long.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = Some(timeout);
        self
    }

    /// Gives up after `slices` of work, of about a millisecond each. Unlike time, work is counted, so
    /// on one thread the outcome is the same on every CPU. In a batch, each puzzle has that much.
    pub fn budget(mut self, slices: u64) -> Self {
        self.settings.budget = Some(slices);
        self
    }

    /// Picks the engine.
    pub fn engine(mut self, engine: Engine) -> Self {
        self.settings.engine = engine;
        self
    }

    /// Makes the forced moves of `level` first. The engines find singles by themselves.
    pub fn forces(mut self, level: Level) -> Self {
        self.settings.forces = level;
        self
    }

    /// Keeps the tables of [`Engine::Memo`] within about this many bytes, and likewise what more
    /// threads add; 1 GiB unless set. With too few, a search is slower but has the same answer.
    pub fn memory(mut self, bytes: usize) -> Self {
        self.settings.memory = bytes;
        self
    }

    /// Uses no wider instructions than `set`, whatever `PAVANE_SIMD` says.
    pub fn instruction_set(mut self, set: InstructionSet) -> Self {
        self.settings.instruction_set = set;
        self
    }

    /// Reports to `monitor`, and stops when it is cancelled.
    pub fn monitor(mut self, monitor: &Monitor) -> Self {
        self.settings.monitor = Some(monitor.clone());
        self
    }
}

impl<T: Searchable> Search<'_, T> {
    /// Counts the solutions.
    pub fn count(&self) -> Count {
        self.outcome(Goal::Count(self.settings.limit)).count
    }

    /// Finds a solution, if there is one.
    pub fn solve(&self) -> Result<Option<T::Solution>, Interrupt> {
        let Outcome { solutions: [first, _], count } = self.outcome(Goal::Solve);
        count.vouch(first)
    }

    /// Finds out whether there is no solution, one, or more.
    pub fn check(&self) -> Result<Verdict<T::Solution>, Interrupt> {
        let Outcome { solutions, count } = self.outcome(Goal::Check);
        count.vouch(Verdict::of(solutions.into_iter().flatten()))
    }

    /// Lists the solutions lazily, in no set order.
    pub fn solutions(&self) -> Solutions<T::Solution> {
        Solutions(self.run(Goal::List(self.settings.limit)))
    }

    /// Shows each solution to `visit`, on the calling thread, until it breaks.
    pub fn for_each(&self, visit: impl FnMut(T::Solution) -> ControlFlow<()>) -> Count {
        let mut solutions = self.solutions();
        let _ = solutions.try_for_each(visit);
        solutions.count_so_far()
    }

    fn outcome(&self, goal: Goal) -> Outcome<T::Solution> {
        self.subject.shortcut(goal, &self.settings).unwrap_or_else(|| Outcome::of(self.run(goal)))
    }

    fn run(&self, goal: Goal) -> Run<T::Solution> {
        Run::new(
            Factor::whole(self.subject.subject()),
            goal,
            &self.settings,
            self.settings.deadline(),
        )
    }
}

/// The solutions of a search, found as they are asked for.
///
/// It also ends at a limit, a timeout or a cancellation: [`count_so_far`](Self::count_so_far) says.
#[must_use = "iterators are lazy"]
pub struct Solutions<S>(pub(crate) Run<S>);

impl<S: Clone + Eq + Hash + Send + 'static> Solutions<S> {
    /// How many solutions it has yielded. The count is exact once they are known to be all.
    pub fn count_so_far(&self) -> Count {
        self.0.count_so_far()
    }

    /// Searches until the next solution or the end is at hand. It returns `false` if `due` comes
    /// first, which is the time to flush any output.
    #[inline]
    pub fn is_ready_by(&mut self, due: Instant) -> bool {
        self.0.is_ready_by(due)
    }
}

impl<S: Clone + Eq + Hash + Send + 'static> Iterator for Solutions<S> {
    type Item = S;

    fn next(&mut self) -> Option<S> {
        self.0.next()
    }
}

impl<S> fmt::Debug for Solutions<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").finish_non_exhaustive()
    }
}
