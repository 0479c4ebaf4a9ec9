//! Full grids, and a test of them that goes by the definition and needs no search.

use pavane::prelude::*;

/// The 4×4 shape, which is small enough to try everything on.
pub(crate) fn small() -> Shape {
    Shape::new(2, 2).expect("2x2 is a box")
}

/// Every full 4×4 grid, in order.
pub(crate) fn all_small() -> Vec<Grid> {
    let mut grids: Vec<_> = Puzzle::new(Grid::empty(small())).solutions().collect();
    grids.sort();
    grids
}

/// Whether every cell is filled, and no row, column or box repeats a digit.
pub(crate) fn is_valid(grid: &Grid) -> bool {
    !grid.digits().contains(&0) && Puzzle::new(grid.clone()).clash().is_none()
}

/// The size of a grid in words, like `9×9`.
pub(crate) fn size(shape: Shape) -> String {
    format!("{}×{}", shape.rows(), shape.cols())
}
