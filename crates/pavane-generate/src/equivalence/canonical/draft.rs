//! Transformations in the making, and the contest among them.

use std::{array, mem};

use super::LARGEST;
use super::view::{Set, View};
use crate::Transformation;

/// A row of labels, four bits to a cell. The first cell is highest, so rows compare as numbers do:
///
/// ```text
/// ..1.2..31  is  0x0_0102_0031
/// ```
///
/// A shorter row, or one that is only begun, ends in zeros.
pub(super) type Line = u64;

/// The line that has only `label`, at `place`.
pub(super) fn cell(place: usize, label: u8) -> Line {
    Line::from(label) << (4 * (LARGEST - 1 - place))
}

/// As much of a transformation as the first few rows of its result depend on.
#[derive(Clone, Copy)]
pub(super) struct Draft {
    pub(super) transposes: bool,
    /// The rows taken so far, in order.
    rows: [u8; LARGEST],
    depth: u8,
    /// The rows not taken yet.
    rows_left: Set,
    /// The column at each place.
    pub(super) cols: [u8; LARGEST],
    /// The columns that are blank so far. They lead their stacks, and can still trade places, as
    /// can the stacks that have no others.
    pub(super) loose: Set,
    /// For each digit its label, or 0 until it has appeared. That of a blank stays 0.
    labels: [u8; LARGEST + 1],
    /// How many digits have a label.
    pub(super) labelled: u8,
}

impl Draft {
    /// The draft with no rows.
    pub(super) fn new(view: &View) -> Self {
        Self {
            transposes: view.is_transposed,
            rows: [0; LARGEST],
            depth: 0,
            rows_left: view.lines(),
            cols: array::from_fn(|place| place as u8),
            loose: view.lines(),
            labels: [0; LARGEST + 1],
            labelled: 0,
        }
    }

    /// How many rows it has taken.
    pub(super) fn depth(&self) -> usize {
        self.depth.into()
    }

    /// The rows that may come next: the rest of a band that is begun, or else any.
    pub(super) fn next_rows(&self, view: &View) -> Set {
        let last = self.rows[..self.depth()].last();
        let band = last.map_or(0, |&row| view.rows.group[usize::from(row)]) & self.rows_left;
        if band == 0 { self.rows_left } else { band }
    }

    /// Takes `row` next, once the columns that it fills are in place.
    pub(super) fn take(&mut self, row: usize, view: &View) {
        self.rows[self.depth()] = row as u8;
        self.depth += 1;
        self.rows_left &= !(1 << row);
        self.loose &= !view.rows.filled[row];
    }

    /// The label of `digit`, which is the next free one if it has none.
    pub(super) fn label(&mut self, digit: u8) -> u8 {
        let label = &mut self.labels[usize::from(digit)];
        let is_new = u8::from((*label == 0) & (digit != 0));
        self.labelled += is_new;
        *label += is_new * self.labelled;
        *label
    }

    /// Turns the identity into the transformation of a complete draft.
    pub(super) fn finish(mut self, mut transformation: Transformation) -> Transformation {
        let size = self.depth();
        transformation.transposes = self.transposes;
        transformation.rows[..size].copy_from_slice(&self.rows[..size]);
        transformation.cols[..size].copy_from_slice(&self.cols[..size]);
        for (digit, label) in (1..).zip(&mut transformation.labels[..size]) {
            *label = self.label(digit) - 1;
        }
        transformation
    }
}

/// The drafts of one depth whose last row is the least so far.
pub(super) struct Front {
    least: Line,
    drafts: Vec<Draft>,
}

impl Front {
    pub(super) fn new() -> Self {
        Self { least: Line::MAX, drafts: Vec::with_capacity(32) }
    }

    /// Whether a row that is, or begins as, `line` has a chance.
    pub(super) fn admits(&self, line: Line) -> bool {
        line <= self.least
    }

    /// Adds a draft whose last row is `line`, which it admits.
    pub(super) fn push(&mut self, line: Line, draft: Draft) {
        if line < self.least {
            self.least = line;
            self.drafts.clear();
        }
        self.drafts.push(draft);
    }

    /// Puts its drafts in place of `drafts`, and starts afresh.
    pub(super) fn hand_over(&mut self, drafts: &mut Vec<Draft>) {
        mem::swap(&mut self.drafts, drafts);
        self.drafts.clear();
        self.least = Line::MAX;
    }
}
