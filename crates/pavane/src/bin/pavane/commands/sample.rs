//! `pavane sample`: uniformly random solutions.

use pavane::enumerate::Searchable;

use super::enumerate::listed;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::Subject;

/// Prints `number` draws from the solutions of `searched`, which `subject` shows.
pub(super) fn answer<T: Searchable>(
    session: &Session,
    searched: &T,
    subject: &impl Subject<Solution = T::Solution>,
    number: u64,
    reply: &mut Reply,
) {
    if number > 1 {
        reply.form = listed(reply.form);
    }
    let mut samples = session.search(searched).samples(session.seed);
    for _ in 0..number {
        // What there is goes out before a slow draw is awaited.
        let goes_on = samples.is_ready() && reply.form != Form::Listed;
        let flow = if goes_on { reply.sink.flush_if_full() } else { reply.sink.flush() };
        if flow.is_break() {
            return;
        }
        match samples.next() {
            Some(Ok(solution)) => reply.solution(subject, &solution),
            Some(Err(_)) => return reply.timeout(None),
            None => return reply.none(subject, Status::No),
        }
    }
}
