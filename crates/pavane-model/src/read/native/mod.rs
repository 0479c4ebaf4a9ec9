//! Reads the native format: `tree` parses a document, `schema` reads its keys, `drawing` its grids.
//!
//! A JSON document is one line. A TOML document runs to the next `version` key, or to the end.

mod drawing;
mod schema;
mod tree;

use pavane_cover::text::Located;

use self::schema::KEYS;
use self::tree::Source;
use super::hints::LONGEST_PUZZLE;
use super::token::Span;
use super::{Cause, Outcome, nested};

/// The most bytes in a document: room for the largest pencilmarks, and rules besides.
const LONGEST_DOCUMENT: usize = 2 * LONGEST_PUZZLE;

/// Whether `line` is an object with a version and some key that describes a puzzle.
pub(super) fn is_json(line: Span) -> bool {
    let has = |key: &str| line.text.contains(&format!("\"{key}\""));
    line.text.trim_start().starts_with('{')
        && has("version")
        && !line.text.contains("\"puzzle\":")
        && KEYS.iter().any(|key| !matches!(*key, "version" | "title") && has(key))
}

pub(super) fn read_json(line: Span) -> Outcome {
    if line.text.len() > LONGEST_DOCUMENT {
        return Err(Located::on_line(line.line, Cause::TooLong));
    }
    schema::read(&Source::new(line.line, line.text).json()?)
}

/// Whether `line` sets one of the keys, and is not a program's list of cells under such a name.
pub(super) fn starts_toml(line: Span) -> bool {
    match key(line) {
        Some("givens" | "candidates" | "lines") => {
            line.text.contains(['"', '\'']) && nested::start(line).is_none()
        }
        key => key.is_some_and(|key| KEYS.contains(&key)),
    }
}

fn key(line: Span<'_>) -> Option<&str> {
    Some(line.text.split_once('=')?.0.trim())
}

/// The lines of a TOML document so far.
#[derive(Debug)]
pub(super) struct Document {
    line: u64,
    last_line: u64,
    text: String,
    /// Its first key is `version`. Only then can another `version` mark where it ends.
    is_headed: bool,
}

impl Document {
    pub(super) fn new(first: Span) -> Self {
        let is_headed = key(first) == Some("version");
        Self { line: first.line, last_line: first.line, text: first.text.into(), is_headed }
    }

    pub(super) fn ends_before(&self, line: Span) -> bool {
        self.is_headed && key(line) == Some("version")
    }

    pub(super) fn push(&mut self, line: Span) {
        if self.text.len() <= LONGEST_DOCUMENT {
            // A line with a byte-order mark in it comes in pieces, which are put together again.
            let joint = if line.line == self.last_line { "\u{feff}" } else { "\n" };
            self.text.extend([joint, line.text]);
            self.last_line = line.line;
        }
    }

    pub(super) fn finish(self) -> Outcome {
        if self.text.len() > LONGEST_DOCUMENT {
            return Err(Located::on_line(self.line, Cause::LongDocument));
        }
        schema::read(&Source::new(self.line, &self.text).toml()?)
    }
}
