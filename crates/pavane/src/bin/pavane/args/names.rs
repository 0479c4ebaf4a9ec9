//! What `--from` and `--alphabet` call the forms of input.

use clap::ValueEnum;
use pavane::model::Alphabet;
use pavane::read::Format;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum FormatName {
    /// Puzzles in any form, but no exact-cover problem
    #[value(aliases = ["csv", "json", "matlab"])]
    Sudoku,
    /// One puzzle a line
    Line,
    /// One row a line
    Grid,
    /// One given a line, as row, column and digit
    Triples,
    /// One puzzle a line, with spaces for blanks
    Dcode,
    /// Pavane's own file of a puzzle or a packing, as TOML or JSON Lines
    #[value(aliases = ["toml", "jsonl"])]
    Native,
    /// Game IDs of Simon Tatham's Solo and Unequal
    Tatham,
    /// Killers, as arrows or as JSudoku writes them
    Killer,
    /// Links of f-puzzles or SudokuPad, or the JSON of f-puzzles
    #[value(aliases = ["f-puzzles", "sudokupad"])]
    Fpuzzles,
    /// The text or the links of Interactive Sudoku Solver
    Iss,
    /// Grids of Line Sudoku, which are never detected
    LineSudoku,
    /// An exact-cover problem in Knuth's format
    Dlx,
    /// An exact-cover problem in either of miniexact's formats
    Miniexact,
    /// An exact-cover problem as rows of zeros and ones
    Matrix,
    /// An exact-cover problem as named sets
    Sets,
    /// An exact-cover problem as rows of item numbers
    Sparse,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum AlphabetName {
    #[value(name = "1-9A-G")]
    Compact,
    #[value(name = "0-9A-F")]
    Hexadecimal,
    #[value(name = "A-P")]
    Letters,
    Dcode,
    Numbers,
}

impl From<AlphabetName> for Alphabet {
    fn from(name: AlphabetName) -> Self {
        match name {
            AlphabetName::Compact => Self::Compact,
            AlphabetName::Hexadecimal => Self::Hexadecimal,
            AlphabetName::Letters => Self::Letters,
            AlphabetName::Dcode => Self::Dcode,
            AlphabetName::Numbers => Self::Numbers,
        }
    }
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Sudoku => Self::Sudoku,
            FormatName::Line => Self::Line,
            FormatName::Grid => Self::Grid,
            FormatName::Triples => Self::Triples,
            FormatName::Dcode => Self::Dcode,
            FormatName::Native => Self::Native,
            FormatName::Tatham => Self::Tatham,
            FormatName::Killer => Self::Killer,
            FormatName::Fpuzzles => Self::Fpuzzles,
            FormatName::Iss => Self::Iss,
            FormatName::LineSudoku => Self::LineSudoku,
            FormatName::Dlx => Self::Dlx,
            FormatName::Miniexact => Self::Miniexact,
            FormatName::Matrix => Self::Matrix,
            FormatName::Sets => Self::Sets,
            FormatName::Sparse => Self::Sparse,
        }
    }
}
