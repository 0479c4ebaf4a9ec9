//! Cuts a search into many cubes of like size, and deals them out to its parts.
//!
//! A subtree's size grows steeply with its live options. So the cube with the most is split first,
//! and the cubes are dealt in that order, back and forth like cards.

use std::collections::BinaryHeap;

use sha2::{Digest, Sha256};

use super::cube::Cursor;
use super::digest::hex;
use super::{Cube, Part};
use crate::bitset::CubeTable;
use crate::subtrees::Subtrees;

/// The cubes for each part: enough that their luck evens out.
const HAND: usize = 32;
/// With more cubes than this in all, hands are smaller.
const MOST_CUBES: usize = 1 << 18;

/// The cubes of one part.
pub(super) struct Hand {
    pub(super) cubes: Vec<Cube>,
    /// Names the whole deal, so that parts of different deals are never added up.
    pub(super) deal: String,
}

/// The hand of `part`. `table` is that of the problem, if it has one.
pub(super) fn hand<T>(subtrees: &Subtrees<T>, table: Option<&CubeTable>, part: Part) -> Hand {
    let parts = part.total as usize;
    let wanted = if parts == 1 { 1 } else { (HAND * parts).min(MOST_CUBES) };
    let cubes = match table {
        Some(table) => cut(wanted, |cube| table.children(cube)),
        None => {
            let mut cursor = Cursor::new(subtrees);
            cut(wanted, |cube| halves(&mut cursor, cube))
        }
    };
    let seat = |index: usize| (index % (2 * parts)).min(2 * parts - 1 - index % (2 * parts)) + 1;
    let mut digest = Sha256::new();
    for (index, cube) in cubes.iter().enumerate() {
        let numbers = cube.numbers().iter().copied().chain([0, seat(index) as i32]);
        numbers.for_each(|number| digest.update(number.to_le_bytes()));
    }
    let own =
        cubes.into_iter().enumerate().filter(|&(index, _)| seat(index) == part.number as usize);
    Hand { cubes: own.map(|(_, cube)| cube).collect(), deal: hex(digest) }
}

/// The two sides of the fork at `cube`, each with its live options, less any that are plainly empty.
/// It is `None` if there is no fork.
pub(super) fn halves<T>(cursor: &mut Cursor<T>, cube: &Cube) -> Option<Vec<(usize, Cube)>> {
    let option = cursor.go_to(cube)?.fork?;
    let half = |takes| {
        let half = cube.with(option, takes);
        Some((cursor.go_to(&half)?.matrix.live_count(), half))
    };
    Some([false, true].into_iter().filter_map(half).collect())
}

/// About `wanted` cubes that share out all solutions, the largest first.
fn cut(wanted: usize, mut children: impl FnMut(&Cube) -> Option<Vec<(usize, Cube)>>) -> Vec<Cube> {
    let mut open = BinaryHeap::from([(usize::MAX, Cube::default())]);
    let mut leaves = Vec::new();
    // In a tree of dead ends the cubes never add up, and the search itself must not be done here.
    for _ in 0..8 * wanted {
        if open.len() + leaves.len() >= wanted {
            break;
        }
        let Some((_, cube)) = open.pop() else { break };
        match children(&cube) {
            Some(children) => open.extend(children),
            None => leaves.push(cube),
        }
    }
    let mut open = open.into_vec();
    open.sort_unstable_by(|a, b| b.cmp(a));
    open.into_iter().map(|(_, cube)| cube).chain(leaves).collect()
}
