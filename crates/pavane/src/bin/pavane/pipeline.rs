//! Runs the chunks, on one thread or many, and prints their answers in input order.
//!
//! ```text
//!                    ┌─► worker ─► channel of chunk 1 ─┐
//!   reader thread ───┼─► worker ─► channel of chunk 2 ─┼─► main thread prints 1, 2, 3
//!                    └─► worker ─► channel of chunk 3 ─┘
//! ```
//!
//! Every queue is bounded, so memory does not grow with the input or with the output. Chunks start
//! in order, so the one that is being printed never waits for a thread behind those that are not.

use std::io;
use std::ops::{ControlFlow, RangeInclusive};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};

use crate::args::Command;
use crate::commands;
use crate::input::{self, Chunk, LARGEST_CHUNK};
use crate::output::{Piece, Printer, Sink};
use crate::session::Session;

/// The puzzles in a chunk, where one thread takes them all.
const UNSHARED_CHUNKS: RangeInclusive<usize> = LARGEST_CHUNK..=LARGEST_CHUNK;
/// The same in a parallel run: few at first, so that a short batch is still shared.
const SHARED_CHUNKS: RangeInclusive<usize> = 64..=LARGEST_CHUNK;
/// The same where each answer takes milliseconds, and is a piece of its own.
const SLOW_CHUNKS: RangeInclusive<usize> = 2..=PIECES_AHEAD / 2;
/// How many pieces a worker may be ahead of the printing.
const PIECES_AHEAD: usize = 16;

/// Answers all the input. An error is one of output, or of the system.
pub(crate) fn run(session: &Arc<Session>, printer: &mut Printer) -> io::Result<()> {
    let args = session.command.common();
    // Left alone, rayon starts a thread for each core when it is first used.
    if args.threads.is_some() && session.threads > 1 {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(session.threads);
        pool.build_global().map_err(cannot_start)?;
    }
    if let Command::Census(census) = &session.command {
        return with_sink(session, printer, |sink| {
            session.progress.during(|| census.answer(session, sink))
        });
    }
    // `generate` shares out its own work.
    if let Command::Generate(generate) = &session.command {
        if !args.inputs.is_empty() {
            return run_inline(session, input::chunks(args, UNSHARED_CHUNKS), printer);
        }
        return with_sink(session, printer, |sink| {
            session.progress.during(|| commands::generate(session, generate, sink))?;
            sink.flush()
        });
    }
    // One writer numbers and separates all the figures of a file. Its searches still share out.
    if session.threads == 1 || session.written.is_some() {
        return run_inline(session, input::chunks(args, UNSHARED_CHUNKS), printer);
    }
    // Starting threads takes longer than most puzzles, and a long search starts its own.
    let sizes = if let Command::Relax(_) = session.command { SLOW_CHUNKS } else { SHARED_CHUNKS };
    let mut chunks = input::chunks(args, sizes).peekable();
    run_inline(session, std::iter::from_fn(|| chunks.next_if(|chunk| chunk.is_alone)), printer)?;
    if chunks.peek().is_none() {
        return Ok(());
    }
    run_parallel(session, chunks, printer)
}

fn run_inline(
    session: &Session,
    mut chunks: impl Iterator<Item = Chunk>,
    printer: &mut Printer,
) -> io::Result<()> {
    with_sink(session, printer, |sink| chunks.try_for_each(|chunk| answer(session, &chunk, sink)))
}

/// Runs `work` on this thread, and prints what it puts in the sink as one file.
fn with_sink(
    session: &Session,
    printer: &mut Printer,
    work: impl FnOnce(&mut Sink) -> ControlFlow<()>,
) -> io::Result<()> {
    let mut outcome = Ok(());
    let mut print = |piece| {
        outcome = printer.print(&piece);
        continue_if(outcome.is_ok())
    };
    let mut sink = Sink::new(session.written, &mut print);
    let _ = work(&mut sink);
    sink.finish();
    outcome
}

fn run_parallel(
    session: &Arc<Session>,
    mut chunks: impl Iterator<Item = Chunk> + Send + 'static,
    printer: &mut Printer,
) -> io::Result<()> {
    let (window, started) = sync_channel(2 * session.threads + 4);
    let session = Arc::clone(session);
    let read = move || chunks.all(|chunk| window.send(start(&session, chunk)).is_ok());
    let reader = std::thread::Builder::new().spawn(read).map_err(cannot_start)?;

    // After an error the other threads are left as they are: the process is about to end.
    started.iter().flatten().try_for_each(|piece| printer.print(&piece))?;
    reader.join().map(drop).map_err(|_| io::Error::other("the input was not read to its end"))
}

/// Starts a job for `chunk`, and returns the channel that its answers will come down.
fn start(session: &Arc<Session>, chunk: Chunk) -> Receiver<Piece> {
    let (pieces, receiver) = sync_channel(PIECES_AHEAD);
    let session = Arc::clone(session);
    rayon::spawn_fifo(move || {
        let mut send = |piece| continue_if(pieces.send(piece).is_ok());
        let _ = answer(&session, &chunk, &mut Sink::new(None, &mut send));
    });
    receiver
}

fn answer(session: &Session, chunk: &Chunk, sink: &mut Sink) -> ControlFlow<()> {
    session.progress.during(|| commands::answer(session, chunk, sink))?;
    sink.flush()
}

fn continue_if(condition: bool) -> ControlFlow<()> {
    if condition { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

fn cannot_start(error: impl std::error::Error) -> io::Error {
    io::Error::other(format!("cannot start the threads: {error}"))
}
