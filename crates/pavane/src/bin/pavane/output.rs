//! Output in pieces: any thread fills them, and the main thread prints them.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::process::ExitCode;
use std::sync::Arc;

use pavane::cover::write::Model;
use pavane::model::native;
use pavane::write::{Candidates, Figure, Format, PackingFigure, WriteError, Writer};

use crate::args::SheetArgs;
use crate::progress::Progress;
use crate::totals::Totals;

/// The size at which a piece is sent on, even if more is coming at once.
const FULL: usize = 64 << 10;

/// The exit status. The highest that applies is the one given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Done = 0,
    No = 1,
    BadInput = 2,
    TimedOut = 3,
    /// A signal cut an answer short, and no answer follows it.
    Stopped = 130,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Whole lines of output.
#[derive(Debug, Default)]
pub(crate) struct Piece {
    text: Vec<u8>,
    /// Lines for standard error, each with the length of the text that comes before it.
    notes: Vec<(usize, String)>,
    status: Status,
    answered: u64,
    totals: Totals,
}

/// Collects output, and sends it on in pieces.
pub(crate) struct Sink<'a> {
    piece: Piece,
    writer: Writer,
    /// Whether the next figure is the first of a TOML file.
    starts_toml: bool,
    /// That figure, which waits to see whether it is the only one or the first of an array.
    first_toml: Vec<u8>,
    /// It breaks once the output is closed.
    send: &'a mut dyn FnMut(Piece) -> ControlFlow<()>,
    flow: ControlFlow<()>,
}

impl<'a> Sink<'a> {
    /// A sink whose figures and models make one file in `format`, or else plain lines.
    pub(crate) fn new(
        format: Option<Format>,
        send: &'a mut dyn FnMut(Piece) -> ControlFlow<()>,
    ) -> Self {
        let writer = Writer::new(format.unwrap_or(Format::Line));
        let (starts_toml, first_toml) = (format == Some(Format::Toml), Vec::new());
        let flow = ControlFlow::Continue(());
        Self { piece: Piece::default(), writer, starts_toml, first_toml, send, flow }
    }

    /// The same sink, laying out a printed sheet as `args` ask.
    pub(crate) fn with_sheet(self, args: &SheetArgs) -> Self {
        Self { writer: args.apply(self.writer), ..self }
    }

    pub(crate) fn figure(&mut self, figure: &Figure) -> Result<(), WriteError> {
        if self.starts_toml {
            self.writer.write(figure, &mut self.first_toml)?;
            self.starts_toml = false;
            return Ok(());
        }
        if !self.first_toml.is_empty() {
            self.piece.text.extend([native::TOML_HEADER, "\n"].concat().bytes());
            self.piece.text.append(&mut self.first_toml);
        }
        self.writer.write(figure, &mut self.piece.text)
    }

    pub(crate) fn candidates(&mut self, candidates: &Candidates) -> Result<(), WriteError> {
        self.writer.write_candidates(candidates, &mut self.piece.text)
    }

    pub(crate) fn packing(&mut self, figure: &PackingFigure) -> Result<(), WriteError> {
        self.writer.write_packing(figure, &mut self.piece.text)
    }

    pub(crate) fn model(&mut self, model: &Model) -> Result<(), WriteError> {
        self.writer.write_model(model, &mut self.piece.text)
    }

    /// What goes to standard output.
    #[inline]
    pub(crate) fn text(&mut self) -> &mut Vec<u8> {
        &mut self.piece.text
    }

    /// Adds a line for standard error.
    pub(crate) fn note(&mut self, note: String) {
        self.piece.notes.push((self.piece.text.len(), note + "\n"));
    }

    #[inline]
    pub(crate) fn raise(&mut self, status: Status) {
        self.piece.status = self.piece.status.max(status);
    }

    /// The totals of the answers that have not been sent on yet.
    pub(crate) fn totals(&mut self) -> &mut Totals {
        &mut self.piece.totals
    }

    /// Marks the end of one puzzle's answer.
    #[inline]
    pub(crate) fn answered(&mut self) -> ControlFlow<()> {
        self.piece.answered += 1;
        self.flush_if_full()
    }

    #[inline]
    pub(crate) fn flush_if_full(&mut self) -> ControlFlow<()> {
        if self.piece.text.len() >= FULL { self.flush() } else { self.flow }
    }

    /// Sends on all that there is.
    pub(crate) fn flush(&mut self) -> ControlFlow<()> {
        self.flow?;
        let Piece { text, notes, answered, .. } = &self.piece;
        if !text.is_empty() || !notes.is_empty() || *answered > 0 {
            // The next piece is likely as long, and growing to that would copy it several times.
            let next = Piece {
                text: Vec::with_capacity(text.len().min(FULL) * 9 / 8),
                ..Piece::default()
            };
            self.flow = (self.send)(std::mem::replace(&mut self.piece, next));
        }
        self.flow
    }

    /// Sends on all that there is, and takes no more, which ends the run.
    pub(crate) fn close(&mut self) {
        self.piece.text.append(&mut self.first_toml);
        let _ = self.flush();
        self.flow = ControlFlow::Break(());
    }

    /// Ends the file, and sends on the rest of it.
    pub(crate) fn finish(mut self) {
        self.piece.text.append(&mut self.first_toml);
        self.writer.finish(&mut self.piece.text);
        if self.flow.is_continue() && !self.piece.text.is_empty() {
            let _ = (self.send)(self.piece);
        }
    }
}

/// Prints pieces as they come, and so never holds output back.
pub(crate) struct Printer {
    progress: Arc<Progress>,
    is_terminal: bool,
    status: Status,
    totals: Totals,
}

impl Printer {
    pub(crate) fn new(progress: Arc<Progress>) -> Self {
        let is_terminal = io::stdout().is_terminal();
        Self { progress, is_terminal, status: Status::Done, totals: Totals::default() }
    }

    /// The highest status of the pieces so far.
    pub(crate) fn status(&self) -> Status {
        self.status
    }

    /// The totals of the pieces so far.
    pub(crate) fn totals(&self) -> Totals {
        self.totals
    }

    pub(crate) fn print(&mut self, piece: &Piece) -> io::Result<()> {
        self.status = self.status.max(piece.status);
        self.totals += piece.totals;
        self.progress.add_answered(piece.answered);
        if self.is_terminal || !piece.notes.is_empty() {
            self.progress.hidden(|| write(piece))
        } else {
            write(piece)
        }
        .map_err(|error| {
            io::Error::new(error.kind(), format!("cannot write the output: {error}"))
        })?;
        if piece.status == Status::Stopped {
            Err(io::ErrorKind::Interrupted.into())
        } else {
            Ok(())
        }
    }
}

/// It needs no flush: standard output is buffered by line, and a piece has only whole lines.
fn write(piece: &Piece) -> io::Result<()> {
    let (mut stdout, mut written) = (io::stdout().lock(), 0);
    for (place, note) in &piece.notes {
        stdout.write_all(&piece.text[written..*place])?;
        written = *place;
        // The answers go on even if standard error is closed.
        let _ = io::stderr().write_all(note.as_bytes());
    }
    stdout.write_all(&piece.text[written..])
}
