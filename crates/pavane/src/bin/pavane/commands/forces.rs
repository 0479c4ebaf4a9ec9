//! `pavane forces`: the input with its forced moves made, in a form that reads back.

use std::ops::ControlFlow;
use std::time::Instant;

use clap::Args;
use pavane::cover::write::{self, Model};
use pavane::cover::{OptionId, Remainder};
use pavane::model::Encoding;
use pavane::propagate::Reduction;
use pavane::write::{Format, Writer};
use pavane::{Forces, Grid, Level, Problem, Puzzle, Solution};
use serde_json::Value;

use super::shared::{explain, sheet};
use crate::args::{CommonArgs, SheetArgs, any_format, level};
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::Settings;
use crate::subject::{Subject, Sudoku};

const EXAMPLES: &str = "\
Examples:
  pavane forces --explain 1.....2..3.....4
  pavane forces --level singles puzzles.txt";

/// Print each puzzle with its forced moves filled in
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct ForcesCommand {
    /// The strongest rule to use
    #[arg(long, default_value = "probing", value_parser = level())]
    level: Level,
    /// Print each move and its reason first, as comments
    #[arg(long)]
    explain: bool,
    /// The format to write in [default: line, or a drawing on a terminal]
    #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = any_format())]
    to: Option<Format>,
    #[command(flatten)]
    sheet: SheetArgs,
    #[command(flatten)]
    common: CommonArgs,
}

impl Command for ForcesCommand {
    fn settings(&self) -> Settings {
        Settings::new(&self.common).writing(self.to, &self.sheet)
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        batch.answer_each(reply, |sudoku, reply| self.puzzle(session, sudoku, reply))
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        let cover = cover.by_options();
        reply.note_packing_obstacle(cover);
        let Some(reduction) = self.apply(session, cover.problem) else {
            return reply.timeout(None);
        };
        let remainder = reduction.remainder();
        let words = |step| explain::problem_step(cover, step);
        let steps = self.show_steps(reduction.steps().iter().map(words), '|', reply);
        let set = |options: &[OptionId]| options.iter().copied().collect::<Solution>();
        let (forced, kept) = (set(remainder.taken()), set(remainder.origins()));
        let stand_in = stand_in(remainder.problem(), self.to);
        let origin = |option: OptionId| vec![remainder.origins()[option.index()].number()];
        let model = match &stand_in {
            Some(solved) => Model::new(solved),
            None => Model::new(remainder.problem()).subscripts(origin),
        };
        let comments = [
            Some(format!("Forced options: {}", ranges(&forced))),
            Some(format!("Options kept: {}", ranges(&kept))),
            reduction.is_contradiction().then(|| "There is no solution.".into()),
            stand_in.is_some().then(|| "Nothing is left to choose.".into()),
        ];
        let model = match reply.form {
            Form::Json => model,
            _ => comments.into_iter().flatten().fold(model, Model::comment),
        };
        if self.to.is_some() {
            return reply.model(&model);
        }
        match model.write(write::Format::Dlx) {
            Err(error) => reply.error(None, &error.to_string()),
            Ok(text) if reply.form == Form::Json => {
                let lists = [("forced", cover.to_json(&forced)), ("kept", cover.to_json(&kept))];
                let fields = lists.into_iter().chain([("problem", text.into())]).chain(steps);
                reply.object(result(&reduction), &fields.collect::<Vec<_>>());
            }
            Ok(text) => reply.print(text.trim_end()),
        }
    }
}

impl ForcesCommand {
    fn puzzle(&self, session: &Session, sudoku: Sudoku, reply: &mut Reply) {
        let encoding = Encoding::new(sudoku.puzzle);
        let Some(reduction) = self.apply(session, encoding.problem()) else {
            return reply.timeout(None);
        };
        let steps = explain::sudoku_steps(sudoku, &encoding, reduction.steps());
        let steps = self.show_steps(steps, '#', reply);
        if reduction.is_contradiction() {
            reply.say_why_none(&sudoku);
            return reply.word("none", Status::Done, steps.as_slice());
        }

        let reduced = reduced(sudoku.puzzle, &encoding, reduction.remainder());
        let is_grid = reduced.pencilmarks().is_none() || reduction.is_solved();
        let after = Sudoku { puzzle: &reduced, ..sudoku };
        match reply.form {
            Form::Json => {
                let (mut writer, mut text) = (Writer::new(Format::Line), Vec::new());
                if let Err(error) = writer.write(&after.figure(), &mut text) {
                    return reply.refuse(&error);
                }
                let puzzle = ("puzzle", String::from_utf8_lossy(&text).trim_end().into());
                let fields: Vec<_> = [puzzle].into_iter().chain(steps).collect();
                reply.object(result(&reduction), &fields);
            }
            Form::Written(Format::Html) => {
                let verdict = session.search(&reduced).check();
                let answer = sheet::answer(sudoku, verdict, Status::Done, reply);
                let figure =
                    if is_grid { sudoku.figure().filled(reduced.givens()) } else { after.figure() };
                reply.figure(&sheet::entry(session, figure, sudoku.puzzle, answer));
            }
            // Even a variant that is solved keeps its rules.
            Form::Written(format) if reduced.is_variant() && format != Format::Svg => {
                reply.puzzle(after)
            }
            Form::Drawn(_) | Form::Written(_) if is_grid => {
                reply.solution(&sudoku, reduced.givens())
            }
            _ => reply.puzzle(after),
        }
    }

    fn apply(&self, session: &Session, problem: &Problem) -> Option<Reduction> {
        apply(session, self.level, self.explain, problem)
    }

    /// Prints `steps` as comments, or as notes beside a file in another format, or else
    /// returns them as a field for JSON.
    fn show_steps(
        &self,
        steps: impl Iterator<Item = String>,
        comment: char,
        reply: &mut Reply,
    ) -> Option<(&'static str, Value)> {
        if reply.form == Form::Json {
            return self.explain.then(|| ("steps", steps.collect()));
        }
        if reply.is_written() {
            steps.for_each(|step| reply.note(step));
        } else {
            steps.for_each(|step| reply.print(format_args!("{comment} {step}")));
        }
        None
    }
}

/// The forced moves, unless time runs out first.
fn apply(session: &Session, level: Level, explain: bool, problem: &Problem) -> Option<Reduction> {
    let deadline = session.settings.common.timeout.map(|timeout| Instant::now() + timeout);
    let is_late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
    let forces = Forces::new(level).explain(explain).until(is_late);
    Some(forces.apply(problem)).filter(Reduction::is_complete)
}

/// A DLX file needs a primary item. If `problem` has none, this is a trivial one to write in its
/// place. Both have one solution.
fn stand_in(problem: &Problem, to: Option<Format>) -> Option<Problem> {
    let is_dlx =
        matches!(to, None | Some(Format::Model(write::Format::Dlx | write::Format::Knuth)));
    if !is_dlx || problem.items().any(|item| problem.is_primary(item)) {
        return None;
    }
    let mut solved = Problem::builder();
    solved.option(["solved"]);
    solved.build().ok()
}

/// `puzzle` with more givens or, if it has pencilmarks, with fewer of those.
fn reduced(puzzle: &Puzzle, encoding: &Encoding, remainder: &Remainder) -> Puzzle {
    let taken = remainder.taken().iter().copied();
    if puzzle.pencilmarks().is_some() {
        return encoding.narrow(taken.chain(remainder.origins().iter().copied()));
    }
    // At the level `none`, not even the givens are taken.
    let forced = encoding.decode(&taken.collect());
    let cells = forced.digits().iter().zip(puzzle.givens().digits());
    let digits: Vec<_> = cells.map(|(&forced, &given)| forced.max(given)).collect();
    let givens = Grid::from_digits(puzzle.shape(), &digits).ok();
    givens.and_then(|givens| puzzle.with_givens(givens)).expect("both grids have this shape")
}

fn result(reduction: &Reduction) -> &'static str {
    match (reduction.is_contradiction(), reduction.is_solved()) {
        (true, _) => "none",
        (false, true) => "solved",
        (false, false) => "open",
    }
}

/// The numbers of `options`, with runs shortened: `1-4 7`.
fn ranges(options: &Solution) -> String {
    let runs = options.options().chunk_by(|a, b| a.index() + 1 == b.index());
    let text = |run: &[OptionId]| match run {
        [first, _, .., last] => format!("{}-{}", first.number(), last.number()),
        _ => run.iter().copied().collect::<Solution>().to_string(),
    };
    let runs: Vec<_> = runs.map(text).collect();
    if runs.is_empty() { "none".into() } else { runs.join(" ") }
}
