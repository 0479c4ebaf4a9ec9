//! The everyday questions, as methods of the thing asked about.

use pavane_enumerate::{Searchable, Solutions};

use crate::{Count, Search};

/// Shorthand for a [`Search`] with its default settings, on a [`Puzzle`](crate::Puzzle), a
/// [`Problem`](crate::Problem) or a [`Packing`](crate::Packing).
pub trait Solve: Searchable + Sized {
    /// Some solution, if there is one.
    fn solve(&self) -> Option<Self::Solution> {
        // With no timeout and no monitor, nothing can interrupt the search.
        Search::new(self).solve().ok().flatten()
    }

    /// Whether there is exactly one solution.
    fn is_unique(&self) -> bool {
        Search::new(self).limit(2).count().to_u64() == Some(1)
    }

    /// The number of solutions.
    fn count_solutions(&self) -> Count {
        Search::new(self).count()
    }

    /// Every solution. Each is searched for only when it is asked for.
    fn solutions(&self) -> Solutions<Self::Solution> {
        Search::new(self).solutions()
    }
}

impl<T: Searchable> Solve for T {}

#[cfg(test)]
mod tests {
    use crate::prelude::*;

    #[test]
    fn the_shorthands_agree() {
        for (text, count) in
            [("11..............", 0), ("1234341221434321", 1), ("1234............", 12)]
        {
            let puzzle: Puzzle = text.parse().unwrap();
            assert_eq!(puzzle.count_solutions().to_u64(), Some(count));
            assert_eq!(puzzle.solutions().count() as u64, count);
            assert_eq!((puzzle.solve().is_some(), puzzle.is_unique()), (count > 0, count == 1));
        }
    }
}
