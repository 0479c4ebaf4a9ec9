//! Variants are drawn from their marks, and what cannot be drawn is listed.

use pavane_model::rules::{Cage, Diagonal, Jigsaw, Less, Lines, Region, Rule};
use pavane_model::write::{Figure, Format, Pen, Writer};
use pavane_model::{Cell, Grid, Puzzle, Shape};
use pavane_oracle::mixtures::{self, Kind};
use pavane_oracle::{for_all, variants};
use proptest::prelude::*;

fn blank(shape: Shape) -> Puzzle {
    Puzzle::new(Grid::empty(shape))
}

/// `12` is r1c2.
fn cell(name: u8) -> Cell {
    Cell::new(name / 10 - 1, name % 10 - 1)
}

fn with<R: Rule>(puzzle: Puzzle, rules: impl IntoIterator<Item = R>) -> Puzzle {
    rules.into_iter().try_fold(puzzle, Puzzle::with_rule).unwrap()
}

fn cage(total: u32, names: &[u8]) -> Cage {
    Cage::new(names.iter().copied().map(cell), total)
}

fn signs(pairs: &[(u8, u8)]) -> impl Iterator<Item = Less> {
    pairs.iter().map(|&(low, high)| Less::new(cell(low), cell(high)))
}

fn drawn(figure: &Figure) -> String {
    [figure.draw(Pen::Brackets), figure.footnotes()].concat().join("\n")
}

fn killer() -> Puzzle {
    let cages = [cage(3, &[11, 21]), cage(10, &[12, 13, 14, 24]), cage(7, &[32, 42])];
    let puzzle = with("1...............".parse().unwrap(), cages);
    let puzzle = with(puzzle, [cage(5, &[21, 22]), cage(4, &[31, 44])]);
    with(puzzle, signs(&[(33, 34), (32, 22), (33, 43), (11, 44)]))
}

#[test]
fn cages_and_signs() {
    insta::assert_snapshot!(drawn(&Figure::new(&killer())));
}

#[test]
fn walls_tints_and_strokes() {
    let pieces = [[11, 12, 13, 21], [14, 22, 23, 24], [31, 32, 33, 41], [34, 42, 43, 44]];
    let latin = blank(Shape::latin(4).unwrap());
    let jigsaw = with(latin.clone(), [Jigsaw::new(pieces.map(|piece| piece.map(cell)))]);
    let crossed = with(blank(Shape::new(2, 2).unwrap()), [Diagonal::Falling, Diagonal::Rising]);
    let window = with(latin.clone(), [Region::new([22, 23, 32, 33].map(cell))]);
    let corners = with(latin.clone(), [Region::new([11, 14, 41, 44].map(cell))]);
    let drawings = [latin, jigsaw, crossed, window, corners].map(|it| drawn(&Figure::new(&it)));
    insta::assert_snapshot!(drawings.join("\n"));
}

#[test]
fn lines_join_up() {
    let shape = Shape::rectangle(2, 4).unwrap();
    let grid = |digits| Grid::from_digits(shape, digits).unwrap();
    let squares = Lines::new([(cell(11), 3), (cell(14), 2)]);
    let puzzle = with(Puzzle::new(grid(&[0, 1, 0, 0, 0, 0, 0, 0])), [squares]);
    let solution = grid(&[0, 1, 1, 0, 2, 2, 2, 1]);
    insta::assert_snapshot!(drawn(&Figure::new(&puzzle).filled(&solution).marked(&[cell(23)])));
}

#[test]
fn a_picture_has_each_label_and_each_footnote() {
    let mut text = Vec::new();
    Writer::new(Format::Svg).write(&Figure::new(&killer()), &mut text).unwrap();
    let svg = String::from_utf8(text).unwrap();
    for part in [">3<", ">10<", ">7<", "dasharray", "the cage of 5 at r2c1", "r1c1 &lt; r4c4"] {
        assert_eq!(svg.matches(part).count(), 1, "{part}");
    }
}

fn assert_is_drawn_evenly(figure: &Figure) {
    let lines = figure.draw(Pen::Brackets);
    assert!(lines.iter().all(|line| line.chars().count() == lines[0].chars().count()));
    let mut svg = Vec::new();
    Writer::new(Format::Svg).write(figure, &mut svg).unwrap();
    assert!(svg.ends_with(b"</svg>\n"));
}

#[test]
fn any_variant_is_drawn_in_lines_of_one_width() {
    for_all(200, prop_oneof![mixtures::of(Kind::ALL), mixtures::lines()], |puzzle| {
        assert_is_drawn_evenly(&Figure::new(&puzzle));
        for solution in variants::solutions(&puzzle, 1) {
            assert_is_drawn_evenly(&Figure::new(&puzzle).filled(&solution));
        }
    });
}

#[test]
fn the_smallest_and_largest_boards_are_drawn() {
    for side in [1, 64] {
        let latin = blank(Shape::latin(side).unwrap());
        let marked = with(with(latin.clone(), [cage(1, &[11])]), [Diagonal::Rising]);
        let strip = blank(Shape::rectangle(side, 65 - side).unwrap());
        for puzzle in [latin, marked, strip] {
            assert_is_drawn_evenly(&Figure::new(&puzzle));
        }
    }
}
