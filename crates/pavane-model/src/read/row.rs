//! Splits one line into cells, before it is known whether they are a puzzle or a row of one.

use std::ops::Range;

use pavane_cover::text::{Line, Located};

use super::{Cause, ReadError};
use crate::alphabet::LARGEST_COMPACT;
use crate::{Grid, Shape};

/// The value of text that is neither a digit nor a blank. It is too large for any grid.
const UNREADABLE: u8 = u8::MAX;
/// The most bytes that a puzzle needs: 64×64 pencilmarks, as numbers, take three quarters of it.
pub(super) const LONGEST_PUZZLE: usize = 1 << 20;

/// The grid of a line that holds 81 digits or dots and nothing else. Nearly all bulk input is so,
/// and this is all that is done to it: the loop has no branch, and becomes vector instructions.
#[inline]
pub(super) fn classic(line: &[u8]) -> Option<Grid> {
    let mut digits: [u8; 81] = line.try_into().ok()?;
    let mut largest = 0;
    for digit in &mut digits {
        *digit = if *digit == b'.' { 0 } else { digit.wrapping_sub(b'0') };
        largest = largest.max(*digit);
    }
    (largest <= 9).then(|| Grid::from_checked(Shape::CLASSIC, &digits))
}

/// The cells of one line.
#[derive(Debug)]
pub(super) struct Row {
    pub(super) line: u64,
    /// Each cell is a word, not a character.
    pub(super) is_spaced: bool,
    /// The digit of each cell, with 0 for a blank. Any of them may be too large.
    pub(super) values: Vec<u8>,
    /// Where each cell is in `text`.
    spans: Vec<Range<usize>>,
    text: String,
}

impl Row {
    /// The cells of `line`. A blank line or a comment has none.
    pub(super) fn new(line: Line) -> Result<Self, ReadError> {
        let content = without_comment(line.bytes);
        if content.len() > LONGEST_PUZZLE {
            return Err(Located::on_line(line.number, Cause::TooLong));
        }
        let text = String::from_utf8_lossy(content).into_owned();
        let (spans, is_spaced) = split(&text);
        let values = spans.iter().map(|span| value(&text[span.clone()])).collect();
        Ok(Self { line: line.number, is_spaced, values, spans, text })
    }

    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    /// The text of each cell.
    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        self.spans.iter().map(|span| &self.text[span.clone()])
    }

    /// Whether its spelling has room for the digits of `shape`.
    pub(super) fn can_spell(&self, shape: Shape) -> bool {
        self.is_spaced || shape.size() <= LARGEST_COMPACT
    }

    /// Whether most of its cells could be in a grid of `size`, so that it is not just some text.
    pub(super) fn mostly_fits(&self, size: usize) -> bool {
        2 * self.values.iter().filter(|&&value| usize::from(value) <= size).count() > self.len()
    }

    /// The first cell that is neither a digit nor a blank, as an error.
    pub(super) fn unreadable(&self) -> Option<ReadError> {
        let index = self.values.iter().position(|&value| value == UNREADABLE)?;
        Some(self.error(index, |text| Cause::BadCell { text }))
    }

    /// An error about the text of one cell. Past the last cell, it points at the end of the line.
    pub(super) fn error(&self, index: usize, cause: impl FnOnce(String) -> Cause) -> ReadError {
        let end = self.text.trim_end().len();
        let span = self.spans.get(index).cloned().unwrap_or(end..end);
        let column = self.text[..span.start].chars().count() + 1;
        let start: String = self.text[span].chars().take(20).collect();
        Located::at(self.line, column, cause(start.escape_debug().to_string()))
    }
}

/// What stands before a `#` that starts a word.
pub(super) fn without_comment(line: &[u8]) -> &[u8] {
    let starts_word = |at: usize| line[..at].last().is_none_or(u8::is_ascii_whitespace);
    let comment = (0..line.len()).find(|&at| line[at] == b'#' && starts_word(at));
    &line[..comment.unwrap_or(line.len())]
}

/// Where the cells of `text` are, and whether they are its words.
///
/// In `12 . 3 16` each word is a cell. In `.5. .2. 37.` each character is, and the spaces only make
/// groups. Spaces that make no even groups count as cells, and so are refused.
fn split(text: &str) -> (Vec<Range<usize>>, bool) {
    let start = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    let words: Vec<_> = text.split_whitespace().collect();
    let are_even = words.iter().all(|word| word.len() == words[0].len());
    // Up to 8×8, no digit takes two characters.
    let are_pairs = words.len() <= 8 && words.iter().all(|word| word.len() == 2);
    let short = words.iter().filter(|word| word.len() <= 2).count();
    if 2 * short > words.len() && !are_pairs {
        return (words.iter().map(|word| start(word)..start(word) + word.len()).collect(), true);
    }
    let content = text.trim();
    let cells = content.char_indices().filter(|&(_, c)| !(are_even && c.is_whitespace()));
    let span = |(at, c): (usize, char)| start(content) + at..start(content) + at + c.len_utf8();
    (cells.map(span).collect(), false)
}

fn value(cell: &str) -> u8 {
    match *cell.as_bytes() {
        [b'.'] | [b'.', b'.'] => 0,
        [digit @ b'0'..=b'9'] => digit - b'0',
        [tens @ b'0'..=b'9', units @ b'0'..=b'9'] => 10 * (tens - b'0') + (units - b'0'),
        [letter @ (b'A'..=b'P' | b'a'..=b'p')] => letter.to_ascii_uppercase() - b'A' + 10,
        _ => UNREADABLE,
    }
}
