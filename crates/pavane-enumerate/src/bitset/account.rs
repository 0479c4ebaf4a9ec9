//! Learns, during a search, whether building a table pays.
//!
//! A table pays if its subtree is large, which is known only afterwards. But subtrees of one
//! problem with as many live options are alike, so each size keeps an account of gains and costs.

use super::table::MAX_OPTIONS;

/// Cycles gained less cycles spent, lately.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Account(i64);

impl Account {
    /// How many tables' worth of gain or loss an account remembers.
    const MEMORY: i64 = 64;

    /// Whether to build another table. Each refusal earns `interest`, so that one is tried again.
    #[inline(always)]
    pub(super) fn approves(&mut self, interest: u64) -> bool {
        let approved = self.0 >= 0;
        self.0 += if approved { 0 } else { interest as i64 };
        approved
    }

    pub(super) fn settle(&mut self, gain: u64, cost: u64) {
        let bound = Self::MEMORY * cost as i64;
        self.0 = (self.0.saturating_add_unsigned(gain) - cost as i64).clamp(-bound, bound);
    }
}

/// An account for each width of table.
#[derive(Clone, Debug)]
pub(super) struct Accounts(Vec<Account>);

impl Accounts {
    pub(super) fn new() -> Self {
        Self(vec![Account::default(); MAX_OPTIONS / 64 + 1])
    }

    /// Accounts that approve of nothing.
    pub(super) fn closed() -> Self {
        Self(vec![Account(i64::MIN); MAX_OPTIONS / 64 + 1])
    }

    #[inline(always)]
    pub(super) fn of(&mut self, option_words: usize) -> &mut Account {
        &mut self.0[option_words]
    }
}
