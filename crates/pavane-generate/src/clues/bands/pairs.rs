//! Finds the pairs of the last band that need a given, for millions of ways to hit the upper bands.
//!
//! A pair needs one if the upper givens miss some unavoidable set whose only cells in the last band
//! are that pair. The index has a word for each pair, with a bit for each of its 64 smallest sets.

use fearless_simd::{Simd, prelude::*, u64x8};

use super::layout::PAIRS;
use super::list::{LANES, List, load};
use crate::bits::members;

const VECTORS: usize = PAIRS.div_ceil(LANES);

/// A word for each pair.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Words([[u64; LANES]; VECTORS]);

impl Words {
    fn of_pair(&mut self, pair: usize) -> &mut u64 {
        &mut self.0[pair / LANES][pair % LANES]
    }
}

/// The sets of each pair that one node has not hit.
#[derive(Debug)]
pub(super) struct PairIndex {
    given: u64,
    all: Words,
    /// For each upper cell, the sets that lack it.
    lacking: [Words; 64],
}

/// Some of the indexed sets.
#[derive(Clone, Copy)]
pub(super) struct Unhit<S: Simd>([u64x8<S>; VECTORS]);

impl PairIndex {
    /// Takes the upper cells of each pair's `sets`, the smallest first.
    #[inline(always)]
    pub(super) fn new<S: Simd>(simd: S, sets: &[List], given: u64) -> Self {
        let (mut all, mut rows) = (Words::default(), [Words::default(); 64]);
        let mut unhit = List::default();
        for (pair, sets) in sets.iter().enumerate() {
            unhit.keep_unhit(simd, sets, given, u64::MAX);
            for (index, (row, set)) in rows.iter_mut().zip(unhit.as_slice()).enumerate() {
                *row.of_pair(pair) = !set;
                *all.of_pair(pair) |= 1 << index;
            }
        }
        transpose(simd, &mut rows);
        Self { given, all, lacking: rows }
    }

    /// The sets that `given` does not hit. It must hold the givens that the index was made for.
    #[inline(always)]
    pub(super) fn unhit<S: Simd>(&self, simd: S, given: u64) -> Unhit<S> {
        let mut unhit = Unhit([u64x8::splat(simd, u64::MAX); VECTORS]).within(simd, &self.all);
        for cell in members(given & !self.given) {
            unhit = unhit.within(simd, &self.lacking[cell % 64]);
        }
        unhit
    }

    /// The pairs that have a set in `unhit` that lacks `cell` too, a bit for each.
    #[inline(always)]
    pub(super) fn needy<S: Simd>(&self, simd: S, unhit: Unhit<S>, cell: usize) -> u64 {
        let mut pairs = 0;
        for (index, sets) in unhit.within(simd, &self.lacking[cell % 64]).0.iter().enumerate() {
            pairs |= sets.simd_ne(0).to_bitmask() << (LANES * index);
        }
        pairs
    }
}

impl<S: Simd> Unhit<S> {
    #[inline(always)]
    fn within(mut self, simd: S, words: &Words) -> Self {
        for (sets, words) in self.0.iter_mut().zip(&words.0) {
            *sets &= load(simd, words);
        }
        self
    }
}

/// Transposes each pair's 64×64 matrix of bits, by swapping blocks of ever smaller width.
#[inline(always)]
fn transpose<S: Simd>(simd: S, rows: &mut [Words; 64]) {
    for width in [32, 16, 8, 4, 2, 1_u32] {
        let low_halves = u64::MAX / ((1 << width) + 1);
        for top in (0..64).filter(|row| row & width as usize == 0) {
            let bottom = top + width as usize;
            for vector in 0..VECTORS {
                let a = load(simd, &rows[top].0[vector]);
                let b = load(simd, &rows[bottom].0[vector]);
                let changed = (a >> width ^ b) & low_halves;
                rows[top].0[vector] = (a ^ changed << width).to_array();
                rows[bottom].0[vector] = (b ^ changed).to_array();
            }
        }
    }
}
