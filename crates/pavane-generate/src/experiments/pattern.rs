//! The unique puzzles whose givens are in a set pattern of cells.
//!
//! At 4×4, every grid is cut down to the pattern, and a puzzle is unique if only one grid gives it.
//! Above, a tabu search changes one given at a time, to whatever leaves the fewest solutions.

use std::collections::{BTreeMap, HashSet, VecDeque};

use pavane_enumerate::{End, Interrupt};
use pavane_model::{Grid, Puzzle};

use super::explorer::canonical_form;
use super::placements::{Placements, with};
use crate::rng::Rng;
use crate::stop::StopCondition;
use crate::{grid, random_grid};

/// The side of the largest grid whose solutions are all tried.
const EXHAUSTIVE: usize = 4;
/// The steps without a new puzzle after which the search starts from a new grid.
const RESTART_STEPS: usize = 200;
/// Solutions are counted up to each of these limits in turn, until some puzzle has fewer.
const LIMITS: [u64; 7] = [2, 8, 32, 128, 512, 4096, 32_768];

/// Unique puzzles on a pattern.
///
/// If it [is exhaustive](Self::is_exhaustive), these are all of them, in ascending order. If not, no
/// two are equivalent, and only an [`Interrupt`] ends the search, even if nothing is left to find.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Pattern {
    mask: Grid,
    is_finished: bool,
    ready: VecDeque<Puzzle>,
    /// The canonical forms of the puzzles found.
    forms: HashSet<Puzzle>,
    /// The tabu list: the puzzles visited since the last restart or find. The last is the current one.
    tabu: Vec<Puzzle>,
    rng: Rng,
    stop: StopCondition,
}

impl Pattern {
    pub(super) fn new(mask: &Grid, seed: u64, stop: StopCondition) -> Self {
        Self {
            mask: mask.clone(),
            is_finished: has_no_puzzle(mask),
            ready: VecDeque::new(),
            forms: HashSet::new(),
            tabu: Vec::new(),
            rng: Rng::new(seed, 0),
            stop,
        }
    }

    /// Whether it lists every puzzle: at 4×4, and where the pattern plainly has none.
    pub fn is_exhaustive(&self) -> bool {
        self.mask.shape().size() <= EXHAUSTIVE || has_no_puzzle(&self.mask)
    }

    fn blank(&self) -> Puzzle {
        Puzzle::new(Grid::empty(self.mask.shape()))
    }

    /// The digits of `full` that are on the pattern.
    fn cut(&self, full: &Grid) -> Grid {
        let pairs = full.digits().iter().zip(self.mask.digits());
        let digits: Vec<_> = pairs.map(|(&digit, &on)| if on == 0 { 0 } else { digit }).collect();
        grid::from_digits(full.shape(), &digits)
    }

    fn exhaust(&mut self) -> Result<(), Interrupt> {
        self.stop.check()?;
        let mut grids = self.stop.search(&self.blank()).solutions();
        let mut tally = BTreeMap::new();
        for grid in &mut grids {
            *tally.entry(self.cut(&grid)).or_insert(0) += 1;
        }
        if let End::Interrupted(interrupt) = grids.count_so_far().end() {
            return Err(interrupt);
        }
        tally.retain(|_, solutions| *solutions == 1);
        self.ready.extend(tally.into_keys().map(Puzzle::new));
        self.is_finished = true;
        Ok(())
    }

    fn step(&mut self) -> Result<(), Interrupt> {
        self.stop.check()?;
        let trials = match self.tabu.last() {
            Some(here) => self.moves(here.givens()),
            None => {
                let (blank, rngs) = (self.blank(), std::slice::from_mut(&mut self.rng));
                let grids = random_grid::solutions(&blank, rngs, &self.stop)?;
                grids.iter().map(|grid| Puzzle::new(self.cut(grid))).collect()
            }
        };
        let (solutions, mut best) = self.with_fewest_solutions(trials)?;
        if solutions == 1 {
            let new: Vec<_> =
                best.iter().filter(|it| self.forms.insert(canonical_form(it))).collect();
            if !new.is_empty() {
                self.ready.extend(new.into_iter().cloned());
                self.tabu.clear();
            }
        }
        if best.is_empty() || self.tabu.len() == RESTART_STEPS {
            self.tabu.clear();
        } else {
            self.tabu.push(best.swap_remove(self.rng.below(best.len())));
        }
        Ok(())
    }

    /// The puzzles that differ from `givens` in the digit of one cell, and are not tabu.
    fn moves(&self, givens: &Grid) -> Vec<Puzzle> {
        let mut moves = Vec::new();
        for cell in (0..givens.digits().len()).filter(|&cell| givens.digits()[cell] != 0) {
            let others = Placements::of(with(givens, cell, 0).givens(), cell);
            let others = others.take_while(|&(at, _)| at == cell);
            moves.extend(others.map(|(_, digit)| with(givens, cell, digit)));
        }
        moves.retain(|it| !self.tabu.contains(it));
        moves
    }

    /// The fewest solutions that any solvable one of `trials` has, and the trials with so many.
    /// All counts from the last limit up are taken as equal.
    fn with_fewest_solutions(
        &self,
        mut trials: Vec<Puzzle>,
    ) -> Result<(u64, Vec<Puzzle>), Interrupt> {
        for limit in LIMITS {
            let mut by_count = BTreeMap::<_, Vec<_>>::new();
            let counts = self.stop.search(&trials[..]).limit(limit).count_each();
            for (trial, count) in trials.iter().zip(counts) {
                self.stop.check()?;
                by_count.entry(count.to_u64().unwrap_or(limit)).or_default().push(trial.clone());
            }
            by_count.remove(&0);
            let (fewest, best) = by_count.pop_first().unwrap_or_default();
            if fewest < limit {
                return Ok((fewest, best));
            }
            trials = best;
        }
        Ok((u64::MAX, trials))
    }
}

impl Iterator for Pattern {
    type Item = Result<Puzzle, Interrupt>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.is_finished {
            let outcome = if self.is_exhaustive() { self.exhaust() } else { self.step() };
            if let Err(interrupt) = outcome {
                self.is_finished = true;
                return Some(Err(interrupt));
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

/// Whether no puzzle on `mask` can be unique, because in any solution two absent digits could be
/// swapped, or two blank lines of a band or a stack.
fn has_no_puzzle(mask: &Grid) -> bool {
    let (shape, size) = (mask.shape(), mask.shape().size());
    let (mut rows, mut cols) = (vec![0; size], vec![0; size]);
    for (cell, _) in mask.filled() {
        rows[cell.row()] += 1;
        cols[cell.col()] += 1;
    }
    let mut groups = rows.chunks(shape.box_rows()).chain(cols.chunks(shape.box_cols()));
    mask.filled().count() + 1 < size
        || groups.any(|lines| lines.iter().filter(|&&givens| givens == 0).count() > 1)
}
