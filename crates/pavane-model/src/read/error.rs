//! What can be wrong with an input.

use pavane_cover::text::{Located, TextError};

use crate::Shape;

/// A mistake in the input, with its place.
pub type ReadError = Located<Cause>;

/// Why some text is not a puzzle or a problem.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum Cause {
    #[error(transparent)]
    Text(#[from] TextError),
    #[error(transparent)]
    Problem(#[from] pavane_cover::read::ReadError),
    #[error("the input is empty: it holds no puzzle")]
    Empty,
    #[error("more follows the puzzle")]
    Trailing,
    #[error("the line is too long for any puzzle")]
    TooLong,
    #[error("`{text}` is neither a digit nor a blank (`.` or `0`)")]
    BadCell { text: String },
    #[error("`{text}` is not a digit of a {size}x{size} grid")]
    DigitTooLarge { text: String, size: usize },
    #[error("both `.` and `0` stand for a blank here; if `0` is a digit, number the digits from 1")]
    MixedBlanks,
    #[error("a {0}x{0} puzzle has {expected} cells, but this line has {found}", shape.size())]
    LineLength { found: usize, expected: usize, shape: Shape },
    #[error("a {size}x{size} puzzle is written as numbers, with spaces between them")]
    NeedsNumbers { size: usize },
    #[error("this is a whole puzzle, not a row of a grid")]
    NotARow,
    #[error("the row has {found} cells, but the grid should be {expected} wide")]
    RowLength { found: usize, expected: usize },
    #[error("the grid that starts on line {start} ends after {found} of its {expected} rows")]
    MissingRows { start: u64, found: usize, expected: usize },
    #[error("in pencilmarks, this place holds {expected} or a blank, not `{text}`")]
    MisplacedMark { text: String, expected: u8 },
    #[error("these {size} lines may be one {size}x{size} grid, or {size} smaller puzzles")]
    GridOrLines { size: usize },
}
