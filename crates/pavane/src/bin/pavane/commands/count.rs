//! `pavane count`: the number of solutions, never a partial one as if it were exact.

use std::ops::ControlFlow;

use pavane::Count;
use pavane::enumerate::End;

use super::for_each_answer;
use crate::input::Batch;
use crate::reply::{Form, Reply};
use crate::session::Session;

pub(super) fn puzzles(
    session: &Session,
    batch: &Batch,
    limit: Option<u64>,
    reply: &mut Reply,
) -> ControlFlow<()> {
    let answers = session.search_up_to(&batch.puzzles[..], limit).count_each();
    for_each_answer(batch, answers, reply, |sudoku, count, reply| {
        reply.note_rule_obstacle(sudoku);
        show(&count, reply);
    })
}

pub(super) fn show(count: &Count, reply: &mut Reply) {
    let found = || count.found().to_string();
    match (count.end(), reply.form) {
        (End::Interrupted(_), _) => reply.cut_short(count),
        (End::Exhausted, Form::Json) => reply.object("exact", &[("count", found().into())]),
        (_, Form::Json) => reply.object("limit", &[("at_least", found().into())]),
        _ => reply.print(count),
    }
}
