//! The formats, and what each can hold.

use std::fmt;

use pavane_cover::write as cover;

use crate::native::NativeError;
use crate::{Shape, exchange};

/// A format to write in. It prints as its [name](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One line of cells. A variant, whose rules are no cells, is written as in [`Json`](Self::Json).
    Line,
    /// A grid drawn with box-drawing characters.
    Grid,
    /// A record for each row, with blanks left empty.
    Csv,
    /// One line with a list of rows, or a variant in the [native](crate::native) schema.
    Json,
    /// A [native](crate::native) puzzle file.
    Toml,
    /// A line of `row column value` for each digit.
    Triples,
    /// A matrix, assigned to a variable of its own.
    Matlab,
    /// One line with spaces for blanks, for dCode's 9×9 and 16×16 solvers.
    Dcode,
    /// A picture.
    Svg,
    /// A sheet to print, with the [answers](super::Answer) at the back.
    Html,
    /// The exact-cover problem, for another solver. "Row i, column j holds k" is `x_i_j_k`.
    Model(cover::Format),
    /// A link that opens the puzzle in f-puzzles.
    Fpuzzles,
    /// A link that opens the puzzle in SudokuPad. It holds the same as one of f-puzzles.
    SudokuPad,
    /// One line of Interactive Sudoku Solver, under a comment with any title.
    Iss,
}

/// Why a format cannot hold something.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum WriteError {
    #[error("{0} cannot hold pencilmarks; line, toml, svg, html and the models can")]
    Pencilmarks(Format),
    #[error("{format} cannot hold a {size}x{size} grid")]
    Size { format: Format, size: usize },
    #[error("{0} cannot hold the rules of a variant; json, toml, svg, html and the models can")]
    Rules(Format),
    #[error("{0} cannot hold a Line Sudoku")]
    Lines(Format),
    #[error("{0} holds grids, and an exact-cover problem has none")]
    NoGrid(Format),
    #[error("{0} cannot hold a packing; line, grid, svg, html and the models can")]
    Packing(Format),
    #[error("{0} holds only one puzzle or solution, and this is a second")]
    Full(Format),
    #[error("{format} has no way to state {rule}")]
    #[non_exhaustive]
    Unstated { format: Format, rule: String },
    #[error(transparent)]
    Native(#[from] NativeError),
    #[error(transparent)]
    Model(#[from] cover::WriteError),
}

impl WriteError {
    pub(super) fn unstated(format: Format, rule: &(impl fmt::Display + ?Sized)) -> Self {
        Self::Unstated { format, rule: rule.to_string() }
    }
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Line,
        Self::Grid,
        Self::Csv,
        Self::Json,
        Self::Toml,
        Self::Triples,
        Self::Matlab,
        Self::Dcode,
        Self::Fpuzzles,
        Self::SudokuPad,
        Self::Iss,
        Self::Svg,
        Self::Html,
        Self::Model(cover::Format::Dlx),
        Self::Model(cover::Format::Knuth),
        Self::Model(cover::Format::Lp),
        Self::Model(cover::Format::Mps),
        Self::Model(cover::Format::Cnf),
    ];

    /// Its name, in lower case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Grid => "grid",
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Toml => "toml",
            Self::Triples => "triples",
            Self::Matlab => "matlab",
            Self::Dcode => "dcode",
            Self::Fpuzzles => "fpuzzles",
            Self::SudokuPad => "sudokupad",
            Self::Iss => "iss",
            Self::Svg => "svg",
            Self::Html => "html",
            Self::Model(format) => format.name(),
        }
    }

    /// Checks that it can hold a grid of `shape`.
    pub fn admits(self, shape: Shape) -> Result<(), WriteError> {
        let is_square = shape.box_rows() == shape.box_cols();
        match (self, shape.size()) {
            (Self::Csv | Self::Triples | Self::Matlab | Self::Dcode, _) if !shape.has_digits() => {
                Err(WriteError::Lines(self))
            }
            (Self::Dcode, size) if !(is_square && matches!(size, 9 | 16)) => {
                Err(WriteError::Size { format: self, size })
            }
            _ if self.is_exchanged() && !shape.has_digits() => Err(WriteError::Lines(self)),
            (_, size) if self.is_exchanged() && size > exchange::LARGEST => {
                Err(WriteError::Size { format: self, size })
            }
            _ => Ok(()),
        }
    }

    /// Whether the text tells of the boxes of `shape`, or else its reader must be told of them.
    pub fn records(self, shape: Shape) -> bool {
        Shape::for_size(shape.size()) == Some(shape)
            || self.is_exchanged()
            || matches!(
                self,
                Self::Grid
                    | Self::Triples
                    | Self::Matlab
                    | Self::Toml
                    | Self::Svg
                    | Self::Html
                    | Self::Model(_)
            )
    }

    /// Whether it is one of the formats that setters exchange.
    fn is_exchanged(self) -> bool {
        matches!(self, Self::Fpuzzles | Self::SudokuPad | Self::Iss)
    }

    pub(super) fn holds_pencilmarks(self) -> bool {
        self.is_exchanged()
            || matches!(self, Self::Line | Self::Toml | Self::Svg | Self::Html | Self::Model(_))
    }

    /// Whether it holds a variant, with any pencilmarks.
    pub(super) fn holds_rules(self) -> bool {
        self == Self::Json || self.holds_pencilmarks()
    }

    pub(super) fn holds_many(self) -> bool {
        !matches!(self, Self::Svg | Self::Model(_))
    }

    /// Whether a blank line stands between two figures.
    pub(super) fn is_spaced(self) -> bool {
        matches!(self, Self::Grid | Self::Csv | Self::Toml | Self::Triples | Self::Matlab)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
