//! Tells puzzles from DLX files, by as few lines as will do.
//!
//! Nearly any line could name the items of a DLX file, so that reading needs evidence: a `|`, or
//! a next line that uses those names. A line that is plainly a puzzle decides at once, so that no
//! second line is waited for.

use std::collections::HashSet;
use std::io::Read;

use pavane_cover::text::{Line, Lines, Located};

use super::assemble::line_shape;
use super::row::{Row, without_comment};
use super::{Cause, ReadError};
use crate::Shape;

/// The most comments and blank lines to look past. Lines seen ahead are kept in memory.
const LONGEST_PREAMBLE: u64 = 10_000;
/// How many lines after the first have a say, when that one does not decide.
const WITNESSES: usize = 3;

/// A way to write puzzles or problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One puzzle a line, as givens or as pencilmarks.
    Line,
    /// Plain grids, one row a line.
    Grid,
    /// One exact-cover problem, in [Knuth's format](pavane_cover::dlx).
    Dlx,
}

/// Whether the text is a DLX file. It reads some of `lines`.
pub(super) fn is_dlx(lines: &mut Lines<impl Read>) -> Result<bool, ReadError> {
    let Some(first) = Sample::next(lines)? else { return Ok(false) };
    if first.is_frame() || first.is_plainly_sudoku() {
        return Ok(false);
    }
    if first.words().any(|word| word.contains('|')) {
        return Ok(true);
    }
    let Some(second) = Sample::next(lines)? else {
        let is_list = first.words().count() > 1 && !first.could_be_puzzle();
        return if is_list {
            Err(Located::on_line(first.line, Cause::Unrecognised))
        } else {
            Ok(false)
        };
    };
    let items: HashSet<_> = first.words().collect();
    let is_option = second.text.starts_with('|') || second.words().all(|w| items.contains(w));
    if second.is_plainly_sudoku() && !is_option {
        return Ok(false);
    }
    let mut next = vec![second];
    while next.len() < WITNESSES
        && let Some(sample) = Sample::next(lines)?
    {
        next.push(sample);
    }
    // `1 2 3 4` may name items too, but options that cover every item are rare.
    let as_wide = next.iter().filter(|sample| sample.width() == first.width()).count();
    if first.could_be_row() && first.has_only_digits() && 2 * as_wide > next.len() {
        return Ok(false);
    }
    // Where neither reading works, the likelier one gives the more useful message.
    let has_cells = next.iter().any(|sample| sample.could_be_puzzle() || sample.could_be_row());
    Ok(is_option || (items.len() > 1 && !has_cells))
}

/// A line with something on it.
struct Sample {
    line: u64,
    text: String,
    /// Its cells, unless it is too long to have any.
    row: Option<Row>,
}

impl Sample {
    fn next(lines: &mut Lines<impl Read>) -> Result<Option<Self>, ReadError> {
        while let Some(line) = lines.next_line().map_err(Located::widen)?
            && line.number <= LONGEST_PREAMBLE
        {
            let sample = Self::of(line);
            if !sample.text.is_empty() {
                return Ok(Some(sample));
            }
        }
        Ok(None)
    }

    fn of(line: Line) -> Self {
        let text = String::from_utf8_lossy(without_comment(line.bytes)).trim().to_owned();
        Self { line: line.number, text, row: Row::new(line).ok() }
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split_whitespace()
    }

    fn width(&self) -> Option<usize> {
        self.row.as_ref().map(Row::len)
    }

    /// Whether it is part of a framed grid, whose bars do not make it a DLX file.
    fn is_frame(&self) -> bool {
        let is_rule = self.text.len() > 8 && !self.text.contains(char::is_alphanumeric);
        let is_row = self.text.matches('|').count() > 1
            && self.text.contains(|c: char| c.is_ascii_digit() || c == '.')
            && !self.text.contains(char::is_alphabetic);
        let is_bounded_item = |word: &str| word.split('|').filter(|s| !s.is_empty()).count() == 2;
        let is_comment = self.text.starts_with('|');
        (is_rule && !is_comment) || (is_row && !self.words().any(is_bounded_item))
    }

    /// Whether it is no list of items, but a puzzle or a row of one, perhaps mistyped.
    fn is_plainly_sudoku(&self) -> bool {
        let is_blanks = |word: &str| word.chars().all(|c| c == '.') || word.contains("...");
        let is_long_run = |word: &str| {
            let cells = word.chars().filter(|&c| c.is_ascii_digit() || c == '.').count();
            word.len() >= 16 && 2 * cells > word.len()
        };
        let mut seen = HashSet::new();
        let mut numbers = self.words().filter(|word| word.chars().all(|c| c.is_ascii_digit()));
        !self.text.starts_with('|')
            && (self.words().any(is_blanks)
                || (self.words().count() <= 3 && self.words().any(is_long_run))
                || numbers.any(|number| !seen.insert(number)))
    }

    fn could_be_puzzle(&self) -> bool {
        let fits = |row: &Row| line_shape(row, None).is_some_and(|s| row.mostly_fits(s.size()));
        self.row.as_ref().is_some_and(fits)
    }

    fn has_only_digits(&self) -> bool {
        let fits = |row: &Row| row.values.iter().all(|&value| usize::from(value) <= row.len());
        self.row.as_ref().is_some_and(fits)
    }

    fn could_be_row(&self) -> bool {
        let fits = |row: &Row| Shape::for_size(row.len()).is_some() && row.mostly_fits(row.len());
        self.row.as_ref().is_some_and(fits)
    }
}
