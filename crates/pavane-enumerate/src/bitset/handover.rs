//! Decides at which nodes `links` hands its subtree to `bitset`.

use fearless_simd::Level;
use pavane_cover::Matrix;

use super::Bitset;
use super::account::Account;
use super::table::{MAX_ITEMS, MAX_OPTIONS, scan_cost};

/// The policy, and what it has learnt.
#[derive(Clone, Debug)]
pub(crate) struct Handover {
    level: Level,
    /// Hand over whatever fits, whether or not it pays.
    eager: bool,
    account: Account,
    /// For the subtree now handed over: the cycles saved at each node, and those its table took.
    terms: (u64, u64),
}

impl Handover {
    /// Hands over when the table fits and, unless `eager`, is likely to pay.
    pub(crate) fn new(level: Level, eager: bool) -> Self {
        Self { level, eager, account: Account::default(), terms: (0, 0) }
    }

    /// Whether `matrix` is within the limits of a table.
    pub(crate) fn fits(matrix: &Matrix) -> bool {
        matrix.live_count() <= MAX_OPTIONS && matrix.open_count() <= MAX_ITEMS
    }

    /// Whether `matrix` is small and dense enough for a node to be cheaper in bit sets.
    pub(crate) fn suits(matrix: &Matrix) -> bool {
        Self::fits(matrix) && saving(matrix) > 0
    }

    /// A search of the subtree at `matrix`, unless `links` had better keep it.
    pub(crate) fn offer(&mut self, matrix: &Matrix, listing: bool) -> Option<Bitset> {
        let pays = |account: &mut Account| saving(matrix) > 0 && account.approves(16);
        if !(Self::fits(matrix) && (self.eager || pays(&mut self.account))) {
            return None;
        }
        let (problem, live) = (matrix.problem(), matrix.live_count());
        let setup = 4000 + problem.item_count() + problem.option_count() / 32;
        self.terms = (saving(matrix), (setup + live * (100 + live / 16)) as u64);
        Some(Bitset::new(matrix, listing, self.level))
    }

    /// Takes note of how a subtree that was handed over turned out.
    pub(crate) fn settle(&mut self, finished: Bitset) {
        let (saving, cost) = self.terms;
        self.account.settle(saving.saturating_mul(finished.nodes), cost);
    }
}

/// Roughly the cycles that a node takes less in bit sets than in links, where it hides and restores
/// each entry of each rival of each item of an option.
fn saving(matrix: &Matrix) -> u64 {
    let (problem, live, open) = (matrix.problem(), matrix.live_count(), matrix.open_count());
    let length = problem.entry_count().div_ceil(problem.option_count().max(1)) as u64;
    let rivals = (live as u64 * length / open.max(1) as u64 * length).min(live as u64);
    (100 + 4 * rivals * length).saturating_sub(scan_cost(live.div_ceil(64), open))
}
