//! Learns, during a search, whether building a table pays.
//!
//! A table pays if its subtree is large, which is known only afterwards. But subtrees of one
//! problem with as many live options are alike, so each size keeps a balance of gains and costs.

use super::table::MAX_OPTIONS;

/// Cycles gained less cycles spent, lately.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Payoff(i64);

impl Payoff {
    /// How many tables' worth of gain or loss is remembered.
    const MEMORY: i64 = 64;

    /// Whether to build another table. Each refusal adds `credit`, so that one is tried again in time.
    #[inline(always)]
    pub(crate) fn approves(&mut self, credit: u64) -> bool {
        let approved = self.0 >= 0;
        self.0 += if approved { 0 } else { credit as i64 };
        approved
    }

    pub(crate) fn settle(&mut self, gain: u64, cost: u64) {
        let bound = Self::MEMORY * cost as i64;
        self.0 = (self.0.saturating_add_unsigned(gain) - cost as i64).clamp(-bound, bound);
    }
}

/// A payoff for each width of table.
#[derive(Clone, Debug)]
pub(super) struct Payoffs(Vec<Payoff>);

impl Payoffs {
    pub(super) fn new() -> Self {
        Self(vec![Payoff::default(); MAX_OPTIONS / 64 + 1])
    }

    /// Payoffs that approve of nothing.
    pub(super) fn never() -> Self {
        Self(vec![Payoff(i64::MIN); MAX_OPTIONS / 64 + 1])
    }

    #[inline(always)]
    pub(super) fn of(&mut self, option_words: usize) -> &mut Payoff {
        &mut self.0[option_words]
    }
}
