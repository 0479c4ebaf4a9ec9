//! Parses brackets, a line at a time: JSON, Python and C lists, and MATLAB matrices.
//!
//! One lenient grammar covers them all. Commas are optional, and `;` or a line end with no comma
//! before it starts a new row.

use std::mem;

use pavane_cover::text::Located;

use crate::read::token::{Span, Token};
use crate::read::{Cause, ReadError};

/// The most brackets that may be open.
pub(in crate::read) const DEEPEST: usize = 32;
/// The most values to hold. The puzzles of an outermost list are not held.
pub(in crate::read) const MOST_VALUES: usize = 1 << 21;
/// A long text counts as one more value for each this many bytes.
const BYTES_OF_A_VALUE: usize = 64;

#[derive(Debug)]
pub(super) enum Value {
    Word(Token),
    /// What is between quotes.
    Text(Token),
    List(List),
}

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) key: Option<Box<Token>>,
    pub(super) starts_row: bool,
    pub(super) value: Value,
}

/// A list, or an object if its entries have keys.
#[derive(Debug)]
pub(super) struct List {
    pub(super) bracket: Token,
    pub(super) entries: Vec<Entry>,
}

/// A list that is not closed yet, and what is known of its next entry.
#[derive(Debug)]
struct Open {
    list: List,
    key: Option<Box<Token>>,
    starts_row: bool,
}

#[derive(Debug, Default)]
pub(super) struct Parser {
    stack: Vec<Open>,
    values: usize,
}

impl Parser {
    /// Reads on until a list is closed that is outermost or just inside the outermost. Returns
    /// that list and the rest of the line, or `None` if the line ends first.
    pub(super) fn advance<'a>(
        &mut self,
        mut rest: Span<'a>,
    ) -> Result<Option<(List, Span<'a>)>, ReadError> {
        let mut goes_on = false;
        loop {
            rest = rest.split_at(rest.text.len() - rest.text.trim_start().len()).1;
            let Some(first) = rest.text.chars().next().filter(|_| !is_comment(rest.text)) else {
                if let Some(open) = self.stack.last_mut() {
                    open.starts_row |= !goes_on && !open.list.entries.is_empty();
                }
                return Ok(None);
            };
            let lexeme;
            (lexeme, rest) = rest.split_at(lexeme_length(rest.text, first));
            goes_on = first == ',' || lexeme.text == "...";
            match first {
                _ if goes_on => {}
                '[' | '(' | '{' => self.open(lexeme)?,
                ']' | ')' | '}' => {
                    let list = self.close(lexeme)?;
                    if self.stack.len() <= 1 {
                        return Ok(Some((list, rest)));
                    }
                    self.add(Value::List(list));
                }
                ';' => self.stack.last_mut().into_iter().for_each(|open| open.starts_row = true),
                ':' => self.name(lexeme)?,
                '"' | '\'' => {
                    let end = lexeme.text[1..].strip_suffix(first).unwrap_or(&lexeme.text[1..]);
                    self.add(Value::Text(Token::new(lexeme.slice(1..1 + end.len()))));
                }
                _ => self.add(Value::Word(Token::of_value(lexeme))),
            }
            self.values += lexeme.text.len() / BYTES_OF_A_VALUE;
            if self.values > MOST_VALUES {
                return Err(lexeme.error(|_| Cause::TooManyValues));
            }
        }
    }

    /// Adds `value` to the innermost list.
    pub(super) fn add(&mut self, value: Value) {
        if let Some(open) = self.stack.last_mut() {
            let (key, starts_row) = (open.key.take(), mem::take(&mut open.starts_row));
            open.list.entries.push(Entry { key, starts_row, value });
            self.values += 1;
        }
    }

    /// How many lists are open.
    pub(super) fn depth(&self) -> usize {
        self.stack.len()
    }

    /// Whether the outermost list holds nothing, and is no object.
    pub(super) fn is_bare(&self) -> bool {
        matches!(&self.stack[..], [open] if open.list.entries.is_empty() && open.key.is_none())
    }

    /// Notes that all values so far have been dealt with.
    pub(super) fn forget(&mut self) {
        self.values = 0;
    }

    /// The error for a list that the input leaves open.
    pub(super) fn unclosed(&self) -> Option<ReadError> {
        Some(self.stack.last()?.list.bracket.error(|text| Cause::Unclosed { text }))
    }

    fn open(&mut self, bracket: Span) -> Result<(), ReadError> {
        if self.stack.len() == DEEPEST {
            return Err(Located::at(bracket.line, bracket.column, Cause::TooDeep));
        }
        let list = List { bracket: Token::new(bracket), entries: Vec::new() };
        self.stack.push(Open { list, key: None, starts_row: false });
        Ok(())
    }

    fn close(&mut self, bracket: Span) -> Result<List, ReadError> {
        let is_pair = |open: &mut Open| {
            matches!((open.list.bracket.text(), bracket.text), ("[", "]") | ("(", ")") | ("{", "}"))
        };
        let open = self.stack.pop_if(is_pair);
        open.map(|open| open.list).ok_or_else(|| bracket.error(|text| Cause::Unexpected { text }))
    }

    /// Makes the last value the key of the next.
    fn name(&mut self, colon: Span) -> Result<(), ReadError> {
        if let Some(open) = self.stack.last_mut()
            && open.list.bracket.text() == "{"
            && let Some(Entry { key: None, value, .. }) = open.list.entries.pop()
            && let Value::Word(key) | Value::Text(key) = value
        {
            open.key = Some(Box::new(key));
            return Ok(());
        }
        Err(colon.error(|text| Cause::Unexpected { text }))
    }
}

pub(super) fn is_comment(text: &str) -> bool {
    text.starts_with(['#', '%']) || text.starts_with("//")
}

/// The bytes of the sign, word or quoted text that `text` starts with.
fn lexeme_length(text: &str, first: char) -> usize {
    let is_sign = |c: char| matches!(c, '[' | ']' | '(' | ')' | '{' | '}' | ',' | ';' | ':');
    let end = match first {
        _ if is_sign(first) => Some(1),
        '"' | '\'' => {
            let mut is_escaped = false;
            let ends = |c| {
                let was_escaped = is_escaped;
                is_escaped = c == '\\' && !was_escaped;
                c == first && !was_escaped
            };
            text[1..].find(ends).map(|at| at + 2)
        }
        _ => text.find(|c: char| c.is_whitespace() || is_sign(c)),
    };
    end.unwrap_or(text.len())
}
