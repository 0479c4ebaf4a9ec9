//! Lists of words that are read and filtered eight at a time.

use fearless_simd::{Simd, mask64x8, prelude::*, u64x8};

/// The words in a vector.
pub(super) const LANES: usize = 8;
/// What fills up the last vector of a list of sets. Only it has the top bit, which is no cell.
pub(super) const NO_SET: u64 = u64::MAX;

/// A list of words, with room after them for a whole vector.
#[derive(Clone, Debug, Default)]
pub(super) struct List {
    words: Vec<u64>,
    len: usize,
}

impl List {
    /// A padded list of `sets`.
    pub(super) fn of_sets(sets: impl IntoIterator<Item = u64>) -> Self {
        let words: Vec<_> = sets.into_iter().collect();
        let mut list = Self { len: words.len(), words };
        list.pad(NO_SET);
        list
    }

    #[inline(always)]
    pub(super) fn as_slice(&self) -> &[u64] {
        &self.words[..self.len]
    }

    /// The list as whole vectors. It must have been [padded](Self::pad) since its last change.
    #[inline(always)]
    pub(super) fn vectors(&self) -> &[[u64; LANES]] {
        self.words[..self.len.next_multiple_of(LANES)].as_chunks().0
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, word: u64) {
        self.room()[0] = word;
        self.len += 1;
    }

    /// Adds the lanes of `words` that are `wanted`.
    #[inline(always)]
    pub(super) fn push_where<S: Simd>(&mut self, wanted: mask64x8<S>, words: u64x8<S>) {
        words.compress(wanted).store_slice(self.room());
        self.len += wanted.to_bitmask().count_ones() as usize;
    }

    /// Fills up the last vector.
    #[inline(always)]
    pub(super) fn pad(&mut self, padding: u64) {
        self.room().fill(padding);
    }

    /// Becomes the padded list of the `sets` that `given` does not hit, cut down to the `free` cells.
    #[inline(always)]
    pub(super) fn keep_unhit<S: Simd>(&mut self, simd: S, sets: &Self, given: u64, free: u64) {
        self.clear();
        for sets in sets.vectors() {
            let sets = load(simd, sets);
            self.push_where(unhit(sets, given), sets & free);
        }
        self.pad(NO_SET);
    }

    /// The space for the next vector.
    #[inline(always)]
    fn room(&mut self) -> &mut [u64] {
        if self.words.len() < self.len + LANES {
            self.grow();
        }
        &mut self.words[self.len..][..LANES]
    }

    #[cold]
    fn grow(&mut self) {
        self.words.resize(2 * self.len + 32 * LANES, 0);
    }
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, words: &[u64; LANES]) -> u64x8<S> {
    u64x8::load_array_ref(simd, words)
}

/// The lanes that hold a set with no `given` cell. [`NO_SET`] is never among them.
#[inline(always)]
pub(super) fn unhit<S: Simd>(sets: u64x8<S>, given: u64) -> mask64x8<S> {
    (sets & (given | 1 << 63)).simd_eq(0)
}
