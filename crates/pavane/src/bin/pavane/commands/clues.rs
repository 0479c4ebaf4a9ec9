//! `pavane clues`: the minimal puzzles of a full grid, and the fewest givens that it needs.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{ArgGroup, Args};
use pavane::enumerate::Part;
use pavane::generate::clues::{ClueSearch, Clues, CluesError};
use pavane::{Grid, Interrupt, Puzzle, Search, Verdict};
use serde_json::Value;

use super::shared::clue_counts::{self, total};
use super::shared::refusals;
use crate::args::CommonArgs;
use crate::batch::Batch;
use crate::checkpoint;
use crate::command::Command;
use crate::cover::Cover;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::{Settings, Sharing};
use crate::subject::{Subject, Sudoku};

/// The time between two saves.
const SAVE_INTERVAL: Duration = Duration::from_secs(2);
/// A part has this long to find its share, so that even the shortest timeout leaves a checkpoint.
const TIME_TO_FIND_PART: Duration = Duration::from_millis(300);

const EXAMPLES: &str = "\
Examples:
  pavane clues --at-most 4 1234341221434321
  pavane clues --fewest 1234341221434321
  pavane clues --unavoidable grid.txt";

/// Print the minimal puzzles of a full grid that have few givens
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("question").required(true).multiple(true))]
pub(crate) struct CluesCommand {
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
    /// Search share K of N; `merge` adds up all N, from their --json output or their checkpoints
    #[arg(long, value_name = "K/N")]
    part: Option<Part>,
    /// Save the progress in FILE every few seconds, and resume from it if it is there
    #[arg(long, value_name = "FILE")]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    checkpoint: Option<PathBuf>,
    #[command(flatten)]
    common: CommonArgs,
}

impl Command for CluesCommand {
    fn settings(&self) -> Settings {
        let sharing = if self.unavoidable { Sharing::QuickPuzzles } else { Sharing::WithinPuzzle };
        Settings { sharing, winds_down: !self.unavoidable, ..Settings::new(&self.common) }
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        batch.answer_each_slowly(reply, |sudoku, reply| {
            self.answer(session, sudoku, reply).unwrap_or_else(|it| reply.error(None, &it));
        })
    }

    fn problem(&self, _: &Session, _: Cover, reply: &mut Reply) {
        reply.error(None, refusals::NO_CLUES);
    }
}

impl CluesCommand {
    fn answer(&self, session: &Session, sudoku: Sudoku, reply: &mut Reply) -> Result<(), String> {
        // The time spent finding the unavoidable sets counts too.
        let start = Instant::now();
        let clues = clues_of(sudoku.puzzle)?;
        let clues = clues.threads(session.threads).monitor(&session.monitor);
        let with_time_left = |least| {
            let left = self.common.timeout.map(|it| it.saturating_sub(start.elapsed()).max(least));
            left.into_iter().fold(clues.clone(), Clues::timeout)
        };
        session.progress.remark(format!("grids done: {}", session.progress.answered()));
        match self.at_most {
            Some(at_most) => {
                let part = self.part.unwrap_or(Part::WHOLE);
                match with_time_left(TIME_TO_FIND_PART).try_search(at_most, part) {
                    Ok(fresh) => {
                        let (search, clues) =
                            (self.resume(fresh, reply)?, with_time_left(Duration::ZERO));
                        return self.search(session, &clues, search, at_most, sudoku, reply);
                    }
                    Err(interrupt) => {
                        reply.note(format_args!("{interrupt} before part {part} had its share"));
                        reply.stop(interrupt, &[("at_least", "0".into())]);
                    }
                }
            }
            None if self.fewest => match with_time_left(Duration::ZERO).fewest() {
                Ok(puzzle) => show_fewest(sudoku, &puzzle, reply),
                Err(interrupt) => reply.stop(interrupt, &[]),
            },
            None => show_unavoidable(&clues, reply),
        }
        Ok(())
    }

    fn search(
        &self,
        session: &Session,
        clues: &Clues,
        mut search: ClueSearch,
        at_most: u32,
        sudoku: Sudoku,
        reply: &mut Reply,
    ) -> Result<(), String> {
        let save = |search: &ClueSearch| {
            let _saving = session.signals.postpone();
            self.checkpoint.iter().try_for_each(|file| checkpoint::store(file, search))
        };
        save(&search)?;
        let (mut last_save, mut saved) = (Instant::now(), Ok(()));
        let _ = self.show_puzzles(sudoku, &search.puzzles().collect::<Vec<_>>(), reply);
        let end = clues.run(&mut search, |search, new| {
            let share = 100.0 * search.share_done();
            session
                .progress
                .remark(format!("puzzles so far: {}  about {share:.0}% done", total(search)));
            if last_save.elapsed() >= SAVE_INTERVAL {
                (last_save, saved) = (Instant::now(), save(search));
            }
            if saved.is_err() {
                ControlFlow::Break(())
            } else {
                self.show_puzzles(sudoku, new, reply)
            }
        });
        saved.and_then(|()| save(&search))?;
        if reply.sink.flush().is_continue() {
            self.conclude(&search, at_most, end, reply);
        }
        Ok(())
    }

    /// The search in the checkpoint, if there is one, and else `fresh`.
    fn resume(&self, fresh: ClueSearch, reply: &Reply) -> Result<ClueSearch, String> {
        let Some(file) = &self.checkpoint else {
            let is_kept = self.prints_record(reply) && !self.count;
            return Ok(if is_kept { fresh.keeping_puzzles() } else { fresh });
        };
        match checkpoint::load(file, reply.is_alone)? {
            Some(saved) => fresh.resume(saved).map_err(|error| checkpoint::refusal(file, error)),
            None => Ok(fresh.keeping_puzzles()),
        }
    }

    /// Whether the output ends with the record of the finished search, for `merge`.
    fn prints_record(&self, reply: &Reply) -> bool {
        self.part.is_some() && reply.form == Form::Json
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
    fn conclude(
        &self,
        search: &ClueSearch,
        at_most: u32,
        end: Result<(), Interrupt>,
        reply: &mut Reply,
    ) {
        let (found, scope) =
            (total(search), self.part.map_or(String::new(), |it| format!(" in part {it}")));
        if let Err(interrupt) = end {
            reply.note(format_args!("{interrupt} after {found} puzzles, and was not exhaustive"));
            return reply.stop(interrupt, &[("at_least", found.to_string().into())]);
        }
        if reply.form == Form::Json {
            let part = self.part.map(|part| part.to_string());
            let mut fields = vec![
                ("count", found.to_string().into()),
                ("by_givens", clue_counts::by_givens(search).into()),
                ("part", part.into()),
            ];
            if self.prints_record(reply) {
                let record = serde_json::from_str(&search.to_string()).unwrap_or_default();
                fields.push(("search", record));
            }
            reply.object("exhaustive", &fields);
        } else if self.count {
            reply.print(clue_counts::line(search));
        } else if found == 0 {
            reply.note(format_args!(
                "no puzzle{scope} has at most {at_most} givens; the search was exhaustive"
            ));
        }
    }
}

/// The search for the clues of `puzzle`'s full grid.
fn clues_of(puzzle: &Puzzle) -> Result<Clues, String> {
    if puzzle.is_variant() {
        return Err(CluesError::Shape.to_string());
    }
    // The givens are tried first, so that a grid that is too large is refused before any search.
    let clues = match Clues::new(puzzle.givens()) {
        Err(CluesError::NotAGrid) => Clues::new(&only_solution(puzzle)?),
        clues => clues,
    };
    clues.map_err(|error| error.to_string())
}

fn only_solution(puzzle: &Puzzle) -> Result<Grid, &'static str> {
    match Search::new(puzzle).threads(1).check() {
        Ok(Verdict::Unique(grid)) => Ok(grid),
        _ => Err("the search for clues takes a full grid, or a puzzle with one solution"),
    }
}

fn fields(sudoku: Sudoku, puzzle: &Puzzle) -> [(&'static str, Value); 2] {
    [("puzzle", sudoku.to_json(puzzle.givens())), ("clues", puzzle.clues().count().into())]
}

fn show_fewest(sudoku: Sudoku, puzzle: &Puzzle, reply: &mut Reply) {
    if reply.form == Form::Json {
        return reply.object("fewest", &fields(sudoku, puzzle));
    }
    reply.sink.text().extend(format!("{} ", puzzle.clues().count()).bytes());
    reply.puzzle(Sudoku { puzzle, ..sudoku });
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
