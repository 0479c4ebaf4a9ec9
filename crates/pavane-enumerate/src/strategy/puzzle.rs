//! Picks the engines for a puzzle: lanes where they apply, and else those of its encoding.

use std::sync::Arc;

use pavane_cover::{Problem, Solution};
use pavane_model::{Encoding, Grid, Puzzle};
use pavane_propagate::{Forces, Level};

use super::symmetry::Cases;
use crate::Engine;
use crate::lanes::{self, Tree};
use crate::network::Propagator;
use crate::plan::Plan;
use crate::race::Rival;
use crate::settings::Settings;
use crate::walk::{Chain, Piece, Starter, Translation};

/// The rival's work, in eighths of that of the lanes. They stall only on a deeply hidden
/// contradiction, which it finds at once.
const LANES_SHARE: u64 = 1;

/// The least size of a plain grid whose checks repay the lanes for variants.
const LARGE: usize = 10;
/// The work that such a check has alone. Most end within it, and building a rival takes a tenth.
const LARGE_DELAY: u64 = 1_000_000;

/// Whether `puzzle` goes to the lanes that are made for classic 9×9.
#[inline]
pub(crate) fn takes_classic_lanes(puzzle: &Puzzle, settings: &Settings) -> bool {
    lanes::takes(puzzle) && matches!(settings.engine(), Engine::Auto | Engine::Lanes)
}

/// Whether it goes to the lanes for variants.
fn takes_network(puzzle: &Puzzle, settings: &Settings) -> bool {
    let is_wanted = match settings.engine() {
        Engine::Auto => puzzle.rules().len() > 0 || is_hard_check(puzzle, settings),
        engine => engine == Engine::Lanes,
    };
    is_wanted && Propagator::takes(puzzle)
}

/// Whether it is large, and the question is whether it has a second solution or a few more. Proving
/// that needs deduction, where a matrix is better at visiting many. A first solution and what a
/// budget buys stay with the matrix too, since what is made from a seed depends on them.
fn is_hard_check(puzzle: &Puzzle, settings: &Settings) -> bool {
    let is_check = settings.limit == Some(2) || !(settings.listing || super::counts_many(settings));
    is_check
        && settings.budget.is_none()
        && puzzle.shape().has_boxes()
        && puzzle.shape().size() >= LARGE
}

/// Plans the search of a puzzle. Forces are cut short once `stop` says so.
pub(crate) fn plan(puzzle: &Puzzle, settings: &Settings, stop: &dyn Fn() -> bool) -> Plan<Grid> {
    let Some(Cases { puzzles, weight }) = cases(puzzle, settings) else {
        return plan_plainly(puzzle, settings, stop);
    };
    let plan = match &puzzles[..] {
        [only] => plan_plainly(only, settings, stop),
        _ => {
            let starter = |case: Puzzle| {
                let settings = Settings { forces: Level::None, ..settings.clone() };
                Box::new(move || plan_plainly(&case, &settings, &|| false).lead) as Starter<Grid>
            };
            Plan::new(Box::new(Chain::new(puzzles.into_iter().map(starter).collect())))
        }
    };
    Plan { weight, rival: rival(puzzle, settings), ..plan }
}

/// The fewer cases that a large count comes down to, if `puzzle` has interchangeable digits. An
/// engine that is asked for by name does all the work itself, and so can serve as a check.
pub(crate) fn cases(puzzle: &Puzzle, settings: &Settings) -> Option<Cases> {
    (settings.engine() == Engine::Auto && super::counts_many(settings))
        .then(|| Cases::of(puzzle))?
}

fn plan_plainly(puzzle: &Puzzle, settings: &Settings, stop: &dyn Fn() -> bool) -> Plan<Grid> {
    let is_classic = takes_classic_lanes(puzzle, settings);
    if !is_classic && !takes_network(puzzle, settings) {
        let (problem, decode) = encode(puzzle);
        return super::for_problem(&problem, settings, stop).translate(decode);
    }
    let reduced = (settings.forces != Level::None).then(|| {
        let encoding = Encoding::new(puzzle);
        let reduction = Forces::new(settings.forces).until(stop).apply(encoding.problem());
        let rest = reduction.remainder();
        encoding.narrow(rest.taken().iter().chain(rest.origins()).copied())
    });
    let puzzle = reduced.as_ref().unwrap_or(puzzle);
    let (listing, level) = (settings.listing, settings.instruction_set.level());
    let lead: Piece<Grid> = match is_classic {
        true => Box::new(Tree::new(puzzle, listing, level)),
        false => Box::new(Propagator::new(puzzle, listing, level)),
    };
    in_lanes(lead, puzzle, settings)
}

/// The plan that goes on with `lead`, a search of `puzzle` in lanes.
pub(crate) fn in_lanes(lead: Piece<Grid>, puzzle: &Puzzle, settings: &Settings) -> Plan<Grid> {
    Plan { rival: rival(puzzle, settings), ..Plan::new(lead) }
}

fn rival(puzzle: &Puzzle, settings: &Settings) -> Option<Rival<Grid>> {
    let delay = if is_hard_check(puzzle, settings) { LARGE_DELAY } else { 0 };
    let puzzle = (settings.engine() == Engine::Auto).then(|| puzzle.clone())?;
    Some(Rival::new(LANES_SHARE, move || encode(&puzzle)).after(delay))
}

fn encode(puzzle: &Puzzle) -> (Problem, Translation<Solution, Grid>) {
    let encoding = Encoding::new(puzzle);
    (encoding.problem().clone(), Arc::new(move |solution| encoding.decode(&solution)))
}

impl Engine {
    /// Whether this engine itself can search `puzzle`. If not, it acts as [`Auto`](Self::Auto).
    pub fn takes(self, puzzle: &Puzzle) -> bool {
        self != Self::Lanes || lanes::takes(puzzle) || Propagator::takes(puzzle)
    }
}
