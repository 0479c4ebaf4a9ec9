//! What the parser of a format is given, and what it returns.

use std::io::Read;
use std::rc::Rc;

use pavane_text::OneEncoding;

use super::error::{ReadError, Warning};
use crate::names::Names;
use crate::text::{Line, Lines, Located};
use crate::{OptionId, Problem};

/// A value, or a mistake with its place.
pub(super) type Parsed<T = ()> = Result<T, Located<ReadError>>;

/// What a text holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// The problem, with its items and options in the order of the text.
    pub problem: Problem,
    /// What its author should be told. There are never more than a few.
    pub warnings: Vec<Located<Warning>>,
    /// For each of the first options. One without a label has an empty one.
    pub(super) labels: Names,
}

impl File {
    /// What the text calls `option`, if anything: the label of a row, or the name of a set. Labels
    /// may be any text, and may repeat.
    pub fn label(&self, option: OptionId) -> Option<&str> {
        let label = (option.index() < self.labels.len()).then(|| self.labels.get(option.index()));
        label.filter(|label| !label.is_empty())
    }
}

/// The syntax of one format.
pub(super) trait Parser: Default {
    /// Whether a line that starts with `text`, after any spaces, is a comment.
    fn is_comment(text: &str) -> bool;

    /// Takes a line that is neither blank nor a comment.
    fn push(&mut self, line: Line) -> Parsed;

    /// Sees a comment, which cannot change the problem.
    fn pass(&mut self, _comment: Line) {}

    /// Ends the text, whose last line with something on it was `last_line`.
    fn finish(self, last_line: u64) -> Parsed<File>;
}

/// Gives all that is left of `lines` to a parser.
pub(super) fn parse<P: Parser>(lines: &mut Lines<impl Read>) -> Parsed<File> {
    let (mut parser, mut encoding, mut last_line) = (P::default(), OneEncoding::default(), 1);
    lines.cut_long_lists(false);
    while let Some(line) = lines.next_line().map_err(Located::widen)? {
        let text = line.text.trim_start();
        if P::is_comment(text) {
            parser.pass(line);
        } else if !is_blank(text) {
            last_line = line.number;
            parser.push(encoding.apply(line).map_err(Located::widen)?)?;
        }
    }
    parser.finish(last_line)
}

/// Whether `text` is empty, or is the Markdown fence around something pasted.
pub(super) fn is_blank(text: &str) -> bool {
    text.is_empty() || text.starts_with("```")
}

/// Whether `text` starts as a comment does in any of the usual languages.
pub(super) fn has_comment_mark(text: &str) -> bool {
    text.starts_with(['#', '%', '|']) || text.starts_with("//")
}

/// A line that is kept until later ones show what it means.
#[derive(Clone)]
pub(super) struct KeptLine {
    pub(super) number: u64,
    pub(super) text: Rc<str>,
}

impl KeptLine {
    pub(super) fn new(line: Line) -> Self {
        Self { number: line.number, text: line.text.into() }
    }

    pub(super) fn line(&self) -> Line<'_> {
        Line::new(self.number, &self.text)
    }
}
