//! `pavane enumerate`: every solution, streamed.

use std::hash::Hash;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use clap::{Args, value_parser};
use pavane::Count;
use pavane::enumerate::{End, Part, Searchable, Solutions};
use pavane::write::Format;

use super::shared::refusals;
use crate::args::{NamesArgs, SearchArgs, SheetArgs, grid_format};
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::Settings;
use crate::subject::{Subject, Sudoku};

/// A batch is searched side by side for this many solutions each, which are held in memory. A
/// puzzle that has more is then searched again by itself, and streamed.
const FEW: u64 = 16;
/// The longest that a solution waits for others to be written with.
const LONGEST_WAIT: Duration = Duration::from_millis(20);

const EXAMPLES: &str = "\
Examples:
  pavane enumerate 12......3.......
  pavane enumerate --limit 10 --names problem.dlx
  pavane enumerate --distinct --to html soma.toml > sheet.html";

/// Print every solution, one a line
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct EnumerateCommand {
    /// Stop at N solutions of each puzzle
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    limit: Option<u64>,
    /// List share K of N
    #[arg(long, value_name = "K/N")]
    part: Option<Part>,
    /// List the solutions of a packing up to the symmetries of its board
    #[arg(long, conflicts_with = "part")]
    distinct: bool,
    #[command(flatten)]
    names: NamesArgs,
    /// The format to write in [default: line]
    #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = grid_format())]
    to: Option<Format>,
    #[command(flatten)]
    sheet: SheetArgs,
    #[command(flatten)]
    search: SearchArgs,
}

impl Command for EnumerateCommand {
    fn settings(&self) -> Settings {
        let settings = Settings { winds_down: true, ..Settings::for_search(&self.search) };
        settings.writing(self.to, &self.sheet)
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        if self.distinct {
            return batch.answer_each(reply, |_, reply| reply.error(None, refusals::NO_BOARD));
        }
        session.forecast(&batch.puzzles[0], self.limit, self.part, reply.is_alone);
        reply.expect_many();
        let stream = |sudoku: Sudoku, reply: &mut Reply| {
            if self.part.is_none() {
                reply.note_rule_obstacle(sudoku);
            }
            self.stream(session, sudoku.puzzle, &sudoku, reply);
        };
        if self.part.is_some() || batch.puzzles.len() == 1 {
            return batch.answer_each_slowly(reply, stream);
        }

        let few = self.limit.map_or(FEW, |limit| limit.min(FEW));
        let answers = session.search(&batch.puzzles[..]).first_each(few);
        batch.show_each(answers, reply, |sudoku, (grids, count), reply| {
            if count.end() != End::Limit || self.limit == Some(few) {
                reply.note_rule_obstacle(sudoku);
                grids.iter().for_each(|grid| reply.solution(&sudoku, grid));
                finish(&count, reply);
            } else if reply.sink.flush().is_continue() {
                stream(sudoku, reply);
            }
        })
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        let cover = cover.by_names(self.names.names);
        reply.expect_many();
        reply.note_packing_obstacle(cover);
        match (self.distinct, cover.packing()) {
            (true, Some(packing)) => {
                print(session.search_up_to(packing, self.limit).distinct_solutions(), &cover, reply)
            }
            (true, None) => reply.error(None, refusals::NO_BOARD),
            (false, _) => {
                session.forecast(cover.problem, self.limit, self.part, reply.is_alone);
                self.stream(session, cover.problem, &cover, reply);
            }
        }
    }
}

impl EnumerateCommand {
    /// Prints the solutions of `searched`, or of its part, as they are found.
    fn stream<T: Searchable>(
        &self,
        session: &Session,
        searched: &T,
        subject: &impl Subject<Solution = T::Solution>,
        reply: &mut Reply,
    ) {
        let search = session.search_up_to(searched, self.limit);
        let solutions =
            self.part.map_or_else(|| search.solutions(), |part| search.solutions_of_part(part));
        print(solutions, subject, reply);
    }
}

/// Prints `solutions` in large writes, but holds none back for long.
fn print<S: Subject<Solution: Clone + Eq + Hash + Send + 'static>>(
    mut solutions: Solutions<S::Solution>,
    subject: &S,
    reply: &mut Reply,
) {
    loop {
        let due = Instant::now() + LONGEST_WAIT;
        while solutions.is_ready_by(due) {
            let Some(solution) = solutions.next() else {
                return finish(&solutions.count_so_far(), reply);
            };
            reply.solution(subject, &solution);
            if reply.sink.flush_if_full().is_break() {
                return;
            }
        }
        if reply.sink.flush().is_break() {
            return;
        }
    }
}

/// Says so if the list was cut short, or if it is empty and a person will read it.
fn finish(count: &Count, reply: &mut Reply) {
    match count.end() {
        End::Interrupted(_) => reply.cut_short(count),
        End::Exhausted
            if count.to_u64() == Some(0) && (reply.form == Form::Listed || reply.is_written()) =>
        {
            reply.note("there is no solution");
        }
        _ => {}
    }
}
