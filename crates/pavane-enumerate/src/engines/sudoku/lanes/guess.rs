//! When to guess, and the guess itself.
//!
//! Care in the [choice](super::choice) of a cell is wasted where every guess succeeds, as in a puzzle
//! with many solutions. So when counting, a lane is *lucky* from each solution, or from the start
//! of a puzzle in a batch, to its next dead end. A lucky lane chooses with less care,
//! and guesses sooner.

use fearless_simd::{Simd, prelude::*, u32x8};

use super::board::{BAND, Board, DOUBLINGS, FIRSTS, SINGLES, TRIADS, slot};
use super::choice::first_cell;
use super::sweep::Swept;
use super::{LANES, Lanes};
use crate::engines::simd::ones;

/// The filled cells from which a subtree is too small to repay comparing cells at all.
const NEAR_THE_END: u32 = 50;
/// The same in a lucky lane.
const NEAR_A_LUCKY_END: u32 = 34;
/// From there on, a lucky lane guesses again once a sweep fills fewer cells than this. Its first guess
/// waits, as many puzzles need none.
const TRICKLE: u32 = 4;

impl Lanes {
    /// Guesses in the lanes that need it. Each stage has a loop of its own, over just its lanes,
    /// which spares the branches that are hard to predict.
    #[inline(always)]
    pub(super) fn guess<S: Simd>(&mut self, simd: S) {
        let Swept { solved, dead, open, binary, ref filled, ref news, .. } = self.swept;
        self.unlucky = (self.unlucky | dead) & !solved;
        let lucky = if self.is_counting { !self.unlucky } else { 0 };
        let lucky_near_end = lucky & !filled.below(simd, NEAR_A_LUCKY_END);
        let guesses_early = lucky_near_end & self.guessing & news.below(simd, TRICKLE);
        let stuck = self.busy & open & (news.below(simd, 1) | guesses_early);
        let compares_cells = filled.below(simd, NEAR_THE_END) & !lucky_near_end;
        self.guessing |= stuck;
        self.guesses += u64::from(stuck.count_ones());

        let (mut tightest, mut cells) = ([[0; 3]; LANES], [0; LANES]);
        for lane in ones(stuck).map(|lane| lane % LANES) {
            let pairs = self.pairs(lane);
            let set = self.stacks.push(&self.boards, lane).tightest(pairs);
            (tightest[lane], cells[lane]) = (set, first_cell(set));
        }
        for lane in ones(stuck & compares_cells).map(|lane| lane % LANES) {
            cells[lane] = self.stacks.top(lane).best_cell(simd, tightest[lane]);
        }
        let mut mirrored = 0;
        for lane in ones(if self.is_counting { stuck & binary } else { 0 }) {
            mirrored |= u64::from(self.stacks.top(lane).is_mirrored(simd)) << lane;
        }
        for lane in ones(stuck).map(|lane| lane % LANES) {
            let guess = self.stacks.top(lane).fork(simd, cells[lane]);
            guess.make(|slot, bits| self.boards[slot].0[lane] ^= bits);
            // The other branch of a mirrored board has just as many solutions, and needs no search.
            let is_mirrored = mirrored >> lane & 1 == 1;
            self.stacks.drop_if(lane, is_mirrored);
            self.boards[DOUBLINGS].0[lane] += u32::from(is_mirrored);
        }
    }

    #[inline(always)]
    fn pairs(&self, lane: usize) -> [u32; 3] {
        let [a, b, c] = &self.swept.pairs;
        [a.0[lane], b.0[lane], c.0[lane]]
    }
}

/// That a cell takes its least candidate.
#[derive(Clone, Copy)]
struct Guess {
    word: usize,
    bit: u32,
    /// Its other candidates, a bit for each.
    others: u32,
}

impl Guess {
    /// Makes the guess on a board. `flip` must flip some bits of the word in a slot.
    #[inline(always)]
    fn make(mut self, mut flip: impl FnMut(usize, u32)) {
        flip(slot(SINGLES, self.word), self.bit);
        while self.others != 0 {
            flip(slot(self.others.trailing_zeros() as usize, self.word), self.bit);
            self.others &= self.others - 1;
        }
    }
}

impl Board {
    /// Guesses on a board that is stuck. Returns the branch with the guess, and keeps the other.
    #[inline(always)]
    pub(super) fn guess<S: Simd>(&mut self, simd: S) -> Self {
        let mut guessed = *self;
        let cell = self.best_cell(simd, self.tightest(self.pairs()));
        self.fork(simd, cell).make(|slot, bits| guessed.0[slot] ^= bits);
        guessed
    }

    /// Returns the guess at an open `cell`, and becomes the branch in which that guess is wrong.
    #[inline(always)]
    fn fork<S: Simd>(&mut self, simd: S, cell: usize) -> Guess {
        let (word, bit) = ((cell / 32).min(2), 1 << (cell % 32));
        let digits = self.candidates(simd, cell);
        let others = digits & (digits - 1);
        self.0[slot(digits.trailing_zeros() as usize, word)] &= !bit;
        self.0[slot(SINGLES, word)] |= if others & (others - 1) == 0 { bit } else { 0 };
        Guess { word, bit, others }
    }

    /// Whether each solution has a mirror image, in which every open cell takes its other candidate.
    /// The open cells must all have two.
    ///
    /// It has if each digit has an even number of open places in each house. For then a digit that a
    /// solution puts in one of them has a second, and there are no candidates to spare for more.
    #[inline(always)]
    fn is_mirrored<S: Simd>(&self, simd: S) -> bool {
        // With two candidates in each cell, the ninth digit is even wherever the others are.
        let mut triads = [u32x8::splat(simd, 0); 3];
        let mut columns = u32x8::splat(simd, 0);
        for (word, triads) in triads.iter_mut().enumerate() {
            let places = u32x8::from_slice(simd, &self.0[slot(0, word)..][..8]);
            let open = places & !self.0[slot(SINGLES, word)];
            *triads = open ^ open >> 1 ^ open >> 2;
            columns ^= open;
        }
        let mut odd = (columns ^ columns >> BAND ^ columns >> (2 * BAND)) & 0x1ff;
        odd |= (triads[0] ^ triads[1] ^ triads[2]) & TRIADS;
        for triads in triads {
            odd |= (triads ^ triads >> 3 ^ triads >> 6) & FIRSTS;
        }
        odd.simd_eq(0).all_true()
    }

    /// The candidates of `cell`, a bit for each.
    #[inline(always)]
    fn candidates<S: Simd>(&self, simd: S, cell: usize) -> u32 {
        let (places, bit) = (&self.0[slot(0, (cell / 32).min(2))..], 1 << (cell % 32));
        let first_eight = (u32x8::from_slice(simd, &places[..8]) & bit).simd_ne(0).to_bitmask();
        first_eight as u32 | u32::from(places[8] & bit != 0) << 8
    }
}
