//! The unavoidable sets for one last chute, sorted by what they have in it.
//!
//! Inner sets and those of pairs do most of the pruning, so more of them are *sampled*: hit the
//! known ones with few givens, and see where the other solutions of that puzzle differ. That turns
//! up just the sets that the search would otherwise miss most often.

use fearless_simd::{Level, Simd, dispatch, prelude::*, u64x8};
use pavane_enumerate::Interrupt;
use pavane_model::Grid;

use super::Effort;
use super::layout::{BAND, PAIRS, Turn, UPPER, join, pair_cells, words};
use super::list::{List, load};
use crate::bits::members;
use crate::clues::{Cells, difference, puzzle};
use crate::grid;
use crate::rng::Rng;
use crate::stop::StopCondition;

/// The puzzles that are solved together, and the most solutions that are listed for each.
const BATCH: usize = 32;
const SOLUTIONS: u64 = 4;
/// The upper givens of a sample that are chosen at random. Each later one hits as many sets as it can.
const RANDOM_GIVENS: u32 = 6;
/// The fewest upper givens of a sample. With fewer, its solutions would differ nearly everywhere.
const FEWEST_GIVENS: u32 = 11;
/// The most upper cells of a sampled set that is kept.
const LARGEST: u32 = 24;

/// The last word of a crossing set has a bit from here on for each pair that the set contains.
pub(super) const PAIRS_SHIFT: u32 = 32;

/// Sets of the turned grid. Each list has the most useful first.
#[derive(Debug)]
pub(super) struct ChuteSets {
    /// Those with no cell in the last band.
    pub(super) inner: List,
    /// For each pair, the upper cells of those that have just that pair in the last band.
    pub(super) pairs: Vec<List>,
    /// The two words of each other set.
    pub(super) crossing_upper: List,
    pub(super) crossing_last: List,
}

impl ChuteSets {
    /// Sorts the `known` sets of `grid`, and samples more.
    pub(super) fn new(
        grid: &Grid,
        known: &[Cells],
        turn: Turn,
        effort: Effort,
        level: Level,
        stop: &StopCondition,
    ) -> Result<Self, Interrupt> {
        let mut digits = [0; 81];
        (0..81).for_each(|cell| digits[turn.cell(cell)] = grid.digits()[cell]);
        let grid = grid::from_digits(grid.shape(), &digits);
        let mut known: Vec<_> = known.iter().map(|&set| words(turn.apply(set))).collect();
        // The last band has the denser givens, so a cell there makes a set easier to hit.
        known.sort_by_key(|(upper, last)| upper.count_ones() + 2 * last.count_ones());

        let mut sampler = Sampler { grid, level, stop, rng: Rng::new(0, 0) };
        let with = |cells| known.iter().filter(|set| set.1 == cells).map(|set| set.0).collect();
        let inner = sampler.extend(with(0), 0, &[], effort.inner_batches)?;
        let mut of_pair = |cells| sampler.extend(with(cells), cells, &inner, effort.pair_batches);
        let pairs = (0..PAIRS).map(|pair| of_pair(pair_cells(pair)).map(List::of_sets));
        let pairs = pairs.collect::<Result<_, _>>()?;

        // Where just two cells of a band change, they are a pair.
        let crossing = known.iter().filter(|(_, last)| last.count_ones() > 2);
        Ok(Self {
            inner: List::of_sets(inner),
            pairs,
            crossing_upper: List::of_sets(crossing.clone().map(|set| set.0)),
            crossing_last: List::of_sets(crossing.map(|set| with_pairs(set.1))),
        })
    }
}

fn with_pairs(last: u64) -> u64 {
    let pairs = (0..PAIRS).filter(|&pair| pair_cells(pair) & !last == 0);
    pairs.fold(last, |word, pair| word | 1 << PAIRS_SHIFT << pair)
}

struct Sampler<'a> {
    /// The turned grid.
    grid: Grid,
    level: Level,
    stop: &'a StopCondition,
    rng: Rng,
}

impl Sampler<'_> {
    /// Adds to `sets`, which are the upper cells of sets that have just `last` in the last band.
    /// None of the results contains another, or one of `inner`. The smallest come first.
    fn extend(
        &mut self,
        mut sets: Vec<u64>,
        last: u64,
        inner: &[u64],
        batches: usize,
    ) -> Result<Vec<u64>, Interrupt> {
        let (mut unhit, mut next) = (List::default(), List::default());
        for _ in 0..batches {
            self.stop.check()?;
            let all = List::of_sets(merged(&sets, inner));
            let mut sample = || {
                let rng = &mut self.rng;
                let given =
                    dispatch!(self.level, simd => hit(simd, &all, &mut unhit, &mut next, rng));
                puzzle(&self.grid, join(given, BAND & !last))
            };
            let puzzles: Vec<_> = (0..BATCH).map(|_| sample()).collect();
            let answers = self.stop.search(&puzzles[..]).first_each(SOLUTIONS);
            for other in answers.flat_map(|(solutions, _)| solutions) {
                let (upper, changed) = words(difference(&self.grid, &other));
                if changed == last && (1..=LARGEST).contains(&upper.count_ones()) {
                    dispatch!(self.level, _simd => insert(&mut sets, inner, upper));
                }
            }
        }
        self.stop.check().map(|()| sets)
    }
}

/// Two lists as one. All three have the smallest sets first.
fn merged<'a>(mut first: &'a [u64], mut second: &'a [u64]) -> Vec<u64> {
    let mut all = Vec::with_capacity(first.len() + second.len());
    for size in 0..=UPPER.count_ones() {
        for list in [&mut first, &mut second] {
            let (small, rest) = list.split_at(list.partition_point(|it| it.count_ones() <= size));
            all.extend(small);
            *list = rest;
        }
    }
    all
}

/// Puts `new` in its place among `sets`, unless it contains one of them or of `inner`.
#[inline(always)]
fn insert(sets: &mut Vec<u64>, inner: &[u64], new: u64) {
    // These loops do not stop early, so that they are vectorised.
    let (mut is_redundant, mut replaces_some) = (false, false);
    for set in inner {
        is_redundant |= set & !new == 0;
    }
    for set in sets.iter() {
        is_redundant |= set & !new == 0;
        replaces_some |= new & !set == 0;
    }
    if is_redundant {
        return;
    }
    if replaces_some {
        sets.retain(|set| new & !set != 0);
    }
    sets.insert(sets.partition_point(|set| set.count_ones() <= new.count_ones()), new);
}

/// A few upper cells that hit all `sets`. The other two lists are room to work in.
#[inline(always)]
fn hit<S: Simd>(simd: S, sets: &List, unhit: &mut List, next: &mut List, rng: &mut Rng) -> u64 {
    let mut given = 0_u64;
    for &set in sets.as_slice() {
        if set & given == 0 {
            given |= members(set).nth(rng.below(set.count_ones() as usize)).map_or(0, |it| 1 << it);
        }
        if given.count_ones() == RANDOM_GIVENS {
            break;
        }
    }
    unhit.keep_unhit(simd, sets, given, UPPER);
    while let Some(&smallest @ 1..) = unhit.as_slice().first() {
        let mut best = (0, 0);
        for cell in members(smallest) {
            let mut having = u64x8::splat(simd, 0);
            for sets in unhit.vectors() {
                having += load(simd, sets) >> cell as u32 & 1;
            }
            best = best.max((having.reduce_sum(), cell));
        }
        given |= 1 << best.1;
        next.keep_unhit(simd, unhit, given, UPPER);
        std::mem::swap(unhit, next);
    }
    while given.count_ones() < FEWEST_GIVENS {
        given |= 1 << rng.below(UPPER.count_ones() as usize);
    }
    given
}
