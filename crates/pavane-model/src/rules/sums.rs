//! Which distinct digits add up to a total.

use std::ops::RangeInclusive;

/// The sums of `count` distinct digits up to `largest`. Each in the range is reached.
pub(super) fn distinct_sums(count: u32, largest: u32) -> RangeInclusive<u32> {
    let least = count * (count + 1) / 2;
    least..=least + count * (largest - count)
}

/// Each set of `count` digits up to `largest` that add up to `total`, with bit `d - 1` for digit
/// `d`, in ascending order. The engine for variants uses it too.
#[doc(hidden)]
pub fn digit_sets(count: u32, largest: u32, total: u32) -> impl Iterator<Item = u64> {
    let mut pending = vec![(0, count, largest, total)];
    std::iter::from_fn(move || {
        loop {
            let (set, count, largest, total) = pending.pop()?;
            if count > largest || !distinct_sums(count, largest).contains(&total) {
                continue;
            }
            if count == 0 {
                return Some(set);
            }
            if let Some(rest) = total.checked_sub(largest) {
                pending.push((set | 1 << (largest - 1), count - 1, largest - 1, rest));
            }
            pending.push((set, count, largest - 1, total));
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Digit;

    #[test]
    fn the_sets_are_those_that_trying_all_finds() {
        let sum = |set| Digit::each_in(set).map(|digit| u32::from(digit.get())).sum::<u32>();
        for (count, total) in (0..=10).flat_map(|count| (0..=46).map(move |it| (count, it))) {
            let all = (0..1_u64 << 9).filter(|&set| (set.count_ones(), sum(set)) == (count, total));
            assert!(digit_sets(count, 9, total).eq(all), "{count} digits for {total}");
        }
    }
}
