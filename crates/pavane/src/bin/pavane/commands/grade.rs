//! `pavane grade`: the weakest level of forces that finishes a puzzle, once it is known to be unique.

use std::ops::ControlFlow;

use clap::Args;
use pavane::enumerate::End;
use pavane::model::Encoding;
use pavane::{Count, Problem};

use super::shared::grade::Grade;
use crate::args::CommonArgs;
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::Reply;
use crate::session::Session;
use crate::settings::Settings;
use crate::subject::Subject;

const EXAMPLES: &str = "\
Examples:
  pavane grade 1.....2..3.....4
  pavane grade puzzles.txt | sort | uniq -c";

/// Print the weakest level of forces that finishes each puzzle, or search
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct GradeCommand {
    #[command(flatten)]
    common: CommonArgs,
}

impl Command for GradeCommand {
    fn settings(&self) -> Settings {
        Settings::new(&self.common)
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        let counts = session.search(&batch.puzzles[..]).limit(2).count_each();
        batch.show_each(counts, reply, |sudoku, count, reply| {
            if is_unique(&sudoku, &count, reply) {
                grade(session, Encoding::new(sudoku.puzzle).problem(), reply);
            }
        })
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        if is_unique(&cover, &session.search(cover.problem).limit(2).count(), reply) {
            grade(session, cover.problem, reply);
        }
    }
}

/// Whether `count` is exactly one. If it is not, this replies with the reason.
fn is_unique(subject: &impl Subject, count: &Count, reply: &mut Reply) -> bool {
    match (count.end(), count.to_u64()) {
        (End::Exhausted, Some(1)) => return true,
        (End::Exhausted, Some(0)) => reply.none(subject, Status::Done),
        (End::Interrupted(_), _) => reply.timeout(None),
        _ => reply.word("multiple", Status::Done, &[]),
    }
    false
}

fn grade(session: &Session, problem: &Problem, reply: &mut Reply) {
    match Grade::of(session, problem) {
        Some(grade) => reply.word(grade.name(), Status::Done, &[]),
        None => reply.timeout(None),
    }
}
