//! Adds two rules that Pavane does not know, and solves Mitchell Lee's Miracle Sudoku with them.
//!
//!     cargo run --release --example variant
//!
//! Cells a king's or a knight's move apart hold different digits, and cells that share a side do not
//! hold consecutive ones. That leaves so few grids that two givens are enough.
//!
//! A rule says what it adds to the exact-cover problem. Every search then works on it.

use std::error::Error;
use std::fmt;

use pavane::model::Cell;
use pavane::model::rules::{Encoder, Rule, RuleError};
use pavane::prelude::*;

const MIRACLE: &str = "
    . . . . . . . . .
    . . . . . . . . .
    . . . . . . . . .
    . . . . . . . . .
    . . 1 . . . . . .
    . . . . . . 2 . .
    . . . . . . . . .
    . . . . . . . . .
    . . . . . . . . .";

/// Rows down and columns to the right. The opposite moves join the same pairs of cells.
type Moves = &'static [(i8, i8)];

const SIDEWAYS: Moves = &[(0, 1), (1, 0)];
const KING: Moves = &[(0, 1), (1, -1), (1, 0), (1, 1)];
const KNIGHT: Moves = &[(1, -2), (1, 2), (2, -1), (2, 1)];

fn main() -> Result<(), Box<dyn Error>> {
    match Search::new(&with_miracle_rules(MIRACLE.parse()?)?).check()? {
        Verdict::Unique(grid) => println!("The only solution: {grid}"),
        Verdict::Multiple(one, other) => println!("Two solutions: {one} and {other}"),
        Verdict::None => println!("No solution"),
    }
    let empty = with_miracle_rules(Puzzle::new(Grid::empty(Shape::CLASSIC)))?;
    println!("Grids that obey the rules: {}", empty.count_solutions());
    Ok(())
}

fn with_miracle_rules(puzzle: Puzzle) -> Result<Puzzle, RuleError> {
    puzzle.with_rule(Unequal(KING))?.with_rule(Unequal(KNIGHT))?.with_rule(NonConsecutive)
}

/// Cells that are one of these moves apart hold different digits.
#[derive(Debug, PartialEq)]
struct Unequal(Moves);

impl Rule for Unequal {
    fn check(&self, shape: Shape) -> Result<(), RuleError> {
        shape.has_digits().then_some(()).ok_or(RuleError::NeedsDigits)
    }

    fn encode(&self, encoder: &mut Encoder) {
        for pair in pairs(encoder.shape(), self.0) {
            encoder.distinct(&pair);
        }
    }
}

impl fmt::Display for Unequal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the ban on equal digits across the moves {:?}", self.0)
    }
}

/// Cells that share a side do not hold consecutive digits.
#[derive(Debug, PartialEq)]
struct NonConsecutive;

impl Rule for NonConsecutive {
    fn check(&self, shape: Shape) -> Result<(), RuleError> {
        shape.has_digits().then_some(()).ok_or(RuleError::NeedsDigits)
    }

    /// A secondary item is covered at most once. So if a digit in one cell and its two neighbours
    /// in the other all cover the same one, no solution has both.
    fn encode(&self, encoder: &mut Encoder) {
        for [here, there] in pairs(encoder.shape(), SIDEWAYS) {
            for digit in encoder.shape().digits() {
                let clash = encoder.secondary().into();
                encoder.attach(here, |it| (it == digit).then_some(clash));
                encoder.attach(there, |it| (it.get().abs_diff(digit.get()) == 1).then_some(clash));
            }
        }
    }
}

impl fmt::Display for NonConsecutive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the ban on consecutive neighbours")
    }
}

/// Each two cells that are one of `moves` apart.
fn pairs(shape: Shape, moves: Moves) -> impl Iterator<Item = [Cell; 2]> {
    shape.cells().flat_map(move |cell| {
        moves.iter().filter_map(move |&(down, right)| Some([cell, shape.step(cell, down, right)?]))
    })
}

#[test]
fn the_miracle_has_its_known_solution() {
    let puzzle = with_miracle_rules(MIRACLE.parse().unwrap()).unwrap();
    let solutions: Vec<_> = puzzle.solutions().map(|grid| grid.to_string()).collect();
    let known = "483726159726159483159483726837261594261594837594837261372615948615948372948372615";
    assert_eq!(solutions, [known]);
}

#[test]
fn there_are_72_miracle_grids() {
    let empty = with_miracle_rules(Puzzle::new(Grid::empty(Shape::CLASSIC))).unwrap();
    assert_eq!(empty.count_solutions().to_u64(), Some(72));
}
