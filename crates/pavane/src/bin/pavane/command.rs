//! What a command that reads puzzles must provide, and the checks that all such commands share.

use std::ops::ControlFlow;
use std::process::ExitCode;
use std::sync::Arc;

use pavane::Engine;
use pavane::cover::read;
use pavane::read::{Cause, ReadError};
use pavane::write::{Format, WriteError};

use crate::batch::Batch;
use crate::cover::{Cover, Origin};
use crate::input::{Chunk, Work};
use crate::output::Sink;
use crate::reply::Reply;
use crate::session::Session;
use crate::settings::Settings;
use crate::statistics::Statistics;
use crate::{pipeline, run};

/// What to say of an input that `engine` does not take, if there is any such.
fn refusal(engine: Engine) -> Option<String> {
    let inputs = match engine {
        Engine::Lanes => "grids of digits up to 16x16",
        Engine::Bands => "plain Sudoku of 4x4, 6x6 and 9x9",
        _ => return None,
    };
    Some(format!("the {engine} engine takes {inputs} only; leave out --engine"))
}

/// A command that answers each puzzle or problem of its input. Its type holds its flags.
///
/// It is called once for a whole batch, so the loop over the puzzles has no dynamic dispatch.
pub(crate) trait Command: Send + Sync + 'static {
    /// How the run is to be set up.
    fn settings(&self) -> Settings;

    /// Answers each puzzle of `batch`. It breaks once the output is closed.
    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()>;

    /// Answers an exact-cover problem, which may be that of a packing.
    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply);

    /// Adds any work that the session's monitor has not seen to the report of `--stats`.
    fn add_statistics(&self, _: &mut Statistics) {}

    fn run(self) -> ExitCode
    where
        Self: Sized,
    {
        answer_input(Arc::new(self))
    }
}

/// Runs `command` on all its input.
pub(crate) fn answer_input(command: Arc<dyn Command>) -> ExitCode {
    let shared = Arc::clone(&command);
    let answer: Arc<pipeline::AnswerChunk> =
        Arc::new(move |session, chunk, sink| answer_chunk(&*shared, session, chunk, sink));
    run::in_session(
        command.settings(),
        |session, printer| pipeline::run(session, &answer, printer),
        |statistics| command.add_statistics(statistics),
    )
}

fn answer_chunk(
    command: &dyn Command,
    session: &Session,
    chunk: &Chunk,
    sink: &mut Sink,
) -> ControlFlow<()> {
    let reply = &mut Reply::new(session, sink, &chunk.file, chunk.is_alone);
    for warning in &chunk.warnings {
        reply.warn(warning);
    }
    match &chunk.work {
        Work::Puzzles(batch) => answer_batch(command, session, batch, reply)?,
        Work::Problem(file) => {
            file.warnings.iter().for_each(|warning| reply.warn(warning));
            answer_problem(command, session, Origin::File(file), reply)?;
        }
        Work::Packing { packing, line, title } => {
            reply.turn_to_packing(*line, title.as_deref());
            answer_problem(command, session, Origin::Packing(packing, title.as_deref()), reply)?;
        }
        Work::Bad(error) => report_bad_input(error, reply),
        Work::Unopened(error) => reply.unread(format!("{}: cannot read it: {error}", chunk.file)),
    }
    ControlFlow::Continue(())
}

fn answer_batch(
    command: &dyn Command,
    session: &Session,
    batch: &Batch,
    reply: &mut Reply,
) -> ControlFlow<()> {
    // Only classic puzzles share a batch, so what holds for the first puzzle holds for all.
    let (first, shape) = (&batch.puzzles[0], batch.puzzles[0].shape());
    let settings = &session.settings;
    reply.turn_to(batch.lines[0], batch.get(0));
    reply.set_shape(shape);
    if !settings.engine().takes(first) {
        reply.error(None, &refusal(settings.engine()).unwrap_or_default());
        return ControlFlow::Continue(());
    }
    if let Some(format) = settings.to {
        if let Err(error) = format.admits(shape) {
            reply.refuse(&error);
            return ControlFlow::Continue(());
        }
        if !first.is_variant() && !format.records(shape) && settings.common.shape.is_none() {
            reply.note(format_args!("warning: {format} has no boxes; read it with --box {shape}"));
        }
    }
    command.batch(session, batch, reply)
}

fn answer_problem(
    command: &dyn Command,
    session: &Session,
    origin: Origin,
    reply: &mut Reply,
) -> ControlFlow<()> {
    reply.sink.flush()?;
    let unfit = session.written.and_then(|format| match (origin, format) {
        (Origin::Packing(..), _) => format.admits_packing().err(),
        (Origin::File(_), Format::Model(_)) => None,
        (Origin::File(_), _) => Some(WriteError::NoGrid(format)),
    });
    if let Some(error) = unfit {
        reply.refuse(&error);
    } else if let Some(refusal) = refusal(session.settings.engine()) {
        reply.error(None, &refusal);
    } else {
        command.problem(session, Cover::new(origin), reply);
    }
    reply.sink.answered()
}

fn report_bad_input(error: &ReadError, reply: &mut Reply) {
    // There is no puzzle here for an `error` line to stand in for.
    if let Cause::Empty = error.cause {
        return reply.unread(error.in_file(reply.file));
    }
    reply.line = error.line;
    reply.error(error.column, &format!("{}{}", error.cause, advice(&error.cause)));
}

/// The flag that is sure to settle `cause`, if there is one.
fn advice(cause: &Cause) -> &'static str {
    match cause {
        Cause::GridOrLines { .. } => "; say which with --from grid or --from line",
        Cause::Problem(read::ReadError::MatrixOrPuzzle) => {
            "; say which with --from sudoku or --from matrix"
        }
        Cause::Problem(read::ReadError::DlxOrSparse) => {
            "; say which with --from dlx or --from sparse"
        }
        Cause::MixedBlanks => "; say which with --alphabet",
        Cause::UnknownSize { .. } => "; give it with --box, or with a first line like `# size 9`",
        Cause::NothingRead { first, .. } => advice(first),
        _ => "",
    }
}
