//! The 48 ways to turn or mirror a box.

use crate::Point;

/// Each axis of the image runs along one of the original's, forwards or backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Motion {
    sources: [usize; 3],
    is_reversed: [bool; 3],
}

impl Motion {
    /// All of them, starting with the one that moves nothing.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        orders.into_iter().flat_map(|sources| {
            let is_reversed = |bits: u8| [4, 2, 1].map(|axis| bits & axis != 0);
            (0..8).map(move |bits| Self { sources, is_reversed: is_reversed(bits) })
        })
    }

    /// Whether a solid body can make it. The others give its mirror image.
    pub(crate) fn is_rotation(self) -> bool {
        let [a, b, c] = self.sources;
        let changes = [a > b, a > c, b > c].into_iter().chain(self.is_reversed);
        changes.filter(|&it| it).count() % 2 == 0
    }

    /// Whether it leaves each cell in its layer, with the same side up.
    pub(crate) fn is_within_layers(self) -> bool {
        self.sources[0] == 0 && !self.is_reversed[0]
    }

    /// Where it takes a `point` of a box with this `extent`.
    pub(crate) fn apply(self, point: Point, extent: Point) -> Point {
        [0, 1, 2].map(|axis| match (self.sources[axis], self.is_reversed[axis]) {
            (source, false) => point[source],
            (source, true) => extent[source] - 1 - point[source],
        })
    }
}
