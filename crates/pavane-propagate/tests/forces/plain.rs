//! Each rule word for word, with no thought for speed.

use pavane_cover::{ItemId, Matrix, OptionId};
use pavane_propagate::Level;

/// Every family of items is tried as a set only in a problem with at most so many items.
const FEW_ITEMS: usize = 20;

pub(crate) fn weakest_move(matrix: &Matrix) -> Option<Level> {
    let blocker = |option| matrix.open_items().any(|item| blocks(matrix, option, item));
    if tight(matrix).is_some() {
        Some(Level::Singles)
    } else if matrix.live_options().any(blocker) {
        Some(Level::Blocking)
    } else if smallest_set(matrix).is_some() {
        Some(Level::Sets)
    } else {
        matrix.live_options().any(|option| fails(matrix, option)).then_some(Level::Probing)
    }
}

fn tight(matrix: &Matrix) -> Option<ItemId> {
    matrix.open_items().find(|&item| matrix.need(item) >= matrix.size(item).max(1))
}

pub(crate) fn blocks(matrix: &Matrix, option: OptionId, item: ItemId) -> bool {
    let entries = |option| matrix.problem().entries(option).iter();
    let conflicts = |other| {
        let mut pairs = entries(option).flat_map(|a| entries(other).map(move |b| (*a, *b)));
        pairs.any(|(a, b)| a.item == b.item && matrix.room(a.item) <= 1 && !a.agrees_with(b))
    };
    matrix.need(item) > 0
        && matrix.options_of(item).all(|other| other != option && conflicts(other))
}

pub(crate) fn fails(matrix: &Matrix, option: OptionId) -> bool {
    let mut matrix = matrix.clone();
    matrix.take(option);
    while let Some(item) = tight(&matrix) {
        let Some(single) = matrix.options_of(item).next() else { return true };
        matrix.take(single);
    }
    false
}

/// The options that `bases` remove by using up `covers`, if they are a set.
pub(crate) fn used_up(matrix: &Matrix, bases: &[ItemId], covers: &[ItemId]) -> Vec<OptionId> {
    assert!(bases.len() == covers.len() && bases.len() <= 4);
    assert!(bases.iter().all(|&item| matrix.need(item) > 0) && are_disjoint(matrix, bases));
    assert!(covers.iter().all(|&item| is_exclusive(matrix, item)) && are_disjoint(matrix, covers));
    let (inner, outer) = (options(matrix, bases), options(matrix, covers));
    let is_set = inner.iter().all(|option| outer.contains(option));
    outer.into_iter().filter(|option| is_set && !inner.contains(option)).collect()
}

/// The size of the smallest set that removes an option, if the problem has few items.
pub(crate) fn smallest_set(matrix: &Matrix) -> Option<usize> {
    let items = matrix.problem().items();
    if items.len() > FEW_ITEMS || matrix.problem().option_count() > u128::BITS as usize {
        return None;
    }
    let needy: Vec<_> = items.clone().filter(|&item| matrix.need(item) > 0).collect();
    let exclusive: Vec<_> = items.filter(|&item| is_exclusive(matrix, item)).collect();
    (2..=4).find(|&size| {
        let covers = unions(matrix, &exclusive, size);
        let removes =
            |inner: u128| covers.iter().any(|&outer| inner & !outer == 0 && inner != outer);
        unions(matrix, &needy, size).into_iter().any(removes)
    })
}

/// The options of each family of `size` disjoint ones among `items`, as bits.
fn unions(matrix: &Matrix, items: &[ItemId], size: usize) -> Vec<u128> {
    if size == 0 {
        return vec![0];
    }
    let ending_at = |(place, &item)| {
        let own = matrix.options_of(item).fold(0, |bits, option| bits | 1 << option.index());
        let others = unions(matrix, &items[..place], size - 1).into_iter();
        others.filter(move |others| others & own == 0).map(move |others| others | own)
    };
    items.iter().enumerate().flat_map(ending_at).collect()
}

fn options(matrix: &Matrix, items: &[ItemId]) -> Vec<OptionId> {
    items.iter().flat_map(|&item| matrix.options_of(item)).collect()
}

fn are_disjoint(matrix: &Matrix, items: &[ItemId]) -> bool {
    let all = options(matrix, items);
    all.iter().enumerate().all(|(place, option)| !all[..place].contains(option))
}

fn is_exclusive(matrix: &Matrix, item: ItemId) -> bool {
    let mut entries = matrix.options_of(item).flat_map(|option| matrix.problem().entries(option));
    matrix.room(item) <= 1 && entries.all(|entry| entry.item != item || entry.colour.is_none())
}
