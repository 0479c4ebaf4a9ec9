//! What the reader chose, and why an exercise may turn it down.

use std::error::Error;
use std::fmt;

use pavane::{Grid, Puzzle, Search, Shape, Verdict};

/// A choice that an exercise leaves to the reader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Takes {
    Puzzle,
    Shape,
    Seed,
    /// `-n`, which is the number of these things.
    Number(&'static str),
}

impl Takes {
    /// How it is typed.
    pub(super) fn usage(self) -> String {
        match self {
            Self::Puzzle => "PUZZLE".into(),
            Self::Shape => "--box RxC".into(),
            Self::Seed => "--seed S".into(),
            Self::Number(things) => format!("-n {}", things.to_uppercase()),
        }
    }
}

/// The reader's choices. Each exercise has its own defaults.
#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    pub(crate) puzzle: Option<Puzzle>,
    pub(crate) shape: Option<Shape>,
    /// 0 unless it was chosen, so that a report can be made again.
    pub(crate) seed: u64,
    /// At least 1.
    pub(crate) number: Option<u64>,
}

impl Input {
    /// The reader's puzzle with any rules, or else `default`.
    pub(crate) fn puzzle_or(&self, default: &str) -> Result<Puzzle, Refusal> {
        Ok(self.puzzle.clone().map_or_else(|| default.parse(), Ok)?)
    }

    /// The reader's puzzle, if it is nothing but givens in a grid with boxes, or else `default`.
    pub(crate) fn plain_puzzle_or(&self, default: &str) -> Result<Puzzle, Refusal> {
        match self.puzzle_or(default)? {
            puzzle if puzzle.is_variant() => {
                Err(Refusal::new("it needs plain Sudoku, and this puzzle is a variant"))
            }
            puzzle if puzzle.pencilmarks().is_some() => {
                Err(Refusal::new("it needs givens, and this puzzle has pencilmarks"))
            }
            puzzle => Ok(puzzle),
        }
    }

    /// As [`plain_puzzle_or`](Self::plain_puzzle_or), with the solution, which must be the only one.
    pub(crate) fn unique_puzzle_or(&self, default: &str) -> Result<(Puzzle, Grid), Refusal> {
        let puzzle = self.plain_puzzle_or(default)?;
        let found = match Search::new(&puzzle).check()? {
            Verdict::Unique(solution) => return Ok((puzzle, solution)),
            Verdict::Multiple(..) => "several solutions".into(),
            Verdict::None => match puzzle.clash() {
                Some((one, other)) => format!("no solution: {one} and {other} clash"),
                None => "no solution".into(),
            },
        };
        Err(Refusal::new(format!("it needs a full grid or a unique puzzle, and this has {found}")))
    }

    /// The reader's shape, if it has at most `most` rows, or else `default`.
    pub(crate) fn shape_or(&self, default: Shape, most: usize) -> Result<Shape, Refusal> {
        let shape = self.shape.unwrap_or(default);
        Refusal::if_larger(shape, most).map(|()| shape)
    }

    /// The reader's number, if it is at most `most`, or else `default`.
    pub(crate) fn number_or(&self, default: u64, most: u64) -> Result<u64, Refusal> {
        match self.number.unwrap_or(default) {
            number if number <= most => Ok(number),
            _ => Err(Refusal::new(format!("-n can be at most {most}"))),
        }
    }
}

/// Why an exercise cannot use its input. `?` makes one of any error of the library.
#[derive(Debug)]
pub(crate) struct Refusal(String);

impl Refusal {
    pub(crate) fn new(reason: impl Into<String>) -> Self {
        Self(reason.into())
    }

    /// Refuses a grid of more than `most` rows.
    pub(crate) fn if_larger(shape: Shape, most: usize) -> Result<(), Self> {
        let (rows, cols) = (shape.rows(), shape.cols());
        if rows.max(cols) <= most {
            return Ok(());
        }
        Err(Self(format!("it takes grids up to {most}x{most}, and this one is {rows}x{cols}")))
    }
}

impl<E: Error> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
