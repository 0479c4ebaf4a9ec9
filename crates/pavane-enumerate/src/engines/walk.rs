//! What every engine is to the scheduler: a search that can pause, be split, and say what is left.

use std::sync::Arc;

use num_bigint::BigUint;

use super::memo::{Merging, SavedLayers};
use crate::cubes::cube::Cube;
#[cfg(feature = "sudoku")]
use crate::cubes::pieces::Pieces;

/// A search of part of a tree, whose solutions are of type `T`.
pub(crate) trait Walk<T>: Send {
    /// Goes on until `result` meets `quota` or nothing is left. One such call is a *slice*.
    fn advance(&mut self, quota: Quota, result: &mut SliceResult<T>) -> Progress;

    /// Gives away some of what is left, from as near the root as it can. It keeps some work too, so
    /// splitting always makes progress.
    fn split(&mut self) -> Option<AnyWalk<T>>;

    /// All that it has yet to count, for a checkpoint.
    fn unfinished(&self) -> Vec<Unfinished>;
}

/// A walk by any engine.
pub(crate) type AnyWalk<T> = Box<dyn Walk<T>>;

/// How far a walk goes before it pauses. It may overshoot by a little.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quota {
    /// In units of 10 to 20 ns. They are counted, never timed, so a search on one
    /// thread always takes the same course.
    pub(crate) work: u64,
    pub(crate) solutions: u64,
}

impl Quota {
    /// So much work, and any number of solutions.
    pub(crate) fn work(work: u64) -> Self {
        Self { work, solutions: u64::MAX }
    }
}

/// Whether a walk has more to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    Paused,
    Done,
}

/// What a slice found, and what it took.
#[derive(Debug)]
pub(crate) struct SliceResult<T> {
    /// The solutions that were visited, and those that `memo` or `bands` counted without a visit.
    pub(crate) found: u64,
    pub(crate) counted: BigUint,
    /// The solutions themselves, if the walk lists them.
    pub(crate) solutions: Vec<T>,
    pub(crate) nodes: u64,
    pub(crate) work: u64,
    pub(crate) engines: Engines,
    /// How `memo` is doing, if it has finished a layer.
    pub(crate) merging: Option<Merging>,
    /// The share of its term that `bands` finished, from 0 to 1.
    pub(crate) share: f64,
}

impl<T> Default for SliceResult<T> {
    fn default() -> Self {
        Self {
            found: 0,
            counted: BigUint::ZERO,
            solutions: Vec::new(),
            nodes: 0,
            work: 0,
            engines: Engines::default(),
            merging: None,
            share: 0.0,
        }
    }
}

impl<T> SliceResult<T> {
    #[inline]
    pub(crate) fn meets(&self, quota: Quota) -> bool {
        self.work >= quota.work || self.found >= quota.solutions
    }
}

/// Something that a walk has yet to count, below the node where it started.
#[derive(Debug)]
pub(crate) enum Unfinished {
    /// All of `cube`, of whose solutions so many are `found` already, and would be found again.
    Cube {
        cube: Cube,
        found: u64,
    },
    /// The grids with these candidates in each cell. Each counts `weight` times.
    #[cfg(feature = "sudoku")]
    Board {
        candidates: Vec<u64>,
        weight: u64,
    },
    Layers(SavedLayers),
    #[cfg(feature = "sudoku")]
    /// As with a cube, so many solutions of these pieces are `found` already.
    Pieces {
        pieces: Pieces,
        found: u128,
    },
}

/// A set of engines, for the record of which ones ran.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Engines(u8);

impl Engines {
    pub(crate) const LINKS: Self = Self(1);
    pub(crate) const BITSET: Self = Self(2);
    #[cfg(feature = "sudoku")]
    pub(crate) const LANES: Self = Self(4);
    pub(crate) const CDCL: Self = Self(8);
    pub(crate) const MEMO: Self = Self(16);
    pub(crate) const BANDS: Self = Self(32);
    pub(crate) const BITSLICE: Self = Self(64);

    pub(crate) fn add(&mut self, other: Self) {
        self.0 |= other.0;
    }

    /// Programs read these names, so CDCL stays `learner`.
    pub(crate) fn names(self) -> Vec<&'static str> {
        let all = ["links", "bitset", "lanes", "learner", "memo", "bands", "bitslice"];
        all.into_iter()
            .enumerate()
            .filter(|(bit, _)| self.0 >> bit & 1 == 1)
            .map(|(_, name)| name)
            .collect()
    }
}

/// A backtracking or CDCL walk whose solutions are put in the caller's form as they come.
pub(crate) struct Translated<U, T> {
    pub(crate) walk: AnyWalk<U>,
    pub(crate) translate: Arc<dyn Fn(U) -> T + Send + Sync>,
}

impl<U: 'static, T: 'static> Walk<T> for Translated<U, T> {
    fn advance(&mut self, quota: Quota, result: &mut SliceResult<T>) -> Progress {
        let SliceResult { found, nodes, work, engines, .. } = *result;
        let mut raw = SliceResult { found, nodes, work, engines, ..SliceResult::default() };
        let progress = self.walk.advance(quota, &mut raw);
        (result.found, result.nodes, result.work) = (raw.found, raw.nodes, raw.work);
        result.engines = raw.engines;
        result.solutions.extend(raw.solutions.into_iter().map(&*self.translate));
        progress
    }

    fn split(&mut self) -> Option<AnyWalk<T>> {
        Some(Box::new(Self { walk: self.walk.split()?, translate: self.translate.clone() }))
    }

    fn unfinished(&self) -> Vec<Unfinished> {
        self.walk.unfinished()
    }
}
