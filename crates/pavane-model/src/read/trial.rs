//! Reads the opening of an input as puzzles, to see how much of it that accounts for.

use std::io::Read;

use pavane_text::{Lines, Located, Span};

use super::cells::hints::Hints;
use super::error::{Cause, ReadError};
use super::forms::Syntax;
use super::limits::LONGEST_PUZZLE;
use super::record::Content;
use super::router::Router;
use crate::Puzzle;

/// No further line is tried after this many bytes, since all of them stay in memory.
const LONGEST_OPENING: usize = LONGEST_PUZZLE;

#[derive(Debug, Default)]
pub(super) struct Trial {
    /// The lines that were tried.
    pub(super) text: String,
    pub(super) puzzles: Vec<Puzzle>,
    pub(super) has_packing: bool,
    /// How many of the lines were text or comments, and so part of no puzzle.
    pub(super) text_lines: usize,
    pub(super) errors: Vec<ReadError>,
    /// That of the form that they open with.
    pub(super) syntax: Option<Syntax>,
    /// More lines would have had to be waited for, and an answer is due.
    pub(super) is_cut_short: bool,
}

impl Trial {
    /// Tries lines until it `has_enough`, given their number. It waits for a line only while no
    /// answer is due, since the sender may be waiting for that. The lines stay in `lines`.
    pub(super) fn run(
        lines: &mut Lines<impl Read>,
        hints: Hints,
        has_enough: impl Fn(&Self, usize) -> bool,
    ) -> Result<Self, ReadError> {
        let (mut trial, mut router) = (Self::default(), Router::new(hints));
        lines.look_ahead(|lines| {
            let mut count = 0;
            while !has_enough(&trial, count) && trial.text.len() < LONGEST_OPENING {
                let Some(line) = lines.next_buffered() else {
                    let is_due = trial.is_answer_due() || router.may_release();
                    // A last line with no line end may be the only puzzle.
                    let may_redeem = trial.errors.len() > 1 && !lines.unfinished().is_empty();
                    trial.is_cut_short =
                        is_due && !may_redeem && !may_add_to_puzzle(lines.unfinished());
                    if trial.is_cut_short {
                        break;
                    } else if !lines.fill().map_err(Located::widen::<Cause>)? {
                        router.finish();
                        break;
                    }
                    continue;
                };
                let joint = if line.column == 1 && count > 0 { "\n" } else { "" };
                trial.text.extend([joint, line.text]);
                trial.text_lines += usize::from(router.push(Span::from(line)));
                trial.collect(&mut router);
                count += 1;
            }
            router.out.release();
            trial.collect(&mut router);
            trial.syntax = router.syntax;
            Ok(trial)
        })
    }

    /// Whether they open with more than bare cells and words.
    pub(super) fn is_marked(&self) -> bool {
        matches!(self.syntax, Some(Syntax::Own | Syntax::Shared))
    }

    /// Whether anything has been read, rightly or not.
    pub(super) fn has_outcome(&self) -> bool {
        !self.puzzles.is_empty() || self.has_packing || !self.errors.is_empty()
    }

    /// Whether all of it is puzzles that could have a solution.
    pub(super) fn is_clean(&self) -> bool {
        self.errors.is_empty() && self.puzzles.first().is_some_and(|it| it.clash().is_none())
    }

    /// Text that is no puzzle is reported only once something follows it.
    fn is_answer_due(&self) -> bool {
        !self.puzzles.is_empty() || self.has_packing || !self.errors.iter().all(is_text)
    }

    fn collect(&mut self, router: &mut Router) {
        while let Some(outcome) = router.out.pop() {
            match outcome.map(|record| record.content) {
                Ok(Content::Puzzle(puzzle, _)) => self.puzzles.push(puzzle),
                Ok(Content::Packing(_)) => self.has_packing = true,
                Ok(Content::Problem(_)) => {}
                Err(error) => self.errors.push(error),
            }
        }
    }
}

/// Whether `error` is about a line of text, and not about cells.
pub(super) fn is_text(error: &ReadError) -> bool {
    matches!(error.cause, Cause::NotAPuzzle { .. })
}

/// Whether the line that starts with `unfinished` is worth waiting for, though a puzzle is complete.
/// The last line of a file may have no line end. With a dot, it is the next puzzle.
pub(super) fn may_add_to_puzzle(unfinished: &[u8]) -> bool {
    !unfinished.is_empty() && !unfinished.contains(&b'.')
}
