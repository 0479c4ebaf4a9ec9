//! A set of cells: a board, or the shape of a piece.

use crate::motion::Motion;

/// The place of a cell: its layer, row and column, each counted from 0.
pub type Point = [usize; 3];

/// Some cells, flat or solid, that need not be connected. There is at least one.
///
/// It is parsed from a size, as `6x10` for rows and columns or `3x4x5` for layers, rows and columns.
/// Or it is drawn, with `#` for a cell and `.` for none. A line is a row, and a blank line ends a
/// layer. All on one line, `/` ends a row and `//` a layer. Margins of `.` are dropped, and a form that
/// is one cell thick is laid flat.
///
/// ```
/// use pavane_packing::Polyform;
///
/// let corner: Polyform = "##\n#.\n\n#.\n..".parse()?;
/// assert_eq!(corner, "##/#.//#./..".parse()?);
/// assert_eq!((corner.extent(), corner.cells().len()), ([2, 2, 2], 4));
/// # Ok::<(), pavane_packing::DrawingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polyform {
    cells: Vec<Point>,
    extent: Point,
}

impl Polyform {
    /// These `cells`, moved as near to the origin as they will go. There must be some.
    pub(crate) fn new(mut cells: Vec<Point>) -> Self {
        let least = [0, 1, 2].map(|axis| cells.iter().map(|it| it[axis]).min().unwrap_or(0));
        cells.iter_mut().for_each(|cell| *cell = [0, 1, 2].map(|axis| cell[axis] - least[axis]));
        cells.sort_unstable();
        let extent = [0, 1, 2].map(|axis| cells.iter().map(|it| it[axis] + 1).max().unwrap_or(0));
        Self { cells, extent }
    }

    /// Its cells in reading order: layer by layer, and in each row by row.
    pub fn cells(&self) -> &[Point] {
        &self.cells
    }

    /// The layers, rows and columns of the smallest box that holds it.
    pub fn extent(&self) -> Point {
        self.extent
    }

    /// Whether it has one layer only.
    pub fn is_flat(&self) -> bool {
        self.extent[0] == 1
    }

    /// The place of `point` among its cells, if it is one.
    pub fn find(&self, point: Point) -> Option<usize> {
        self.cells.binary_search(&point).ok()
    }

    pub(crate) fn moved(&self, motion: Motion) -> Self {
        Self::new(self.cells.iter().map(|&cell| motion.apply(cell, self.extent)).collect())
    }

    /// What the `motions` make of it, each once and in order.
    pub(crate) fn images(&self, motions: impl Iterator<Item = Motion>) -> Vec<Self> {
        let mut images: Vec<_> = motions.map(|motion| self.moved(motion)).collect();
        images.sort_unstable();
        images.dedup();
        images
    }
}

/// All the points of a box with this `extent`, in reading order.
pub(crate) fn points([layers, rows, columns]: Point) -> impl Iterator<Item = Point> {
    let point = move |index| [index / (rows * columns), index / columns % rows, index % columns];
    (0..layers * rows * columns).map(point)
}
