//! What can go wrong in transforming a puzzle.

use pavane_model::Shape;

/// Why there is no such transformation, or it does not suit a puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum TransformError {
    #[error("only plain Sudoku can be transformed: moving cells or digits would break a variant")]
    Variant,
    #[error("transposing needs square boxes, not {0}")]
    Oblong(Shape),
    #[error("the transformation is for boxes of {expected}, not {found}")]
    WrongShape { expected: Shape, found: Shape },
    #[error("an order must name each of the {0} rows, columns or digits once")]
    NotAnOrder(usize),
    #[error("an order must keep each band or stack together")]
    SplitsBoxes,
    #[error("canonical forms are for grids up to 9x9, not {0}x{0}")]
    TooLarge(usize),
    #[error("canonical forms are for givens, not pencilmarks")]
    Pencilmarks,
}
