//! Searches on many puzzles, answered in order.
//!
//! A block of puzzles first goes through the lanes, shared out among the threads. That settles
//! nearly all classic ones. Each of the rest gets a search of its own when its turn comes.

use std::time::Duration;

use pavane_model::{Grid, Puzzle};
use pavane_propagate::Level;
use rayon::prelude::*;

use crate::lanes::Tree;
use crate::lanes::batch::{Attempt, Attempts, Batch};
use crate::run::Run;
use crate::settings::Settings;
use crate::walk::Engines;
use crate::{Count, End, Interrupt, Search, Searchable, Verdict, strategy};

/// The puzzles that a thread takes through the lanes at a time: enough that lanes are seldom idle.
const SHARE: usize = 2048;

impl<'a> Search<'a, [Puzzle]> {
    /// Counts the solutions of each puzzle.
    pub fn count_each(&self) -> Answers<'a, Count> {
        Answers::new(self.subject, self.settings.clone(), |_, count| count)
    }

    /// Finds a solution of each puzzle that has one.
    pub fn solve_each(&self) -> Answers<'a, Result<Option<Grid>, Interrupt>> {
        let settings = self.settings.listing(Some(1));
        Answers::new(self.subject, settings, |mut solutions, count| count.vouch(solutions.pop()))
    }

    /// Finds out whether each puzzle has no solution, one, or more.
    pub fn check_each(&self) -> Answers<'a, Result<Verdict<Grid>, Interrupt>> {
        let settings = self.settings.listing(Some(2));
        Answers::new(self.subject, settings, |solutions, count| count.vouch(Verdict::of(solutions)))
    }

    /// Lists up to `limit` solutions of each puzzle, with their count.
    pub fn first_each(&self, limit: u64) -> Answers<'a, (Vec<Grid>, Count)> {
        let limit = self.settings.limit.map_or(limit, |own| own.min(limit));
        Answers::new(self.subject, self.settings.listing(Some(limit)), |all, count| (all, count))
    }
}

/// An answer for each puzzle of a batch, in order, worked out as they are asked for.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Answers<'a, A> {
    puzzles: &'a [Puzzle],
    /// How the first few of `puzzles` fared in the lanes.
    attempts: Attempts,
    settings: Settings,
    answer: fn(Vec<Grid>, Count) -> A,
}

impl<'a, A> Answers<'a, A> {
    fn new(puzzles: &'a [Puzzle], settings: Settings, answer: fn(Vec<Grid>, Count) -> A) -> Self {
        Self { puzzles, attempts: Attempts::default(), settings, answer }
    }

    /// Whether the next answer is at hand. If not, it may take long: time to flush any output.
    #[inline]
    pub fn is_ready(&self) -> bool {
        match (self.puzzles.first(), self.attempts.is_next_settled()) {
            (Some(puzzle), Some(is_settled)) => is_settled && self.is_attempted(puzzle),
            (puzzle, _) => puzzle.is_none(),
        }
    }

    pub(crate) fn set_timeout(&mut self, timeout: Option<Duration>) {
        self.settings.timeout = timeout;
    }

    #[inline]
    fn is_attempted(&self, puzzle: &Puzzle) -> bool {
        let settings = &self.settings;
        strategy::puzzle::takes_classic_lanes(puzzle, settings)
            && settings.forces == Level::None
            && settings.limit != Some(0)
    }

    /// Takes the next block through the lanes.
    fn attempt_block(&mut self) {
        let settings = &self.settings;
        let limit = settings.limit.unwrap_or(u64::MAX);
        let batch =
            Batch { level: settings.instruction_set.level(), limit, listing: settings.listing };
        let attempt = |puzzles| {
            let (attempts, guesses) = batch.attempt(puzzles);
            if let Some(monitor) = &settings.monitor {
                monitor.record(&attempts.settled_total().into(), guesses, Engines::LANES);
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
        let end = if self.settings.limit == Some(found) { End::Limit } else { End::Exhausted };
        (self.answer)(solutions, Count::new(found, end))
    }

    /// Gives `puzzle` a search of its own, from where any `attempt` left off.
    #[cold]
    fn search(&self, puzzle: &Puzzle, attempt: Option<Attempt>) -> A {
        let settings = self.settings.clone();
        // Starting afresh is worth it where symmetry divides the work.
        let mut run = match attempt.filter(|_| strategy::puzzle::cases(puzzle, &settings).is_none())
        {
            None => Run::new(settings, |settings, stop| puzzle.plan(settings, stop)),
            Some(Attempt { found, solutions, rest }) => {
                let tree =
                    Tree::of_boards(rest, settings.listing, settings.instruction_set.level());
                Run::new(settings, |settings, _| {
                    strategy::puzzle::in_lanes(Box::new(tree), puzzle, settings)
                })
                .with_head_start(found, solutions)
            }
        };
        (self.answer)(run.by_ref().collect(), run.tally())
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
