//! The search by bands finds just what the plain search does.

use pavane_enumerate::{InstructionSet, Search};
use pavane_model::Puzzle;

use super::*;
use crate::Generator;
use crate::bits::members;
use crate::rng::Rng;

/// Nodes near a puzzle with few givens have other puzzles too, of several sizes and passes.
#[test]
fn both_searches_find_the_same_puzzles_below_a_node() {
    let (stop, mut rng, mut total) = (StopCondition::default(), Rng::new(3, 0), 0);
    let puzzles = Generator::new(Shape::CLASSIC).seed(5).clues(20..=20).puzzles(3).unwrap();
    for (made, set) in puzzles.zip(InstructionSet::available().collect::<Vec<_>>().iter().cycle()) {
        let puzzle: Puzzle = made.unwrap().puzzle;
        let grid = Search::new(&puzzle).solve().unwrap().unwrap();
        let digits = puzzle.givens().digits();
        let givens: Cells = (0..81).map(|cell| Cells::from(digits[cell] != 0) << cell).sum();

        // The sets of the least effort leave the most to the tests for uniqueness.
        let mut search = BandSearch::new(&grid, 16, set.level(), &stop).unwrap();
        search.prepare(Threads(1), &stop).unwrap();
        search.at_most = 20;

        for last in 0..CHUTES {
            let mut upper = rng.shuffled(members(givens & !chute_cells(last)));
            let mut blank = rng.shuffled(members(!givens & !chute_cells(last) & ((1 << 81) - 1)));
            upper.truncate(upper.len() - rng.below(5));
            blank.truncate(blank.len() - 10);
            let cells = |cells: Vec<usize>| cells.into_iter().map(|cell| 1 << cell).sum();
            let node = Node { given: cells(upper), barred: cells(blank) };

            let count = |chute| (givens & chute_cells(chute)).count_ones();
            let caps = std::array::from_fn(|chute| count(chute) + rng.below(3) as u32);
            let pass = Pass { last, least: count(last) - rng.below(2) as u32, caps };

            let plain = HittingSearch::new(&grid, &search.sets, search.at_most, &stop);
            let mut expected = plain.search(node).unwrap().found;
            expected.retain(|&given| pass.contains(given));
            let left = pass.upper_givens(search.at_most) - node.given.count_ones();
            let mut found = search.puzzles(pass, node, left, &stop).unwrap();
            expected.sort_unstable();
            found.sort_unstable();
            assert_eq!(found, expected, "{grid} {pass:?} {node:?} with {set}");
            assert!(found.contains(&givens));
            total += found.len();
        }
    }
    assert!(total > 30, "only {total} puzzles were compared");
}
