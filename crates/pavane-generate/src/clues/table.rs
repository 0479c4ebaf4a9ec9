//! The last levels of the search for hitting sets, where nearly all its nodes are.
//!
//! The smallest sets are numbered, so those that a node has not hit are one vector. If `k + 1` of
//! them share no cell, they make an unavoidable set of a higher degree, which `k` more givens cannot
//! hit. Such families are found greedily: take the first set, strike those that meet it, and repeat.
//!
//! Cells are numbered afresh too, the most useful first. The larger sets are left out, and
//! the caller checks what comes back against them.

use std::cmp::Reverse;

use fearless_simd::{Simd, dispatch, prelude::*, u64x8};
use pavane_enumerate::InstructionSet;

use super::hitting::{Node, worth};
use super::{Cells, members};

/// The sets in a table.
const SETS: usize = 512;
const CELLS: usize = Cells::BITS as usize;
/// The most givens that are placed in one.
pub(super) const DEEPEST: u32 = 10;
/// How many of a node's first sets are compared for the one to branch on.
const SHORTLIST: usize = 4;
/// The cells of a set that are looked up between two tests for its end, which is hard to predict.
const STRIDE: usize = 7;

/// Some of the table's sets, a bit for each.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Family([u64; 8]);

impl Family {
    #[inline(always)]
    fn get<S: Simd>(&self, simd: S) -> u64x8<S> {
        u64x8::load_array_ref(simd, &self.0)
    }
}

/// A node, in the table's own numbers.
#[derive(Clone, Copy, Debug, Default)]
struct Frame {
    unhit: Family,
    given: Cells,
    barred: Cells,
    left: u32,
}

#[derive(Debug)]
pub(super) struct Table {
    /// The grid's name for each of the table's cells.
    cells: [usize; CELLS],
    /// The smallest first.
    sets: [Cells; SETS],
    /// For each cell, the sets that have it.
    having: [Family; CELLS],
    /// The same for the first 64 cells, and then an empty family, which stands for no cell.
    having_common: [Family; 65],
    stack: Vec<Frame>,
}

impl Table {
    pub(super) fn new() -> Box<Self> {
        let none = Family::default();
        Box::new(Self {
            cells: [0; CELLS],
            sets: [0; SETS],
            having: [none; CELLS],
            having_common: [none; 65],
            stack: Vec::new(),
        })
    }

    /// The nodes within `left` more givens of `node` that hit the smallest of `unhit`.
    pub(super) fn hit_all(&mut self, unhit: &[Cells], node: Node, left: u32) -> Vec<Node> {
        let found = dispatch!(InstructionSet::current().level(), simd => {
            let unhit = self.fill(unhit);
            self.stack.push(Frame { unhit, left, ..Frame::default() });
            self.search(simd)
        });
        let cells = |word| members(word).fold(0, |all: Cells, cell| all | 1 << self.cells[cell]);
        let lift = |it: Frame| Node {
            given: node.given | cells(it.given),
            barred: node.barred | cells(it.barred),
        };
        found.into_iter().map(lift).collect()
    }

    /// Takes the smallest of `sets`, and returns the family of them all.
    #[inline(always)]
    fn fill(&mut self, sets: &[Cells]) -> Family {
        let mut sets = sets.to_vec();
        sets.sort_by_cached_key(|set| set.count_ones() as u8);
        sets.truncate(SETS);

        let mut worths = [0; CELLS];
        sets.iter().for_each(|&set| members(set).for_each(|cell| worths[cell] += worth(set)));
        self.cells = std::array::from_fn(|cell| cell);
        self.cells.sort_unstable_by_key(|&cell| (Reverse(worths[cell]), cell));
        let mut bits = [0; CELLS];
        self.cells.iter().enumerate().for_each(|(number, &cell)| bits[cell] = 1 << number);

        let mut all = Family::default();
        self.having.fill(all);
        for (index, &set) in sets.iter().enumerate() {
            self.sets[index] = members(set).fold(0, |word, cell| word | bits[cell]);
            all.0[index / 64] |= 1 << (index % 64);
            members(self.sets[index])
                .for_each(|cell| self.having[cell].0[index / 64] |= 1 << (index % 64));
        }
        self.having_common[..64].copy_from_slice(&self.having[..64]);
        all
    }

    #[inline(always)]
    fn search<S: Simd>(&mut self, simd: S) -> Vec<Frame> {
        let mut found = Vec::new();
        while let Some(frame @ Frame { given, mut barred, left, .. }) = self.stack.pop() {
            let Some(smallest) = self.smallest(&frame.unhit, barred) else {
                found.push(frame);
                continue;
            };
            let unhit = frame.unhit.get(simd);
            for cell in members(self.narrow(simd, unhit, smallest, &mut barred, left)) {
                let unhit = Family((unhit & !self.having[cell].get(simd)).to_array());
                self.stack.push(Frame { unhit, given: given | 1 << cell, barred, left: left - 1 });
                barred |= 1 << cell;
            }
        }
        found
    }

    /// The fewest unbarred cells that one of the first sets of `unhit` has, if there is any set.
    #[inline(always)]
    fn smallest(&self, unhit: &Family, barred: Cells) -> Option<Cells> {
        let (mut best, mut seen) = (usize::MAX, 0);
        for (w, mut word) in unhit.0.into_iter().enumerate() {
            while word != 0 && seen < SHORTLIST {
                let index = 64 * w + word.trailing_zeros() as usize;
                best = best.min((self.sets[index] & !barred).count_ones() as usize * SETS + index);
                (word, seen) = (word & (word - 1), seen + 1);
            }
        }
        (seen > 0).then(|| self.sets[best % SETS] & !barred)
    }

    /// The cells to branch on, starting from `smallest`. They are none if `left` givens cannot do.
    ///
    /// It looks for disjoint sets again, now that barred cells do not count. If it finds just `left`,
    /// each gets one given and no other cell gets any. That given must also hit every set that the
    /// others cannot, which bars most cells.
    #[inline(always)]
    fn narrow<S: Simd>(
        &self,
        simd: S,
        unhit: u64x8<S>,
        smallest: Cells,
        barred: &mut Cells,
        left: u32,
    ) -> Cells {
        let none = u64x8::splat(simd, 0);
        // Each with the sets that meet it.
        let mut disjoint = [(0, none); DEEPEST as usize];
        let disjoint = &mut disjoint[..left as usize];
        // The sets that meet one of the disjoint ones, and those that meet two.
        let (mut once, mut twice, mut next) = (none, none, Some(smallest));
        for slot in disjoint.iter_mut() {
            let Some(set) = next else { return smallest };
            let meeting = self.meeting(simd, set);
            (*slot, once, twice) = ((set, meeting), once | meeting, twice | (once & meeting));
            next = first(unhit & !once).map(|index| self.sets[index] & !*barred);
        }
        if next.is_some() {
            return 0;
        }

        let (mut allowed, mut best) = (0, smallest);
        for &(set, meeting) in disjoint.iter().rev() {
            let own = unhit & !twice & meeting;
            let mut fit = 0;
            // One of them rules out most cells at a stroke.
            for cell in members(set & self.sets[last(own)]) {
                fit |=
                    Cells::from((own & !self.having[cell].get(simd)).simd_eq(0).all_true()) << cell;
            }
            if fit == 0 {
                return 0;
            }
            allowed |= fit;
            best = if fit.count_ones() <= best.count_ones() { fit } else { best };
        }
        *barred |= !allowed;
        best
    }

    /// The sets that have any of `cells`.
    #[inline(always)]
    fn meeting<S: Simd>(&self, simd: S, cells: Cells) -> u64x8<S> {
        let mut family = u64x8::splat(simd, 0);
        let mut common = cells as u64;
        loop {
            for _ in 0..STRIDE {
                family |= self.having_common[common.trailing_zeros() as usize].get(simd);
                common &= common.wrapping_sub(1);
            }
            if common == 0 {
                break;
            }
        }
        for cell in members(cells >> 64) {
            family |= self.having[64 + cell].get(simd);
        }
        family
    }
}

/// The first member of a family.
#[inline(always)]
fn first<S: Simd>(family: u64x8<S>) -> Option<usize> {
    let words = family.simd_ne(0).to_bitmask();
    let word = words.trailing_zeros() as usize % 8;
    (words != 0).then_some(64 * word + family.to_array()[word].trailing_zeros() as usize)
}

/// The last member of a family that has one.
#[inline(always)]
fn last<S: Simd>(family: u64x8<S>) -> usize {
    let word = (family.simd_ne(0).to_bitmask() | 1).ilog2() as usize % 8;
    64 * word + (family.to_array()[word] | 1).ilog2() as usize
}
