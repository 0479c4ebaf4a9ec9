//! `pavane convert`: the input in another format.

use std::ops::ControlFlow;

use clap::Args;
use pavane::Solution;
use pavane::cover::write::Model;
use pavane::write::Format;

use super::shared::sheet;
use crate::args::{CommonArgs, SheetArgs, any_format};
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::Settings;

const EXAMPLES: &str = "\
Examples:
  pavane convert --to grid 1.....2..3.....4
  pavane convert --to html --heading Puzzles --per-page 4 puzzles.txt > sheet.html
  pavane convert --to cnf puzzle.txt > puzzle.cnf";

/// Print each puzzle in another format, or as a model for another solver
#[derive(Debug, Args)]
#[command(mut_arg("json", |json| json.hide(true)), after_help = EXAMPLES)]
pub(crate) struct ConvertCommand {
    /// The format to write in
    #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = any_format())]
    to: Format,
    #[command(flatten)]
    sheet: SheetArgs,
    #[command(flatten)]
    common: CommonArgs,
}

impl Command for ConvertCommand {
    fn settings(&self) -> Settings {
        Settings::new(&self.common).writing(Some(self.to), &self.sheet)
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        if reply.form == Form::Written(Format::Html) {
            return sheet::add(session, batch, Status::Done, reply);
        }
        batch.answer_each(reply, |sudoku, reply| reply.puzzle(sudoku))
    }

    fn problem(&self, _: &Session, cover: Cover, reply: &mut Reply) {
        reply.note_packing_obstacle(cover);
        match cover.figure(&Solution::default()) {
            Some(empty) => reply.sink.packing(&empty).unwrap_or_else(|error| reply.refuse(&error)),
            None => reply.model(&Model::new(cover.problem)),
        }
    }
}
