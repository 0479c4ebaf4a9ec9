//! The answer to one record, in whichever form is wanted: a line, a drawing, JSON or a file format.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use pavane::cover::text::Located;
use pavane::cover::write::Model;
use pavane::enumerate::End;
use pavane::write::{Candidates, Figure, Format, Pen, WriteError};
use pavane::{Count, Interrupt, Shape};
use serde_json::Value;

use crate::cover::Cover;
use crate::output::{Sink, Status};
use crate::session::Session;
use crate::subject::{Subject, Sudoku};

/// Beside `line` and `json`, the formats with one line a puzzle.
const ONE_A_LINE: [Format; 4] = [Format::Dcode, Format::Fpuzzles, Format::SudokuPad, Format::Iss];

/// The form of an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// One line, for a program.
    Line,
    /// One of many answers at a terminal: a line, perhaps with details for a person.
    Listed,
    /// The only answer at a terminal.
    Drawn(Pen),
    Json,
    /// Part of a file in the format of `--to`.
    Written(Format),
}

/// Where the answer to the record at `file` and `line` goes.
pub(crate) struct Reply<'a, 'b> {
    pub(crate) sink: &'a mut Sink<'b>,
    pub(crate) form: Form,
    pub(crate) file: &'a str,
    pub(crate) line: u64,
    /// The run has this one record only.
    pub(crate) is_alone: bool,
    /// How to draw in a list.
    pen: Pen,
    /// The boxes of the puzzle, if its cells do not tell them.
    boxes: Option<Shape>,
    /// The id or title of the puzzle, if it has one and the answer will show it.
    title: Option<Box<str>>,
    /// Whether answers of one word are counted for the totals.
    is_counted: bool,
    /// Whether only the answers that fail are printed, each with its place and title.
    lists_failures: bool,
}

impl<'a, 'b> Reply<'a, 'b> {
    pub(crate) fn new(
        session: &Session,
        sink: &'a mut Sink<'b>,
        file: &'a str,
        is_alone: bool,
    ) -> Self {
        let form = match session.pen {
            Some(pen) if is_alone => Form::Drawn(pen),
            Some(_) => Form::Listed,
            None if session.settings.common.json => Form::Json,
            None => session.written.map_or(Form::Line, Form::Written),
        };
        let settings = &session.settings;
        let is_counted = settings.summary || (settings.lists_failures && session.pen.is_some());
        let lists_failures = settings.lists_failures && form == Form::Listed;
        let (pen, boxes, title) = (session.pen.unwrap_or(Pen::Plain), None, None);
        Self { sink, form, file, line: 1, is_alone, pen, boxes, title, is_counted, lists_failures }
    }

    /// Makes what follows the answer to `sudoku`, which is on `line`.
    #[inline]
    pub(crate) fn turn_to(&mut self, line: u64, sudoku: Sudoku) {
        self.line = line;
        if self.form == Form::Json {
            self.title = sudoku.title.map(Into::into);
        } else if self.lists_failures {
            // A caption never steers the terminal, nor gives a solution away.
            self.title = sudoku.figure().caption().map(Into::into);
        }
    }

    /// The same for a packing, with any `title`.
    pub(crate) fn turn_to_packing(&mut self, line: u64, title: Option<&str>) {
        let shown = |title: &str| match self.form {
            Form::Json => title.into(),
            _ => title.replace(char::is_control, " ").into(),
        };
        (self.line, self.title) = (line, title.map(shown));
    }

    /// Makes each grid in JSON state its boxes, if those of `shape` are not the usual ones.
    pub(crate) fn set_shape(&mut self, shape: Shape) {
        self.boxes = (shape.has_boxes() && !Format::Line.records(shape)).then_some(shape);
    }

    /// Prints lines in place of a drawing, because the answer is a list.
    pub(crate) fn expect_many(&mut self) {
        if let Form::Drawn(_) = self.form {
            self.form = Form::Listed;
        }
    }

    /// Prints `text` and a line end.
    pub(crate) fn print(&mut self, text: impl Display) {
        // Writing to memory cannot fail.
        let _ = writeln!(self.sink.text(), "{text}");
    }

    /// Prints a JSON object: the place, the `result`, `fields` in their order, and any title.
    pub(crate) fn object(&mut self, result: &str, fields: &[(&str, Value)]) {
        let (file, line) = (Value::from(self.file), self.line);
        let mut rest: String =
            fields.iter().map(|(key, value)| format!(",\"{key}\":{value}")).collect();
        let has_grid = fields.iter().any(|(key, _)| matches!(*key, "puzzle" | "solution"));
        rest.extend(self.boxes.filter(|_| has_grid).map(|shape| format!(r#","box":"{shape}""#)));
        rest.extend(self.title.as_deref().map(|it| format!(r#","title":{}"#, Value::from(it))));
        self.print(format_args!(r#"{{"file":{file},"line":{line},"result":"{result}"{rest}}}"#));
    }

    /// An answer that is one word. In JSON, `fields` are added to it.
    ///
    /// It is left out of a format that does not have one line a puzzle, as it would spoil the file.
    #[inline]
    pub(crate) fn word(&mut self, word: &str, status: Status, fields: &[(&str, Value)]) {
        self.sink.raise(status);
        if self.is_counted {
            self.sink.totals().add_answer(word);
        }
        match self.form {
            Form::Listed if self.lists_failures => self.list_if_failed(word, status),
            Form::Json => self.object(word, fields),
            Form::Written(Format::Json) => self.print(Value::from(word)),
            Form::Written(format) if !ONE_A_LINE.contains(&format) => {}
            _ => {
                self.sink.text().extend_from_slice(word.as_bytes());
                self.sink.text().push(b'\n');
            }
        }
    }

    fn list_if_failed(&mut self, word: &str, status: Status) {
        if status != Status::Done {
            let title = self.title.as_ref().map(|title| format!("{title}: "));
            let (file, line, title) = (self.file, self.line, title.unwrap_or_default());
            self.print(format_args!("{file}:{line}: {title}{word}"));
        }
    }

    /// The same as [`Self::word`], with a note of the `reason` for it.
    fn word_with_reason(
        &mut self,
        word: &str,
        status: Status,
        fields: &[(&str, Value)],
        reason: &Located<&str>,
    ) {
        // A list of failures has the reason in it, and one screen should not show that twice.
        if !(self.lists_failures && io::stderr().is_terminal()) {
            self.sink.note(reason.in_file(self.file));
        }
        self.word(word, status, fields);
        if self.lists_failures {
            let column = reason.column.map(|column| format!(" (column {column})"));
            self.print(format_args!("  {}{}", reason.cause, column.unwrap_or_default()));
        }
    }

    /// An answer that is one solution.
    #[inline]
    pub(crate) fn solution<S: Subject>(&mut self, subject: &S, solution: &S::Solution) {
        match self.form {
            Form::Json => self.object("solved", &subject.to_fields(solution)),
            Form::Drawn(pen) => self.print(subject.draw(solution, pen)),
            Form::Written(format) => {
                subject.write_in(format, solution, self.sink).unwrap_or_else(|it| self.refuse(&it));
            }
            Form::Listed => {
                subject.list(solution, self.pen, self.sink.text());
                self.sink.text().push(b'\n');
            }
            Form::Line => {
                subject.write(solution, self.sink.text());
                self.sink.text().push(b'\n');
            }
        }
    }

    /// An answer that is a puzzle.
    #[inline]
    pub(crate) fn puzzle(&mut self, sudoku: Sudoku) {
        if self.is_written() || sudoku.puzzle.is_variant() {
            return self.figure(&sudoku.figure());
        }
        sudoku.alphabet.write_puzzle(sudoku.puzzle, self.sink.text());
        self.sink.text().push(b'\n');
    }

    /// An answer in the format of `--to`.
    pub(crate) fn figure(&mut self, figure: &Figure) {
        self.sink.figure(figure).unwrap_or_else(|error| self.refuse(&error));
    }

    /// An answer that is a puzzle with its candidates: a drawing, or else in the format of `--to`.
    pub(crate) fn candidates(&mut self, sudoku: Sudoku, candidates: &Candidates) {
        match self.form {
            Form::Drawn(pen) => {
                let footnotes = sudoku.figure().footnotes();
                self.print(
                    [candidates.draw(pen), candidates.legend(pen), footnotes].concat().join("\n"),
                );
            }
            _ => self.sink.candidates(candidates).unwrap_or_else(|error| self.refuse(&error)),
        }
    }

    /// A bare problem, in the format of `--to`.
    pub(crate) fn model(&mut self, model: &Model) {
        self.sink.model(model).unwrap_or_else(|error| self.refuse(&error));
    }

    /// The answer that the format of `--to` cannot hold this.
    pub(crate) fn refuse(&mut self, error: &WriteError) {
        self.error(None, &error.to_string());
        if let WriteError::Full(_) = error {
            self.sink.close();
        }
    }

    pub(crate) fn is_written(&self) -> bool {
        matches!(self.form, Form::Written(_))
    }

    /// The answer that there is no solution, with the reason if that is obvious.
    pub(crate) fn none(&mut self, subject: &impl Subject, status: Status) {
        let Some(reason) = subject.obstacle() else {
            self.note_bare_none();
            return self.word("none", status, &[]);
        };
        let fields = [("reason", reason.as_str().into())];
        self.word_with_reason("none", status, &fields, &Located::on_line(self.line, &reason));
    }

    /// Notes a rule that rules out every solution, where the answer is a count or a list.
    #[inline]
    pub(crate) fn note_rule_obstacle(&mut self, sudoku: Sudoku) {
        if let Some(reason) = sudoku.rule_obstacle() {
            self.note(reason);
        }
    }

    /// Notes what plainly keeps a packing from any solution, where the answer is a count or a list.
    pub(crate) fn note_packing_obstacle(&mut self, cover: Cover) {
        if let Some(reason) = cover.packing().and_then(|_| cover.obstacle()) {
            self.note(reason);
        }
    }

    /// Notes the obvious reason that there is no solution, and returns it, if there is one.
    pub(crate) fn say_why_none(&mut self, subject: &impl Subject) -> Option<String> {
        let reason = subject.obstacle();
        match &reason {
            Some(reason) => self.note(reason),
            None => self.note_bare_none(),
        }
        reason
    }

    /// Notes that there is no solution, where the output has no line to say so.
    fn note_bare_none(&mut self) {
        if self.is_written() {
            self.note("there is no solution");
        }
    }

    /// The answer that time ran out, perhaps after some solutions were `found`.
    pub(crate) fn timeout(&mut self, found: Option<String>) {
        match &found {
            Some(n) => {
                self.note(format_args!("timed out; the number of solutions is at least {n}"))
            }
            None if self.is_written() => self.note("timed out"),
            None => {}
        }
        let at_least = found.map(|found| ("at_least", found.into()));
        self.word("timeout", Status::TimedOut, at_least.as_slice());
    }

    /// The answer that a count was cut short, with the lower bound that it reached.
    pub(crate) fn cut_short(&mut self, count: &Count) {
        let found = count.found().to_string();
        if count.end() == End::Interrupted(Interrupt::Timeout) {
            return self.timeout(Some(found));
        }
        self.note(format_args!("interrupted; the number of solutions is at least {found}"));
        self.stop(Interrupt::Cancelled, &[("at_least", found.into())]);
    }

    /// The answer that a search was stopped. After a signal it is the last of the run.
    pub(crate) fn stop(&mut self, interrupt: Interrupt, fields: &[(&str, Value)]) {
        if interrupt != Interrupt::Cancelled {
            return self.word("timeout", Status::TimedOut, fields);
        }
        if self.form == Form::Json {
            self.object("interrupted", fields);
        }
        self.sink.raise(Status::Stopped);
        self.sink.close();
    }

    /// The answer that the record is bad, or not for this command.
    pub(crate) fn error(&mut self, column: Option<usize>, cause: &str) {
        let mut error = Located::on_line(self.line, cause);
        error.column = column;
        let fields = [("column", column.into()), ("error", cause.into())];
        self.word_with_reason("error", Status::BadInput, &fields, &error);
    }

    /// Reports an input that is empty or cannot be opened. It has no puzzle, and so no answer.
    pub(crate) fn unread(&mut self, message: String) {
        self.sink.note(message);
        self.sink.raise(Status::BadInput);
        self.sink.totals().add_unread_input();
    }

    /// Passes on a reader's `warning` about some line of the file.
    pub(crate) fn warn(&mut self, warning: &Located<impl Display>) {
        self.sink.note(format!("{}:{}: warning: {}", self.file, warning.line, warning.cause));
    }

    /// Says something about the record on standard error.
    pub(crate) fn note(&mut self, note: impl Display) {
        self.sink.note(Located::on_line(self.line, note).in_file(self.file));
    }
}
