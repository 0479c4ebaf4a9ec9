//! Where to guess.
//!
//! The best cell has two candidates, and many peers that have either: whichever digit it takes, much
//! follows. That halves the tree of a hard puzzle, against taking the first cell with two. A board
//! with no such *pair* takes the best of the cells with the fewest candidates. Only the first
//! five or six such cells of each word are compared, as many as fill one vector.
//!
//! A cell is named by its word and bit, as `32 * word + bit`.

use fearless_simd::{Simd, prelude::*, u32x16};

use super::board::{BAND, Board, FIRSTS, GUARDS, TRIADS, slot};

/// What a peer scores for sharing a candidate, and what more if it has as few candidates.
const SHARING: u32 = 2;
const SHARING_IF_TIGHT: u32 = 3;

impl Board {
    /// The cells with two candidates.
    #[inline(always)]
    pub(super) fn pairs(&self) -> [u32; 3] {
        let (mut once, mut twice, mut thrice) = ([0; 3], [0; 3], [0; 3]);
        for digit in 0..9 {
            for word in 0..3 {
                let places = self.0[slot(digit, word)];
                thrice[word] |= twice[word] & places;
                twice[word] |= once[word] & places;
                once[word] |= places;
            }
        }
        [twice[0] & !thrice[0], twice[1] & !thrice[1], twice[2] & !thrice[2]]
    }

    /// The open cells with the fewest candidates, given the board's `pairs`.
    #[inline(always)]
    pub(super) fn tightest(&self, pairs: [u32; 3]) -> [u32; 3] {
        if pairs[0] | pairs[1] | pairs[2] == 0 { self.tightest_without_pairs() } else { pairs }
    }

    /// The best of the `tightest` cells. Up to sixteen are scored at once, each in a lane of its own.
    #[inline(always)]
    pub(super) fn best_cell<S: Simd>(&self, simd: S, tightest: [u32; 3]) -> usize {
        let shortlist = Shortlist::of(simd, tightest);
        let (none, cells) = (u32x16::splat(simd, 0), shortlist.cells());
        // The cells that have any candidate of the lane's cell.
        let mut sharing = [none; 3];
        for digit in 0..9 {
            let (mut places, mut at_cell) = ([none; 3], none);
            for word in 0..3 {
                places[word] = u32x16::splat(simd, self.0[slot(digit, word)]);
                at_cell |= places[word] & cells[word];
            }
            for word in 0..3 {
                sharing[word] |= at_cell.simd_eq(0).select(none, places[word]);
            }
        }
        let (mut sharers, mut tight_sharers) = (none, none);
        for (word, houses) in shortlist.houses().into_iter().enumerate() {
            sharers += (sharing[word] & houses).count_ones();
            tight_sharers += (sharing[word] & houses & tightest[word]).count_ones();
        }
        // A cell shares with itself, so only an empty lane scores 0. Of equals, the first cell wins.
        let scores = sharers * SHARING + tight_sharers * SHARING_IF_TIGHT;
        let best = (scores << 8 | shortlist.names() ^ 255).reduce_max();
        255 - best as usize % 256
    }

    #[cold]
    fn tightest_without_pairs(&self) -> [u32; 3] {
        // The cells with at least so many candidates.
        let mut at_least = [[0; 3]; 11];
        at_least[0] = [u32::MAX; 3];
        for digit in 0..9 {
            for size in (0..=digit).rev() {
                let gaining = |r: usize| at_least[size][r] & self.0[slot(digit, r)];
                at_least[size + 1] = [0, 1, 2].map(|r| at_least[size + 1][r] | gaining(r));
            }
        }
        let exactly = |size: usize| [0, 1, 2].map(|r| at_least[size][r] & !at_least[size + 1][r]);
        (3..=9).map(exactly).find(|&cells| cells != [0; 3]).expect("a stuck board has an open cell")
    }
}

/// The first of some cells.
#[inline(always)]
pub(super) fn first_cell([a, b, c]: [u32; 3]) -> usize {
    (u128::from(a) | u128::from(b) << 32 | u128::from(c) << 64).trailing_zeros() as usize
}

/// The first few cells of each word of a set, one in each lane. Lanes 0, 3, 6 and so on take those
/// of word 0, and a lane is empty if its word has too few.
#[derive(Clone, Copy)]
struct Shortlist<S: Simd> {
    /// The bit of each lane's cell, and its word.
    bit: u32x16<S>,
    word: u32x16<S>,
}

impl<S: Simd> Shortlist<S> {
    const WORDS: [u32; 16] = [0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0];
    /// How many cells of its word each lane skips.
    const SKIPS: [u32; 16] = [0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5];

    #[inline(always)]
    fn of(simd: S, set: [u32; 3]) -> Self {
        let (none, one) = (u32x16::splat(simd, 0), u32x16::splat(simd, 1));
        let word = u32x16::load_array(simd, Self::WORDS);
        let mut rest = none;
        for (index, cells) in (0..).zip(set) {
            rest |= word.simd_eq(index).select(u32x16::splat(simd, cells), none);
        }
        for skipped in 0..Self::SKIPS[15] {
            rest &= rest - u32x16::load_array(simd, Self::SKIPS).simd_gt(skipped).select(one, none);
        }
        Self { bit: rest & (none - rest), word }
    }

    /// Each lane's cell, as a set.
    #[inline(always)]
    fn cells(self) -> [u32x16<S>; 3] {
        self.in_own_word(self.bit)
    }

    /// The cells of its row, its column and its box.
    #[inline(always)]
    fn houses(self) -> [u32x16<S>; 3] {
        let bit = self.bit;
        let guard = !(u32x16::splat(bit.simd, GUARDS) - bit) & GUARDS;
        let row = self.in_own_word(guard - (guard >> 9));
        let column = ((bit | bit >> BAND | bit >> (2 * BAND)) & 0x1ff) * FIRSTS;
        let column_and_box = column | (((bit | bit >> 1 | bit >> 2) & TRIADS) * 0b111);
        [row[0] | column_and_box, row[1] | column_and_box, row[2] | column_and_box]
    }

    /// Its name, which is below 256 even in an empty lane.
    #[inline(always)]
    fn names(self) -> u32x16<S> {
        (self.word << 5) + (self.bit - 1).count_ones()
    }

    /// The set that has `bits` in the word of each lane's cell, and nothing in the other two.
    #[inline(always)]
    fn in_own_word(self, bits: u32x16<S>) -> [u32x16<S>; 3] {
        let mut set = [u32x16::splat(bits.simd, 0); 3];
        for (index, word) in (0..).zip(&mut set) {
            *word = self.word.simd_eq(index).select(bits, *word);
        }
        set
    }
}
