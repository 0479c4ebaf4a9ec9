//! `pavane convert`: the input in another format.

use std::ops::ControlFlow;

use pavane::cover::write::Model;
use pavane::write::{Answer, Format};
use pavane::{Grid, Interrupt, Problem, Verdict};

use super::for_each_answer;
use crate::input::Batch;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::Sudoku;

pub(super) fn puzzles(session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
    if reply.form == Form::Written(Format::Html) {
        return sheet(session, batch, Status::Done, reply);
    }
    for (sudoku, line) in batch.iter() {
        reply.line = line;
        reply.puzzle(sudoku);
        reply.sink.answered()?;
    }
    ControlFlow::Continue(())
}

pub(super) fn problem(problem: &Problem, reply: &mut Reply) {
    reply.model(&Model::new(problem));
}

/// Adds the puzzles to the printed sheet. One with no solution raises the status to `if_none`.
pub(super) fn sheet(
    session: &Session,
    batch: &Batch,
    if_none: Status,
    reply: &mut Reply,
) -> ControlFlow<()> {
    let verdicts = session.search(&batch.puzzles[..]).check_each();
    for_each_answer(batch, verdicts, reply, |sudoku, verdict, reply| {
        let answer = answer(sudoku, verdict, if_none, reply);
        reply.figure(&sudoku.figure().answer(answer));
    })
}

/// What the back of the sheet says. Whoever prints it is told of a flawed puzzle now.
pub(super) fn answer(
    sudoku: Sudoku,
    verdict: Result<Verdict<Grid>, Interrupt>,
    if_none: Status,
    reply: &mut Reply,
) -> Answer {
    match verdict {
        Ok(Verdict::Unique(grid)) => Answer::Unique(grid),
        Ok(Verdict::Multiple(grid, _)) => {
            reply.note("warning: there are several solutions");
            Answer::Several(grid)
        }
        Ok(Verdict::None) => {
            reply.none(&sudoku, if_none);
            Answer::None
        }
        Err(_) => {
            reply.timeout(None);
            Answer::Unknown
        }
    }
}
