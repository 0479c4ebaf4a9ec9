//! The `links` engine: backtracking on the dancing-links matrix. It is the reference for the rest.
//!
//! At each node, pick the item with the fewest ways to go on, and one of its options. Either that
//! option is in the solution or it is not: take it, and on coming back, hide it. This two-way split
//! meets every solution once, with no special case for colours or multiplicities.

use pavane_cover::{ItemId, Mark, Matrix, OptionId, Solution};

use crate::bitset::{Bitset, Handover};
use crate::walk::{Engines, Harvest, Piece, Progress, Quota, Walk};

/// How many open items are compared at a node. Without a cap, one descent through a problem with
/// millions of items would take quadratic time. Forced and dead items are found wherever they are.
const HORIZON: usize = 1024;

/// An option that was taken, and whose other branch is still to come.
#[derive(Clone, Copy, Debug)]
struct Choice {
    before: Mark,
    option: OptionId,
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
    listing: bool,
    /// When to let `bitset` finish a subtree; `None` for never.
    handover: Option<Handover>,
    /// The search of the current node's subtree, if it was handed over.
    delegate: Option<Bitset>,
}

impl Links {
    pub(crate) fn new(matrix: Matrix, listing: bool, handover: Option<Handover>) -> Self {
        Self { matrix, choices: Vec::new(), listing, handover, delegate: None }
    }

    /// Visits the current node, and says whether that finished its subtree.
    fn visit(&mut self, harvest: &mut Harvest<Solution>) -> bool {
        let live = self.matrix.live_count();
        harvest.nodes += 1;
        harvest.work += 2;
        match self.examine(harvest) {
            Node::Dead => return true,
            Node::Solved => {
                harvest.found += 1;
                if self.listing {
                    harvest.solutions.push(self.matrix.taken().iter().copied().collect());
                }
                return true;
            }
            Node::Forced(option) => self.matrix.take(option),
            Node::Fork(option) => {
                let handover = self.handover.as_mut();
                self.delegate = handover.and_then(|it| it.offer(&self.matrix, self.listing));
                if self.delegate.is_none() {
                    self.choices.push(Choice { before: self.matrix.mark(), option });
                    self.matrix.take(option);
                }
            }
        }
        harvest.work += 3 * (live - self.matrix.live_count()) as u64;
        false
    }

    fn examine(&mut self, harvest: &mut Harvest<Solution>) -> Node {
        let tight = self.matrix.tight_item();
        let matrix = &self.matrix;
        let first = |item| matrix.options_of(item).next();
        if let Some(item) = tight {
            let enough = matrix.size(item) == matrix.need(item);
            return first(item).filter(|_| enough).map_or(Node::Dead, Node::Forced);
        }
        // No item is tight, so each one that needs an option has some to spare.
        harvest.work += matrix.open_count().min(HORIZON) as u64 / 4;
        let spare = |&item: &ItemId| matrix.size(item) - matrix.need(item);
        let undecided = matrix.open_items().filter(|&item| matrix.size(item) > 0);
        undecided.take(HORIZON).min_by_key(spare).and_then(first).map_or(Node::Solved, Node::Fork)
    }

    /// Moves to the other branch of the latest choice, if there is one.
    fn backtrack(&mut self) -> bool {
        self.choices.pop().map(|choice| choice.reject(&mut self.matrix)).is_some()
    }
}

impl Choice {
    fn reject(self, matrix: &mut Matrix) {
        matrix.undo(self.before);
        matrix.hide(self.option);
    }
}

impl Walk<Solution> for Links {
    fn advance(&mut self, quota: Quota, harvest: &mut Harvest<Solution>) -> Progress {
        while !harvest.meets(quota) {
            let finished = match &mut self.delegate {
                Some(bitset) => bitset.advance(quota, harvest) == Progress::Done,
                None => self.visit(harvest),
            };
            if !finished {
                continue;
            }
            match (self.delegate.take(), &mut self.handover) {
                (Some(bitset), Some(handover)) => handover.settle(bitset),
                _ => harvest.engines.add(Engines::LINKS),
            }
            if !self.backtrack() {
                return Progress::Done;
            }
        }
        Progress::Paused
    }

    fn split(&mut self) -> Option<Piece<Solution>> {
        if self.choices.is_empty() {
            return self.delegate.as_mut()?.split();
        }
        let mut matrix = self.matrix.clone();
        self.choices.remove(0).reject(&mut matrix);
        Some(Box::new(Self::new(matrix, self.listing, self.handover.clone())))
    }
}
