//! Canonical forms, against brute force and published counts.

use std::collections::BTreeSet;

use pavane_generate::{Canonical, Equivalents, TransformError};
use pavane_model::{Puzzle, Shape};
use pavane_oracle::{for_all, puzzles, sudoku};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

use crate::{MOST_SYMMETRIC, PUZZLE, brute_force, empty, noise, parse, puzzle};

fn assert_is_least(puzzle: &Puzzle) {
    let canonical = Canonical::of(puzzle).unwrap();
    let found = (canonical.form().givens().digits().to_vec(), canonical.automorphisms());
    assert_eq!(found, brute_force::least(puzzle.givens()), "{puzzle}");
    assert_eq!(&canonical.transformation().apply(puzzle).unwrap(), canonical.form());
}

fn solutions(puzzle: &Puzzle, limit: usize) -> impl Iterator<Item = Puzzle> + use<> {
    sudoku::solutions(puzzle, limit).into_iter().map(Puzzle::new)
}

#[test]
fn any_givens_agree_with_brute_force() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for (boxes, cases) in [("2x2", 3000), ("2x3", 300), ("3x2", 300), ("2x4", 2), ("4x2", 2)] {
        (0..cases).for_each(|_| assert_is_least(&noise(boxes.parse().unwrap(), &mut random)));
    }
}

#[test]
fn small_puzzles_and_their_solutions_agree_with_brute_force() {
    for boxes in ["2x2", "2x3", "3x2"] {
        for_all(40, puzzles::of_shape(boxes.parse().unwrap()), |puzzle| {
            assert_is_least(&Puzzle::new(puzzle.givens().clone()));
            solutions(&puzzle, 1).for_each(|grid| assert_is_least(&grid));
        });
    }
}

#[test]
fn a_classic_puzzle_and_its_solution_agree_with_brute_force() {
    assert_is_least(&parse(PUZZLE));
    solutions(&parse(PUZZLE), 1).for_each(|grid| assert_is_least(&grid));
}

#[test]
fn equivalents_share_their_form() {
    let assert_shared = |puzzle: &Puzzle| {
        let summary = |puzzle: &Puzzle| {
            Canonical::of(puzzle).map(|it| (it.form().clone(), it.automorphisms())).unwrap()
        };
        for other in Equivalents::new(puzzle, 1).unwrap().take(3) {
            assert_eq!(summary(&other), summary(puzzle), "{puzzle}");
        }
    };
    let mut random = ChaCha8Rng::seed_from_u64(2);
    (0..100).for_each(|_| assert_shared(&noise(Shape::CLASSIC, &mut random)));
    for_all(10, puzzles::of_shape(Shape::CLASSIC), |puzzle| {
        assert_shared(&Puzzle::new(puzzle.givens().clone()));
        solutions(&puzzle, 3).for_each(|grid| assert_shared(&grid));
    });
}

#[test]
fn the_288_small_grids_have_two_forms() {
    let form = |grid| Canonical::of(&grid).unwrap().form().to_string();
    let forms: BTreeSet<_> = solutions(&empty(2, 2), 300).map(form).collect();
    assert_eq!(Vec::from_iter(forms), ["1234341221434321", "1234341223414123"]);
}

#[test]
fn the_most_symmetric_grids_have_all_their_automorphisms() {
    let automorphisms = |puzzle: &Puzzle| Canonical::of(puzzle).unwrap().automorphisms();
    let form = Canonical::of(&parse(MOST_SYMMETRIC)).unwrap().form().to_string();
    assert_eq!(form, MOST_SYMMETRIC);
    let stripes = Vec::from_iter((0..81).map(|cell| cell / 9 + 1));
    assert_eq!(automorphisms(&parse(MOST_SYMMETRIC)), 648);
    assert_eq!(automorphisms(&empty(3, 3)), 1_218_998_108_160);
    assert_eq!(automorphisms(&puzzle(Shape::CLASSIC, &[5; 81])), 1_218_998_108_160 / 9);
    assert_eq!(automorphisms(&puzzle(Shape::CLASSIC, &stripes)), 1296 * 1296);
}

#[test]
fn large_grids_and_pencilmarks_are_refused() {
    let pencilled = Puzzle::from_candidates(Shape::CLASSIC, &[0b11; 81]).unwrap();
    assert_eq!(Canonical::of(&empty(2, 5)).unwrap_err(), TransformError::TooLarge(10));
    assert_eq!(Canonical::of(&pencilled).unwrap_err(), TransformError::Pencilmarks);
}
