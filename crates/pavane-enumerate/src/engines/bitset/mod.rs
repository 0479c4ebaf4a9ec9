//! The `bitset` engine: a node is a few words, and there is nothing to undo.
//!
//! Taking an option is one AND with its row of a [`Table`], and one vector population count sizes
//! eight items at once. As options die the words thin out, so a subtree that promises to be large
//! gets a narrower table of its own. The search is thus a stack of [`Layer`]s, each a table with
//! the nodes still to be visited in it.

mod bounded;
mod full_table;
mod layer;
mod narrow;
mod payoff;
mod table;
mod tree_size;
mod window;

use fearless_simd::{Level, Simd, dispatch};
use pavane_cover::{Matrix, Solution};

pub(crate) use self::full_table::FullTable;
use self::layer::{Layer, Scratch};
pub(super) use self::payoff::Payoff;
use self::payoff::Payoffs;
use self::table::Table;
pub(super) use self::table::{CYCLES_PER_WORK, MAX_ITEMS, MAX_OPTIONS, scan_cost};
pub(crate) use self::tree_size::{tree_size, tree_size_work};
pub(crate) use self::window::Window;
use crate::engines::walk::{Engines, Progress, Quota, SliceResult};

/// A search in bit sets.
pub(super) struct Bitset {
    level: Level,
    /// The layers in use, widest first, then old ones kept for their memory.
    layers: Vec<Layer>,
    depth: usize,
    payoffs: Payoffs,
    scratch: Scratch,
    nodes: u64,
}

impl Bitset {
    /// Whether `matrix` is within the limits of a table.
    pub(super) fn fits(matrix: &Matrix) -> bool {
        matrix.live_count() <= MAX_OPTIONS && matrix.open_count() <= MAX_ITEMS
    }

    /// Searches what is left of `matrix`, which must have a live option.
    pub(super) fn new(matrix: &Matrix, listing: bool, level: Level) -> Self {
        let mut layer = Layer { table: Table::of(matrix, listing), ..Layer::default() };
        layer.start();
        Self::resume(layer, Payoffs::new(), level)
    }

    fn resume(layer: Layer, payoffs: Payoffs, level: Level) -> Self {
        let scratch = Scratch::default();
        Self { level, layers: vec![layer], depth: 1, payoffs, scratch, nodes: 0 }
    }

    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, quota: Quota, result: &mut SliceResult<Solution>) {
        while self.depth > 0 && !result.meets(quota) {
            let layer = &mut self.layers[self.depth - 1];
            if !layer.deferred.is_empty() {
                self.descend(simd, result);
            } else if !layer.is_exhausted() {
                let before = result.nodes;
                layer.search(simd, quota, result, &mut self.payoffs, &mut self.scratch);
                self.nodes += result.nodes - before;
            } else {
                self.ascend();
            }
        }
    }

    /// Opens a narrower layer for a deferred node of the last one.
    #[inline(always)]
    fn descend<S: Simd>(&mut self, simd: S, result: &mut SliceResult<Solution>) {
        if self.layers.len() == self.depth {
            self.layers.push(Layer::default());
        }
        let (above, below) = self.layers.split_at_mut(self.depth);
        let (wide, narrow) = (&mut above[self.depth - 1], &mut below[0]);
        let start = wide.deferred.len() - wide.table.layout.stride();
        narrow.table.narrow(simd, &wide.table, &wide.deferred[start..]);
        wide.deferred.truncate(start);
        narrow.start();
        narrow.opened_at = self.nodes;
        result.work += narrow.table.narrowing_cost(&wide.table) / CYCLES_PER_WORK;
        self.depth += 1;
    }

    /// Closes the last layer, and records whether its table paid for itself.
    fn ascend(&mut self) {
        self.depth -= 1;
        if let [.., wide, narrow] = &self.layers[..=self.depth] {
            let saving = wide.table.node_cost().saturating_sub(narrow.table.node_cost());
            let gain = saving.saturating_mul(self.nodes - narrow.opened_at);
            let cost = narrow.table.narrowing_cost(&wide.table);
            self.payoffs.of(narrow.table.layout.option_words).settle(gain, cost);
        }
    }

    /// The nodes that it has visited.
    pub(super) fn nodes(&self) -> u64 {
        self.nodes
    }

    /// Roughly the cycles that a node takes in its widest table.
    pub(super) fn node_cost(&self) -> u64 {
        self.layers[0].table.node_cost()
    }

    pub(super) fn advance(&mut self, quota: Quota, result: &mut SliceResult<Solution>) -> Progress {
        result.engines.add(Engines::BITSET);
        dispatch!(self.level, simd => self.run(simd, quota, result));
        if self.depth == 0 { Progress::Done } else { Progress::Paused }
    }

    pub(super) fn split(&mut self) -> Option<Self> {
        // The last layer keeps a node for this walk to go on with.
        let last = self.depth.checked_sub(1)?;
        let mut layers = self.layers[..=last].iter_mut().enumerate();
        let share = layers.find_map(|(depth, layer)| layer.split(depth == last))?;
        Some(Self::resume(share, self.payoffs.clone(), self.level))
    }
}
