//! Divides the puzzles of a grid among a few passes, by how many givens each chute has.
//!
//! A puzzle of 18 givens either has 7 or more in some chute, or has 6 in each. So each chute gets a
//! pass in which it has at least 7, and the chutes of earlier passes have at most 6. A final pass
//! has the rest. Each puzzle is in exactly one pass.
//!
//! With 17 givens, that final pass would leave up to 12 to its upper bands, and so be as slow as with
//! 18. It is divided further: either one band has 6, which leaves 11 to the other two, or it has at
//! most 5, and then it and a second band have at most 11. With 16 givens this takes one more step.

use serde::{Deserialize, Serialize};

use super::layout::{CHUTES, Turn, chute_cells};
use crate::clues::Cells;
use crate::clues::hitting::Node;

/// The puzzles that have enough givens in one chute, and not too many in any.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::clues) struct Pass {
    /// The chute that is searched last.
    pub(super) last: usize,
    /// The fewest givens in that chute.
    pub(super) least: u32,
    /// The most givens in each chute.
    pub(super) caps: [u32; CHUTES],
}

impl Pass {
    /// The passes for puzzles of `at_most` givens. `ranking` has the chutes that are quickest to
    /// search last first, so that the slow ones gain the most from the caps.
    pub(super) fn all(at_most: u32, ranking: [usize; CHUTES]) -> Vec<Self> {
        let (third, mut caps) = (at_most.div_ceil(3), [at_most; CHUTES]);
        let mut passes = Vec::new();
        for last in ranking {
            passes.push(Self { last, least: third + 1, caps });
            caps[last] = third;
        }
        // The rest is divided until no pass has more than two thirds of the givens in its upper bands.
        for last in ranking.into_iter().filter(|chute| chute / 3 == ranking[0] / 3) {
            let rest = Self { last, least: 0, caps };
            if rest.upper_givens(at_most) <= 2 * at_most / 3 {
                passes.push(rest);
                break;
            }
            passes.push(Self { least: third, ..rest });
            caps[last] = third - 1;
        }
        passes
    }

    /// Whether this pass and `node`, as read from a file, could be of a search for `at_most` givens.
    pub(in crate::clues) fn admits(&self, node: Node, at_most: u32) -> bool {
        self.last < CHUTES
            && self.least <= at_most
            && self.caps.iter().all(|&cap| cap <= at_most)
            && (node.given | node.barred) & self.last_cells() == 0
    }

    /// The cells of its last chute.
    pub(in crate::clues) fn last_cells(&self) -> Cells {
        chute_cells(self.last)
    }

    /// The most givens outside its last chute.
    pub(in crate::clues) fn upper_givens(&self, at_most: u32) -> u32 {
        let [first, second, ..] = self.turned_caps();
        at_most.saturating_sub(self.least).min(first + second)
    }

    /// The caps of the three bands and the three stacks of the turned grid.
    pub(super) fn turned_caps(&self) -> [u32; CHUTES] {
        Turn { last: self.last }.chutes().map(|chute| self.caps[chute])
    }

    /// Whether the puzzle with these givens belongs to it.
    pub(super) fn contains(&self, given: Cells) -> bool {
        let count = |chute| (given & chute_cells(chute)).count_ones();
        count(self.last) >= self.least && (0..CHUTES).all(|chute| count(chute) <= self.caps[chute])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rng::Rng;

    #[test]
    fn any_givens_are_in_one_pass_that_has_room_for_them() {
        let mut rng = Rng::new(1, 0);
        for at_most in 0..=24 {
            for _ in 0..2000 {
                let passes = Pass::all(at_most, rng.shuffled(0..CHUTES).try_into().unwrap());
                let count = at_most.saturating_sub(rng.below(3) as u32) as usize;
                let given: Cells = rng.shuffled(0..81)[..count].iter().map(|cell| 1 << cell).sum();
                let own: Vec<_> = passes.iter().filter(|pass| pass.contains(given)).collect();
                assert_eq!(own.len(), 1, "{given:x} in {passes:?}");
                let upper = (given & !own[0].last_cells()).count_ones();
                assert!(upper <= own[0].upper_givens(at_most));
                assert!(own[0].upper_givens(at_most) <= 2 * at_most / 3);
            }
        }
    }
}
