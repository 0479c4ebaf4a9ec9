//! How digits are spelled in text.

use std::fmt;

use crate::{Digit, Grid, Puzzle, Shape};

/// The largest grid that is written with one character a cell.
pub(crate) const LARGEST_COMPACT: usize = 25;

/// A way to spell digits. A blank is written as `.` in all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alphabet {
    /// One character a cell: `1` to `9`, then `A` to `P`. Past 25×25, numbers stand in for it.
    Compact,
    /// Decimal numbers, with spaces between them.
    Numbers,
}

impl Alphabet {
    /// The spelling of one digit of a grid of `shape`.
    pub fn spell(self, shape: Shape, digit: Digit) -> String {
        let mut text = Vec::new();
        self.write(shape, &[digit.get()], &mut text);
        text.into_iter().map(char::from).collect()
    }

    /// Appends `grid` to `text` as one line of ASCII, with no line end.
    #[inline]
    pub fn write_grid(self, grid: &Grid, text: &mut Vec<u8>) {
        self.write(grid.shape(), grid.digits(), text);
    }

    /// Appends `puzzle` likewise. With pencilmarks, each cell has a place for each digit.
    pub fn write_puzzle(self, puzzle: &Puzzle, text: &mut Vec<u8>) {
        let Some(sets) = puzzle.pencilmarks() else {
            return self.write_grid(puzzle.givens(), text);
        };
        let shape = puzzle.shape();
        let marks = |&set: &u64| {
            shape.digits().map(move |digit| if set & digit.bit() == 0 { 0 } else { digit.get() })
        };
        self.write(shape, &sets.iter().flat_map(marks).collect::<Vec<_>>(), text);
    }

    #[inline]
    fn write(self, shape: Shape, digits: &[u8], text: &mut Vec<u8>) {
        if self == Self::Compact && shape.size() <= LARGEST_COMPACT {
            return text.extend(digits.iter().map(|&digit| character(digit)));
        }
        for (index, &digit) in digits.iter().enumerate() {
            if index > 0 {
                text.push(b' ');
            }
            match digit {
                0..10 => text.push(character(digit)),
                _ => text.extend([b'0' + digit / 10, b'0' + digit % 10]),
            }
        }
    }
}

#[inline]
fn character(digit: u8) -> u8 {
    match digit {
        0 => b'.',
        1..10 => b'0' + digit,
        _ => b'A' - 10 + digit,
    }
}

/// Displays what `write` appends.
pub(crate) fn display(f: &mut fmt::Formatter<'_>, write: impl FnOnce(&mut Vec<u8>)) -> fmt::Result {
    let mut text = Vec::new();
    write(&mut text);
    f.pad(&String::from_utf8_lossy(&text))
}
