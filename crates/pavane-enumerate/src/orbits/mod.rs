//! Counts one branch for all those that a symmetry of the problem makes alike.
//!
//! Each solution has exactly one option of an item that is covered once, and options that a symmetry
//! exchanges, an *orbit*, are in equally many solutions. So it is enough to count with one option of
//! each orbit taken, and to multiply. The X pentomino has 32 places in a 6×10 box, in 8 orbits of 4.
//! What is left after that option may have symmetries again.

mod fork;
mod graph;
#[cfg(all(test, feature = "_oracle"))]
mod tests;

use std::sync::Arc;

use pavane_cover::{Matrix, OptionId, Solution};

use self::fork::{Orbit, fork};
use crate::bitset::Handover;
use crate::links::Links;
use crate::subtrees::make_forced_moves;
use crate::walk::{Harvest, Piece, Progress, Quota, Walk};

/// The most entries of a problem whose symmetries are sought.
pub(crate) const MOST_ENTRIES: usize = 1 << 17;
/// The most solutions that one stands for. What many slices find then still fits in a harvest.
const MOST_WEIGHT: u64 = 1 << 24;
/// The work that a case has to finish in before its symmetries are sought.
const TRIAL: u64 = 10_000;

/// A subtree that waits: its parent with one more option taken.
struct Case {
    parent: Arc<Matrix>,
    option: Option<OptionId>,
    weight: u64,
}

/// A count of cases, one after the other.
pub(crate) struct Orbits {
    waiting: Vec<Case>,
    /// The search of a case with no symmetry to use, and its weight.
    current: Option<(Piece<Solution>, u64)>,
    handover: Handover,
}

impl Orbits {
    pub(crate) fn new(matrix: Matrix, handover: Handover) -> Self {
        let whole = Case { parent: Arc::new(matrix), option: None, weight: 1 };
        Self { waiting: vec![whole], current: None, handover }
    }

    /// Counts `case` if that is quick. If not, forks it or makes it the current one.
    fn open(&mut self, Case { parent, option, weight }: Case, harvest: &mut Harvest<Solution>) {
        let mut matrix = Arc::unwrap_or_clone(parent);
        option.into_iter().for_each(|option| matrix.take(option));
        harvest.work += matrix.problem().entry_count() as u64 / 2;
        let mut links = Links::new(matrix.clone(), false, Some(self.handover.clone()));
        let mut trial = Harvest::default();
        if links.advance(Quota { work: TRIAL, solutions: u64::MAX }, &mut trial) == Progress::Paused
        {
            let is_viable = make_forced_moves(&mut matrix);
            let is_light = |it: &Orbit| weight * it.size <= MOST_WEIGHT;
            let orbits = is_viable.then(|| fork(&matrix, &mut trial.work)).flatten();
            if let Some(orbits) = orbits.filter(|orbits| orbits.iter().all(is_light)) {
                let parent = Arc::new(matrix);
                self.waiting.extend(orbits.into_iter().map(|Orbit { option, size }| Case {
                    parent: Arc::clone(&parent),
                    option: Some(option),
                    weight: weight * size,
                }));
                // The cases find these again.
                trial.found = 0;
            } else {
                self.current = Some((Box::new(links), weight));
            }
        }
        weigh(trial, weight, harvest);
    }
}

impl Walk<Solution> for Orbits {
    fn advance(&mut self, quota: Quota, harvest: &mut Harvest<Solution>) -> Progress {
        while !harvest.meets(quota) {
            if let Some((walk, weight)) = &mut self.current {
                let solutions = (quota.solutions - harvest.found).div_ceil(*weight);
                let mut own = Harvest::default();
                let progress =
                    walk.advance(Quota { work: quota.work - harvest.work, solutions }, &mut own);
                weigh(own, *weight, harvest);
                self.current.take_if(|_| progress == Progress::Done);
            } else if let Some(case) = self.waiting.pop() {
                self.open(case, harvest);
            }
            if self.current.is_none() && self.waiting.is_empty() {
                return Progress::Done;
            }
        }
        Progress::Paused
    }

    fn split(&mut self) -> Option<Piece<Solution>> {
        let spare = (self.waiting.len() + usize::from(self.current.is_some())) / 2;
        let (waiting, current) = if spare > 0 {
            (self.waiting.drain(..spare).collect(), None)
        } else {
            let (walk, weight) = self.current.as_mut()?;
            (Vec::new(), Some((walk.split()?, *weight)))
        };
        Some(Box::new(Self { waiting, current, handover: self.handover.clone() }))
    }
}

/// Adds `own` to `harvest`, with each of its solutions standing for `weight`.
fn weigh(own: Harvest<Solution>, weight: u64, harvest: &mut Harvest<Solution>) {
    let found = own.found.checked_mul(weight).expect("a slice finds fewer than 2⁴⁰ solutions");
    harvest.absorb(Harvest { found, spared: own.nodes * (weight - 1), ..own }, |solution| solution);
}
