//! What follows for a digit from its own places, with no branch. Each lane of a word is on its own.
//!
//! 1. A cell with no other candidate clears the digit from the rest of its row.
//! 2. In each band, the digit lies in three row-box intersections that share no row and no box. An
//!    intersection that is in no such triple loses the digit. Likewise for each stack's columns.
//! 3. A row with one place for the digit takes that cell from the other digits.
//!
//! Step 2 finds locked candidates, and with step 3 the hidden singles of columns and boxes.

use std::hint::black_box;

use fearless_simd::{Simd, prelude::*};

use super::board::{BAND, FIRSTS, GUARDS, TRIADS};

/// One word of as many lanes as a register holds.
pub(super) type Word<S> = <S as Simd>::u32s;
/// A set of cells in those lanes.
pub(super) type Cells<S> = [Word<S>; 3];

/// The masks that the steps of a sweep use, in every lane.
///
/// The compiler is kept from knowing them. If it did, it would trim each to the bits that matter
/// where it is used, and so turn single instructions into two or three.
#[derive(Clone, Copy)]
pub(super) struct Steps<S: Simd> {
    guards: Word<S>,
    /// The first cell of the first two intersections of each row, and of the third.
    early_triads: Word<S>,
    last_triad: Word<S>,
    /// The last column of each box, the last box of each band, and the last band.
    last_column: Word<S>,
    last_box: Word<S>,
    last_band: Word<S>,
}

impl<S: Simd> Steps<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        const MASKS: [u32; 6] = [
            GUARDS,
            0b001_001 * FIRSTS,
            FIRSTS << 6,
            TRIADS << 2,
            0b111_000_000 * FIRSTS,
            !0 << (2 * BAND),
        ];
        let &[guards, early_triads, last_triad, last_column, last_box, last_band] =
            black_box(&MASKS);
        Self {
            guards: Word::<S>::splat(simd, guards),
            early_triads: Word::<S>::splat(simd, early_triads),
            last_triad: Word::<S>::splat(simd, last_triad),
            last_column: Word::<S>::splat(simd, last_column),
            last_box: Word::<S>::splat(simd, last_box),
            last_band: Word::<S>::splat(simd, last_band),
        }
    }

    /// Takes steps 1 and 2 on up to three sets of places. Returns, for each, a word that has all of
    /// [`TRIADS`] unless some box has no place left.
    ///
    /// Each instruction of a step waits for the one before, so the sets take each step together.
    /// That keeps the CPU's vector units busy, which one set cannot.
    #[inline(always)]
    pub(super) fn narrow(self, sets: &mut [Cells<S>], singles: Cells<S>) -> [Word<S>; 3] {
        for places in sets.iter_mut() {
            for r in 0..3 {
                places[r] = self.keep_single(places[r], singles[r]);
            }
        }
        for places in sets.iter_mut() {
            *places = self.match_rows_to_boxes(*places);
        }
        let mut columns = [self.guards; 3];
        for (columns, places) in columns.iter_mut().zip(sets.iter()) {
            *columns = self.match_bands_to_columns(places[0] | places[1] | places[2]);
        }
        for (&columns, places) in columns.iter().zip(sets) {
            *places = [places[0] & columns, places[1] & columns, places[2] & columns];
        }
        [self.triads(columns[0]), self.triads(columns[1]), self.triads(columns[2])]
    }

    /// In each row where one of `singles` has the digit, keeps only the first such cell. A second
    /// is then left with no candidate, as it should be.
    #[inline(always)]
    fn keep_single(self, places: Word<S>, singles: Word<S>) -> Word<S> {
        let fixed = places & singles;
        // Negating a row keeps its first bit and flips the later ones. An empty row keeps its guard.
        let negated = self.guards - fixed;
        places & (self.guarded_rows(negated) | (fixed & negated))
    }

    /// Step 3: the cells that are the only one in their row.
    #[inline(always)]
    pub(super) fn alone_in_row(self, places: Word<S>) -> Word<S> {
        let all_but_first = places & !(self.guards - places);
        places & self.guarded_rows(self.guards - all_but_first)
    }

    /// The whole of each row whose guard bit is set.
    #[inline(always)]
    fn guarded_rows(self, word: Word<S>) -> Word<S> {
        let guards = word & self.guards;
        guards - (guards >> 9)
    }

    /// The first cell of each row-box intersection that has any of `places`, among stray bits.
    #[inline(always)]
    fn triads(self, places: Word<S>) -> Word<S> {
        places | places >> 1 | places >> 2
    }

    /// Keeps an intersection only if the other two rows can go to the other two boxes.
    #[inline(always)]
    fn match_rows_to_boxes(self, mut places: Cells<S>) -> Cells<S> {
        let here = [self.triads(places[0]), self.triads(places[1]), self.triads(places[2])];
        let next = [self.next_box(here[0]), self.next_box(here[1]), self.next_box(here[2])];
        for (r, places) in places.iter_mut().enumerate() {
            let (a, b) = ((r + 1) % 3, (r + 2) % 3);
            let minors = (here[a] & next[b]) | (here[b] & next[a]);
            // `next_box`, less the stray bits.
            let possible = (minors >> 3 & self.early_triads) | (minors << 6 & self.last_triad);
            *places &= (possible << 3) - possible;
        }
        places
    }

    /// Keeps a column of a band only if the other two bands can go to the stack's other two columns.
    #[inline(always)]
    fn match_bands_to_columns(self, here: Word<S>) -> Word<S> {
        let next = self.next_column(here);
        let pairs = (here & self.next_band(next)) | (next & self.next_band(here));
        here & self.next_band(self.next_column(pairs))
    }

    /// Gives each cell the bit of the next column in its box, cyclically.
    #[inline(always)]
    fn next_column(self, word: Word<S>) -> Word<S> {
        merge::<S>(word >> 1, word << 2, self.last_column)
    }

    /// Gives each cell the bit of the same place in the next box of its row, cyclically.
    #[inline(always)]
    fn next_box(self, word: Word<S>) -> Word<S> {
        merge::<S>(word >> 3, word << 6, self.last_box)
    }

    /// Gives each cell the bit of the same place in the next band, cyclically.
    #[inline(always)]
    fn next_band(self, word: Word<S>) -> Word<S> {
        merge::<S>(word >> BAND, word << (2 * BAND), self.last_band)
    }
}

/// The bits of `inside` where `mask` has a one, and of `outside` elsewhere.
#[inline(always)]
fn merge<S: Simd>(outside: Word<S>, inside: Word<S>, mask: Word<S>) -> Word<S> {
    outside ^ ((outside ^ inside) & mask)
}
