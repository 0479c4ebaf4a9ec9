//! A table from states to counts of any size, in one flat array.
//!
//! ```text
//!   │ state words │ count limbs, least first │ state words │ count limbs │ …
//! ```

use num_bigint::BigUint;

#[derive(Debug, Default)]
pub(super) struct Layer {
    words: usize,
    limbs: usize,
    entries: Vec<u64>,
    len: usize,
    /// An open-addressed index: each slot is 0, or the place of an entry counted from 1.
    slots: Vec<u32>,
    /// Once sealed, the bits in the greatest count.
    count_bits: u32,
}

impl Layer {
    /// An empty layer, for states of `words` and counts of `limbs`.
    pub(super) fn new(words: usize, limbs: usize) -> Self {
        Self { words, limbs, ..Self::default() }
    }

    /// The layer where the empty state is reached in one way.
    pub(super) fn start(words: usize) -> Self {
        let mut layer = Self::new(words, 1);
        layer.add(&vec![0; words], &[1]);
        layer.seal();
        layer
    }

    /// An empty layer wide enough for any sum of this sealed one's counts: fewer than 2³² states,
    /// each with fewer than 2³² choices, take one more limb.
    pub(super) fn successor(&self) -> Self {
        Self::new(self.words, self.count_bits.div_ceil(64) as usize + 1)
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The memory that it takes. It is as large as can be once its index is about to overflow.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        if self.len >= 1 << 30 {
            usize::MAX / 4
        } else {
            8 * self.entries.capacity() + 4 * self.slots.len()
        }
    }

    pub(super) fn count_bits(&self) -> u32 {
        self.count_bits
    }

    /// The state and the count at `place`.
    #[inline]
    pub(super) fn entry(&self, place: usize) -> (&[u64], &[u64]) {
        let stride = self.words + self.limbs;
        self.entries[place * stride..][..stride].split_at(self.words)
    }

    pub(super) fn count(&self, place: usize) -> BigUint {
        let halves =
            self.entry(place).1.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        BigUint::new(halves.collect())
    }

    /// Adds `ways` to the count of `state`, and returns its place.
    #[inline]
    pub(super) fn add(&mut self, state: &[u64], ways: &[u64]) -> usize {
        if 2 * self.len >= self.slots.len() {
            self.grow();
        }
        let slot = self.slot_of(state);
        if self.slots[slot] == 0 {
            self.entries.extend(state.iter().copied().chain(std::iter::repeat_n(0, self.limbs)));
            self.len += 1;
            self.slots[slot] = self.len as u32;
        }
        let place = self.slots[slot] as usize - 1;
        let start = place * (self.words + self.limbs) + self.words;
        let mut carry = 0;
        for (index, limb) in self.entries[start..][..self.limbs].iter_mut().enumerate() {
            let sum = u128::from(*limb) + u128::from(ways.get(index).copied().unwrap_or(0)) + carry;
            (*limb, carry) = (sum as u64, sum >> 64);
        }
        assert_eq!(carry, 0, "a layer has a limb to spare");
        place
    }

    /// Ends the adding, and frees the index.
    pub(super) fn seal(&mut self) {
        self.slots = Vec::new();
        self.entries.shrink_to_fit();
        let bits = |ways: &[u64]| {
            let top = ways.iter().rposition(|&limb| limb != 0);
            top.map_or(0, |top| 64 * top as u32 + ways[top].ilog2() + 1)
        };
        self.count_bits = (0..self.len).map(|place| bits(self.entry(place).1)).max().unwrap_or(0);
    }

    /// The slot that holds `state`, or the empty one where it belongs.
    #[inline]
    fn slot_of(&self, state: &[u64]) -> usize {
        let mix = |hash: u64, &word: &u64| {
            (hash.rotate_left(26) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let hash = state.iter().fold(0, mix);
        let mut slot = (mix(hash, &(hash >> 32)) >> (64 - self.slots.len().ilog2())) as usize;
        while self.slots[slot] != 0 && self.entry(self.slots[slot] as usize - 1).0.iter().ne(state)
        {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; (2 * self.slots.len()).max(16)];
        for place in 0..self.len {
            let slot = self.slot_of(self.entry(place).0);
            self.slots[slot] = place as u32 + 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_carry_from_limb_to_limb() {
        let mut layer = Layer::new(1, 3);
        for state in (0..100).chain([7]) {
            layer.add(&[state], &[u64::MAX, u64::MAX]);
        }
        layer.seal();
        assert_eq!((layer.len(), layer.count_bits()), (100, 129));
        assert_eq!(layer.count(7), (BigUint::from(u128::MAX)) * 2_u8);
    }
}
