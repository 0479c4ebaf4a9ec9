//! Decides once, from its opening, what kind of input this is.
//!
//! The forms of puzzles get a [`Trial`] on the first lines, and the exact-cover crate weighs the
//! evidence for its own formats. The reading that accounts for those lines wins. If neither does,
//! the input is of a [`foreign`] kind, or has mistakes, which the likelier reading reports.

use std::io::Read;

use pavane_cover::Problem;
use pavane_cover::read::{self as cover, Format as ProblemFormat};
use pavane_text::{Lines, Located};

use super::cells::hints::Hints;
use super::error::{Cause, ReadError, Warning};
use super::foreign;
use super::format::Format;
use super::forms::{Syntax, is_likelier_than_sudoku};
use super::trial::{Trial, is_text};

/// The lines that are tried at the least, if they are at hand.
const FEWEST_LINES: usize = 24;
/// Text is slow to search for rules. So the trial ends after so many lines of nothing else, if they
/// are a DLX file with half as many options.
const LINES_OF_DLX: usize = 10;
/// This many mistakes, with no puzzle among them, are no slips.
const MOST_SLIPS: usize = 20;

#[derive(Debug)]
pub(super) enum Kind {
    Puzzles(Option<Located<Warning>>),
    Problem(ProblemFormat),
}

/// The kind of the input in `lines`, or the one message that refuses it. It only looks ahead.
pub(super) fn decide(lines: &mut Lines<impl Read>, hints: Hints) -> Result<Kind, ReadError> {
    let has_enough = |trial: &Trial, count| {
        let is_dlx =
            || problem(trial, ProblemFormat::Dlx).is_some_and(|it| 2 * it.option_count() >= count);
        (count >= FEWEST_LINES && trial.has_outcome())
            || ([count, trial.text_lines] == [LINES_OF_DLX; 2] && is_dlx())
    };
    let trial = Trial::run(lines, hints, has_enough)?;
    if let Some(cause) = foreign::certain(&trial.text) {
        return Err(Located::at(1, 1, cause));
    }
    if trial.has_packing {
        return Ok(Kind::Puzzles(None));
    }
    if let Some(format) = sniff(lines, &trial)?.filter(|&format| problem_wins(format, &trial)) {
        return Ok(Kind::Problem(format));
    }
    if !trial.is_clean() && is_line_sudoku(&trial.text) {
        let cause =
            Cause::Foreign { looks_like: "a Line Sudoku", remedy: "add --from line-sudoku" };
        return match trial.errors.is_empty() {
            true => Ok(Kind::Puzzles(Some(Located::on_line(1, Warning::LineSudoku)))),
            false => Err(Located::at(1, 1, cause)),
        };
    }
    if trial.puzzles.is_empty() {
        check_for_puzzles(Trial::run(lines, hints, |trial, _| !trial.puzzles.is_empty())?)?;
    }
    Ok(Kind::Puzzles(None))
}

/// The format of the problem that `lines` may be.
fn sniff(lines: &mut Lines<impl Read>, trial: &Trial) -> Result<Option<ProblemFormat>, ReadError> {
    // The exact-cover crate would wait for more after some forms, which it does not know.
    let sniffed = match trial.is_marked() && trial.is_cut_short {
        true => cover::sniff(&mut Lines::new(trial.text.as_bytes())),
        false => cover::sniff(lines),
    };
    match sniffed {
        // A doubt between two formats of problems does not matter to a good puzzle.
        Err(Located { cause: cover::ReadError::DlxOrSparse, .. }) if trial.is_clean() => Ok(None),
        sniffed => sniffed.map_err(Located::widen),
    }
}

/// The lines of `trial` as a problem in `format`, if they are one with an option.
fn problem(trial: &Trial, format: ProblemFormat) -> Option<Problem> {
    let file = cover::read(&mut Lines::new(trial.text.as_bytes()), format).ok()?;
    Some(file.problem).filter(|problem| problem.option_count() > 0)
}

/// Whether the lines of `trial` are likelier a problem in `format` than puzzles.
fn problem_wins(format: ProblemFormat, trial: &Trial) -> bool {
    let problem = || problem(trial, format);
    let are_threes = |it: Problem| it.options().all(|option| it.entries(option).len() == 3);
    match format {
        // Its own test has ruled out a grid, but knows no game ID.
        ProblemFormat::Matrix => trial.syntax != Some(Syntax::Own),
        // Likewise, sets of three are called sets only where they cannot be meant as triples.
        ProblemFormat::Sets if trial.is_clean() => problem().is_some_and(are_threes),
        // Nearly any text whose lines repeat is also a DLX file.
        _ if trial.is_clean() => trial.text.starts_with(cover::DLX_DECLARATION),
        ProblemFormat::Sets | ProblemFormat::Miniexact if trial.puzzles.is_empty() => true,
        _ => {
            let has_other_reading = !trial.puzzles.is_empty()
                || trial.is_marked()
                || foreign::likely(&trial.text).is_some();
            !has_other_reading || problem().is_some()
        }
    }
}

/// Refuses an input whose `trial` has found no puzzle, unless it has only a few slips. Those are
/// reported one by one, so that the answers stay in step with the input.
fn check_for_puzzles(trial: Trial) -> Result<(), ReadError> {
    let count = trial.errors.len();
    let slips = trial.errors.iter().filter(|error| is_slip(&error.cause)).count();
    if !trial.puzzles.is_empty() || (count < MOST_SLIPS && 2 * slips > count) {
        return Ok(());
    } else if let Some(cause) = foreign::likely(&trial.text) {
        return Err(Located::at(1, 1, cause));
    }
    let Some(mut first) = trial.errors.into_iter().min_by_key(is_text).filter(|_| count > 1) else {
        return Ok(());
    };
    if !matches!(first.cause, Cause::Foreign { .. }) {
        first.cause = Cause::NothingRead { first: Box::new(first.cause) };
    }
    Err(first)
}

/// Whether `cause` is a mistake in something that is plainly meant as one puzzle.
fn is_slip(cause: &Cause) -> bool {
    match *cause {
        Cause::LineLength { found, expected, .. } => 4 * found.abs_diff(expected) < expected,
        Cause::RowLength { found, expected } | Cause::MissingRows { found, expected, .. } => {
            found.abs_diff(expected) == 1
        }
        Cause::NotAPuzzle { .. }
        | Cause::NoSuchSize { .. }
        | Cause::ExtraRows { .. }
        | Cause::NotATriple
        | Cause::UnknownSize { .. }
        | Cause::UnclearRows { .. }
        | Cause::NoPuzzleKey
        | Cause::Unexpected { .. }
        | Cause::UnknownRule { .. }
        | Cause::Unaccounted { .. }
        | Cause::OwnLetters { .. }
        | Cause::Foreign { .. } => false,
        _ => true,
    }
}

/// Whether `text` opens with a Line Sudoku.
fn is_line_sudoku(text: &str) -> bool {
    let hints = Hints { format: Some(Format::LineSudoku), ..Hints::default() };
    let trial = Trial::run(&mut Lines::new(text.as_bytes()), hints, |trial, _| trial.has_outcome());
    trial.is_ok_and(|it| {
        it.errors.is_empty() && it.puzzles.first().is_some_and(is_likelier_than_sudoku)
    })
}
