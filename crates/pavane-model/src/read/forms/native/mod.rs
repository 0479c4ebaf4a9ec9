//! The native format: `tree` parses a document, `schema` reads its keys, `drawing` its grids
//! and `cell_lists` the rules that name their cells. A `packing` has keys of its own.
//!
//! A TOML document runs to the next `[[puzzle]]`, to its second `version` key, or to the end. A JSON
//! document is an object wherever a list may have one, so the form of lists finds those.

mod cell_lists;
mod drawing;
mod packing;
mod schema;
mod tree;

use pavane_text::{Located, Span};

pub(super) use self::packing::{KEYS as KEYS_OF_PACKING, is_board};
pub(super) use self::schema::KEYS;
use self::tree::Source;
use crate::native::TOML_HEADER;
use crate::read::cells::token::{Piece, is_decimal};
use crate::read::error::Cause;
use crate::read::form::{Form, Opened, Step};
use crate::read::format::Format;
use crate::read::limits::LONGEST_DOCUMENT;
use crate::read::line::Line;
use crate::read::outbox::Outbox;
use crate::read::record::Outcome;
use crate::rules::kinds;

/// What opens a string of several lines.
const OPEN_QUOTES: [&str; 2] = ["\"\"\"", "'''"];

/// The puzzle of a JSON object, whose `text` may have line feeds.
pub(super) fn read_json(text: Span) -> Outcome {
    if text.text.len() > LONGEST_DOCUMENT {
        return Err(Located::on_line(text.line, Cause::LongDocument));
    }
    schema::read(&Source::new(text).json()?, None)
}

/// The lines of a TOML document so far.
#[derive(Debug)]
struct Document {
    text: Piece,
    keys: usize,
    has_version: bool,
    /// A `version` that stands alone above the first [`TOML_HEADER`], for all the puzzles.
    shared_version: Option<u32>,
}

pub(super) fn open(line: &mut Line, out: &mut Outbox) -> Opened {
    let is_json = line.whole.text.trim_start().starts_with(['{', '[']) && !is_header(line);
    match !is_json && !line.is_empty() && out.hints.admit(Format::Native, || starts_toml(line, out))
    {
        true => Opened::Form(Box::new(Document::new(line, None))),
        false => Opened::No,
    }
}

/// Whether `line` sets one of the keys, and is not a program's list under such a name.
fn starts_toml(line: &Line, out: &Outbox) -> bool {
    let Some((key, value)) = setting(line.content) else { return is_header(line) };
    let element = value.strip_prefix('[').map(str::trim_start);
    match key {
        _ if value.ends_with(';') => false,
        "size" => is_decimal(value),
        "pieces" => value.starts_with(['"', '\'', '{']),
        "flip" | "optional" => matches!(value, "true" | "false"),
        "copies" | "holes" => {
            out.given == 0 && (is_decimal(value) || value.starts_with(['"', '\'']))
        }
        "board" => {
            let whole = line.whole.text.split_once('=').map_or("", |(_, value)| value);
            (out.given == 0 && OPEN_QUOTES.contains(&value))
                || whole.split(['"', '\'']).nth(1).is_some_and(is_board)
        }
        "givens" | "candidates" | "lines" => value.starts_with(['"', '\'']),
        // The layout of the puzzle above it.
        "regions" | "jigsaw" if element.is_some() && out.pairing.holds_puzzle() => false,
        // Words like `even` and `windows` may as well be those of a note.
        _ if kinds::ALL.iter().any(|kind| kind.key() == key) => {
            value == "true"
                || element.is_some_and(|it| it.is_empty() || it.starts_with(['"', '\'']))
        }
        _ => KEYS.contains(&key) && !element.is_some_and(|it| it.starts_with(['[', '0', '1'])),
    }
}

fn is_header(line: &Line) -> bool {
    line.content.text.trim_start().starts_with("[[")
        && line
            .content
            .text
            .chars()
            .filter(|c| !matches!(c, ' ' | '\t' | '"' | '\''))
            .eq(TOML_HEADER.chars())
}

/// The key that `line` sets, without quotes or any later dotted part, and its value.
fn setting(line: Span<'_>) -> Option<(&str, &str)> {
    let (key, value) = line.text.split_once('=')?;
    let key = key.split('.').next()?;
    Some((key.trim_matches(|c: char| c.is_whitespace() || c == '"' || c == '\''), value.trim()))
}

impl Form for Document {
    fn take(&mut self, line: &mut Line, out: &mut Outbox) -> Step {
        let key = setting(line.content).map(|(key, _)| key);
        if self.may_be_statement(out) && !self.goes_on_with(line, out) {
            return Step::Declined;
        }
        if is_header(line) || (self.has_version && key == Some("version")) {
            let alone = self.only_setting("version").filter(|_| is_header(line));
            let alone = alone.and_then(|version| version.parse().ok());
            if alone.is_none() {
                self.finish(out);
            }
            *self = Self::new(line, alone.or(self.shared_version));
        } else if self.text.text.len() <= LONGEST_DOCUMENT {
            line.append_to(&mut self.text.text);
            self.note(line);
        }
        Step::Taken
    }

    fn finish(&mut self, out: &mut Outbox) {
        if self.may_be_statement(out) {
            return out.text(self.first_line());
        }
        // Text above it may be one of its keys, mistyped.
        out.reject_headings();
        out.grid(self.read().and_then(|record| out.hints.check_shape(record)));
    }
}

impl Document {
    fn new(first: &Line, shared_version: Option<u32>) -> Self {
        let text = Piece::new(first.whole);
        let mut document = Self { text, keys: 0, has_version: false, shared_version };
        document.note(first);
        document
    }

    fn note(&mut self, line: &Line) {
        self.keys += usize::from(!line.is_empty());
        self.has_version |= setting(line.content).is_some_and(|(key, _)| key == "version");
    }

    fn first_line(&self) -> Span<'_> {
        Span::whole(self.text.line, self.text.text.split(['\n', '#']).next().unwrap_or_default())
    }

    /// The value of `key`, if the document has nothing else.
    fn only_setting(&self, key: &str) -> Option<&str> {
        let (first, value) = (self.keys == 1).then(|| setting(self.first_line()))??;
        (first == key).then_some(value)
    }

    /// Whether it only has a line that a program may have above a puzzle: one that sets a number, or
    /// opens the string of a `board`.
    fn may_be_statement(&self, out: &Outbox) -> bool {
        let sets = |key| self.only_setting(key).is_some();
        let opens_board = self.only_setting("board").is_some_and(|it| OPEN_QUOTES.contains(&it))
            && !self.text.text.contains('\n');
        (sets("size") || sets("copies") || sets("holes") || opens_board)
            && out.hints.format != Some(Format::Native)
    }

    /// Whether `line` may follow such a line in a native file.
    fn goes_on_with(&self, line: &Line, out: &Outbox) -> bool {
        let key = setting(line.content).map(|(key, _)| key).unwrap_or_default();
        match setting(self.first_line()) {
            Some(("board", _)) => is_board(line.whole.text),
            Some(("size", _)) => line.is_empty() || KEYS.contains(&key),
            _ => line.is_empty() || (KEYS_OF_PACKING.contains(&key) && starts_toml(line, out)),
        }
    }

    fn read(&self) -> Outcome {
        if self.text.text.len() > LONGEST_DOCUMENT {
            return Err(Located::on_line(self.text.line, Cause::LongDocument));
        }
        let file = Source::new(self.text.span()).toml()?;
        let table = file.get("puzzle").and_then(|tables| tables.list().ok()?.first());
        match table.filter(|_| self.text.text.trim_start().starts_with("[[")) {
            Some(table) => {
                file.allow(&["puzzle"]).and_then(|()| schema::read(table, self.shared_version))
            }
            None => schema::read(&file, None),
        }
    }
}
