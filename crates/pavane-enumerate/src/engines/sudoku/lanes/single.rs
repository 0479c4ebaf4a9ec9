//! The start of the search of one puzzle, a board at a time and with nothing allocated.
//!
//! Most puzzles never have enough subtrees to fill the lanes, and end here. The others leave their
//! boards to a [`Tree`](super::Tree).

use fearless_simd::{Level, Simd, dispatch};
use pavane_model::{Grid, Puzzle};

use super::Board;
use super::spread::{Deduced, deduce};

/// A guess with fewer cells filled is *early*: its subtrees are likely to be large.
const EARLY: u32 = 30;
/// After so many early guesses, the lanes are the faster way on.
const MOST_EARLY_GUESSES: u32 = 2;
/// The most guesses of any kind before the lanes go on. Few puzzles need so many for two solutions.
const MOST_GUESSES: usize = 15;

/// A depth-first search that stops once the lanes would have enough to do.
#[derive(Debug, Default)]
pub(crate) struct Single {
    pub(crate) found: u64,
    /// When listing, the solutions found.
    pub(crate) solutions: [Option<Grid>; 2],
    pub(crate) guesses: u64,
    stack: [Board; MOST_GUESSES + 1],
    len: usize,
}

impl Single {
    /// Searches a classic puzzle for `limit` solutions: at least 1, and when listing at most 2.
    pub(crate) fn search(&mut self, puzzle: &Puzzle, limit: u64, listing: bool, level: Level) {
        dispatch!(level, simd => self.run(simd, puzzle, limit, listing));
    }

    /// The boards still to be searched, from the root down. There are none if the puzzle is settled.
    pub(crate) fn rest(&self) -> &[Board] {
        &self.stack[..self.len]
    }

    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, puzzle: &Puzzle, limit: u64, listing: bool) {
        (self.stack[0], self.len) = (Board::of(simd, puzzle), 1);
        let mut early = 0;
        while self.len > 0 && early < MOST_EARLY_GUESSES && self.guesses < MOST_GUESSES as u64 {
            let board = &mut self.stack[self.len - 1];
            match deduce(simd, board) {
                Deduced::Dead => self.len -= 1,
                Deduced::Solved => {
                    if listing {
                        self.solutions[self.found as usize] = Some(board.to_grid(simd));
                    }
                    self.found += 1;
                    self.len = if self.found == limit { 0 } else { self.len - 1 };
                }
                Deduced::Stuck => {
                    early += u32::from(board.filled() < EARLY);
                    self.stack[self.len] = board.guess(simd);
                    self.len += 1;
                    self.guesses += 1;
                }
            }
        }
    }
}
