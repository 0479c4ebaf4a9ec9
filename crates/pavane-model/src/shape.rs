//! The size of a grid and of its boxes.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::{Cell, Digit};

/// The lengths that a side of a box may have. At 8×8, a cell's candidates just fit in a `u64`.
const SIDES: RangeInclusive<usize> = 2..=8;

/// Why there is no such shape.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum ShapeError {
    #[error("a box is from 2x2 to 8x8 cells, not {rows}x{cols}")]
    OutOfRange { rows: usize, cols: usize },
    #[error("a box is written as its rows and columns, like 3x3 or 2x3")]
    Malformed,
}

/// The rows and columns of one box. Boxes of 2×3 make a grid of size 6. It prints as `2x3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shape {
    box_rows: u8,
    box_cols: u8,
}

impl Shape {
    /// The 9×9 grid.
    pub const CLASSIC: Self = Self { box_rows: 3, box_cols: 3 };

    /// The shape with boxes of this size, from 2×2 to 8×8.
    pub fn new(box_rows: usize, box_cols: usize) -> Result<Self, ShapeError> {
        if SIDES.contains(&box_rows) && SIDES.contains(&box_cols) {
            Ok(Self { box_rows: box_rows as u8, box_cols: box_cols as u8 })
        } else {
            Err(ShapeError::OutOfRange { rows: box_rows, cols: box_cols })
        }
    }

    /// The usual shape for a grid of `size` rows: boxes as square as can be, and no taller than wide.
    pub fn for_size(size: usize) -> Option<Self> {
        let rows = SIDES.rev().find(|&rows| size.is_multiple_of(rows) && rows * rows <= size)?;
        Self::new(rows, size / rows).ok()
    }

    /// The rows of a box.
    #[inline]
    pub const fn box_rows(self) -> usize {
        self.box_rows as usize
    }

    /// The columns of a box.
    #[inline]
    pub const fn box_cols(self) -> usize {
        self.box_cols as usize
    }

    /// The number of rows, of columns, of boxes and of digits.
    #[inline]
    pub const fn size(self) -> usize {
        self.box_rows() * self.box_cols()
    }

    /// The number of cells.
    #[inline]
    pub const fn cell_count(self) -> usize {
        self.size() * self.size()
    }

    /// All cells, row by row.
    pub fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        let size = self.size() as u8;
        (0..size).flat_map(move |row| (0..size).map(move |col| Cell::new(row, col)))
    }

    /// All digits, ascending.
    pub fn digits(self) -> impl Iterator<Item = Digit> + Clone {
        (1..=self.size() as u8).filter_map(Digit::new)
    }

    /// The place of `cell` in [`cells`](Self::cells), if it is in the grid.
    #[inline]
    pub fn index_of(self, cell: Cell) -> Option<usize> {
        (cell.row().max(cell.col()) < self.size()).then(|| cell.row() * self.size() + cell.col())
    }

    /// The set of all digits, with bit `d - 1` for digit `d`.
    pub(crate) const fn all_digits(self) -> u64 {
        u64::MAX >> (64 - self.size())
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.box_rows, self.box_cols)
    }
}

impl FromStr for Shape {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let (rows, cols) = text.split_once(['x', 'X', '×']).ok_or(ShapeError::Malformed)?;
        let side = |text: &str| text.parse().map_err(|_| ShapeError::Malformed);
        Self::new(side(rows)?, side(cols)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_has_its_squarest_boxes() {
        let boxes = |size| Shape::for_size(size).map(|shape| shape.to_string());
        for (size, expected) in [(4, "2x2"), (6, "2x3"), (12, "3x4"), (24, "4x6"), (64, "8x8")] {
            assert_eq!(boxes(size).as_deref(), Some(expected));
        }
        assert_eq!([0, 1, 7, 22, 27, 81].map(Shape::for_size), [None; 6]);
    }

    #[test]
    fn shapes_are_parsed_and_checked() {
        assert_eq!("3x3".parse(), Ok(Shape::CLASSIC));
        assert_eq!("9x1".parse::<Shape>(), Err(ShapeError::OutOfRange { rows: 9, cols: 1 }));
        assert_eq!("9".parse::<Shape>(), Err(ShapeError::Malformed));
    }
}
