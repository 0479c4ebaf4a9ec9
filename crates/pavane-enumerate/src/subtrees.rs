//! The top of a search tree, the same for every engine, thread count and CPU.
//!
//! Whatever must not depend on those, such as the samples of a seed, cuts the tree here. A subtree
//! is a state of the matrix, and any engine can then search it.

use pavane_cover::{Matrix, OptionId, Problem, Solution};

use crate::plan::Plan;
use crate::settings::Settings;
use crate::walk::Translation;

type Planner<T> = Box<dyn Fn(&Matrix, &Settings, &dyn Fn() -> bool) -> Plan<T> + Send + Sync>;

/// A problem or a puzzle as exact cover, with a way back to its own engines and solutions.
#[allow(missing_debug_implementations, reason = "no other crate can name it")]
pub struct Subtrees<T> {
    pub(crate) problem: Problem,
    pub(crate) translation: Translation<Solution, T>,
    /// Forks are on the first so many options only. The rest are helpers, which those decide.
    pub(crate) forkable: usize,
    /// Plans the search below a matrix of the problem, reached by forks and forced moves.
    pub(crate) plan: Planner<T>,
}

impl<T> Subtrees<T> {
    /// Makes the forced moves, and returns the option to take or hide next. It is `None` where at
    /// most one solution is left.
    pub(crate) fn fork(&self, matrix: &mut Matrix) -> Option<OptionId> {
        if !make_forced_moves(matrix) {
            return None;
        }
        let first = |item| matrix.options_of(item).next().filter(|it| it.index() < self.forkable);
        let forks = matrix.open_items().filter_map(|item| Some((item, first(item)?)));
        forks
            .min_by_key(|&(item, _)| matrix.size(item) - matrix.need(item))
            .map(|(_, option)| option)
    }
}

/// Takes the options that some item cannot do without. It is false at a contradiction.
pub(crate) fn make_forced_moves(matrix: &mut Matrix) -> bool {
    while let Some(item) = matrix.tight_item() {
        let is_enough = matrix.size(item) == matrix.need(item);
        let Some(forced) = matrix.options_of(item).next().filter(|_| is_enough) else {
            return false;
        };
        matrix.take(forced);
    }
    true
}
