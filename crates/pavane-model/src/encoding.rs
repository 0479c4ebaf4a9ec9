//! The map between a puzzle and an exact-cover problem, both ways.
//!
//! The variable x_ijk, "row i, column j holds digit k", is an option. It covers four items, one for
//! each [`Constraint`] that it satisfies. For a 5 in r2c7 of a 9×9 grid:
//!
//! ```text
//!   r2c7   the cell has a digit        c7#5   column 7 has a 5
//!   r2#5   row 2 has a 5               b3#5   box 3 has a 5
//! ```
//!
//! A given cell has only the option of its digit, and the options that a given rules out are left
//! out. Two givens that clash both keep theirs, so that the problem has no solution.

use std::sync::Arc;

use pavane_cover::{Bounds, ItemId, OptionId, Problem, Solution};

use crate::{Cell, Constraint, Digit, Grid, House, Puzzle, Shape};

/// A puzzle as an exact-cover problem. A clone shares its tables.
///
/// The methods that take options or items panic on those of another problem.
#[derive(Clone, Debug)]
pub struct Encoding {
    shape: Shape,
    problem: Problem,
    /// What each option means.
    placements: Arc<[(Cell, Digit)]>,
    /// What each item means.
    constraints: Arc<[Constraint]>,
}

impl Encoding {
    /// Encodes `puzzle`. The options are in order of row, column and digit.
    pub fn new(puzzle: &Puzzle) -> Self {
        let shape = puzzle.shape();
        let constraints: Arc<[_]> = Constraint::all(shape).collect();
        let placements = placements(puzzle);
        let mut builder = Problem::builder();
        for constraint in constraints.iter() {
            builder.add_primary(constraint.name(), Bounds::ONCE);
        }
        for &(cell, digit) in placements.iter() {
            builder.add_option(Constraint::satisfied_by(shape, cell, digit).map(ItemId::new));
        }
        let problem = builder.build().expect("each option has four distinct primary items");
        Self { shape, problem, placements, constraints }
    }

    /// The exact-cover problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The cell that `option` fills, and the digit that it puts there.
    #[inline]
    pub fn placement(&self, option: OptionId) -> (Cell, Digit) {
        self.placements[option.index()]
    }

    /// The rule that `item` stands for.
    pub fn constraint(&self, item: ItemId) -> Constraint {
        self.constraints[item.index()]
    }

    /// The grid that the options of `solution` fill.
    pub fn decode(&self, solution: &Solution) -> Grid {
        Grid::with(self.shape, solution.options().iter().map(|&option| self.placement(option)))
    }

    /// The pencilmark puzzle that allows just these options.
    pub fn narrow(&self, options: impl IntoIterator<Item = OptionId>) -> Puzzle {
        let mut sets = vec![0; self.shape.cell_count()];
        for (cell, digit) in options.into_iter().map(|option| self.placement(option)) {
            sets[cell.row() * self.shape.size() + cell.col()] |= digit.bit();
        }
        Puzzle::pencilled(self.shape, sets.into())
    }
}

/// The givens, and the candidates of the other cells that no given rules out.
fn placements(puzzle: &Puzzle) -> Arc<[(Cell, Digit)]> {
    let (shape, givens) = (puzzle.shape(), puzzle.givens());
    let mut given_in = vec![0; 3 * shape.size()];
    for (cell, digit) in givens.filled() {
        for house in House::around(shape, cell) {
            given_in[house] |= digit.bit();
        }
    }
    let allowed = |(cell, set): (Cell, u64)| {
        let seen = House::around(shape, cell).iter().fold(0, |seen, &house| seen | given_in[house]);
        let set = if givens.get(cell).is_some() { set } else { set & !seen };
        Digit::each_in(set).map(move |digit| (cell, digit))
    };
    shape.cells().zip(puzzle.candidates()).flat_map(allowed).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_option_covers_its_cell_row_column_and_box() {
        for (shape, block) in [("2x3", "b4#5"), ("3x2", "b3#5")] {
            let encoding = Encoding::new(&Puzzle::new(Grid::empty(shape.parse().unwrap())));
            let (problem, option) = (encoding.problem(), OptionId::new((2 * 6 + 4) * 6 + 4));
            let items = || problem.entries(option).iter().map(|entry| entry.item);
            let names: Vec<_> = items().map(|item| problem.item_name(item)).collect();
            let words: Vec<_> = items().map(|item| encoding.constraint(item).to_string()).collect();
            assert_eq!(names, ["r3c5", "r3#5", "c5#5", block]);
            assert_eq!(words[..3], ["cell r3c5", "5 in row 3", "5 in column 5"]);
        }
    }

    #[test]
    fn options_that_a_given_rules_out_are_left_out() {
        let encoding = Encoding::new(&"1...............".parse().unwrap());
        assert_eq!(encoding.problem().option_count(), 64 - 3 - 7);
        let narrowed = encoding.narrow(encoding.problem().options());
        assert_eq!(narrowed.pencilmarks().unwrap()[..2], [0b0001, 0b1110]);
    }

    #[test]
    fn a_full_grid_decodes_to_itself() {
        let encoding = Encoding::new(&"1234341221434321".parse().unwrap());
        let grid = encoding.decode(&encoding.problem().options().collect());
        assert_eq!(grid.to_string(), "1234341221434321");
    }
}
