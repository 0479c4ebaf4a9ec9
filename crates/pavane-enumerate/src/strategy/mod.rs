//! The one place that picks engines for a search: here for bare problems, and in `puzzle` for puzzles.

#[cfg(feature = "sudoku")]
pub(crate) mod puzzle;
#[cfg(feature = "sudoku")]
mod symmetry;

use std::sync::Arc;

use pavane_cover::{Matrix, Problem, Solution};
use pavane_propagate::{Forces, Level};

use crate::Engine;
use crate::bitset::Handover;
use crate::links::Links;
use crate::orbits::{self, Orbits};
use crate::plan::Plan;
use crate::race::{Counter, Rival};
use crate::settings::Settings;

/// The rival's work, in eighths of the lead's, where items have many options. On such problems,
/// packings for example, learning rarely wins, so it is only insurance.
const DENSE_SHARE: u64 = 1;
/// Its share on large sparse problems such as 16×16 Sudoku, where it wins most long races.
const SPARSE_SHARE: u64 = 32;

/// The most entries of a problem that is raced. Each racer takes as much memory as the lead.
const LARGEST_RACED: usize = 1 << 22;
/// The least limit at which a count is worth more than plain search: that visits so many at once.
const MANY: u64 = 1 << 16;
/// The most items whose subsets are few enough for `memo` to go through them all in a moment.
const FEW_ITEMS: usize = 20;

/// Whether the question is a count that may be large.
fn counts_many(settings: &Settings) -> bool {
    !settings.listing && settings.limit.is_none_or(|limit| limit >= MANY)
}

/// Whether a count may take short cuts. A budget buys the same search in every release, so with
/// one it takes none.
pub(crate) fn takes_short_cuts(settings: &Settings) -> bool {
    counts_many(settings) && settings.budget.is_none()
}

/// Whether `memo` is the first choice: there are many options, but few sets of items to reach.
fn has_few_states(problem: &Problem) -> bool {
    let is_plain = |option| problem.entries(option).iter().all(|entry| entry.colour.is_none());
    problem.item_count() <= FEW_ITEMS
        && problem.option_count() >= 8 * problem.item_count()
        && !problem.has_multiplicities()
        && problem.options().all(is_plain)
}

/// Plans the search of a bare problem. Forces are cut short once `stop` says so.
pub(crate) fn for_problem(
    problem: &Problem,
    settings: &Settings,
    stop: &dyn Fn() -> bool,
) -> Plan<Solution> {
    if settings.forces == Level::None {
        return on_matrix(problem, settings);
    }
    let remainder = Forces::new(settings.forces).until(stop).apply(problem).remainder().clone();
    on_matrix(remainder.problem(), settings).translate(Arc::new(move |it| remainder.lift(&it)))
}

fn on_matrix(problem: &Problem, settings: &Settings) -> Plan<Solution> {
    let level = settings.instruction_set.level();
    let links =
        |matrix, handover| Plan::new(Box::new(Links::new(matrix, settings.listing, handover)));
    match settings.engine() {
        Engine::Links => links(Matrix::new(problem), None),
        Engine::Bitset => links(Matrix::new(problem), Some(Handover::new(level, true))),
        Engine::Memo => {
            // It finds dead ends late, so it gains much from the forced moves.
            let reduction = Forces::new(Level::Singles).apply(problem);
            let counter = Counter::new(reduction.remainder().problem(), settings, false);
            Plan {
                counter: Some(counter),
                ..links(Matrix::new(problem), Some(Handover::new(level, false)))
            }
        }
        Engine::Auto | Engine::Lanes if problem.entry_count() > LARGEST_RACED => {
            links(Matrix::new(problem), Some(Handover::new(level, false)))
        }
        Engine::Auto | Engine::Lanes => {
            let (matrix, copy) = (Matrix::new(problem), problem.clone());
            let share = if Handover::suits(&matrix) { DENSE_SHARE } else { SPARSE_SHARE };
            let rival = || Rival::new(share, move || (copy, Arc::new(|solution| solution)));
            let is_racing = !(takes_short_cuts(settings) && has_few_states(problem));
            let handover = Handover::new(level, false);
            let lead = match takes_short_cuts(settings) {
                true if problem.entry_count() <= orbits::MOST_ENTRIES => {
                    Plan::new(Box::new(Orbits::new(matrix, handover)))
                }
                _ => links(matrix, Some(handover)),
            };
            Plan {
                rival: (is_racing && !problem.has_multiplicities()).then(rival),
                counter: counts_many(settings).then(|| Counter::new(problem, settings, is_racing)),
                ..lead
            }
        }
    }
}
