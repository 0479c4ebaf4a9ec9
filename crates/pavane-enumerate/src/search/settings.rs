//! The settings of a search, and the moment at which it must stop.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use pavane_propagate::Level;

use crate::plan::thresholds::BUDGET_UNIT;
use crate::{Engine, InstructionSet, Interrupt, Monitor};

/// How many threads can run at once.
pub(crate) fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// All that a caller can set.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) threads: usize,
    pub(crate) limit: Option<u64>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) budget: Option<u64>,
    pub(crate) engine: Engine,
    pub(crate) forces: Level,
    pub(crate) instruction_set: InstructionSet,
    pub(crate) monitor: Option<Monitor>,
    pub(crate) memory: usize,
    /// Whether the search must be able to say what it has left, for a checkpoint.
    pub(crate) is_saved: bool,
    /// Whether it is the [trial](crate::cubes::trial) that decides how a count is split into parts.
    pub(crate) is_trial: bool,
}

impl Settings {
    /// Asking starts rayon's pool, so a short search does not.
    pub(crate) fn threads(&self) -> usize {
        match self.threads {
            0 => rayon::current_num_threads(),
            1 => 1,
            // The caller's own thread may be outside the pool.
            wanted => wanted.min(rayon::current_num_threads() + 1),
        }
    }

    /// Whether an engine gets the problem as it stands: there is a solution to seek, and no forces.
    #[cfg(feature = "sudoku")]
    pub(crate) fn starts_at_once(&self, goal: crate::plan::goal::Goal) -> bool {
        self.forces == Level::None && goal.limit() != Some(0)
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.monitor.as_ref().is_some_and(Monitor::is_cancelled)
    }

    /// Tells any monitor that each solution of some subtree stands for `weight`.
    pub(crate) fn note_symmetry(&self, weight: &BigUint) {
        if let Some(monitor) = self.monitor.as_ref().filter(|_| weight.bits() > 1)
            && let symmetry = &mut monitor.readings().search.symmetry
            && *symmetry < *weight
        {
            symmetry.clone_from(weight);
        }
    }

    /// Whether so much `work` uses up the budget.
    pub(crate) fn is_over_budget(&self, work: u64) -> bool {
        self.budget.is_some_and(|budget| work / BUDGET_UNIT >= budget)
    }

    /// Starts the clock.
    pub(crate) fn deadline(&self) -> Deadline {
        Deadline { at: None, monitor: self.monitor.clone() }.within(self.timeout)
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            threads: 0,
            limit: None,
            timeout: None,
            budget: None,
            engine: Engine::Auto,
            forces: Level::None,
            instruction_set: InstructionSet::current(),
            monitor: None,
            memory: 1 << 30,
            is_saved: false,
            is_trial: false,
        }
    }
}

/// When the time is up, or the caller cancels.
#[derive(Clone, Debug)]
pub(crate) struct Deadline {
    at: Option<Instant>,
    monitor: Option<Monitor>,
}

impl Deadline {
    /// The same, but `timeout` from now if that is given.
    pub(crate) fn within(&self, timeout: Option<Duration>) -> Self {
        let at = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Self { at: at.or(self.at), monitor: self.monitor.clone() }
    }

    pub(crate) fn check(&self) -> Result<(), Interrupt> {
        if self.monitor.as_ref().is_some_and(Monitor::is_cancelled) {
            return Err(Interrupt::Cancelled);
        }
        if self.at.is_some_and(|at| Instant::now() > at) { Err(Interrupt::Timeout) } else { Ok(()) }
    }
}
