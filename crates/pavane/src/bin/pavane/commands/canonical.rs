//! `pavane canonical`: one form for all equivalent puzzles.

use std::ops::ControlFlow;

use pavane::generate::{Canonical, Transformation};
use serde_json::{Value, json};

use super::transform::show;
use crate::input::Batch;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::{Subject, Sudoku};

pub(super) fn puzzles(session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
    batch.iter().try_for_each(|(sudoku, line)| {
        reply.line = line;
        match Canonical::of(sudoku.puzzle) {
            Ok(canonical) => answer(session, sudoku, &canonical, reply),
            Err(error) => reply.error(None, &error.to_string()),
        }
        reply.sink.answered()
    })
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
