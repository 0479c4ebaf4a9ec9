//! One puzzle in all the lanes, a subtree in each.

use fearless_simd::{Level, Simd, dispatch};
use pavane_model::{Grid, Puzzle};

use super::{Board, LANES, Lanes};
use crate::engines::simd::ones;
use crate::engines::walk::{AnyWalk, Engines, Progress, Quota, SliceResult, Unfinished, Walk};

/// The work of one step of all the lanes.
const STEP_WORK: u64 = 48;

/// A search of some boards of one puzzle.
pub(crate) struct Tree {
    level: Level,
    listing: bool,
    lanes: Lanes,
    /// Boards that no lane has yet.
    waiting: Vec<Board>,
}

impl Tree {
    pub(crate) fn new(puzzle: &Puzzle, listing: bool, level: Level) -> Self {
        Self::of_boards(vec![dispatch!(level, simd => Board::of(simd, puzzle))], listing, level)
    }

    pub(crate) fn of_boards(waiting: Vec<Board>, listing: bool, level: Level) -> Self {
        Self { level, listing, lanes: Lanes::new(listing), waiting }
    }

    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, quota: Quota, result: &mut SliceResult<Grid>) -> Progress {
        while !result.meets(quota) {
            for lane in ones(self.lanes.idle()) {
                let Some(board) = self.waiting.pop().or_else(|| self.steal()) else { break };
                self.lanes.load(lane, &board);
            }
            if self.lanes.busy == 0 {
                return Progress::Done;
            }
            for lane in ones(self.lanes.step(simd)) {
                result.found += self.lanes.weight(lane);
                if self.listing {
                    result.solutions.push(self.lanes.solution(simd, lane));
                }
            }
            self.lanes.backtrack();
            result.work += STEP_WORK;
        }
        Progress::Paused
    }

    /// Takes the oldest board of the tallest stack, which likely has the largest subtree.
    #[inline(always)]
    fn steal(&mut self) -> Option<Board> {
        self.lanes.stacks.steal(self.lanes.stacks.tallest())
    }
}

impl Walk<Grid> for Tree {
    fn advance(&mut self, quota: Quota, result: &mut SliceResult<Grid>) -> Progress {
        let progress = dispatch!(self.level, simd => self.run(simd, quota, result));
        result.nodes += std::mem::take(&mut self.lanes.guesses);
        result.engines.add(Engines::LANES);
        progress
    }

    fn split(&mut self) -> Option<AnyWalk<Grid>> {
        let mut given: Vec<_> = self.waiting.drain(..self.waiting.len() / 2).collect();
        given.extend((0..LANES).filter_map(|lane| self.lanes.stacks.steal(lane)));
        (!given.is_empty()).then(|| Box::new(Self::of_boards(given, self.listing, self.level)) as _)
    }

    fn unfinished(&self) -> Vec<Unfinished> {
        let Lanes { boards, stacks, busy, .. } = &self.lanes;
        let in_lanes = ones(*busy).map(|lane| *Board::default().read_from(boards, lane));
        let stacked = (0..LANES).flat_map(|lane| stacks.boards(lane));
        self.waiting
            .iter()
            .copied()
            .chain(stacked)
            .chain(in_lanes)
            .map(Board::to_unfinished)
            .collect()
    }
}
