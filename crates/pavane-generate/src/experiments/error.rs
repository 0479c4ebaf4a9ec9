//! Why an experiment is refused.

use pavane_enumerate::Interrupt;
use pavane_model::Shape;

/// Why an experiment cannot start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum ExperimentError {
    #[error("this is for plain Sudoku up to 9x9, with no other rules and no pencilmarks")]
    Unsupported,
    #[error("a census is for boxes of 2x2, 2x3 or 3x2, not {0}")]
    NoCensus(Shape),
    #[error("grids are counted for boxes of 2x2, 2x3, 2x4 or 3x3, either way up, not {0}")]
    NoGridCount(Shape),
    #[error("the puzzle has only {givens} givens to drop")]
    TooManyDrops { givens: usize },
    #[error("that leaves only {blanks} blank cells to add to")]
    TooManyAdditions { blanks: usize },
    #[error("a descent starts from a puzzle with exactly one solution")]
    NotUnique,
    #[error(transparent)]
    Interrupted(#[from] Interrupt),
}
