//! Transformations compose, invert, keep solutions, and refuse what would break a grid.

use std::collections::BTreeSet;

use pavane_generate::{Canonical, Equivalents, TransformError, Transformation};
use pavane_model::{Grid, Puzzle, Shape};
use pavane_oracle::{for_all, puzzles, sudoku};

use crate::{empty, parse};

/// Transformations of `shape` that neither commute nor undo themselves.
fn samples(shape: Shape) -> Vec<Transformation> {
    let size = shape.size() as u8;
    // Each run moves back by one, and the first to arrive is rotated.
    let order = |run: usize| {
        let mut order = Vec::from_iter(0..size);
        order.rotate_left(run);
        order[..run].rotate_left(1);
        order
    };
    let digits = Vec::from_iter(order(2).into_iter().map(|digit| digit + 1));
    let simple = [
        Transformation::of_rows(shape, &order(shape.box_rows())),
        Transformation::transposition(shape),
        Transformation::of_columns(shape, &order(shape.box_cols())),
        Transformation::of_digits(shape, &digits),
    ];
    let mut samples = Vec::from_iter(simple.into_iter().flatten());
    for next in samples.clone().iter().cycle().take(7) {
        samples.push(samples.last().unwrap().then(next).unwrap());
    }
    samples
}

#[test]
fn they_compose_and_invert() {
    for_all(20, puzzles::small(), |puzzle| {
        let samples = samples(puzzle.shape());
        for first in &samples {
            let image = first.apply(&puzzle).unwrap();
            assert_eq!(first.inverse().apply(&image).unwrap(), puzzle);
            assert_eq!(first.then(&first.inverse()), Transformation::identity(puzzle.shape()));
            for second in &samples {
                assert_eq!(first.then(second).unwrap().apply(&puzzle), second.apply(&image));
            }
        }
    });
}

#[test]
fn solutions_follow_their_puzzle_and_its_pencilmarks() {
    let solutions = |puzzle: &Puzzle| BTreeSet::from_iter(sudoku::solutions(puzzle, 100));
    for_all(30, puzzles::small(), |puzzle| {
        let transformation = samples(puzzle.shape()).pop().unwrap();
        let image = |grid| transformation.apply(&Puzzle::new(grid)).unwrap().givens().clone();
        let expected = solutions(&puzzle).into_iter().map(image).collect();
        assert_eq!(solutions(&transformation.apply(&puzzle).unwrap()), expected);
    });
}

#[test]
fn orders_say_where_lines_come_from_and_what_digits_become() {
    let puzzle = parse("12.. 3... .... ....");
    let image = |made: Result<Transformation, _>| made.unwrap().apply(&puzzle).unwrap().to_string();
    assert_eq!(image(Transformation::of_rows(puzzle.shape(), &[2, 3, 1, 0])), "........3...12..");
    assert_eq!(image(Transformation::of_digits(puzzle.shape(), &[2, 3, 4, 1])), "23..4...........");
}

#[test]
fn bad_orders_and_other_shapes_are_refused() {
    let shape = Shape::new(2, 2).unwrap();
    for order in [&[0, 1, 2][..], &[0, 1, 2, 2], &[1, 2, 3, 4], &[0, 1, 2, 3, 4]] {
        assert_eq!(Transformation::of_rows(shape, order), Err(TransformError::NotAnOrder(4)));
    }
    assert_eq!(Transformation::of_digits(shape, &[0, 1, 2, 3]), Err(TransformError::NotAnOrder(4)));
    assert_eq!(Transformation::of_columns(shape, &[0, 2, 1, 3]), Err(TransformError::SplitsBoxes));

    let [small, classic] = [shape, Shape::CLASSIC].map(|it| Transformation::identity(it).unwrap());
    let mismatch = TransformError::WrongShape { expected: shape, found: Shape::CLASSIC };
    assert_eq!(small.then(&classic), Err(mismatch.clone()));
    assert_eq!(small.apply(&empty(3, 3)), Err(mismatch));
}

#[test]
fn variants_are_refused() {
    let latin = Puzzle::new(Grid::empty(Shape::latin(9).unwrap()));
    let identity = Transformation::identity(Shape::CLASSIC).unwrap();
    assert_eq!(Transformation::identity(latin.shape()), Err(TransformError::Variant));
    assert_eq!(identity.apply(&latin), Err(TransformError::Variant));
    assert_eq!(Equivalents::new(&latin, 1).unwrap_err(), TransformError::Variant);
    assert_eq!(Canonical::of(&latin).unwrap_err(), TransformError::Variant);
}
