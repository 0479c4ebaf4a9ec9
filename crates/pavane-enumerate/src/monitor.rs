//! A window on running searches, and a way to stop them.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::BigUint;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64, Ordering::Relaxed};

use crate::walk::Engines;
use crate::{Count, End, Interrupt};

/// Watches, and can cancel, the searches that it is given to. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Gauges>);

#[derive(Debug, Default)]
struct Gauges {
    cancelled: AtomicBool,
    solutions: Mutex<BigUint>,
    nodes: AtomicU64,
    /// The nodes that symmetry made it needless to visit.
    spared: AtomicU64,
    engines: AtomicU8,
    /// `memo` is doing most of the work, so the tree is not being walked.
    merging: AtomicBool,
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

    /// The solutions found so far, by all its searches together: a lower bound.
    pub fn solutions(&self) -> Count {
        Count::large(self.found().clone(), End::Interrupted(Interrupt::Cancelled))
    }

    /// The nodes visited so far. Each engine has its own idea of a node.
    pub fn nodes(&self) -> u64 {
        self.0.nodes.load(Relaxed)
    }

    /// The names of the engines that have run.
    pub fn engines(&self) -> Vec<&'static str> {
        Engines(self.0.engines.load(Relaxed)).names()
    }

    /// The nodes of the plain tree that are dealt with, visited or not.
    pub(crate) fn ground(&self) -> u64 {
        self.nodes().saturating_add(self.0.spared.load(Relaxed))
    }

    pub(crate) fn spare(&self, nodes: u64) {
        self.0.spared.fetch_add(nodes, Relaxed);
    }

    pub(crate) fn is_merging(&self) -> bool {
        self.0.merging.load(Relaxed)
    }

    pub(crate) fn set_merging(&self, merging: bool) {
        self.0.merging.store(merging, Relaxed);
    }

    pub(crate) fn found(&self) -> MutexGuard<'_, BigUint> {
        self.0.solutions.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn record(&self, solutions: &BigUint, nodes: u64, engines: Engines) {
        *self.found() += solutions;
        self.0.nodes.fetch_add(nodes, Relaxed);
        self.0.engines.fetch_or(engines.0, Relaxed);
    }

    /// Takes back solutions that were recorded, and will be found again.
    pub(crate) fn retract(&self, solutions: &BigUint) {
        *self.found() -= solutions;
    }
}
