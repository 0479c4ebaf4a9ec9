//! A piece: its name, its shape, and how it may be used.

use std::ops::RangeInclusive;

use crate::Polyform;
use crate::motion::Motion;

/// The name of the piece that stands for a cell left empty.
const HOLE: &str = "hole";

/// One kind of piece. Its copies are alike: exchanging two makes no new solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub(crate) name: String,
    pub(crate) form: Polyform,
    pub(crate) copies: RangeInclusive<usize>,
    flips: bool,
}

impl Piece {
    /// A piece that is used once, and may be turned over. Its `name` has letters, digits, `_`, `-`,
    /// `+` and `'`, and starts with a letter or a digit.
    pub fn new(name: impl Into<String>, form: Polyform) -> Self {
        Self { name: name.into(), form, copies: 1..=1, flips: true }
    }

    /// One cell that stays empty, wherever that is. Give it [`copies`](Self::copies) for more.
    pub fn hole() -> Self {
        Self::new(HOLE, Polyform::new(vec![[0; 3]]))
    }

    /// The same, used any number of times in `copies`. `0..=usize::MAX` sets no limit.
    #[must_use]
    pub fn copies(self, copies: RangeInclusive<usize>) -> Self {
        Self { copies, ..self }
    }

    /// Says whether it may be turned over on a flat board. In a solid one, every piece may be
    /// rotated in any way, and none may be mirrored.
    #[must_use]
    pub fn flip(self, flips: bool) -> Self {
        Self { flips, ..self }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its shape, as it was given.
    pub fn form(&self) -> &Polyform {
        &self.form
    }

    /// How often it is used.
    pub fn uses(&self) -> RangeInclusive<usize> {
        self.copies.clone()
    }

    /// Whether it stands for a [`hole`](Self::hole).
    pub fn is_hole(&self) -> bool {
        self.name == HOLE && self.area() == 1
    }

    pub(crate) fn area(&self) -> usize {
        self.form.cells().len()
    }

    /// The most copies that `board` has the area for.
    pub(crate) fn most_on(&self, board: &Polyform) -> usize {
        (board.cells().len() / self.area()).min(*self.copies.end())
    }

    /// The ways that it can lie on `board`, if that is large enough, in order.
    pub(crate) fn orientations(&self, board: &Polyform) -> Vec<Polyform> {
        let stays_upright = board.is_flat() && !self.flips;
        let is_allowed =
            |it: &Motion| it.is_rotation() && (!stays_upright || it.is_within_layers());
        let mut images = self.form.images(Motion::all().filter(is_allowed));
        images.retain(|image| image.is_flat() || !board.is_flat());
        images
    }
}
