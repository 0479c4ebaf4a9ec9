//! Reads puzzles in brackets, as programs hold them.
//!
//! ```text
//! [[1, 0, 0, 0], [0, 0, 2, 0], [0, 3, 0, 0], [0, 0, 0, 4]]
//! {"id": 7, "puzzle": "1.....2..3.....4"}
//! easy = [1 0 0 0; 0 0 2 0; 0 3 0 0; 0 0 0 4];
//! ```

mod puzzles;
mod syntax;

pub(super) use self::syntax::{DEEPEST, MOST_VALUES};
use self::syntax::{List, Parser, Value, is_comment};
use super::outbox::Outbox;
use super::token::{Span, Symbol};
use super::{Cause, Outcome, ReadError};

const OPENERS: [char; 3] = ['[', '{', '('];

/// If `line` opens a list: the variable that it is assigned to, and the line from its bracket on.
pub(super) fn start(line: Span<'_>) -> Option<(Option<&str>, Span<'_>)> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let line = line.trim();
    let assignment = line.text.split_once('=').filter(|_| line.text.starts_with(is_name));
    let (target, value) = assignment.unwrap_or(("", line.text));
    // A call may wrap the list, as in `np.array([`.
    let call = value.trim_start().trim_start_matches(|c| is_name(c) || c == '.');
    let list = call.strip_prefix('(').filter(|inner| inner.starts_with('['));
    let list = list.unwrap_or(value.trim_start());
    let inside = list.strip_prefix(OPENERS)?.trim_start();

    // Titles and ids come in brackets too: `[Puzzle]`, `(12) 1.3...`.
    let word = inside.split(|c| !is_name(c)).next().unwrap_or("");
    let after = inside[word.len()..].trim_start();
    let is_value = word.chars().all(|c| matches!(Symbol::of_character(c), Symbol::Number(_)))
        || matches!(word, "null" | "None" | "NaN" | "nan");
    let is_value = is_value && !inside.starts_with(['/', '<', '!', '*']) || is_comment(inside);
    let is_list = match list.starts_with('{') {
        true => is_value || after.starts_with(':'),
        false => is_value && (word.is_empty() || !after.starts_with([']', ')'])),
    };
    let name = target.split(OPENERS).next()?.split(|c| !is_name(c)).rfind(|word| !word.is_empty());
    is_list.then(|| (name, line.split_at(line.text.len() - list.len()).1))
}

/// What is inside `[0, 5, 0, 0],` or `(1, 2, 5)`, if `line` is just one row or triple of a puzzle.
pub(super) fn lone_row(line: Span<'_>) -> Option<Span<'_>> {
    let line = line.trim_matches(|c| c.is_whitespace() || c == ',');
    let inner = line.text.strip_prefix(OPENERS)?.strip_suffix([']', '}', ')'])?;
    let cells = inner.split([',', ' ']).filter(|cell| !cell.is_empty()).count();
    let is_flat = inner.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b',' | b' '));
    (is_flat && (3..16).contains(&cells)).then(|| line.slice(1..1 + inner.len()))
}

/// A list that has been opened.
#[derive(Debug)]
pub(super) struct Nested {
    parser: Parser,
    name: Option<Box<str>>,
    line: u64,
    /// The brackets that its first line starts with, if it could be all on that line.
    opening: Option<Box<str>>,
    /// Some of its puzzles have been given already.
    has_given: bool,
    /// After a mistake of syntax: how many brackets are still open. The rest of them is skipped.
    skipping: Option<usize>,
}

impl Nested {
    pub(super) fn new(name: Option<&str>, from: Span) -> Self {
        let opening = (!from.text.trim_end().ends_with(OPENERS)).then(|| opening(from).into());
        let (parser, name) = (Parser::default(), name.map(Box::from));
        Self { parser, name, line: from.line, opening, has_given: false, skipping: None }
    }

    /// Whether `line` starts a list of its own, so that this one was cut short.
    pub(super) fn ends_before(&self, line: Span) -> bool {
        match start(line) {
            Some((Some(_), _)) => true,
            Some((None, from)) => {
                let is_alike = from.column == 1 && self.opening.as_deref() == Some(opening(from));
                is_alike && line.line == self.line + 1
            }
            None => false,
        }
    }

    /// Reads one line, and says whether the list goes on after it.
    pub(super) fn push(&mut self, line: Span, out: &mut Outbox) -> bool {
        if self.skipping.is_none() {
            let depth = self.parser.depth();
            match self.read(line, out) {
                Ok(()) => return self.parser.depth() > 0,
                Err(error) => self.give(vec![Err(error)], line.line, out),
            }
            (self.parser, self.skipping) = (Parser::default(), Some(depth));
        }
        let opened = line.text.matches(OPENERS).count() + self.skipping.unwrap_or(0);
        self.skipping = Some(opened.saturating_sub(line.text.matches([']', '}', ')']).count()));
        self.skipping != Some(0)
    }

    /// The input goes on to something else, or ends.
    pub(super) fn abandon(self, out: &mut Outbox) {
        if let Some(error) = self.parser.unclosed() {
            out.grid(Err(error));
        }
    }

    fn read(&mut self, mut line: Span, out: &mut Outbox) -> Result<(), ReadError> {
        while let Some((list, rest)) = self.parser.advance(line)? {
            line = rest;
            if self.parser.depth() == 0 {
                line = after_list(rest)?;
                if !(list.entries.is_empty() && self.has_given) {
                    self.give_list(&list, rest.line, out);
                }
                self.has_given = false;
            } else if self.parser.is_bare() && puzzles::is_whole(&list) {
                self.give_list(&list, rest.line, out);
            } else {
                self.parser.add(Value::List(list));
            }
        }
        Ok(())
    }

    fn give_list(&mut self, list: &List, line: u64, out: &mut Outbox) {
        self.parser.forget();
        self.give(puzzles::of_list(list, &out.hints), line, out);
    }

    fn give(&mut self, outcomes: Vec<Outcome>, line: u64, out: &mut Outbox) {
        self.has_given = true;
        for mut outcome in outcomes {
            if let Ok(record) = &mut outcome {
                record.title = record.title.take().or_else(|| self.name.clone());
            }
            if line == self.line { out.line(outcome) } else { out.grid(outcome) }
        }
    }
}

fn opening(from: Span<'_>) -> &str {
    &from.text[..from.text.len() - from.text.trim_start_matches(OPENERS).len()]
}

/// Skips what may close a statement. Anything else, like MATLAB's `'`, could change the list.
fn after_list(rest: Span) -> Result<Span, ReadError> {
    let text = rest.text.trim_start_matches(|c: char| c.is_whitespace() || ",;)".contains(c));
    let (_, rest) = rest.split_at(rest.text.len() - text.len());
    match text {
        _ if text.starts_with("dtype") => Ok(rest.split_at(text.len()).1),
        _ if text.is_empty() || is_comment(text) || text.starts_with(OPENERS) => Ok(rest),
        _ => Err(rest.error(|text| Cause::Unexpected { text })),
    }
}
