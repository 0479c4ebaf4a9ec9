//! Picks the engines for a puzzle: lanes where they apply, and else those of its encoding.

use std::sync::Arc;

use pavane_cover::{Problem, Solution};
use pavane_model::{Encoding, Grid, Puzzle};
use pavane_propagate::{Forces, Level};

use crate::Engine;
use crate::lanes::{self, Tree};
use crate::network::Propagator;
use crate::run::{Plan, Rival};
use crate::search::Settings;
use crate::walk::{Piece, Translation};

/// The rival's work, in eighths of that of the lanes. They stall only on a deeply hidden
/// contradiction, which it finds at once.
const LANES_SHARE: u64 = 1;

/// Whether `puzzle` goes to the lanes that are made for classic 9×9.
#[inline]
pub(crate) fn takes_classic_lanes(puzzle: &Puzzle, settings: &Settings) -> bool {
    lanes::takes(puzzle) && matches!(settings.engine, Engine::Auto | Engine::Lanes)
}

/// Whether it goes to the lanes for variants. With no rules to propagate, a matrix is faster.
fn takes_network(puzzle: &Puzzle, settings: &Settings) -> bool {
    let is_wanted = match settings.engine {
        Engine::Auto => puzzle.rules().len() > 0,
        engine => engine == Engine::Lanes,
    };
    is_wanted && Propagator::takes(puzzle)
}

/// Plans the search of a puzzle. Forces are cut short once `stop` says so.
pub(crate) fn plan(puzzle: &Puzzle, settings: &Settings, stop: &dyn Fn() -> bool) -> Plan<Grid> {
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
    let rival = (settings.engine == Engine::Auto).then(|| {
        let puzzle = puzzle.clone();
        let walk = crate::rival::learner(move || encode(&puzzle), settings.listing);
        Rival { walk, eighths: LANES_SHARE }
    });
    Plan { lead, rival }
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
