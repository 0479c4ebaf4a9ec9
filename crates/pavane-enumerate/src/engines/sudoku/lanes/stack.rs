//! The boards that the lanes have yet to search.

use super::board::{Board, WORDS};
use super::{LANES, Slice};

/// The levels that there is room for at first. Few searches stack more boards.
const USUAL_LEVELS: usize = 12;

/// A stack for each lane, all in one allocation. Old slots are kept, so that a board is copied
/// straight into place.
#[derive(Debug)]
pub(super) struct Stacks {
    /// Level `n` has board `n` of each stack.
    levels: Vec<[Board; LANES]>,
    heights: [u8; LANES],
}

impl Default for Stacks {
    fn default() -> Self {
        Self { levels: Vec::with_capacity(USUAL_LEVELS), heights: [0; LANES] }
    }
}

impl Stacks {
    /// Pushes a copy of the board in `lane`. Each push fills a cell, so no height is over 82.
    #[inline(always)]
    pub(super) fn push(&mut self, boards: &[Slice; WORDS], lane: usize) -> &mut Board {
        if self.height(lane) == self.levels.len() {
            self.add_level();
        }
        self.heights[lane % LANES] += 1;
        self.top(lane).read_from(boards, lane)
    }

    #[cold]
    fn add_level(&mut self) {
        self.levels.push(Default::default());
    }

    /// The board that was pushed last.
    #[inline(always)]
    pub(super) fn top(&mut self, lane: usize) -> &mut Board {
        let level = self.height(lane) - 1;
        &mut self.levels[level][lane % LANES]
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, lane: usize) -> Option<&Board> {
        self.heights[lane % LANES] = self.heights[lane % LANES].checked_sub(1)?;
        Some(&self.levels[self.height(lane)][lane % LANES])
    }

    #[inline(always)]
    pub(super) fn drop_if(&mut self, lane: usize, condition: bool) {
        self.heights[lane % LANES] -= u8::from(condition);
    }

    #[inline(always)]
    pub(super) fn clear(&mut self, lane: usize) {
        self.heights[lane % LANES] = 0;
    }

    /// The boards of `lane`, the oldest first.
    pub(super) fn boards(&self, lane: usize) -> impl Iterator<Item = Board> {
        self.levels[..self.height(lane)].iter().map(move |level| level[lane])
    }

    /// The last of the lanes with the most boards.
    #[inline(always)]
    pub(super) fn tallest(&self) -> usize {
        (0..LANES).fold(0, |most, lane| most.max(self.height(lane) * LANES + lane)) % LANES
    }

    /// Takes the oldest board of `lane`, which is nearest the root.
    #[inline(always)]
    pub(super) fn steal(&mut self, lane: usize) -> Option<Board> {
        let oldest = self.boards(lane).next()?;
        for level in 1..self.height(lane) {
            self.levels[level - 1][lane] = self.levels[level][lane];
        }
        self.heights[lane] -= 1;
        Some(oldest)
    }

    #[inline(always)]
    fn height(&self, lane: usize) -> usize {
        self.heights[lane % LANES].into()
    }
}
