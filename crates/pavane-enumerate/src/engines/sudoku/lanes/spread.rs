//! One board spread across the vectors, a digit in each lane.
//!
//! ```text
//!   lane       0         1               8        9 and up
//!   word 0   digit 1   digit 2   ···   digit 9     empty
//!   word 1   digit 1   digit 2   ···   digit 9     empty
//!   word 2   digit 1   digit 2   ···   digit 9     empty
//! ```
//!
//! All nine digits take the [steps](super::steps) at once. Then the lanes are merged, to learn what
//! each cell has left. For one board, that is several times as fast as a sweep of sixteen.

use fearless_simd::{Simd, prelude::*};

use super::board::{Board, CELLS, SINGLES, slot};
use super::steps::{Cells, Steps, TRIAD_ENDS, Word};
use super::{LANES, Slice};

/// What deduction makes of a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Deduced {
    Solved,
    Dead,
    /// It needs a guess.
    Stuck,
}

/// Deduces until a round fills no cell. A dead board is left in no useful state.
#[inline(always)]
pub(super) fn deduce<S: Simd>(simd: S, board: &mut Board) -> Deduced {
    let steps = Steps::new(simd);
    let mut spread = Spread::of(simd, board);
    let deduced = loop {
        match spread.round(simd, steps) {
            Some(Deduced::Dead) => return Deduced::Dead,
            Some(deduced) => break deduced,
            None => {}
        }
    };
    spread.write_to(board);
    deduced
}

struct Spread<S: Simd> {
    /// The places of the digits, in the first [`REGISTERS`](Self::REGISTERS) of these.
    places: [Cells<S>; 3],
    /// The same in every lane.
    singles: Cells<S>,
}

impl<S: Simd> Spread<S> {
    const WIDTH: usize = Word::<S>::LEN;
    /// The registers that one word of nine digits takes.
    const REGISTERS: usize = 9_usize.div_ceil(Self::WIDTH);
    /// A bit in each box, in the lanes that have a digit.
    const BOXES: [u32; LANES] = {
        let mut boxes = [0; LANES];
        let mut digit = 0;
        while digit < 9 {
            boxes[digit] = TRIAD_ENDS;
            digit += 1;
        }
        boxes
    };

    #[inline(always)]
    fn of(simd: S, board: &Board) -> Self {
        let none = [Word::<S>::splat(simd, 0); 3];
        let mut spread = Self { places: [none; 3], singles: none };
        for r in 0..3 {
            let mut words = Slice::default();
            words.0[..9].copy_from_slice(&board.0[slot(0, r)..][..9]);
            for index in 0..Self::REGISTERS {
                spread.places[index][r] = Self::register(simd, &words.0, index);
            }
            spread.singles[r] = Word::<S>::splat(simd, board.0[slot(SINGLES, r)]);
        }
        spread
    }

    #[inline(always)]
    fn register(simd: S, words: &[u32; LANES], index: usize) -> Word<S> {
        Word::<S>::from_slice(simd, &words[index * Self::WIDTH..][..Self::WIDTH])
    }

    #[inline(always)]
    fn write_to(&self, board: &mut Board) {
        for r in 0..3 {
            let mut words = Slice::default();
            for index in 0..Self::REGISTERS {
                let lanes = &mut words.0[index * Self::WIDTH..][..Self::WIDTH];
                self.places[index][r].store_slice(lanes);
            }
            board.0[slot(0, r)..][..9].copy_from_slice(&words.0[..9]);
            board.0[slot(SINGLES, r)] = self.singles[r].as_slice()[0];
        }
    }

    /// One round of deduction. It returns `None` if another is worth taking.
    #[inline(always)]
    fn round(&mut self, simd: S, steps: Steps<S>) -> Option<Deduced> {
        let none = Word::<S>::splat(simd, 0);
        let places = &mut self.places[..Self::REGISTERS];
        let served = steps.narrow(places, self.singles);
        // A bit in `faults` is a contradiction, and one in `news` a new single. A digit *takes* a cell
        // that is its only place in a row, and then *owns* it; `untaken` has the other cells.
        let (mut faults, mut news, mut untaken) = (none, none, none);
        for (index, &served) in served[..Self::REGISTERS].iter().enumerate() {
            faults |= Self::register(simd, &Self::BOXES, index) & !served;
        }
        for r in 0..3 {
            let mut owned = [none; 3];
            let mut census = Census::<S> { once: none, twice: none, taken: none };
            for (owned, places) in owned.iter_mut().zip(places.iter()) {
                *owned = steps.alone_in_row(places[r]);
                census = census.with(Census { once: places[r], twice: none, taken: *owned });
            }
            let Census { once, twice, taken } = census.of_all_lanes();
            for (&owned, places) in owned.iter().zip(places.iter_mut()) {
                places[r] &= !taken | owned;
            }
            // A single has two candidates only if two digits took it in the last round.
            faults |= (once ^ CELLS) | (twice & self.singles[r]);
            let singles = !twice & CELLS | taken;
            news |= singles ^ self.singles[r];
            untaken |= taken ^ CELLS;
            self.singles[r] = singles;
        }
        if faults.simd_ne(0).any_true() {
            Some(Deduced::Dead)
        } else if untaken.simd_eq(0).all_true() {
            Some(Deduced::Solved)
        } else {
            news.simd_eq(0).all_true().then_some(Deduced::Stuck)
        }
    }
}

/// The cells that are places of at least one of some digits, of at least two, and that one has taken.
#[derive(Clone, Copy)]
struct Census<S: Simd> {
    once: Word<S>,
    twice: Word<S>,
    taken: Word<S>,
}

impl<S: Simd> Census<S> {
    /// The census of the digits of both, which must have none in common.
    #[inline(always)]
    fn with(self, other: Self) -> Self {
        Self {
            once: self.once | other.once,
            twice: self.twice | other.twice | (self.once & other.once),
            taken: self.taken | other.taken,
        }
    }

    /// Gives every lane the census of all the lanes.
    #[inline(always)]
    fn of_all_lanes(self) -> Self {
        self.with_lane::<8>().with_lane::<4>().with_lane::<2>().with_lane::<1>()
    }

    /// Merges each lane with the one that is `DISTANCE` further on, cyclically.
    #[inline(always)]
    fn with_lane<const DISTANCE: usize>(self) -> Self {
        if DISTANCE >= Word::<S>::LEN {
            return self;
        }
        self.with(Self {
            once: self.once.rotate_elements_left::<DISTANCE>(),
            twice: self.twice.rotate_elements_left::<DISTANCE>(),
            taken: self.taken.rotate_elements_left::<DISTANCE>(),
        })
    }
}
