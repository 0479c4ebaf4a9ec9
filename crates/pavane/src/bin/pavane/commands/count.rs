//! `pavane count`: the number of solutions. A count that was cut short never passes as exact.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::{Args, value_parser};
use pavane::Count;
use pavane::enumerate::{Checkpoint, End, Part, Searchable};

use super::shared::refusals;
use crate::args::SearchArgs;
use crate::batch::Batch;
use crate::checkpoint;
use crate::command::Command;
use crate::cover::Cover;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::Settings;

const EXAMPLES: &str = "\
Examples:
  pavane count 1...............
  pavane count --limit 1000 puzzles.txt
  pavane count --distinct soma.toml
  pavane count --checkpoint count.json problem.dlx";

/// Print the number of solutions of each puzzle
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct CountCommand {
    /// Stop at N solutions, and print >=N
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    limit: Option<u64>,
    /// Count share K of N, and print a result for `merge`
    #[arg(long, value_name = "K/N", conflicts_with = "limit")]
    part: Option<Part>,
    /// Save the progress in FILE every few seconds, and resume from it if it is there
    #[arg(long, value_name = "FILE", conflicts_with = "limit")]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    checkpoint: Option<PathBuf>,
    /// Count the solutions of a packing up to the symmetries of its board
    #[arg(long, conflicts_with_all = ["part", "checkpoint"])]
    distinct: bool,
    #[command(flatten)]
    search: SearchArgs,
}

impl Command for CountCommand {
    fn settings(&self) -> Settings {
        Settings { winds_down: true, ..Settings::for_search(&self.search) }
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        if self.distinct {
            return batch.answer_each(reply, |_, reply| reply.error(None, refusals::NO_BOARD));
        }
        session.forecast(&batch.puzzles[0], self.limit, self.part, reply.is_alone);
        if self.has_part_or_checkpoint() {
            return batch.answer_each_slowly(reply, |sudoku, reply| {
                self.count_part(session, sudoku.puzzle, reply);
            });
        }
        let counts = session.search_up_to(&batch.puzzles[..], self.limit).count_each();
        batch.show_each(counts, reply, |sudoku, count, reply| {
            reply.note_rule_obstacle(sudoku);
            show(&count, reply);
        })
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        let problem = cover.problem;
        session.forecast(problem, self.limit, self.part, reply.is_alone);
        reply.note_packing_obstacle(cover);
        match (self.distinct, cover.packing()) {
            (true, Some(it)) => show(&session.search_up_to(it, self.limit).count_distinct(), reply),
            (true, None) => reply.error(None, refusals::NO_BOARD),
            _ if self.has_part_or_checkpoint() => self.count_part(session, problem, reply),
            _ => show(&session.search_up_to(problem, self.limit).count(), reply),
        }
    }
}

impl CountCommand {
    fn has_part_or_checkpoint(&self) -> bool {
        self.part.is_some() || self.checkpoint.is_some()
    }

    /// Counts the part, or else the whole, and keeps the checkpoint if there is one.
    fn count_part(&self, session: &Session, searched: &impl Searchable, reply: &mut Reply) {
        let file = self.checkpoint.as_deref();
        let stored = match file.map(|file| checkpoint::load(file, reply.is_alone)).transpose() {
            Ok(stored) => stored.flatten(),
            Err(message) => return reply.error(None, &message),
        };

        // A resumed count first shows the checkpoint that it was given, which is slow to write if large.
        let (mut failure, mut is_stored) = (None, stored.is_some());
        let mut save = file.map(|file| {
            |progress: &Checkpoint| {
                if !std::mem::take(&mut is_stored) {
                    failure = checkpoint::store(file, progress).err();
                }
                if failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            }
        });
        let save = save.as_mut().map(|save| save as _);
        // The search saves once more when it is cancelled, and a large checkpoint is slow to make.
        let saving = file.map(|_| session.signals.postpone());
        let outcome =
            session.search(searched).count_part(self.part.unwrap_or(Part::WHOLE), stored, save);
        drop(saving);

        match (outcome, failure) {
            (Err(error), _) => {
                reply.error(None, &checkpoint::refusal(file.unwrap_or(Path::new("")), error))
            }
            (_, Some(message)) => reply.error(None, &message),
            (Ok((count, progress)), None) => {
                match progress.result().filter(|_| self.part.is_some()) {
                    Some(result) => reply.print(result),
                    None => show(&count, reply),
                }
            }
        }
    }
}

fn show(count: &Count, reply: &mut Reply) {
    let found = || count.found().to_string();
    match (count.end(), reply.form) {
        (End::Interrupted(_), _) => reply.cut_short(count),
        (End::Exhausted, Form::Json) => reply.object("exact", &[("count", found().into())]),
        (_, Form::Json) => reply.object("limit", &[("at_least", found().into())]),
        _ => reply.print(count),
    }
}
