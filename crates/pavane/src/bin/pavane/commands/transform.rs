//! `pavane transform`: new puzzles from old.

use std::ops::ControlFlow;
use std::time::Instant;

use clap::{Args, ValueEnum};
use pavane::generate::{Equivalents, Move, TransformError};
use pavane::write::{Answer, Figure, Format};
use pavane::{Puzzle, Verdict};

use super::shared::{refusals, sheet};
use crate::args::{CommonArgs, GridOutputArgs};
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::Settings;
use crate::subject::Sudoku;

const EXAMPLES: &str = "\
Examples:
  pavane transform -n 5 --seed 7 1.....2..3.....4
  pavane transform --only rows,relabel puzzles.txt";

/// Print new puzzles from old, by moving rows and columns and renaming digits
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct TransformCommand {
    /// The number of equivalents of each puzzle; they differ from it and from each other
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    number: u64,
    /// The seed of the choice [default: a new one, shown on standard error]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Make only these moves, separated by commas [default: all that the boxes allow]
    #[arg(long, value_name = "MOVES", value_delimiter = ',')]
    only: Vec<MoveName>,
    #[command(flatten)]
    output: GridOutputArgs,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum MoveName {
    /// Turn rows into columns
    Transpose,
    /// Reorder the rows within each band
    Rows,
    /// Reorder the columns within each stack
    Columns,
    /// Reorder the bands, which are the rows of boxes
    Bands,
    /// Reorder the stacks, which are the columns of boxes
    Stacks,
    /// Rename the digits
    Relabel,
}

impl From<MoveName> for Move {
    fn from(name: MoveName) -> Self {
        match name {
            MoveName::Transpose => Self::Transpose,
            MoveName::Rows => Self::Rows,
            MoveName::Columns => Self::Columns,
            MoveName::Bands => Self::Bands,
            MoveName::Stacks => Self::Stacks,
            MoveName::Relabel => Self::Relabel,
        }
    }
}

impl Command for TransformCommand {
    fn settings(&self) -> Settings {
        let settings = Settings { seed: self.seed, ..Settings::new(&self.common) };
        settings.writing(self.output.to, &self.output.sheet)
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        if self.number > 1 {
            reply.expect_many();
        }
        batch.answer_each(reply, |sudoku, reply| {
            match self.equivalents(sudoku.puzzle, session.seed) {
                Ok(equivalents) => self.list(session, sudoku, equivalents, reply),
                Err(error) => reply.error(None, &error.to_string()),
            }
        })
    }

    fn problem(&self, _: &Session, _: Cover, reply: &mut Reply) {
        reply.error(None, refusals::NO_EQUIVALENTS);
    }
}

impl TransformCommand {
    fn equivalents(&self, puzzle: &Puzzle, seed: u64) -> Result<Equivalents, TransformError> {
        if self.only.is_empty() {
            return Equivalents::new(puzzle, seed);
        }
        Equivalents::by(&Vec::from_iter(self.only.iter().map(|&name| name.into())), puzzle, seed)
    }

    fn list(
        &self,
        session: &Session,
        original: Sudoku,
        mut equivalents: Equivalents,
        reply: &mut Reply,
    ) {
        let (start, timeout) = (Instant::now(), self.common.timeout);
        for printed in 0..self.number {
            if timeout.is_some_and(|timeout| start.elapsed() >= timeout) {
                return reply.timeout(None);
            }
            let Some(puzzle) = &equivalents.next() else { return reply.note(shortfall(printed)) };
            if show(session, Sudoku { puzzle, ..original }, printed == 0, reply).is_break() {
                return;
            }
        }
    }
}

/// Prints an equivalent of the puzzle asked about. It breaks if no more can be printed.
pub(super) fn show(
    session: &Session,
    sudoku: Sudoku,
    is_first: bool,
    reply: &mut Reply,
) -> ControlFlow<()> {
    match reply.form {
        Form::Drawn(pen) if sudoku.puzzle.pencilmarks().is_none() => {
            reply.print(sudoku.figure().draw(pen).join("\n"));
        }
        Form::Json => reply.object("equivalent", &[("puzzle", sudoku.cells().into())]),
        Form::Written(_) => {
            let figure = figure(session, sudoku, is_first, reply);
            if let Err(error) = reply.sink.figure(&figure) {
                reply.refuse(&error);
                return ControlFlow::Break(());
            }
        }
        _ => reply.puzzle(sudoku),
    }
    reply.sink.flush_if_full()
}

/// The figure of an equivalent, with its answer if it goes on a sheet.
fn figure<'a>(
    session: &Session,
    sudoku: Sudoku<'a>,
    is_first: bool,
    reply: &mut Reply,
) -> Figure<'a> {
    if reply.form != Form::Written(Format::Html) {
        return sudoku.figure();
    }
    // Equivalents have as many solutions as each other, so one warning is enough.
    let answer = match session.search(sudoku.puzzle).check() {
        Ok(Verdict::Multiple(grid, _)) if !is_first => Answer::Several(grid),
        Ok(Verdict::None) if !is_first => Answer::None,
        verdict => sheet::answer(sudoku, verdict, Status::Done, reply),
    };
    sheet::entry(session, sudoku.figure(), sudoku.puzzle, answer)
}

fn shortfall(found: u64) -> String {
    match found {
        0 => "there is no equivalent but the puzzle itself".into(),
        1 => "there is only 1 equivalent besides the puzzle itself".into(),
        _ => format!("there are only {found} equivalents besides the puzzle itself"),
    }
}
