//! `pavane repair`: each puzzle with givens added until it is unique.

mod intended;

use std::ffi::OsString;
use std::ops::ControlFlow;
use std::sync::OnceLock;

use clap::Args;
use pavane::generate::{RepairError, Repaired, Repairer};
use pavane::model::{Cell, Clue};
use pavane::write::{Answer, Format};
use pavane::{Grid, Puzzle};

use self::intended::GridList;
use super::shared::{explain, refusals, sheet};
use crate::args::{CommonArgs, SheetArgs, any_format};
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::{Settings, Sharing};
use crate::subject::{Subject, Sudoku};

const EXAMPLES: &str = "\
Examples:
  pavane repair 12..34.........1
  pavane repair --solution 1234341221434321 1..............1";

/// Print each puzzle with givens added until it is unique
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct RepairCommand {
    /// The intended solution, as `solve` prints it, or a file with that of each puzzle [default: one in
    /// the puzzle's title, or else one that takes few givens]
    #[arg(long, value_name = "GRID", allow_hyphen_values = true)]
    solution: Option<OsString>,
    /// The format to write in [default: line, or a drawing on a terminal]
    #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = any_format())]
    to: Option<Format>,
    #[command(flatten)]
    sheet: SheetArgs,
    #[command(flatten)]
    common: CommonArgs,
    /// The grids of `solution`, or why they cannot be read.
    #[arg(skip)]
    grids: OnceLock<Result<GridList, String>>,
}

impl Command for RepairCommand {
    fn settings(&self) -> Settings {
        let settings = Settings::new(&self.common).writing(self.to, &self.sheet);
        Settings { sharing: Sharing::SlowPuzzles, ..settings }
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        let repairer = Repairer::new().monitor(&session.monitor);
        let repairer = self.common.timeout.into_iter().fold(repairer, Repairer::timeout);
        batch.answer_each_slowly(reply, |sudoku, reply| {
            let in_title = intended::in_title(sudoku);
            let outcome = match &self.solution {
                Some(argument) => {
                    let list = self.grids.get_or_init(|| GridList::read(argument));
                    let list = list.as_ref().map_err(String::clone);
                    match list.and_then(|list| list.grids_for(sudoku, reply.line)) {
                        Ok(grids) => repair_to_first(&repairer, sudoku.puzzle, grids),
                        Err(cause) => return reply.error(None, &format!("--solution: {cause}")),
                    }
                }
                None => match repair_to_first(&repairer, sudoku.puzzle, in_title.clone()) {
                    Err(RepairError::NotASolution) => repairer.repair(sudoku.puzzle),
                    outcome => outcome,
                },
            };
            match outcome {
                Ok(repaired) => {
                    let is_false = !in_title.is_empty() && !in_title.contains(&repaired.solution);
                    let sudoku = Sudoku { title: sudoku.title.filter(|_| !is_false), ..sudoku };
                    reply.turn_to(reply.line, sudoku);
                    show(session, sudoku, &repaired, reply);
                }
                Err(RepairError::NoSolution) => reply.none(&sudoku, Status::No),
                Err(RepairError::NotASolution) => {
                    reply.error(None, "--solution: it has no grid that solves this puzzle");
                }
                Err(RepairError::Interrupted(_)) => reply.timeout(None),
                Err(error) => reply.error(None, &error.to_string()),
            }
        })
    }

    fn problem(&self, _: &Session, _: Cover, reply: &mut Reply) {
        reply.error(None, refusals::NO_GIVENS);
    }
}

/// Repairs `puzzle` so that it keeps the first of `grids` that solves it.
fn repair_to_first(
    repairer: &Repairer,
    puzzle: &Puzzle,
    grids: impl IntoIterator<Item = Grid>,
) -> Result<Repaired, RepairError> {
    let mut outcomes = grids.into_iter().map(|it| repairer.clone().solution(it).repair(puzzle));
    let first = outcomes.find(|outcome| *outcome != Err(RepairError::NotASolution));
    first.unwrap_or(Err(RepairError::NotASolution))
}

fn show(
    session: &Session,
    before: Sudoku,
    Repaired { puzzle, solution, added, .. }: &Repaired,
    reply: &mut Reply,
) {
    let sudoku = Sudoku { puzzle, ..before };
    let name = |&(cell, digit): &_| explain::clue(sudoku, Clue::Given(cell, digit));
    let names: Vec<_> = added.iter().map(name).collect();
    match reply.form {
        Form::Json => {
            let (puzzle, solution) = (sudoku.puzzle_as_json(), sudoku.to_json(solution));
            reply.object(
                "unique",
                &[("puzzle", puzzle), ("solution", solution), ("added", names.into())],
            );
        }
        Form::Drawn(pen) => {
            let cells: Vec<Cell> = added.iter().map(|&(cell, _)| cell).collect();
            let figure = sudoku.figure().marked(&cells);
            reply.print([figure.draw(pen), figure.footnotes()].concat().join("\n"));
            // The name of a line, like `r1c2 down`, has a space in it.
            let separator = if puzzle.shape().has_digits() { " " } else { ", " };
            match names.len() {
                0 => reply.print("It is unique already."),
                1 => reply.print(format_args!("It is unique with 1 more given: {}", names[0])),
                n => reply.print(format_args!(
                    "It is unique with {n} more givens: {}",
                    names.join(separator)
                )),
            }
        }
        Form::Written(Format::Html) => {
            let answer = Answer::Unique(solution.clone());
            reply.figure(&sheet::entry(session, sudoku.figure(), puzzle, answer));
        }
        _ => reply.puzzle(sudoku),
    }
}
