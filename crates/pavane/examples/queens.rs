//! Places n queens on an n×n board so that no two attack each other.
//!
//!     cargo run --release --example queens -- 12
//!
//! Each rank and each file must hold one queen, so those are primary items. A diagonal may hold
//! one or none, so those are secondary. An option is a square, and covers the four lines through it.

use std::error::Error;

use pavane::Solution;
use pavane::cover::BuildError;
use pavane::prelude::*;

fn main() -> Result<(), Box<dyn Error>> {
    let n = std::env::args().nth(1).map_or(Ok(8), |text| text.parse())?;
    let problem = queens(n)?;
    if let Some(solution) = problem.solve() {
        print!("{}", draw(n, &solution));
    }
    println!("Ways to place {n} queens: {}", problem.count_solutions());
    Ok(())
}

/// The problem, with the squares as its options in reading order.
fn queens(n: usize) -> Result<Problem, BuildError> {
    let mut problem = Problem::builder();
    for diagonal in 1..2 * n {
        problem.secondary(&format!("rising{diagonal}")).secondary(&format!("falling{diagonal}"));
    }
    for rank in 0..n {
        for file in 0..n {
            problem.option([
                format!("rank{rank}"),
                format!("file{file}"),
                format!("rising{}", rank + file + 1),
                format!("falling{}", rank + n - file),
            ]);
        }
    }
    problem.build()
}

/// A solution lists its options in order, so its queens come rank by rank.
fn draw(n: usize, solution: &Solution) -> String {
    let files = solution.options().iter().map(|square| square.index() % n);
    files.map(|file| format!("{}Q{}\n", ". ".repeat(file), " .".repeat(n - 1 - file))).collect()
}

#[test]
fn the_counts_are_the_known_ones() {
    for (n, count) in (1..).zip([1, 0, 0, 2, 10, 4, 40, 92, 352, 724]) {
        assert_eq!(queens(n).unwrap().count_solutions().to_u64(), Some(count), "{n} queens");
    }
}

#[test]
fn four_queens_stand_a_knights_move_apart() {
    let mut boards: Vec<_> = queens(4).unwrap().solutions().map(|it| draw(4, &it)).collect();
    boards.sort();
    assert_eq!(
        boards,
        [". . Q .\nQ . . .\n. . . Q\n. Q . .\n", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n"]
    );
}
