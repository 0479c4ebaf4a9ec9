//! `pavane estimate`: roughly how many solutions there are, and how long counting them would take.

use std::ops::ControlFlow;

use clap::Args;
use pavane::enumerate::{Estimate, Searchable};
use serde_json::Value;

use crate::amounts;
use crate::args::CommonArgs;
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::{Settings, Sharing};

const EXAMPLES: &str = "\
Examples:
  pavane estimate 1...............
  pavane estimate --timeout 10 problem.dlx";

/// Print roughly how many solutions there are, and how long an exact count would take
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct EstimateCommand {
    /// The seed of the random probes
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    common: CommonArgs,
}

impl Command for EstimateCommand {
    fn settings(&self) -> Settings {
        Settings { sharing: Sharing::WithinPuzzle, ..Settings::new(&self.common) }
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        batch.answer_each_slowly(reply, |sudoku, reply| {
            answer(session, sudoku.puzzle, self.seed, reply)
        })
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        reply.note_packing_obstacle(cover);
        answer(session, cover.problem, self.seed, reply);
    }
}

fn answer(session: &Session, searched: &impl Searchable, seed: u64, reply: &mut Reply) {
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
