//! The solutions that one symmetry leaves as they are, as a problem of their own.
//!
//! Such a solution has, with each option, all that the symmetry makes of it in turn: its whole
//! *orbit*. So each orbit whose options can stand together becomes one option.
//!
//! An orbit may use an item with multiplicities several times, say two copies of a piece, which one
//! option cannot. It uses a *counter* instead, and helper options pass each such use on to the item.

use std::collections::BTreeMap;

use pavane_cover::{Bounds, Builder, ItemId, OptionId, Problem};
use pavane_packing::Symmetry;

/// The items of an orbit, each with the number of its options that have it.
type Uses = Vec<(ItemId, u32)>;

/// A problem that has as many solutions as `symmetry` fixes of `whole`, which has no colours.
pub(super) fn problem(whole: &Problem, symmetry: &Symmetry) -> Problem {
    let bounds = |item| whole.bounds(item).unwrap_or(Bounds::ONCE);
    let orbits = whole.options().filter_map(|option| uses_of_orbit(whole, symmetry, option));
    let orbits: Vec<_> = orbits
        .filter(|uses| uses.iter().all(|&(item, times)| times <= bounds(item).max()))
        .collect();
    let mut builder = Problem::builder();
    for item in whole.items() {
        match whole.bounds(item) {
            Some(bounds) => builder.add_primary("", bounds),
            None => builder.add_secondary(""),
        };
    }
    // For each item, and each number of times that orbits use it beyond once: how many do.
    let mut users = BTreeMap::<_, u32>::new();
    for &key in orbits.iter().flatten().filter(|&&(_, times)| times > 1) {
        *users.entry(key).or_default() += 1;
    }
    let counter = |(key @ (item, times), orbits): ((ItemId, u32), u32)| {
        (key, add_counter(&mut builder, item, times, orbits.min(bounds(item).max() / times)))
    };
    let counters: BTreeMap<_, _> = users.into_iter().map(counter).collect();
    for uses in &orbits {
        builder.add_option(uses.iter().map(|key| counters.get(key).copied().unwrap_or(key.0)));
    }
    builder.build().expect("no option repeats an item")
}

/// The uses of the orbit of `option`, if that is its first option.
fn uses_of_orbit(whole: &Problem, symmetry: &Symmetry, option: OptionId) -> Option<Uses> {
    let next = |&last: &OptionId| Some(symmetry.of_option(last)).filter(|&it| it != option);
    let mut items = Vec::new();
    for member in std::iter::successors(Some(option), next) {
        if member < option {
            return None;
        }
        items.extend(whole.entries(member).iter().map(|entry| entry.item));
    }
    items.sort_unstable();
    Some(items.chunk_by(|a, b| a == b).map(|alike| (alike[0], alike.len() as u32)).collect())
}

/// Adds and returns a counter that orbits can use up to `most` times. Each use comes to so many
/// `times` of `item`.
///
/// The counter is covered exactly `most` times, and has as many *places*. A place is either idle, and
/// covers the counter in an orbit's stead, or busy, and covers `item` with `times` options. No busy
/// place follows an idle one. So the helpers follow from the orbits, and add no solutions.
fn add_counter(builder: &mut Builder, item: ItemId, times: u32, most: u32) -> ItemId {
    let counter = builder.add_primary("", Bounds::new(most, most).expect("some orbit fits"));
    let mut last_is_idle = None;
    for _ in 0..most {
        let parts: Vec<_> = (0..times).map(|_| builder.add_primary("", Bounds::ONCE)).collect();
        let is_idle = builder.add_secondary("");
        builder.add_option(parts.iter().copied().chain([counter, is_idle]));
        for part in parts {
            builder.add_option([part, item].into_iter().chain(last_is_idle.take()));
        }
        last_is_idle = Some(is_idle);
    }
    counter
}
