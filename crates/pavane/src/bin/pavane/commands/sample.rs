//! `pavane sample`: uniformly random solutions.

use std::ops::ControlFlow;

use clap::Args;
use pavane::enumerate::Searchable;

use crate::args::{GridOutputArgs, NamesArgs, SearchArgs};
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::Settings;
use crate::subject::Subject;

const EXAMPLES: &str = "\
Examples:
  pavane sample -n 5 --seed 7 1...............";

/// Print solutions drawn at random, each exactly as likely as any other
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct SampleCommand {
    /// The number of draws for each puzzle; a solution can come more than once
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    number: u64,
    /// The seed of the draws [default: a new one, shown on standard error]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    #[command(flatten)]
    names: NamesArgs,
    #[command(flatten)]
    output: GridOutputArgs,
    #[command(flatten)]
    search: SearchArgs,
}

impl Command for SampleCommand {
    fn settings(&self) -> Settings {
        let settings = Settings { seed: self.seed, ..Settings::for_search(&self.search) };
        settings.writing(self.output.to, &self.output.sheet)
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        batch.answer_each_slowly(reply, |sudoku, reply| {
            self.draw(session, sudoku.puzzle, &sudoku, reply);
        })
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        self.draw(session, cover.problem, &cover.by_names(self.names.names), reply);
    }
}

impl SampleCommand {
    /// Prints the draws from the solutions of `searched`, which `subject` shows.
    fn draw<T: Searchable>(
        &self,
        session: &Session,
        searched: &T,
        subject: &impl Subject<Solution = T::Solution>,
        reply: &mut Reply,
    ) {
        if self.number > 1 {
            reply.expect_many();
        }
        let mut samples = session.search(searched).samples(session.seed);
        for _ in 0..self.number {
            // The draws so far are printed before a slow one starts.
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
}
