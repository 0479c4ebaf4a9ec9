//! One round of deduction in every lane, with no branch.
//!
//! The digits take the [steps](super::steps) three at a time, and so see the cells that earlier ones
//! have taken. Then the candidates of each cell are counted.

use fearless_simd::{Simd, prelude::*};

use super::board::{CELLS, SINGLES, WORDS, slot};
use super::steps::{Cells, Steps, TRIAD_ENDS, Word};
use super::{LANES, LaneSet, Slice};

/// How a sweep left the lanes.
#[derive(Debug, Default)]
pub(super) struct Swept {
    pub(super) solved: LaneSet,
    pub(super) dead: LaneSet,
    /// The lanes that are alive and have an open cell.
    pub(super) open: LaneSet,
    /// Those in which no cell has more than two candidates.
    pub(super) binary: LaneSet,
    /// The cells with two candidates.
    pub(super) pairs: [Slice; 3],
    /// How many cells have one candidate, and how many of them are new.
    pub(super) filled: Slice,
    pub(super) news: Slice,
    /// The cells that each digit has taken. It is kept only so that a sweep need not clear its own.
    owned: [[Slice; 3]; 9],
}

/// Sweeps `boards`, and says in `swept` how that left them.
#[inline(always)]
pub(super) fn sweep<S: Simd>(simd: S, boards: &mut [Slice; WORDS], swept: &mut Swept) {
    (swept.solved, swept.dead, swept.open, swept.binary) = (0, 0, 0, 0);
    for first in (0..LANES).step_by(Word::<S>::LEN) {
        sweep_register(Register { simd, first }, boards, swept);
    }
}

/// The lanes from `first` on that fit in one register.
#[derive(Clone, Copy)]
struct Register<S> {
    simd: S,
    first: usize,
}

impl<S: Simd> Register<S> {
    #[inline(always)]
    fn load(self, boards: &[Slice; WORDS], set: usize) -> Cells<S> {
        [
            self.get(&boards[slot(set, 0)]),
            self.get(&boards[slot(set, 1)]),
            self.get(&boards[slot(set, 2)]),
        ]
    }

    #[inline(always)]
    fn store(self, boards: &mut [Slice; WORDS], set: usize, cells: Cells<S>) {
        for (r, word) in cells.into_iter().enumerate() {
            self.put(&mut boards[slot(set, r)], word);
        }
    }

    #[inline(always)]
    fn get(self, slice: &Slice) -> Word<S> {
        Word::<S>::from_slice(self.simd, &slice.0[self.first..][..Word::<S>::LEN])
    }

    #[inline(always)]
    fn put(self, slice: &mut Slice, word: Word<S>) {
        word.store_slice(&mut slice.0[self.first..][..Word::<S>::LEN]);
    }

    #[inline(always)]
    fn lanes_where(self, word: Word<S>, equals: u32) -> LaneSet {
        word.simd_eq(equals).to_bitmask() << self.first
    }
}

#[inline(always)]
fn sweep_register<S: Simd>(register: Register<S>, boards: &mut [Slice; WORDS], swept: &mut Swept) {
    let none = Word::<S>::splat(register.simd, 0);
    let steps = Steps::new(register.simd);
    let singles = register.load(boards, SINGLES);
    // The cells that some digit has taken.
    let mut taken = [none; 3];
    let mut boxes_served = !none;

    for (group, owned) in swept.owned.as_chunks_mut::<3>().0.iter_mut().enumerate() {
        let mut digits = [[none; 3]; 3];
        for (index, places) in digits.iter_mut().enumerate() {
            let [a, b, c] = register.load(boards, 3 * group + index);
            *places = [a & !taken[0], b & !taken[1], c & !taken[2]];
        }
        let [a, b, c] = steps.narrow(&mut digits, singles);
        boxes_served &= a & b & c;
        for (index, places) in digits.into_iter().enumerate() {
            for r in 0..3 {
                let alone = steps.alone_in_row(places[r]);
                register.put(&mut owned[index][r], alone);
                taken[r] |= alone;
            }
            register.store(boards, 3 * group + index, places);
        }
    }

    // Each digit has yet to lose the cells that later ones took. Meanwhile, count candidates.
    let (mut once, mut twice, mut thrice) = ([none; 3], [none; 3], [none; 3]);
    for (digit, owned) in swept.owned.iter().enumerate() {
        let mut places = register.load(boards, digit);
        for r in 0..3 {
            places[r] &= !taken[r] | register.get(&owned[r]);
            thrice[r] |= twice[r] & places[r];
            twice[r] |= once[r] & places[r];
            once[r] |= places[r];
        }
        register.store(boards, digit, places);
    }
    let now = [once[0] & !twice[0], once[1] & !twice[1], once[2] & !twice[2]];
    register.store(boards, SINGLES, now);

    // Two digits of one group may have taken the same cell.
    let contested = (taken[0] & twice[0]) | (taken[1] & twice[1]) | (taken[2] & twice[2]);
    let alive = register.lanes_where(once[0] & once[1] & once[2], CELLS)
        & register.lanes_where(boxes_served, TRIAD_ENDS)
        & register.lanes_where(contested, 0);
    swept.dead |= register.lanes_where(none, 0) & !alive;
    swept.solved |= alive & register.lanes_where(taken[0] & taken[1] & taken[2], CELLS);
    swept.open |= alive & !register.lanes_where(twice[0] | twice[1] | twice[2], 0);
    swept.binary |= register.lanes_where(thrice[0] | thrice[1] | thrice[2], 0);
    for r in 0..3 {
        register.put(&mut swept.pairs[r], twice[r] & !thrice[r]);
    }
    let filled = population::<S>(now);
    register.put(&mut swept.filled, filled);
    register.put(&mut swept.news, filled - population::<S>(singles));
}

#[inline(always)]
fn population<S: Simd>([a, b, c]: Cells<S>) -> Word<S> {
    a.count_ones() + b.count_ones() + c.count_ones()
}
