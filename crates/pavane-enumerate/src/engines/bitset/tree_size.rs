//! Estimates the size of the tree from a sample of each level.
//!
//! Each node of the sample stands for some number of nodes of its level. Their children are thinned
//! out to a sample of the next level, in which the survivors stand for more. Single random walks
//! mostly end early, but such a sample gets to the depths where most nodes are.

use fearless_simd::Level;
use pavane_cover::Matrix;

use super::Bitset;
use super::payoff::Payoffs;
use super::table::{MAX_ITEMS, MAX_OPTIONS};
use crate::engines::walk::{Quota, SliceResult};

/// The nodes in a sample, and the most children of each that are drawn from.
const SAMPLE: usize = 48;
const CHILDREN: usize = 8;
/// The work at which an estimate stops, with the levels that it has seen.
const MOST_WORK: u64 = 300_000;

/// Roughly the work of [`tree_size`] on a problem of this size.
pub(crate) fn tree_size_work(items: usize, options: usize, entries: usize) -> u64 {
    let (options, levels) = (options.min(MAX_OPTIONS), items.min(MAX_ITEMS) / 2);
    (2 * entries + options * options / 64 + SAMPLE * levels * (1 + options / 128)) as u64
}

/// Roughly the nodes in the tree below `matrix`, if that fits in a table.
pub(crate) fn tree_size(matrix: &Matrix, level: Level) -> Option<f64> {
    let fits = matrix.live_count() > 0 && Bitset::fits(matrix);
    fits.then(|| Bitset::new(matrix, false, level).tree_size(&mut 0))
}

impl Bitset {
    /// Roughly the nodes of a search that has not begun. The cost is added to `total_work`.
    pub(crate) fn tree_size(&mut self, total_work: &mut u64) -> f64 {
        let payoffs = std::mem::replace(&mut self.payoffs, Payoffs::never());
        let mut sample = Vec::from_iter(self.layers[0].table.root());
        let (stride, mut each, mut nodes, mut work, mut phase) = (sample.len(), 1.0, 0.0, 0, 0.0);
        // Multiples of the golden ratio fall evenly between 0 and 1.
        let mut offset = || {
            phase = (phase + 0.618_033_988_749_895) % 1.0;
            phase
        };
        while !sample.is_empty() && work <= MOST_WORK {
            let (mut drawn, mut weights) = (Vec::new(), Vec::new());
            for node in sample.chunks(stride) {
                let children = self.children(node, &mut work);
                let (count, start) = (children.len() / stride, offset());
                let weight = count as f64 / count.min(CHILDREN) as f64;
                for draw in 0..count.min(CHILDREN) {
                    let child = (((draw as f64 + start) * weight) as usize).min(count - 1);
                    drawn.extend_from_slice(&children[child * stride..][..stride]);
                    weights.push(weight);
                }
                nodes += each;
            }
            let gap = (weights.iter().sum::<f64>() / SAMPLE as f64).max(1.0);
            let mut due = gap * offset();
            sample.clear();
            for (child, weight) in drawn.chunks(stride).zip(weights) {
                due -= weight;
                while due < 0.0 {
                    sample.extend_from_slice(child);
                    due += gap;
                }
            }
            each *= gap;
        }
        self.layers[0].start();
        (self.payoffs, self.nodes) = (payoffs, 0);
        *total_work += work;
        nodes
    }

    /// The children of `node` in the first table, end to end, but for those that are solutions.
    fn children(&mut self, node: &[u64], work: &mut u64) -> &[u64] {
        let layer = &mut self.layers[0];
        layer.stack[..node.len()].copy_from_slice(node);
        layer.top = node.len();
        let mut result = SliceResult::default();
        self.advance(Quota::work(1), &mut result);
        let layer = &self.layers[0];
        *work += result.work + layer.top as u64 / 16;
        &layer.stack[..layer.top]
    }
}

#[cfg(all(test, feature = "_oracle"))]
mod tests {
    use pavane_oracle::classics;

    use super::*;

    #[test]
    fn an_estimate_is_right_within_a_factor_of_two() {
        let problems = [classics::queens(10), classics::dominoes(6, 8), classics::two_per_line(6)];
        for problem in problems {
            let mut bitset = Bitset::new(&Matrix::new(&problem), false, Level::new());
            let estimate = bitset.tree_size(&mut 0);
            bitset.advance(Quota::work(u64::MAX), &mut SliceResult::default());
            let ratio = estimate / bitset.nodes as f64;
            assert!((0.5..2.0).contains(&ratio), "{ratio}");
        }
    }
}
