//! `pavane neighbours`: the unique puzzles a few givens away, and descents to fewer givens.

use std::ops::ControlFlow;

use clap::Args;
use pavane::generate::experiments::{Descent, Neighbours};

use super::finds::{explorer, refuse, show};
use crate::args::CommonArgs;
use crate::input::Batch;
use crate::output::Status;
use crate::reply::Reply;
use crate::session::Session;
use crate::subject::Sudoku;

/// Which neighbours are wanted. The comments on the fields are the text of `--help`.
#[derive(Debug, Args)]
pub(crate) struct NeighboursArgs {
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
    pub(crate) common: CommonArgs,
}

impl NeighboursArgs {
    pub(super) fn puzzles(
        &self,
        session: &Session,
        batch: &Batch,
        reply: &mut Reply,
    ) -> ControlFlow<()> {
        let explorer = explorer(session, self.seed.unwrap_or(0));
        batch.iter().try_for_each(|(sudoku, line)| {
            reply.line = line;
            reply.sink.flush()?;
            let outcome = if self.descend {
                explorer.descent(sudoku.puzzle).map(|it| self.descend(session, sudoku, it, reply))
            } else {
                let neighbours = explorer.neighbours(sudoku.puzzle, self.drop, self.add);
                neighbours.map(|it| list(session, sudoku, it, reply))
            };
            outcome.unwrap_or_else(|error| refuse(&error, reply))?;
            reply.sink.answered()
        })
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
