//! Makes a Sudoku with one solution and no given to spare.
//!
//!     cargo run --release --example generator -- 7
//!
//! It fills a grid at random, then takes each given away in turn, and puts it back if a second
//! solution appears. [`pavane::generate::Generator`] does this faster and with many more choices;
//! here it is made of the search alone.

use std::error::Error;

use pavane::prelude::*;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

fn main() -> Result<(), Box<dyn Error>> {
    let seed = std::env::args().nth(1).map_or(Ok(0), |text| text.parse())?;
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let solution = full_grid(random)?;
    let puzzle = without_spare_givens(&solution, random);
    println!("Puzzle:   {puzzle}\nSolution: {solution}");
    println!("Givens:   {}", puzzle.givens().filled().count());
    Ok(())
}

/// The three boxes of a diagonal share no row or column, so they can be filled in any way.
fn full_grid(random: &mut ChaCha8Rng) -> Result<Grid, Box<dyn Error>> {
    let mut cells = [0; 81];
    for corner in [0, 30, 60] {
        let mut digits = [1, 2, 3, 4, 5, 6, 7, 8, 9];
        digits.shuffle(random);
        for (place, digit) in digits.into_iter().enumerate() {
            cells[corner + place / 3 * 9 + place % 3] = digit;
        }
    }
    let start = Puzzle::new(Grid::from_digits(Shape::CLASSIC, &cells)?);
    // On one thread, the search finds the same solution every time.
    Ok(Search::new(&start).threads(1).solve()?.ok_or("the boxes cannot be completed")?)
}

/// One pass is enough: a given that is needed now is still needed when others have gone.
fn without_spare_givens(solution: &Grid, random: &mut ChaCha8Rng) -> Puzzle {
    let mut puzzle = Puzzle::new(solution.clone());
    let mut givens: Vec<_> = puzzle.clues().collect();
    givens.shuffle(random);
    for given in givens {
        let sparser = puzzle.without(given);
        if sparser.is_unique() {
            puzzle = sparser;
        }
    }
    puzzle
}

#[test]
fn dancing_links_find_the_puzzles_unique_and_minimal() {
    let check = |puzzle: &Puzzle| Search::new(puzzle).engine(pavane::Engine::Links).check();
    for seed in 0..5 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let solution = full_grid(random).unwrap();
        let puzzle = without_spare_givens(&solution, random);
        assert_eq!(check(&puzzle), Ok(Verdict::Unique(solution)));
        for given in puzzle.clues() {
            assert!(matches!(check(&puzzle.without(given)), Ok(Verdict::Multiple(..))));
        }
    }
}
