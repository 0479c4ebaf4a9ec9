//! `pavane sample`: uniformly random solutions.

use std::ops::ControlFlow;

use pavane::enumerate::Searchable;

use super::enumerate::{listed, streamer};
use crate::output::Status;
use crate::reply::Reply;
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
    let mut print = streamer(subject, reply);
    let shortfall = (0..number).try_for_each(|_| match samples.next() {
        Some(Ok(solution)) => print(solution).map_break(|()| Shortfall::Unheard),
        Some(Err(_)) => ControlFlow::Break(Shortfall::Timeout),
        None => ControlFlow::Break(Shortfall::NoSolution),
    });
    drop(print);
    match shortfall.break_value() {
        Some(Shortfall::Timeout) => reply.timeout(None),
        Some(Shortfall::NoSolution) => reply.none(subject, Status::No),
        Some(Shortfall::Unheard) | None => {}
    }
}

/// Why fewer solutions were printed than asked for.
enum Shortfall {
    NoSolution,
    Timeout,
    Unheard,
}
