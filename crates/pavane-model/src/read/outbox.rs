//! Collects the finished puzzles, and decides what the text before each of them was.
//!
//! Text before a grid is its title. Before a one-line puzzle it may be a damaged puzzle, and to
//! drop that would put every later answer on the wrong line. So there it is an error, unless it is
//! plainly a label, a header, or a count that turns out to be right.

use std::collections::VecDeque;

use super::fields::Fields;
use super::hints::Hints;
use super::row::Row;
use super::token::Span;
use super::{Cause, Format, Outcome, ReadError, assemble, words};

/// The most lines of text before a grid.
const LONGEST_HEADING: usize = 64;

/// A line of text that waits for what follows it.
#[derive(Debug)]
struct Heading {
    title: Option<Box<str>>,
    /// What to report if it is no title.
    error: ReadError,
    is_label: bool,
    fields: usize,
}

#[derive(Debug, Default)]
pub(super) struct Outbox {
    pub(super) hints: Hints,
    /// The lines before this one were one-line puzzles.
    pub(super) in_batch: bool,
    /// The cells of the last good puzzle in the batch, if it was nothing but cells.
    pub(super) line_length: usize,
    /// The number of puzzles that the first line promises.
    pub(super) promised: Option<u64>,
    has_given: bool,
    headings: Vec<Heading>,
    done: VecDeque<Outcome>,
}

impl Outbox {
    #[inline]
    pub(super) fn pop(&mut self) -> Option<Outcome> {
        self.done.pop_front()
    }

    #[inline]
    pub(super) fn has_records(&self) -> bool {
        !self.done.is_empty()
    }

    pub(super) fn has_headings(&self) -> bool {
        !self.headings.is_empty()
    }

    pub(super) fn last_title(&self) -> Option<&str> {
        self.headings.last()?.title.as_deref()
    }

    pub(super) fn end_batch(&mut self) {
        (self.in_batch, self.line_length) = (false, 0);
    }

    /// Takes a line of text. Amid one-line puzzles it is reported at once, as a pipe may wait.
    pub(super) fn text(&mut self, line: Span) {
        let is_label = words::is_label(line.text.trim());
        let error = line.trim().error(|text| Cause::NotAPuzzle { text });
        if self.in_batch && !is_label {
            return self.line(Err(error));
        }
        if self.headings.len() == LONGEST_HEADING {
            self.reject_headings();
        }
        let fields = Fields::of(line);
        let filled = fields.values().filter(|value| !value.text.is_empty()).count();
        let only = fields.values().position(|value| filled == 1 && !value.text.is_empty());
        let title = only.map_or_else(|| words::title(line.text), |index| fields.title(index));
        self.headings.push(Heading { title, error, is_label, fields: fields.len() });
    }

    /// The text so far was a table's header, and what stood above it.
    pub(super) fn drop_headings(&mut self) {
        self.headings.clear();
    }

    /// Drops the first text of the input if it has the columns of `line`, the first puzzle.
    pub(super) fn drop_header_of(&mut self, line: Span) {
        if let Some(last) = self.headings.last().filter(|_| !self.has_given)
            && last.fields > 1
            && last.fields == Fields::of(line).len()
        {
            self.drop_headings();
        }
    }

    /// No grid follows the text so far.
    pub(super) fn reject_headings(&mut self) {
        self.has_given |= self.has_headings();
        self.done.extend(self.headings.drain(..).map(|heading| Err(heading.error)));
    }

    /// Gives a puzzle that took several lines.
    pub(super) fn grid(&mut self, outcome: Outcome) {
        let title = self.headings.drain(..).next_back().and_then(|heading| heading.title);
        self.end_batch();
        self.give(outcome, title);
    }

    /// Gives a puzzle that took one line.
    pub(super) fn line(&mut self, outcome: Outcome) {
        let title = self.headings.pop_if(|heading| heading.is_label).and_then(|label| label.title);
        if let Some(count) = self.last_title().and_then(|title| title.parse().ok())
            && !self.has_given
            && self.headings.len() == 1
        {
            self.promised = Some(count);
            self.drop_headings();
        }
        self.reject_headings();
        self.in_batch = true;
        self.give(outcome, title);
    }

    /// Gives the puzzle that `row` is by itself.
    pub(super) fn row(&mut self, row: &Row, title: Option<Box<str>>) {
        let outcome = assemble::line(row, &self.hints).and_then(|mut record| {
            if self.hints.format == Some(Format::Grid) {
                return assemble::refuse(row.line, Cause::NotARow);
            }
            (self.line_length, record.title) = (row.len(), title);
            Ok(record)
        });
        self.line(outcome);
    }

    fn give(&mut self, outcome: Outcome, title: Option<Box<str>>) {
        self.has_given = true;
        self.done.push_back(outcome.map(|mut record| {
            record.title = record.title.or(title);
            record
        }));
    }
}
