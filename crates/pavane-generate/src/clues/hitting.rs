//! Lists the ways to hit all unavoidable sets, each once, and tests them for uniqueness.
//!
//! Givens *hit* a set if one of them is in it. A node of the search picks a set that its givens do
//! not hit, and has a child for each cell of that set. Each child *bars* the cells of the children
//! before it, so no two children reach the same givens.

use std::cmp::Reverse;

use pavane_enumerate::{Interrupt, Search, Verdict};
use pavane_model::Grid;

use super::endgame::{DEEPEST, Endgame};
use super::{Cells, difference, puzzle};
use crate::bits::members;
use crate::stop::StopCondition;

/// With fewer sets than this, setting up an endgame costs more than it saves.
const MIN_ENDGAME_SETS: usize = 48;
/// The puzzles that are tested together, so that the lanes are full.
const BATCH: usize = 256;

/// The puzzles that give some cells, and do not give others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Node {
    pub(super) given: Cells,
    pub(super) barred: Cells,
}

impl Node {
    /// How many more givens it may have.
    pub(super) fn left(self, at_most: u32) -> u32 {
        at_most.saturating_sub(self.given.count_ones())
    }

    /// Its children by the smallest of `sets` that it has not hit, if there is one.
    pub(super) fn children(self, sets: &[Cells]) -> Option<Vec<Self>> {
        self.branch(&self.unhit(sets))
    }

    /// The number of its [`children`](Self::children), without making them.
    pub(super) fn child_count(self, sets: &[Cells]) -> Option<u32> {
        let unhit = sets.iter().filter(|&set| set & self.given == 0);
        unhit.map(|set| (set & !self.barred).count_ones()).min()
    }

    /// The sets that it has not hit, less their barred cells.
    pub(super) fn unhit(self, sets: &[Cells]) -> Vec<Cells> {
        sets.iter().filter(|&set| set & self.given == 0).map(|set| set & !self.barred).collect()
    }

    /// Its children by the smallest of `unhit`. The cell that is in the most small sets goes first,
    /// because barring it shrinks the later children the most.
    pub(super) fn branch(mut self, unhit: &[Cells]) -> Option<Vec<Self>> {
        let smallest = *unhit.iter().min_by_key(|set| set.count_ones())?;
        let mut cells: Vec<_> = members(smallest).collect();
        cells.sort_by_cached_key(|cell| {
            Reverse(unhit.iter().map(|&set| score(set) * (set >> cell & 1) as u64).sum::<u64>())
        });
        let child = |cell: usize| {
            let child = Self { given: self.given | 1 << cell, ..self };
            self.barred |= 1 << cell;
            child
        };
        Some(cells.into_iter().map(child).collect())
    }
}

/// How useful it is to hit `set`: twice as much for each cell less.
#[inline]
pub(super) fn score(set: Cells) -> u64 {
    1 << 20_u32.saturating_sub(set.count_ones())
}

/// What became of a node.
#[derive(Debug, Default)]
pub(super) struct Outcome {
    /// What is left of it to search.
    pub(super) children: Vec<Node>,
    /// The givens of its minimal puzzles.
    pub(super) found: Vec<Cells>,
    /// The new unavoidable sets that its failed tests showed.
    pub(super) learnt: Vec<Cells>,
}

/// The search of one node.
pub(super) struct HittingSearch<'a> {
    grid: &'a Grid,
    sets: &'a [Cells],
    at_most: u32,
    stop: &'a StopCondition,
    endgame: Box<Endgame>,
    /// Nodes that hit every known set, and so may be unique.
    untested: Vec<Node>,
    outcome: Outcome,
}

impl<'a> HittingSearch<'a> {
    pub(super) fn new(
        grid: &'a Grid,
        sets: &'a [Cells],
        at_most: u32,
        stop: &'a StopCondition,
    ) -> Self {
        Self {
            grid,
            sets,
            at_most,
            stop,
            endgame: Endgame::new(),
            untested: Vec::new(),
            outcome: Outcome::default(),
        }
    }

    pub(super) fn search(mut self, node: Node) -> Result<Outcome, Interrupt> {
        if node.given.count_ones() <= self.at_most {
            self.descend(node, self.sets)?;
        }
        self.finish(Vec::new())
    }

    /// Searches below `nodes`, each of which hits all the sets that its finder knew.
    pub(super) fn finish(mut self, nodes: Vec<Node>) -> Result<Outcome, Interrupt> {
        self.untested.extend(nodes);
        while !self.untested.is_empty() {
            self.test()?;
        }
        Ok(self.outcome)
    }

    /// Searches below `node`. The calls nest no deeper than twice the givens.
    fn descend(&mut self, node: Node, sets: &[Cells]) -> Result<(), Interrupt> {
        self.stop.check()?;
        let left = node.left(self.at_most);
        if left == 0 && sets.iter().any(|set| set & node.given == 0) {
            return Ok(());
        }
        let unhit = node.unhit(sets);
        if unhit.is_empty() {
            self.untested.push(node);
            return Ok(());
        }
        let next = match left <= DEEPEST && unhit.len() >= MIN_ENDGAME_SETS {
            true => self.endgame.hit_all(&unhit, node, left, self.stop)?,
            false => node.branch(&unhit).unwrap_or_default(),
        };
        next.into_iter().try_for_each(|node| self.descend(node, &unhit))
    }

    /// Tests the latest nodes. One with a second solution has a new set to hit.
    fn test(&mut self) -> Result<(), Interrupt> {
        self.stop.check()?;
        let nodes = self.untested.split_off(self.untested.len().saturating_sub(BATCH));
        let puzzles: Vec<_> = nodes.iter().map(|node| puzzle(self.grid, node.given)).collect();
        for (node, verdict) in nodes.into_iter().zip(self.stop.search(&puzzles[..]).check_each()) {
            let Verdict::Multiple(first, second) = verdict? else {
                self.outcome.found.extend(self.is_minimal(node.given).then_some(node.given));
                continue;
            };
            let sets = [first, second]
                .map(|other| difference(self.grid, &other))
                .into_iter()
                .filter(|&set| set != 0);
            let sets: Vec<_> = sets.collect();
            if self.outcome.learnt.len() < 16 * BATCH {
                self.outcome.learnt.extend(&sets);
            }
            self.descend(node, &sets)?;
        }
        Ok(())
    }

    /// A given is plainly needed if it alone hits some set.
    fn is_minimal(&self, given: Cells) -> bool {
        let hits = self.sets.iter().map(|set| set & given);
        let needed = hits.filter(|hit| hit.is_power_of_two()).fold(0, |all, hit| all | hit);
        let lesser: Vec<_> =
            members(given & !needed).map(|cell| puzzle(self.grid, given & !(1 << cell))).collect();
        Search::new(&lesser[..]).threads(1).limit(2).count_each().all(|count| !count.is_exact())
    }
}
