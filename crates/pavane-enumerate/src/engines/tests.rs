//! What the scheduler relies on in every kind of walk.

use std::collections::VecDeque;

use fearless_simd::Level;
use num_bigint::BigUint;
use pavane_cover::{Matrix, Problem};
use pavane_oracle::classics;

use super::cdcl::Cdcl;
use super::handover::{Handover, Sizes, When};
use super::links::Links;
use super::memo::{Memo, Resources};
use super::walk::{AnyWalk, Progress, Quota, SliceResult};

/// The count of `walk`, and how often it was split, when every share is split as far as it will go
/// before each of its short slices.
fn count_in_shreds<T>(walk: AnyWalk<T>) -> (BigUint, usize) {
    let (mut queue, mut count, mut splits) = (VecDeque::from([walk]), BigUint::ZERO, 0);
    for _ in 0..1_000_000 {
        let Some(mut walk) = queue.pop_front() else { return (count, splits) };
        let shares: Vec<_> = std::iter::from_fn(|| walk.split()).take(10_000).collect();
        assert!(shares.len() < 10_000, "it can be split without end");
        splits += shares.len();
        queue.extend(shares);
        let mut result = SliceResult::default();
        if walk.advance(Quota::work(200), &mut result) == Progress::Paused {
            queue.push_back(walk);
        }
        count += result.counted + result.found;
    }
    panic!("the shares never finish");
}

#[track_caller]
fn assert_splits_and_counts<T>(walk: AnyWalk<T>, count: u64) {
    let (found, splits) = count_in_shreds(walk);
    assert_eq!(found, count.into());
    assert!(splits > 10, "only {splits} splits");
}

#[test]
fn links_and_its_delegates_finish_however_often_they_are_split() {
    for (problem, count) in [(classics::queens(10), 724), (classics::two_per_line(5), 2040)] {
        let handover = |when, limit| Some(Handover::new(Level::new(), when, Sizes::new(limit)));
        for handover in [
            None,
            handover(When::Always, None),
            handover(When::IfItPays, None),
            handover(When::IfItPaysThenBitslice, None),
            handover(When::AlwaysToBitslice, None),
            handover(When::Always, Some(99.0)),
        ] {
            assert_splits_and_counts(
                Box::new(Links::new(Matrix::new(&problem), false, handover)),
                count,
            );
        }
    }
}

#[test]
fn memo_finishes_however_often_it_is_split() {
    let board = classics::dominoes(16, 16);
    let memo = |problem: &Problem, threads, memory: usize| -> AnyWalk<()> {
        let resources = Resources { threads, memory: Box::new(move |_| memory) };
        Box::new(Memo::new(problem, None, resources, Level::new(), &|| false).unwrap())
    };
    let (count, splits) = count_in_shreds(memo(&board, 64, 1 << 30));
    assert_eq!(count.to_string(), "2444888770250892795802079170816");
    assert!(splits > 10, "only {splits} splits");
    // With so little memory, passes end early while shares of them still wait.
    assert_splits_and_counts(memo(&classics::pairings(24), 8, 8 << 20), 316_234_143_225);
}

/// Else threads could hand each other empty walks for ever, and none would be the last of its pass.
#[test]
fn memo_is_not_split_once_its_pass_has_filled_its_memory() {
    let resources = Resources { threads: 8, memory: Box::new(|_| 2 << 20) };
    let memo = Memo::new(&classics::pairings(24), None, resources, Level::new(), &|| false);
    let (mut walk, mut splits): (AnyWalk<()>, _) = (Box::new(memo.unwrap()), 0);
    for _ in 0..5000 {
        let Some(mut other) = walk.split() else {
            walk.advance(Quota::work(200), &mut SliceResult::default());
            continue;
        };
        let mut result = SliceResult::default();
        other.advance(Quota::work(200), &mut result);
        assert!(result.nodes > 0, "split {splits} has nothing to do");
        splits += 1;
    }
    assert!(splits > 10, "only {splits} splits");
}

#[test]
fn cdcl_is_never_split() {
    assert_eq!(count_in_shreds(Box::new(Cdcl::new(&classics::queens(7)))), (40_u8.into(), 0));
}

#[cfg(feature = "sudoku")]
#[test]
fn bands_finishes_however_often_it_is_split() {
    use crate::Searchable;

    let text = "..3.2.6..9..3....1..18..4....81..9..7.......8..6...2....26.95..8.......9..5......";
    let puzzle: pavane_model::Puzzle = text.parse().unwrap();
    let count = pavane_oracle::sudoku::solutions(&puzzle, usize::MAX).len() as u64;
    assert_splits_and_counts(
        puzzle.subject().bands(None).unwrap().walk(None, &Default::default()),
        count,
    );
}

#[cfg(feature = "sudoku")]
#[test]
fn the_lanes_finish_however_often_they_are_split() {
    use pavane_model::{Grid, Puzzle, Shape};

    use super::sudoku::lanes::Tree;
    use super::sudoku::propagation::Propagator;

    let digit = |cell: usize| ((cell / 9 * 3 + cell / 27 + cell) % 9 + 1) as u8;
    let digits: Vec<_> = (0..81).map(|cell| if cell < 36 { 0 } else { digit(cell) }).collect();
    let puzzle = Puzzle::new(Grid::from_digits(Shape::CLASSIC, &digits).unwrap());
    let count = pavane_oracle::sudoku::solutions(&puzzle, usize::MAX).len() as u64;
    for listing in [false, true] {
        assert_splits_and_counts(Box::new(Tree::new(&puzzle, listing, Level::new())), count);
        assert_splits_and_counts(Box::new(Propagator::new(&puzzle, listing, Level::new())), count);
    }
}

/// Shares are split off before, during and after the change to thorough constraints.
#[cfg(feature = "sudoku")]
#[test]
fn a_variant_keeps_its_rules_however_often_it_is_split() {
    use pavane_model::{Grid, Puzzle};

    use super::sudoku::propagation::Propagator;

    // The two sums cover the top band but for one cell, and leave 12 for it, or 2.
    for (first, second, has_solutions) in [(16, 14, false), (22, 18, true)] {
        let text = format!(
            r#"{{"version":1,"size":6,"givens":"..................123456............",
            "extra_cages":[{{"cells":"r1c1-r1c3 r2c4-r2c6","sum":{},"repeats":true}},
                {{"cells":"r2c1-r2c3 r1c4 r1c5","sum":{},"repeats":true}}]}}"#,
            first, second,
        );
        let puzzle: Puzzle = text.parse().unwrap();
        let count = pavane_oracle::variants::solutions(&puzzle, usize::MAX).len();
        assert_eq!(count > 0, has_solutions);
        let blank = puzzle.with_givens(Grid::empty(puzzle.shape())).filter(|_| !has_solutions);
        let walk = Propagator::new(&blank.unwrap_or(puzzle), false, Level::new());
        assert_eq!(count_in_shreds(Box::new(walk)).0, count.into());
    }
}
