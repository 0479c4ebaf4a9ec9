//! The evidence for a DLX file: the lines after the first use the names on it.

use std::collections::HashSet;
use std::io::Read;

use super::is_grid_size;
use super::sample::{Sample, is_run_of_cells};
use crate::read::ReadError;
use crate::read::dlx::{split_bounds, words};
use crate::text::Located;

/// How many options settle it.
const ENOUGH_OPTIONS: usize = 3;
/// How many lines of other text may stand between the first and a puzzle.
const MOST_WITNESSES: usize = 40;
/// No puzzle, title or header has this many different words on a line.
const ONLY_ITEMS: usize = 10_000;

pub(super) fn is_dlx(sample: &mut Sample<impl Read>) -> Result<bool, Located<ReadError>> {
    // `#` starts a comment among puzzles, but it may also start the name of an item.
    let mut index = 0;
    while let Some(line) = sample.get(index)? {
        let is_marked = line.text.trim_start().starts_with('#');
        if !is_marked || index == 0 {
            match weigh(sample, index, &line.text, is_marked)? {
                false if is_marked => {}
                verdict => return Ok(verdict),
            }
        }
        index += 1;
    }
    Ok(false)
}

/// Whether `first`, the line at `index`, names items. `needs_options` rules out weaker evidence.
fn weigh(
    sample: &mut Sample<impl Read>,
    index: usize,
    first: &str,
    needs_options: bool,
) -> Result<bool, Located<ReadError>> {
    let items = Items::of(first);
    if items.names.len() >= ONLY_ITEMS || items.are_cells {
        return Ok(!items.are_cells);
    }
    let (mut seen, mut options, mut as_wide) = (0, 0, 0);
    while options < ENOUGH_OPTIONS
        && let Some(line) = sample.get(index + 1 + seen)?
    {
        seen += 1;
        as_wide += usize::from(words(&line.text).count() == items.names.len());
        if items.has_option(&line.text) {
            options += 1;
        } else if needs_options || seen == MOST_WITNESSES {
            return Ok(false);
        } else if has_cells(&line.text) {
            return Ok(items.has_letters && (options > 1 || (options == 1 && items.has_bar)));
        }
    }
    // `1 2 3 4` may name items, but options that cover every item are rare.
    if items.could_be_row && 2 * as_wide > seen {
        return Ok(false);
    }
    // With no option and no puzzle in sight, this reading gives the more useful message.
    let is_marked = sample.has_dlx_comment || (items.has_bar && items.has_letters);
    let is_likelier = sample.may_wait && (is_marked || (seen > 0 && items.names.len() > 1));
    Ok(options > 0 || (is_likelier && !needs_options))
}

/// A line, taken as the items.
struct Items<'a> {
    names: HashSet<&'a str>,
    has_bar: bool,
    has_letters: bool,
    /// It is plainly a puzzle, or a row or the frame of one.
    are_cells: bool,
    /// It is a triple, or has a short word for each cell in a row of a grid, or is a puzzle.
    could_be_row: bool,
}

impl<'a> Items<'a> {
    fn of(text: &'a str) -> Self {
        let words: Vec<_> = words(text).filter(|&word| word != "|").take(2 * ONLY_ITEMS).collect();
        let names: HashSet<_> = words.iter().map(|word| split_bounds(word).0).collect();
        let has_letters = text.contains(char::is_alphabetic);
        let are_short = words.iter().all(|word| word.len() <= 2);
        let is_blanks = |word: &&str| word.chars().all(|c| c == '.');
        let is_rule = words.len() < 4 && text.len() > 8 && !text.contains(char::is_alphanumeric);
        let are_cells = is_rule
            || (!has_letters && (names.len() < words.len() || words.iter().any(is_blanks)))
            || (words.len() <= 3 && words.iter().any(|word| is_run_of_cells(word)));
        let is_digit = |word: &&str| word.parse().is_ok_and(|digit: usize| digit <= words.len());
        let are_digits = words.iter().all(is_digit) || (words.len() > 9 && are_short);
        let could_be_row = (are_digits && is_grid_size(words.len()))
            || (words.len() == 3 && are_short && !has_letters)
            || (words.len() == 1 && [81, 256, 625].contains(&words[0].len()));
        Self { names, has_bar: text.contains('|'), has_letters, are_cells, could_be_row }
    }

    /// Whether `text` is an option of these items, perhaps with a cost.
    fn has_option(&self, text: &str) -> bool {
        let is_cost = |word: &str| word.len() > 1 && word.starts_with(['|', '$']);
        let is_known = |word: &str| self.names.contains(word.split(':').next().unwrap_or(word));
        words(text).all(|word| is_known(word) || is_cost(word))
    }
}

/// Whether `text` could be a puzzle or a part of one, rather than words.
fn has_cells(text: &str) -> bool {
    let signs = text.chars().filter(|c| !c.is_whitespace() && !c.is_alphabetic()).count();
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    let is_lettered = letters >= 16 && text.split_whitespace().all(|word| word.len() == 1);
    (signs >= 3 && signs > 2 * letters)
        || is_lettered
        || text.split_whitespace().any(|word| is_run_of_cells(word) || word.len() >= 81)
}
