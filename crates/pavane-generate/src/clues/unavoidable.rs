//! Finds unavoidable sets: blank a few digits or boxes, and see where other solutions differ.

use pavane_enumerate::{Interrupt, Search};
use pavane_model::Grid;

use super::{Cells, difference, puzzle};
use crate::stop::StopCondition;

/// The most solutions that the plain search lists for one choice of blanks.
pub(super) const SOLUTIONS: u64 = 2000;
/// The most cells of a set that is kept. Nearly any few givens hit a larger one.
const LARGEST: u32 = 20;
/// The most sets that a search starts with.
const FIRST_SETS: usize = 5000;
/// The new sets that are compared with the known ones between two looks at the clock.
const SETS_PER_CHECK: usize = 256;

/// Sets of which none contains another, the smallest first, from up to so many `solutions` for each
/// choice of blanks. They are the same on every machine.
pub(super) fn sets(
    grid: &Grid,
    solutions: u64,
    stop: &StopCondition,
) -> Result<Vec<Cells>, Interrupt> {
    let (shape, size) = (grid.shape(), grid.shape().size());
    let places = |digit| {
        grid.digits().iter().rev().fold(0, |all: Cells, &it| all << 1 | Cells::from(it == digit))
    };
    let digits: Vec<_> = (1..=size as u8).map(places).collect();
    let house =
        |cells: &Vec<_>| cells.iter().filter_map(|&it| shape.index_of(it)).map(|it| 1 << it).sum();
    let houses: Vec<Cells> = shape.houses().iter().map(house).collect();

    let mut found = Vec::new();
    let all: Cells = digits.iter().sum();
    for family in [&digits[..]].into_iter().chain(houses.chunks(size)) {
        for choice in (0..1_u32 << size).filter(|it| it.count_ones() as usize == size / 2) {
            stop.check()?;
            let blank: Cells =
                (0..size).filter(|it| choice >> it & 1 == 1).map(|it| family[it]).sum();
            let blanked = puzzle(grid, all & !blank);
            let others = Search::new(&blanked).threads(1).limit(solutions).solutions();
            found.extend(
                others
                    .map(|other| difference(grid, &other))
                    .filter(|it| (1..=LARGEST).contains(&it.count_ones())),
            );
        }
    }
    let mut sets = Vec::new();
    extend(&mut sets, found, FIRST_SETS, stop)?;
    Ok(sets)
}

/// Adds those of `new` that are small and contain no known set, until there are `most`.
pub(super) fn extend(
    sets: &mut Vec<Cells>,
    mut new: Vec<Cells>,
    most: usize,
    stop: &StopCondition,
) -> Result<(), Interrupt> {
    new.retain(|set| set.count_ones() <= LARGEST);
    new.sort_unstable_by_key(|&set| (set.count_ones(), set));
    new.dedup();
    for some in new.chunks(SETS_PER_CHECK) {
        stop.check()?;
        for &set in some {
            if sets.len() < most && sets.iter().all(|known| known & !set != 0) {
                sets.push(set);
            }
        }
    }
    Ok(())
}
