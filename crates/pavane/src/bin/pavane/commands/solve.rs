//! `pavane solve`: one solution.

use std::ops::ControlFlow;

use clap::Args;
use pavane::Interrupt;
use pavane::write::Format;

use super::shared::sheet;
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
  pavane solve 1.....2..3.....4
  pavane solve puzzles.txt > solutions.txt
  pavane solve --names problem.dlx
  pavane solve --to svg puzzle.txt > solution.svg";

/// Print one solution for each puzzle
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct SolveCommand {
    #[command(flatten)]
    names: NamesArgs,
    #[command(flatten)]
    output: GridOutputArgs,
    #[command(flatten)]
    search: SearchArgs,
}

impl Command for SolveCommand {
    fn settings(&self) -> Settings {
        Settings::for_search(&self.search).writing(self.output.to, &self.output.sheet)
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        if reply.form == Form::Written(Format::Html) {
            return sheet::add(session, batch, Status::No, reply);
        }
        let answers = session.search(&batch.puzzles[..]).solve_each();
        batch.show_each(answers, reply, |sudoku, answer, reply| show(&sudoku, answer, reply))
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        show(&cover.by_names(self.names.names), session.search(cover.problem).solve(), reply);
    }
}

fn show<S: Subject>(
    subject: &S,
    answer: Result<Option<S::Solution>, Interrupt>,
    reply: &mut Reply,
) {
    match answer {
        Ok(Some(solution)) => reply.solution(subject, &solution),
        Ok(None) => reply.none(subject, Status::No),
        Err(_) => reply.timeout(None),
    }
}
