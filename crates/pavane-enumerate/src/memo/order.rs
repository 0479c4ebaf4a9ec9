//! Orders the primary items so that the frontier stays narrow, however the input was ordered.
//!
//! Dealing with an item decides all its options, which brings their other items into the frontier.
//! The greedy order always takes the item that brings in the fewest, and of those the one that has
//! waited longest: on a board, that sweeps from a corner. One version keeps to the frontier, and one
//! may leave it, which suits tables of rows and columns. The input's own order competes with both.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use pavane_cover::{ItemId, Matrix, OptionId, Problem};

/// Roughly the work of ordering `problem` and laying out its steps.
pub(super) fn work(problem: &Problem) -> u64 {
    let length = problem.entry_count().div_ceil(problem.option_count().max(1));
    (problem.entry_count() * (16 + length.min(LONGEST_COMPARED)) + 50 * problem.item_count()) as u64
}

/// Options longer than this do not make their items neighbours: the pairs would be too many.
const LONGEST_COMPARED: usize = 64;

/// The options that each primary item decides, in a good order. Items that decide none are left out.
pub(super) fn buckets(problem: &Problem) -> Vec<(ItemId, Vec<OptionId>)> {
    let matrix = Matrix::new(problem);
    let given: Vec<_> = matrix.open_items().collect();
    let neighbours = neighbours(&matrix);
    let orders =
        [greedy(&matrix, &neighbours, usize::MAX / 2), greedy(&matrix, &neighbours, 1), given];
    let candidates = orders.into_iter().map(|order| fill(&matrix, order));
    candidates.min_by_key(|buckets| cost(problem, buckets)).unwrap_or_default()
}

fn fill(matrix: &Matrix, order: Vec<ItemId>) -> Vec<(ItemId, Vec<OptionId>)> {
    let mut decided = vec![false; matrix.problem().option_count()];
    let bucket = |item| {
        let is_new = |option: &OptionId| !std::mem::replace(&mut decided[option.index()], true);
        (item, matrix.options_of(item).filter(is_new).collect::<Vec<_>>())
    };
    order.into_iter().map(bucket).filter(|(_, options)| !options.is_empty()).collect()
}

/// The widest frontier, and then the sum of all widths.
fn cost(problem: &Problem, buckets: &[(ItemId, Vec<OptionId>)]) -> (i64, i64) {
    let mut spans = vec![None; problem.item_count()];
    for (step, (_, options)) in buckets.iter().enumerate() {
        for entry in options.iter().flat_map(|&option| problem.entries(option)) {
            spans[entry.item.index()].get_or_insert((step, step)).1 = step;
        }
    }
    let mut changes = vec![0; buckets.len()];
    for (first, last) in spans.into_iter().flatten() {
        changes[first] += 1;
        changes[last] -= 1;
    }
    let widths = changes.into_iter().scan(0, |width, change| {
        *width += change;
        Some(*width)
    });
    widths.fold((0, 0), |(widest, sum), width| (widest.max(width), sum + width))
}

/// The greedy order in which an item outside the frontier counts as `toll` more newcomers.
fn greedy(matrix: &Matrix, neighbours: &[Vec<ItemId>], toll: usize) -> Vec<ItemId> {
    let problem = matrix.problem();
    // For each item: its neighbours that are not yet in the frontier, and when it came in itself.
    let mut strangers: Vec<_> = neighbours.iter().map(Vec::len).collect();
    let mut arrivals = vec![usize::MAX; problem.item_count()];
    let mut is_done = vec![false; problem.item_count()];
    let rank = |item: ItemId, strangers: &[usize], arrivals: &[usize]| {
        let arrival = arrivals[item.index()];
        let toll = if arrival == usize::MAX { toll } else { 0 };
        Reverse((strangers[item.index()] + toll, arrival, item))
    };
    let mut queue: BinaryHeap<_> =
        matrix.open_items().map(|it| rank(it, &strangers, &arrivals)).collect();

    let (mut order, mut clock) = (Vec::new(), 0);
    while let Some(Reverse((.., item))) = queue.pop() {
        if std::mem::replace(&mut is_done[item.index()], true) {
            continue;
        }
        order.push(item);
        for &new in [item].iter().chain(&neighbours[item.index()]) {
            if arrivals[new.index()] != usize::MAX {
                continue;
            }
            (arrivals[new.index()], clock) = (clock, clock + 1);
            neighbours[new.index()].iter().for_each(|other| strangers[other.index()] -= 1);
            let changed = neighbours[new.index()].iter().copied().chain([new]);
            let waiting = changed.filter(|&it| problem.is_primary(it) && !is_done[it.index()]);
            queue.extend(waiting.map(|it| rank(it, &strangers, &arrivals)));
        }
    }
    order
}

/// For each item, the others that share an option with it.
fn neighbours(matrix: &Matrix) -> Vec<Vec<ItemId>> {
    let problem = matrix.problem();
    let mut seen_from = vec![None; problem.item_count()];
    let of = |item: ItemId| {
        seen_from[item.index()] = Some(item);
        let options = matrix.options_of(item).map(|option| problem.entries(option));
        let others = options.filter(|it| it.len() <= LONGEST_COMPARED).flatten().map(|it| it.item);
        others.filter(|other| seen_from[other.index()].replace(item) != Some(item)).collect()
    };
    problem.items().map(of).collect()
}
