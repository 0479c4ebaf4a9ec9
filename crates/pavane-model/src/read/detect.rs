//! The formats that a reader can be held to.

/// A way to write puzzles or problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One puzzle a line, as givens or as pencilmarks.
    Line,
    /// Plain grids, one row a line.
    Grid,
    /// One exact-cover problem, in Knuth's format.
    Dlx,
}
