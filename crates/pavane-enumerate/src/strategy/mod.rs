//! The one place that picks engines for a search: here for bare problems, and in `puzzle` for puzzles.

#[cfg(feature = "sudoku")]
pub(crate) mod puzzle;

use std::sync::Arc;

use pavane_cover::{Matrix, Problem, Solution};
use pavane_propagate::{Forces, Level};

use crate::Engine;
use crate::bitset::Handover;
use crate::links::Links;
use crate::run::{Plan, Rival};
use crate::search::Settings;
use crate::walk::{Piece, Translated, Translation};

/// The rival's work, in eighths of the lead's, where items have many options. On such problems,
/// packings for example, learning rarely wins, so it is only insurance.
const DENSE_SHARE: u64 = 1;
/// Its share on large sparse problems such as 16×16 Sudoku, where it wins most long races.
const SPARSE_SHARE: u64 = 32;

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
    let (matrix, level) = (Matrix::new(problem), settings.instruction_set.level());
    let (handover, races) = match settings.engine {
        Engine::Links => (None, false),
        Engine::Bitset => (Some(Handover::new(level, true)), false),
        Engine::Auto | Engine::Lanes => (Some(Handover::new(level, false)), true),
    };
    let rival = (races && !problem.has_multiplicities()).then(|| {
        let problem = problem.clone();
        let eighths = if Handover::suits(&matrix) { DENSE_SHARE } else { SPARSE_SHARE };
        Rival {
            walk: crate::rival::learner(move || (problem, Arc::new(|it| it)), settings.listing),
            eighths,
        }
    });
    Plan { lead: Box::new(Links::new(matrix, settings.listing, handover)), rival }
}

impl<U: 'static> Plan<U> {
    fn translate<T: 'static>(self, translation: Translation<U, T>) -> Plan<T> {
        let translate =
            |walk| Box::new(Translated { walk, translation: translation.clone() }) as Piece<T>;
        let rival = self.rival.map(|it| Rival { walk: translate(it.walk), eighths: it.eighths });
        Plan { lead: translate(self.lead), rival }
    }
}
