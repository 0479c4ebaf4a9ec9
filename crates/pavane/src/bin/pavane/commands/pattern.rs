//! `pavane pattern`: the unique puzzles whose givens are in set cells.

use std::ops::ControlFlow;

use clap::{Args, value_parser};
use pavane::generate::experiments::Pattern;

use super::shared::experiments::{explorer, refuse, show};
use super::shared::refusals;
use crate::args::CommonArgs;
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::Settings;
use crate::subject::Sudoku;

const EXAMPLES: &str = "\
Examples:
  pavane pattern -n 5 1.....2..3.....4";

/// Print unique puzzles with givens in the same cells as each input
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct PatternCommand {
    /// Stop at N puzzles on each pattern [default: all at 4x4, and 1 above]
    #[arg(short, long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    number: Option<u64>,
    /// The seed of the search above 4x4
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    common: CommonArgs,
}

impl Command for PatternCommand {
    fn settings(&self) -> Settings {
        Settings::new(&self.common)
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        let explorer = explorer(session, self.seed);
        batch.answer_each(reply, |mask, reply| match explorer.pattern(mask.puzzle) {
            Ok(pattern) => self.list(session, mask, pattern, reply),
            Err(error) => refuse(&error, reply),
        })
    }

    fn problem(&self, _: &Session, _: Cover, reply: &mut Reply) {
        reply.error(None, refusals::NO_GIVENS);
    }
}

impl PatternCommand {
    fn list(&self, session: &Session, mask: Sudoku, mut pattern: Pattern, reply: &mut Reply) {
        let is_exhaustive = pattern.is_exhaustive();
        let wanted = self.number.unwrap_or(if is_exhaustive { u64::MAX } else { 1 });
        let mut printed = 0;
        let is_complete = loop {
            if !is_exhaustive {
                session.progress.remark(format!("puzzles so far: {printed}"));
                if reply.sink.flush().is_break() {
                    return;
                }
            }
            if printed == wanted {
                break is_exhaustive && pattern.next().is_none();
            }
            match &pattern.next() {
                Some(Ok(puzzle)) => show("puzzle", Sudoku { puzzle, ..mask }, reply),
                Some(Err(_)) => {
                    reply.timeout(None);
                    break false;
                }
                None => break true,
            }
            printed += 1;
        };
        summarize(printed, is_complete, reply);
    }
}

/// Says whether the puzzles printed are all that there are.
fn summarize(printed: u64, is_complete: bool, reply: &mut Reply) {
    if reply.form == Form::Json {
        let fields = [("puzzles", printed.to_string().into()), ("exhaustive", is_complete.into())];
        reply.object("summary", &fields);
    } else if is_complete {
        reply.note(format_args!("exhaustive; puzzles on the pattern: {printed}"));
    } else {
        reply.note(format_args!("not exhaustive; puzzles found: {printed}"));
    }
}
