//! Finishes a puzzle in the last band, once the givens of the upper bands are fixed.
//!
//! Three steps each cost about ten times the one before, and see a tenth as many puzzles:
//!
//! 1. A minirow needs one given if some of its pairs do, and two if all three do. Together, the
//!    minirows must not need more than the band, or any stack, has room for.
//! 2. What room is left over is the *slack*. It must be enough for the sets that miss those minirows.
//! 3. A search lists the ways to hit all the sets that the upper givens missed.

use fearless_simd::{Simd, prelude::*, u64x8};

use super::layout::{BAND, MINIROWS, STACKS, UPPER, join, pair_cells};
use super::list::{LANES, List, NO_SET, load, unhit};
use super::pairs::PairIndex;
use super::sets::{ChuteSets, PAIRS_SHIFT};
use crate::bits::members;
use crate::clues::hitting::Node;

/// The vectors of sets that step 2 reads between two looks at whether it can stop.
const STRIDE: usize = 8;

/// How many more givens the last band can take: in all, and in each of its boxes.
#[derive(Clone, Copy, Debug)]
struct Room {
    band: i32,
    boxes: [i32; 3],
}

impl Room {
    /// What is left after a given in each of `cells`.
    #[inline(always)]
    fn less(self, cells: u64) -> Self {
        let in_box = |stack: usize| self.boxes[stack] - (cells & STACKS[stack]).count_ones() as i32;
        Self {
            band: self.band - cells.count_ones() as i32,
            boxes: [in_box(0), in_box(1), in_box(2)],
        }
    }

    #[inline(always)]
    fn is_exceeded(self) -> bool {
        (self.band | self.boxes[0] | self.boxes[1] | self.boxes[2]) < 0
    }

    /// The cells where another given would fit.
    #[inline(always)]
    fn open_cells(self) -> u64 {
        let of_box = |stack: usize| STACKS[stack] * u64::from(self.boxes[stack] > 0);
        (of_box(0) | of_box(1) | of_box(2)) & (BAND * u64::from(self.band > 0))
    }
}

/// The search of the last band, for all upper givens below one node.
#[derive(Debug)]
pub(super) struct LastSearch {
    at_most: u32,
    /// The most givens in the last band, and in each stack.
    band_cap: u32,
    stack_caps: [u32; 3],
    pairs: PairIndex,
    /// The two words of each crossing set that the node has not hit.
    upper: List,
    last: List,
    /// The sets that are left at each depth of the search, and its nodes: given cells and free ones.
    lists: Vec<List>,
    waiting: Vec<(u64, u64)>,
    /// The nodes that hit all known sets, in the turned grid.
    pub(super) candidates: Vec<Node>,
}

impl LastSearch {
    #[inline(always)]
    pub(super) fn new<S: Simd>(
        simd: S,
        sets: &ChuteSets,
        given: u64,
        at_most: u32,
        [band_cap, stack_caps @ ..]: [u32; 4],
    ) -> Self {
        let (mut upper, mut last) = (List::default(), List::default());
        for (uppers, lasts) in
            sets.crossing_upper.vectors().iter().zip(sets.crossing_last.vectors())
        {
            let missed = unhit(load(simd, uppers), given);
            upper.push_where(missed, load(simd, uppers));
            last.push_where(missed, load(simd, lasts));
        }
        upper.pad(NO_SET);
        last.pad(NO_SET);
        Self {
            at_most,
            band_cap,
            stack_caps,
            pairs: PairIndex::new(simd, &sets.pairs, given),
            upper,
            last,
            lists: vec![List::default(); band_cap as usize + 2],
            waiting: Vec::new(),
            candidates: Vec::new(),
        }
    }

    /// Finishes the upper givens that are `given` and one of `choices`.
    #[inline(always)]
    pub(super) fn finish<S: Simd>(&mut self, simd: S, given: u64, choices: u64) {
        let unhit = self.pairs.unhit(simd, given);
        for cell in members(choices) {
            let (upper, pairs) = ((given | 1 << cell) & UPPER, self.pairs.needy(simd, unhit, cell));
            let [a, b, c] = [pairs & MINIROWS, pairs >> 1 & MINIROWS, pairs >> 2 & MINIROWS];
            let room = self.room(upper);
            // A bit in each minirow for each given that it needs.
            let slack = room.less(a | b | c | (a & b & c) << 1);
            if slack.is_exceeded() {
                continue;
            }
            // Two pairs can make do with one given only in the cell that they share.
            let with_two_pairs = 0o7 * ((a | b | c) & !(a ^ b ^ c));
            let in_pairs = (b | c) | (a | c) << 1 | (a | b) << 2;
            let needed = in_pairs & !(pairs & with_two_pairs & !slack.open_cells());
            if let Some(spare) = self.spare_cells(simd, upper, needed, slack) {
                self.search(simd, upper, pairs, needed | spare, room);
            }
        }
    }

    #[inline(always)]
    fn room(&self, upper: u64) -> Room {
        let [a, b, c] = self.stack_caps;
        let left = Room { band: self.at_most as i32, boxes: [a as i32, b as i32, c as i32] };
        let left = left.less(upper);
        Room { band: left.band.min(self.band_cap as i32), ..left }
    }

    /// The cells where givens can go besides the `needed` ones, unless `slack` is too little.
    #[inline(always)]
    fn spare_cells<S: Simd>(&self, simd: S, upper: u64, needed: u64, slack: Room) -> Option<u64> {
        let open = slack.open_cells();
        if slack.band > 1 {
            return Some(open);
        }
        // There is at most one spare given, so it is in every set that is missed. The top bit, which
        // no set has, stays while none is.
        let mut common = u64x8::splat(simd, open | 1 << 63);
        let mut spare = open;
        let sets = self.upper.vectors().chunks(STRIDE).zip(self.last.vectors().chunks(STRIDE));
        for (uppers, lasts) in sets {
            for (uppers, lasts) in uppers.iter().zip(lasts) {
                let lasts = load(simd, lasts);
                let missed = unhit(load(simd, uppers), upper) & (lasts & needed).simd_eq(0);
                common = missed.select(common & lasts, common);
            }
            spare = common.to_array().into_iter().fold(u64::MAX, |all, lane| all & lane);
            if spare == 0 {
                return None;
            }
        }
        Some(spare & BAND)
    }

    /// Lists the ways for `free` cells to hit the needy `pairs`, and the sets that `upper` misses.
    #[inline(always)]
    fn search<S: Simd>(&mut self, simd: S, upper: u64, pairs: u64, free: u64, room: Room) {
        let list = &mut self.lists[0];
        list.clear();
        for pair in members(pairs) {
            list.push(pair_cells(pair));
        }
        for (uppers, lasts) in self.upper.vectors().iter().zip(self.last.vectors()) {
            // A set that contains a needy pair is hit whenever that is.
            let lasts = load(simd, lasts);
            let adds_something = (lasts & pairs << PAIRS_SHIFT).simd_eq(0);
            list.push_where(unhit(load(simd, uppers), upper) & adds_something, lasts);
        }
        list.pad(NO_SET);

        self.waiting.push((0, free));
        while let Some((given, free)) = self.waiting.pop() {
            let room = room.less(given);
            let mut free = free & room.open_cells();
            let (above, below) = self.lists.split_at_mut(given.count_ones() as usize + 1);
            let list = &mut below[0];
            list.keep_unhit(simd, &above[above.len() - 1], given, free);
            if list.as_slice().is_empty() {
                let barred = join(UPPER & !upper, BAND & !(given | free));
                self.candidates.push(Node { given: join(upper, given), barred });
                continue;
            }
            let smallest = smallest(simd, list);
            if smallest == 0 {
                continue;
            }
            // Disjoint sets need a given each. If that takes all the room, no other cell gets one.
            let (count, cells) = disjoint(simd, list, room.band);
            if count >= room.band {
                free &= if count == room.band { cells } else { 0 };
            }
            for cell in members(smallest & free) {
                free ^= 1 << cell;
                self.waiting.push((given | 1 << cell, free));
            }
        }
    }
}

#[inline(always)]
fn smallest<S: Simd>(simd: S, sets: &List) -> u64 {
    // With its size in the high bits, the least word is the smallest set.
    let mut least = u64x8::splat(simd, NO_SET);
    for sets in sets.vectors() {
        let sets = load(simd, sets);
        least = least.min(sets.count_ones() << 32 | sets);
    }
    least.reduce_min() & BAND
}

/// The number of some `sets` that share no cell, and all their cells. It stops above `most`.
#[inline(always)]
fn disjoint<S: Simd>(simd: S, sets: &List, most: i32) -> (i32, u64) {
    let (mut count, mut cells) = (0, 0);
    for sets in sets.vectors() {
        while let apart @ 1.. = unhit(load(simd, sets), cells).to_bitmask() {
            cells |= sets[apart.trailing_zeros() as usize % LANES];
            count += 1;
            if count > most {
                return (count, cells);
            }
        }
    }
    (count, cells)
}
