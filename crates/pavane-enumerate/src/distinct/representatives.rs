//! Picks one solution of each class, its *representative*, from a list of solutions.
//!
//! One item is the *anchor*, such as the X pentomino. Of a class, the representative is the solution
//! whose option for the anchor comes first, and among those the least. So where symmetries exchange
//! options of the anchor, the search needs only the first, and then meets few other solutions.

use std::collections::HashSet;

use pavane_cover::{Bounds, ItemId, OptionId, Problem, Solution};
use pavane_packing::Symmetry;

use crate::cubes::cube::Cube;

/// A search can run for very long without meeting a representative. So each of the first classes is
/// listed as soon as any of its solutions is met, and is remembered so that it does not come again.
const FIRST_CLASSES: u64 = if cfg!(test) { 2 } else { 1 << 16 };
/// A list with a higher limit treats that many classes so, but no more than this.
const MOST_FIRST_CLASSES: u64 = 1 << 22;

pub(super) struct Representatives {
    symmetries: Vec<Symmetry>,
    /// The options of the anchor, ascending.
    anchor: Vec<OptionId>,
    first: HashSet<Solution>,
    most_first: usize,
}

impl Representatives {
    /// Those of `problem` under the group of `symmetries`, for a list with this `limit`.
    pub(super) fn new(problem: &Problem, symmetries: Vec<Symmetry>, limit: Option<u64>) -> Self {
        // The more symmetries keep the anchor, the fewer solutions of a class are met.
        let merit = |it: &Vec<_>| (std::cmp::Reverse(keeping(&symmetries, it).count()), it.len());
        let anchor = columns(problem).min_by_key(merit).unwrap_or_default();
        let most_first = limit.unwrap_or(0).clamp(FIRST_CLASSES, MOST_FIRST_CLASSES) as usize;
        Self { symmetries, anchor, first: HashSet::new(), most_first }
    }

    /// A cube that has all the representatives.
    pub(super) fn cube(&self) -> Cube {
        let (keeping, mut cube) =
            (Vec::from_iter(keeping(&self.symmetries, &self.anchor)), Cube::default());
        let is_later =
            |&&option: &&OptionId| keeping.iter().any(|it| it.of_option(option) < option);
        self.anchor.iter().filter(is_later).for_each(|&option| cube.push(option, false));
        cube
    }

    /// The representative of the class of `solution`, if now is the time to list it. It must be
    /// shown each solution of the [`cube`](Self::cube) once.
    pub(super) fn take(&mut self, solution: &Solution) -> Option<Solution> {
        let anchor = |it: &Solution| {
            it.options().iter().copied().find(|it| self.anchor.binary_search(it).is_ok())
        };
        let mut images =
            self.symmetries.iter().map(|it| it.of_solution(solution)).map(|it| (anchor(&it), it));
        if self.first.len() < self.most_first {
            let (_, representative) = images.min()?;
            return self.first.insert(representative.clone()).then_some(representative);
        }
        let own = images.next()?;
        (images.all(|image| own <= image) && !self.first.contains(solution)).then_some(own.1)
    }
}

/// The options of each item that is covered exactly once.
fn columns(problem: &Problem) -> impl Iterator<Item = Vec<OptionId>> {
    let mut columns = vec![Vec::new(); problem.item_count()];
    for option in problem.options() {
        problem.entries(option).iter().for_each(|it| columns[it.item.index()].push(option));
    }
    let is_once = |index| problem.bounds(ItemId::new(index)) == Some(Bounds::ONCE);
    columns.into_iter().enumerate().filter(move |(index, _)| is_once(*index)).map(|(_, it)| it)
}

/// Those of the `symmetries` that turn the `options`, which are ascending, into each other.
fn keeping<'a>(
    symmetries: &'a [Symmetry],
    options: &[OptionId],
) -> impl Iterator<Item = &'a Symmetry> {
    let is_among = |option| options.binary_search(&option).is_ok();
    symmetries
        .iter()
        .filter(move |symmetry| options.iter().all(|&it| is_among(symmetry.of_option(it))))
}

#[cfg(test)]
mod tests {
    use pavane_packing::{Packing, Piece};

    use super::*;
    use crate::Search;

    /// Only here are the first classes few enough for later ones to be listed as well.
    #[test]
    fn each_class_is_listed_once_whether_or_not_it_is_among_the_first() {
        for (board, shape, classes) in [("4x4", "##", 9), ("2x2x3", "##", 7), ("3x6", "##/#.", 3)] {
            let piece = Piece::new("A", shape.parse().unwrap()).copies(0..=usize::MAX);
            let packing = Packing::new(board.parse().unwrap(), [piece]).unwrap();
            let least = |it: Solution| packing.symmetries().map(|by| by.of_solution(&it)).min();
            let listed: Vec<_> = Search::new(&packing).distinct_solutions().map(least).collect();
            let all: HashSet<_> = Search::new(&packing).solutions().map(least).collect();
            assert_eq!((listed.len(), all.len()), (classes, classes), "{board}");
            assert_eq!(HashSet::from_iter(listed), all);
        }
    }
}
