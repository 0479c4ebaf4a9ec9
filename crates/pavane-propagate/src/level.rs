//! The levels of forces, and their names.

use std::fmt;
use std::str::FromStr;

/// How hard to look for forced moves. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// No moves at all.
    None,
    /// An item with one option left takes it. On Sudoku: naked and hidden singles.
    Singles,
    /// An option that conflicts with every option of some item goes. On Sudoku: locked candidates.
    Blocking,
    /// Up to four disjoint items whose options all lie in as many other disjoint items use those up.
    /// On Sudoku: naked and hidden pairs, triples and quads, and fish.
    Sets,
    /// An option whose choice ends in a contradiction by singles goes: trial and error, one deep.
    Probing,
}

impl Level {
    /// Every level, the weakest first.
    pub const ALL: &[Self] =
        &[Self::None, Self::Singles, Self::Blocking, Self::Sets, Self::Probing];

    /// The name that it prints as, and is parsed from.
    pub const fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Singles => "singles",
            Self::Blocking => "blocking",
            Self::Sets => "sets",
            Self::Probing => "probing",
        }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Level {
    type Err = ParseLevelError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().find(|level| level.name() == name);
        found.copied().ok_or_else(|| ParseLevelError { name: name.into() })
    }
}

/// A word that names no [`Level`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{name}` is not a level of forces; the levels are {}", names())]
pub struct ParseLevelError {
    name: String,
}

fn names() -> String {
    Level::ALL.iter().map(|level| level.name()).collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_ascend_and_their_names_read_back() {
        assert!(Level::ALL.is_sorted());
        for &level in Level::ALL {
            assert_eq!(level.to_string().parse(), Ok(level));
        }
    }

    #[test]
    fn a_wrong_name_gets_the_right_ones() {
        assert_eq!(
            "pairs".parse::<Level>().unwrap_err().to_string(),
            "`pairs` is not a level of forces; the levels are none, singles, blocking, sets, probing"
        );
    }
}
