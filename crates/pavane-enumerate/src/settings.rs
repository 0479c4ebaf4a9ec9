//! The settings of a search, and the moment at which it must stop.

use std::time::{Duration, Instant};

use pavane_propagate::Level;

use crate::{Engine, InstructionSet, Interrupt, Monitor};

/// All that a caller can set, and whether the question needs the solutions themselves.
#[derive(Clone, Debug)]
pub struct Settings {
    pub(crate) threads: usize,
    pub(crate) limit: Option<u64>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) budget: Option<u64>,
    pub(crate) engine: Engine,
    pub(crate) forces: Level,
    pub(crate) instruction_set: InstructionSet,
    pub(crate) monitor: Option<Monitor>,
    pub(crate) memory: usize,
    pub(crate) listing: bool,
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

    /// The engine asked for, unless that cannot list and must.
    #[inline]
    pub(crate) fn engine(&self) -> Engine {
        if self.engine == Engine::Memo && self.listing { Engine::Auto } else { self.engine }
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.monitor.as_ref().is_some_and(Monitor::is_cancelled)
    }

    /// Starts the clock.
    pub(crate) fn deadline(&self) -> Deadline {
        let at = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Deadline { at, monitor: self.monitor.clone() }
    }

    /// The settings that list up to `limit` solutions.
    pub(crate) fn listing(&self, limit: Option<u64>) -> Self {
        Self { listing: true, limit, ..self.clone() }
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
            listing: false,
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
    pub(crate) fn check(&self) -> Result<(), Interrupt> {
        self.left().map(drop)
    }

    /// The time that is left, if it is limited.
    pub(crate) fn left(&self) -> Result<Option<Duration>, Interrupt> {
        if self.monitor.as_ref().is_some_and(Monitor::is_cancelled) {
            return Err(Interrupt::Cancelled);
        }
        self.at
            .map(|at| at.checked_duration_since(Instant::now()).ok_or(Interrupt::Timeout))
            .transpose()
    }
}
