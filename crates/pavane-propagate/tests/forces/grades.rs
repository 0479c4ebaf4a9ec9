//! The grade is the weakest level that finishes, however the puzzle is turned and relabelled.

use pavane_model::{Encoding, Grid, Puzzle};
use pavane_oracle::{for_all, problems};
use pavane_propagate::{Forces, Level, grade};
use proptest::collection::vec;
use proptest::prelude::*;

/// A few puzzles of each grade, each followed by it.
const GRADED: &str = include_str!("../../../../fixtures/graded.txt");

#[test]
fn the_grade_is_the_weakest_level_that_solves() {
    for_all(500, problems::small(), |problem| {
        let solves = |&level: &Level| Forces::new(level).apply(&problem).is_solved();
        assert_eq!(grade(&problem), Level::ALL.iter().copied().find(solves));
    });
}

/// An order of nine lines that keeps each three together.
fn lines() -> impl Strategy<Value = Vec<usize>> {
    vec(Just(vec![0, 1, 2]).prop_shuffle(), 4).prop_map(|orders| {
        (0..9).map(|line| orders[3][line / 3] * 3 + orders[line / 3][line % 3]).collect()
    })
}

#[test]
fn equivalent_puzzles_have_one_grade() {
    let scrambles = (lines(), lines(), Just(Vec::from_iter(1..=9u8)).prop_shuffle(), any::<bool>());
    for_all(6, scrambles.no_shrink(), |(rows, cols, labels, is_transposed)| {
        for (text, expected) in GRADED.lines().filter_map(|line| line.split_once(" # ")) {
            let puzzle: Puzzle = text.parse().unwrap();
            let digit = |cell: usize| {
                let (row, col) = (rows[cell / 9], cols[cell % 9]);
                let from = if is_transposed { col * 9 + row } else { row * 9 + col };
                puzzle.givens().digits()[from]
                    .checked_sub(1)
                    .map_or(0, |it| labels[usize::from(it)])
            };
            let grid = Grid::from_digits(puzzle.shape(), &Vec::from_iter((0..81).map(digit)));
            let level = grade(Encoding::new(&Puzzle::new(grid.unwrap())).problem());
            assert_eq!(level.map_or("search", Level::name), expected, "{text}");
        }
    });
}
