//! `pavane forces`: the input with its forced moves made, in a form that reads back.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use pavane::cover::{OptionId, Remainder, dlx};
use pavane::model::Encoding;
use pavane::propagate::Reduction;
use pavane::{Forces, Grid, Level, Problem, Puzzle, Solution};
use serde_json::Value;

use super::explain;
use crate::input::Batch;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::{Subject, Sudoku};

/// A DLX file needs an item, so this stands for the problem with none: both have one solution.
const SOLVED: &str = "| Nothing is left to choose.\nsolved\nsolved\n";

pub(super) struct Request {
    level: Level,
    explain: bool,
    timeout: Option<Duration>,
}

impl Request {
    pub(super) fn new(session: &Session, level: Level, explain: bool) -> Self {
        Self { level, explain, timeout: session.command.common().timeout }
    }

    pub(super) fn puzzles(&self, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        for (sudoku, line) in batch.iter() {
            reply.line = line;
            self.puzzle(sudoku, reply);
            reply.sink.answered()?;
        }
        ControlFlow::Continue(())
    }

    fn puzzle(&self, sudoku: Sudoku, reply: &mut Reply) {
        let encoding = Encoding::new(sudoku.puzzle);
        let Some(reduction) = self.apply(encoding.problem()) else { return reply.timeout(None) };
        let words = |step| explain::sudoku_step(sudoku, &encoding, step);
        let steps = self.show_steps(reduction.steps().iter().filter_map(words), '#', reply);
        if reduction.is_contradiction() {
            if let Some(reason) = sudoku.obstacle() {
                reply.note(reason);
            }
            return reply.word("none", Status::Done, steps.as_slice());
        }

        let reduced = reduced(sudoku.puzzle, &encoding, reduction.remainder());
        let mut text = Vec::new();
        sudoku.alphabet.write_puzzle(&reduced, &mut text);
        let text = String::from_utf8_lossy(&text);
        match reply.form {
            Form::Json => {
                let fields: Vec<_> = [("puzzle", text.into())].into_iter().chain(steps).collect();
                reply.object(result(&reduction), &fields);
            }
            Form::Drawn(pen) if reduced.pencilmarks().is_none() || reduction.is_solved() => {
                reply.print(sudoku.draw(reduced.givens(), pen));
            }
            _ => reply.print(text),
        }
    }

    pub(super) fn problem(&self, problem: &Problem, reply: &mut Reply) {
        let Some(reduction) = self.apply(problem) else { return reply.timeout(None) };
        let remainder = reduction.remainder();
        let text = match dlx::write(remainder.problem()) {
            Ok(text) => text,
            Err(dlx::WriteError::NoPrimaryItem) => SOLVED.into(),
            Err(error) => return reply.error(None, &error.to_string()),
        };
        let words = |step| explain::problem_step(problem, step);
        let steps = self.show_steps(reduction.steps().iter().map(words), '|', reply);
        let set = |options: &[OptionId]| options.iter().copied().collect::<Solution>();
        let (forced, kept) = (set(remainder.taken()), set(remainder.origins()));
        if reply.form == Form::Json {
            let lists = [("forced", problem.to_json(&forced)), ("kept", problem.to_json(&kept))];
            let fields = lists.into_iter().chain([("problem", text.into())]).chain(steps);
            return reply.object(result(&reduction), &fields.collect::<Vec<_>>());
        }
        reply.print(format_args!("| Forced options: {}", ranges(&forced)));
        reply.print(format_args!("| Options kept: {}", ranges(&kept)));
        if reduction.is_contradiction() {
            reply.print("| There is no solution.");
        }
        reply.print(text.trim_end());
    }

    /// The forced moves, unless time runs out first.
    fn apply(&self, problem: &Problem) -> Option<Reduction> {
        let deadline = self.timeout.map(|timeout| Instant::now() + timeout);
        let is_late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
        let forces = Forces::new(self.level).explain(self.explain).until(is_late);
        Some(forces.apply(problem)).filter(Reduction::is_complete)
    }

    /// Prints `steps` as comments, or else returns them as a field for JSON.
    fn show_steps(
        &self,
        steps: impl Iterator<Item = String>,
        comment: char,
        reply: &mut Reply,
    ) -> Option<(&'static str, Value)> {
        if reply.form == Form::Json {
            return self.explain.then(|| ("steps", steps.collect()));
        }
        steps.for_each(|step| reply.print(format_args!("{comment} {step}")));
        None
    }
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
    Puzzle::new(Grid::from_digits(puzzle.shape(), &digits).expect("both grids have this shape"))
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
