//! Lists of equivalents: distinct, complete, and the same for the same seed.

use std::collections::HashSet;

use pavane_generate::{Canonical, Equivalents, Move, TransformError};
use pavane_model::{Puzzle, Shape};
use pavane_oracle::sudoku;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

use crate::{PUZZLE, empty, noise, parse, puzzle};

#[test]
fn each_theorem_gives_its_number_of_new_grids() {
    let grid = Puzzle::new(sudoku::solutions(&parse(PUZZLE), 1).remove(0));
    let count = |moves| Equivalents::by(moves, &grid, 1).unwrap().count();
    assert_eq!(count(&[]), 0);
    assert_eq!(count(&[Move::Transpose]), 1);
    assert_eq!(count(&[Move::Rows, Move::Columns]), 46_655);
    assert_eq!(count(&[Move::Relabel]), 362_879);
    assert_eq!(count(&[Move::Bands, Move::Stacks]), 35);
    assert_eq!(count(&[Move::Bands, Move::Transpose]), 71);
}

#[test]
fn there_are_as_many_as_the_automorphisms_allow() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for seed in 0..30 {
        let puzzle = noise(Shape::new(2, 2).unwrap(), &mut random);
        let listed: Vec<_> = Equivalents::new(&puzzle, seed).unwrap().collect();
        let distinct: HashSet<_> = listed.iter().chain([&puzzle]).collect();
        assert_eq!(distinct.len(), listed.len() + 1);
        let automorphisms = Canonical::of(&puzzle).unwrap().automorphisms();
        assert_eq!(distinct.len() as u64 * automorphisms, 128 * 24, "{puzzle}");
    }
}

#[test]
fn the_list_ends_however_many_transformations_there_are() {
    assert_eq!(Equivalents::new(&empty(8, 8), 1).unwrap().count(), 0);
    let mut digits = [0; 144];
    digits[5] = 7;
    let lone = puzzle(Shape::new(3, 4).unwrap(), &digits);
    assert_eq!(Equivalents::new(&lone, 1).unwrap().count(), 144 * 12 - 1);
}

#[test]
fn a_seed_fixes_the_order() {
    let first = Equivalents::new(&parse(PUZZLE), 2024).unwrap().next().unwrap();
    assert_eq!(
        first.to_string(),
        ".5.7.4..61......2...7...3..3......4..1.5.6..9..4...7...653.81.28..2.1.9..214.75.3"
    );
}

#[test]
fn oblong_boxes_are_not_transposed() {
    let refusal = Equivalents::by(&[Move::Transpose], &empty(2, 3), 1).unwrap_err();
    assert_eq!(refusal, TransformError::Oblong(Shape::new(2, 3).unwrap()));
}
