//! What a reader gives.

use pavane_cover::read as cover;
use pavane_packing::Packing;

use super::error::ReadError;
use crate::{Alphabet, Puzzle};

/// One puzzle, or what stands in its place.
pub(super) type Outcome = Result<Record, ReadError>;

/// One puzzle, packing or problem of an input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Record {
    /// The line where it starts, counted from 1.
    pub line: u64,
    /// The id, title or name that the input gives it. This may be any text.
    pub title: Option<Box<str>>,
    /// The puzzle, packing or problem.
    pub content: Content,
}

/// What a [`Record`] holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// A puzzle, and the alphabet that it was written in.
    Puzzle(Puzzle, Alphabet),
    /// A bare exact-cover problem.
    Problem(cover::File),
    /// A board and its pieces.
    Packing(Packing),
}

impl Record {
    #[inline]
    pub(super) fn new(line: u64, puzzle: Puzzle, alphabet: Alphabet) -> Self {
        Self { line, title: None, content: Content::Puzzle(puzzle, alphabet) }
    }

    /// Itself, with `title` unless it has one.
    #[inline]
    pub(super) fn or_titled(self, title: Option<Box<str>>) -> Self {
        Self { title: self.title.or(title), ..self }
    }

    pub(super) fn puzzle(&self) -> Option<&Puzzle> {
        if let Content::Puzzle(puzzle, _) = &self.content { Some(puzzle) } else { None }
    }
}
