//! Hands each chunk to its command. A command has a function for a batch, and one for a problem.

mod canonical;
mod census;
mod check;
mod clues;
mod convert;
mod count;
mod enumerate;
mod estimate;
mod explain;
mod finds;
mod forces;
mod generate;
mod grade;
mod long_count;
mod minimize;
mod neighbours;
mod pattern;
mod relax;
mod sample;
mod solve;
mod transform;

use std::ops::ControlFlow;

use pavane::Engine;
use pavane::cover::read::{self, File};
use pavane::enumerate::{Answers, Part, Searchable};
use pavane::read::{Cause, ReadError};
use pavane::write::{Format, WriteError};

pub(crate) use self::census::CensusArgs;
pub(crate) use self::clues::CluesArgs;
pub(crate) use self::generate::GenerateArgs;
pub(crate) use self::minimize::OmitArgs;
pub(crate) use self::neighbours::NeighboursArgs;
pub(crate) use self::pattern::PatternArgs;
pub(crate) use self::relax::RelaxArgs;
pub(crate) use self::transform::TransformArgs;
use crate::args::Command;
use crate::forecast::Forecast;
use crate::input::{Batch, Chunk, Work};
use crate::output::{Sink, Status};
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::{Subject, Sudoku};

/// Answers `chunk`. It breaks once nobody is listening.
pub(crate) fn answer(session: &Session, chunk: &Chunk, sink: &mut Sink) -> ControlFlow<()> {
    let form = Form::of(session, chunk.is_alone);
    let mut reply = Reply { sink, form, file: &chunk.file, line: 1, is_alone: chunk.is_alone };
    match &chunk.work {
        Work::Puzzles(batch) => puzzles(session, batch, &mut reply)?,
        Work::Problem(file) => problem(session, file, &mut reply)?,
        Work::Bad(error) => bad(error, &mut reply),
        Work::Unopened(error) => {
            reply.sink.note(format!("{}: cannot read it: {error}", chunk.file));
            reply.sink.raise(Status::BadInput);
        }
    }
    ControlFlow::Continue(())
}

/// Answers `generate` where it has no input.
pub(crate) fn generate(session: &Session, args: &GenerateArgs, sink: &mut Sink) -> ControlFlow<()> {
    let form = Form::of(session, true);
    let mut reply = Reply { sink, form, file: "<generated>", line: 1, is_alone: true };
    generate::afresh(session, args, &mut reply)
}

fn puzzles(session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
    // A batch of any other shape than the classic one has a single puzzle. Every engine takes
    // the classic shape, under any rules that can be read.
    let (first, shape) = (&batch.puzzles[0], batch.puzzles[0].shape());
    reply.line = batch.lines[0];
    if session.command.search().is_some_and(|args| !args.engine.takes(first)) {
        refuse_lanes(reply);
        return ControlFlow::Continue(());
    }
    if let Some(format) = session.command.to() {
        if let Err(error) = format.admits(shape) {
            reply.refuse(&error);
            return ControlFlow::Continue(());
        }
        if !first.is_variant() && !format.records(shape) && session.command.common().shape.is_none()
        {
            reply.note(format_args!("warning: {format} has no boxes; read it with --box {shape}"));
        }
    }
    foresee(session, &batch.puzzles[0], reply);
    match session.command {
        Command::Solve { .. } => solve::puzzles(session, batch, reply),
        Command::Count { limit, part: None, checkpoint: None, .. } => {
            count::puzzles(session, batch, limit, reply)
        }
        Command::Check { minimal, .. } => check::puzzles(session, batch, minimal, reply),
        Command::Enumerate { limit, part: None, .. } => {
            enumerate::puzzles(session, batch, limit, reply)
        }
        Command::Forces { level, explain, .. } => {
            forces::Request::new(session, level, explain).puzzles(batch, reply)
        }
        Command::Generate(ref args) => generate::from_grids(session, args, batch, reply),
        Command::Minimize { seed, ref omit } => {
            minimize::puzzles(session, omit, seed, batch, reply)
        }
        Command::Clues(ref args) => args.puzzles(session, batch, reply),
        Command::Grade { .. } => grade::puzzles(session, batch, reply),
        Command::Convert { .. } => convert::puzzles(session, batch, reply),
        Command::Transform { ref request, .. } => request.puzzles(session, batch, reply),
        Command::Canonical { .. } => canonical::puzzles(session, batch, reply),
        Command::Neighbours(ref args) => args.puzzles(session, batch, reply),
        Command::Pattern(ref args) => args.puzzles(session, batch, reply),
        Command::Relax(ref args) => args.puzzles(session, batch, reply),
        _ => batch.iter().try_for_each(|(sudoku, line)| {
            reply.line = line;
            reply.sink.flush()?;
            either(session, sudoku.puzzle, &sudoku, reply);
            reply.sink.answered()
        }),
    }
}

fn problem(session: &Session, file: &File, reply: &mut Reply) -> ControlFlow<()> {
    for warning in &file.warnings {
        reply.sink.note(format!("{}:{}: warning: {}", reply.file, warning.line, warning.cause));
    }
    reply.sink.flush()?;

    let problem = &file.problem;
    if let Some(format) = session.written.filter(|format| !matches!(format, Format::Model(_))) {
        reply.refuse(&WriteError::NoGrid(format));
        return reply.sink.answered();
    }
    foresee(session, problem, reply);
    match session.command {
        _ if wants_lanes(session) => refuse_lanes(reply),
        Command::Solve { .. } => solve::problem(session, problem, reply),
        Command::Check { minimal, .. } => check::problem(session, problem, minimal, reply),
        Command::Forces { level, explain, .. } => {
            forces::Request::new(session, level, explain).problem(problem, reply);
        }
        Command::Generate(_) | Command::Minimize { .. } | Command::Clues(_) => {
            reply.error(None, "this command works on the clues of a grid, and a DLX file has none");
        }
        Command::Grade { .. } => grade::problem(session, problem, reply),
        Command::Relax(ref args) => args.problem(session, problem, reply),
        Command::Convert { .. } => convert::problem(problem, reply),
        Command::Transform { .. } | Command::Canonical { .. } => {
            reply.error(None, "only Sudoku has equivalents here, not an exact-cover problem");
        }
        Command::Neighbours(_) | Command::Pattern(_) => {
            reply.error(
                None,
                "this command changes the givens of a Sudoku, and a DLX file has none",
            );
        }
        _ => either(session, problem, problem, reply),
    }
    reply.sink.answered()
}

/// Answers a command that treats a puzzle and a problem alike, one at a time.
fn either<T: Searchable>(
    session: &Session,
    searched: &T,
    subject: &impl Subject<Solution = T::Solution>,
    reply: &mut Reply,
) {
    match session.command {
        Command::Count { limit, part: None, checkpoint: None, .. } => {
            count::show(&session.search_up_to(searched, limit).count(), reply);
        }
        Command::Count { part, ref checkpoint, .. } => {
            long_count::answer(session, searched, part, checkpoint.as_deref(), reply)
        }
        Command::Enumerate { limit, part, .. } => {
            enumerate::stream(session, searched, subject, limit, part, reply)
        }
        Command::Sample { number, .. } => sample::answer(session, searched, subject, number, reply),
        Command::Estimate { seed, .. } => estimate::answer(session, searched, seed, reply),
        ref other => unreachable!("{other:?} has a function for puzzles and one for problems"),
    }
}

/// Has the progress line tell how far a lone count or listing has to go.
fn foresee<T: Searchable + Clone + Send + Sync + 'static>(
    session: &Session,
    searched: &T,
    reply: &Reply,
) {
    if let Command::Count { limit: None, part, .. } | Command::Enumerate { limit: None, part, .. } =
        session.command
        && reply.is_alone
    {
        session.progress.foresee(|| Forecast::new(searched.clone(), part.map_or(1, Part::total)));
    }
}

fn bad(error: &ReadError, reply: &mut Reply) {
    let advice = match error.cause {
        // There is no puzzle here for an `error` line to stand in for.
        Cause::Empty => {
            reply.sink.raise(Status::BadInput);
            return reply.sink.note(error.in_file(reply.file));
        }
        Cause::GridOrLines { .. } => "; say which with --from grid or --from line",
        Cause::Problem(read::ReadError::MatrixOrPuzzle) => {
            "; say which with --from sudoku or --from matrix"
        }
        Cause::NoSuchSize { .. }
        | Cause::DigitTooLarge { .. }
        | Cause::MissingRows { .. }
        | Cause::ExtraRows { .. } => "; a Line Sudoku needs --from line-sudoku",
        Cause::MixedBlanks => "; say which with --alphabet",
        Cause::UnknownSize { .. } => "; give it with --box, or with a first line like `# size 9`",
        _ => "",
    };
    reply.line = error.line;
    reply.error(error.column, &format!("{}{advice}", error.cause));
}

fn wants_lanes(session: &Session) -> bool {
    session.command.search().is_some_and(|args| args.engine == Engine::Lanes)
}

fn refuse_lanes(reply: &mut Reply) {
    reply
        .error(None, "the lanes engine takes grids of digits up to 16x16 only; leave out --engine");
}

/// Has `show` reply to each puzzle of `batch`. What there is goes out before a slow answer is awaited.
fn for_each_answer<T>(
    batch: &Batch,
    mut answers: Answers<'_, T>,
    reply: &mut Reply,
    mut show: impl FnMut(Sudoku, T, &mut Reply),
) -> ControlFlow<()> {
    for (sudoku, line) in batch.iter() {
        if !answers.is_ready() {
            reply.sink.flush()?;
        }
        reply.line = line;
        show(sudoku, answers.next().expect("each puzzle has an answer"), reply);
        reply.sink.answered()?;
    }
    ControlFlow::Continue(())
}
