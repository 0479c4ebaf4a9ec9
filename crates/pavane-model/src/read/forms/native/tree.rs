//! Parses TOML and JSON into one tree, in which each key and value keeps its place.

use std::collections::HashSet;
use std::fmt;
use std::ops::Range;

use pavane_text::{Located, Span};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use toml::de::{DeTable, DeValue};

use crate::read::cells::token::Piece;
use crate::read::error::{Cause, ReadError};

/// The depth of the deepest value that means anything: a row of the `shape` of one of the `pieces`.
const DEEPEST: usize = 4;

#[derive(Debug)]
pub(super) struct Node {
    start: Piece,
    value: Value,
}

#[derive(Debug)]
enum Value {
    Number(u32),
    Flag(bool),
    /// The lines of a string.
    Text(Vec<Piece>),
    List(Vec<Node>),
    Table(Vec<(Piece, Node)>),
    Other,
}

impl Node {
    pub(super) fn error(&self, cause: Cause) -> ReadError {
        self.place().error(|_| cause)
    }

    pub(super) fn place(&self) -> Span<'_> {
        self.start.span()
    }

    pub(super) fn expected(&self, expected: &'static str) -> ReadError {
        self.error(Cause::Expected { expected })
    }

    pub(super) fn number(&self) -> Result<u32, ReadError> {
        let Value::Number(it) = self.value else { return Err(self.expected("a whole number")) };
        Ok(it)
    }

    pub(super) fn flag(&self) -> Result<bool, ReadError> {
        let Value::Flag(it) = self.value else { return Err(self.expected("`true` or `false`")) };
        Ok(it)
    }

    pub(super) fn text(&self) -> Result<String, ReadError> {
        Ok(self.lines()?.iter().map(|line| line.text).collect::<Vec<_>>().join("\n"))
    }

    /// The lines of a string, or of a list of strings.
    pub(super) fn lines(&self) -> Result<Vec<Span<'_>>, ReadError> {
        match &self.value {
            Value::Text(lines) => Ok(lines.iter().map(Piece::span).collect()),
            Value::List(items) => {
                Ok(items.iter().map(Self::lines).collect::<Result<Vec<_>, _>>()?.concat())
            }
            _ => Err(self.expected("text in quotes")),
        }
    }

    pub(super) fn list(&self) -> Result<&[Self], ReadError> {
        let Value::List(it) = &self.value else { return Err(self.expected("a list in `[ ]`")) };
        Ok(it)
    }

    /// The entries of a table, in the order of the text.
    pub(super) fn entries(&self) -> Result<&[(Piece, Self)], ReadError> {
        let Value::Table(it) = &self.value else { return Err(self.expected("a table in `{ }`")) };
        Ok(it)
    }

    /// The value of `key`, if this is a table that has it.
    pub(super) fn get(&self, key: &str) -> Option<&Self> {
        self.entries().ok()?.iter().find(|entry| entry.0.text == key).map(|entry| &entry.1)
    }

    pub(super) fn require(&self, key: &'static str) -> Result<&Self, ReadError> {
        self.entries()?;
        self.get(key).ok_or_else(|| self.error(Cause::MissingKey { key }))
    }

    /// Refuses a table with a key that is not among `known`.
    pub(super) fn allow(&self, known: &'static [&'static str]) -> Result<(), ReadError> {
        match self.entries()?.iter().find(|(key, _)| !known.contains(&&*key.text)) {
            Some((key, _)) => Err(key.span().error(|text| Cause::UnknownKey { text, known })),
            None => Ok(()),
        }
    }
}

/// A document, and the means to place any byte of it.
pub(super) struct Source<'a> {
    text: &'a str,
    first_line: u64,
    first_column: usize,
    line_starts: Vec<usize>,
    is_ascii: bool,
}

impl<'a> Source<'a> {
    pub(super) fn new(document: Span<'a>) -> Self {
        let Span { line: first_line, column: first_column, text } = document;
        let line_starts = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [0].into_iter().chain(line_starts).collect();
        Self { text, first_line, first_column, line_starts, is_ascii: text.is_ascii() }
    }

    pub(super) fn toml(&self) -> Result<Node, ReadError> {
        let table = DeTable::parse(self.text).map_err(|error| {
            self.syntax_error(error.span().map_or(0, |span| span.start), "TOML", error.message())
        })?;
        Ok(self.toml_node(0..0, &DeValue::Table(table.into_inner())))
    }

    pub(super) fn json(&self) -> Result<Node, ReadError> {
        self.json_node(serde_json::from_str(self.text).map_err(|it| self.json_error(0, &it))?, 0)
    }

    fn toml_node(&self, bytes: Range<usize>, value: &DeValue) -> Node {
        let node = |value: &toml::Spanned<DeValue>| self.toml_node(value.span(), value.get_ref());
        let value = match value {
            DeValue::String(text) => self.string(bytes.clone(), text),
            DeValue::Integer(it) => {
                u32::from_str_radix(it.as_str(), it.radix()).map_or(Value::Other, Value::Number)
            }
            DeValue::Boolean(flag) => Value::Flag(*flag),
            DeValue::Array(items) => Value::List(items.iter().map(node).collect()),
            DeValue::Table(table) => {
                let mut entries: Vec<_> = table
                    .iter()
                    .map(|(key, value)| (self.piece(key.span().start, key.get_ref()), node(value)))
                    .collect();
                entries.sort_by_key(|(key, _)| (key.line, key.column));
                Value::Table(entries)
            }
            DeValue::Float(_) | DeValue::Datetime(_) => Value::Other,
        };
        Node { start: self.piece(bytes.start, ""), value }
    }

    fn json_node(&self, raw: &'a RawValue, depth: usize) -> Result<Node, ReadError> {
        let (text, start) = (raw.get(), self.offset(raw));
        let refuse = |error| self.json_error(start, &error);
        let node = |raw| self.json_node(raw, depth + 1);
        let value = match text.as_bytes().first() {
            _ if depth > DEEPEST => Value::Other,
            Some(b'"') => {
                let content: String = serde_json::from_str(text).map_err(refuse)?;
                self.string(start..start + text.len(), &content)
            }
            Some(b'[') => {
                let items: Vec<_> = serde_json::from_str(text).map_err(refuse)?;
                Value::List(items.into_iter().map(node).collect::<Result<_, _>>()?)
            }
            Some(b'{') => {
                let mut parser = serde_json::Deserializer::from_str(text);
                let (mut entries, mut seen) = (Vec::new(), HashSet::new());
                for (key, value) in parser.deserialize_map(RawEntries).map_err(refuse)? {
                    let name: String = serde_json::from_str(key.get()).map_err(refuse)?;
                    let key = self.piece(self.offset(key), &name);
                    if !seen.insert(name) {
                        return Err(key.span().error(|text| Cause::RepeatedKey { text }));
                    }
                    entries.push((key, node(value)?));
                }
                Value::Table(entries)
            }
            Some(b't' | b'f') => Value::Flag(text == "true"),
            _ => text.parse().map_or(Value::Other, Value::Number),
        };
        Ok(Node { start: self.piece(start, ""), value })
    }

    /// The string that is written in `bytes`. From its first line with an escape on, the places of
    /// its lines are only near.
    fn string(&self, bytes: Range<usize>, content: &str) -> Value {
        let (mut next, mut is_lost) = (bytes.start + 1, false);
        let place = |line: &str| {
            let rest = self.text.get(next..bytes.end).filter(|_| !is_lost);
            let found = rest.and_then(|rest| rest.find(line));
            let start = next + found.unwrap_or(0);
            (next, is_lost) = (found.map_or(next, |_| start + line.len()), found.is_none());
            self.piece(start, line)
        };
        Value::Text(content.split('\n').map(place).collect())
    }

    fn offset(&self, raw: &RawValue) -> usize {
        raw.get().as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn piece(&self, at: usize, text: &str) -> Piece {
        let index = self.line_starts.partition_point(|&start| start <= at) - 1;
        let start = self.line_starts[index];
        let before = self.text.get(start..at).filter(|_| !self.is_ascii);
        let first = if index == 0 { self.first_column } else { 1 };
        let column = first + before.map_or(at - start, |before| before.chars().count());
        Piece { line: self.first_line + index as u64, column, text: text.into() }
    }

    fn json_error(&self, start: usize, error: &serde_json::Error) -> ReadError {
        let message = error.to_string();
        let message = message.split(" at line ").next().unwrap_or_default();
        let lines_above =
            self.text[start..].split_inclusive('\n').take(error.line().saturating_sub(1));
        let at =
            start + lines_above.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        self.syntax_error(at, "JSON", message)
    }

    fn syntax_error(&self, at: usize, language: &'static str, message: &str) -> ReadError {
        let Piece { line, column, .. } = self.piece(at, "");
        Located::at(line, column, Cause::Syntax { language, message: message.replace('\n', "; ") })
    }
}

/// Takes the entries of a JSON object as slices of its text.
struct RawEntries;

impl<'a> Visitor<'a> for RawEntries {
    type Value = Vec<(&'a RawValue, &'a RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
