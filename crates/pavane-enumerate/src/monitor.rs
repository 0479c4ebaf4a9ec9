//! A window on running searches, and a way to stop them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64, Ordering::Relaxed};

use crate::walk::Engines;

/// Watches, and can cancel, the searches that it is given to. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Gauges>);

#[derive(Debug, Default)]
struct Gauges {
    cancelled: AtomicBool,
    solutions: AtomicU64,
    nodes: AtomicU64,
    engines: AtomicU8,
}

impl Monitor {
    /// A monitor that has seen nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops these searches, now and in future, within a few milliseconds.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// The solutions found so far, by all its searches together.
    pub fn solutions(&self) -> u64 {
        self.0.solutions.load(Relaxed)
    }

    /// The nodes visited so far. Each engine has its own idea of a node.
    pub fn nodes(&self) -> u64 {
        self.0.nodes.load(Relaxed)
    }

    /// The names of the engines that have run.
    pub fn engines(&self) -> Vec<&'static str> {
        Engines(self.0.engines.load(Relaxed)).names()
    }

    pub(crate) fn record(&self, solutions: u64, nodes: u64, engines: Engines) {
        for (gauge, more) in [(&self.0.solutions, solutions), (&self.0.nodes, nodes)] {
            let _ = gauge.fetch_update(Relaxed, Relaxed, |sum| Some(sum.saturating_add(more)));
        }
        self.0.engines.fetch_or(engines.0, Relaxed);
    }
}
