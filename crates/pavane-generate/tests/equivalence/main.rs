//! Transformations, equivalents and canonical forms.

mod brute_force;
mod canonical;
mod equivalents;
mod transformation;

use pavane_model::{Grid, Puzzle, Shape};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::RngCore;

const PUZZLE: &str =
    "..78.52..8..6.4..5.1..9..8.4..289..7.........5..761..2.7..3..6.3..1.6..4..25.81..";

/// The solved grid with the most automorphisms: 648.
const MOST_SYMMETRIC: &str =
    "123456789456789123789123456231564897564897231897231564312645978645978312978312645";

fn parse(text: &str) -> Puzzle {
    text.parse().unwrap()
}

fn puzzle(shape: Shape, digits: &[u8]) -> Puzzle {
    Puzzle::new(Grid::from_digits(shape, digits).unwrap())
}

fn empty(rows: usize, cols: usize) -> Puzzle {
    Puzzle::new(Grid::empty(Shape::new(rows, cols).unwrap()))
}

/// Givens that pay no heed to the rules: sparse or dense, and of few digits or many.
fn noise(shape: Shape, random: &mut ChaCha8Rng) -> Puzzle {
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let (density, digits) = ([1, 2, 4, 8, 15, 16][below(6)], 1 + below(shape.size()));
    let cell = |_| if below(16) < density { 1 + below(digits) as u8 } else { 0 };
    puzzle(shape, &Vec::from_iter((0..shape.cell_count()).map(cell)))
}
