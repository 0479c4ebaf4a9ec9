//! A subtree, named by its decisions, so that it means the same to every engine and every release.

use pavane_cover::{Mark, Matrix, OptionId};
use serde::{Deserialize, Serialize};

use crate::subtrees::Subtrees;

/// The solutions that have some options and lack others. Each is its number, negated if lacking.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Cube(Vec<i32>);

impl Cube {
    /// This cube with one more decision.
    pub(crate) fn with(&self, option: OptionId, takes: bool) -> Self {
        let number = option.number() as i32;
        Self([&self.0[..], &[if takes { number } else { -number }]].concat())
    }

    /// Each option decided, and whether it is taken.
    pub(crate) fn decisions(&self) -> impl Iterator<Item = (OptionId, bool)> {
        self.0
            .iter()
            .map(|&it| (OptionId::new((it.unsigned_abs() as usize).wrapping_sub(1)), it > 0))
    }

    pub(super) fn numbers(&self) -> &[i32] {
        &self.0
    }
}

/// A matrix that moves from cube to cube.
pub(super) struct Cursor<'a, T> {
    subtrees: &'a Subtrees<T>,
    matrix: Matrix,
    /// The matrix with its forced moves made, unless they end in a contradiction.
    root: Option<Mark>,
}

/// Where a cursor has come to, with all forced moves made.
pub(super) struct Place<'a> {
    pub(super) matrix: &'a Matrix,
    /// The option to decide next, unless at most one solution is left.
    pub(super) fork: Option<OptionId>,
}

impl<'a, T> Cursor<'a, T> {
    pub(super) fn new(subtrees: &'a Subtrees<T>) -> Self {
        let mut matrix = Matrix::new(&subtrees.problem);
        subtrees.fork(&mut matrix);
        let root = matrix.tight_item().is_none().then(|| matrix.mark());
        Self { subtrees, matrix, root }
    }

    /// Moves to `cube`, unless that plainly has no solution.
    pub(super) fn go_to(&mut self, cube: &Cube) -> Option<Place<'_>> {
        let matrix = &mut self.matrix;
        matrix.undo(self.root?);
        for (option, takes) in cube.decisions() {
            match (matrix.is_live(option), takes) {
                (true, true) => matrix.take(option),
                (true, false) => matrix.hide(option),
                (false, _) if matrix.taken().contains(&option) == takes => {}
                (false, _) => return None,
            }
        }
        let fork = self.subtrees.fork(matrix);
        matrix.tight_item().is_none().then_some(Place { matrix, fork })
    }
}
