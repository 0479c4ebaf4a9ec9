//! Adds one given after another, with or without the guard.

use pavane_enumerate::{Interrupt, Search, Verdict};
use pavane_model::{Cell, Digit, Grid, Puzzle};

use super::weights::{Placement, fractional, opening};
use super::{Ending, Pick, Unguarded};
use crate::dice::Dice;
use crate::judge::{Judge, Ruling};
use crate::watch::Watch;
use crate::{Generated, Generator, fill};

/// Grows the puzzles of one request.
#[derive(Debug)]
pub(crate) struct Grower<'a> {
    request: &'a Generator,
    blank: &'a Puzzle,
    pick: Pick,
    judge: Judge,
    watch: &'a Watch,
}

impl<'a> Grower<'a> {
    pub(crate) fn new(
        request: &'a Generator,
        blank: &'a Puzzle,
        pick: Pick,
        watch: &'a Watch,
    ) -> Self {
        let judge = Judge::search(blank.shape(), !blank.is_variant(), request.budget);
        Self { request, blank, pick, judge, watch }
    }

    /// Takes each pick on trust, until the relaxation is integral or infeasible.
    pub(super) fn unguarded(&self, number: u64) -> Result<Unguarded, Interrupt> {
        let mut dice = Dice::new(self.request.seed, number);
        let (mut puzzle, mut pool) = (self.blank.clone(), opening(self.blank.shape()));
        while let Some(Placement { cell, digit, .. }) = self.pick.draw(&mut pool, &mut dice) {
            puzzle = with_given(&puzzle, cell, digit);
            pool = fractional(&puzzle, self.watch)?;
        }
        let ending = match self.watch.search(&puzzle).check()? {
            Verdict::None => Ending::Impossible,
            Verdict::Unique(_) => Ending::Unique,
            Verdict::Multiple(..) => Ending::Ambiguous,
        };
        Ok(Unguarded { puzzle, ending })
    }

    /// Takes a pick only once a solution is known to have it, and otherwise picks among the rest.
    pub(crate) fn guarded(&self, number: u64) -> Result<Generated, Interrupt> {
        let mut dice = Dice::new(self.request.seed, number);
        let (mut puzzle, mut pool) = (self.blank.clone(), opening(self.blank.shape()));
        // Always a solution of `puzzle`.
        let mut witness = self.first_witness()?;
        while let Some(Placement { cell, digit, .. }) = self.pick.draw(&mut pool, &mut dice) {
            let longer = with_given(&puzzle, cell, digit);
            if witness.get(cell) != Some(digit) {
                let Some(other) = self.other_witness(&longer)? else { continue };
                witness = other;
            }
            puzzle = longer;
            pool = fractional(&puzzle, self.watch)?;
        }
        let puzzle = self.finished(puzzle, &witness, &mut dice)?;
        Ok(Generated { is_minimal: self.is_minimal(&puzzle)?, puzzle, solution: witness })
    }

    /// A solution of the blank grid. It has dice of its own, so that it changes no pick.
    fn first_witness(&self) -> Result<Grid, Interrupt> {
        match &self.request.grid {
            Some(grid) => Ok(grid.clone()),
            None => {
                let dice = &mut [Dice::new(self.request.seed, u64::MAX)];
                Ok(fill::grids(self.blank, dice, self.watch)?.remove(0))
            }
        }
    }

    /// A solution of `puzzle`, if the request leaves that free and the budget is enough to find one.
    fn other_witness(&self, puzzle: &Puzzle) -> Result<Option<Grid>, Interrupt> {
        if self.request.grid.is_some() {
            return Ok(None);
        }
        match self.search(puzzle).solve() {
            Err(Interrupt::Budget) => Ok(None),
            found => found,
        }
    }

    /// `puzzle` with more givens of `solution`, until it is proven unique and has enough of them.
    ///
    /// Rounding can hide a second solution from the relaxation, and so can a solver that fails.
    fn finished(
        &self,
        mut puzzle: Puzzle,
        solution: &Grid,
        dice: &mut Dice,
    ) -> Result<Puzzle, Interrupt> {
        loop {
            let has_enough = puzzle.givens().filled().count() >= *self.request.clues.start();
            let open: Vec<_> = match self.search(&puzzle).check() {
                Ok(Verdict::Unique(_)) if has_enough => return Ok(puzzle),
                Ok(Verdict::Multiple(one, other)) => one.differences(&other).collect(),
                Ok(_) | Err(Interrupt::Budget) => puzzle.givens().differences(solution).collect(),
                Err(interrupt) => return Err(interrupt),
            };
            let given = dice.pick(&open).and_then(|cell| Some((cell, solution.get(cell)?)));
            let Some((cell, digit)) = given else { return Ok(puzzle) };
            puzzle = with_given(&puzzle, cell, digit);
        }
    }

    /// Whether each given is proven to be needed. Later givens often make an early one spare.
    fn is_minimal(&self, puzzle: &Puzzle) -> Result<bool, Interrupt> {
        for clue in puzzle.clues() {
            if self.judge.rule(&[self.judge.trial(puzzle, clue)], self.watch)? != [Ruling::Needed] {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn search<'p>(&self, puzzle: &'p Puzzle) -> Search<'p, Puzzle> {
        match self.judge {
            Judge::Search(Some(budget)) => self.watch.search(puzzle).budget(budget),
            _ => self.watch.search(puzzle),
        }
    }
}

fn with_given(puzzle: &Puzzle, cell: Cell, digit: Digit) -> Puzzle {
    let (shape, mut digits) = (puzzle.shape(), puzzle.givens().digits().to_vec());
    digits[cell.row() * shape.cols() + cell.col()] = digit.get();
    puzzle.with_givens(fill::grid(shape, &digits)).expect("the shape is the puzzle's own")
}

#[cfg(test)]
mod tests {
    use pavane_model::Shape;

    use super::*;

    #[test]
    fn a_puzzle_that_is_left_ambiguous_is_finished() {
        let (request, watch) = (Generator::new(Shape::CLASSIC), Watch::default());
        let blank = Puzzle::new(Grid::empty(Shape::CLASSIC));
        let grower = Grower::new(&request, &blank, Pick::Random, &watch);
        let solution = grower.first_witness().unwrap();
        let puzzle = grower.finished(blank.clone(), &solution, &mut Dice::new(0, 0)).unwrap();
        assert_eq!(Search::new(&puzzle).check(), Ok(Verdict::Unique(solution)));
        assert!(puzzle.clues().count() < 50);
    }
}
