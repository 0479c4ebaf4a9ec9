//! `pavane estimate`: roughly how many solutions there are, and how long counting them would take.

use pavane::enumerate::{Estimate, Searchable};
use serde_json::Value;

use crate::amounts;
use crate::reply::{Form, Reply};
use crate::session::Session;

pub(super) fn answer(session: &Session, searched: &impl Searchable, seed: u64, reply: &mut Reply) {
    let Ok(estimate) = session.search(searched).estimate(seed) else { return reply.timeout(None) };
    if !estimate.is_reliable() {
        reply.note(match estimate.interval().1 {
            None => "warning: no probe met a solution, which does not mean that there is none",
            Some(_) => "warning: a few probes outweigh all others, so the count may well be higher",
        });
    }
    match (estimate.exact(), reply.form) {
        (Some(count), Form::Json) => reply.object("exact", &[("count", count.to_string().into())]),
        (None, Form::Json) => reply.object("estimate", &fields(&estimate)),
        (Some(count), _) => reply.print(format_args!("{count} (exact)")),
        (None, _) => reply.print(line(&estimate)),
    }
}

fn line(estimate: &Estimate) -> String {
    let (mean, time) = (estimate.mean(), amounts::time_span(estimate.seconds().log10()));
    let interval = match estimate.interval() {
        (low, Some(high)) => format!("95% interval {low} to {high}"),
        (low, None) => format!("at least {low}"),
    };
    format!("{mean} ({interval}; an exact count would take about {time} on one thread)")
}

fn fields(estimate: &Estimate) -> [(&'static str, Value); 6] {
    let (low, high) = estimate.interval();
    [
        ("estimate", estimate.mean().to_string().into()),
        ("low", low.to_string().into()),
        ("high", high.map(|high| high.to_string()).into()),
        ("reliable", estimate.is_reliable().into()),
        ("probes", estimate.probes().into()),
        ("seconds", estimate.seconds().to_string().into()),
    ]
}
