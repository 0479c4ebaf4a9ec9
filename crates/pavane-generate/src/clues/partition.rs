//! Cuts a search for clues into parts.
//!
//! The trees are cut at the first depth that has enough nodes for all parts. Those nodes go to the
//! parts in turn: with three parts, part 2 gets nodes 2, 5, 8 and so on. Each part works this out
//! for itself, and records a hash of the cut, so that parts of different cuts are never merged.
//!
//! Stored parts of version 1 have no hash. Up to 6×6 they still fit new ones, so there the cut must
//! be the same in every release. On larger grids the sets, and so the cut, depend on the order in
//! which an engine lists solutions.

use pavane_enumerate::{Interrupt, Part};
use sha2::{Digest, Sha256};

use super::Cells;
use super::bands::Pass;
use super::hitting::Node;
use super::search::Task;
use crate::stop::StopCondition;

/// The fewest nodes that each part should get.
const NODES_PER_PART: u64 = 64;

/// The plain search or a pass of the search by bands, with the sets that it branches on.
pub(super) type Tree = (Option<Pass>, Vec<Cells>);

/// The tasks of `part`, and the hash of the cut. A whole search is not cut, and has none.
pub(super) fn tasks(
    part: Part,
    trees: &[Tree],
    at_most: u32,
    stop: &StopCondition,
) -> Result<(Vec<Task>, Option<String>), Interrupt> {
    if part == Part::WHOLE {
        let roots = trees.iter().map(|&(pass, _)| Task { node: Node::default(), pass });
        return Ok((roots.collect(), None));
    }
    let mut depth = 0;
    loop {
        let (mut cut, mut tasks) = (Cut { part, stop, seen: 0, own: Vec::new() }, Vec::new());
        let mut digest = Sha256::new_with_prefix(depth.to_string());
        for (pass, sets) in trees {
            cut.walk(Node::default(), sets, depth)?;
            tasks.extend(cut.own.drain(..).map(|node| Task { node, pass: *pass }));
            // The first children and the number of nodes would show another way to branch.
            let children = Node::default().children(sets).unwrap_or_default();
            let givens: Vec<_> = children.iter().map(|child| child.given).collect();
            digest.update(serde_json::to_vec(&(pass, sets, givens, cut.seen)).unwrap_or_default());
        }
        if cut.seen >= NODES_PER_PART * u64::from(part.total()) || depth == at_most {
            return Ok((tasks, Some(format!("{:.32x}", digest.finalize()))));
        }
        depth += 1;
    }
}

/// A walk over the nodes at one depth, which keeps only those of one part.
struct Cut<'a> {
    part: Part,
    stop: &'a StopCondition,
    seen: u64,
    own: Vec<Node>,
}

impl Cut<'_> {
    /// Visits the nodes `depth` levels below `node`. One that hits all `sets` has no children, and
    /// counts as a node of every depth below its own.
    fn walk(&mut self, node: Node, sets: &[Cells], depth: u32) -> Result<(), Interrupt> {
        self.stop.check()?;
        // Most nodes of the last level belong to other parts, and need only be counted.
        if depth == 1
            && let Some(children) = node.child_count(sets).map(u64::from)
            && children <= self.before_next_own()
        {
            self.seen += children;
            return Ok(());
        }
        let unhit = if depth == 0 { Vec::new() } else { node.unhit(sets) };
        if let Some(children) = node.branch(&unhit) {
            return children.into_iter().try_for_each(|child| self.walk(child, &unhit, depth - 1));
        }
        self.own.extend((self.before_next_own() == 0).then_some(node));
        self.seen += 1;
        Ok(())
    }

    /// How many nodes of other parts come before the next one of this part.
    fn before_next_own(&self) -> u64 {
        let (first, total) = (u64::from(self.part.number()) - 1, u64::from(self.part.total()));
        (first + total - self.seen % total) % total
    }
}

#[cfg(test)]
mod tests {
    use pavane_model::Puzzle;

    use super::*;
    use crate::clues::unavoidable;

    /// The same cut, from a list of every node at each depth.
    fn by_levels(part: Part, sets: &[Cells], at_most: u32) -> Vec<Node> {
        let (mut level, parts) = (vec![Node::default()], part.total() as usize);
        for _ in 0..at_most {
            let children = |node: &Node| node.children(sets).unwrap_or_else(|| vec![*node]);
            if level.len() < 64 * parts {
                level = level.iter().flat_map(children).collect();
            }
        }
        level.into_iter().skip(part.number() as usize - 1).step_by(parts).collect()
    }

    #[test]
    fn a_part_gets_every_nth_node_of_its_level() {
        let stop = StopCondition::default();
        for grid in ["1234341221434321", "123456456123214365365214531642642531"] {
            let grid = grid.parse::<Puzzle>().unwrap();
            let sets = unavoidable::sets(grid.givens(), unavoidable::SOLUTIONS, &stop).unwrap();
            for (number, total, at_most) in
                [(1, 2, 0), (2, 2, 9), (3, 7, 2), (7, 7, 16), (9, 40, 9)]
            {
                let part = Part::new(number, total).unwrap();
                let expected = by_levels(part, &sets, at_most);
                let (tasks, _) = tasks(part, &[(None, sets.clone())], at_most, &stop).unwrap();
                assert!(tasks.iter().map(|task| task.node).eq(expected), "{part}");
            }
        }
    }
}
