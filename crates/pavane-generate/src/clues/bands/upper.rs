//! Lists the ways to hit the inner sets: those that lie wholly in the upper two bands.
//!
//! The top of the tree is searched depth first, and each node keeps a list of the sets that it has
//! not hit. The last few levels, where nearly all nodes are, are searched a whole level at a time.
//! There each lane of a vector holds a node, and all lanes read the same list, with no branch.
//!
//! Givens that hit every inner set may still need more for the sake of the last band. So a node
//! with no set to branch on has a child for each free cell, and one for [`END`].

use fearless_simd::{Level, Simd, dispatch, mask64x8, prelude::*, u64x8};
use pavane_enumerate::Interrupt;

use super::layout::{BAND, UPPER};
use super::list::{List, load};
use crate::bits::members;

/// Stands for no further given. It is treated as a cell that is in no set and is never barred. As
/// the highest cell it is tried last, when all the others are barred.
pub(super) const END: u64 = 1 << 54;
/// With this many givens left, the search goes by whole levels.
const LEVELS: u32 = 4;
/// How many sets a level compares to find the smallest, and how many narrow down the last two givens.
const SHORTLIST: usize = 32;
const NARROWING: usize = 48;
/// How many sets a node of the last level reads before the dead ones are first dropped.
const FIRST_SETS: usize = 48;

/// The search below one node.
#[derive(Debug)]
pub(super) struct UpperSearch {
    level: Level,
    /// The most givens in each upper band.
    caps: [u32; 2],
    nodes: Nodes,
    next: Nodes,
}

impl UpperSearch {
    pub(super) fn new(level: Level, caps: [u32; 2]) -> Self {
        Self { level, caps, nodes: Nodes::default(), next: Nodes::default() }
    }

    /// Finds each way to hit all `sets` with `given` and up to `left` of the `free` cells, once.
    /// `visit` gets them in batches: for each lane, some givens and the choices for one more.
    pub(super) fn search(
        &mut self,
        given: u64,
        mut free: u64,
        left: u32,
        sets: &List,
        visit: &mut impl FnMut(&[u64], &[u64]) -> Result<(), Interrupt>,
    ) -> Result<(), Interrupt> {
        for (band, cap) in [BAND, BAND << 27].into_iter().zip(self.caps) {
            if left == 0 || (given & band).count_ones() >= cap {
                free &= !band;
            }
        }
        let mut unhit = List::default();
        let choice = dispatch!(self.level, simd => {
            unhit.keep_unhit(simd, sets, given, free);
            (left > LEVELS).then(|| branching_order(unhit.as_slice())).flatten()
        });
        let Some(choice) = choice else {
            let (left, sets) = (left.max(1), unhit.as_slice());
            dispatch!(self.level, simd => self.by_levels(simd, given, free | END, left, sets));
            return visit(self.nodes.given.as_slice(), self.nodes.free.as_slice());
        };
        for cell in choice {
            free ^= 1 << cell;
            self.search(given | 1 << cell, free, left - 1, &unhit, visit)?;
        }
        Ok(())
    }

    /// Leaves in `nodes` those with one given left, whose free cells each hit all remaining `sets`.
    #[inline(always)]
    fn by_levels<S: Simd>(&mut self, simd: S, given: u64, free: u64, left: u32, sets: &[u64]) {
        let (given, free) = (u64x8::splat(simd, given), u64x8::splat(simd, free));
        self.next.push_where(mask64x8::from_bitmask(simd, 1), given, free);
        self.advance();
        for left in (2..=left).rev() {
            self.branch(simd, left, sets);
        }
        let (mut rest, mut count) = (sets, FIRST_SETS);
        while !rest.is_empty() {
            let (some, later) = rest.split_at(count.min(rest.len()));
            self.intersect(simd, some);
            (rest, count) = (later, 2 * count);
        }
    }

    /// Replaces each node with its children. Each child bars the cells of those before it.
    #[inline(always)]
    fn branch<S: Simd>(&mut self, simd: S, left: u32, sets: &[u64]) {
        for (given, free) in self.nodes.given.vectors().iter().zip(self.nodes.free.vectors()) {
            let (given, mut free) = (load(simd, given), load(simd, free));
            let mut choice = smallest(given, free, &sets[..sets.len().min(SHORTLIST)]);
            if left == 2 {
                (choice, free) = narrow(given, choice, free, &sets[..sets.len().min(NARROWING)]);
            }
            while choice.simd_ne(0).any_true() {
                let cell = choice & (!choice + 1);
                free &= !(cell & UPPER);
                let (child, mut open) = (given | cell, free);
                for (band, cap) in [BAND, BAND << 27].into_iter().zip(self.caps) {
                    let is_full = (child & band).count_ones().simd_ge(u64::from(cap));
                    open = is_full.select(open & !band, open);
                }
                self.next.push_where(choice.simd_ne(0), child, open);
                choice ^= cell;
            }
        }
        self.advance();
    }

    /// Keeps only the free cells that are in each of `sets` that their node has not hit.
    #[inline(always)]
    fn intersect<S: Simd>(&mut self, simd: S, sets: &[u64]) {
        for (given, free) in self.nodes.given.vectors().iter().zip(self.nodes.free.vectors()) {
            let (given, mut free) = (load(simd, given), load(simd, free));
            for &set in sets {
                free = (given & set).simd_eq(0).select(free & set, free);
            }
            self.next.push_where(free.simd_ne(0), given, free);
        }
        self.advance();
    }

    #[inline(always)]
    fn advance(&mut self) {
        // The lanes that pad a level have no free cell, and so no children.
        self.next.given.pad(0);
        self.next.free.pad(0);
        std::mem::swap(&mut self.nodes, &mut self.next);
        self.next.given.clear();
        self.next.free.clear();
    }
}

/// The nodes of one level.
#[derive(Debug, Default)]
struct Nodes {
    given: List,
    /// The cells that may still be given.
    free: List,
}

impl Nodes {
    #[inline(always)]
    fn push_where<S: Simd>(&mut self, wanted: mask64x8<S>, given: u64x8<S>, free: u64x8<S>) {
        self.given.push_where(wanted, given);
        self.free.push_where(wanted, free);
    }
}

/// The cells of the smallest of `sets`, with those that are in the most small sets first: barring
/// them shrinks the later children the most.
#[inline(always)]
fn branching_order(sets: &[u64]) -> Option<Vec<usize>> {
    let sets = &sets[..sets.len().min(2 * SHORTLIST)];
    let mut smallest = *sets.first()?;
    for &set in sets {
        smallest = if set.count_ones() < smallest.count_ones() { set } else { smallest };
    }
    let mut scored = Vec::new();
    for cell in members(smallest) {
        let mut score = 0;
        for &set in sets {
            score += (set >> cell & 1) << (54 - set.count_ones());
        }
        scored.push((u64::MAX - score, cell));
    }
    scored.sort_unstable();
    Some(scored.into_iter().map(|(_, cell)| cell).collect())
}

/// In each lane, the free cells of the unhit set that has the fewest, or else all free cells.
#[inline(always)]
fn smallest<S: Simd>(given: u64x8<S>, free: u64x8<S>, sets: &[u64]) -> u64x8<S> {
    // With its size in the bits above `END`, the least word is the smallest set.
    let mut least = free | 63 << 55;
    for &set in sets {
        let cells = free & set;
        least = (given & set).simd_eq(0).select(least.min(cells.count_ones() << 55 | cells), least);
    }
    least & (UPPER | END)
}

/// Narrows down the last two givens, of which one is in `first` and the other in `second`. An unhit
/// set that is out of reach of one must hold the other, which in turn puts more sets out of reach.
#[inline(always)]
fn narrow<S: Simd>(
    given: u64x8<S>,
    mut first: u64x8<S>,
    mut second: u64x8<S>,
    sets: &[u64],
) -> (u64x8<S>, u64x8<S>) {
    for &set in sets {
        let needs_second = ((given | first) & set).simd_eq(0);
        let needs_first = ((given | second) & set).simd_eq(0);
        first = needs_first.select(first & set, first);
        second = needs_second.select(second & set, second);
    }
    (second.simd_eq(0).select(second, first), second)
}
