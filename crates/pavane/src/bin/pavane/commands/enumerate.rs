//! `pavane enumerate`: every solution, streamed.

use std::hash::Hash;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use pavane::Count;
use pavane::enumerate::{End, Part, Searchable, Solutions};

use super::for_each_answer;
use crate::input::Batch;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::{Subject, Sudoku};

/// A batch is searched side by side for this many solutions each, which are held in memory. A
/// puzzle that has more is then searched again by itself, and streamed.
const FEW: u64 = 16;
/// The longest that a solution waits for others to be written with.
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
        stream(session, sudoku.puzzle, &sudoku, limit, None, reply);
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

/// Prints the solutions of `searched`, or of a `part` of it, as they are found.
pub(super) fn stream<T: Searchable>(
    session: &Session,
    searched: &T,
    subject: &impl Subject<Solution = T::Solution>,
    limit: Option<u64>,
    part: Option<Part>,
    reply: &mut Reply,
) {
    reply.form = listed(reply.form);
    let search = session.search_up_to(searched, limit);
    let mut solutions =
        part.map_or_else(|| search.solutions(), |part| search.solutions_of_part(part));
    if print_all(&mut solutions, subject, reply).is_continue() {
        finish(&solutions.count_so_far(), reply);
    }
}

/// Solutions are one a line, at a terminal too.
pub(super) fn listed(form: Form) -> Form {
    if let Form::Drawn(_) = form { Form::Listed } else { form }
}

/// Prints `solutions` in large writes, but holds none back for long.
fn print_all<S: Subject<Solution: Clone + Eq + Hash + Send + 'static>>(
    solutions: &mut Solutions<S::Solution>,
    subject: &S,
    reply: &mut Reply,
) -> ControlFlow<()> {
    loop {
        let due = Instant::now() + PATIENCE;
        while solutions.is_ready_by(due) {
            let Some(solution) = solutions.next() else { return ControlFlow::Continue(()) };
            reply.solution(subject, &solution);
            reply.sink.flush_if_full()?;
        }
        reply.sink.flush()?;
    }
}

/// Keeps a list that time cut short from passing as the whole.
fn finish(count: &Count, reply: &mut Reply) {
    match count.end() {
        End::Interrupted(_) => reply.cut_short(count),
        End::Exhausted
            if count.to_u64() == Some(0) && (reply.form == Form::Listed || reply.is_written()) =>
        {
            reply.note("there is no solution");
        }
        _ => {}
    }
}
