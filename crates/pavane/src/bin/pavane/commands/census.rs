//! `pavane census`: the essentially different grids of a small board, each with its fewest givens.

use std::ops::ControlFlow;

use clap::Args;
use pavane::generate::clues::Clues;
use pavane::generate::{Canonical, experiments};
use pavane::{Puzzle, Shape};

use crate::args::CommonArgs;
use crate::output::{Sink, Status};
use crate::reply::{Form, Reply};
use crate::session::Session;

// A census reads nothing, so the flags about input are hidden and refused.
#[derive(Debug, Args)]
#[command(
    mut_arg("shape", |arg| arg.required(true).help("The rows and columns of a box: 2x2, 2x3 or 3x2")),
    mut_arg("timeout", |arg| arg.help("Give up on a grid after this long")),
    mut_arg("inputs", |arg| arg.hide(true).conflicts_with("shape")),
    mut_arg("from", |arg| arg.hide(true).conflicts_with("shape")),
    mut_arg("alphabet", |arg| arg.hide(true).conflicts_with("shape")),
)]
pub(crate) struct CensusArgs {
    #[command(flatten)]
    pub(crate) common: CommonArgs,
}

impl CensusArgs {
    pub(crate) fn answer(&self, session: &Session, sink: &mut Sink) -> ControlFlow<()> {
        let form = Form::of(session, false);
        let reply = &mut Reply { sink, form, file: "<census>", line: 1, is_alone: false };
        match experiments::census(self.common.shape.unwrap_or(Shape::CLASSIC)) {
            Ok(classes) => {
                for (class, number) in classes.iter().zip(1..) {
                    reply.line = number;
                    session.progress.remark(format!("class {number} of {}", classes.len()));
                    self.survey(session, class, reply);
                    reply.sink.answered()?;
                    reply.sink.flush()?;
                }
            }
            Err(refusal) => {
                reply.sink.note(format!("pavane: {refusal}"));
                reply.sink.raise(Status::BadInput);
            }
        }
        reply.sink.flush()
    }

    fn survey(&self, session: &Session, class: &Canonical, reply: &mut Reply) {
        let clues = match Clues::new(class.form().givens()) {
            Ok(clues) => clues.threads(session.threads).monitor(&session.monitor),
            Err(error) => return reply.error(None, &error.to_string()),
        };
        match self.common.timeout.into_iter().fold(clues, Clues::timeout).fewest() {
            Ok(witness) => show(class, &witness, reply),
            Err(_) => reply.timeout(None),
        }
    }
}

fn show(class: &Canonical, witness: &Puzzle, reply: &mut Reply) {
    let (grid, fewest) = (class.form(), witness.clues().count());
    if reply.form != Form::Json {
        return reply.print(format_args!("{grid} {fewest} {witness}"));
    }
    let fields = [
        ("grid", grid.to_string().into()),
        ("automorphisms", class.automorphisms().to_string().into()),
        ("givens", fewest.into()),
        ("puzzle", witness.to_string().into()),
    ];
    reply.object("class", &fields);
}
