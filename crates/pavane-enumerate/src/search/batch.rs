//! Searches on many puzzles, answered in order.
//!
//! A block of puzzles first goes through the lanes, shared out among the threads. That settles
//! nearly all classic ones. Each of the rest gets a search of its own when its turn comes.

use pavane_model::{Grid, Puzzle};
use rayon::prelude::*;

use super::settings::{Deadline, Settings};
use super::single::run_after;
use crate::engines::sudoku::lanes::Tree;
use crate::engines::sudoku::lanes::batch::{Attempt, Attempts, Batch};
use crate::engines::walk::{Engines, SliceResult};
use crate::plan::choose::{Method, Plan};
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::plan::puzzle::PuzzleSubject;
use crate::schedule::run::Run;
use crate::{Count, Interrupt, Search, Searchable, Verdict};

/// The puzzles that a thread takes through the lanes at a time: enough that lanes are seldom idle.
const SHARE: usize = 2048;

impl<'a> Search<'a, [Puzzle]> {
    /// Counts the solutions of each puzzle.
    pub fn count_each(&self) -> Answers<'a, Count> {
        Answers::new(self.subject, Goal::Count(self.settings.limit), &self.settings, |_, count| {
            count
        })
    }

    /// Finds a solution of each puzzle that has one.
    pub fn solve_each(&self) -> Answers<'a, Result<Option<Grid>, Interrupt>> {
        Answers::new(self.subject, Goal::Solve, &self.settings, |mut solutions, count| {
            count.vouch(solutions.pop())
        })
    }

    /// Finds out whether each puzzle has no solution, one, or more.
    pub fn check_each(&self) -> Answers<'a, Result<Verdict<Grid>, Interrupt>> {
        Answers::new(self.subject, Goal::Check, &self.settings, |solutions, count| {
            count.vouch(Verdict::of(solutions))
        })
    }

    /// Lists up to `limit` solutions of each puzzle, with their count.
    pub fn first_each(&self, limit: u64) -> Answers<'a, (Vec<Grid>, Count)> {
        let limit = self.settings.limit.map_or(limit, |own| own.min(limit));
        Answers::new(self.subject, Goal::List(Some(limit)), &self.settings, |all, count| {
            (all, count)
        })
    }
}

/// An answer for each puzzle of a batch, in order, worked out as they are asked for.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Answers<'a, A> {
    puzzles: &'a [Puzzle],
    /// How the first few of `puzzles` fared in the lanes.
    attempts: Attempts,
    goal: Goal,
    settings: Settings,
    /// The plan for a classic puzzle, if that starts in the lanes.
    classic: Option<Plan>,
    /// The end of all the searches, if each does not have its own timeout.
    deadline: Option<Deadline>,
    answer: fn(Vec<Grid>, Count) -> A,
}

impl<'a, A> Answers<'a, A> {
    pub(super) fn new(
        puzzles: &'a [Puzzle],
        goal: Goal,
        settings: &Settings,
        answer: fn(Vec<Grid>, Count) -> A,
    ) -> Self {
        let plan = |puzzle| Plan::new(&PuzzleSubject::new(puzzle), goal, settings.engine);
        let starts_at_once = settings.starts_at_once(goal);
        let classic = puzzles.iter().find(|it| it.is_classic()).map(plan);
        let classic = classic.filter(|plan| plan.primary == Method::Lanes && starts_at_once);
        let (attempts, settings) = (Attempts::default(), settings.clone());
        Self { puzzles, attempts, goal, settings, classic, deadline: None, answer }
    }

    pub(crate) fn until(self, deadline: Deadline) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Whether the next answer is at hand. If not, it may take long: time to flush any output.
    #[inline]
    pub fn is_ready(&self) -> bool {
        match (self.puzzles.first(), self.attempts.is_next_settled()) {
            (Some(puzzle), Some(is_settled)) => is_settled && self.is_attempted(puzzle),
            (puzzle, _) => puzzle.is_none(),
        }
    }

    #[inline]
    fn is_attempted(&self, puzzle: &Puzzle) -> bool {
        self.classic.is_some() && puzzle.is_classic()
    }

    /// Takes the next block through the lanes.
    fn attempt_block(&mut self) {
        let (settings, limit) = (&self.settings, self.goal.limit().unwrap_or(u64::MAX));
        let batch =
            Batch { level: settings.instruction_set.level(), limit, listing: self.goal.lists() };
        let plan = self.classic;
        let attempt = |puzzles| {
            let (attempts, guesses) = batch.attempt(puzzles);
            if let (Some(monitor), Some(plan)) = (&settings.monitor, plan) {
                let mut readings = monitor.readings();
                readings.start(plan, 1);
                readings.add(&attempts.settled_total().into(), guesses, Engines::LANES);
            }
            attempts
        };
        let threads = if self.puzzles.len() > SHARE { settings.threads() } else { 1 };
        let block = &self.puzzles[..self.puzzles.len().min(SHARE * threads)];
        self.attempts = match threads {
            1 => attempt(block),
            _ => block
                .par_chunks(block.len().div_ceil(threads))
                .map(attempt)
                .reduce(Attempts::default, Attempts::followed_by),
        };
    }

    /// The answer for the next puzzle, whatever has become of it so far.
    fn work_out(&mut self, puzzle: &Puzzle) -> A {
        let attempted = self.is_attempted(puzzle);
        if attempted && self.attempts.is_next_settled().is_none() && !self.settings.is_cancelled() {
            self.attempt_block();
        }
        match self.attempts.next().filter(|_| attempted) {
            Some(Attempt { found, solutions, rest }) if rest.is_empty() => {
                self.settled(found, solutions)
            }
            unfinished => self.search(puzzle, unfinished),
        }
    }

    /// The answer for a puzzle that its lane settled.
    #[inline(always)]
    fn settled(&self, found: u64, solutions: Vec<Grid>) -> A {
        (self.answer)(solutions, Count::settled(found, self.goal.limit()))
    }

    /// Gives `puzzle` a search of its own, from where any `attempt` left off.
    #[cold]
    fn search(&self, puzzle: &Puzzle, attempt: Option<Attempt>) -> A {
        let settings = &self.settings;
        let deadline = self.deadline.clone().unwrap_or_else(|| settings.deadline());
        let mut run = match attempt {
            None => Run::new(Factor::whole(puzzle.subject()), self.goal, settings, deadline),
            Some(Attempt { found, solutions, rest }) => {
                let tree =
                    Tree::of_boards(rest, self.goal.lists(), settings.instruction_set.level());
                let so_far = SliceResult { found, solutions, ..SliceResult::default() };
                run_after(puzzle, tree, so_far, self.goal, settings, deadline)
            }
        };
        (self.answer)(run.by_ref().collect(), run.count_so_far())
    }
}

impl<A> Iterator for Answers<'_, A> {
    type Item = A;

    #[inline(always)]
    fn next(&mut self) -> Option<A> {
        let (puzzle, rest) = self.puzzles.split_first()?;
        let count = self.is_attempted(puzzle).then(|| self.attempts.next_plain_count()).flatten();
        let answer = match count {
            Some(found) => self.settled(found, Vec::new()),
            None => self.work_out(puzzle),
        };
        self.puzzles = rest;
        Some(answer)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.puzzles.len(), Some(self.puzzles.len()))
    }
}

impl<A> ExactSizeIterator for Answers<'_, A> {}
