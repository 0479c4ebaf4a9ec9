//! The engines that a caller can ask for.

use std::fmt;
use std::str::FromStr;

/// A way to search. No count, verdict or set of solutions depends on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The fastest for the input, with clause learning and `Memo` beside it. Only this one uses
    /// symmetry and independent components.
    #[default]
    Auto,
    /// Dancing links: any problem, in memory linear in its size.
    Links,
    /// Bit sets. A problem too large for its tables starts in links.
    Bitset,
    /// Vector lanes, for grids of digits up to 16×16. On anything else it acts as `Auto`.
    Lanes,
    /// Counts without listing, by merging partial solutions. Backtracking joins it if few merge.
    /// Where the solutions themselves are wanted, it acts as `Auto`.
    Memo,
    /// Counts a Sudoku without listing, if it has no other rules and its boxes are at most 3×3. On
    /// anything else, and where the solutions themselves are wanted, it acts as `Auto`.
    Bands,
    /// Bit planes of 512 nodes at a time, for wide trees such as those of packings. It acts as
    /// `Bitset` on a problem with very many items, or with an option that covers no item exactly once.
    Bitslice,
}

/// A name that is no [`Engine`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not an engine")]
pub struct UnknownEngine(String);

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Links,
        Self::Bitset,
        Self::Lanes,
        Self::Memo,
        Self::Bands,
        Self::Bitslice,
    ];

    /// Its name, in lower case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Links => "links",
            Self::Bitset => "bitset",
            Self::Lanes => "lanes",
            Self::Memo => "memo",
            Self::Bands => "bands",
            Self::Bitslice => "bitslice",
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Engine {
    type Err = UnknownEngine;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let known = Self::ALL.iter().find(|engine| engine.name() == name);
        known.copied().ok_or_else(|| UnknownEngine(name.into()))
    }
}
