//! Reads a puzzle from its givens, each as `row column digit`, counted from 1.

use super::hints::{Hints, LARGEST};
use super::row::{Row, Style};
use super::token::{Span, Token, is_decimal};
use super::{Cause, Format, Outcome, ReadError, assemble};
use crate::{Alphabet, Grid, Puzzle, Shape};

/// The most triples in a puzzle: one for each cell of the largest.
const MOST: usize = LARGEST * LARGEST;

/// The triples of one puzzle.
#[derive(Debug)]
pub(super) struct Triples {
    line: u64,
    rows: Vec<Row>,
    /// The shape that a comment gives it.
    pub(super) declared: Option<Shape>,
    /// A blank line has come since the last triple.
    pub(super) is_parted: bool,
    /// The first mistake that is not in a triple.
    flaw: Option<ReadError>,
}

impl Triples {
    pub(super) fn new(line: u64, declared: Option<Shape>) -> Self {
        Self { line, rows: Vec::new(), declared, is_parted: false, flaw: None }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Whether `row` starts another puzzle: after a blank line, it goes back to an earlier cell.
    pub(super) fn ends_before(&self, row: &Row) -> bool {
        let cell = |row: &Row| row.tokens.iter().take(2).map(Token::number).collect::<Vec<_>>();
        self.is_parted && self.rows.last().is_some_and(|last| cell(row) <= cell(last))
    }

    pub(super) fn push(&mut self, row: Row) {
        self.is_parted = false;
        if self.rows.len() < MOST && row.len() == 3 {
            self.rows.push(row);
        } else {
            let cause = if row.len() == 3 { Cause::TooManyTriples } else { Cause::NotATriple };
            self.spoil(row.error(0, cause));
        }
    }

    pub(super) fn spoil(&mut self, error: ReadError) {
        self.flaw.get_or_insert(error);
    }

    pub(super) fn finish(mut self, hints: &Hints) -> Outcome {
        self.flaw.take().map_or(Ok(()), Err)?;
        let numbers = self.rows.iter().flat_map(|row| &row.tokens).filter_map(Token::number);
        let largest = numbers.max().unwrap_or(0);
        // A puzzle that never goes past 4, 6 or 8 may still be a 9×9 one, and not vice versa.
        let evident = Shape::for_size(largest).filter(|_| [9, 12, 16, 25].contains(&largest));
        let Some(shape) = hints.shape.or(self.declared).or(evident) else {
            return assemble::refuse(self.line, Cause::UnknownSize { largest });
        };
        let size = shape.size();
        let number = |token: &Token, least| match token.number() {
            Some(number) if (least..=size).contains(&number) => Ok(number),
            _ => Err(token.error(|text| Cause::OutOfRange { text, size })),
        };
        let mut digits = vec![None; shape.cell_count()];
        for Row { tokens, .. } in &self.rows {
            let cell = (number(&tokens[0], 1)? - 1) * size + number(&tokens[1], 1)? - 1;
            let digit = number(&tokens[2], 0)? as u8;
            if *digits[cell].get_or_insert(digit) != digit {
                return Err(tokens[2].error(|_| Cause::GivenTwice));
            }
        }
        let digits: Vec<_> = digits.into_iter().map(Option::unwrap_or_default).collect();
        let usual = if size > 9 { Alphabet::Numbers } else { Alphabet::Compact };
        let puzzle = Puzzle::new(Grid::from_checked(shape, &digits));
        Ok(assemble::record(self.line, puzzle, hints.alphabet.unwrap_or(usual)))
    }
}

/// Whether `row` is three numbers.
pub(super) fn is_triple(row: &Row) -> bool {
    could_be_triple(row) && row.tokens.iter().all(|token| is_decimal(token.text()))
}

/// Whether `row` is three separate cells, which no row of a grid is.
pub(super) fn could_be_triple(row: &Row) -> bool {
    matches!(row.style, Style::Words | Style::Fields) && row.len() == 3
}

/// The numbers of `line`, where a triple is expected. `12 14 16` is otherwise a row of six cells.
pub(super) fn split(line: Span) -> Row {
    let words = line.words(|c| c.is_whitespace() || ",;\"()[]{}".contains(c));
    Row::new(line.line, words.map(Token::of_value).collect(), Style::Words)
}

/// The shape that a comment `size 9` or `box 3x2` declares.
pub(super) fn declaration(comment: Span) -> Option<Result<Shape, ReadError>> {
    let mut words = comment.words(|c| c.is_whitespace() || c == ':');
    let (key, value, None) = (words.next()?, words.next()?, words.next()) else { return None };
    if key.text.eq_ignore_ascii_case("box") {
        return value.text.parse().ok().map(Ok);
    }
    let size = value.text.parse().ok().filter(|_| key.text.eq_ignore_ascii_case("size"))?;
    Some(Shape::for_size(size).ok_or_else(|| value.error(|_| Cause::NoSuchSize { size })))
}

/// Whether the caller's format leaves room for triples.
pub(super) fn are_allowed(hints: &Hints) -> bool {
    hints.format.is_none_or(|format| matches!(format, Format::Sudoku | Format::Triples))
}
