//! Decides which lines of cells are puzzles by themselves, and which are the rows of a grid.
//!
//! The length nearly always tells. But 16 cells are a 4×4 puzzle as well as a row of a 16×16 grid,
//! and so it is with 36 and 64. Then a repeated digit means a puzzle, and a large digit a row. A
//! line with neither is held until a later one settles it.
//!
//! Blank lines and rules may part the bands of a grid. Where they fall unevenly, a row may be
//! missing, and the grid is held until it is sure not to have taken rows from the next.

use super::hints::LARGEST;
use super::outbox::Outbox;
use super::row::{Row, Style};
use super::token::{Span, Symbol, Token};
use super::{Cause, Format, assemble, sheet};
use crate::Shape;

/// A line this much longer or shorter than a first row is the second row, one of them mistyped.
const SLIP: usize = 2;
/// A lone line of more cells than this is more likely a damaged puzzle than the start of a grid.
const LONGEST_LONE_ROW: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// A puzzle, or a mistake that is not part of a grid.
    Alone,
    Row,
    /// A small puzzle, or a row of a large one.
    Either,
}

/// The lines of cells that are not yet a puzzle.
#[derive(Debug, Default)]
pub(super) struct Block {
    rows: Vec<Row>,
    /// How many rows came before each blank line or rule.
    gaps: Vec<usize>,
    /// Some row is surely one. Otherwise all are [`Role::Either`].
    is_grid: bool,
}

impl Block {
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Whether `row` has just the width of the grid that is under way.
    pub(super) fn awaits(&self, row: &Row) -> bool {
        self.is_grid && self.rows.len() > 1 && row.len() == self.size()
    }

    /// Whether `row`, which looks like a rule, is a row of blanks in a grid that has `-` for one.
    pub(super) fn awaits_dashes(&self, row: &Row) -> bool {
        const DASH: Symbol = Symbol::Filler('-');
        row.len() == self.size()
            && row.box_width.is_none()
            && row.symbols().all(|symbol| symbol == DASH)
            && self.rows.iter().flat_map(Row::symbols).any(|symbol| symbol == DASH)
    }

    /// Whether `row` belongs with the lines that are held.
    pub(super) fn takes(&self, row: &Row, out: &Outbox) -> bool {
        match &self.rows[..] {
            [] => false,
            [first, ..] if !self.is_grid => row.len() == first.len(),
            [first] => {
                row.len().abs_diff(first.len()) <= SLIP
                    && (row.style == first.style || self.lone_number().is_none())
                    && !(row.repeats() && too_large(row, out) == Some(0))
            }
            _ => row.len() <= 2 * self.size() && (row.len() <= LARGEST + SLIP),
        }
    }

    /// Takes `row`. If it is a puzzle by itself, its title is `title`.
    pub(super) fn push(&mut self, row: Row, title: Option<Box<str>>, out: &mut Outbox) {
        if !self.takes(&row, out) {
            self.close(out);
        } else if self.is_full() && self.has_ruler() {
            self.rows.remove(0);
            self.gaps = self.gaps.iter().map(|gap| gap - 1).filter(|&gap| gap > 0).collect();
        } else if let Some(&gap) = self.gaps.last().filter(|_| self.is_full()) {
            let next = self.rows.split_off(gap);
            self.close(out);
            (self.rows, self.is_grid) = (next, true);
        }
        if !self.is_grid {
            match role(&row, out) {
                Role::Row => {
                    if self.rows.len() == row.len() {
                        self.close(out);
                    }
                    self.is_grid = true;
                }
                Role::Either if self.rows.len() < row.len() => {}
                Role::Alone | Role::Either => {
                    std::mem::take(self).rows.iter().for_each(|row| out.row(row, None));
                    return out.row(&row, title);
                }
            }
        }
        self.rows.push(row);
        if self.is_full() && self.has_even_bands() && !self.has_ruler() {
            self.close(out);
        }
    }

    /// Takes a blank line, a comment or a rule.
    pub(super) fn gap(&mut self, out: &mut Outbox) {
        if self.is_full() {
            self.close(out);
        } else if !self.is_empty() && self.gaps.last() != Some(&self.rows.len()) {
            self.gaps.push(self.rows.len());
        }
    }

    /// No more rows will join those that are held.
    pub(super) fn close(&mut self, out: &mut Outbox) {
        let number = self.lone_number().filter(|_| !out.in_batch);
        let Self { rows, is_grid, .. } = std::mem::take(self);
        match (&rows[..], number) {
            ([], _) => {}
            ([only], Some(number)) => out.text(Span::whole(only.line, &number)),
            ([only], _) if only.len() > LONGEST_LONE_ROW || !is_row_length(only) => {
                out.row(only, None);
            }
            _ if is_grid => out.grid(assemble::grid(&rows, &out.hints)),
            ([first, ..], _) if rows.len() == first.len() => {
                out.grid(assemble::refuse(first.line, Cause::GridOrLines { size: rows.len() }));
            }
            _ => rows.iter().for_each(|row| out.row(row, None)),
        }
    }

    /// The only row, if it may as well be a count or an id.
    fn lone_number(&self) -> Option<String> {
        let [only] = &self.rows[..] else { return None };
        let is_id = only.symbols().all(|s| matches!(s, Symbol::Number(_) | Symbol::Letter(_)));
        (is_id && only.style == Style::Characters && only.len() <= LONGEST_LONE_ROW)
            .then(|| only.tokens.iter().map(Token::text).collect())
    }

    fn size(&self) -> usize {
        assemble::width(&self.rows)
    }

    fn is_full(&self) -> bool {
        self.is_grid && self.rows.len() >= self.size().max(4)
    }

    /// Whether the first row numbers the columns: it counts up, and clashes with a row below.
    fn has_ruler(&self) -> bool {
        let Some((first, rest)) = self.rows.split_first() else { return false };
        let clashes = |row: &Row| row.symbols().zip(first.symbols()).any(|(a, b)| a == b);
        sheet::are_labels(first.tokens.iter()) && rest.iter().any(clashes)
    }

    fn has_even_bands(&self) -> bool {
        let band = self.gaps.first().copied().unwrap_or(self.rows.len());
        self.rows.len().is_multiple_of(band)
            && self.gaps.iter().copied().eq((band..self.rows.len()).step_by(band))
    }
}

fn role(row: &Row, out: &Outbox) -> Role {
    let hints = &out.hints;
    let could_be_row = row.len() <= LARGEST + SLIP && row.can_spell(row.len().saturating_sub(SLIP));
    if hints.wants_lines() || !could_be_row || (out.in_batch && !is_row_length(row)) {
        return Role::Alone;
    }
    let is_grid = row.is_framed || hints.format == Some(Format::Grid);
    match too_large(row, out).filter(|_| !is_grid) {
        None => Role::Row,
        Some(_) if hints.shape.is_some() || row.len() == out.line_length => Role::Alone,
        Some(0 | 1) if row.repeats() => Role::Alone,
        Some(0) => Role::Either,
        Some(_) => Role::Row,
    }
}

fn is_row_length(row: &Row) -> bool {
    Shape::for_size(row.len()).is_some() && row.can_spell(row.len())
}

/// If `row` has the length of a whole puzzle, how many of its digits are too large for that.
fn too_large(row: &Row, out: &Outbox) -> Option<usize> {
    let size = out.hints.line_shape(row)?.size();
    let is_large = |symbol: &Symbol| match *symbol {
        Symbol::Number(number) => usize::from(number) > size,
        symbol => matches!(symbol, Symbol::Letter(..24)),
    };
    Some(row.symbols().filter(is_large).count())
}
