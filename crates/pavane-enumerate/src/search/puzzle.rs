//! Searches on one puzzle.

use std::sync::Arc;

use pavane_model::{Clue, Grid, Puzzle};

use super::answer::Outcome;
use super::batch::Answers;
use super::settings::{Deadline, Settings};
use super::single;
use crate::plan::goal::Goal;
use crate::plan::puzzle::PuzzleSubject;
use crate::plan::subject::Subject;
use crate::{Engine, Interrupt, Search, Searchable};

impl Searchable for Puzzle {
    type Solution = Grid;

    fn subject(&self) -> Arc<dyn Subject<Grid>> {
        Arc::new(PuzzleSubject::new(self))
    }

    #[allow(private_interfaces, reason = "only this crate calls it")]
    fn shortcut(&self, goal: Goal, settings: &Settings) -> Option<Outcome<Grid>> {
        single::outcome(self, goal, settings)
    }
}

impl Engine {
    /// Whether this engine itself can search `puzzle`. If not, it acts as [`Auto`](Self::Auto).
    pub fn takes(self, puzzle: &Puzzle) -> bool {
        match self {
            Self::Lanes => PuzzleSubject::new(puzzle).lanes().is_some(),
            Self::Bands => PuzzleSubject::new(puzzle).has_bands(),
            _ => true,
        }
    }
}

impl Search<'_, Puzzle> {
    /// The first clue that a unique puzzle can do without, or `None` if it is minimal.
    ///
    /// A clue is needed just when the other clues allow a solution that contradicts it. The timeout
    /// covers all those searches together.
    pub fn redundant_clue(&self) -> Result<Option<Clue>, Interrupt> {
        self.first_redundant_clue(&self.settings.deadline())
    }

    /// The same, but if every clue is needed it goes on to the cages and the other
    /// [optional rules](Puzzle::optional_rules). One can go if the puzzle is unique without it.
    ///
    /// ```
    /// use pavane_enumerate::Search;
    /// use pavane_model::rules::Cage;
    /// use pavane_model::{Cell, Clue, Puzzle};
    ///
    /// let puzzle: Puzzle = "1.....2..3.....4".parse()?;
    /// let top_row = (0..4).map(|col| Cell::new(0, col));
    /// let puzzle = puzzle.with_rule(Cage::new(top_row, 10))?;
    /// assert_eq!(Search::new(&puzzle).redundant_clue()?, None);
    /// assert_eq!(Search::new(&puzzle).redundant_clue_or_rule()?, Some(Clue::Rule(0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn redundant_clue_or_rule(&self) -> Result<Option<Clue>, Interrupt> {
        let (puzzle, deadline) = (self.subject, self.settings.deadline());
        if let Some(clue) = self.first_redundant_clue(&deadline)? {
            return Ok(Some(clue));
        }
        for rule in puzzle.optional_rules().filter(|&rule| puzzle.clues().all(|it| it != rule)) {
            if self.first_short_of(2, &[puzzle.without(rule)], &deadline)?.is_some() {
                return Ok(Some(rule));
            }
        }
        Ok(None)
    }

    fn first_redundant_clue(&self, deadline: &Deadline) -> Result<Option<Clue>, Interrupt> {
        let clues: Vec<_> = self.subject.clues().collect();
        // The lanes take many classic puzzles at once.
        for clues in clues.chunks(if self.subject.is_classic() { 32 } else { 1 }) {
            let contraries: Vec<_> =
                clues.iter().map(|&it| self.subject.contradicting(it)).collect();
            if let Some(index) = self.first_short_of(1, &contraries, deadline)? {
                return Ok(Some(clues[index]));
            }
        }
        Ok(None)
    }

    /// The index of the first of `puzzles` that has fewer than `limit` solutions.
    fn first_short_of(
        &self,
        limit: u64,
        puzzles: &[Puzzle],
        deadline: &Deadline,
    ) -> Result<Option<usize>, Interrupt> {
        let counts = Answers::new(puzzles, Goal::Count(Some(limit)), &self.settings, |_, it| it);
        deadline.check()?;
        for (index, count) in counts.until(deadline.clone()).enumerate() {
            if count.vouch(count.is_exact())? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}
