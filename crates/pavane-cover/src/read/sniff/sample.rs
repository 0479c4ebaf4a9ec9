//! The first lines of a text, read only when a test asks for them.

use std::collections::HashSet;
use std::io::Read;
use std::rc::Rc;

use crate::read::dlx::Dlx;
use crate::read::{Parser, ReadError, is_blank};
use crate::text::{Lines, Located};

/// No further line is read after this many bytes, since all of them stay in memory.
const LARGEST_SAMPLE: usize = 1 << 20;
/// Unless fewer than this many lines have something on them, which a large problem needs.
const FEWEST_LINES: usize = 2;
/// The most bytes of comments and blank lines to look past.
const LONGEST_PREAMBLE: usize = 16 << 20;

/// A line that is neither blank nor a DLX comment.
#[derive(Clone)]
pub(super) struct Sampled {
    pub(super) number: u64,
    pub(super) text: Rc<str>,
}

pub(super) struct Sample<'a, R> {
    lines: &'a mut Lines<R>,
    seen: Vec<Sampled>,
    seen_bytes: usize,
    skipped_bytes: usize,
    /// A comment such as only DLX files have was among the lines.
    pub(super) has_dlx_comment: bool,
    /// No puzzle can be complete yet, so more lines may be waited for.
    pub(super) may_wait: bool,
}

impl<'a, R: Read> Sample<'a, R> {
    pub(super) fn new(lines: &'a mut Lines<R>) -> Self {
        let (seen, seen_bytes, skipped_bytes) = (Vec::new(), 0, 0);
        Self { lines, seen, seen_bytes, skipped_bytes, has_dlx_comment: false, may_wait: true }
    }

    /// The line at `index`, counted from 0, unless it is too far on or should not be waited for.
    pub(super) fn get(&mut self, index: usize) -> Result<Option<Sampled>, Located<ReadError>> {
        while self.seen.len() <= index && self.has_room() {
            let line = match self.may_wait {
                true => self.lines.next_line().map_err(Located::widen)?,
                false => self.lines.next_buffered(),
            };
            let Some(line) = line else { break };
            let text = line.text.trim();
            if is_blank(text) || Dlx::is_comment(text) {
                self.skipped_bytes += line.text.len() + 1;
                self.may_wait &= !is_framed_row(text);
                self.has_dlx_comment |= text.starts_with('|') && !is_framed_row(text);
            } else {
                self.seen_bytes += line.text.len();
                self.may_wait &= !may_be_whole_puzzle(text);
                self.seen.push(Sampled { number: line.number, text: line.text.into() });
            }
        }
        Ok(self.seen.get(index).cloned())
    }

    fn has_room(&self) -> bool {
        let needs_more = self.seen_bytes < LARGEST_SAMPLE || self.seen.len() < FEWEST_LINES;
        needs_more && self.skipped_bytes < LONGEST_PREAMBLE
    }
}

/// Whether a line that starts with a bar is more like `| 1 . | . 4 |` than like a comment.
fn is_framed_row(text: &str) -> bool {
    let is_word = |word: &str| word.chars().filter(char::is_ascii_lowercase).count() > 2;
    text.matches('|').count() > 2 && !text.split_whitespace().any(is_word)
}

/// Whether there is room for a whole puzzle in `text`, in a spelling that is rare for items.
fn may_be_whole_puzzle(text: &str) -> bool {
    const LONGEST_PUZZLE: usize = 32 << 10;
    let is_packed = || text.split_whitespace().take(9).count() < 9 && text.len() >= 81;
    let is_list = text.starts_with(['[', '{']) && text.ends_with([']', '}']);
    let is_digit = |part: &&str| part.len() <= 2 && part.bytes().all(|b| b.is_ascii_digit());
    let cells = || text.split([' ', '\t', ',', ';', '[', ']']).filter(is_digit);
    let is_spelled_out = || cells().count() >= 16 && cells().any(|cell| cell > "1");
    let distinct = || cells().collect::<HashSet<_>>().len();
    let is_bits = || text.split([' ', '\t', ',', ';']).all(|cell| matches!(cell, "" | "0" | "1"));
    text.starts_with(|c| c != '#')
        && text.len() < LONGEST_PUZZLE
        && (text.split_whitespace().any(is_run_of_cells)
            || ((is_list || is_packed()) && !is_bits())
            || (is_spelled_out() && distinct() < cells().count()))
}

/// Whether `word` is like `..3.1.....`, and so is a puzzle or a row of one rather than a name.
pub(super) fn is_run_of_cells(word: &str) -> bool {
    let is_cell = |c: char| c.is_ascii_digit() || c == '.';
    let cells = word.chars().filter(|&c| is_cell(c)).count();
    let has_bounds =
        word.split_once('|').is_some_and(|(_, name)| name.starts_with(|c| !is_cell(c)));
    word.len() >= 16 && (2 * cells > word.len() || word.contains("...")) && !has_bounds
}
