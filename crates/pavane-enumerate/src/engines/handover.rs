//! Decides at which nodes `links` hands its subtree to `bitset` or `bitslice`, and searches such a
//! subtree.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use fearless_simd::Level;
use pavane_cover::{Matrix, Problem, Solution};

use super::bitset::{Bitset, CYCLES_PER_WORK, MAX_ITEMS, MAX_OPTIONS, Payoff, scan_cost};
use super::bitslice::Bitslice;
use super::walk::{AnyWalk, Progress, Quota, SliceResult, Unfinished, Walk};
use crate::cubes::cube::Cube;
use crate::plan::thresholds::{FIRST_TRIAL_OF_BITSET, MOST_WORK_TO_START_BITSLICE, SCALE, SLICE};

/// The cycles of the largest table that is built at once for a search that may end early.
const FIRST_CREDIT: u64 = 1 << 19;

/// Which engine a subtree is handed to, and how soon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum When {
    /// To `bitset`, as soon as it fits.
    Always,
    /// The same, but to `bitslice` if that takes it.
    AlwaysToBitslice,
    /// To `bitset`, if its table is likely to pay.
    IfItPays,
    /// The same, but to `bitslice` if the subtree is large enough to fill its lanes.
    IfItPaysThenBitslice,
    /// For a search that may end at any moment: to `bitset`, and only once it has taken about as long
    /// as the table will.
    AfterAWhile,
}

/// What all the walks of one search have learnt about the sizes of its subtrees.
#[derive(Debug)]
pub(crate) struct Sizes {
    /// In a count that is saved, the most nodes of a subtree that is handed over.
    most_nodes: Option<f64>,
    /// Subtrees with this many live options have proved far smaller than that.
    small_live_count: AtomicUsize,
    /// Whether the last subtree that `bitslice` got was large enough for it.
    are_large: AtomicBool,
}

impl Sizes {
    pub(crate) fn new(most_nodes: Option<f64>) -> Arc<Self> {
        Arc::new(Self { most_nodes, small_live_count: 0.into(), are_large: false.into() })
    }

    /// Whether the `bitset` of a subtree with so many `live` options seems small enough. It is made
    /// only if that is in doubt. The cost is added to `work`.
    fn admits<'a>(
        &self,
        bitset: impl FnOnce() -> &'a mut Bitset,
        live: usize,
        work: &mut u64,
    ) -> bool {
        let is_small = live <= self.small_live_count.load(Relaxed);
        let Some(most_nodes) = self.most_nodes.filter(|_| !is_small) else { return true };
        let nodes = bitset().tree_size(work);
        if nodes <= most_nodes / 64.0 {
            self.small_live_count.fetch_max(live, Relaxed);
        }
        nodes <= most_nodes
    }
}

/// When to hand over, and what has been learnt about that.
#[derive(Clone, Debug)]
pub(crate) struct Handover {
    level: Level,
    when: When,
    payoff: Payoff,
    /// The most cycles that a table may take.
    credit: u64,
    sizes: Arc<Sizes>,
}

impl Handover {
    pub(crate) fn new(level: Level, when: When, sizes: Arc<Sizes>) -> Self {
        let credit = if when == When::AfterAWhile { FIRST_CREDIT } else { u64::MAX };
        Self { level, when, payoff: Payoff::default(), credit, sizes }
    }

    /// Whether `problem` is small and dense enough for a node to be cheaper in bit sets.
    pub(crate) fn suits(problem: &Problem) -> bool {
        let options = problem.option_count();
        let items = problem.items().filter(|&item| problem.is_primary(item)).count();
        options <= MAX_OPTIONS && items <= MAX_ITEMS && saving(problem, options, items) > 0
    }

    /// Roughly the most bytes that the tables of a problem with so many `options` take.
    pub(crate) fn table_bytes(options: usize) -> usize {
        options.min(MAX_OPTIONS).pow(2) / 4
    }

    /// A search of the subtree at `matrix`, which `path` leads to, unless `links` had better keep it.
    pub(crate) fn offer(
        &mut self,
        matrix: &Matrix,
        path: &Cube,
        listing: bool,
        work: &mut u64,
    ) -> Option<Subtree> {
        let (problem, live) = (matrix.problem(), matrix.live_count());
        let saving = saving(problem, live, matrix.open_count());
        let setup = 4000 + problem.item_count() + problem.option_count() / 32;
        let cost = (setup + live * (100 + live / 16)) as u64;
        self.credit = self.credit.saturating_add(saving);
        let is_always = matches!(self.when, When::Always | When::AlwaysToBitslice);
        let mut pays = || saving > 0 && cost <= self.credit && self.payoff.approves(16);
        if !(Bitset::fits(matrix) && (is_always || pays())) {
            return None;
        }
        *work += cost / CYCLES_PER_WORK;
        let (mut made, make) = (None, || Bitset::new(matrix, listing, self.level));
        if !self.sizes.admits(|| made.insert(make()), live, work) {
            return None;
        }
        let delegate = self.delegate(|| made.unwrap_or_else(make), matrix, listing, work);
        let saved = self.sizes.most_nodes.map(|_| Arc::new((path.clone(), AtomicU64::new(0))));
        Some(Subtree { delegate, saved, saving, cost })
    }

    /// `bitslice` takes some time even for the narrowest tree. So unless the subtrees have been large,
    /// `bitset` gets that time first, and is dropped only if it has not finished by then.
    fn delegate(
        &self,
        bitset: impl FnOnce() -> Bitset,
        matrix: &Matrix,
        listing: bool,
        work: &mut u64,
    ) -> Delegate {
        let bitslice = || Bitslice::new(matrix, listing, self.level);
        let quick = || bitslice().filter(|it| it.least_work() <= MOST_WORK_TO_START_BITSLICE);
        let mut trial = SliceResult::default();
        let at_once = match self.when {
            When::AlwaysToBitslice => bitslice(),
            When::IfItPaysThenBitslice if self.sizes.are_large.load(Relaxed) => quick(),
            When::IfItPaysThenBitslice => {
                let mut bitset = bitset();
                let mut outlasts =
                    |work| bitset.advance(Quota::work(work), &mut trial) == Progress::Paused;
                let bitslice = outlasts(FIRST_TRIAL_OF_BITSET).then(quick).flatten();
                let bitslice = bitslice.filter(|it| outlasts(SLICE.min(it.least_work() / SCALE)));
                *work += std::mem::take(&mut trial.work);
                self.sizes.are_large.store(bitslice.is_some(), Relaxed);
                return bitslice.map_or(Delegate::Bitset(bitset, trial), Delegate::Bitslice);
            }
            When::Always | When::IfItPays | When::AfterAWhile => None,
        };
        at_once.map_or_else(|| Delegate::Bitset(bitset(), trial), Delegate::Bitslice)
    }

    /// Takes note of how a subtree that was handed over turned out.
    pub(crate) fn settle(&mut self, finished: Subtree) {
        let Subtree { delegate, saving, cost, .. } = finished;
        let (nodes, node_cost) = match delegate {
            Delegate::Bitset(bitset, _) => (bitset.nodes(), bitset.node_cost()),
            Delegate::Bitslice(bitslice) => {
                self.sizes.are_large.store(bitslice.has_filled_its_lanes(), Relaxed);
                (bitslice.nodes(), 0)
            }
        };
        self.payoff.settle(saving.saturating_mul(nodes), cost);
        self.credit = self.credit.saturating_add(cost + nodes * node_cost);
    }
}

/// Roughly the cycles that a node takes less in bit sets than in links. There, taking an option
/// hides and later restores each entry of each option that clashes with it.
fn saving(problem: &Problem, live: usize, open: usize) -> u64 {
    let length = problem.entry_count().div_ceil(problem.option_count().max(1)) as u64;
    let clashes = (live as u64 * length / open.max(1) as u64 * length).min(live as u64);
    (100 + 4 * clashes * length).saturating_sub(scan_cost(live.div_ceil(64), open))
}

/// The engine that searches a subtree.
enum Delegate {
    /// With what it found in its trial, until that is handed on.
    Bitset(Bitset, SliceResult<Solution>),
    Bitslice(Bitslice),
}

/// The search of a subtree that was handed over, or of a share of it.
pub(crate) struct Subtree {
    delegate: Delegate,
    /// In a count that is saved: the cube of the whole subtree, and the solutions that all its shares
    /// have found. A node in bits does not know the options that led to it, so a checkpoint can name
    /// nothing smaller.
    saved: Option<Arc<(Cube, AtomicU64)>>,
    /// The cycles saved at each node, and those that the table took.
    saving: u64,
    cost: u64,
}

impl Walk<Solution> for Subtree {
    fn advance(&mut self, quota: Quota, result: &mut SliceResult<Solution>) -> Progress {
        let before = result.found;
        let progress = match &mut self.delegate {
            Delegate::Bitset(bitset, trial) => {
                let SliceResult { found, nodes, solutions, .. } = std::mem::take(trial);
                (result.found, result.nodes) = (result.found + found, result.nodes + nodes);
                result.solutions.extend(solutions);
                bitset.advance(quota, result)
            }
            Delegate::Bitslice(bitslice) => bitslice.advance(quota, result),
        };
        if let Some((_, found)) = self.saved.as_deref() {
            found.fetch_add(result.found - before, Relaxed);
        }
        progress
    }

    fn split(&mut self) -> Option<AnyWalk<Solution>> {
        let delegate = match &mut self.delegate {
            Delegate::Bitset(bitset, _) => {
                Delegate::Bitset(bitset.split()?, SliceResult::default())
            }
            Delegate::Bitslice(bitslice) => Delegate::Bitslice(bitslice.split()?),
        };
        Some(Box::new(Self { delegate, saved: self.saved.clone(), ..*self }))
    }

    fn unfinished(&self) -> Vec<Unfinished> {
        let (cube, found) = self.saved.as_deref().expect("a count that is saved has a size limit");
        vec![Unfinished::Cube { cube: cube.clone(), found: found.load(Relaxed) }]
    }
}
