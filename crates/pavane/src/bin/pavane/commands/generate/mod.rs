//! `pavane generate`: random puzzles that are proven unique.

mod waiting;

use std::ops::{ControlFlow, RangeInclusive};
use std::process::ExitCode;
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use pavane::generate::{GenerateError, Generated, Generator, Method, Puzzles, Variant};
use pavane::model::Alphabet;
use pavane::write::Format;
use pavane::{Grid, Interrupt, Shape};
use rayon::prelude::*;

use self::waiting::Waiting;
use super::shared::generated::{OmitArgs, Shown};
use super::shared::grade::Grade;
use super::shared::refusals;
use crate::batch::Batch;
use crate::command::{self, Command};
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::Reply;
use crate::run;
use crate::session::Session;
use crate::settings::{Settings, Sharing};

/// The sides of a Futoshiki and of a Line Sudoku, unless one is asked for.
const FUTOSHIKI_SIDE: usize = 5;
const LINE_SIDE: usize = 7;
/// With more on a page, the sums of the cages are hard to read.
const KILLERS_PER_PAGE: u8 = 4;

const EXAMPLES: &str = "\
Examples:
  pavane generate -n 10 --symmetry 180
  pavane generate --seed 7 --grade blocking
  pavane generate -n 8 --grade easy --to html --per-page 4 > sheet.html
  pavane generate --variant killer --box 2x3 --to svg > killer.svg";

/// Print random puzzles that are proven unique
#[derive(Debug, Args)]
#[command(
    after_help = EXAMPLES,
    // The usual inputs become the grids of `--from-grid`, so those may be in any form.
    mut_arg("inputs", |arg| arg.long("from-grid").value_name("GRID").num_args(1).help(
        "Make N puzzles of this full grid, or of each in this file; - reads standard input"
    )),
    mut_arg("shape", |arg| arg.help("The rows and columns of a box [default: 3x3]")),
    mut_arg("timeout", |arg| arg.help(
        "Give up on the rest of the N puzzles after this long [default: after a few minutes \
         with no puzzle]"
    )),
    mut_arg("from", |arg| arg.requires("inputs")),
)]
pub(crate) struct GenerateCommand {
    /// The number of puzzles
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = value_parser!(u64).range(1..))]
    number: u64,
    /// The seed of the puzzles [default: a new one, shown on standard error]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The number of givens, both ends included: 22..24, 30.., ..22 or 26
    #[arg(long, value_name = "A..B", value_parser = range)]
    clues: Option<RangeInclusive<usize>>,
    /// The weakest level of forces that finishes each puzzle; easy to extreme are other names for
    /// singles to search
    #[arg(long, value_parser = Grade::parser())]
    grade: Option<Grade>,
    /// The kind of puzzle
    #[arg(long, default_value = "plain", value_parser = variant())]
    variant: Variant,
    /// How the givens are chosen: omitted from a full grid, or added by linear programming
    #[arg(long, default_value = "omit", value_parser = method())]
    method: Method,
    /// The side of the grid, or RxC for a line puzzle [default: 9; futoshiki 5; line 7]
    #[arg(long, value_name = "N", conflicts_with_all = ["shape", "inputs"], value_parser = sides)]
    size: Option<[usize; 2]>,
    /// Start from full grids that are all exactly as likely: 4x4, 6x6 or 9x9
    #[arg(long, conflicts_with = "inputs")]
    uniform: bool,
    #[command(flatten)]
    omit: OmitArgs,
    #[arg(skip)]
    waiting: Waiting,
}

impl Command for GenerateCommand {
    fn settings(&self) -> Settings {
        let mut settings = self.omit.settings();
        if settings.to == Some(Format::Html) {
            let sheet = &mut settings.sheet;
            sheet.heading = sheet.heading.take().or(heading(self.variant).map(String::from));
            let is_small = self.shape().is_ok_and(|shape| shape.size() <= 12);
            let has_small_cages = self.variant == Variant::Killer && is_small;
            sheet.per_page = sheet.per_page.or(has_small_cages.then_some(KILLERS_PER_PAGE));
        }
        Settings { seed: self.seed, sharing: Sharing::WithinPuzzle, ..settings }
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        // The run counts the puzzles that are made as its answers, and not the grids that are read.
        for (sudoku, line) in batch.iter() {
            reply.turn_to(line, sudoku);
            match self.puzzles(session, sudoku.puzzle.shape(), Some(sudoku.puzzle.givens())) {
                Ok(_) if sudoku.puzzle.rules().len() > 0 => {
                    reply.error(
                        None,
                        "the grid has rules of its own; `pavane minimize` keeps those",
                    );
                }
                Ok(puzzles) => self.stream(session, puzzles, sudoku.alphabet, reply)?,
                Err(error) => reply.error(None, &error.to_string()),
            }
        }
        ControlFlow::Continue(())
    }

    fn problem(&self, _: &Session, _: Cover, reply: &mut Reply) {
        reply.error(None, refusals::NO_CLUES);
    }

    fn run(self) -> ExitCode {
        self.waiting.watch();
        if !self.omit.common.inputs.is_empty() {
            return command::answer_input(Arc::new(self));
        }
        run::without_input(self.settings(), |session, sink| {
            let reply = &mut Reply::new(session, sink, "<generated>", true);
            self.make_from_random_grids(session, reply)
        })
    }
}

impl GenerateCommand {
    fn shape(&self) -> Result<Shape, String> {
        let shape = match (self.variant, self.omit.common.shape, self.size) {
            (Variant::Line, Some(_), _) => {
                return Err("a line puzzle takes --size, not --box".into());
            }
            (Variant::Line, None, size) => {
                let [rows, cols] = size.unwrap_or([LINE_SIDE; 2]);
                Shape::rectangle(rows, cols)
            }
            (_, Some(shape), _) => Ok(shape),
            (_, _, Some([rows, cols])) if rows != cols => {
                return Err("only a line puzzle may be oblong; for boxes, use --box".into());
            }
            (Variant::Futoshiki, _, size) => Shape::latin(size.map_or(FUTOSHIKI_SIDE, |it| it[0])),
            (_, _, Some([side, _])) => {
                return Shape::for_size(side).ok_or(format!("no boxes fit a side of {side}"));
            }
            _ => Ok(Shape::CLASSIC),
        };
        shape.map_err(|error| error.to_string())
    }

    fn puzzles(
        &self,
        session: &Session,
        shape: Shape,
        grid: Option<&Grid>,
    ) -> Result<Puzzles, GenerateError> {
        let mut generator = Generator::new(shape)
            .seed(session.seed)
            .method(self.method)
            .variant(self.variant)
            .uniform(self.uniform)
            .symmetry(self.omit.symmetry)
            .threads(session.threads)
            .monitor(&session.monitor);
        generator = self.clues.clone().into_iter().fold(generator, Generator::clues);
        generator = self.grade.iter().map(|grade| grade.0).fold(generator, Generator::grade);
        generator = grid.into_iter().cloned().fold(generator, Generator::solution);
        generator = self.omit.budget.into_iter().fold(generator, Generator::budget);
        generator = self.omit.common.timeout.into_iter().fold(generator, Generator::timeout);
        generator.puzzles(self.number)
    }

    fn make_from_random_grids(&self, session: &Session, reply: &mut Reply) -> ControlFlow<()> {
        let alphabet = self.omit.common.alphabet.map_or(Alphabet::Compact, Alphabet::from);
        let start = |shape| {
            session.written.map_or(Ok(()), |it| it.admits(shape)).map_err(|it| it.to_string())?;
            self.puzzles(session, shape, None).map_err(|error| error.to_string())
        };
        match self.shape().and_then(start) {
            Ok(puzzles) => return self.stream(session, puzzles, alphabet, reply),
            Err(refusal) => reply.sink.note(format!("pavane: {refusal}")),
        }
        reply.sink.raise(Status::BadInput);
        ControlFlow::Continue(())
    }

    fn stream(
        &self,
        session: &Session,
        mut puzzles: Puzzles,
        alphabet: Alphabet,
        reply: &mut Reply,
    ) -> ControlFlow<()> {
        if self.number > 1 {
            reply.expect_many();
        }
        // With a range, a grade or another method, a clue that could go is expected.
        let mut expects_minimal =
            self.method == Method::Omit && self.clues.is_none() && self.grade.is_none();
        let mut number = 0;
        while number < self.number {
            while !puzzles.is_ready() {
                reply.sink.flush()?;
                self.waiting.update(&puzzles, &session.progress);
                puzzles.work();
            }
            let ready = std::iter::from_fn(|| puzzles.is_ready().then(|| puzzles.next())?);
            let outcomes = self.graded(session, ready.collect());
            self.waiting.end();
            for outcome in outcomes {
                let (made, grade) = match outcome {
                    Ok(graded) => graded,
                    Err(interrupt) => {
                        report_end(interrupt, number, &puzzles, reply);
                        return ControlFlow::Continue(());
                    }
                };
                number += 1;
                if !made.is_minimal && std::mem::take(&mut expects_minimal) {
                    reply.sink.note(format!("pavane: {}", Shown::NOT_MINIMAL));
                }
                if self.omit.common.inputs.is_empty() {
                    reply.line = number;
                }
                Shown { made: &made, alphabet, title: None, grade }.show(&self.omit, reply);
                reply.sink.answered()?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Adds the grade to each puzzle, if the output shows it. Grading takes longer than generating,
    /// so the threads share it.
    fn graded(
        &self,
        session: &Session,
        outcomes: Vec<Result<Generated, Interrupt>>,
    ) -> Vec<Result<(Generated, Option<Grade>), Interrupt>> {
        let is_shown = self.omit.common.json || self.omit.to == Some(Format::Html);
        let must_grade = is_shown && self.grade.is_none();
        let graded = |outcome: Result<Generated, _>| {
            let made = outcome?;
            let grade =
                if must_grade { Grade::of_puzzle(session, &made.puzzle) } else { self.grade };
            Ok((made, grade))
        };
        match must_grade && session.threads > 1 {
            true => outcomes.into_par_iter().map(graded).collect(),
            false => outcomes.into_iter().map(graded).collect(),
        }
    }
}

/// Says why the run ended when only so many puzzles were `made`.
fn report_end(interrupt: Interrupt, made: u64, puzzles: &Puzzles, reply: &mut Reply) {
    let (tried, nearest) = (puzzles.tried(), waiting::nearest(puzzles));
    let counts = format!("puzzles made: {made}, tried: {tried}{nearest}");
    reply.sink.note(match interrupt {
        Interrupt::Budget => format!(
            "pavane: gave up, as such puzzles are very rare or do not exist; {counts}; \
             with --timeout the search goes on for that long"
        ),
        _ => format!("pavane: timed out; {counts}"),
    });
    reply.word("timeout", Status::TimedOut, &[]);
}

/// What a printed sheet calls the puzzles of `variant`, if it is more than Sudoku.
fn heading(variant: Variant) -> Option<&'static str> {
    match variant {
        Variant::Futoshiki => Some("Futoshiki"),
        Variant::Killer => Some("Killer Sudoku"),
        Variant::Diagonal => Some("Diagonal Sudoku"),
        Variant::Jigsaw => Some("Jigsaw Sudoku"),
        Variant::Line => Some("Line Sudoku"),
        Variant::Thermometer => Some("Thermo Sudoku"),
        Variant::Arrow => Some("Arrow Sudoku"),
        Variant::Kropki => Some("Kropki Sudoku"),
        Variant::Sandwich => Some("Sandwich Sudoku"),
        Variant::AntiKnight => Some("Anti-Knight Sudoku"),
        _ => None,
    }
}

fn range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (least, most) = text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
    let end = |text: &str, open| if text.is_empty() { Some(open) } else { text.parse().ok() };
    let range = end(least, 0).zip(end(most, usize::MAX)).map(|(least, most)| least..=most);
    range.filter(|it| !it.is_empty()).ok_or("expected a number or a rising range, like 22..24")
}

fn sides(text: &str) -> Result<[usize; 2], &'static str> {
    let (rows, cols) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    let sides = rows.parse().ok().zip(cols.parse().ok());
    sides.map(Into::into).ok_or("expected a side like 7, or rows and columns like 6x8")
}

fn variant() -> impl TypedValueParser<Value = Variant> {
    let names = Variant::ALL.iter().map(|variant| variant.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Variant>())
}

fn method() -> impl TypedValueParser<Value = Method> {
    let names = Method::ALL.iter().map(|method| method.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Method>())
}
