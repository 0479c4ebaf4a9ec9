//! Decides which lines are puzzles by themselves, and which are the rows of a grid.
//!
//! The length nearly always tells. But 16 cells are a 4×4 puzzle as well as a row of a 16×16 grid,
//! and so it is with 36 and 64. Then a repeated digit means a puzzle, and a large digit a row. A
//! line with neither is held until a later one settles it.

use std::collections::VecDeque;

use pavane_cover::text::{Line, Located};

use super::row::Row;
use super::{Cause, Format, ReadError, Record, assemble};
use crate::Shape;

/// A line this much longer or shorter than the rows before it is still one of them, mistyped.
const SLIP: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// A puzzle, or a mistake that is not part of a grid.
    Alone,
    /// A row of a grid of this shape.
    Row(Shape),
    /// A small puzzle, or a row of a large one.
    Either,
}

/// Takes lines one at a time, and gives each puzzle as soon as it is complete.
#[derive(Debug, Default)]
pub(super) struct Layout {
    pub(super) format: Option<Format>,
    pub(super) shape: Option<Shape>,
    /// The lines that are not yet a puzzle.
    held: Vec<Row>,
    /// The shape of the grid that they start, unless all of them are [`Role::Either`].
    grid: Option<Shape>,
    /// The length of the last line that was a puzzle by itself. Others like it are too.
    line_length: usize,
    done: VecDeque<Result<Record, ReadError>>,
}

impl Layout {
    /// Whether a clean line of 81 cells would be the next puzzle.
    #[inline]
    pub(super) fn expects_classic_line(&self) -> bool {
        self.held.is_empty()
            && self.format != Some(Format::Grid)
            && self.shape.is_none_or(|shape| shape == Shape::CLASSIC)
    }

    /// The next puzzle that is complete.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<Result<Record, ReadError>> {
        self.done.pop_front()
    }

    pub(super) fn push(&mut self, line: Line) {
        match Row::new(line) {
            Ok(row) if row.len() == 0 => self.close(),
            Ok(row) => self.push_row(row),
            Err(error) => self.fail(error),
        }
    }

    /// Reports `error`, after all that came before it.
    pub(super) fn fail(&mut self, error: ReadError) {
        self.close();
        self.done.push_back(Err(error));
    }

    /// No more rows will join those that are held.
    pub(super) fn close(&mut self) {
        let rows = std::mem::take(&mut self.held);
        match (self.grid.take(), rows.first()) {
            (Some(shape), _) => {
                self.done.push_back(assemble::grid(&rows, self.shape.unwrap_or(shape)));
            }
            (None, Some(first)) if rows.len() == first.len() => {
                let cause = Cause::GridOrLines { size: rows.len() };
                self.done.push_back(Err(Located::on_line(first.line, cause)));
            }
            (None, _) => rows.iter().for_each(|row| self.accept_line(row)),
        }
    }

    fn push_row(&mut self, row: Row) {
        if !self.held.is_empty() && !self.continues(&row) {
            self.close();
        }
        if self.grid.is_none() {
            match self.role(&row) {
                Role::Row(shape) if self.held.len() < shape.size() => self.grid = Some(shape),
                Role::Either if self.held.len() < row.len() => {}
                Role::Alone | Role::Row(_) | Role::Either => {
                    std::mem::take(&mut self.held).iter().for_each(|row| self.accept_line(row));
                    return self.accept_line(&row);
                }
            }
        }
        self.held.push(row);
        // If the second and third rows agree against the first, it is the first that is mistyped.
        if let ([_, second, third], Some(_)) = (&self.held[..], self.grid)
            && second.len() == third.len()
        {
            self.grid = self.row_shape(third).or(self.grid);
        }
        if self.grid.is_some_and(|shape| self.held.len() >= shape.size()) {
            self.close();
        }
    }

    /// Whether `row` belongs with the lines that are held.
    fn continues(&self, row: &Row) -> bool {
        match self.grid.map(Shape::size) {
            Some(size) => row.len().abs_diff(size) <= SLIP && row.mostly_fits(size),
            None => row.len() == self.held[0].len(),
        }
    }

    fn role(&self, row: &Row) -> Role {
        let Some(large) = self.row_shape(row) else { return Role::Alone };
        let small = assemble::line_shape(row, self.shape);
        let Some(small) = small.filter(|_| self.format != Some(Format::Grid)) else {
            return Role::Row(large);
        };
        let repeats = |digit| row.values.iter().filter(|&&value| value == digit).count() > 1;
        if row.len() == self.line_length || (1..=small.size() as u8).any(repeats) {
            Role::Alone
        } else if row.values.iter().any(|&value| usize::from(value) > small.size()) {
            Role::Row(large)
        } else {
            Role::Either
        }
    }

    /// The shape of the grid that `row` could be a row of.
    fn row_shape(&self, row: &Row) -> Option<Shape> {
        let shape = match self.shape {
            Some(shape) if row.len() == shape.size() => shape,
            Some(_) if assemble::line_shape(row, self.shape).is_some() => return None,
            // A grid of another size than was asked for is still gathered, to be one mistake.
            _ => Shape::for_size(row.len())?,
        };
        let fits = row.can_spell(shape) && row.mostly_fits(row.len());
        (fits && self.format != Some(Format::Line)).then_some(shape)
    }

    fn accept_line(&mut self, row: &Row) {
        let record = match assemble::line(row, self.shape) {
            Ok(_) if self.format == Some(Format::Grid) => {
                Err(Located::on_line(row.line, Cause::NotARow))
            }
            record => record,
        };
        if record.is_ok() {
            self.line_length = row.len();
        }
        self.done.push_back(record);
    }
}
