//! `pavane check`: whether there is exactly one solution, and whether every clue is needed for it.

use std::ops::ControlFlow;
use std::time::Duration;

use clap::Args;
use pavane::enumerate::End;
use pavane::generate::Repairer;
use pavane::model::Clue;
use pavane::{Count, Grid, Interrupt, Verdict};
use serde_json::Value;

use super::shared::explain;
use crate::args::SearchArgs;
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::Settings;
use crate::subject::{Subject, Sudoku};

/// How long a person at a terminal waits for a given that would mend one puzzle. In a list it is less.
const TIME_TO_SUGGEST: Duration = Duration::from_secs(2);

const EXAMPLES: &str = "\
Examples:
  pavane check 1.....2..3.....4
  pavane check --minimal puzzles.txt
  pavane check --summary puzzles.txt > verdicts.txt";

/// Print unique, multiple or none for each puzzle
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct CheckCommand {
    /// For a unique puzzle, print minimal if it needs every clue, and otherwise redundant
    #[arg(long)]
    minimal: bool,
    /// With --minimal, also test whether each cage or other rule is needed
    #[arg(long, requires = "minimal")]
    rules: bool,
    /// End with the totals on standard error
    #[arg(long)]
    summary: bool,
    #[command(flatten)]
    search: SearchArgs,
}

impl Command for CheckCommand {
    fn settings(&self) -> Settings {
        Settings {
            lists_failures: true,
            summary: self.summary,
            ..Settings::for_search(&self.search)
        }
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        let search = session.search(&batch.puzzles[..]);
        if reply.form == Form::Line && !self.minimal {
            // No grid will be shown, so none is decoded.
            return batch.show_each(search.limit(2).count_each(), reply, show_count);
        }
        batch.show_each(search.check_each(), reply, |sudoku, verdict, reply| match verdict {
            Ok(Verdict::Unique(solution)) if self.minimal => {
                if reply.sink.flush().is_continue() {
                    let search = session.search(sudoku.puzzle);
                    let redundant = if self.rules {
                        search.redundant_clue_or_rule()
                    } else {
                        search.redundant_clue()
                    };
                    show_minimality(sudoku, sudoku.to_json(&solution), redundant, reply);
                }
            }
            Ok(Verdict::Multiple(first, second)) if session.pen.is_some() => {
                show_pair(&sudoku, [&first, &second], reply);
                if reply.sink.flush().is_continue() {
                    suggest_given(sudoku, [&first, &second], self.search.common.timeout, reply);
                }
            }
            verdict => show(&sudoku, verdict, reply),
        })
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        if self.minimal {
            return reply.error(
                None,
                "--minimal is about the clues of a puzzle, and a problem or a packing has none",
            );
        }
        show(&cover, session.search(cover.problem).check(), reply);
    }
}

fn show_count(sudoku: Sudoku, count: Count, reply: &mut Reply) {
    match (count.end(), count.to_u64()) {
        (End::Interrupted(_), _) => reply.timeout(None),
        (End::Exhausted, Some(0)) => reply.none(&sudoku, Status::No),
        (End::Exhausted, Some(1)) => reply.word("unique", Status::Done, &[]),
        _ => reply.word("multiple", Status::No, &[]),
    }
}

fn show<S: Subject>(
    subject: &S,
    verdict: Result<Verdict<S::Solution>, Interrupt>,
    reply: &mut Reply,
) {
    match verdict {
        Err(_) => reply.timeout(None),
        Ok(Verdict::None) => reply.none(subject, Status::No),
        Ok(Verdict::Unique(solution)) => {
            reply.word("unique", Status::Done, &subject.to_fields(&solution));
        }
        Ok(Verdict::Multiple(first, second)) => show_pair(subject, [&first, &second], reply),
    }
}

fn show_pair<S: Subject>(subject: &S, pair: [&S::Solution; 2], reply: &mut Reply) {
    // Each field of a solution becomes a list of two.
    let [first, second] = pair.map(|solution| subject.to_fields(solution));
    let both = |((key, first), (_, second)): ((&'static str, Value), (_, Value))| {
        (if key == "solution" { "solutions" } else { key }, Value::from(vec![first, second]))
    };
    let mut fields: Vec<_> = first.into_iter().zip(second).map(both).collect();
    fields.insert(1, ("differences", subject.differences(pair).into()));
    reply.word("multiple", Status::No, &fields);
    match reply.form {
        Form::Drawn(pen) => reply.print(subject.draw_pair(pair, pen)),
        Form::Listed => {
            subject.list_pair(pair).iter().for_each(|it| reply.print(format_args!("  {it}")))
        }
        Form::Line | Form::Json | Form::Written(_) => {}
    }
}

/// Names a given that would make `sudoku` unique, if that is quick to find. It prefers one that
/// keeps a solution that was `shown`.
fn suggest_given(sudoku: Sudoku, shown: [&Grid; 2], timeout: Option<Duration>, reply: &mut Reply) {
    let time = if reply.is_alone { TIME_TO_SUGGEST } else { TIME_TO_SUGGEST / 20 };
    let repairer = Repairer::new().timeout(timeout.map_or(time, |timeout| timeout.min(time)));
    let suggestion = |(cell, digit)| {
        let kept = shown.iter().position(|solution| solution.get(cell) == Some(digit));
        (kept.unwrap_or(shown.len()), cell, digit)
    };
    let best = repairer.single_givens(sudoku.puzzle).map(|it| it.into_iter().map(suggestion).min());
    let advice = match best {
        Ok(Some((kept, cell, digit))) => {
            let given = explain::clue(sudoku, Clue::Given(cell, digit));
            let which = ["the first solution", "the second solution", "a solution not shown"][kept];
            format!("giving {given} would make it unique, with {which}")
        }
        Ok(None) => "no single given would make it unique; `pavane repair` adds several".into(),
        Err(_) => "`pavane repair` finds givens that make it unique".into(),
    };
    match reply.form {
        Form::Listed => reply.print(format_args!("  {advice}")),
        _ => reply.print(format_args!("{}{}.", advice[..1].to_uppercase(), &advice[1..])),
    }
}

fn show_minimality(
    sudoku: Sudoku,
    solution: Value,
    redundant: Result<Option<Clue>, Interrupt>,
    reply: &mut Reply,
) {
    match redundant {
        Err(_) => reply.timeout(None),
        Ok(None) => reply.word("minimal", Status::Done, &[("solution", solution)]),
        Ok(Some(clue)) => {
            let clue = explain::clue(sudoku, clue);
            let fields = [("solution", solution), ("clue", clue.as_str().into())];
            reply.word("redundant", Status::No, &fields);
            match reply.form {
                Form::Drawn(_) => {
                    reply.print(format_args!("The solution is still unique without {clue}."))
                }
                Form::Listed => reply.print(format_args!("  it is still unique without {clue}")),
                Form::Line | Form::Json | Form::Written(_) => {}
            }
        }
    }
}
