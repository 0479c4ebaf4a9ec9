//! The `lanes` engine, for 9×9 Sudoku: sixteen boards at once, one in each lane of the vectors.
//!
//! A [`sweep`](sweep::sweep) deduces in all lanes with no branch. Then each lane that is stuck
//! guesses, and each that is solved or dead takes the next board from its own stack. The lanes hold
//! either many puzzles ([`batch`]) or many subtrees of one ([`Tree`]).
//!
//! A puzzle on its own has no subtrees at first. So it starts as a [`single`] board, which is
//! [`spread`] across the vectors.

pub(crate) mod batch;
mod board;
mod choice;
mod guess;
pub(crate) mod single;
mod spread;
mod stack;
mod steps;
mod sweep;
mod tree;

use fearless_simd::{Simd, prelude::*, u32x16};
use pavane_model::Grid;

pub(crate) use self::board::Board;
use self::board::{DOUBLINGS, WORDS};
use self::stack::Stacks;
use self::sweep::Swept;
pub(crate) use self::tree::Tree;
use crate::engines::simd::ones;

/// The number of lanes. It is the same for every instruction set, and so is the course of a search.
const LANES: usize = 16;

/// A set of lanes, a bit for each.
type LaneSet = u64;

const ALL_LANES: LaneSet = (1 << LANES) - 1;

/// One word of every lane's board.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Slice([u32; LANES]);

impl Slice {
    /// The lanes whose word is below `bound`.
    #[inline(always)]
    fn below<S: Simd>(&self, simd: S, bound: u32) -> LaneSet {
        u32x16::load_array_ref(simd, &self.0).simd_lt(bound).to_bitmask()
    }
}

/// Sixteen depth-first searches in step.
#[derive(Debug, Default)]
struct Lanes {
    boards: [Slice; WORDS],
    swept: Swept,
    /// For each lane, the other branches of its guesses.
    stacks: Stacks,
    busy: LaneSet,
    /// Whether solutions are only counted, so that their order is free and some need no visit.
    is_counting: bool,
    /// The lanes that have guessed for their board.
    guessing: LaneSet,
    /// Those that have met a dead end since their last solution. At first all count as such, since
    /// only a puzzle that is not easy gets a whole tree.
    unlucky: LaneSet,
    guesses: u64,
}

impl Lanes {
    fn new(listing: bool) -> Self {
        Self { is_counting: !listing, unlucky: ALL_LANES, ..Self::default() }
    }

    /// Sweeps, guesses where that gave nothing, and returns the lanes that hold a solution. They
    /// keep it until [`backtrack`](Self::backtrack).
    #[inline(always)]
    fn step<S: Simd>(&mut self, simd: S) -> LaneSet {
        sweep::sweep(simd, &mut self.boards, &mut self.swept);
        self.guess(simd);
        self.swept.solved & self.busy
    }

    /// Moves each finished lane to its next board, or leaves it idle.
    #[inline(always)]
    fn backtrack(&mut self) {
        for lane in ones((self.swept.solved | self.swept.dead) & self.busy) {
            match self.stacks.pop(lane) {
                Some(board) => board.write_to(&mut self.boards, lane),
                None => self.busy &= !(1 << lane),
            }
        }
    }

    #[inline(always)]
    fn idle(&self) -> LaneSet {
        ALL_LANES & !self.busy
    }

    /// Gives `lane` a subtree. Whether its guesses have been succeeding carries over, as the puzzle
    /// is the same.
    #[inline(always)]
    fn load(&mut self, lane: usize, board: &Board) {
        board.write_to(&mut self.boards, lane);
        self.busy |= 1 << lane;
        self.guessing &= !(1 << lane);
    }

    /// Gives `lane` a puzzle of its own, on which it starts lucky.
    #[inline(always)]
    fn load_puzzle(&mut self, lane: usize, board: &Board) {
        self.load(lane, board);
        self.unlucky &= !(1 << lane);
    }

    /// Drops the search in `lane`.
    #[inline(always)]
    fn abandon(&mut self, lane: usize) {
        self.stacks.clear(lane);
        self.busy &= !(1 << lane);
    }

    /// Empties `lane`, and returns the boards that it had left to search.
    fn evict(&mut self, lane: usize) -> Vec<Board> {
        self.stacks.push(&self.boards, lane);
        let rest = self.stacks.boards(lane).collect();
        self.abandon(lane);
        rest
    }

    /// How many solutions the one in `lane` stands for.
    #[inline(always)]
    fn weight(&self, lane: usize) -> u64 {
        1 << self.boards[DOUBLINGS].0[lane % LANES]
    }

    /// The solution in `lane`.
    #[inline(always)]
    fn solution<S: Simd>(&self, simd: S, lane: usize) -> Grid {
        Board::default().read_from(&self.boards, lane).to_grid(simd)
    }
}
