//! The `links` engine: backtracking on the dancing-links matrix. It is the reference for the rest.
//!
//! At each node, pick the item with the fewest ways to go on, and one of its options. Either that
//! option is in the solution or it is not: take it, and on coming back, hide it. This two-way split
//! meets every solution once, with no special case for colours or multiplicities.

use pavane_cover::{ItemId, Mark, Matrix, OptionId, Solution};

use crate::cubes::cube::Cube;
use crate::engines::handover::{Handover, Subtree};
use crate::engines::walk::{AnyWalk, Engines, Progress, Quota, SliceResult, Unfinished, Walk};

/// How many open items are compared at a node. Without a cap, one descent through a problem with
/// millions of items would take quadratic time. Forced and dead items are found wherever they are.
const HORIZON: usize = 1024;

/// An option that was taken, and whose other branch is still to come.
#[derive(Clone, Copy, Debug)]
struct Choice {
    before: Mark,
    option: OptionId,
    /// The decisions that led to it.
    depth: usize,
}

/// What a node turns out to be.
enum Node {
    Solved,
    Dead,
    Forced(OptionId),
    Fork(OptionId),
}

/// A search on the matrix, with its stack on the heap.
pub(crate) struct Links {
    matrix: Matrix,
    choices: Vec<Choice>,
    /// The decisions that lead to the current node.
    path: Cube,
    listing: bool,
    /// When to let another engine finish a subtree; `None` for never.
    handover: Option<Handover>,
    /// The search of the current node's subtree, if it was handed over.
    delegate: Option<Subtree>,
}

impl Links {
    pub(crate) fn new(matrix: Matrix, listing: bool, handover: Option<Handover>) -> Self {
        Self {
            matrix,
            choices: Vec::new(),
            path: Cube::default(),
            listing,
            handover,
            delegate: None,
        }
    }

    /// Visits the current node, and says whether that finished its subtree.
    fn visit(&mut self, result: &mut SliceResult<Solution>) -> bool {
        let live = self.matrix.live_count();
        result.nodes += 1;
        result.work += 2;
        match self.examine(result) {
            Node::Dead => return true,
            Node::Solved => {
                result.found += 1;
                if self.listing {
                    result.solutions.push(self.matrix.taken().iter().copied().collect());
                }
                return true;
            }
            Node::Forced(option) => self.matrix.take(option),
            Node::Fork(option) => {
                self.delegate = self.handover.as_mut().and_then(|handover| {
                    handover.offer(&self.matrix, &self.path, self.listing, &mut result.work)
                });
                if self.delegate.is_none() {
                    let (before, depth) = (self.matrix.mark(), self.path.len());
                    self.choices.push(Choice { before, option, depth });
                    self.path.push(option, true);
                    self.matrix.take(option);
                }
            }
        }
        result.work += 3 * (live - self.matrix.live_count()) as u64;
        false
    }

    fn examine(&mut self, result: &mut SliceResult<Solution>) -> Node {
        let tight = self.matrix.tight_item();
        let matrix = &self.matrix;
        let first = |item| matrix.options_of(item).next();
        if let Some(item) = tight {
            let enough = matrix.size(item) == matrix.need(item);
            return first(item).filter(|_| enough).map_or(Node::Dead, Node::Forced);
        }
        // No item is tight, so each one that needs an option has some to spare.
        result.work += matrix.open_count().min(HORIZON) as u64 / 4;
        let spare = |&item: &ItemId| matrix.size(item) - matrix.need(item);
        let undecided = matrix.open_items().filter(|&item| matrix.size(item) > 0);
        undecided.take(HORIZON).min_by_key(spare).and_then(first).map_or(Node::Solved, Node::Fork)
    }

    /// Moves to the other branch of the latest choice, if there is one.
    fn backtrack(&mut self) -> bool {
        self.choices.pop().map(|choice| choice.reject(&mut self.matrix, &mut self.path)).is_some()
    }
}

impl Choice {
    fn reject(self, matrix: &mut Matrix, path: &mut Cube) {
        matrix.undo(self.before);
        matrix.hide(self.option);
        path.branch_off(self.depth, self.option);
    }
}

impl Walk<Solution> for Links {
    fn advance(&mut self, quota: Quota, result: &mut SliceResult<Solution>) -> Progress {
        while !result.meets(quota) {
            let finished = match &mut self.delegate {
                Some(subtree) => subtree.advance(quota, result) == Progress::Done,
                None => self.visit(result),
            };
            if !finished {
                continue;
            }
            match (self.delegate.take(), &mut self.handover) {
                (Some(subtree), Some(handover)) => handover.settle(subtree),
                _ => result.engines.add(Engines::LINKS),
            }
            if !self.backtrack() {
                return Progress::Done;
            }
        }
        Progress::Paused
    }

    fn split(&mut self) -> Option<AnyWalk<Solution>> {
        if self.choices.is_empty() {
            return self.delegate.as_mut()?.split();
        }
        let (mut matrix, mut path) = (self.matrix.clone(), self.path.clone());
        self.choices.remove(0).reject(&mut matrix, &mut path);
        Some(Box::new(Self { path, ..Self::new(matrix, self.listing, self.handover.clone()) }))
    }

    fn unfinished(&self) -> Vec<Unfinished> {
        let other_branch = |choice: &Choice| {
            let mut cube = self.path.clone();
            cube.branch_off(choice.depth, choice.option);
            cube
        };
        let unbegun = |cube| Unfinished::Cube { cube, found: 0 };
        let current = self
            .delegate
            .as_ref()
            .map_or_else(|| vec![unbegun(self.path.clone())], Walk::unfinished);
        self.choices.iter().map(other_branch).map(unbegun).chain(current).collect()
    }
}
