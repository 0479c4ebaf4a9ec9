//! A search for clues in progress: what it has found, and the nodes that are left.

mod merge;
mod stored;

use std::collections::BTreeMap;

use pavane_enumerate::Part;
use pavane_model::{Grid, Puzzle};

pub use self::merge::ClueMergeError;
use super::bands::Pass;
use super::hitting::{Node, Outcome};
use super::{Cells, CluesError, puzzle};

/// How far a search for clues has got. It prints as one line, and is parsed from that.
#[derive(Clone, Debug, PartialEq)]
pub struct ClueSearch {
    grid: Grid,
    at_most: u32,
    part: Part,
    /// A hash of how the search was cut into parts. A whole search has none, nor has version 1.
    split: Option<String>,
    /// The last are next. Either all have a pass, or none has.
    pending: Vec<Task>,
    /// For each pending task, its estimated share of the search, out of [`WHOLE`].
    shares: Vec<u64>,
    counts: BTreeMap<u32, u64>,
    /// The givens of the puzzles found, if they are kept.
    found: Option<Vec<Cells>>,
}

const WHOLE: u64 = 1 << 52;

/// A node that is still to be searched. In a search by bands, it belongs to a pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Task {
    pub(super) node: Node,
    pub(super) pass: Option<Pass>,
}

impl ClueSearch {
    pub(super) fn new(
        grid: &Grid,
        at_most: u32,
        part: Part,
        split: Option<String>,
        pending: Vec<Task>,
    ) -> Self {
        // Each further given in the upper bands makes a pass about four times as long.
        let weight = |task: &Task| task.pass.map_or(1, |it| 4_u64.pow(it.upper_givens(at_most)));
        let unit = WHOLE as f64 / pending.iter().map(|task| weight(task) as f64).sum::<f64>();
        let shares = pending.iter().map(|task| (unit * weight(task) as f64) as u64).collect();
        Self {
            grid: grid.clone(),
            at_most,
            part,
            split,
            pending,
            shares,
            counts: BTreeMap::new(),
            found: None,
        }
    }

    /// Keeps the [`puzzles`](Self::puzzles) found, and not just their counts. Call it before the
    /// search is first run.
    #[must_use]
    pub fn keeping_puzzles(self) -> Self {
        Self { found: Some(self.found.unwrap_or_default()), ..self }
    }

    /// Returns `saved`, if it is a search of the same grid, number of givens and part as this one.
    pub fn resume(self, saved: Self) -> Result<Self, CluesError> {
        let is_same =
            (&self.grid, self.at_most, self.part) == (&saved.grid, saved.at_most, saved.part);
        if is_same { Ok(saved) } else { Err(CluesError::OtherSearch) }
    }

    /// Whether every puzzle has been found.
    pub fn is_finished(&self) -> bool {
        self.pending.is_empty()
    }

    /// Roughly how much of it is done, from 0 to 1.
    pub fn share_done(&self) -> f64 {
        (1.0 - self.shares.iter().map(|&it| it as f64).sum::<f64>() / WHOLE as f64).max(0.0)
    }

    /// Each number of givens that a puzzle found so far has, ascending, with how many have it.
    pub fn counts(&self) -> impl Iterator<Item = (u32, u64)> {
        self.counts.iter().map(|(&givens, &count)| (givens, count))
    }

    /// The puzzles found so far, if it is [keeping](Self::keeping_puzzles) them.
    pub fn puzzles(&self) -> impl Iterator<Item = Puzzle> {
        self.found.iter().flatten().map(|&given| puzzle(&self.grid, given))
    }

    pub(super) fn grid(&self) -> &Grid {
        &self.grid
    }

    pub(super) fn at_most(&self) -> u32 {
        self.at_most
    }

    pub(super) fn is_by_bands(&self) -> bool {
        self.pending.first().is_some_and(|task| task.pass.is_some())
    }

    pub(super) fn next_tasks(&self, most: usize) -> &[Task] {
        &self.pending[self.pending.len().saturating_sub(most)..]
    }

    /// Replaces the next tasks with their outcomes, and returns the givens of the new puzzles.
    pub(super) fn record(&mut self, outcomes: Vec<Outcome>) -> Vec<Cells> {
        let rest = self.pending.len() - outcomes.len();
        let done = self.pending.split_off(rest).into_iter().zip(self.shares.split_off(rest));
        let mut new = Vec::new();
        for (Outcome { children, found, .. }, (task, share)) in outcomes.into_iter().zip(done) {
            self.shares.extend(children.iter().map(|_| share / children.len() as u64));
            self.pending.extend(children.into_iter().map(|node| Task { node, ..task }));
            new.extend(found);
        }
        new.iter().for_each(|given| *self.counts.entry(given.count_ones()).or_default() += 1);
        self.found.iter_mut().for_each(|found| found.extend(&new));
        new
    }
}
