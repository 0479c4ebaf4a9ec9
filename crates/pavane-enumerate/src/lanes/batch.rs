//! Many puzzles in the lanes, one in each. Most are settled at once; the rest are set aside.

use fearless_simd::{Level, Simd, dispatch};
use pavane_model::{Grid, Puzzle};

use super::{Board, LANES, Lanes};
use crate::simd::ones;

/// The steps after which a puzzle leaves its lane, to have all lanes and threads to itself. That is
/// about a millisecond, and more than nearly any puzzle with one solution takes.
const PATIENCE: u64 = 4096;
/// How often, in steps, lanes are checked against that.
const ROUND: u64 = 256;

/// What became of a puzzle in its lane.
#[derive(Debug, Default)]
pub(crate) struct Attempt {
    pub(crate) found: u64,
    /// When listing, the solutions found.
    pub(crate) solutions: Vec<Grid>,
    /// The boards still to be searched.
    pub(crate) rest: Vec<Board>,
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
    pub(crate) fn attempt(self, puzzles: &[Puzzle]) -> (Vec<Attempt>, u64) {
        let mut attempts = Vec::new();
        attempts.resize_with(puzzles.len(), Attempt::default);
        let guesses = dispatch!(self.level, simd => self.run(simd, puzzles, &mut attempts));
        (attempts, guesses)
    }

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, puzzles: &[Puzzle], attempts: &mut [Attempt]) -> u64 {
        let mut queue = puzzles.iter().enumerate().filter(|(_, it)| super::takes(it));
        let mut lanes = Lanes::new(self.listing);
        let (mut tenants, mut arrivals) = ([0; LANES], [0; LANES]);
        for step in 1.. {
            for (lane, (index, puzzle)) in ones(lanes.idle()).zip(&mut queue) {
                lanes.load(lane, &Board::of(simd, puzzle));
                (tenants[lane], arrivals[lane]) = (index, step);
            }
            if lanes.busy == 0 {
                break;
            }
            for lane in ones(lanes.step(simd)) {
                let attempt = &mut attempts[tenants[lane]];
                attempt.found = self.limit.min(attempt.found + lanes.weight(lane));
                if self.listing {
                    attempt.solutions.reserve_exact(usize::from(attempt.found == 1));
                    attempt.solutions.push(lanes.solution(simd, lane));
                }
                if attempt.found == self.limit {
                    lanes.abandon(lane);
                }
            }
            lanes.backtrack();
            if step % ROUND == 0 {
                for lane in ones(lanes.busy).filter(|&lane| step - arrivals[lane] >= PATIENCE) {
                    attempts[tenants[lane]].rest = lanes.evict(lane);
                }
            }
        }
        lanes.guesses
    }
}
