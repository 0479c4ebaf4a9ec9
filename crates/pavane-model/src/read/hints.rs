//! What is known of the puzzles before their cells are read, and the shapes that it leaves open.

use super::Format;
use super::row::{Row, Style};
use super::token::Token;
use crate::{Alphabet, Shape};

/// The size of the largest grid.
pub(super) const LARGEST: usize = 64;
/// The most bytes that a puzzle needs: 64×64 pencilmarks, as numbers, take three quarters of it.
pub(super) const LONGEST_PUZZLE: usize = 1 << 20;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Hints {
    pub(super) format: Option<Format>,
    pub(super) alphabet: Option<Alphabet>,
    /// The only shape that the caller accepts.
    pub(super) shape: Option<Shape>,
    /// The shape that the input itself declares, which holds for puzzles of its size.
    pub(super) declared: Option<Shape>,
}

impl Hints {
    /// Whether 81 digits and dots mean what they usually do.
    pub(super) fn allow_classic(&self) -> bool {
        self.format.is_none_or(|format| matches!(format, Format::Sudoku | Format::Line))
            && self.alphabet.is_none_or(|alphabet| alphabet == Alphabet::Compact)
            && self.shape.is_none_or(|shape| shape == Shape::CLASSIC)
    }

    /// Whether lines are never joined into a grid.
    pub(super) fn wants_lines(&self) -> bool {
        matches!(self.format, Some(Format::Line | Format::Dcode))
    }

    /// The shape of a grid of `size`, unless the caller has asked for one.
    pub(super) fn shape_for(&self, size: usize) -> Option<Shape> {
        let declared = self.declared.filter(|shape| shape.size() == size);
        self.shape.or(declared).or_else(|| Shape::for_size(size))
    }

    /// The shapes that a puzzle may have.
    pub(super) fn shapes(&self) -> impl Iterator<Item = Shape> {
        let sizes = self.shape.map_or(4..=LARGEST, |shape| shape.size()..=shape.size());
        sizes.filter_map(|size| self.shape_for(size))
    }

    /// The shape of the puzzle that `row` is by itself, if it has the length for one.
    pub(super) fn line_shape(&self, row: &Row) -> Option<Shape> {
        let of_power = |power| {
            let size = (4..=LARGEST).find(|size| size.pow(power) == row.len())?;
            self.shape_for(size).filter(|shape| shape.size() == size && row.can_spell(size))
        };
        match (of_power(2), of_power(3)) {
            _ if row.style == Style::Ragged => None,
            (Some(givens), Some(marks)) => {
                // The 64 places of 4×4 pencilmarks are as many as the cells of an 8×8 grid. Were
                // they such a grid, each column would hold one digit only, and a ninth would clash.
                let digits = row.tokens.iter().map(Token::number).zip((1..=marks.size()).cycle());
                let marked = digits.filter_map(|(digit, place)| Some((digit?, place)));
                let marked: Vec<_> = marked.filter(|&(digit, _)| digit != 0).collect();
                let are_marks = marked.len() > givens.size() && marked.iter().all(|(a, b)| a == b);
                Some(if are_marks { marks } else { givens })
            }
            (givens, marks) => givens.or(marks),
        }
    }
}
