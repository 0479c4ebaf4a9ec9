//! Watches running searches, and can stop them.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::BigUint;

use crate::engines::walk::Engines;
use crate::plan::choose::{Method, Plan};
use crate::{Count, End, Interrupt};

/// Watches, and can cancel, the searches that it is given to. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<(AtomicBool, Mutex<Readings>)>);

/// What its searches have reported.
#[derive(Debug, Default)]
pub(crate) struct Readings {
    pub(crate) solutions: BigUint,
    nodes: u64,
    engines: Engines,
    pub(crate) search: Description,
    /// The nodes that its leading engine has dealt with, those spared by symmetry included.
    pub(crate) nodes_covered: f64,
    /// Whether `memo` is doing most of the work, so that the tree is not being walked.
    pub(crate) is_merging: bool,
    pub(crate) share_done: Option<f64>,
}

/// How the latest search is done.
#[derive(Clone, Debug, Default)]
pub(crate) struct Description {
    plan: Option<Plan>,
    pub(crate) components: usize,
    /// The greatest weight of its cubes, or 0 if that is 1.
    pub(crate) symmetry: BigUint,
}

impl Readings {
    pub(crate) fn add(&mut self, solutions: &BigUint, nodes: u64, engines: Engines) {
        self.solutions += solutions;
        self.nodes += nodes;
        self.engines.add(engines);
    }

    /// Notes that a search starts.
    pub(crate) fn start(&mut self, plan: Plan, components: usize) {
        self.search = Description { plan: Some(plan), components, symmetry: BigUint::ZERO };
        self.share_done = (plan.primary == Method::Bands).then_some(0.0);
    }
}

impl Monitor {
    /// A monitor that has seen nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops these searches, now and in future, within a few milliseconds.
    pub fn cancel(&self) {
        self.0.0.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.0.load(Relaxed)
    }

    /// The solutions found so far, by all its searches together: a lower bound.
    pub fn solutions(&self) -> Count {
        Count::large(self.readings().solutions.clone(), End::Interrupted(Interrupt::Cancelled))
    }

    /// The nodes visited so far. Each engine has its own idea of a node.
    pub fn nodes(&self) -> u64 {
        self.readings().nodes
    }

    /// How much of the latest search is done, from 0 to 1, if its engine knows that. So far only
    /// [`Engine::Bands`](crate::Engine::Bands) does. A resumed count starts from 0 again.
    pub fn share_done(&self) -> Option<f64> {
        self.readings().share_done.map(|share| share.min(1.0))
    }

    /// The names of the engines that have run.
    pub fn engines(&self) -> Vec<&'static str> {
        self.readings().engines.names()
    }

    /// The plan of the latest search, in words for a person: its goal, and the engines for that.
    pub fn plan(&self) -> Option<String> {
        let Description { plan, components, .. } = self.readings().search;
        let split =
            if components > 1 { format!("; {components} components") } else { String::new() };
        plan.map(|plan| format!("{plan}{split}"))
    }

    /// The independent components that the latest search has found so far: 1 if it is not split.
    pub fn components(&self) -> usize {
        self.readings().search.components.max(1)
    }

    /// The most solutions that symmetry has let one stand for in the latest search, if it has used any.
    /// A short search looks for neither that nor components.
    pub fn symmetry(&self) -> Option<Count> {
        let weight = self.readings().search.symmetry.clone();
        (weight != BigUint::ZERO).then(|| Count::large(weight, End::Exhausted))
    }

    pub(crate) fn readings(&self) -> MutexGuard<'_, Readings> {
        self.0.1.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
