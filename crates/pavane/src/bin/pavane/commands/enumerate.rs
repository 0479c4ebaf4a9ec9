//! `pavane enumerate`: every solution, streamed.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use pavane::enumerate::End;
use pavane::{Count, Problem};

use super::for_each_answer;
use crate::input::Batch;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::{Subject, Sudoku};

/// A batch is searched side by side for this many solutions each, which are held in memory. A
/// puzzle that has more is then searched again by itself, and streamed.
const FEW: u64 = 16;
/// A solution that comes this long after the last write is written at once.
const PATIENCE: Duration = Duration::from_millis(20);

pub(super) fn puzzles(
    session: &Session,
    batch: &Batch,
    limit: Option<u64>,
    reply: &mut Reply,
) -> ControlFlow<()> {
    reply.form = listed(reply.form);
    let stream = |sudoku: Sudoku, reply: &mut Reply| {
        reply.note_rule_obstacle(sudoku);
        let search = session.search_up_to(sudoku.puzzle, limit);
        let count = search.for_each(streamer(&sudoku, reply));
        finish(&count, reply);
    };
    if let [(sudoku, line)] = batch.iter().take(2).collect::<Vec<_>>()[..] {
        reply.line = line;
        stream(sudoku, reply);
        return reply.sink.answered();
    }

    let few = limit.map_or(FEW, |limit| limit.min(FEW));
    let answers = session.search(&batch.puzzles[..]).first_each(few);
    for_each_answer(batch, answers, reply, |sudoku, (grids, count), reply| {
        if count.end() != End::Limit || limit == Some(few) {
            reply.note_rule_obstacle(sudoku);
            grids.iter().for_each(|grid| reply.solution(&sudoku, grid));
            finish(&count, reply);
        } else if reply.sink.flush().is_continue() {
            stream(sudoku, reply);
        }
    })
}

pub(super) fn problem(session: &Session, problem: &Problem, limit: Option<u64>, reply: &mut Reply) {
    reply.form = listed(reply.form);
    let count = session.search_up_to(problem, limit).for_each(streamer(problem, reply));
    finish(&count, reply);
}

/// Solutions are one a line, at a terminal too.
fn listed(form: Form) -> Form {
    if let Form::Drawn(_) = form { Form::Listed } else { form }
}

/// Prints each solution that it is given: in large writes while they come fast, and else at once.
fn streamer<S: Subject>(
    subject: &S,
    reply: &mut Reply,
) -> impl FnMut(S::Solution) -> ControlFlow<()> {
    let mut last_write: Option<Instant> = None;
    move |solution| {
        reply.solution(subject, &solution);
        if reply.form == Form::Listed || last_write.is_none_or(|time| time.elapsed() >= PATIENCE) {
            last_write = Some(Instant::now());
            return reply.sink.flush();
        }
        reply.sink.flush_if_full()
    }
}

/// Keeps a list that time cut short from passing as the whole.
fn finish(count: &Count, reply: &mut Reply) {
    match count.end() {
        End::Interrupted(_) => reply.timeout(Some(count.found().to_string())),
        End::Exhausted
            if count.to_u64() == Some(0) && (reply.form == Form::Listed || reply.is_written()) =>
        {
            reply.note("there is no solution");
        }
        _ => {}
    }
}
