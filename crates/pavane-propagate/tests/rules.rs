//! The rules keep the solutions, give true reasons, and miss no move, on random problems.

use pavane_cover::{ItemId, Matrix, OptionId, Problem};
use pavane_model::Encoding;
use pavane_oracle::{cover, for_all, problems, puzzles};
use pavane_propagate::{Forces, Level, Reason, Step};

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
fn replay(problem: &Problem) {
    for &level in &Level::ALL[1..] {
        let reduction = Forces::new(level).explain(true).apply(problem);
        let mut matrix = Matrix::new(problem);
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
        assert!(reduction.is_contradiction() || weakest_move(&matrix).is_none_or(|it| it > level));
    }
}

fn weakest_move(matrix: &Matrix) -> Option<Level> {
    let blocker = |option| matrix.open_items().any(|item| blocks(matrix, option, item));
    if tight(matrix).is_some() {
        Some(Level::Singles)
    } else if matrix.live_options().any(blocker) {
        Some(Level::Blocking)
    } else {
        matrix.live_options().any(|option| fails(matrix, option)).then_some(Level::Probing)
    }
}

fn tight(matrix: &Matrix) -> Option<ItemId> {
    matrix.open_items().find(|&item| matrix.need(item) >= matrix.size(item).max(1))
}

fn blocks(matrix: &Matrix, option: OptionId, item: ItemId) -> bool {
    let entries = |option| matrix.problem().entries(option).iter();
    let conflicts = |other| {
        let mut pairs = entries(option).flat_map(|a| entries(other).map(move |b| (*a, *b)));
        pairs.any(|(a, b)| a.item == b.item && matrix.room(a.item) <= 1 && !a.agrees_with(b))
    };
    matrix.need(item) > 0
        && matrix.options_of(item).all(|other| other != option && conflicts(other))
}

fn fails(matrix: &Matrix, option: OptionId) -> bool {
    let mut matrix = matrix.clone();
    matrix.take(option);
    while let Some(item) = tight(&matrix) {
        let Some(single) = matrix.options_of(item).next() else { return true };
        matrix.take(single);
    }
    false
}

/// The options that `bases` remove by using up `covers`.
fn used_up(matrix: &Matrix, bases: &[ItemId], covers: &[ItemId]) -> Vec<OptionId> {
    let options = |items: &[ItemId]| -> Vec<_> {
        items.iter().flat_map(|&item| matrix.options_of(item)).collect()
    };
    let (inner, mut outer) = (options(bases), options(covers));
    assert!(bases.len() == covers.len() && inner.iter().all(|option| outer.contains(option)));
    outer.retain(|option| !inner.contains(option));
    outer
}
