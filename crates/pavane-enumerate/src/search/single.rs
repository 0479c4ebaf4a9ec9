//! Solves, checks or counts one classic puzzle, without the scheduler if the lanes are soon done.
//!
//! Setting up a [`Run`] takes longer than most such searches. So the search starts as a [`Single`]
//! board, goes on in a [`Tree`] if it has enough subtrees, and becomes a run only if that takes long.

use pavane_model::{Grid, Puzzle};

use super::answer::Outcome;
use super::settings::{Deadline, Settings};
use crate::engines::sudoku::lanes::Tree;
use crate::engines::sudoku::lanes::single::Single;
use crate::engines::walk::{Engines, Progress, Quota, SliceResult, Walk};
use crate::plan::choose::Plan;
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::plan::puzzle::PuzzleSubject;
use crate::plan::thresholds::WORK_BEFORE_RUN;
use crate::schedule::job::Job;
use crate::schedule::portfolio::Portfolio;
use crate::schedule::run::Run;
use crate::{Count, Engine, Searchable};

/// The outcome for `puzzle`, unless the search is not one that starts in the lanes.
pub(super) fn outcome(puzzle: &Puzzle, goal: Goal, settings: &Settings) -> Option<Outcome<Grid>> {
    let is_for_lanes =
        puzzle.is_classic() && matches!(settings.engine, Engine::Auto | Engine::Lanes);
    if !is_for_lanes || !settings.starts_at_once(goal) || settings.is_cancelled() {
        return None;
    }
    let (deadline, level) = (settings.deadline(), settings.instruction_set.level());
    let limit = goal.limit().unwrap_or(u64::MAX);
    let report = |found: u64, guesses| {
        if let Some(monitor) = &settings.monitor {
            let mut readings = monitor.readings();
            readings.start(Plan::new(&PuzzleSubject::new(puzzle), goal, settings.engine), 1);
            readings.add(&found.into(), guesses, Engines::LANES);
        }
    };

    let mut single = Single::default();
    single.search(puzzle, limit, goal.lists(), level);
    if single.rest().is_empty() {
        report(single.found, single.guesses);
        let count = Count::settled(single.found, goal.limit());
        return Some(Outcome { solutions: single.solutions, count });
    }

    let mut tree = Tree::of_boards(single.rest().to_vec(), goal.lists(), level);
    let mut so_far = SliceResult {
        found: single.found,
        solutions: single.solutions.into_iter().flatten().collect(),
        nodes: single.guesses,
        ..SliceResult::default()
    };
    let progress = tree.advance(Quota { work: WORK_BEFORE_RUN, solutions: limit }, &mut so_far);
    if progress == Progress::Done || so_far.found >= limit {
        let found = so_far.found.min(limit);
        report(found, so_far.nodes);
        let mut solutions = so_far.solutions.into_iter().take(found as usize);
        let solutions = [solutions.next(), solutions.next()];
        return Some(Outcome { solutions, count: Count::settled(found, goal.limit()) });
    }

    // The run reports all the solutions, but only its own nodes.
    report(0, so_far.nodes);
    Some(Outcome::of(run_after(puzzle, tree, so_far, goal, settings, deadline)))
}

/// A search of `puzzle` that goes on with `tree`, which has given `so_far`.
pub(super) fn run_after(
    puzzle: &Puzzle,
    tree: Tree,
    so_far: SliceResult<Grid>,
    goal: Goal,
    settings: &Settings,
    deadline: Deadline,
) -> Run<Grid> {
    let job = Job::new(Factor::whole(puzzle.subject()), goal, settings, &deadline);
    Run::of_portfolio(Portfolio::after(job, Box::new(tree), so_far), settings, deadline)
}
