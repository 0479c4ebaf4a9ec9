//! The search by bands, for the fewest givens of a 9×9 grid.
//!
//! A *chute* is a band or a stack. Some chute has a third of a puzzle's givens or more, so the two
//! beside it have few: 11 or 12 of 18. Those few must still fix their two chutes when the third is
//! given in full, and there are not many ways to do so. Each [`Pass`] therefore turns the grid so
//! that the rich chute is its *last band*, lists the givens of the two [`upper`] bands, and only then
//! tries to finish each in the [`last`]. The idea is from the Enjoy Sudoku forum's "blue".
//!
//! What comes out hits all known sets. The plain [`HittingSearch`] tests it, and searches on from there.

mod last;
mod layout;
mod list;
mod pairs;
mod pass;
mod sets;
#[cfg(test)]
mod tests;
mod upper;

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use fearless_simd::{Level, dispatch};
use pavane_enumerate::Interrupt;
use pavane_model::{Grid, Shape};

use self::last::LastSearch;
use self::layout::{CHUTES, Turn, UPPER, chute_cells, words};
pub(super) use self::pass::Pass;
use self::sets::ChuteSets;
use self::upper::UpperSearch;
use super::hitting::{HittingSearch, Node, Outcome};
use super::{Cells, unavoidable};
use crate::stop::StopCondition;
use crate::threads::Threads;

/// The limits on the givens that it is used for. Below them the plain search ends at once. Above them
/// puzzles are plentiful, and most ways to fill the upper bands have givens to spare.
const LIMITS: RangeInclusive<u32> = 15..=20;
/// The nodes that are tested for uniqueness together.
const CANDIDATES: usize = 4096;

/// What depends on the limit. Each further given makes the search several times as long, which repays
/// more work on the sets, and calls for smaller tasks.
#[derive(Clone, Copy, Debug)]
struct Effort {
    /// As in [`unavoidable::sets`].
    solutions: u64,
    /// The batches of samples for the inner sets, and for the sets of each pair.
    inner_batches: usize,
    pair_batches: usize,
    /// A node with more upper givens to place than this is replaced by its children, and not searched.
    most_left: u32,
}

impl Effort {
    fn new(at_most: u32) -> Self {
        let (solutions, inner_batches, pair_batches, most_left) = match at_most {
            ..=16 => (100, 20, 1, 7),
            17 => (500, 80, 3, 7),
            18 => (2000, 300, 12, 7),
            19 => (2000, 600, 40, 6),
            _ => (2000, 600, 40, 4),
        };
        Self { solutions, inner_batches, pair_batches, most_left }
    }
}

/// What the search of one grid for so many givens needs.
#[derive(Debug)]
pub(super) struct BandSearch {
    grid: Grid,
    at_most: u32,
    level: Level,
    /// The sets that decide the passes and the top of their trees, the smallest first.
    sets: Vec<Cells>,
    /// For each chute, the sets for when it is last.
    chutes: OnceLock<Vec<ChuteSets>>,
}

impl BandSearch {
    /// Whether it is the better search for a grid of `shape`.
    pub(super) fn suits(shape: Shape, at_most: u32) -> bool {
        shape == Shape::CLASSIC && LIMITS.contains(&at_most)
    }

    pub(super) fn new(
        grid: &Grid,
        at_most: u32,
        level: Level,
        stop: &StopCondition,
    ) -> Result<Self, Interrupt> {
        let sets = unavoidable::sets(grid, Effort::new(at_most).solutions, stop)?;
        Ok(Self { grid: grid.clone(), at_most, level, sets, chutes: OnceLock::new() })
    }

    pub(super) fn at_most(&self) -> u32 {
        self.at_most
    }

    pub(super) fn passes(&self) -> Vec<Pass> {
        let mut ranking: [usize; CHUTES] = std::array::from_fn(|chute| chute);
        ranking.sort_by_cached_key(|&last| tree_size(&self.inner_sets(chute_cells(last))));
        Pass::all(self.at_most, ranking)
    }

    /// The sets that have none of the `last` cells.
    pub(super) fn inner_sets(&self, last: Cells) -> Vec<Cells> {
        self.sets.iter().copied().filter(|set| set & last == 0).collect()
    }

    /// Finds the sets of each chute, unless that is done. It must be, before a node is settled.
    pub(super) fn prepare(&self, threads: Threads, stop: &StopCondition) -> Result<(), Interrupt> {
        if self.chutes.get().is_none() {
            let effort = Effort::new(self.at_most);
            let sets = |last| {
                ChuteSets::new(&self.grid, &self.sets, Turn { last }, effort, self.level, stop)
            };
            let chutes = threads.map(0..CHUTES, sets).into_iter().collect::<Result<_, _>>()?;
            self.chutes.get_or_init(|| chutes);
        }
        Ok(())
    }

    /// Splits or searches `node`, which gives and bars only cells outside the last chute of `pass`.
    pub(super) fn settle(
        &self,
        pass: Pass,
        node: Node,
        stop: &StopCondition,
    ) -> Result<Outcome, Interrupt> {
        let Some(left) = pass.upper_givens(self.at_most).checked_sub(node.given.count_ones())
        else {
            return Ok(Outcome::default());
        };
        if left > Effort::new(self.at_most).most_left
            && let Some(children) = node.children(&self.inner_sets(pass.last_cells()))
        {
            return Ok(Outcome { children, ..Outcome::default() });
        }
        Ok(Outcome { found: self.puzzles(pass, node, left, stop)?, ..Outcome::default() })
    }

    /// The givens of the minimal puzzles of `pass` below `node`, with up to `left` more upper givens.
    fn puzzles(
        &self,
        pass: Pass,
        node: Node,
        left: u32,
        stop: &StopCondition,
    ) -> Result<Vec<Cells>, Interrupt> {
        let (turn, level) = (Turn { last: pass.last }, self.level);
        let sets = &self.chutes.get().expect("the search is prepared")[pass.last];
        let [given, barred] = [node.given, node.barred].map(|cells| words(turn.apply(cells)).0);
        let [first_cap, second_cap, caps @ ..] = pass.turned_caps();
        let mut upper = UpperSearch::new(level, [first_cap, second_cap]);
        let mut last =
            dispatch!(level, simd => LastSearch::new(simd, sets, given, self.at_most, caps));

        let mut found = Vec::new();
        let mut test = |candidates: &mut Vec<Node>| {
            let undo = |it: Node| Node { given: turn.undo(it.given), barred: turn.undo(it.barred) };
            let plain = HittingSearch::new(&self.grid, &self.sets, self.at_most, stop);
            let outcome = plain.finish(candidates.drain(..).map(undo).collect())?;
            found.extend(outcome.found.into_iter().filter(|&given| pass.contains(given)));
            Ok(())
        };
        let mut finish = |givens: &[u64], choices: &[u64]| {
            stop.check()?;
            dispatch!(level, simd => for (&given, &choices) in givens.iter().zip(choices) {
                last.finish(simd, given, choices);
            });
            if last.candidates.len() >= CANDIDATES { test(&mut last.candidates) } else { Ok(()) }
        };
        upper.search(given, UPPER & !(given | barred), left, &sets.inner, &mut finish)?;
        test(&mut last.candidates)?;
        Ok(found)
    }
}

/// Roughly the number of ways to hit `sets` with twelve givens: one in each of some disjoint sets,
/// and each of the rest in a set of a dozen cells.
fn tree_size(sets: &[Cells]) -> u64 {
    let (mut taken, mut sizes) = (0, Vec::new());
    for set in sets {
        if set & taken == 0 {
            taken |= set;
            sizes.push(u64::from(set.count_ones()));
        }
    }
    sizes.resize(12, 12);
    sizes.into_iter().product()
}
