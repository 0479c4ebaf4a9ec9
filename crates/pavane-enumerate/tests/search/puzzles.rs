//! Single puzzles: all setups find the same grids, and sparse puzzles do not stall.

use pavane_enumerate::{Engine, Search, Verdict};
use pavane_model::{Clue, Grid, Puzzle, Shape};
use pavane_oracle::{for_all, puzzles, sudoku};

use crate::setups::{Setup, Truth, in_pool};

/// The puzzle that gives only the first `cells` cells of a full grid.
pub(crate) fn sparse(cells: usize) -> Puzzle {
    let grid = "123456789456789123789123456214365897365897214897214365531642978642978531978531642";
    format!("{:.<81}", &grid[..cells]).parse().unwrap()
}

#[test]
fn all_setups_agree_with_brute_force() {
    for_all(150, puzzles::small(), |puzzle| {
        let solutions = sudoku::solutions(&puzzle, usize::MAX);
        assert!(solutions.iter().all(|grid| sudoku::accepts(&puzzle, grid)));
        let truth = Truth::new(solutions);
        Setup::all().for_each(|setup| truth.examine(&puzzle, setup));
    });
}

#[test]
fn threads_that_share_a_puzzle_lose_no_solution_and_repeat_none() {
    let puzzle = sparse(39);
    let solutions = sudoku::solutions(&puzzle, usize::MAX);
    assert!(solutions.len() > 10_000, "only {} solutions", solutions.len());
    let truth = Truth::new(solutions);
    in_pool(|| {
        for setup in Setup::on_threads(&[1, 4]) {
            truth.judge_count(&setup.search(&puzzle).count(), u64::MAX, setup);
            truth.judge_list(setup.search(&puzzle).solutions(), u64::MAX, setup);
        }
    });
}

#[test]
fn blank_grids_of_large_shapes_are_filled() {
    for (rows, cols) in [(2, 5), (4, 3), (4, 4), (5, 5), (6, 6), (7, 7)] {
        let blank = Puzzle::new(Grid::empty(Shape::new(rows, cols).unwrap()));
        let Ok(Verdict::Multiple(first, second)) = Search::new(&blank).check() else {
            panic!("a blank grid has many solutions");
        };
        assert!(sudoku::accepts(&blank, &first) && sudoku::accepts(&blank, &second));
        assert_ne!(first, second);
    }
}

/// In the last row, four digits have only three cells. The rest can be filled in countless ways.
#[test]
fn a_contradiction_in_a_sparse_grid_is_found() {
    for size in [9, 16, 25] {
        let shape = Shape::for_size(size).unwrap();
        let mut marks = vec![(1 << size) - 1; size * size];
        marks[size * size - size + 3..].iter_mut().for_each(|set| *set &= !0b1111);
        let puzzle = Puzzle::from_candidates(shape, &marks).unwrap();
        assert_eq!(Search::new(&puzzle).check(), Ok(Verdict::None), "{shape}");
    }
}

#[test]
fn a_redundant_clue_is_the_first_that_brute_force_can_do_without() {
    for_all(60, puzzles::small(), |mut puzzle| {
        // Each round drops the clue found, so the last is on a minimal puzzle.
        while sudoku::solutions(&puzzle, 2).len() == 1 {
            let is_spare = |&clue: &Clue| sudoku::solutions(&without(&puzzle, clue), 2).len() == 1;
            let spare = puzzle.clues().find(is_spare);
            for &engine in Engine::ALL {
                assert_eq!(Search::new(&puzzle).engine(engine).redundant_clue(), Ok(spare));
            }
            match spare {
                Some(clue @ Clue::Given(..)) => puzzle = without(&puzzle, clue),
                _ => break,
            }
        }
    });
}

fn without(puzzle: &Puzzle, clue: Clue) -> Puzzle {
    let shape = puzzle.shape();
    match clue {
        Clue::Given(cell, _) => {
            let mut digits = puzzle.givens().digits().to_vec();
            digits[shape.index_of(cell).unwrap()] = 0;
            Puzzle::new(Grid::from_digits(shape, &digits).unwrap())
        }
        Clue::Eliminated(cell, digit) => {
            let mut marks = puzzle.pencilmarks().unwrap().to_vec();
            marks[shape.index_of(cell).unwrap()] |= 1 << (digit.get() - 1);
            Puzzle::from_candidates(shape, &marks).unwrap()
        }
        _ => unreachable!("an unknown kind of clue"),
    }
}
