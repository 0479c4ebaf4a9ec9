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
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use crate::commands;
use crate::input::{self, Chunk, LARGEST_CHUNK};
use crate::output::{Piece, Printer, Sink};
use crate::session::Session;

/// The puzzles in the first chunk of a parallel run: few, so that a short batch is still shared.
const FIRST_SHARED_CHUNK: usize = 64;
/// How many pieces a worker may be ahead of the printing.
const PIECES_AHEAD: usize = 16;

/// Answers all the input. An error is one of output, or of the system.
pub(crate) fn run(session: &Arc<Session>, printer: &mut Printer) -> io::Result<()> {
    if session.threads == 1 { run_inline(session, printer) } else { run_parallel(session, printer) }
}

fn run_inline(session: &Session, printer: &mut Printer) -> io::Result<()> {
    let mut outcome = Ok(());
    let mut print = |piece| {
        outcome = printer.print(&piece);
        continue_if(outcome.is_ok())
    };
    let mut sink = Sink::new(&mut print);
    let args = session.command.common();
    let _ = input::for_each_chunk(args, LARGEST_CHUNK, |chunk| answer(session, &chunk, &mut sink));
    outcome
}

fn run_parallel(session: &Arc<Session>, printer: &mut Printer) -> io::Result<()> {
    let cannot_start = |error: &dyn ToString| {
        io::Error::other(format!("cannot start the threads: {}", error.to_string()))
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(session.threads);
    pool.build_global().map_err(|error| cannot_start(&error))?;

    let (window, chunks) = sync_channel(2 * session.threads + 4);
    let session = Arc::clone(session);
    let reader = std::thread::Builder::new().spawn(move || dispatch(&session, &window));
    let reader = reader.map_err(|error| cannot_start(&error))?;

    // After an error the other threads are left as they are: the process is about to end.
    chunks.iter().flatten().try_for_each(|piece| printer.print(&piece))?;
    reader.join().map_err(|_| io::Error::other("the input could not be read to its end"))
}

/// Starts a job for each chunk, and queues the channel that its answers will come down.
fn dispatch(session: &Arc<Session>, window: &SyncSender<Receiver<Piece>>) {
    let _ = input::for_each_chunk(session.command.common(), FIRST_SHARED_CHUNK, |chunk| {
        let (pieces, receiver) = sync_channel(PIECES_AHEAD);
        let session = Arc::clone(session);
        rayon::spawn_fifo(move || {
            let mut send = |piece| continue_if(pieces.send(piece).is_ok());
            let _ = answer(&session, &chunk, &mut Sink::new(&mut send));
        });
        continue_if(window.send(receiver).is_ok())
    });
}

fn answer(session: &Session, chunk: &Chunk, sink: &mut Sink) -> ControlFlow<()> {
    session.progress.during(|| commands::answer(session, chunk, sink))?;
    sink.flush()
}

fn continue_if(condition: bool) -> ControlFlow<()> {
    if condition { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}
