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
use crate::plan::thresholds::{SOLUTIONS_BEFORE_BANDS, WORK_BEFORE_RUN};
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
    let quota = Quota { work: WORK_BEFORE_RUN, solutions: limit.min(SOLUTIONS_BEFORE_BANDS) };
    let progress = tree.advance(quota, &mut so_far);
    if progress == Progress::Done || so_far.found >= limit {
        let found = so_far.found.min(limit);
        report(found, so_far.nodes);
        let mut solutions = so_far.solutions.into_iter().take(found as usize);
        let solutions = [solutions.next(), solutions.next()];
        return Some(Outcome { solutions, count: Count::settled(found, goal.limit()) });
    }

    // The run reports all the solutions, but only its own nodes and work.
    report(0, so_far.nodes);
    so_far.work = 0;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Search, Verdict};

    /// Unit tests shrink [`WORK_BEFORE_RUN`] to one step, so a puzzle that reaches a tree goes on to a
    /// run. Without one of its givens, this hard one has solutions on both sides of that.
    #[test]
    fn no_solution_is_lost_or_repeated_on_the_way_to_a_run() {
        let hard =
            "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";
        let hard: Puzzle = hard.parse().unwrap();
        for puzzle in hard.clues().map(|clue| hard.without(clue)).chain([hard.clone()]) {
            let search = Search::new(&puzzle).threads(1);
            for limit in [1, 2, 3, 40, 300] {
                let expected = search.clone().engine(Engine::Links).limit(limit).count();
                assert_eq!(search.clone().limit(limit).count(), expected, "{puzzle}");
            }
            match search.check().unwrap() {
                Verdict::Multiple(first, second) => assert!(first != second && puzzle != hard),
                verdict => assert!(verdict.is_unique() && puzzle == hard),
            }
        }
    }
}
