//! `pavane neighbours`: the unique puzzles a few givens away, and descents to fewer givens.

use std::ops::ControlFlow;

use clap::Args;
use pavane::generate::experiments::{Descent, Neighbours};

use super::shared::experiments::{explorer, refuse, show};
use super::shared::refusals;
use crate::args::CommonArgs;
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::Reply;
use crate::session::Session;
use crate::settings::{Settings, Sharing};
use crate::subject::Sudoku;

const EXAMPLES: &str = "\
Examples:
  pavane neighbours 1.....2..3.....4
  pavane neighbours --descend --target 22 puzzle.txt";

/// Print the unique puzzles made by dropping and adding givens, or descend to fewer givens
#[derive(Debug, Args)]
#[command(alias = "neighbors", after_help = EXAMPLES)]
pub(crate) struct NeighboursCommand {
    /// The number of givens to drop
    #[arg(long, value_name = "P", default_value_t = 1, conflicts_with = "descend")]
    drop: usize,
    /// The number of other givens to add
    #[arg(long, value_name = "Q", default_value_t = 1, conflicts_with = "descend")]
    add: usize,
    /// Keep moving by {-2+1} and {-1+1}, and print each puzzle with fewer givens than any before
    #[arg(long)]
    descend: bool,
    /// End the descent at N givens or fewer
    #[arg(long, value_name = "N", requires = "descend", conflicts_with_all = ["drop", "add"])]
    target: Option<usize>,
    /// The seed of the descent [default: 0]
    #[arg(long, value_name = "S", requires = "descend", conflicts_with_all = ["drop", "add"])]
    seed: Option<u64>,
    #[command(flatten)]
    common: CommonArgs,
}

impl Command for NeighboursCommand {
    fn settings(&self) -> Settings {
        let sharing = if self.is_quick() { Sharing::QuickPuzzles } else { Sharing::WithinPuzzle };
        Settings { sharing, ..Settings::new(&self.common) }
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        let threads = if self.is_quick() && !reply.is_alone { 1 } else { session.threads };
        let explorer = explorer(session, self.seed.unwrap_or(0)).threads(threads);
        batch.answer_each_slowly(reply, |sudoku, reply| {
            let outcome = if self.descend {
                explorer.descent(sudoku.puzzle).map(|it| self.descend(session, sudoku, it, reply))
            } else {
                let neighbours = explorer.neighbours(sudoku.puzzle, self.drop, self.add);
                neighbours.map(|it| list(session, sudoku, it, reply))
            };
            if let Err(error) = outcome {
                refuse(&error, reply);
            }
        })
    }

    fn problem(&self, _: &Session, _: Cover, reply: &mut Reply) {
        reply.error(None, refusals::NO_GIVENS);
    }
}

impl NeighboursCommand {
    /// Whether a puzzle has so few moves that a batch is best shared out puzzle by puzzle.
    fn is_quick(&self) -> bool {
        !self.descend && self.drop.saturating_add(self.add) <= 2
    }

    fn descend(
        &self,
        session: &Session,
        start: Sudoku,
        descent: Descent,
        reply: &mut Reply,
    ) -> ControlFlow<()> {
        for record in descent {
            let Ok(puzzle) = &record else {
                reply.timeout(None);
                return ControlFlow::Continue(());
            };
            session.progress.remark(format!("fewest givens so far: {}", puzzle.clues().count()));
            show("record", Sudoku { puzzle, ..start }, reply);
            reply.sink.flush()?;
            if self.target.is_some_and(|target| puzzle.clues().count() <= target) {
                return ControlFlow::Continue(());
            }
        }
        reply.note("the descent is over: no move leads to a new puzzle");
        if self.target.is_some() {
            reply.sink.raise(Status::No);
        }
        ControlFlow::Continue(())
    }
}

fn list(
    session: &Session,
    origin: Sudoku,
    mut neighbours: Neighbours,
    reply: &mut Reply,
) -> ControlFlow<()> {
    for found in 0_u64.. {
        session.progress.remark(format!("neighbours so far: {found}"));
        let Some(neighbour) = neighbours.next() else { break };
        match &neighbour {
            Ok(puzzle) => show("neighbour", Sudoku { puzzle, ..origin }, reply),
            Err(_) => reply.timeout(None),
        }
        if neighbours.is_ready() { reply.sink.flush_if_full() } else { reply.sink.flush() }?;
    }
    ControlFlow::Continue(())
}
