//! The `lanes` engine, for 9×9 Sudoku: sixteen boards at once, one in each lane of the vectors.
//!
//! A [`sweep`](sweep::sweep) deduces in all lanes with no branch. Then each lane that is stuck
//! guesses, and each that is solved or dead takes the next board from its own stack. The lanes hold
//! either many puzzles ([`batch`]) or many subtrees of one ([`Tree`]).

pub(crate) mod batch;
mod board;
mod guess;
mod stack;
mod sweep;
mod tree;

use fearless_simd::Simd;
use pavane_model::{Grid, Puzzle, Shape};

pub(crate) use self::board::Board;
use self::board::WORDS;
use self::stack::Stack;
pub(crate) use self::tree::Tree;
use crate::simd::ones;

/// The number of lanes. It is the same for every instruction set, and so is the course of a search.
const LANES: usize = 16;

/// A set of lanes, a bit for each.
type LaneSet = u64;

const ALL_LANES: LaneSet = (1 << LANES) - 1;

/// Whether `puzzle` is classic Sudoku, with or without pencilmarks.
#[inline]
pub(crate) fn takes(puzzle: &Puzzle) -> bool {
    puzzle.shape() == Shape::CLASSIC && !puzzle.is_variant()
}

/// One word of every lane's board.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Slice([u32; LANES]);

/// Sixteen depth-first searches in step.
#[derive(Debug, Default)]
struct Lanes {
    boards: [Slice; WORDS],
    /// The cells that the last sweep left with two candidates.
    pairs: [Slice; 3],
    /// For each lane, the other branches of its guesses.
    stacks: [Stack; LANES],
    busy: LaneSet,
    /// The lanes that the last sweep left solved or dead.
    finished: LaneSet,
    guesses: u64,
}

impl Lanes {
    /// Sweeps, guesses where that gave nothing, and returns the lanes that hold a solution. They
    /// keep it until [`backtrack`](Self::backtrack).
    #[inline(always)]
    fn step<S: Simd>(&mut self, simd: S) -> LaneSet {
        let swept = sweep::sweep(simd, &mut self.boards, &mut self.pairs);
        for lane in ones(swept.stuck & self.busy) {
            self.guess(simd, lane, [0, 1, 2].map(|word| self.pairs[word].0[lane % LANES]));
        }
        self.finished = (swept.solved | swept.dead) & self.busy;
        swept.solved & self.busy
    }

    /// Moves each finished lane to its next board, or leaves it idle.
    #[inline(always)]
    fn backtrack(&mut self) {
        for lane in ones(self.finished & self.busy) {
            match self.stacks[lane % LANES].pop() {
                Some(board) => board.write_to(&mut self.boards, lane),
                None => self.busy &= !(1 << lane),
            }
        }
    }

    #[inline(always)]
    fn idle(&self) -> LaneSet {
        ALL_LANES & !self.busy
    }

    #[inline(always)]
    fn load(&mut self, lane: usize, board: &Board) {
        board.write_to(&mut self.boards, lane);
        self.busy |= 1 << lane;
    }

    /// Drops the search in `lane`.
    #[inline(always)]
    fn abandon(&mut self, lane: usize) {
        self.stacks[lane].clear();
        self.busy &= !(1 << lane);
    }

    /// Empties `lane`, and returns the boards that it had left to search.
    fn evict(&mut self, lane: usize) -> Vec<Board> {
        self.stacks[lane].push(&self.boards, lane);
        let rest = self.stacks[lane].clear().to_vec();
        self.abandon(lane);
        rest
    }

    /// The solution in `lane`.
    #[inline(always)]
    fn solution<S: Simd>(&self, simd: S, lane: usize) -> Grid {
        Board::default().read_from(&self.boards, lane).to_grid(simd)
    }
}
