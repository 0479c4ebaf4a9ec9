//! `pavane solve`: one solution.

use std::ops::ControlFlow;

use pavane::write::Format;
use pavane::{Interrupt, Problem};

use super::{convert, for_each_answer};
use crate::input::Batch;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::Subject;

pub(super) fn puzzles(session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
    if reply.form == Form::Written(Format::Html) {
        return convert::sheet(session, batch, Status::No, reply);
    }
    let answers = session.search(&batch.puzzles[..]).solve_each();
    for_each_answer(batch, answers, reply, |sudoku, answer, reply| show(&sudoku, answer, reply))
}

pub(super) fn problem(session: &Session, problem: &Problem, reply: &mut Reply) {
    show(problem, session.search(problem).solve(), reply);
}

fn show<S: Subject>(
    subject: &S,
    answer: Result<Option<S::Solution>, Interrupt>,
    reply: &mut Reply,
) {
    match answer {
        Ok(Some(solution)) => reply.solution(subject, &solution),
        Ok(None) => reply.none(subject, Status::No),
        Err(_) => reply.timeout(None),
    }
}
