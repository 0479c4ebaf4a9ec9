//! Neighbours, descents, patterns and the census, against brute force and known counts.

use std::collections::{BTreeSet, HashSet};
use std::time::Duration;

use pavane_enumerate::{Interrupt, Monitor, Search};
use pavane_generate::experiments::{ExperimentError, Explorer, census};
use pavane_generate::{Canonical, Generator};
use pavane_model::{Grid, Puzzle, Shape};
use pavane_oracle::sudoku;

fn boxes(text: &str) -> Shape {
    text.parse().unwrap()
}

fn minimal(shape: &str) -> Puzzle {
    Generator::new(boxes(shape)).seed(3).puzzles(1).unwrap().next().unwrap().unwrap().puzzle
}

fn form(puzzle: &Puzzle) -> Puzzle {
    Canonical::of(puzzle).unwrap().form().clone()
}

fn is_unique(puzzle: &Puzzle) -> bool {
    sudoku::solutions(puzzle, 2).len() == 1
}

fn from_digits(shape: Shape, digits: &[u8]) -> Puzzle {
    Puzzle::new(Grid::from_digits(shape, digits).unwrap())
}

/// Every way to drop and add so many givens, with no shortcut.
fn edits(puzzle: &Puzzle, drop: usize, add: usize) -> Vec<Puzzle> {
    let (shape, origin) = (puzzle.shape(), puzzle.givens().digits());
    let mut all = BTreeSet::from([origin.to_vec()]);
    for step in 0..drop + add {
        let digits = if step < drop { 0..=0 } else { 1..=shape.size() as u8 };
        for before in std::mem::take(&mut all) {
            for cell in (0..before.len()).filter(|&cell| (before[cell] != 0) == (step < drop)) {
                for digit in digits.clone().filter(|&digit| digit != origin[cell]) {
                    all.insert([&before[..cell], &[digit], &before[cell + 1..]].concat());
                }
            }
        }
    }
    all.iter().map(|digits| from_digits(shape, digits)).collect()
}

fn assert_neighbours(puzzle: &Puzzle, drop: usize, add: usize, is_unique: fn(&Puzzle) -> bool) {
    let edits = edits(puzzle, drop, add);
    let unique = edits.iter().filter(|it| it.clash().is_none() && is_unique(it));
    let expected: HashSet<_> = unique.map(form).filter(|it| *it != form(puzzle)).collect();
    let [found, shared] = [1, 3].map(|threads| {
        let neighbours = Explorer::new().threads(threads).neighbours(puzzle, drop, add);
        neighbours.unwrap().collect::<Result<Vec<_>, _>>().unwrap()
    });
    assert_eq!(found, shared);
    assert!(!found.is_empty() && found.len() == expected.len(), "-{drop}+{add} of {puzzle}");
    assert_eq!(HashSet::from_iter(found), expected);
}

#[test]
fn neighbours_are_those_of_brute_force() {
    let puzzle = "12.. ..1. ..4. .3.1".parse().unwrap();
    for (drop, add) in [(1, 0), (0, 1), (0, 2), (1, 1), (2, 1), (1, 2), (2, 2)] {
        assert_neighbours(&puzzle, drop, add, is_unique);
    }
    assert_neighbours(&minimal("2x3"), 1, 1, is_unique);
    assert_neighbours(&minimal("3x2"), 1, 1, is_unique);
}

#[test]
fn the_sieve_loses_no_classic_neighbour() {
    assert_neighbours(&minimal("3x3"), 1, 1, |it| Search::new(it).check().unwrap().is_unique());
}

#[test]
fn a_descent_takes_one_course_through_ever_smaller_minimal_puzzles() {
    let [records, shared] = [1, 3].map(|threads| {
        let descent = Explorer::new().seed(1).threads(threads).descent(&minimal("3x3")).unwrap();
        descent.take(3).collect::<Result<Vec<_>, _>>().unwrap()
    });
    assert_eq!(records, shared);
    assert_eq!(records[0], form(&minimal("3x3")));
    assert!(records.is_sorted_by(|a, b| a.clues().count() > b.clues().count()));
    for record in &records {
        assert!(Search::new(record).check().unwrap().is_unique());
        assert_eq!(Search::new(record).redundant_clue(), Ok(None));
    }
}

#[test]
fn the_masks_of_four_cells_hold_25_728_puzzles() {
    let mut total = 0;
    for cells in (0..=u16::MAX).filter(|cells| cells.count_ones() == 4) {
        let digits: Vec<_> = (0..16).map(|cell| (cells >> cell & 1) as u8).collect();
        let pattern = Explorer::new().pattern(&from_digits(boxes("2x2"), &digits)).unwrap();
        assert!(pattern.is_exhaustive());
        total += pattern.map(Result::unwrap).count();
    }
    assert_eq!(total, 25_728);
}

#[test]
fn a_search_finds_different_unique_puzzles_on_the_mask() {
    let cells = |it: &Puzzle| Vec::from_iter(it.givens().filled().map(|(cell, _)| cell));
    for mask in ["2x3", "3x3"].map(minimal) {
        let pattern = Explorer::new().seed(3).pattern(&mask).unwrap();
        assert!(!pattern.is_exhaustive());
        let found: Vec<_> = pattern.take(3).map(Result::unwrap).collect();
        assert!(found.iter().all(|it| is_unique(it) && cells(it) == cells(&mask)));
        assert_eq!(found.iter().map(form).collect::<HashSet<_>>().len(), 3);
    }
}

#[test]
fn two_blank_rows_of_a_band_rule_out_every_puzzle() {
    let mask = from_digits(Shape::CLASSIC, &[&[0; 18][..], &[1; 63]].concat());
    let mut pattern = Explorer::new().pattern(&mask).unwrap();
    assert!(pattern.is_exhaustive() && pattern.next().is_none());
}

#[test]
fn a_search_that_is_cut_short_says_so_and_ends() {
    let (puzzle, monitor) = (minimal("3x3"), Monitor::new());
    let late = Explorer::new().timeout(Duration::ZERO);
    assert_eq!(Vec::from_iter(late.neighbours(&puzzle, 2, 2).unwrap()), [Err(Interrupt::Timeout)]);
    assert_eq!(Vec::from_iter(late.pattern(&puzzle).unwrap()), [Err(Interrupt::Timeout)]);
    let descent = Explorer::new().monitor(&monitor).descent(&puzzle).unwrap();
    monitor.cancel();
    assert_eq!(descent.last(), Some(Err(Interrupt::Cancelled)));
}

#[test]
fn bad_requests_are_refused() {
    let (explorer, puzzle) = (Explorer::new(), "1...............".parse().unwrap());
    let refusal = |drop, add| explorer.neighbours(&puzzle, drop, add).unwrap_err();
    assert_eq!(refusal(2, 0), ExperimentError::TooManyDrops { givens: 1 });
    assert_eq!(refusal(1, usize::MAX), ExperimentError::TooManyAdditions { blanks: 16 });
    assert_eq!(explorer.descent(&puzzle).unwrap_err(), ExperimentError::NotUnique);
    let large = Puzzle::new(Grid::empty(boxes("4x4")));
    assert_eq!(explorer.pattern(&large).unwrap_err(), ExperimentError::Unsupported);
    assert_eq!(census(boxes("2x4")).unwrap_err(), ExperimentError::NoCensus(boxes("2x4")));
}

#[test]
fn the_classes_of_a_census_add_up_to_all_grids() {
    for (shape, classes, transformations, grids) in
        [("2x2", 2, 128 * 24, 288), ("2x3", 49, 3456 * 720, 28_200_960)]
    {
        let census = census(boxes(shape)).unwrap();
        assert_eq!(census.len(), classes);
        assert_eq!(
            census.iter().map(|it| transformations / it.automorphisms()).sum::<u64>(),
            grids
        );
    }
}
