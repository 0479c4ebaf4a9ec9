//! One bit of each of 512 nodes, and arithmetic on such bits.

use fearless_simd::{Simd, prelude::*, u64x8};

/// The words of a plane.
pub(super) const WORDS: usize = 8;
/// The nodes of a batch.
pub(super) const LANES: usize = 64 * WORDS;

/// A bit for each lane. That of lane `8 * b + w` is bit `b` of word `w`.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Plane(pub(super) [u64; WORDS]);

impl Plane {
    /// The plane that has the first `lanes` lanes.
    #[inline(always)]
    pub(super) fn first(lanes: usize) -> Self {
        Self(std::array::from_fn(|word| match (lanes + WORDS - 1 - word) / WORDS {
            0 => 0,
            bits => !0 >> (64 - bits),
        }))
    }

    #[inline(always)]
    pub(super) fn of<S: Simd>(vector: u64x8<S>) -> Self {
        Self(vector.into())
    }

    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, simd: S) -> u64x8<S> {
        u64x8::load_array_ref(simd, &self.0)
    }

    /// The lane of `bit` in the word at `word`.
    #[inline(always)]
    pub(super) fn lane(word: usize, bit: usize) -> usize {
        (WORDS * bit + word) % LANES
    }
}

/// Whether any lane of `vector` is set.
#[inline(always)]
pub(super) fn any<S: Simd>(vector: u64x8<S>) -> bool {
    let (low, high) = vector.split();
    !(low | high).simd_eq(0).all_true()
}

/// Turns one word of each lane into a plane for each bit of that word. Further lanes are empty.
#[inline(always)]
pub(super) fn transpose<S: Simd>(
    simd: S,
    words: impl ExactSizeIterator<Item = u64>,
    planes: &mut [Plane; 64],
) {
    planes[words.len() / WORDS..].fill(Plane::default());
    for (lane, word) in words.enumerate() {
        planes[lane / WORDS % 64].0[lane % WORDS] = word;
    }
    // Each of the eight words is now a square of 64×64 bits. Exchange its two off-diagonal quarters,
    // then those of each quarter, and so on.
    let mut mask = u64::from(u32::MAX);
    for size in [32, 16, 8, 4, 2, 1] {
        for pair in 0..32 {
            let upper = (pair / size * 2 * size + pair % size) % 64;
            let lower = (upper + size) % 64;
            let (above, below) = (planes[upper].load(simd), planes[lower].load(simd));
            let difference = (above >> size as u32 ^ below) & mask;
            planes[upper] = Plane::of(above ^ difference << size as u32);
            planes[lower] = Plane::of(below ^ difference);
        }
        mask ^= mask << (size / 2);
    }
}

/// A number in each lane, as its binary digits from the lowest up. A sum that reaches the highest
/// digit *saturates*: it stays at the value of that digit.
#[derive(Clone, Copy)]
pub(super) struct Number<S: Simd, const DIGITS: usize>(pub(super) [u64x8<S>; DIGITS]);

impl<S: Simd, const DIGITS: usize> Number<S, DIGITS> {
    /// The lowest digits of `value`, in every lane.
    #[inline(always)]
    pub(super) fn splat(simd: S, value: u32) -> Self {
        let mut digits = [u64x8::splat(simd, 0); DIGITS];
        for (place, digit) in digits.iter_mut().enumerate() {
            *digit = u64x8::splat(simd, u64::from(value >> place & 1).wrapping_neg());
        }
        Self(digits)
    }

    /// The number whose lowest digits are these `planes`.
    #[inline(always)]
    pub(super) fn load(simd: S, planes: &[Plane]) -> Self {
        let mut number = Self::splat(simd, 0);
        for (digit, plane) in number.0.iter_mut().zip(planes) {
            *digit = plane.load(simd);
        }
        number
    }

    /// Adds one for each of the `planes` at `places` that has the lane.
    #[inline(always)]
    pub(super) fn plus(mut self, simd: S, planes: &[Plane], places: &[[u16; 4]]) -> Self {
        for four in places {
            let plane = |index: usize| &planes[usize::from(four[index])];
            let first = add(&mut self.0[0], plane(0).load(simd), plane(1).load(simd));
            let second = add(&mut self.0[0], plane(2).load(simd), plane(3).load(simd));
            let mut carry = add(&mut self.0[1], first, second);
            for digit in &mut self.0[2..DIGITS - 1] {
                (*digit, carry) = (*digit ^ carry, *digit & carry);
            }
            self.0[DIGITS - 1] |= carry;
        }
        let is_exact = !self.is_saturated();
        for digit in &mut self.0[..DIGITS - 1] {
            *digit &= is_exact;
        }
        self
    }

    /// The lanes in which its highest digit is set.
    #[inline(always)]
    pub(super) fn is_saturated(&self) -> u64x8<S> {
        self.0[DIGITS - 1]
    }

    /// The lanes in which it is less than `other`.
    #[inline(always)]
    pub(super) fn is_below(&self, other: &Self) -> u64x8<S> {
        let mut is_below = !self.0[0] & other.0[0];
        for (&mine, &theirs) in self.0.iter().zip(&other.0).skip(1) {
            is_below ^= (is_below ^ theirs) & (mine ^ theirs);
        }
        is_below
    }

    /// Becomes `other` in these `lanes`.
    #[inline(always)]
    pub(super) fn replace(&mut self, lanes: u64x8<S>, other: &Self) {
        for (mine, &theirs) in self.0.iter_mut().zip(&other.0) {
            *mine ^= (*mine ^ theirs) & lanes;
        }
    }
}

/// A full adder: adds two bits to `digit`, and returns the carry.
#[inline(always)]
fn add<S: Simd>(digit: &mut u64x8<S>, first: u64x8<S>, second: u64x8<S>) -> u64x8<S> {
    let either = first ^ second;
    let carry = first & second | either & *digit;
    *digit ^= either;
    carry
}

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;

    use super::*;
    use crate::InstructionSet;

    fn has(plane: &Plane, lane: usize) -> bool {
        plane.0[lane % WORDS] >> (lane / WORDS) & 1 == 1
    }

    #[test]
    fn a_plane_has_one_bit_of_each_word() {
        let word = |lane: usize| (lane as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        for (set, lanes) in InstructionSet::available().zip([512, 13, 509]) {
            let mut planes = [Plane([!0; WORDS]); 64];
            dispatch!(set.level(), simd => transpose(simd, (0..lanes).map(word), &mut planes));
            for (bit, lane) in (0..64).flat_map(|bit| (0..LANES).map(move |lane| (bit, lane))) {
                assert_eq!(has(&planes[bit], lane), lane < lanes && word(lane) >> bit & 1 == 1);
                assert_eq!(has(&Plane::first(lanes), lane), lane < lanes);
            }
        }
    }

    #[test]
    fn sums_are_exact_until_they_saturate() {
        // Lane `l` is in all planes but the first `l + 1`.
        let planes: Vec<_> = (0..300).map(Plane::first).collect();
        let places: Vec<u16> = (0..300).collect();
        for set in InstructionSet::available() {
            let (digits, is_small) = dispatch!(set.level(), simd => {
                let sum = Number::<_, 8>::splat(simd, 2).plus(simd, &planes, places.as_chunks().0);
                (sum.0.map(Plane::of), Plane::of(sum.is_below(&Number::splat(simd, 77))))
            });
            for lane in 0..LANES {
                let sum = digits.iter().rfold(0, |sum, it| 2 * sum + usize::from(has(it, lane)));
                assert_eq!(sum, (2 + 299_usize.saturating_sub(lane)).min(128));
                assert_eq!(has(&is_small, lane), sum < 77);
            }
        }
    }
}
