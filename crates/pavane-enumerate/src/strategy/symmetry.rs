//! Counts a puzzle by way of the digits that it cannot tell apart.
//!
//! If `k` digits may stand in just the same cells, and no rule does arithmetic, then renaming them
//! turns a solution into `k!` distinct ones. Exactly one of those has them ascending along a given
//! house. So it is enough to count the puzzles with those digits placed so, in each way that fits.

use num_bigint::BigUint;
use pavane_model::Puzzle;
use pavane_model::rules::Relation;

/// The most puzzles that one is split into.
const MOST_CASES: usize = 1000;

/// Puzzles whose counts add up to that of another, divided by `weight`.
pub(crate) struct Cases {
    pub(super) puzzles: Vec<Puzzle>,
    pub(super) weight: BigUint,
}

impl Cases {
    /// The cases of `puzzle`, if it has interchangeable digits.
    pub(crate) fn of(puzzle: &Puzzle) -> Option<Self> {
        let (shape, candidates) = (puzzle.shape(), puzzle.candidates());
        let only_distinct =
            |all: Vec<Relation>| all.iter().all(|it| matches!(it, Relation::Distinct(_)));
        if !puzzle.rules().all(|rule| rule.relations(shape).is_some_and(only_distinct)) {
            return None;
        }
        let alike = |digit: usize| {
            let agreeing =
                |all: u64, set: &u64| all & if set >> digit & 1 == 1 { *set } else { !set };
            candidates.iter().fold(u64::MAX >> (64 - shape.size()), agreeing)
        };
        let digits = (0..shape.size()).map(alike).max_by_key(|set| set.count_ones())?;
        let count = digits.count_ones() as usize;
        let places = |house: Vec<_>| -> Vec<usize> {
            let cells = house.into_iter().filter_map(|cell| shape.index_of(cell));
            cells.filter(|&cell| candidates[cell] & digits != 0).collect()
        };
        let places = shape.houses().into_iter().map(places).min_by_key(Vec::len)?;
        if count < 2 || places.len() < count {
            return None;
        }

        // Each digit goes after the one before, and leaves room for those after it.
        let mut cases = vec![(candidates.clone(), 0)];
        for (placed, digit) in crate::simd::ones(digits).enumerate() {
            let last = places.len() - (count - placed);
            let extend = |(sets, first): &(Box<[u64]>, usize)| -> Vec<_> {
                let with = |place: usize| {
                    let mut sets = sets.clone();
                    sets[places[place]] = 1 << digit;
                    (sets, place + 1)
                };
                (*first..=last).map(with).collect()
            };
            cases = cases.iter().flat_map(extend).take(MOST_CASES + 1).collect();
        }
        let puzzles = cases.iter().filter_map(|(sets, _)| puzzle.with_pencilmarks(sets).ok());
        let weight = (1..=count).map(BigUint::from).product();
        (cases.len() <= MOST_CASES).then(|| Self { puzzles: puzzles.collect(), weight })
    }
}
