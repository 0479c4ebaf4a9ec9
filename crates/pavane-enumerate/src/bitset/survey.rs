//! Guesses the size of the tree from a few nodes of each level.
//!
//! Each node of the sample stands for some number of its level. Their children are thinned out to a
//! sample of the next, in which the survivors stand for more. Unlike single walks, which mostly end
//! early, such a crowd gets to the depths where most nodes are.

use fearless_simd::Level;
use pavane_cover::{Matrix, Problem};

use super::account::Accounts;
use super::table::{MAX_ITEMS, MAX_OPTIONS};
use super::{Bitset, Handover};
use crate::walk::{Harvest, Quota, Walk};

/// The nodes in a sample, and the most children of each that are drawn from.
const CROWD: usize = 48;
const BROOD: usize = 8;
/// The work at which a survey stops, with the levels that it has seen.
const MOST_WORK: u64 = 300_000;

/// Roughly the work of a survey of `problem`.
pub(crate) fn survey_work(problem: &Problem) -> u64 {
    let options = problem.option_count().min(MAX_OPTIONS);
    let levels = problem.item_count().min(MAX_ITEMS) / 2;
    (2 * problem.entry_count() + options * options / 64 + CROWD * levels * (1 + options / 128))
        as u64
}

/// Roughly the nodes in the tree of `problem`, if that fits in a table.
pub(crate) fn survey(problem: &Problem, level: Level) -> Option<f64> {
    let matrix = Matrix::new(problem);
    if matrix.live_count() == 0 || !Handover::fits(&matrix) {
        return None;
    }
    let mut bitset = Bitset { accounts: Accounts::closed(), ..Bitset::new(&matrix, false, level) };
    let mut sample = Vec::from_iter(bitset.layers[0].table.root());
    let (stride, mut each, mut nodes, mut work, mut phase) = (sample.len(), 1.0, 0.0, 0, 0.0);
    // Multiples of the golden ratio fall evenly between 0 and 1.
    let mut offset = || {
        phase = (phase + 0.618_033_988_749_895) % 1.0;
        phase
    };
    while !sample.is_empty() {
        let (mut children, mut weights) = (Vec::new(), Vec::new());
        for node in sample.chunks(stride) {
            if work > MOST_WORK {
                return Some(nodes);
            }
            let brood = bitset.children(node, &mut work);
            let (count, start) = (brood.len() / stride, offset());
            let weight = count as f64 / count.min(BROOD) as f64;
            for draw in 0..count.min(BROOD) {
                let child = (((draw as f64 + start) * weight) as usize).min(count - 1);
                children.extend_from_slice(&brood[child * stride..][..stride]);
                weights.push(weight);
            }
            nodes += each;
        }
        let gap = (weights.iter().sum::<f64>() / CROWD as f64).max(1.0);
        let mut due = gap * offset();
        sample.clear();
        for (child, weight) in children.chunks(stride).zip(weights) {
            due -= weight;
            while due < 0.0 {
                sample.extend_from_slice(child);
                due += gap;
            }
        }
        each *= gap;
    }
    Some(nodes)
}

impl Bitset {
    /// The children of `node` in the first table, end to end, but for those that are solutions.
    fn children(&mut self, node: &[u64], work: &mut u64) -> &[u64] {
        let layer = &mut self.layers[0];
        layer.stack[..node.len()].copy_from_slice(node);
        layer.top = node.len();
        let mut harvest = Harvest::default();
        self.advance(Quota { work: 1, solutions: u64::MAX }, &mut harvest);
        let layer = &self.layers[0];
        *work += harvest.work + layer.top as u64 / 16;
        &layer.stack[..layer.top]
    }
}

#[cfg(all(test, feature = "_oracle"))]
mod tests {
    use pavane_oracle::classics;

    use super::*;

    #[test]
    fn a_survey_is_right_within_a_factor_of_two() {
        let problems = [classics::queens(10), classics::dominoes(6, 8), classics::two_per_line(6)];
        for problem in problems {
            let mut bitset = Bitset::new(&Matrix::new(&problem), false, Level::new());
            bitset.advance(Quota { work: u64::MAX, solutions: u64::MAX }, &mut Harvest::default());
            let ratio = survey(&problem, Level::new()).unwrap() / bitset.nodes as f64;
            assert!((0.5..2.0).contains(&ratio), "{ratio}");
        }
    }
}
