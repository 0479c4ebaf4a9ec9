//! How digits are spelled in text.

use std::fmt;

use crate::{Digit, Grid, Puzzle, Shape};

/// The largest grid that is written with one character a cell.
pub(crate) const LARGEST_COMPACT: usize = 25;

const FROM_ZERO: &[u8] = b".0123456789ABCDEFGHIJKLMNO";
const FROM_A: &[u8] = b".ABCDEFGHIJKLMNOPQRSTUVWXY";
const DCODE: &[u8] = b".123456789ABCDEF0";

/// A way to spell digits. A blank is written as `.` in all of them.
///
/// Past 25×25 there are too few letters, and [`Numbers`](Self::Numbers) stands in for the others.
/// A Line Sudoku is spelled alike in all of them: `-`, `|` and numbers, with spaces between.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alphabet {
    /// One character a cell: `1` to `9`, then `A` to `P`.
    Compact,
    /// Decimal numbers, with spaces between them.
    Numbers,
    /// One character a cell, from `0`: a 16×16 grid has `0` to `9`, then `A` to `F`.
    Hexadecimal,
    /// One letter a cell, from `A`: a 16×16 grid has `A` to `P`.
    Letters,
    /// That of the dCode website: like [`Compact`](Self::Compact), but at 16×16, 16 is `0`.
    Dcode,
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

    /// Appends `grid`, a filling of `puzzle`, with the numbers of any black squares in their places.
    #[inline]
    pub fn write_filling(self, puzzle: &Puzzle, grid: &Grid, text: &mut Vec<u8>) {
        if grid.shape().has_digits() {
            return self.write_grid(grid, text);
        }
        let (blocks, cells) = (puzzle.blocks(), grid.shape().cells().zip(grid.digits()));
        write_words(
            cells.map(|(cell, &digit)| blocks.get(&cell).map_or(line(digit), |it| it)),
            text,
        );
    }

    /// Appends the cells of `puzzle` likewise. With pencilmarks, each cell has a place for each digit.
    pub fn write_puzzle(self, puzzle: &Puzzle, text: &mut Vec<u8>) {
        let Some(sets) = puzzle.pencilmarks() else {
            return self.write_filling(puzzle, puzzle.givens(), text);
        };
        let shape = puzzle.shape();
        let marks = |&set: &u64| {
            shape.digits().map(move |digit| if set & digit.bit() == 0 { 0 } else { digit.get() })
        };
        self.write(shape, &sets.iter().flat_map(marks).collect::<Vec<_>>(), text);
    }

    #[inline]
    fn write(self, shape: Shape, digits: &[u8], text: &mut Vec<u8>) {
        let digits = digits.iter().copied();
        match self {
            _ if !shape.has_digits() => write_words(digits.map(line), text),
            _ if shape.size() > LARGEST_COMPACT => write_numbers(digits, text),
            Self::Numbers => write_numbers(digits, text),
            Self::Hexadecimal => text.extend(digits.map(|digit| look_up(FROM_ZERO, digit))),
            Self::Letters => text.extend(digits.map(|digit| look_up(FROM_A, digit))),
            Self::Dcode if shape.size() == 16 => {
                text.extend(digits.map(|digit| look_up(DCODE, digit)));
            }
            Self::Compact | Self::Dcode => text.extend(digits.map(character)),
        }
    }
}

/// What a white square of a Line Sudoku holds.
fn line(digit: u8) -> &'static str {
    [".", "-", "|"].get(usize::from(digit)).unwrap_or(&"?")
}

fn write_words<'a>(words: impl Iterator<Item = &'a str>, text: &mut Vec<u8>) {
    text.extend(words.collect::<Vec<_>>().join(" ").bytes());
}

fn look_up(characters: &[u8], digit: u8) -> u8 {
    characters.get(usize::from(digit)).copied().unwrap_or(b'?')
}

fn write_numbers(digits: impl Iterator<Item = u8>, text: &mut Vec<u8>) {
    for (index, digit) in digits.enumerate() {
        if index > 0 {
            text.push(b' ');
        }
        match digit {
            0..10 => text.push(character(digit)),
            _ => text.extend([b'0' + digit / 10, b'0' + digit % 10]),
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
