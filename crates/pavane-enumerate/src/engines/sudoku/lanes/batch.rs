//! Many puzzles in the lanes, one in each. Most are settled at once; the rest are set aside.

use std::collections::BTreeMap;

use fearless_simd::{Level, Simd, dispatch};
use pavane_model::{Grid, Puzzle};

use super::{Board, LANES, Lanes};
use crate::engines::simd::ones;

/// The steps after which a puzzle leaves its lane, to have all lanes and threads to itself. That is
/// about a millisecond, and more than nearly any puzzle with one solution takes.
const MOST_STEPS: u64 = 4096;
/// One with so many solutions leaves at once, if it would keep so few lanes busy. Only the last
/// puzzles of a batch can do that.
const MANY_SOLUTIONS: u64 = 8;
const FEW_LANES: u32 = 2;
/// How often, in steps, lanes are checked against those.
const ROUND: u64 = 32;

/// What became of a puzzle in its lane.
#[derive(Debug)]
pub(crate) struct Attempt {
    pub(crate) found: u64,
    /// When listing, the solutions found.
    pub(crate) solutions: Vec<Grid>,
    /// The boards still to be searched.
    pub(crate) rest: Vec<Board>,
}

/// What became of many. They are kept by field, so that a plain count takes one word.
#[derive(Debug, Default)]
pub(crate) struct Attempts {
    found: Vec<u64>,
    /// Empty unless listing.
    solutions: Vec<Vec<Grid>>,
    /// By the index of their puzzle.
    rests: BTreeMap<usize, Vec<Board>>,
    /// How many have been handed out.
    taken: usize,
}

impl Attempts {
    /// Whether the next puzzle was settled, if there is one.
    #[inline]
    pub(crate) fn is_next_settled(&self) -> Option<bool> {
        (self.taken < self.found.len()).then(|| !self.rests.contains_key(&self.taken))
    }

    /// Hands out the next puzzle's count, if that is all there is to hand out.
    #[inline]
    pub(crate) fn next_plain_count(&mut self) -> Option<u64> {
        let is_plain = self.solutions.is_empty() && self.rests.is_empty();
        let found = *self.found.get(self.taken).filter(|_| is_plain)?;
        self.taken += 1;
        Some(found)
    }

    /// The solutions of all the puzzles that were settled.
    pub(crate) fn settled_total(&self) -> u64 {
        let unsettled: u64 = self.rests.keys().map(|&index| self.found[index]).sum();
        self.found.iter().sum::<u64>() - unsettled
    }

    pub(crate) fn followed_by(mut self, later: Self) -> Self {
        let first = self.found.len();
        self.rests.extend(later.rests.into_iter().map(|(index, rest)| (first + index, rest)));
        self.found.extend(later.found);
        self.solutions.extend(later.solutions);
        self
    }
}

impl Iterator for Attempts {
    type Item = Attempt;

    #[inline]
    fn next(&mut self) -> Option<Attempt> {
        let (index, is_settled) = (self.taken, self.is_next_settled()?);
        self.taken += 1;
        Some(Attempt {
            found: self.found[index],
            solutions: self.solutions.get_mut(index).map(std::mem::take).unwrap_or_default(),
            rest: if is_settled { Vec::new() } else { self.rests.remove(&index)? },
        })
    }
}

/// The settings of a batch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Batch {
    pub(crate) level: Level,
    /// At least 1.
    pub(crate) limit: u64,
    pub(crate) listing: bool,
}

impl Batch {
    /// Tries each classic puzzle, and leaves the others blank. Also returns the number of guesses.
    pub(crate) fn attempt(self, puzzles: &[Puzzle]) -> (Attempts, u64) {
        let mut attempts = Attempts {
            found: vec![0; puzzles.len()],
            solutions: vec![Vec::new(); if self.listing { puzzles.len() } else { 0 }],
            ..Attempts::default()
        };
        let guesses = dispatch!(self.level, simd => self.run(simd, puzzles, &mut attempts));
        (attempts, guesses)
    }

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, puzzles: &[Puzzle], attempts: &mut Attempts) -> u64 {
        let mut queue = puzzles.iter().enumerate().filter(|(_, it)| it.is_classic());
        let mut lanes = Lanes::new(self.listing);
        let (mut puzzle_in, mut loaded_at) = ([0; LANES], [0; LANES]);
        for step in 1.. {
            for (lane, (index, puzzle)) in ones(lanes.idle()).zip(&mut queue) {
                lanes.load_puzzle(lane, &Board::of(simd, puzzle));
                (puzzle_in[lane], loaded_at[lane]) = (index, step);
            }
            if lanes.busy == 0 {
                break;
            }
            for lane in ones(lanes.step(simd)) {
                let found = &mut attempts.found[puzzle_in[lane]];
                *found = self.limit.min(*found + lanes.weight(lane));
                if let Some(solutions) = attempts.solutions.get_mut(puzzle_in[lane]) {
                    solutions.reserve_exact(usize::from(*found == 1));
                    solutions.push(lanes.solution(simd, lane));
                }
                if *found == self.limit {
                    lanes.abandon(lane);
                }
            }
            lanes.backtrack();
            if step % ROUND == 0 {
                let is_wasteful =
                    lanes.busy.count_ones() <= FEW_LANES && self.limit > MANY_SOLUTIONS;
                let must_leave = |&lane: &usize| {
                    step - loaded_at[lane] >= MOST_STEPS
                        || is_wasteful && attempts.found[puzzle_in[lane]] >= MANY_SOLUTIONS
                };
                for lane in ones(lanes.busy).filter(must_leave) {
                    attempts.rests.insert(puzzle_in[lane], lanes.evict(lane));
                }
            }
        }
        lanes.guesses
    }
}
