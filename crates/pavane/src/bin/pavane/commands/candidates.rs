//! `pavane candidates`: the digits or options that occur in some solution, and in how many.

use std::ops::ControlFlow;

use clap::Args;
use pavane::cover::OptionId;
use pavane::enumerate::CandidateCounts;
use pavane::write::{Candidates, Format};
use pavane::{Count, Solution};
use serde_json::Value;

use crate::args::{SearchArgs, format_among};
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::{Settings, Sharing};
use crate::subject::{Subject, Sudoku};

const EXAMPLES: &str = "\
Examples:
  pavane candidates 12..34.........1
  pavane candidates --counts --to svg puzzle.txt > counts.svg";

/// Print the digits that each cell has in some solution
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct CandidatesCommand {
    /// Count the solutions with each candidate; a count of 1 marks a given that would make the puzzle unique
    #[arg(long)]
    counts: bool,
    /// The format to write in [default: line, or a drawing on a terminal]
    #[arg(long, value_name = "FORMAT", conflicts_with = "json")]
    #[arg(value_parser = format_among(|it| [Format::Line, Format::Toml, Format::Svg].contains(it)))]
    to: Option<Format>,
    #[command(flatten)]
    search: SearchArgs,
}

impl Command for CandidatesCommand {
    fn settings(&self) -> Settings {
        Settings {
            to: self.to,
            sharing: Sharing::SlowPuzzles,
            ..Settings::for_search(&self.search)
        }
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        batch.answer_each_slowly(reply, |sudoku, reply| {
            let search = session.search(sudoku.puzzle);
            match self.to {
                Some(Format::Toml) if self.counts => {
                    reply.error(None, "toml has no place for counts; use --json")
                }
                _ if self.counts => match search.candidate_counts() {
                    Ok(counts) => show_cell_counts(sudoku, &counts, reply),
                    Err(_) => reply.timeout(None),
                },
                _ => match search.candidates() {
                    Ok(Some(sets)) => show_cells(sudoku, &sets, reply),
                    Ok(None) => reply.none(&sudoku, Status::No),
                    Err(_) => reply.timeout(None),
                },
            }
        })
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        let (search, cover) = (session.search(cover.problem), cover.by_options());
        if self.counts {
            return match search.candidate_counts() {
                Ok(counts) => show_option_counts(cover, &counts, reply),
                Err(_) => reply.timeout(None),
            };
        }
        match search.candidates().map(|options| options.map(Solution::from_iter)) {
            Ok(Some(options)) if reply.form == Form::Json => {
                reply.object("candidates", &[("options", cover.to_json(&options))]);
            }
            Ok(Some(options)) => reply.solution(&cover, &options),
            Ok(None) => reply.none(&cover, Status::No),
            Err(_) => reply.timeout(None),
        }
    }
}

fn show_cells(sudoku: Sudoku, sets: &[u64], reply: &mut Reply) {
    match reply.form {
        Form::Json => reply.object("candidates", &[("puzzle", pencilmarks_as_json(sudoku, sets))]),
        Form::Drawn(_) | Form::Written(Format::Svg) => {
            reply.candidates(sudoku, &Candidates::new(sudoku.figure(), sets))
        }
        _ => reply.puzzle(Sudoku { puzzle: &sudoku.pencilled(sets), ..sudoku }),
    }
}

fn show_cell_counts(sudoku: Sudoku, counts: &CandidateCounts, reply: &mut Reply) {
    let cells = || counts.counts.chunks(sudoku.puzzle.shape().size());
    let set = |digits: &[Count]| digits.iter().rfold(0, |set, it| set << 1 | u64::from(occurs(it)));
    let sets: Vec<_> = cells().map(set).collect();
    let numbers: Vec<_> = cells().map(decimals).collect();
    match reply.form {
        Form::Json => {
            let puzzle = || ("puzzle", pencilmarks_as_json(sudoku, &sets));
            show_as_json(&sudoku, &counts.total, puzzle, numbers.into(), reply);
        }
        _ if !occurs(&counts.total) => reply.none(&sudoku, Status::No),
        Form::Drawn(_) | Form::Written(_) => {
            show_total(&counts.total, reply);
            reply.candidates(sudoku, &Candidates::new(sudoku.figure(), &sets).counts(&numbers));
        }
        Form::Line | Form::Listed => {
            reply.print(numbers.iter().map(|cell| cell.join(",")).collect::<Vec<_>>().join(" "));
        }
    }
}

fn show_option_counts(cover: Cover, counts: &CandidateCounts, reply: &mut Reply) {
    let (problem, numbers) = (cover.problem, decimals(&counts.counts));
    let used = problem.options().filter(|option| occurs(&counts.counts[option.index()]));
    match reply.form {
        Form::Json => {
            let options = || ("options", cover.to_json(&used.collect()));
            show_as_json(&cover, &counts.total, options, numbers.into(), reply);
        }
        _ if !occurs(&counts.total) => reply.none(&cover, Status::No),
        Form::Drawn(_) => {
            show_total(&counts.total, reply);
            let width = problem.option_count().to_string().len();
            let count_width = numbers.iter().map(String::len).max().unwrap_or(0);
            let line = |option: OptionId| {
                let (number, count) = (option.number(), &numbers[option.index()]);
                format!("{number:>width$}: in {count:>count_width$}  {}", cover.name(option))
            };
            used.for_each(|option| reply.print(line(option)));
        }
        _ => reply.print(numbers.join(" ")),
    }
}

/// Prints the `counts` of the candidates, after the `total` and the field of those that `occur`.
fn show_as_json(
    subject: &impl Subject,
    total: &Count,
    occur: impl FnOnce() -> (&'static str, Value),
    counts: Value,
    reply: &mut Reply,
) {
    let numbers = [("count", total.to_string().into()), ("counts", counts)];
    if occurs(total) {
        return reply.object("candidates", &[&[occur()], &numbers[..]].concat());
    }
    let reason = reply.say_why_none(subject).map(|reason| ("reason", reason.into()));
    reply.word("none", Status::No, &[reason.as_slice(), &numbers].concat());
}

/// Heads a drawing with the number of solutions.
fn show_total(total: &Count, reply: &mut Reply) {
    match (reply.form, total.to_u64()) {
        (Form::Drawn(_), Some(1)) => reply.print("1 solution"),
        (Form::Drawn(_), _) => reply.print(format_args!("{total} solutions")),
        _ => {}
    }
}

fn pencilmarks_as_json(sudoku: Sudoku, sets: &[u64]) -> Value {
    Sudoku { puzzle: &sudoku.pencilled(sets), ..sudoku }.puzzle_as_json()
}

fn occurs(count: &Count) -> bool {
    count.to_u64() != Some(0)
}

fn decimals(counts: &[Count]) -> Vec<String> {
    counts.iter().map(Count::to_string).collect()
}
