//! Where to guess, and the guess itself.
//!
//! The best cell has two candidates, and many peers that share them: whichever digit it takes, much
//! follows. That halves the tree of a hard puzzle, against taking the first cell with two.

use fearless_simd::{Simd, prelude::*, u32x8};

use super::board::{BAND, Board, SINGLES, slot};
use super::{LANES, Lanes};

/// The filled cells from which a subtree is too small to repay comparing cells at all.
const NEAR_THE_END: u32 = 40;
/// The most cells compared. More would save few guesses.
const SHORTLIST: usize = 8;

/// A set of cells in one number: its three words, 32 bits apart.
type CellSet = u128;

/// The peers of each member of a [`CellSet`]. Each word is there twice, once for each candidate.
const PEERS: [[u64; 3]; 96] = {
    let mut peers = [[0; 3]; 96];
    let mut pair = 0;
    while pair < 81 * 81 {
        let (row, col, other_row, other_col) = (pair / 729, pair / 81 % 9, pair / 9 % 9, pair % 9);
        let same_box = row / 3 == other_row / 3 && col / 3 == other_col / 3;
        if row == other_row || col == other_col || same_box {
            let cell = row % 3 * 32 + row / 3 * BAND as usize + col;
            peers[cell][other_row % 3] |= twice(1 << (other_row / 3 * BAND as usize + other_col));
        }
        pair += 1;
    }
    peers
};

const fn twice(word: u32) -> u64 {
    word as u64 * (1 << 32 | 1)
}

impl Lanes {
    /// Gives a cell of `lane` its least candidate, and stacks the board where it has another.
    /// `pairs` are the cells with two candidates.
    #[inline(always)]
    pub(super) fn guess<S: Simd>(&mut self, simd: S, lane: usize, pairs: [u32; 3]) {
        let lane = lane % LANES;
        let other = self.stacks[lane].push(&self.boards, lane);
        let cell = other.best_pair(simd, pairs).unwrap_or_else(|| other.least_open());
        let (word, bit) = ((cell / 32).min(2), 1 << (cell % 32));

        let digits = other.candidates(simd, cell);
        let mut rest = digits & (digits - 1);
        other.0[slot(digits.trailing_zeros() as usize, word)] &= !bit;
        other.0[slot(SINGLES, word)] |= if rest & (rest - 1) == 0 { bit } else { 0 };
        self.boards[slot(SINGLES, word)].0[lane] |= bit;
        while rest != 0 {
            self.boards[slot(rest.trailing_zeros() as usize, word)].0[lane] &= !bit;
            rest &= rest - 1;
        }
        self.guesses += 1;
    }
}

impl Board {
    /// The best of `pairs`. A peer scores 1 for each digit it shares, or 3 if it is a pair too.
    #[inline(always)]
    fn best_pair<S: Simd>(&self, simd: S, pairs: [u32; 3]) -> Option<usize> {
        let mut rest = cell_set(pairs);
        let filled = cell_set([0, 1, 2].map(|word| self.0[slot(SINGLES, word)])).count_ones();
        if rest == 0 || filled >= NEAR_THE_END {
            return (rest != 0).then_some(rest.trailing_zeros() as usize);
        }
        let mut best = 0;
        for _ in 0..(rest.count_ones() as usize).min(SHORTLIST) {
            let cell = (rest.trailing_zeros() as usize).min(95);
            rest &= rest - 1;
            let digits = self.candidates(simd, cell);
            let (low, high) = (digits.trailing_zeros().min(8), (digits | 1).ilog2().min(8));
            let mut score = 0;
            for (word, peers) in PEERS[cell].into_iter().enumerate() {
                let places = |digit| u64::from(self.0[slot(digit as usize, word)]);
                let sharing = (places(low) | places(high) << 32) & peers;
                score += sharing.count_ones() + 2 * (sharing & twice(pairs[word])).count_ones();
            }
            best = best.max(score << 8 | (255 - cell as u32));
        }
        (best != 0).then_some(255 - best as usize % 256)
    }

    /// The first open cell with the fewest candidates, on a board with no pair.
    #[cold]
    fn least_open(&self) -> usize {
        let size = |cell: usize| {
            (0..9).map(|digit| self.0[slot(digit, cell / 32)] >> (cell % 32) & 1).sum::<u32>()
        };
        (0..96).min_by_key(|&cell| size(cell).wrapping_sub(2)).unwrap_or(0)
    }

    /// The candidates of `cell`, a bit for each.
    #[inline(always)]
    fn candidates<S: Simd>(&self, simd: S, cell: usize) -> u32 {
        let (places, bit) = (&self.0[slot(0, (cell / 32).min(2))..], 1 << (cell % 32));
        let first_eight = (u32x8::from_slice(simd, &places[..8]) & bit).simd_ne(0).to_bitmask();
        first_eight as u32 | u32::from(places[8] & bit != 0) << 8
    }
}

#[inline(always)]
fn cell_set([a, b, c]: [u32; 3]) -> CellSet {
    CellSet::from(a) | CellSet::from(b) << 32 | CellSet::from(c) << 64
}
