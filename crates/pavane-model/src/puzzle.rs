//! A puzzle: givens, or a set of candidates for each cell.

use std::fmt;

use crate::{Alphabet, Cell, Digit, Grid, GridError, House, Shape, alphabet};

/// One fact that a puzzle states. It prints as `r1c1=5` or `r1c1<>5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Clue {
    /// The cell holds the digit.
    Given(Cell, Digit),
    /// The cell does not hold the digit.
    Eliminated(Cell, Digit),
}

impl fmt::Display for Clue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Given(cell, digit) => write!(f, "{cell}={digit}"),
            Self::Eliminated(cell, digit) => write!(f, "{cell}<>{digit}"),
        }
    }
}

/// A Sudoku puzzle. It may have any number of solutions, and its givens may even clash.
///
/// It prints as one line, and is parsed from that or from any other form of a puzzle.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Puzzle {
    givens: Grid,
    pencilmarks: Option<Box<[u64]>>,
}

impl Puzzle {
    /// The puzzle whose blank cells may hold any digit.
    #[inline]
    pub fn new(givens: Grid) -> Self {
        Self { givens, pencilmarks: None }
    }

    /// A pencilmark puzzle: for each cell, row by row, a set with bit `d - 1` if it may hold `d`.
    pub fn from_candidates(shape: Shape, candidates: &[u64]) -> Result<Self, GridError> {
        GridError::check(shape, candidates, shape.all_digits())?;
        Ok(Self::pencilled(shape, candidates.into()))
    }

    /// [`from_candidates`](Self::from_candidates), for sets that are known to suit the shape.
    pub(crate) fn pencilled(shape: Shape, sets: Box<[u64]>) -> Self {
        let singles = shape.cells().zip(&sets).filter(|(_, set)| set.is_power_of_two());
        let givens = singles.flat_map(|(cell, &set)| Digit::each_in(set).map(move |d| (cell, d)));
        Self { givens: Grid::with(shape, givens), pencilmarks: Some(sets) }
    }

    /// Its shape.
    #[inline]
    pub fn shape(&self) -> Shape {
        self.givens.shape()
    }

    /// Its givens. In a pencilmark puzzle, these are the cells with one candidate.
    #[inline]
    pub fn givens(&self) -> &Grid {
        &self.givens
    }

    /// The candidates of a pencilmark puzzle, as [`from_candidates`](Self::from_candidates) takes.
    #[inline]
    pub fn pencilmarks(&self) -> Option<&[u64]> {
        self.pencilmarks.as_deref()
    }

    /// The first two givens that repeat a digit in a row, a column or a box.
    pub fn clash(&self) -> Option<(Cell, Cell)> {
        let shape = self.shape();
        let mut holders = vec![None; 3 * shape.cell_count()];
        self.givens.filled().find_map(|(cell, digit)| {
            let slots =
                House::around(shape, cell).map(|house| house * shape.size() + digit.index());
            let earlier = slots.into_iter().find_map(|slot| holders[slot].replace(cell))?;
            Some((earlier, cell))
        })
    }

    /// Its givens or, for a pencilmark puzzle, the candidates that it leaves out.
    pub fn clues(&self) -> impl Iterator<Item = Clue> {
        let shape = self.shape();
        let givens = self.pencilmarks.is_none().then(|| self.givens.filled());
        let sets = shape.cells().zip(self.pencilmarks().unwrap_or_default());
        let eliminated = sets.flat_map(move |(cell, set)| {
            Digit::each_in(!set & shape.all_digits()).map(move |d| Clue::Eliminated(cell, d))
        });
        givens.into_iter().flatten().map(|(cell, digit)| Clue::Given(cell, digit)).chain(eliminated)
    }

    /// The pencilmark puzzle in which `clue` is false, and all other cells are as they were.
    ///
    /// A unique puzzle needs one of its [`clues`](Self::clues) just when this has a solution.
    #[must_use]
    pub fn contradicting(&self, clue: Clue) -> Self {
        let shape = self.shape();
        let (cell, set) = match clue {
            Clue::Given(cell, digit) => (cell, !digit.bit()),
            Clue::Eliminated(cell, digit) => (cell, digit.bit()),
        };
        let mut sets = self.candidates();
        if let Some(index) = shape.index_of(cell) {
            sets[index] = set & shape.all_digits();
        }
        Self::pencilled(shape, sets)
    }

    /// What each cell may hold, before any rule is applied.
    pub(crate) fn candidates(&self) -> Box<[u64]> {
        let set = |&digit| Digit::new(digit).map_or(self.shape().all_digits(), Digit::bit);
        self.pencilmarks.clone().unwrap_or_else(|| self.givens.digits().iter().map(set).collect())
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        alphabet::display(f, |text| Alphabet::Compact.write_puzzle(self, text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn puzzle(text: &str) -> Puzzle {
        text.parse().unwrap()
    }

    #[test]
    fn a_clash_names_both_cells() {
        let clash = |text| puzzle(text).clash().map(|(a, b)| format!("{a} {b}"));
        assert_eq!(clash("1.....1..1.....1"), None);
        assert_eq!(clash("1..1............").unwrap(), "r1c1 r1c4");
        assert_eq!(clash(".2...........2..").unwrap(), "r1c2 r4c2");
        assert_eq!(clash("...........3..3.").unwrap(), "r3c4 r4c3");
    }

    #[test]
    fn contradicting_a_given_allows_every_other_digit() {
        let puzzle = puzzle("23..............");
        let contrary = puzzle.contradicting(puzzle.clues().next().unwrap());
        assert_eq!(contrary.pencilmarks().unwrap()[..3], [0b1101, 0b0100, 0b1111]);
        let clues: Vec<_> = contrary.clues().map(|clue| clue.to_string()).collect();
        assert_eq!(clues, ["r1c1<>2", "r1c2<>1", "r1c2<>2", "r1c2<>4"]);
    }

    #[test]
    fn contradicting_an_elimination_places_its_digit() {
        let mut sets = [0b1111; 16];
        sets[1] = 0b1011;
        let puzzle = Puzzle::from_candidates(Shape::new(2, 2).unwrap(), &sets).unwrap();
        let contrary = puzzle.contradicting(puzzle.clues().next().unwrap());
        assert_eq!(contrary.givens().to_string(), ".3..............");
    }
}
