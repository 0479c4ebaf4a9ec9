//! A 9×9 board in thirty words, and one more for its weight.
//!
//! A set of cells is three words. Word `r` holds row `r` of each band, so the rows of a box line up
//! across words, and a spare *guard* bit above each row keeps carries from crossing into the next:
//!
//! ```text
//!   bit       29  28 ····· 20  19  18 ····· 10   9   8 ······ 0
//!   word 0   │ g │   row 7   │ g │   row 4   │ g │   row 1    │   column 1 is the lowest bit
//!   word 1   │ g │   row 8   │ g │   row 5   │ g │   row 2    │
//!   word 2   │ g │   row 9   │ g │   row 6   │ g │   row 3    │
//! ```
//!
//! A board is ten such sets: the places of each digit, then the cells known to have one candidate.

use fearless_simd::{Simd, mask8x32, prelude::*, u8x32, u16x32};
use pavane_model::{Grid, Puzzle, Shape};

use super::{LANES, Slice};
use crate::engines::walk::Unfinished;

pub(super) const WORDS: usize = 31;
/// The word that says how often each solution of the board counts double.
pub(super) const DOUBLINGS: usize = 30;
/// The set of the cells with one candidate. Sets 0 to 8 are the digits'.
pub(super) const SINGLES: usize = 9;
/// The distance in bits from one band to the next.
pub(super) const BAND: u32 = 10;
/// The first cell of each row.
pub(super) const FIRSTS: u32 = 1 | 1 << BAND | 1 << (2 * BAND);
/// The first cell of each row-box intersection.
pub(super) const TRIADS: u32 = 0b001_001_001 * FIRSTS;
pub(super) const CELLS: u32 = 0x1ff * FIRSTS;
pub(super) const GUARDS: u32 = 0x200 * FIRSTS;

/// The candidates of one puzzle, or of one branch of it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Board(pub(super) [u32; WORDS]);

/// Where a board keeps one word of a set.
#[inline(always)]
pub(super) const fn slot(set: usize, word: usize) -> usize {
    10 * word + set
}

/// The word of `row`, and the bit where it starts.
#[inline(always)]
fn place(row: usize) -> (usize, usize) {
    (row % 3, row / 3 * BAND as usize)
}

impl Board {
    /// The board of a 9×9 puzzle.
    #[inline(always)]
    pub(crate) fn of<S: Simd>(simd: S, puzzle: &Puzzle) -> Self {
        match puzzle.pencilmarks() {
            Some(candidates) => Self::of_candidates(simd, candidates),
            None => Self::of_givens(simd, puzzle.givens().digits()),
        }
    }

    #[inline(always)]
    fn of_givens<S: Simd>(simd: S, digits: &[u8]) -> Self {
        // With a byte for each bit of a word, one comparison makes the word.
        let mut spread = [[u8::MAX; 32]; 3];
        for row in 0..9 {
            let (word, start) = place(row);
            spread[word][start..start + 9].copy_from_slice(&digits[9 * row..9 * row + 9]);
        }
        let mut board = Self::default();
        for (word, bytes) in spread.iter().enumerate() {
            let bytes = u8x32::load_array_ref(simd, bytes);
            let blanks = bytes.simd_eq(0).to_bitmask() as u32;
            for digit in 0..9 {
                board.0[slot(digit, word)] =
                    blanks | bytes.simd_eq(digit as u8 + 1).to_bitmask() as u32;
            }
            board.0[slot(SINGLES, word)] = CELLS & !blanks;
        }
        board
    }

    #[inline(always)]
    fn of_candidates<S: Simd>(simd: S, candidates: &[u64]) -> Self {
        let narrow: [u16; 81] = {
            let sets = &candidates[..81];
            std::array::from_fn(|cell| sets[cell] as u16)
        };
        let mut spread = [[0; 32]; 3];
        for row in 0..9 {
            let (word, start) = place(row);
            spread[word][start..start + 9].copy_from_slice(&narrow[9 * row..9 * row + 9]);
        }
        let mut board = Self::default();
        for (word, sets) in spread.iter().enumerate() {
            let sets = u16x32::load_array_ref(simd, sets);
            for digit in 0..9 {
                board.0[slot(digit, word)] = (sets & (1 << digit)).simd_ne(0).to_bitmask() as u32;
            }
            let singles = (sets & (sets - 1)).simd_eq(0) & sets.simd_ne(0);
            board.0[slot(SINGLES, word)] = singles.to_bitmask() as u32;
        }
        board
    }

    /// How many cells are known to have one candidate.
    #[inline(always)]
    pub(super) fn filled(&self) -> u32 {
        (0..3).map(|word| self.0[slot(SINGLES, word)].count_ones()).sum()
    }

    /// The grid of a solved board.
    #[inline(always)]
    pub(super) fn to_grid<S: Simd>(self, simd: S) -> Grid {
        let mut spread = [u8x32::splat(simd, 1); 3];
        for (word, bytes) in spread.iter_mut().enumerate() {
            for digit in 1..9 {
                let places = mask8x32::from_bitmask(simd, self.0[slot(digit, word)].into());
                *bytes = places.select(u8x32::splat(simd, digit as u8 + 1), *bytes);
            }
        }
        let mut digits = [0; 81];
        for row in 0..9 {
            let (word, start) = place(row);
            digits[9 * row..9 * row + 9]
                .copy_from_slice(&spread[word].as_slice()[start..start + 9]);
        }
        Grid::from_digits(Shape::CLASSIC, &digits).expect("81 digits from 1 to 9 are a grid")
    }

    pub(super) fn to_unfinished(self) -> Unfinished {
        let candidates = |cell: usize| {
            let (word, start) = place(cell / 9);
            let has = |digit| u64::from(self.0[slot(digit, word)] >> (start + cell % 9) & 1);
            (0..9).map(|digit| has(digit) << digit).sum()
        };
        Unfinished::Board {
            candidates: (0..81).map(candidates).collect(),
            weight: 1 << self.0[DOUBLINGS],
        }
    }

    #[inline(always)]
    pub(super) fn read_from(&mut self, boards: &[Slice; WORDS], lane: usize) -> &mut Self {
        for (word, slice) in self.0.iter_mut().zip(boards) {
            *word = slice.0[lane % LANES];
        }
        self
    }

    #[inline(always)]
    pub(super) fn write_to(&self, boards: &mut [Slice; WORDS], lane: usize) {
        for (&word, slice) in self.0.iter().zip(boards) {
            slice.0[lane % LANES] = word;
        }
    }
}
