//! `pavane canonical`: one form for all equivalent puzzles.

use std::ops::ControlFlow;

use clap::Args;
use pavane::generate::{Canonical, Transformation};
use serde_json::{Value, json};

use super::shared::refusals;
use super::transform::show;
use crate::args::{CommonArgs, GridOutputArgs};
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::Settings;
use crate::subject::{Subject, Sudoku};

const EXAMPLES: &str = "\
Examples:
  pavane canonical 1.....2..3.....4
  pavane canonical puzzles.txt | sort -u | wc -l";

/// Print the least equivalent of each puzzle, which all its equivalents share
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct CanonicalCommand {
    #[command(flatten)]
    output: GridOutputArgs,
    #[command(flatten)]
    common: CommonArgs,
}

impl Command for CanonicalCommand {
    fn settings(&self) -> Settings {
        Settings::new(&self.common).writing(self.output.to, &self.output.sheet)
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        batch.answer_each(reply, |sudoku, reply| match Canonical::of(sudoku.puzzle) {
            Ok(canonical) => answer(session, sudoku, &canonical, reply),
            Err(error) => reply.error(None, &error.to_string()),
        })
    }

    fn problem(&self, _: &Session, _: Cover, reply: &mut Reply) {
        reply.error(None, refusals::NO_EQUIVALENTS);
    }
}

fn answer(session: &Session, sudoku: Sudoku, canonical: &Canonical, reply: &mut Reply) {
    let form = Sudoku { puzzle: canonical.form(), ..sudoku };
    if reply.form != Form::Json {
        // There is only the one form to print.
        let _ = show(session, form, true, reply);
        return;
    }
    let fields = [
        ("puzzle", form.to_json(form.puzzle.givens())),
        ("transformation", describe(canonical.transformation())),
        ("automorphisms", canonical.automorphisms().to_string().into()),
    ];
    reply.object("canonical", &fields);
}

/// A transformation as JSON, with rows and columns counted from 1.
fn describe(transformation: &Transformation) -> Value {
    json!({
        "transpose": transformation.transposes(),
        "rows": Value::from_iter(transformation.rows().map(|row| row + 1)),
        "columns": Value::from_iter(transformation.columns().map(|col| col + 1)),
        "digits": Value::from_iter(transformation.digits()),
    })
}
