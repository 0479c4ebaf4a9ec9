//! A change of rows, columns and digits that keeps every grid valid.

use std::{array, fmt};

use pavane_model::{Grid, Puzzle, Shape};

use super::TransformError;

/// A permutation of `0..64`, which leaves alone whatever lies past the size of the grid.
pub(super) type Order = [u8; 64];

fn unchanged() -> Order {
    array::from_fn(|place| place as u8)
}

fn chained(first: &Order, second: &Order) -> Order {
    first.map(|place| second[usize::from(place)])
}

fn inverted(order: &Order) -> Order {
    let mut inverse = *order;
    (0..).zip(order).for_each(|(place, &entry)| inverse[usize::from(entry)] = place);
    inverse
}

/// Perhaps a transposition, then a new order of the rows and columns, then new names for the
/// digits.
///
/// ```
/// use pavane_generate::Transformation;
/// use pavane_model::Puzzle;
///
/// let puzzle: Puzzle = "12.. .... .... ...3".parse()?;
/// let shape = puzzle.shape();
/// let mirror = Transformation::of_columns(shape, &[3, 2, 1, 0])?;
/// let turn = Transformation::transposition(shape)?.then(&mirror)?;
///
/// let turned = turn.apply(&puzzle)?;
/// assert_eq!(turned.to_string(), "...1...2....3...");
/// assert_eq!(turn.inverse().apply(&turned)?, puzzle);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Transformation {
    shape: Shape,
    pub(super) transposes: bool,
    /// Where each row of the result comes from.
    pub(super) rows: Order,
    /// Where each column of the result comes from.
    pub(super) cols: Order,
    /// What each digit becomes. Both are counted from 0.
    pub(super) labels: Order,
}

impl Transformation {
    /// The transformation that changes nothing. The shape must have boxes.
    pub fn identity(shape: Shape) -> Result<Self, TransformError> {
        let [rows, cols, labels] = [unchanged(); 3];
        let identity = Self { shape, transposes: false, rows, cols, labels };
        shape.has_boxes().then_some(identity).ok_or(TransformError::Variant)
    }

    /// Turns rows into columns. The boxes must be square.
    pub fn transposition(shape: Shape) -> Result<Self, TransformError> {
        let transposition = Self { transposes: true, ..Self::identity(shape)? };
        can_transpose(shape).then_some(transposition).ok_or(TransformError::Oblong(shape))
    }

    /// Puts the rows, counted from 0, in this order, which must keep each band together.
    pub fn of_rows(shape: Shape, order: &[u8]) -> Result<Self, TransformError> {
        let identity = Self::identity(shape)?;
        Ok(Self { rows: checked(order, shape.size(), shape.box_rows())?, ..identity })
    }

    /// Puts the columns, counted from 0, in this order, which must keep each stack together.
    pub fn of_columns(shape: Shape, order: &[u8]) -> Result<Self, TransformError> {
        let identity = Self::identity(shape)?;
        Ok(Self { cols: checked(order, shape.size(), shape.box_cols())?, ..identity })
    }

    /// Turns 1 into the first of `digits`, 2 into the second, and so on.
    pub fn of_digits(shape: Shape, digits: &[u8]) -> Result<Self, TransformError> {
        let identity = Self::identity(shape)?;
        let labels: Vec<_> = digits.iter().map(|digit| digit.wrapping_sub(1)).collect();
        Ok(Self { labels: checked(&labels, shape.size(), 1)?, ..identity })
    }

    /// The shape of the puzzles that it applies to.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// Whether it starts by transposing.
    pub fn transposes(&self) -> bool {
        self.transposes
    }

    /// The order of the rows, as [`of_rows`](Self::of_rows) takes it.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = u8> {
        self.rows[..self.shape.size()].iter().copied()
    }

    /// The order of the columns, as [`of_columns`](Self::of_columns) takes it.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = u8> {
        self.cols[..self.shape.size()].iter().copied()
    }

    /// What each digit becomes, as [`of_digits`](Self::of_digits) takes it.
    pub fn digits(&self) -> impl ExactSizeIterator<Item = u8> {
        self.labels[..self.shape.size()].iter().map(|label| label + 1)
    }

    /// This transformation followed by `next`, which must be for the same shape.
    pub fn then(&self, next: &Self) -> Result<Self, TransformError> {
        self.check_shape(next.shape)?;
        let (rows, cols) = self.axes(next.transposes);
        Ok(Self {
            shape: self.shape,
            transposes: self.transposes != next.transposes,
            rows: chained(&next.rows, rows),
            cols: chained(&next.cols, cols),
            labels: chained(&self.labels, &next.labels),
        })
    }

    /// The transformation that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let (rows, cols) = self.axes(self.transposes);
        Self { rows: inverted(rows), cols: inverted(cols), labels: inverted(&self.labels), ..*self }
    }

    /// What becomes of `puzzle`, with its pencilmarks if it has any.
    pub fn apply(&self, puzzle: &Puzzle) -> Result<Puzzle, TransformError> {
        if puzzle.is_variant() {
            return Err(TransformError::Variant);
        }
        self.check_shape(puzzle.shape())?;
        Ok(self.image(puzzle))
    }

    /// [`apply`](Self::apply), for a plain puzzle of the right shape.
    pub(super) fn image(&self, puzzle: &Puzzle) -> Puzzle {
        let image = match puzzle.pencilmarks() {
            Some(sets) => {
                let sets = self.moved(sets, |set| self.relabel_set(set));
                Puzzle::from_candidates(self.shape, &sets)
            }
            None => {
                let digits = self.moved(puzzle.givens().digits(), |digit| self.relabel(digit));
                Grid::from_digits(self.shape, &digits).map(Puzzle::new)
            }
        };
        image.expect("permuting cells and digits keeps them in range")
    }

    /// The contents of the cells in their new order, each passed through `relabel`.
    fn moved<T: Copy>(&self, cells: &[T], relabel: impl Fn(T) -> T) -> Vec<T> {
        let size = self.shape.size();
        let (down, across) = if self.transposes { (1, size) } else { (size, 1) };
        let mut moved = Vec::with_capacity(cells.len());
        for row in self.rows() {
            let source = |col| cells[usize::from(row) * down + usize::from(col) * across];
            moved.extend(self.columns().map(source).map(&relabel));
        }
        moved
    }

    fn relabel(&self, digit: u8) -> u8 {
        digit.checked_sub(1).map_or(0, |index| self.labels[usize::from(index)] + 1)
    }

    fn relabel_set(&self, set: u64) -> u64 {
        (0..self.shape.size()).map(|index| (set >> index & 1) << self.labels[index]).sum()
    }

    /// The orders of the rows and the columns, which a transposition swaps.
    fn axes(&self, swapped: bool) -> (&Order, &Order) {
        if swapped { (&self.cols, &self.rows) } else { (&self.rows, &self.cols) }
    }

    fn check_shape(&self, found: Shape) -> Result<(), TransformError> {
        let expected = self.shape;
        (found == expected).then_some(()).ok_or(TransformError::WrongShape { expected, found })
    }
}

impl fmt::Debug for Transformation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transformation")
            .field("shape", &self.shape)
            .field("transposes", &self.transposes)
            .field("rows", &Vec::from_iter(self.rows()))
            .field("columns", &Vec::from_iter(self.columns()))
            .field("digits", &Vec::from_iter(self.digits()))
            .finish()
    }
}

/// Whether a transposed grid has the same shape.
pub(super) fn can_transpose(shape: Shape) -> bool {
    shape.box_rows() == shape.box_cols()
}

/// `entries` as an order, if they permute `0..size` and keep each run of `run` together.
fn checked(entries: &[u8], size: usize, run: usize) -> Result<Order, TransformError> {
    if entries.len() != size || !(0..size as u8).all(|entry| entries.contains(&entry)) {
        return Err(TransformError::NotAnOrder(size));
    }
    let is_whole = |chunk: &[u8]| chunk.iter().all(|it| it / run as u8 == chunk[0] / run as u8);
    if !entries.chunks(run).all(is_whole) {
        return Err(TransformError::SplitsBoxes);
    }
    let mut order = unchanged();
    order[..size].copy_from_slice(entries);
    Ok(order)
}
