//! Makes a puzzle of cells whose layout is known, and checks each of them.

use pavane_cover::text::Located;

use super::row::Row;
use super::{Cause, Content, ReadError, Record};
use crate::{Alphabet, Grid, Puzzle, Shape};

/// The puzzle on one line, as givens or as pencilmarks. `shape` is what the user asked for.
pub(super) fn line(row: &Row, shape: Option<Shape>) -> Result<Record, ReadError> {
    let Some(shape) = line_shape(row, shape) else {
        return Err(row.unreadable().unwrap_or_else(|| wrong_length(row, shape)));
    };
    let rows = std::slice::from_ref(row);
    let digits = digits(rows, shape)?;
    let puzzle = if digits.len() == shape.cell_count() {
        Puzzle::new(Grid::from_checked(shape, &digits))
    } else {
        pencilmarks(row, shape)?
    };
    Ok(record(rows, puzzle))
}

/// The puzzle with these rows, of which there is at least one.
pub(super) fn grid(rows: &[Row], shape: Shape) -> Result<Record, ReadError> {
    let expected = shape.size();
    if let Some(row) = rows.iter().find(|row| row.len() != expected) {
        let found = row.len();
        let length = || row.error(expected, |_| Cause::RowLength { found, expected });
        return Err(row.unreadable().unwrap_or_else(length));
    }
    let digits = digits(rows, shape)?;
    if rows.len() < expected {
        let cause = Cause::MissingRows { start: rows[0].line, found: rows.len(), expected };
        return Err(Located::on_line(rows[rows.len() - 1].line, cause));
    }
    Ok(record(rows, Puzzle::new(Grid::from_checked(shape, &digits))))
}

/// The shape of the puzzle that `row` is by itself, if it has the length for one.
pub(super) fn line_shape(row: &Row, asked: Option<Shape>) -> Option<Shape> {
    let has_givens = |shape: &Shape| row.len() == shape.cell_count();
    let has_marks = |shape: &Shape| row.len() == shape.cell_count() * shape.size();
    let shapes = || shapes(asked).filter(|&shape| row.can_spell(shape));
    match (shapes().find(has_givens), shapes().find(has_marks)) {
        (Some(givens), Some(marks)) => {
            // The 64 places of 4×4 pencilmarks are as many as the cells of an 8×8 grid. Were they
            // such a grid, each column would hold one digit only, and a ninth given would clash.
            let marked = row.values.iter().filter(|&&value| value != 0).count();
            let are_marks = marked > givens.size() && misplaced_mark(row, marks).is_none();
            Some(if are_marks { marks } else { givens })
        }
        (givens, marks) => givens.or(marks),
    }
}

/// The shape that was asked for, or else the usual one of each size.
fn shapes(asked: Option<Shape>) -> impl Iterator<Item = Shape> {
    let usual = (4..=64).filter(move |_| asked.is_none()).filter_map(Shape::for_size);
    asked.into_iter().chain(usual)
}

/// Compares a line with the nearest length that a puzzle has.
fn wrong_length(row: &Row, asked: Option<Shape>) -> ReadError {
    let found = row.len();
    let lengths = shapes(asked)
        .filter(|&shape| asked.is_some() || row.can_spell(shape))
        .flat_map(|shape| [1, shape.size()].map(|places| (shape, places * shape.cell_count())));
    let nearest = lengths.min_by_key(|(_, length)| length.abs_diff(found));
    let (shape, expected) = nearest.unwrap_or((Shape::CLASSIC, 81));
    if found == expected {
        return Located::on_line(row.line, Cause::NeedsNumbers { size: shape.size() });
    }
    row.error(expected, |_| Cause::LineLength { found, expected, shape })
}

/// The values of all cells, if each suits `shape`.
fn digits(rows: &[Row], shape: Shape) -> Result<Vec<u8>, ReadError> {
    let size = shape.size();
    // Large grids are often written with the digits from 0, and then `0` must not pass as a blank.
    let zero_is_suspect = size > 9 && rows.iter().flat_map(Row::cells).any(|cell| cell == ".");
    for row in rows {
        if let Some(error) = row.unreadable() {
            return Err(error);
        }
        if let Some(index) = row.values.iter().position(|&value| usize::from(value) > size) {
            return Err(row.error(index, |text| Cause::DigitTooLarge { text, size }));
        }
        if zero_is_suspect && let Some(index) = row.cells().position(|cell| cell == "0") {
            return Err(row.error(index, |_| Cause::MixedBlanks));
        }
    }
    Ok(rows.iter().flat_map(|row| &row.values).copied().collect())
}

fn pencilmarks(row: &Row, shape: Shape) -> Result<Puzzle, ReadError> {
    if let Some(index) = misplaced_mark(row, shape) {
        let expected = (index % shape.size() + 1) as u8;
        return Err(row.error(index, |text| Cause::MisplacedMark { text, expected }));
    }
    let set = |marks: &[u8]| marks.iter().rfold(0, |set, &mark| set << 1 | u64::from(mark != 0));
    Ok(Puzzle::pencilled(shape, row.values.chunks(shape.size()).map(set).collect()))
}

/// The first cell that holds another digit than that of its place.
fn misplaced_mark(row: &Row, shape: Shape) -> Option<usize> {
    let places = (1..=shape.size() as u8).cycle();
    row.values.iter().zip(places).position(|(&value, place)| value != 0 && value != place)
}

fn record(rows: &[Row], puzzle: Puzzle) -> Record {
    let is_letter = |cell: &str| cell.starts_with(char::is_alphabetic);
    let has_numbers = puzzle.shape().size() > 9
        && rows.iter().all(|row| row.is_spaced && !row.cells().any(is_letter));
    let alphabet = if has_numbers { Alphabet::Numbers } else { Alphabet::Compact };
    Record { line: rows[0].line, title: None, content: Content::Puzzle(puzzle, alphabet) }
}
