//! Finds the puzzle in a line that holds more: an id, a rating, a solution, the rest of a URL.
//!
//! The puzzle is the one long run of cells. A full grid beside it is taken for its solution, but
//! never for the puzzle while something else on the line could be that puzzle, damaged.

use super::hints::Hints;
use super::token::{Span, Symbol};
use super::{Cause, Outcome, assemble, words};

/// The cells of the smallest puzzle.
const SHORTEST_RUN: usize = 16;
/// The cells of the smallest puzzle that has letters.
const SHORTEST_WITH_LETTERS: usize = 100;

/// A line with at least one long run of cells.
#[derive(Debug)]
pub(super) struct Embedded<'a> {
    line: Span<'a>,
    runs: Vec<Span<'a>>,
}

impl<'a> Embedded<'a> {
    /// The runs of `line`, if it has any and is not just one run, or equal groups of cells.
    pub(super) fn find(line: Span<'a>) -> Option<Self> {
        let runs: Vec<_> = line.words(separates).filter(|word| is_run(word.text)).collect();
        let is_bare = line.text.trim().trim_matches('|') == runs.first()?.text;
        let are_rows = runs.iter().all(|run| run.text.len() == runs.len());
        (!is_bare && !are_rows).then_some(Self { line, runs })
    }

    pub(super) fn read(&self, hints: &Hints) -> Outcome {
        let longest = self.runs.iter().map(|run| run.text.len()).max().unwrap_or(0);
        let is_full = |run: &Span| run.text.len() == longest && is_full(run.text);
        // Beside a 9×9 puzzle, a much shorter run with no dots is an id or a time stamp.
        let is_id = |run: &Span| longest > 80 && run.text.len() < 40 && !run.text.contains("..");
        let open: Vec<_> = self.runs.iter().filter(|run| !is_full(run)).collect();
        let likely: Vec<_> = open.iter().filter(|run| !is_id(run)).collect();
        let puzzle = match likely[..] {
            [] => **open.first().unwrap_or(&&self.runs[0]),
            [&&only] => only,
            [_, second, ..] => return Err(second.error(|_| Cause::TwoPuzzles)),
        };
        let mut record = assemble::text(puzzle, hints)?;
        record.title = self.title(puzzle);
        Ok(record)
    }

    /// What stands before the puzzle, unless that is a URL or a solution.
    fn title(&self, puzzle: Span) -> Option<Box<str>> {
        let start = puzzle.text.as_ptr().addr() - self.line.text.as_ptr().addr();
        let before = &self.line.text[..start];
        let is_grid =
            |run: &Span| run.column < puzzle.column && run.text.len() == puzzle.text.len();
        let is_title = !before.contains("://") && !self.runs.iter().any(is_grid);
        words::title(before.trim_matches(separates)).filter(|_| is_title)
    }
}

fn separates(character: char) -> bool {
    let is_sign = matches!(character, ',' | ';' | ':' | '|' | '=' | '&' | '/' | '#');
    is_sign
        || character.is_whitespace()
        || matches!(character, '"' | '\'' | '`' | '(' | ')' | '[' | ']')
}

fn is_run(word: &str) -> bool {
    if word.len() < SHORTEST_RUN {
        return false;
    }
    let has_digit = word.bytes().any(|byte| byte.is_ascii_digit());
    let is_cell = |symbol: &Symbol| match symbol {
        Symbol::Letter(letter) => *letter == 24 || word.len() >= SHORTEST_WITH_LETTERS,
        // Dashes are as likely to be those of a UUID, or of a frame.
        Symbol::Filler('-') => word.len() > 36 && has_digit,
        symbol => symbol.is_plain(),
    };
    let length = word.chars().count();
    let cells = word.chars().map(Symbol::of_character).filter(is_cell).count();
    length >= SHORTEST_RUN && 10 * cells >= 9 * length
}

/// Whether `run` has no blank. Above 9×9, `0` is a digit if it is no more common than one.
fn is_full(run: &str) -> bool {
    let size = run.len().isqrt();
    let zeros = run.bytes().filter(|&byte| byte == b'0').count();
    let is_digit = |byte: u8| byte.is_ascii_digit() || (size > 9 && byte.is_ascii_alphabetic());
    size * size == run.len() && run.bytes().all(is_digit) && zeros <= size * usize::from(size > 9)
}
