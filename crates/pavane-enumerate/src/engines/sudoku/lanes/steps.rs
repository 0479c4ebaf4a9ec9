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

use super::board::{BAND, GUARDS, TRIADS};

/// One word of as many lanes as a register holds.
pub(super) type Word<S> = <S as Simd>::u32s;
/// A set of cells in those lanes.
pub(super) type Cells<S> = [Word<S>; 3];

/// The last cell of each row-box intersection.
pub(super) const TRIAD_ENDS: u32 = TRIADS << 2;

/// The masks that the steps use, in every lane.
///
/// The compiler is kept from knowing them. If it did, it would trim each to the bits that matter
/// where it is used, and so turn single instructions into two or three.
#[derive(Clone, Copy)]
pub(super) struct Steps<S: Simd> {
    guards: Word<S>,
    /// The first cell of each row-box intersection, its first two, and its last.
    first: Word<S>,
    first_two: Word<S>,
    last: Word<S>,
}

impl<S: Simd> Steps<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        const MASKS: [u32; 4] = [GUARDS, TRIADS, 0b11 * TRIADS, TRIAD_ENDS];
        let &[guards, first, first_two, last] = black_box(&MASKS);
        Self {
            guards: Word::<S>::splat(simd, guards),
            first: Word::<S>::splat(simd, first),
            first_two: Word::<S>::splat(simd, first_two),
            last: Word::<S>::splat(simd, last),
        }
    }

    /// Takes steps 1 and 2 on up to three sets of places. For each, the word at its index in the
    /// result is [`TRIAD_ENDS`] unless some box has no place left.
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
        let mut columns = [self.last; 3];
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

    /// The last cell of each row-box intersection that has any of `places`.
    #[inline(always)]
    fn triads(self, places: Word<S>) -> Word<S> {
        // Either of the first two cells carries into the last.
        (((places & self.first_two) + self.first_two) | places) & self.last
    }

    /// Keeps an intersection only if the other two rows can go to the other two boxes.
    #[inline(always)]
    fn match_rows_to_boxes(self, mut places: Cells<S>) -> Cells<S> {
        let here = [self.triads(places[0]), self.triads(places[1]), self.triads(places[2])];
        let next = [next_box::<S>(here[0]), next_box::<S>(here[1]), next_box::<S>(here[2])];
        for (r, places) in places.iter_mut().enumerate() {
            let (a, b) = ((r + 1) % 3, (r + 2) % 3);
            let minors = (here[a] & next[b]) | (here[b] & next[a]);
            // `next_box`, and from the last cell of each intersection to its first.
            let possible = (minors >> 5 | minors << 4) & self.first;
            *places &= (possible << 3) - possible;
        }
        places
    }

    /// Keeps a column of a band only if the other two bands can go to the stack's other two columns.
    #[inline(always)]
    fn match_bands_to_columns(self, here: Word<S>) -> Word<S> {
        let next = self.next_column(here);
        let pairs = (here & next_band::<S>(next)) | (next & next_band::<S>(here));
        here & next_band::<S>(self.next_column(pairs))
    }

    /// Gives each cell the bit of the next column in its box, cyclically. Stray bits land on guards.
    #[inline(always)]
    fn next_column(self, word: Word<S>) -> Word<S> {
        let (down, up) = (word >> 1, word << 2);
        down ^ ((down ^ up) & self.last)
    }
}

/// Gives the last cell of each intersection the bit of the next one in its row, cyclically. `word`
/// must have only such cells, and stray bits land on none of them.
#[inline(always)]
fn next_box<S: Simd>(word: Word<S>) -> Word<S> {
    word >> 3 | word << 6
}

/// Gives each cell the bit of the same place in the next band, cyclically. The two bits above the
/// last band must be clear, and stray bits land there.
#[inline(always)]
fn next_band<S: Simd>(word: Word<S>) -> Word<S> {
    word >> BAND | word << (2 * BAND)
}
