//! The solutions that one symmetry leaves as they are, as a problem of their own.
//!
//! Such a solution has, with each option, all that the symmetry makes of it in turn: its whole
//! *orbit*. So each orbit whose options can stand together becomes one option.
//!
//! An orbit may use an item with multiplicities several times, say two copies of a piece, which one
//! option cannot. So that item is replaced by a *counter* for each such number, and by helper options
//! that choose how often each counter is used.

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
    // For each item, and each number of times that orbits use it: how many do.
    let mut users = vec![BTreeMap::<u32, u32>::new(); whole.item_count()];
    for &(item, times) in orbits.iter().flatten() {
        *users[item.index()].entry(times).or_default() += 1;
    }

    let (mut builder, mut items) = (Problem::builder(), BTreeMap::new());
    for (item, users) in whole.items().zip(&users) {
        if users.keys().any(|&times| times > 1) {
            let counters = add_counters(&mut builder, bounds(item), users);
            items.extend(users.keys().map(|&times| (item, times)).zip(counters));
        } else if whole.is_primary(item) {
            items.insert((item, 1), builder.add_primary("", bounds(item)));
        } else {
            items.insert((item, 1), builder.add_secondary(""));
        }
    }
    for uses in &orbits {
        builder.add_option(uses.iter().map(|key| items[key]));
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

/// Adds and returns a counter for each number of times in `users`. Weighted by those numbers, their
/// uses must add up to within `bounds`.
///
/// A counter has a *place* for each use that it can have. One helper option is chosen, and takes as
/// many places of each counter as orbits are to use it. Each other place is taken by a filler, which
/// uses the counter in an orbit's stead. So the helpers follow from the orbits, and add no solutions.
fn add_counters(builder: &mut Builder, bounds: Bounds, users: &BTreeMap<u32, u32>) -> Vec<ItemId> {
    // Each choice so far: the uses that it comes to, and the items of its helper option.
    let mut choices = vec![(0, vec![builder.add_primary("", Bounds::ONCE)])];
    let mut counters = Vec::new();
    for (index, (&times, &orbits)) in users.iter().enumerate() {
        let most = orbits.min(bounds.max() / times);
        let counter = builder.add_primary("", Bounds::new(most, most).expect("some orbit fits"));
        let places: Vec<_> = (0..most).map(|_| builder.add_primary("", Bounds::ONCE)).collect();
        for &place in &places {
            builder.add_option([place, counter]);
        }
        let least = if index + 1 == users.len() { bounds.min() } else { 0 };
        let mut longer = Vec::new();
        for (sum, items) in choices {
            for used in
                (0..=most).filter(|used| (least..=bounds.max()).contains(&(sum + used * times)))
            {
                longer.push((sum + used * times, [&items, &places[..used as usize]].concat()));
            }
        }
        choices = longer;
        counters.push(counter);
    }
    for (_, items) in choices {
        builder.add_option(items);
    }
    counters
}
