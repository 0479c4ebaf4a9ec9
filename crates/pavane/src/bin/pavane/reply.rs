//! The answer to one record, in whichever form is wanted: a line, a drawing or JSON.

use std::fmt::Display;
use std::io::Write;

use pavane::cover::text::Located;
use serde_json::Value;

use crate::draw::Pen;
use crate::output::{Sink, Status};
use crate::session::Session;
use crate::subject::Subject;

/// The form of an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// One line, for a program.
    Line,
    /// One of many answers at a terminal: a line, with more where that is news.
    Listed,
    /// The only answer at a terminal.
    Drawn(Pen),
    Json,
}

impl Form {
    pub(crate) fn of(session: &Session, is_alone: bool) -> Self {
        match session.pen {
            Some(pen) if is_alone => Self::Drawn(pen),
            Some(_) => Self::Listed,
            None if session.json => Self::Json,
            None => Self::Line,
        }
    }
}

/// Where the answer to the record at `file` and `line` goes.
pub(crate) struct Reply<'a, 'b> {
    pub(crate) sink: &'a mut Sink<'b>,
    pub(crate) form: Form,
    pub(crate) file: &'a str,
    pub(crate) line: u64,
}

impl Reply<'_, '_> {
    /// Prints `text` and a line end.
    pub(crate) fn print(&mut self, text: impl Display) {
        // Writing to memory cannot fail.
        let _ = writeln!(self.sink.text(), "{text}");
    }

    /// Prints a JSON object: the place, the `result`, and then `fields` in their order.
    pub(crate) fn object(&mut self, result: &str, fields: &[(&str, Value)]) {
        let (file, line) = (Value::from(self.file), self.line);
        let rest: String =
            fields.iter().map(|(key, value)| format!(",\"{key}\":{value}")).collect();
        self.print(format_args!(r#"{{"file":{file},"line":{line},"result":"{result}"{rest}}}"#));
    }

    /// An answer that is one word. In JSON, `fields` are added to it.
    #[inline]
    pub(crate) fn word(&mut self, word: &str, status: Status, fields: &[(&str, Value)]) {
        self.sink.raise(status);
        if self.form == Form::Json {
            return self.object(word, fields);
        }
        self.sink.text().extend_from_slice(word.as_bytes());
        self.sink.text().push(b'\n');
    }

    /// An answer that is one solution.
    #[inline]
    pub(crate) fn solution<S: Subject>(&mut self, subject: &S, solution: &S::Solution) {
        match self.form {
            Form::Json => self.object("solved", &[("solution", subject.to_json(solution))]),
            Form::Drawn(pen) => self.print(subject.draw(solution, pen)),
            Form::Line | Form::Listed => {
                subject.write(solution, self.sink.text());
                self.sink.text().push(b'\n');
            }
        }
    }

    /// The answer that there is no solution, with the reason if it is a plain one.
    pub(crate) fn none(&mut self, subject: &impl Subject, status: Status) {
        let Some(reason) = subject.obstacle() else { return self.word("none", status, &[]) };
        self.note(&reason);
        self.word("none", status, &[("reason", reason.into())]);
    }

    /// The answer that time ran out, perhaps after some solutions were `found`.
    pub(crate) fn timeout(&mut self, found: Option<String>) {
        let Some(found) = found else { return self.word("timeout", Status::TimedOut, &[]) };
        self.note(format_args!("timed out; the number of solutions is at least {found}"));
        self.word("timeout", Status::TimedOut, &[("at_least", found.into())]);
    }

    /// The answer that the record is bad, or not for this command.
    pub(crate) fn error(&mut self, column: Option<usize>, cause: &str) {
        let mut error = Located::on_line(self.line, cause);
        error.column = column;
        self.sink.note(error.in_file(self.file));
        self.word("error", Status::BadInput, &[("column", column.into()), ("error", cause.into())]);
    }

    /// Says something about the record on standard error.
    pub(crate) fn note(&mut self, note: impl Display) {
        self.sink.note(Located::on_line(self.line, note).in_file(self.file));
    }
}
