//! Omits the clues of unique puzzles while they stay unique.
//!
//! Each clue is tried once, in random order: one that is needed stays needed as others go. The
//! trials of one puzzle depend on each other, so many puzzles advance in step, a trial each a round.

use pavane_enumerate::Interrupt;
use pavane_model::{Cell, Clue, Grid, Puzzle};

use crate::dice::Dice;
use crate::givens::Givens;
use crate::judge::{Judge, Ruling};
use crate::watch::Watch;

/// A puzzle that is proven unique.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// Its one solution.
    pub solution: Grid,
    /// Whether each clue is proven to be needed or, under a symmetry, each orbit of givens.
    pub is_minimal: bool,
}

/// How clues are omitted.
#[derive(Clone, Debug)]
pub(crate) struct Omitter {
    /// The cells whose givens stay or go together.
    pub(crate) orbits: Vec<Vec<Cell>>,
    /// The fewest givens that may remain.
    pub(crate) floor: usize,
    pub(crate) judge: Judge,
}

/// A unique puzzle that is losing its givens.
#[derive(Debug)]
pub(crate) struct Draft {
    /// The puzzle as it began.
    start: Puzzle,
    solution: Grid,
    givens: Givens,
    /// The orbits still to be tried. The last is on trial.
    orbits: Vec<u16>,
    /// How many cells of that orbit are blanked.
    blanked: usize,
    /// The clues other than givens, in the order of their trials.
    others: Vec<Clue>,
    is_minimal: bool,
}

impl Omitter {
    /// The draft of a puzzle that has only this `solution`.
    pub(crate) fn draft(&self, start: Puzzle, solution: Grid, dice: &mut Dice) -> Draft {
        let (mut orbits, mut others) = (Vec::new(), Vec::new());
        if start.pencilmarks().is_some() {
            others = dice.shuffled(start.clues().filter(|it| matches!(it, Clue::Eliminated(..))));
        } else {
            orbits = dice.shuffled(0..self.orbits.len() as u16);
        }
        if start.rules().len() > 0 {
            // The last rule goes first, so that the indices of the rest hold.
            let rules: Vec<_> = start.clues().filter(|it| matches!(it, Clue::Rule(_))).collect();
            others.extend(rules.into_iter().rev());
        }
        let givens = Givens::of(start.givens());
        Draft { start, solution, givens, orbits, blanked: 0, others, is_minimal: true }
    }

    /// Omits all that each draft can spare.
    pub(crate) fn omit(
        &self,
        mut drafts: Vec<Draft>,
        watch: &Watch,
    ) -> Result<Vec<Generated>, Interrupt> {
        let mut active: Vec<_> = drafts.iter_mut().collect();
        let mut trials = Vec::with_capacity(active.len());
        while !active.is_empty() {
            trials.clear();
            active.retain_mut(|draft| self.next_trial(draft).map(|it| trials.push(it)).is_some());
            for (draft, ruling) in active.iter_mut().zip(self.judge.rule(&trials, watch)?) {
                if ruling != Ruling::Spare {
                    self.keep_orbit(draft, ruling);
                }
            }
        }
        drafts.into_iter().map(|draft| self.omit_others(draft, watch)).collect()
    }

    /// Blanks givens until one needs a trial, or none is left to try.
    fn next_trial(&self, draft: &mut Draft) -> Option<Puzzle> {
        loop {
            let orbit = &self.orbits[usize::from(*draft.orbits.last()?)];
            let Some(&cell) = orbit.get(draft.blanked) else {
                draft.end_orbit();
                continue;
            };
            draft.blanked += 1;
            let Some(digit) = draft.start.givens().get(cell) else { continue };
            draft.givens.toggle(cell, digit.get());
            if draft.givens.count() < self.floor {
                self.keep_orbit(draft, Ruling::Open);
            } else if !draft.givens.force(cell, digit.get()) {
                return Some(self.judge.trial(&draft.puzzle(), Clue::Given(cell, digit)));
            }
        }
    }

    /// Puts back the givens of the orbit on trial.
    fn keep_orbit(&self, draft: &mut Draft, ruling: Ruling) {
        let Some(&orbit) = draft.orbits.last() else { return };
        for &cell in &self.orbits[usize::from(orbit)][..draft.blanked] {
            if let Some(digit) = draft.start.givens().get(cell) {
                draft.givens.toggle(cell, digit.get());
            }
        }
        draft.is_minimal &= ruling == Ruling::Needed;
        draft.end_orbit();
    }

    /// Tries the inequalities, and the eliminations of a pencilmark puzzle.
    fn omit_others(&self, draft: Draft, watch: &Watch) -> Result<Generated, Interrupt> {
        let (mut puzzle, mut is_minimal) = (draft.puzzle(), draft.is_minimal);
        for clue in draft.others {
            match self.judge.rule(&[self.judge.trial(&puzzle, clue)], watch)?[0] {
                Ruling::Spare => puzzle = puzzle.without(clue),
                ruling => is_minimal &= ruling == Ruling::Needed,
            }
        }
        Ok(Generated { puzzle, solution: draft.solution, is_minimal })
    }
}

impl Draft {
    fn end_orbit(&mut self) {
        self.orbits.pop();
        self.blanked = 0;
    }

    /// The puzzle with the givens that are left.
    fn puzzle(&self) -> Puzzle {
        let has_givens = self.start.pencilmarks().is_none();
        let puzzle = has_givens.then(|| self.start.with_givens(self.givens.to_grid()));
        puzzle.flatten().unwrap_or_else(|| self.start.clone())
    }
}
