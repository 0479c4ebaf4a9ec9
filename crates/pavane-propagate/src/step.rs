//! One forced move, and why it was forced.

use pavane_cover::{ItemId, OptionId};

use crate::Level;

/// A forced move. Its items and options are those of the whole problem.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// An option is in every solution. Those that conflict with it go without steps of their own.
    Take {
        /// The option.
        option: OptionId,
        /// The item that needs every option it has left: as a rule, this one alone.
        item: ItemId,
    },
    /// An option is in no solution.
    Remove {
        /// The option.
        option: OptionId,
        /// Why not.
        reason: Reason,
    },
    /// There is no solution. No step follows this one.
    Contradiction {
        /// The item that has fewer options left than it needs: as a rule, none.
        item: ItemId,
    },
}

impl Step {
    /// The level whose rule made this step.
    pub fn level(&self) -> Level {
        match self {
            Self::Take { .. } | Self::Contradiction { .. } => Level::Singles,
            Self::Remove { reason: Reason::Blocks { .. }, .. } => Level::Blocking,
            Self::Remove { reason: Reason::UsedUp { .. }, .. } => Level::Sets,
            Self::Remove { reason: Reason::Fails { .. }, .. } => Level::Probing,
        }
    }
}

/// Why an option is in no solution.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// It conflicts with every option that an item has left.
    Blocks {
        /// That item.
        item: ItemId,
    },
    /// It lies in one of the covers and in none of the bases, which need the covers for themselves.
    UsedUp {
        /// Two to four items, ascending, that each need an option and share none.
        bases: Vec<ItemId>,
        /// As many items, ascending, that each have room for one option and share none. Between
        /// them they hold every option of the bases.
        covers: Vec<ItemId>,
    },
    /// Taking it, and then the singles that follow, leaves an item with too few options.
    Fails {
        /// That item.
        item: ItemId,
    },
}
