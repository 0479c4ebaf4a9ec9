//! `pavane minimize`: each puzzle without its spare clues.

use std::ops::ControlFlow;

use clap::Args;
use pavane::generate::{GenerateError, Minimizer};
use pavane::write::Format;

use super::shared::generated::{OmitArgs, Shown};
use super::shared::grade::Grade;
use super::shared::refusals;
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::Reply;
use crate::session::Session;
use crate::settings::Settings;

const EXAMPLES: &str = "\
Examples:
  pavane minimize 1234341221434321
  pavane minimize --symmetry 180 --seed 7 grid.txt
  pavane generate --variant killer --box 2x3 --seed 1 | pavane minimize --rules";

/// Print each puzzle or full grid without the clues that it can spare
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct MinimizeCommand {
    /// The seed of the order in which clues are tried
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Also drop the cages and other rules that it can spare, but not a jigsaw or black squares
    #[arg(long)]
    rules: bool,
    #[command(flatten)]
    omit: OmitArgs,
}

impl Command for MinimizeCommand {
    fn settings(&self) -> Settings {
        self.omit.settings()
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        let args = &self.omit;
        let minimizer = Minimizer::new().seed(self.seed).symmetry(args.symmetry).rules(self.rules);
        let minimizer = minimizer.monitor(&session.monitor);
        let minimizer = args.budget.into_iter().fold(minimizer, Minimizer::budget);
        let minimizer = args.common.timeout.into_iter().fold(minimizer, Minimizer::timeout);
        reply.sink.flush()?;
        let outcomes = minimizer.minimize_each(&batch.puzzles).into_iter();
        batch.show_each(outcomes, reply, |sudoku, outcome, reply| match outcome {
            Ok(made) => {
                if !made.is_minimal {
                    reply.note(Shown::NOT_MINIMAL);
                }
                let is_sheet = args.to == Some(Format::Html);
                let grade = is_sheet.then(|| Grade::of_puzzle(session, &made.puzzle)).flatten();
                Shown { made: &made, alphabet: sudoku.alphabet, title: sudoku.title, grade }
                    .show(args, reply);
            }
            Err(GenerateError::NoSolution) => reply.none(&sudoku, Status::No),
            Err(error @ GenerateError::ManySolutions) => {
                if reply.is_written() {
                    reply.note(error);
                }
                reply.word("multiple", Status::No, &[]);
            }
            Err(GenerateError::Interrupted(_)) => reply.timeout(None),
            Err(error) => reply.error(None, &error.to_string()),
        })
    }

    fn problem(&self, _: &Session, _: Cover, reply: &mut Reply) {
        reply.error(None, refusals::NO_CLUES);
    }
}
