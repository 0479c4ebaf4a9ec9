//! Where to guess, worked out in the vectors, and the guess itself.
//!
//! The best cell has two candidates and many open peers, as filling it then decides most. Peers are
//! counted for all cells at once in *bit planes*: plane `i` holds bit `i` of every cell's number.

use fearless_simd::{Simd, prelude::*};

use super::board::{Board, SINGLES};
use super::sweep::{Cells, Register, Word, next_band, next_box, next_column};
use super::{LANES, Lanes, Slice};

/// For each lane, the cells that are equally good to guess in.
#[derive(Debug, Default)]
pub(super) struct Advice([Slice; 3]);

impl Advice {
    /// Finds the best of the `open` cells, of which `crowded` have three candidates or more.
    #[inline(always)]
    pub(super) fn update<S: Simd>(
        &mut self,
        register: Register<S>,
        open: Cells<S>,
        crowded: Cells<S>,
    ) {
        let mut best = open;
        prefer::<S>(&mut best, [!crowded[0], !crowded[1], !crowded[2]]);
        let scores = open_peers::<S>(open);
        for plane in (0..5).rev() {
            prefer::<S>(&mut best, [scores[0][plane], scores[1][plane], scores[2][plane]]);
        }
        register.store(&mut self.0, &best);
    }

    /// The word and the bit of the cell to guess in.
    #[inline(always)]
    pub(super) fn in_lane(&self, lane: usize) -> (usize, u32) {
        let words = [0, 1, 2].map(|word| self.0[word].0[lane % LANES]);
        let word = usize::from(words[0] == 0) + usize::from(words[0] | words[1] == 0);
        (word, words[word] & words[word].wrapping_neg())
    }
}

/// Narrows `best` to the `preferred` cells, in each lane that has any.
#[inline(always)]
fn prefer<S: Simd>(best: &mut Cells<S>, preferred: Cells<S>) {
    let both = [best[0] & preferred[0], best[1] & preferred[1], best[2] & preferred[2]];
    let none = (both[0] | both[1] | both[2]).simd_eq(0);
    for r in 0..3 {
        best[r] = none.select(best[r], both[r]);
    }
}

/// For each cell, the `open` cells in its row, plus those in its column, plus those in its box.
#[inline(always)]
fn open_peers<S: Simd>(open: Cells<S>) -> [[Word<S>; 5]; 3] {
    let triads = [in_triad::<S>(open[0]), in_triad::<S>(open[1]), in_triad::<S>(open[2])];
    let in_box = add_three::<S>(triads[0], triads[1], triads[2]);
    let [low, high] = add::<S>(open[0], open[1], open[2]);
    let below = [next_band::<S>(low), next_band::<S>(high)];
    let in_column =
        add_three::<S>([low, high], below, [next_band::<S>(below[0]), next_band::<S>(below[1])]);

    let none = Word::<S>::splat(low.token(), 0);
    let shared = add_wide::<S>([in_box[0], in_box[1], in_box[2], in_box[3], none], in_column);
    let mut scores = [shared; 3];
    for (score, [low, high]) in scores.iter_mut().zip(triads) {
        let right = [next_box::<S>(low), next_box::<S>(high)];
        let in_row =
            add_three::<S>([low, high], right, [next_box::<S>(right[0]), next_box::<S>(right[1])]);
        *score = add_wide::<S>(shared, in_row);
    }
    scores
}

/// For each cell, how many of `cells` are in its row-box intersection.
#[inline(always)]
fn in_triad<S: Simd>(cells: Word<S>) -> [Word<S>; 2] {
    let next = next_column::<S>(cells);
    add::<S>(cells, next, next_column::<S>(next))
}

/// Adds three numbers of one bit.
#[inline(always)]
fn add<S: Simd>(a: Word<S>, b: Word<S>, c: Word<S>) -> [Word<S>; 2] {
    [a ^ b ^ c, (a & b) | (c & (a | b))]
}

/// Adds three numbers of two bits.
#[inline(always)]
fn add_three<S: Simd>(a: [Word<S>; 2], b: [Word<S>; 2], c: [Word<S>; 2]) -> [Word<S>; 4] {
    let [one, two] = add::<S>(a[0], b[0], c[0]);
    let [other_two, four] = add::<S>(a[1], b[1], c[1]);
    let other_four = two & other_two;
    [one, two ^ other_two, four ^ other_four, four & other_four]
}

/// Adds two numbers whose sum is under 32.
#[inline(always)]
fn add_wide<S: Simd>(mut sum: [Word<S>; 5], term: [Word<S>; 4]) -> [Word<S>; 5] {
    let mut carry = sum[0] & term[0];
    sum[0] ^= term[0];
    for plane in 1..4 {
        [sum[plane], carry] = add::<S>(sum[plane], term[plane], carry);
    }
    sum[4] |= carry;
    sum
}

impl Lanes {
    /// Gives a cell of `lane` its least candidate, and stacks the board where it has another.
    #[inline(always)]
    pub(super) fn guess(&mut self, lane: usize, (word, cell): (usize, u32)) {
        let (lane, word) = (lane % LANES, word.min(2));
        let stack = &mut self.stacks[lane];
        stack.push(Board::read_from(&self.boards, lane));
        let Some(Board(other)) = stack.last_mut() else { return };

        let mut digits = 0_u32;
        for digit in 0..9 {
            digits |= u32::from(self.boards[3 * digit + word].0[lane] & cell != 0) << digit;
        }
        other[3 * digits.trailing_zeros() as usize + word] &= !cell;
        let mut rest = digits & (digits - 1);
        other[SINGLES + word] |= if rest & (rest - 1) == 0 { cell } else { 0 };
        self.boards[SINGLES + word].0[lane] |= cell;
        while rest != 0 {
            self.boards[3 * rest.trailing_zeros() as usize + word].0[lane] &= !cell;
            rest &= rest - 1;
        }
        self.guesses += 1;
    }
}
