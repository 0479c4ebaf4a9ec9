//! The grid, turned so that the chute that is searched last is its bottom band.
//!
//! A set of cells is then two words, each in reading order:
//!
//! ```text
//!   upper   bits 0 to 53   rows 1 to 6
//!   last    bits 0 to 26   rows 7 to 9
//! ```
//!
//! A *minirow* is the three cells that a row shares with a box, and a *pair* is two of those. The
//! last band has 27 pairs. Each is numbered as the cell of its minirow that it leaves out.

use crate::bits::members;
use crate::clues::Cells;

/// The bands are chutes 0 to 2, and the stacks 3 to 5.
pub(super) const CHUTES: usize = 6;
pub(super) const PAIRS: usize = 27;

/// The cells of the first band of a word.
pub(super) const BAND: u64 = (1 << 27) - 1;
pub(super) const UPPER: u64 = (1 << 54) - 1;
/// The cells of each stack, in either word.
pub(super) const STACKS: [u64; 3] = {
    let first = UPPER / 0o777 * 0o7;
    [first, first << 3, first << 6]
};
/// The first cell of each minirow of the last band.
pub(super) const MINIROWS: u64 = 0o111_111_111;

/// The cells of `chute`, in a grid that is not turned.
pub(super) fn chute_cells(chute: usize) -> Cells {
    match chute {
        0..3 => Cells::from(BAND) << (27 * chute),
        _ => join(STACKS[chute - 3], STACKS[chute - 3] & BAND),
    }
}

/// The two cells of `pair`.
#[inline(always)]
pub(super) fn pair_cells(pair: usize) -> u64 {
    0o7 << (pair / 3 * 3) ^ 1 << pair
}

/// The upper word and the last word of `cells`.
pub(super) fn words(cells: Cells) -> (u64, u64) {
    (cells as u64 & UPPER, (cells >> 54) as u64)
}

pub(super) fn join(upper: u64, last: u64) -> Cells {
    Cells::from(upper) | Cells::from(last) << 54
}

/// The way to turn a grid so that chute `last` is its last band. The next two chutes of its kind, cyclically,
/// become the upper bands, and those of the other kind become the stacks, in their order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Turn {
    pub(super) last: usize,
}

impl Turn {
    /// Where `cell` goes.
    pub(super) fn cell(self, cell: usize) -> usize {
        let (row, col) = if self.last < 3 { (cell / 9, cell % 9) } else { (cell % 9, cell / 9) };
        (row + 3 * (2 - self.last % 3)) % 9 * 9 + col
    }

    pub(super) fn apply(self, cells: Cells) -> Cells {
        members(cells).map(|cell| 1 << self.cell(cell)).sum()
    }

    pub(super) fn undo(self, cells: Cells) -> Cells {
        (0..81).map(|cell| (cells >> self.cell(cell) & 1) << cell).sum()
    }

    /// The chutes that become the three bands and the three stacks.
    pub(super) fn chutes(self) -> [usize; CHUTES] {
        let own = self.last / 3 * 3;
        let (band, across) = (|steps| own + (self.last + steps) % 3, 3 - own);
        [band(1), band(2), self.last, across, across + 1, across + 2]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_turn_takes_each_chute_to_its_place_and_back() {
        for turn in (0..CHUTES).map(|last| Turn { last }) {
            for (place, chute) in turn.chutes().into_iter().enumerate() {
                assert_eq!(turn.apply(chute_cells(chute)), chute_cells(place), "{turn:?}");
                assert_eq!(turn.undo(chute_cells(place)), chute_cells(chute), "{turn:?}");
            }
        }
    }
}
