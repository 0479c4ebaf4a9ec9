//! `pavane clues`: the minimal puzzles of a full grid, and the fewest givens that it needs.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{ArgGroup, Args};
use pavane::enumerate::Part;
use pavane::generate::clues::{Clues, Hunt};
use pavane::{Interrupt, Puzzle, Search, Verdict};
use serde_json::Value;

use crate::args::CommonArgs;
use crate::checkpoint;
use crate::input::Batch;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::{Subject, Sudoku};
use crate::tally::{self, total};

/// The time between two saves.
const SAVE_INTERVAL: Duration = Duration::from_secs(2);

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("question").required(true).multiple(true))]
pub(crate) struct CluesArgs {
    /// Print every minimal puzzle with at most K givens
    #[arg(long, value_name = "K", group = "question")]
    at_most: Option<u32>,
    /// Print how many there are of each size instead
    #[arg(long, requires = "at_most")]
    count: bool,
    /// Print the fewest givens of any puzzle, and one that has so few
    #[arg(long, group = "question", conflicts_with_all = ["at_most", "part", "checkpoint"])]
    fewest: bool,
    /// Print the unavoidable sets that a search starts from
    #[arg(long, group = "question", conflicts_with_all = ["at_most", "fewest", "part", "checkpoint"])]
    unavoidable: bool,
    /// Search share K of N; `merge` adds up the finished checkpoints of all N
    #[arg(long, value_name = "K/N")]
    part: Option<Part>,
    /// Save the progress in FILE every few seconds, and resume from it if it is there
    #[arg(long, value_name = "FILE")]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    checkpoint: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) common: CommonArgs,
}

impl CluesArgs {
    pub(super) fn puzzles(
        &self,
        session: &Session,
        batch: &Batch,
        reply: &mut Reply,
    ) -> ControlFlow<()> {
        batch.iter().try_for_each(|(sudoku, line)| {
            reply.line = line;
            self.answer(session, sudoku, reply)
                .unwrap_or_else(|message| reply.error(None, &message));
            reply.sink.answered()?;
            reply.sink.flush()
        })
    }

    fn answer(&self, session: &Session, sudoku: Sudoku, reply: &mut Reply) -> Result<(), String> {
        if sudoku.puzzle.is_variant() || sudoku.puzzle.shape().size() > 9 {
            return Err(pavane::generate::clues::CluesError::Shape.to_string());
        }
        let Ok(Verdict::Unique(grid)) = Search::new(sudoku.puzzle).threads(1).check() else {
            return Err(
                "the search for clues takes a full grid, or a puzzle with one solution".into()
            );
        };
        let clues = Clues::new(&grid).map_err(|error| error.to_string())?;
        let clues = clues.threads(session.threads).monitor(&session.monitor);
        let clues = self.common.timeout.into_iter().fold(clues, Clues::timeout);
        session.progress.remark(format!("grids done: {}", session.progress.answered()));
        match self.at_most {
            Some(at_most) => return self.hunt(session, &clues, at_most, sudoku, reply),
            None if self.fewest => match clues.fewest() {
                Ok(witness) => show_fewest(sudoku, &witness, reply),
                Err(interrupt) => reply.stop(interrupt, &[]),
            },
            None => show_unavoidable(&clues, reply),
        }
        Ok(())
    }

    fn hunt(
        &self,
        session: &Session,
        clues: &Clues,
        at_most: u32,
        sudoku: Sudoku,
        reply: &mut Reply,
    ) -> Result<(), String> {
        let mut hunt = self.start(clues, at_most, reply)?;
        let save =
            |hunt: &Hunt| self.checkpoint.iter().try_for_each(|file| checkpoint::store(file, hunt));
        save(&hunt)?;
        let (mut last_save, mut saved) = (Instant::now(), Ok(()));
        let _ = self.show_puzzles(sudoku, &hunt.puzzles().collect::<Vec<_>>(), reply);
        let end = clues.pursue(&mut hunt, |hunt, new| {
            let share = 100.0 * hunt.share_done();
            session
                .progress
                .remark(format!("puzzles so far: {}  about {share:.0}% done", total(hunt)));
            if last_save.elapsed() >= SAVE_INTERVAL {
                (last_save, saved) = (Instant::now(), save(hunt));
            }
            if saved.is_err() {
                ControlFlow::Break(())
            } else {
                self.show_puzzles(sudoku, new, reply)
            }
        });
        saved.and_then(|()| save(&hunt))?;
        if reply.sink.flush().is_continue() {
            self.conclude(&hunt, at_most, end, reply);
        }
        Ok(())
    }

    fn start(&self, clues: &Clues, at_most: u32, reply: &Reply) -> Result<Hunt, String> {
        let fresh = clues.hunt(at_most, self.part.unwrap_or(Part::WHOLE));
        let Some(file) = &self.checkpoint else { return Ok(fresh) };
        match reply.is_alone.then(|| checkpoint::load(file)).ok_or(checkpoint::NOT_ALONE)?? {
            Some(saved) => fresh.resume(saved).map_err(|error| checkpoint::refusal(file, error)),
            None => Ok(fresh.keeping_puzzles()),
        }
    }

    fn show_puzzles(
        &self,
        sudoku: Sudoku,
        puzzles: &[Puzzle],
        reply: &mut Reply,
    ) -> ControlFlow<()> {
        for puzzle in puzzles.iter().filter(|_| !self.count) {
            match reply.form {
                Form::Json => reply.object("minimal", &fields(sudoku, puzzle)),
                _ => reply.puzzle(Sudoku { puzzle, ..sudoku }),
            }
        }
        reply.sink.flush()
    }

    /// Says what was found, and whether that is all there is.
    fn conclude(&self, hunt: &Hunt, at_most: u32, end: Result<(), Interrupt>, reply: &mut Reply) {
        let (found, scope) =
            (total(hunt), self.part.map_or(String::new(), |it| format!(" in part {it}")));
        if let Err(interrupt) = end {
            reply.note(format_args!("{interrupt} after {found} puzzles, and was not exhaustive"));
            return reply.stop(interrupt, &[("at_least", found.to_string().into())]);
        }
        if reply.form == Form::Json {
            let part = self.part.map(|part| part.to_string());
            let fields = [
                ("count", found.to_string().into()),
                ("by_givens", tally::by_givens(hunt).into()),
                ("part", part.into()),
            ];
            reply.object("exhaustive", &fields);
        } else if self.count {
            reply.print(tally::line(hunt));
        } else if found == 0 {
            reply.note(format_args!(
                "no puzzle{scope} has at most {at_most} givens; the search was exhaustive"
            ));
        }
    }
}

fn fields(sudoku: Sudoku, puzzle: &Puzzle) -> [(&'static str, Value); 2] {
    [("puzzle", sudoku.to_json(puzzle.givens())), ("clues", puzzle.clues().count().into())]
}

fn show_fewest(sudoku: Sudoku, witness: &Puzzle, reply: &mut Reply) {
    if reply.form == Form::Json {
        return reply.object("fewest", &fields(sudoku, witness));
    }
    reply.sink.text().extend(format!("{} ", witness.clues().count()).bytes());
    reply.puzzle(Sudoku { puzzle: witness, ..sudoku });
}

fn show_unavoidable(clues: &Clues, reply: &mut Reply) {
    for set in clues.unavoidable() {
        let names: Vec<_> = set.iter().map(ToString::to_string).collect();
        match reply.form {
            Form::Json => reply.object("unavoidable", &[("cells", names.into())]),
            _ => reply.print(names.join(" ")),
        }
    }
}
