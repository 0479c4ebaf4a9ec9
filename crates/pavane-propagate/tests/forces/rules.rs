//! The rules keep the solutions, give true reasons, and miss no move, on random problems.

use pavane_cover::{Matrix, Problem};
use pavane_model::Encoding;
use pavane_oracle::{cover, for_all, problems, puzzles};
use pavane_propagate::{Forces, Level, Reason, Step};

use crate::plain::{blocks, fails, smallest_set, used_up, weakest_move};

#[test]
fn no_level_changes_the_solutions() {
    for_all(1500, problems::small(), |problem| {
        let expected = cover::solutions(&problem);
        for &level in Level::ALL {
            let reduction = Forces::new(level).apply(&problem);
            let remainder = reduction.remainder();
            let rest = cover::solutions(remainder.problem());
            let mut found: Vec<_> = rest.iter().map(|solution| remainder.lift(solution)).collect();
            found.sort();
            assert_eq!(found, expected, "{level}");
            assert!(reduction.is_complete() && reduction.steps().is_empty());
            assert!(!reduction.is_contradiction() || expected.is_empty());
            assert!(!reduction.is_solved() || expected.len() == 1);
        }
    });
}

#[test]
fn each_step_on_a_problem_is_the_weakest_and_none_is_missed() {
    for_all(1500, problems::small(), |problem| replay(&problem));
    for_all(40, problems::large(20..=60), |problem| replay(&problem));
}

#[test]
fn each_step_on_a_puzzle_is_the_weakest_and_none_is_missed() {
    for_all(40, puzzles::small(), |puzzle| replay(Encoding::new(&puzzle).problem()));
}

/// Makes the moves of each level again, and checks each against the plain statement of its rule.
pub(crate) fn replay(problem: &Problem) {
    for &level in &Level::ALL[1..] {
        let reduction = Forces::new(level).explain(true).apply(problem);
        let mut matrix = Matrix::new(problem);
        let mut previous = None;
        for step in reduction.steps() {
            match *step {
                Step::Take { option, item } => {
                    assert_eq!(matrix.size(item), matrix.need(item));
                    assert!(matrix.options_of(item).any(|other| other == option));
                    matrix.take(option);
                }
                Step::Remove { option, ref reason } => {
                    if let Reason::Blocks { item } = *reason {
                        assert!(blocks(&matrix, option, item));
                    } else if let Reason::UsedUp { bases, covers } = reason {
                        assert!(used_up(&matrix, bases, covers).contains(&option));
                        if previous.replace(reason) != Some(reason) {
                            assert!(weakest_move(&matrix) >= Some(Level::Sets));
                            assert!(smallest_set(&matrix).is_none_or(|it| it == bases.len()));
                        }
                    } else {
                        assert_eq!(weakest_move(&matrix), Some(Level::Probing));
                        assert!(fails(&matrix, option));
                    }
                    matrix.hide(option);
                }
                Step::Contradiction { item } => assert!(matrix.size(item) < matrix.need(item)),
                _ => unreachable!("an unknown kind of step"),
            }
        }
        assert!(matrix.live_options().eq(reduction.remainder().origins().iter().copied()));
        let unexplained = Forces::new(level).apply(problem);
        assert_eq!(unexplained.is_contradiction(), reduction.is_contradiction());
        assert!(
            reduction.is_contradiction()
                || matrix.live_count() == unexplained.remainder().origins().len()
        );
        assert!(reduction.is_contradiction() || weakest_move(&matrix).is_none_or(|it| it > level));
    }
}
