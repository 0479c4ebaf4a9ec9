//! `pavane pattern`: the unique puzzles whose givens are in set cells.

use std::ops::ControlFlow;

use clap::{Args, value_parser};
use pavane::generate::experiments::Pattern;

use super::finds::{explorer, refuse, show};
use crate::args::CommonArgs;
use crate::input::Batch;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::Sudoku;

/// Which puzzles are wanted. The comments on the fields are the text of `--help`.
#[derive(Debug, Args)]
pub(crate) struct PatternArgs {
    /// Stop at N puzzles on each pattern [default: all at 4x4, and 1 above]
    #[arg(short, long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    number: Option<u64>,
    /// The seed of the search above 4x4
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    pub(crate) common: CommonArgs,
}

impl PatternArgs {
    pub(super) fn puzzles(
        &self,
        session: &Session,
        batch: &Batch,
        reply: &mut Reply,
    ) -> ControlFlow<()> {
        let explorer = explorer(session, self.seed);
        batch.iter().try_for_each(|(mask, line)| {
            reply.line = line;
            match explorer.pattern(mask.puzzle) {
                Ok(pattern) => self.list(session, mask, pattern, reply),
                Err(error) => refuse(&error, reply),
            }?;
            reply.sink.answered()
        })
    }

    fn list(
        &self,
        session: &Session,
        mask: Sudoku,
        mut pattern: Pattern,
        reply: &mut Reply,
    ) -> ControlFlow<()> {
        let is_exhaustive = pattern.is_exhaustive();
        let wanted = self.number.unwrap_or(if is_exhaustive { u64::MAX } else { 1 });
        let mut printed = 0;
        let is_complete = loop {
            if !is_exhaustive {
                session.progress.remark(format!("puzzles so far: {printed}"));
                reply.sink.flush()?;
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
        ControlFlow::Continue(())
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
