//! The two methods that the challenges compare, each timed on one thread to its first solution.

use std::time::{Duration, Instant};

use pavane::relax::Relax;
use pavane::{Engine, Level, Monitor, Problem, Puzzle, Search, Solution};

use crate::exercises::kit::{Input, Refusal};

/// The most rows of a puzzle. Beyond that, a single linear program can take minutes.
const LARGEST: usize = 16;

/// One search.
pub(crate) struct Run {
    pub(crate) solution: Option<Solution>,
    pub(crate) nodes: u64,
    pub(crate) time: Duration,
}

pub(crate) fn dancing_links(problem: &Problem) -> Result<Run, Refusal> {
    let (monitor, start) = (Monitor::new(), Instant::now());
    let solution =
        Search::new(problem).engine(Engine::Links).threads(1).monitor(&monitor).solve()?;
    Ok(Run { solution, nodes: monitor.nodes(), time: start.elapsed() })
}

/// As in the text, it makes no forced moves of its own.
pub(crate) fn branch_and_bound(problem: &Problem) -> Result<Run, Refusal> {
    let start = Instant::now();
    let tree = Relax::new().forces(Level::None).branch_and_bound(problem)?;
    Ok(Run { solution: tree.solution, nodes: tree.nodes, time: start.elapsed() })
}

/// The reader's puzzle, or else `defaults`, each with its name.
pub(crate) fn puzzles(
    input: &Input,
    defaults: &[(&'static str, &str)],
) -> Result<Vec<(&'static str, Puzzle)>, Refusal> {
    match &input.puzzle {
        Some(puzzle) => {
            Refusal::if_larger(puzzle.shape(), LARGEST)?;
            Ok(vec![("Your puzzle", puzzle.clone())])
        }
        None => defaults.iter().map(|&(name, cells)| Ok((name, cells.parse()?))).collect(),
    }
}
