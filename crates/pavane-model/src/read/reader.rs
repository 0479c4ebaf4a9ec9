//! The reader itself, which drives the stages and hands out their records.

use std::io::Read;
use std::str::FromStr;

use pavane_cover::read as cover;
use pavane_cover::text::{Lines, Located};

use super::layout::Layout;
use super::{Cause, Format, ReadError, row};
use crate::{Alphabet, Puzzle, Shape};

/// One puzzle or problem of an input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Record {
    /// The line where it starts, counted from 1.
    pub line: u64,
    /// The id, title or name that the input gives it. This may be any text.
    pub title: Option<Box<str>>,
    /// The puzzle or problem.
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Unread,
    Puzzles,
    Ended,
}

/// An iterator over the records of a stream. It holds one record at a time, and needs no
/// [`BufReader`](std::io::BufReader). An input with no record at all gives one error.
#[derive(Debug)]
pub struct Reader<R> {
    lines: Lines<R>,
    layout: Layout,
    stage: Stage,
    is_empty: bool,
}

impl<R: Read> Reader<R> {
    /// A reader that detects the format and the shapes.
    pub fn new(source: R) -> Self {
        let lines = Lines::new(source);
        Self { lines, layout: Layout::default(), stage: Stage::Unread, is_empty: true }
    }

    /// Reads this format only.
    #[must_use]
    pub fn format(mut self, format: impl Into<Option<Format>>) -> Self {
        self.layout.format = format.into();
        self
    }

    /// Reads puzzles of this shape only, where otherwise each has the usual one for its size.
    #[must_use]
    pub fn shape(mut self, shape: impl Into<Option<Shape>>) -> Self {
        self.layout.shape = shape.into();
        self
    }

    /// The next record, if it has been read from the source already. This never waits, so `None`
    /// is the moment to answer what has come, before [`next`](Iterator::next) waits for more.
    #[inline]
    pub fn next_buffered(&mut self) -> Option<Result<Record, ReadError>> {
        loop {
            if let Some(record) = self.layout.pop() {
                self.is_empty = false;
                return Some(record);
            }
            if self.stage != Stage::Puzzles {
                return None;
            }
            let line = self.lines.next_buffered()?;
            if self.layout.expects_classic_line()
                && let Some(grid) = row::classic(line.bytes)
            {
                self.is_empty = false;
                let content = Content::Puzzle(Puzzle::new(grid), Alphabet::Compact);
                return Some(Ok(Record { line: line.number, title: None, content }));
            }
            self.layout.push(line);
        }
    }

    /// Settles the format. A DLX file is one record, so it is read whole.
    fn start(&mut self) -> Result<Option<Record>, ReadError> {
        self.stage = Stage::Ended;
        let format = match self.layout.format {
            Some(format) => (format == Format::Dlx).then_some(cover::Format::Dlx),
            None => cover::sniff(&mut self.lines).map_err(Located::widen)?,
        };
        let Some(format) = format else {
            self.stage = Stage::Puzzles;
            return Ok(None);
        };
        let file = cover::read(&mut self.lines, format).map_err(Located::widen)?;
        Ok(Some(Record { line: 1, title: None, content: Content::Problem(file) }))
    }

    /// Waits for more text, and winds up at its end.
    fn fill(&mut self) {
        match self.lines.fill() {
            Ok(true) => return,
            Ok(false) => self.layout.close(),
            Err(error) => self.layout.fail(error.widen()),
        }
        self.stage = Stage::Ended;
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Record, ReadError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.stage == Stage::Unread
            && let Some(record) = self.start().transpose()
        {
            self.is_empty = false;
            return Some(record);
        }
        loop {
            if let Some(record) = self.next_buffered() {
                return Some(record);
            }
            if self.stage == Stage::Ended {
                let is_empty = std::mem::take(&mut self.is_empty);
                return is_empty.then(|| Err(Located::on_line(1, Cause::Empty)));
            }
            self.fill();
        }
    }
}

impl FromStr for Puzzle {
    type Err = ReadError;

    /// Reads a text that holds exactly one puzzle, on one line or as a plain grid.
    fn from_str(text: &str) -> Result<Self, ReadError> {
        let mut reader = Reader { stage: Stage::Puzzles, ..Reader::new(text.as_bytes()) };
        let Some(Record { content: Content::Puzzle(puzzle, _), .. }) = reader.next().transpose()?
        else {
            return Err(Located::on_line(1, Cause::Empty));
        };
        match reader.next().transpose()? {
            Some(more) => Err(Located::on_line(more.line, Cause::Trailing)),
            None => Ok(puzzle),
        }
    }
}
