//! Small sets as the bits of an integer.

/// An integer that stands for the set of its one bits.
pub(crate) trait Bits: Copy {
    /// Removes the least member, if there is one, and returns it.
    fn pop(&mut self) -> Option<usize>;
}

macro_rules! bits {
    ($($integer:ty),*) => {$(
        impl Bits for $integer {
            #[inline(always)]
            fn pop(&mut self) -> Option<usize> {
                let least = (*self != 0).then(|| self.trailing_zeros() as usize);
                *self &= self.wrapping_sub(1);
                least
            }
        }
    )*};
}

bits!(u16, u64, u128);

/// The members of `set`, ascending.
#[inline(always)]
pub(crate) fn members(mut set: impl Bits) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || set.pop())
}
