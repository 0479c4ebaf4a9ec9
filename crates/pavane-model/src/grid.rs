//! A grid of digits, full or not.

use std::fmt;

use smallvec::SmallVec;

use crate::{Alphabet, Cell, Digit, Shape, alphabet};

/// Why some values are not a grid of the shape asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum GridError {
    #[error("the grid needs {expected} cells, not {found}")]
    WrongLength { expected: usize, found: usize },
    #[error("{cell} has a digit above {size}")]
    DigitTooLarge { cell: Cell, size: usize },
}

impl GridError {
    /// Checks that there is one value for each cell, and none above `max`.
    #[inline]
    pub(crate) fn check<T: Copy + Ord>(shape: Shape, values: &[T], max: T) -> Result<(), Self> {
        if values.len() != shape.cell_count() {
            return Err(Self::WrongLength { expected: shape.cell_count(), found: values.len() });
        }
        // A pass with no early exit becomes a few vector instructions.
        if values.iter().copied().fold(max, T::max) == max {
            return Ok(());
        }
        let culprit = shape.cells().zip(values).find(|&(_, &value)| value > max);
        culprit.map_or(Ok(()), |(cell, _)| Err(Self::DigitTooLarge { cell, size: shape.size() }))
    }
}

/// A digit or a blank for each cell. It prints as one line, and up to 9×9 it does not allocate.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Grid {
    shape: Shape,
    digits: SmallVec<[u8; 81]>,
}

impl Grid {
    /// The grid with every cell blank.
    pub fn empty(shape: Shape) -> Self {
        Self { shape, digits: SmallVec::from_elem(0, shape.cell_count()) }
    }

    /// The grid with these digits, row by row, with 0 for a blank.
    #[inline]
    pub fn from_digits(shape: Shape, digits: &[u8]) -> Result<Self, GridError> {
        GridError::check(shape, digits, shape.size() as u8)?;
        Ok(Self::from_checked(shape, digits))
    }

    /// [`from_digits`](Self::from_digits), for digits that are known to suit the shape.
    #[inline]
    pub(crate) fn from_checked(shape: Shape, digits: &[u8]) -> Self {
        // A copy of known length needs no call to `memcpy`.
        let digits = digits.try_into().map_or_else(|_| digits.into(), SmallVec::from_buf);
        Self { shape, digits }
    }

    /// Its shape.
    #[inline]
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// Its digits, row by row, with 0 for a blank.
    #[inline]
    pub fn digits(&self) -> &[u8] {
        &self.digits
    }

    /// The digit in `cell`, or `None` if that is blank or outside the grid.
    pub fn get(&self, cell: Cell) -> Option<Digit> {
        Digit::new(self.digits[self.shape.index_of(cell)?])
    }

    /// The cells that hold a digit, row by row.
    pub fn filled(&self) -> impl Iterator<Item = (Cell, Digit)> {
        let cells = self.shape.cells().zip(&self.digits);
        cells.filter_map(|(cell, &digit)| Some((cell, Digit::new(digit)?)))
    }

    /// The cells of this grid where `other` holds something else, row by row.
    pub fn differences(&self, other: &Self) -> impl Iterator<Item = Cell> {
        self.shape.cells().filter(|&cell| self.get(cell) != other.get(cell))
    }

    /// Fills or blanks the cell of this index.
    pub(crate) fn set(&mut self, index: usize, digit: Option<Digit>) {
        self.digits[index] = digit.map_or(0, Digit::get);
    }

    /// The grid with these cells filled. Each must be in the grid, and each digit too.
    pub(crate) fn with(shape: Shape, filled: impl IntoIterator<Item = (Cell, Digit)>) -> Self {
        let mut grid = Self::empty(shape);
        for (cell, digit) in filled {
            grid.digits[cell.row() * shape.cols() + cell.col()] = digit.get();
        }
        grid
    }
}

// The derived version would copy digit by digit.
impl Clone for Grid {
    #[inline]
    fn clone(&self) -> Self {
        Self::from_checked(self.shape, &self.digits)
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        alphabet::display(f, |text| Alphabet::Compact.write_grid(self, text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_must_suit_the_shape() {
        let refusal = |digits: &[u8]| Grid::from_digits(Shape::CLASSIC, digits).unwrap_err();
        let mut digits = [0; 81];
        digits[10] = 10;
        assert_eq!(refusal(&digits).to_string(), "r2c2 has a digit above 9");
        assert_eq!(refusal(&digits[1..]).to_string(), "the grid needs 81 cells, not 80");
    }

    #[test]
    fn large_grids_print_as_letters_and_then_as_numbers() {
        let start = |size: u8| {
            let corner = [(Cell::new(0, 0), Digit::new(size).unwrap())];
            Grid::with(Shape::for_size(size.into()).unwrap(), corner).to_string()[..4].to_owned()
        };
        assert_eq!([9, 16, 25, 36].map(start), ["9...", "G...", "P...", "36 ."]);
    }
}
