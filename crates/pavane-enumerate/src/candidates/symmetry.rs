//! Gets the count of every candidate from the few cubes that symmetry leaves of a count.
//!
//! A weighted cube stands for its images under a group of symmetries. A solution and its images have
//! different candidates, but equally many from each orbit of that group. So the weighted tallies of
//! the cubes give the right *sum* for each orbit. The candidates of an orbit are all in equally many
//! solutions, so each gets an equal part of that sum.
//!
//! ```text
//!   To pair off a b c d, take `ab` with weight 3. Its one solution is `ab cd`.
//!   All six pairs are one orbit, whose sum is 3 + 3. So each pair is in 6 / 6 = 1 solution.
//! ```

use num_bigint::BigUint;
use pavane_cover::Matrix;

use super::Numbered;
use crate::cubes::cube::Term;
use crate::engines::tally::Tally;
use crate::plan::thresholds::MOST_SYMMETRIC_ENTRIES;
use crate::symmetry::orbits::Orbits;

/// A group of symmetries of the solutions that a matrix has left.
pub(super) struct Symmetry {
    /// These stand for all the solutions, by way of no symmetry outside the group.
    pub(super) terms: Vec<Term>,
    /// For each candidate, the one that names its orbit.
    pub(super) leaders: Vec<usize>,
}

impl Symmetry {
    /// A symmetry of `matrix`, which is a state of `subject`. The cost is added to `work`.
    pub(super) fn find<T>(
        subject: &dyn Numbered<T>,
        matrix: &Matrix,
        work: &mut u64,
    ) -> Option<Self>
    where
        T: 'static,
    {
        let by_graph = || {
            let is_small = matrix.problem().entry_count() <= MOST_SYMMETRIC_ENTRIES;
            let mut orbits = is_small.then(|| Orbits::of(matrix, subject.placements(), work))??;
            let mut leaders = Vec::from_iter(0..subject.candidate_count());
            for pair in orbits.leaders() {
                match pair.map(|option| subject.candidate_of(option)) {
                    [Some(candidate), Some(leader)] => leaders[candidate] = leader,
                    [None, None] => {}
                    // Helpers are not tallied, so the sum of this orbit would not be known.
                    _ => return None,
                }
            }
            Some(Self { terms: orbits.terms(), leaders })
        };
        subject.alike_digits(matrix).or_else(by_graph)
    }

    /// The tally of all the solutions, from the weighted `sum` of the tallies of the terms.
    pub(super) fn average(&self, sum: Tally) -> Tally {
        let mut orbits = vec![(BigUint::ZERO, 0_usize); self.leaders.len()];
        for (count, &leader) in sum.counts.into_iter().zip(&self.leaders) {
            orbits[leader].0 += count;
            orbits[leader].1 += 1;
        }
        let part = |&leader: &usize| {
            let (sum, size) = &orbits[leader];
            assert_eq!(sum % *size, BigUint::ZERO, "the candidates of an orbit have equal counts");
            sum / *size
        };
        Tally { total: sum.total, counts: self.leaders.iter().map(part).collect() }
    }
}
