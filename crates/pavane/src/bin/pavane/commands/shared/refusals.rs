//! What a command says to a kind of input that it does not take.

pub(crate) const NO_CLUES: &str =
    "this command works on the clues of a grid, and a problem or a packing has none";
pub(crate) const NO_EQUIVALENTS: &str =
    "only Sudoku has equivalents here, not a problem or a packing";
pub(crate) const NO_GIVENS: &str =
    "this command changes the givens of a Sudoku, and a problem or a packing has none";
pub(crate) const NO_BOARD: &str =
    "--distinct is about the symmetries of a board, and only a packing has one";
