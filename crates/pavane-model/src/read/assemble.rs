//! Makes a puzzle of cells whose layout is known, and checks each of them.

use pavane_cover::text::Located;

use super::digits::{self, tokens};
use super::hints::{Hints, LARGEST};
use super::row::{self, Row, Style};
use super::token::{Span, Token, is_decimal};
use super::{Cause, Content, Outcome, ReadError, Record};
use crate::{Alphabet, Grid, Puzzle, Shape};

/// The puzzle that is all of `span`.
pub(super) fn text(span: Span, hints: &Hints) -> Outcome {
    match row::classic(span.text.as_bytes()).filter(|_| hints.allow_classic()) {
        Some(grid) => Ok(record(span.line, Puzzle::new(grid), Alphabet::Compact)),
        None => line(&super::kind::dcode(span, hints).unwrap_or_else(|| Row::of(span)), hints),
    }
}

/// The puzzle on one line, as givens, candidates or pencilmarks.
pub(super) fn line(row: &Row, hints: &Hints) -> Outcome {
    let Some(shape) = hints.line_shape(row) else {
        return Err(row.unreadable().unwrap_or_else(|| wrong_length(row, hints)));
    };
    if row.len() == shape.cell_count() {
        cells(std::slice::from_ref(row), shape, hints)
    } else {
        pencilmarks(row, shape, hints)
    }
}

/// The puzzle with these rows, of which there is at least one.
pub(super) fn grid(rows: &[Row], hints: &Hints) -> Outcome {
    let (first, last, width) = (&rows[0], &rows[rows.len() - 1], width(rows));
    let Some(shape) = hints.shape.or_else(|| drawn_shape(rows)).or(hints.shape_for(width)) else {
        return Err(first.error(0, Cause::NoSuchSize { size: width }));
    };
    let expected = shape.size();
    if let Some(row) = rows.iter().find(|row| row.len() != expected) {
        let length = || row.error(expected, Cause::RowLength { found: row.len(), expected });
        return Err(row.unreadable().unwrap_or_else(length));
    }
    if rows.len() < expected {
        let cause = Cause::MissingRows { start: first.line, found: rows.len(), expected };
        return Err(last.error(expected, cause));
    }
    if let Some(extra) = rows.get(expected) {
        return Err(extra.error(0, Cause::ExtraRows { found: rows.len(), expected }));
    }
    cells(rows, shape, hints)
}

/// The width of a grid. If the second and third rows agree against the first, it is mistyped.
pub(super) fn width(rows: &[Row]) -> usize {
    match rows {
        [_, second, third, ..] if second.len() == third.len() => second.len(),
        _ => rows.first().map_or(0, Row::len),
    }
}

pub(super) fn record(line: u64, puzzle: Puzzle, alphabet: Alphabet) -> Record {
    Record { line, title: None, content: Content::Puzzle(puzzle, alphabet) }
}

/// The shape that the bars of a frame show.
fn drawn_shape(rows: &[Row]) -> Option<Shape> {
    let (size, cols) = (width(rows), rows[0].box_width?);
    let is_drawn = size.is_multiple_of(cols) && rows.iter().all(|row| row.box_width == Some(cols));
    Shape::new(size / cols, cols).ok().filter(|_| is_drawn)
}

/// Compares a line with the nearest length that a puzzle has.
fn wrong_length(row: &Row, hints: &Hints) -> ReadError {
    let found = row.len();
    let lengths = hints
        .shapes()
        .filter(|shape| hints.shape.is_some() || row.can_spell(shape.size()))
        .flat_map(|shape| [1, shape.size()].map(|places| (shape, places * shape.cell_count())));
    let nearest = lengths.min_by_key(|(_, length)| length.abs_diff(found));
    let (shape, expected) = nearest.unwrap_or((Shape::CLASSIC, 81));
    if found == expected && row.style == Style::Ragged {
        row.error(0, Cause::UnevenGroups)
    } else if found == expected {
        row.error(0, Cause::NeedsNumbers { size: shape.size() })
    } else if found.isqrt().pow(2) == found && found.isqrt() > LARGEST {
        row.error(0, Cause::NoSuchSize { size: found.isqrt() })
    } else {
        row.error(expected, Cause::LineLength { found, expected, shape })
    }
}

/// The puzzle of `rows`, which have one token for each cell of `shape`.
fn cells(rows: &[Row], shape: Shape, hints: &Hints) -> Outcome {
    if lists_candidates(rows, shape) {
        let sets = tokens(rows).map(|token| candidates(token, shape.size()));
        let puzzle = Puzzle::pencilled(shape, sets.collect::<Result<_, _>>()?);
        return Ok(record(rows[0].line, puzzle, Alphabet::Compact));
    }
    let (digits, alphabet) = digits::read(rows, shape.size(), hints.alphabet)?;
    Ok(record(rows[0].line, Puzzle::new(Grid::from_checked(shape, &digits)), alphabet))
}

/// A grid of candidates has no blanks. Among blanks, `12` is a slip of the finger.
fn lists_candidates(rows: &[Row], shape: Shape) -> bool {
    let is_several = |token: &Token| token.text().len() > 1 && is_decimal(token.text());
    let is_blank = |token: &Token| token.symbol.is_plain() && token.number().unwrap_or(0) == 0;
    let is_padded = |token: &Token| token.text().starts_with('0');
    shape.size() <= 9
        && !tokens(rows).any(|token| is_blank(token) || is_padded(token))
        && tokens(rows).any(is_several)
}

/// The set that `1469` or `1..4.6..9` stands for.
fn candidates(token: &Token, size: usize) -> Result<u64, ReadError> {
    let mut marks = token.text().chars().filter(|&mark| mark != '.');
    let set = marks.try_fold(0, |set: u64, mark| {
        let digit = mark.to_digit(10).filter(|&digit| (1..=size).contains(&(digit as usize)))?;
        (set >> (digit - 1) & 1 == 0).then_some(set | 1 << (digit - 1))
    });
    set.ok_or_else(|| token.error(|text| Cause::BadCandidates { text, size }))
}

fn pencilmarks(row: &Row, shape: Shape, hints: &Hints) -> Outcome {
    let size = shape.size();
    // One zero for each cell is more than a grid of givens could hold, so its place has to tell.
    let mut firsts = row.tokens.iter().step_by(size).filter_map(Token::number);
    let from_zero = size > 9 && firsts.next() == Some(0) && firsts.all(|first| first == 0);
    let from_zero = from_zero && row.tokens.iter().any(|token| token.text() == ".");
    let alphabet = hints.alphabet.or(from_zero.then_some(Alphabet::Hexadecimal));
    let (marks, alphabet) = digits::read(std::slice::from_ref(row), size, alphabet)?;
    for ((token, &mark), expected) in row.tokens.iter().zip(&marks).zip((1..=size as u8).cycle()) {
        if mark != 0 && mark != expected {
            return Err(token.error(|text| Cause::MisplacedMark { text, expected }));
        }
    }
    let set = |marks: &[u8]| marks.iter().rfold(0, |set, &mark| set << 1 | u64::from(mark != 0));
    let puzzle = Puzzle::pencilled(shape, marks.chunks(size).map(set).collect());
    Ok(record(row.line, puzzle, alphabet))
}

/// An error that is about a whole puzzle.
pub(super) fn refuse(line: u64, cause: Cause) -> Outcome {
    Err(Located::at(line, 1, cause))
}
