//! The `bitslice` engine: 512 nodes at a time, with one bit of each in a vector.
//!
//! A node says only which items are still open. A *plane* holds one such bit of 512 nodes, so ANDing
//! the planes of an option's items shows at once in which of them it is live:
//!
//! ```text
//!                 node 0 1 2 3 …
//!   item a is open     1 1 0 1
//!   item c is open     1 0 1 1
//!   option `a c`       1 0 0 1
//! ```
//!
//! Adding up those planes as binary digits sizes an item in all the nodes. So a [`Batch`] walks the
//! same tree as `bitset`, but looks at each option once for 512 nodes, and only at the items that it
//! has. That pays where options are many and short, as in packings, and the tree is wide.
//!
//! Nodes wait in a [`Queue`] for each depth. The deepest queue that fills a batch goes next, so the
//! search is depth-first, 512 nodes wide, and the queues stay small.

mod batch;
mod plane;
mod queue;
mod table;

use std::sync::Arc;

use fearless_simd::{Level, Simd, dispatch};
use pavane_cover::{Matrix, Solution};

use self::batch::Batch;
use self::plane::LANES;
use self::queue::Queue;
use self::table::{Table, below};
use crate::engines::walk::{Engines, Progress, Quota, SliceResult};

/// A queue that does not fill a batch waits for so many batches for each queue that there is. Without
/// a limit, a rare solution could wait in the last queue until the search ends.
const PATIENCE: u64 = 16;

/// A search in bit planes.
pub(super) struct Bitslice {
    level: Level,
    table: Arc<Table>,
    queues: Vec<Queue>,
    /// It is made when it is first needed.
    batch: Option<Batch>,
    batches: u64,
    nodes: u64,
}

impl Bitslice {
    /// A search of what is left of `matrix`, if it takes that.
    pub(super) fn new(matrix: &Matrix, listing: bool, level: Level) -> Option<Self> {
        let table = Table::of(matrix, listing)?;
        let count = table.option_count();
        let all: Vec<_> = (0..count.div_ceil(64)).map(|word| below(count, word)).collect();
        let mut queue = Queue::new(table.stride);
        queue.add(1, &all, 0).copy_from_slice(&table.root);
        Some(Self::resume(Arc::new(table), 0, queue, level))
    }

    /// A search of the nodes in `queue`, which is at `depth`.
    fn resume(table: Arc<Table>, depth: usize, queue: Queue, level: Level) -> Self {
        let mut queues = vec![Queue::new(table.stride); table.depth + 2];
        queues[depth] = queue;
        Self { level, table, queues, batch: None, batches: 0, nodes: 0 }
    }

    /// Roughly the work of one batch at each depth. Even the narrowest tree takes that.
    pub(super) fn least_work(&self) -> u64 {
        self.table.depth as u64 * Batch::work(&self.table, self.table.option_count() / 2)
    }

    /// The nodes that it has visited.
    pub(super) fn nodes(&self) -> u64 {
        self.nodes
    }

    /// Whether its batches have been full enough to beat `bitset`.
    pub(super) fn has_filled_its_lanes(&self) -> bool {
        self.nodes >= self.batches * LANES as u64 / 8
    }

    /// The depth of the queue that goes next.
    fn next_depth(&self) -> Option<usize> {
        let patience = PATIENCE * self.queues.len() as u64;
        let is_due = |queue: &Queue| {
            !queue.is_empty() && (self.batches - queue.since > patience || queue.len() >= LANES)
        };
        let shallowest = || self.queues.iter().position(|queue| !queue.is_empty());
        self.queues.iter().rposition(is_due).or_else(shallowest)
    }

    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, quota: Quota, result: &mut SliceResult<Solution>) {
        while let Some(depth) = self.next_depth().filter(|_| !result.meets(quota)) {
            let (above, below) = self.queues.split_at_mut(depth + 1);
            let queues = [&mut above[depth], &mut below[0]];
            self.batches += 1;
            let batch = self.batch.get_or_insert_with(|| Batch::new(&self.table));
            batch.visit(simd, &self.table, queues, (depth, self.batches), result);
        }
    }

    pub(super) fn advance(&mut self, quota: Quota, result: &mut SliceResult<Solution>) -> Progress {
        result.engines.add(Engines::BITSLICE);
        let before = result.nodes;
        dispatch!(self.level, simd => self.run(simd, quota, result));
        self.nodes += result.nodes - before;
        if self.queues.iter().all(Queue::is_empty) { Progress::Done } else { Progress::Paused }
    }

    /// Gives away half of the shallowest nodes, but never the only node.
    pub(super) fn split(&mut self) -> Option<Self> {
        let depth = self.queues.iter().position(|queue| !queue.is_empty())?;
        let (nodes, all) =
            (self.queues[depth].len(), self.queues.iter().map(Queue::len).sum::<usize>());
        let share = (all > 1).then(|| self.queues[depth].split_off(nodes.div_ceil(2)))?;
        Some(Self::resume(Arc::clone(&self.table), depth, share, self.level))
    }
}
