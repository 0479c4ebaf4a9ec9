//! Finds the grids in the rows of a spreadsheet.
//!
//! An empty row or column may be part of a grid, or the margin around one, and a row that counts
//! from 1 to 9 may be a header. A square with none of these is a grid at once. Other rows are held
//! to their end, and are read only if there is just one way to cut them into grids.

use super::digits::tokens;
use super::outbox::Outbox;
use super::row::Row;
use super::token::{Symbol, Token};
use super::{Cause, assemble};
use crate::Shape;

/// The most rows to hold, which is room for a thousand grids.
const MOST_ROWS: usize = 10_000;

#[derive(Debug, Default)]
pub(super) struct Sheet {
    rows: Vec<Row>,
    /// How many rows came before a comment or a rule that may have ended a short grid.
    doubt: Option<usize>,
}

impl Sheet {
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(super) fn push(&mut self, row: Row, out: &mut Outbox) {
        // The rows go on past a whole grid, so it has borrowed from the next.
        if let Some(short) = self.doubt.filter(|_| self.is_grid()) {
            let next = self.rows.split_off(short);
            self.close(out);
            self.rows = next;
        }
        self.rows.push(row);
        if (self.is_grid() && self.doubt.is_none()) || self.rows.len() == MOST_ROWS {
            self.close(out);
        }
    }

    /// Takes a blank line, which ends the sheet unless it parts the bands of a grid.
    pub(super) fn gap(&mut self, out: &mut Outbox) {
        if !self.is_short() || !self.is_between_bands(out) {
            self.close(out);
        }
    }

    /// Takes a comment or a rule, which may stand anywhere in a grid, or between two.
    pub(super) fn pause(&mut self, out: &mut Outbox) {
        if self.is_grid() {
            self.close(out);
        } else if self.is_short() && !self.is_between_bands(out) {
            self.doubt = Some(self.rows.len());
        }
    }

    fn is_short(&self) -> bool {
        self.rows.len() < assemble::width(&self.rows)
    }

    /// Whether the rows are one grid, with no margin.
    fn is_grid(&self) -> bool {
        let (rows, width) = (&self.rows[..], assemble::width(&self.rows));
        let is_square = rows.len() == width && Shape::for_size(width).is_some();
        is_square && !is_margin(&rows[0]) && !may_be_padded(rows)
    }

    /// Whether a band has just ended, or each row is set apart.
    fn is_between_bands(&self, out: &Outbox) -> bool {
        let (count, width) = (self.rows.len(), assemble::width(&self.rows));
        let is_band = |shape: Shape| count == 1 || count.is_multiple_of(shape.box_rows());
        let is_spaced = self.rows.windows(2).all(|pair| pair[1].line > pair[0].line + 1);
        is_spaced || out.hints.shape_for(width).is_some_and(is_band)
    }

    pub(super) fn close(&mut self, out: &mut Outbox) {
        let Self { mut rows, .. } = std::mem::take(self);
        if rows.iter().all(is_empty) && (rows.is_empty() || rows.len() != rows[0].len()) {
            return;
        }
        trim_columns(&mut rows, out.hints.shape);
        let size = assemble::width(&rows);
        match cut(&rows, size) {
            Some(grids) => grids.iter().for_each(|grid| out.grid(assemble::grid(grid, &out.hints))),
            None => out.grid(assemble::refuse(rows[0].line, Cause::UnclearRows { size })),
        }
    }
}

fn is_empty(row: &Row) -> bool {
    row.tokens.iter().all(|token| token.text().is_empty())
}

/// Whether `tokens` count up from 0, 1 or `A`, as the labels of rows and columns do.
pub(super) fn are_labels<'a>(tokens: impl Iterator<Item = &'a Token>) -> bool {
    let symbols: Vec<_> = tokens.map(|token| token.symbol).collect();
    let count = |from: u8, label: fn(u8) -> Symbol| {
        symbols.iter().copied().eq((from..u8::MAX).map(label).take(symbols.len()))
    };
    symbols.len() >= 4
        && (count(0, Symbol::Number) || count(1, Symbol::Number) || count(1, Symbol::Letter))
}

fn is_margin(row: &Row) -> bool {
    is_empty(row) || are_labels(row.tokens.iter()) || are_labels(row.tokens.iter().skip(1))
}

fn is_empty_column(rows: &[Row], column: usize) -> bool {
    rows.iter().all(|row| row.tokens.get(column).is_none_or(|token| token.text().is_empty()))
}

/// Whether rows of ten cells may be those of a 9×9 grid, with an empty column beside it.
fn may_be_padded(rows: &[Row]) -> bool {
    assemble::width(rows) == 10
        && (is_empty_column(rows, 0) || is_empty_column(rows, 9))
        && tokens(rows).all(|token| token.symbol.is_plain() && token.number() != Some(10))
}

/// Takes off the labels of the rows, and empty columns that the grids have no room for.
fn trim_columns(rows: &mut [Row], asked: Option<Shape>) {
    let width = assemble::width(rows);
    if rows.iter().any(|row| row.len() != width) || asked.is_some_and(|s| s.size() == width) {
        return;
    }
    let is_labelled = rows.chunks(width.max(1)).all(|grid| {
        grid.len() == width
            && grid[0].tokens[0].number().is_none()
            && are_labels(grid[0].tokens.iter().skip(1))
            && are_labels(grid[1..].iter().map(|row| &row.tokens[0]))
    });
    let left = (0..width).take_while(|&column| is_empty_column(rows, column)).count();
    let right = (left..width).rev().take_while(|&column| is_empty_column(rows, column)).count();
    let is_offset = rows.len() != width || (is_empty(&rows[0]) && left == 1 && right == 0);
    let is_whole = Shape::for_size(width).is_some() && (rows.len() >= width || width <= 9);
    if !is_labelled && is_whole && !(is_offset && may_be_padded(rows)) {
        return;
    }
    let left = if is_labelled { 1 } else { left };
    let filled = width - left - right;
    let usual = || (filled..width).find(|&size| Shape::for_size(size).is_some());
    let kept = match asked.map(Shape::size).or_else(usual) {
        Some(size) if size == filled || (left == 0 && size > filled) => left..left + size,
        Some(size) if right == 0 && (filled..width).contains(&size) => width - size..width,
        _ => return,
    };
    for row in rows {
        row.tokens.truncate(kept.end);
        row.tokens.drain(..kept.start);
    }
}

/// The rows of each grid, unless that is unclear.
fn cut(rows: &[Row], size: usize) -> Option<Vec<&[Row]>> {
    let top = rows.iter().take_while(|row| is_empty(row)).count();
    let bottom = rows[top..].iter().rev().take_while(|row| is_empty(row)).count();
    let filled = &rows[top..rows.len() - bottom];
    if rows.len() <= size || Shape::for_size(size).is_none() {
        return Some(vec![rows]);
    } else if filled.len() == size {
        return Some(vec![filled]);
    }
    let packed = rows.len().is_multiple_of(size).then(|| rows.chunks(size).collect());
    // Each grid under a margin. Were all their last rows empty, those could be the margins.
    let groups = || rows[..rows.len() - bottom].chunks(size + 1);
    let is_spaced = groups().all(|group| group.len() == size + 1 && is_margin(&group[0]));
    let spaced = (is_spaced && !filled.is_empty()).then(|| groups().map(|g| &g[1..]).collect());
    match (packed, spaced) {
        (Some(_), Some(_)) => None,
        (packed, spaced) => packed.or(spaced),
    }
}
