//! The last levels of the search for hitting sets, where nearly all its nodes are.
//!
//! If `k + 1` sets share no cell, they make an unavoidable set of a higher degree, which `k` more
//! givens cannot hit. Each node *packs* such sets greedily: take the first, strike those that meet
//! it, and repeat. With just `k` of them the node is *tight*: each gets one given, and no other cell
//! gets any. That given must also hit every set that the others cannot, which bars most cells.
//!
//! Each of these steps waits for the one before. So nodes of one level are visited a batch at a
//! time, with one step for all of them before the next, and the processor overlaps their waits.
//!
//! Only the sets of a [`Table`] count here. The caller checks what comes back against the rest.

use fearless_simd::{Simd, dispatch, prelude::*};
use pavane_enumerate::InstructionSet;

use super::Cells;
use super::hitting::Node;
use super::table::{Family, Table};
use crate::bits::members;

/// The most givens that an endgame places.
pub(super) const DEEPEST: u32 = 11;
const LEVELS: usize = DEEPEST as usize + 1;
/// The most nodes visited together.
const BATCH: usize = 32;

/// A node, in the table's own numbers.
#[derive(Clone, Copy, Debug, Default)]
struct Frame {
    unhit: Family,
    node: Node,
}

/// The disjoint sets of one node, less their barred cells.
#[derive(Clone, Copy, Debug, Default)]
struct Packing {
    /// The unhit sets that meet none of them.
    apart: Family,
    /// Those that meet at most one.
    lonely: Family,
    /// The cells to branch on.
    choice: Cells,
    /// In a tight node, the cells that may still be given.
    allowed: Cells,
}

/// Some nodes of the batch. Whether one joins is hard to predict, so that takes no branch.
#[derive(Clone, Copy, Debug, Default)]
struct Roll {
    nodes: [u8; BATCH],
    len: usize,
}

impl Roll {
    #[inline(always)]
    fn push_if(&mut self, joins: bool, node: usize) {
        // A full roll has every node, and so is offered no more.
        self.nodes[self.len % BATCH] = node as u8;
        self.len += usize::from(joins);
    }

    #[inline(always)]
    fn iter(&self) -> impl Iterator<Item = usize> {
        self.nodes[..self.len].iter().map(|&node| usize::from(node) % BATCH)
    }
}

#[derive(Debug)]
pub(super) struct Endgame {
    table: Table,
    /// The nodes still to visit, by the number of givens that they have left.
    waiting: [Vec<Frame>; LEVELS],
    packings: [Packing; BATCH],
    /// The first, second and later set of each packing, and the sets that meet it.
    packed: [[Cells; BATCH]; LEVELS],
    meeting: [[Family; BATCH]; LEVELS],
    found: Vec<Node>,
}

impl Endgame {
    pub(super) fn new() -> Box<Self> {
        Box::new(Self {
            table: Table::new(),
            waiting: Default::default(),
            packings: Default::default(),
            packed: Default::default(),
            meeting: Default::default(),
            found: Vec::new(),
        })
    }

    /// The nodes within `left` more givens of `node` that hit the smallest of `unhit`.
    pub(super) fn hit_all(&mut self, unhit: &[Cells], node: Node, left: u32) -> Vec<Node> {
        dispatch!(InstructionSet::current().level(), simd => {
            let unhit = self.table.fill(unhit);
            self.waiting[left as usize].push(Frame { unhit, node: Node::default() });
            self.search(simd)
        });
        let lift = |it: Node| Node {
            given: node.given | self.table.lift(it.given),
            barred: node.barred | self.table.lift(it.barred),
        };
        self.found.drain(..).map(lift).collect()
    }

    /// Takes the deepest full batch, which keeps memory small, or else the highest nodes.
    #[inline(always)]
    fn search<S: Simd>(&mut self, simd: S) {
        while let Some(left) = (self.waiting.iter().position(|nodes| nodes.len() >= BATCH))
            .or_else(|| self.waiting.iter().rposition(|nodes| !nodes.is_empty()))
        {
            let mut nodes = std::mem::take(&mut self.waiting[left]);
            let start = nodes.len().saturating_sub(BATCH);
            self.visit(simd, &mut nodes[start..], left);
            nodes.truncate(start);
            self.waiting[left] = nodes;
        }
    }

    #[inline(always)]
    fn visit<S: Simd>(&mut self, simd: S, batch: &mut [Frame], left: usize) {
        let (mut open, mut loose) = (Roll::default(), Roll::default());
        for (index, Frame { unhit, node }) in batch.iter().enumerate() {
            if unhit.is_empty(simd) {
                self.found.push(*node);
                continue;
            }
            let choice = self.table.smallest(simd, unhit, node.barred);
            self.packings[index] = Packing { apart: *unhit, lonely: *unhit, choice, allowed: 0 };
            self.packed[0][index] = choice;
            open.push_if(true, index);
        }
        let mut tight = Roll::default();
        for depth in 0..left {
            let full = if depth + 1 < left { &mut loose } else { &mut tight };
            open = self.pack(simd, batch, depth, &open, full);
        }
        for depth in (0..left).rev() {
            tight = self.fit(simd, depth, &tight);
        }
        for index in tight.iter() {
            batch[index].node.barred |= !self.packings[index].allowed;
        }
        for index in loose.iter().chain(tight.iter()) {
            self.branch(simd, batch[index], self.packings[index].choice, left);
        }
    }

    /// Adds set number `depth` to the packings of the `open` nodes. It returns those that have room
    /// for another, and puts the rest in `full`.
    #[inline(always)]
    fn pack<S: Simd>(
        &mut self,
        simd: S,
        batch: &[Frame],
        depth: usize,
        open: &Roll,
        full: &mut Roll,
    ) -> Roll {
        for index in open.iter() {
            let Packing { apart, lonely, .. } = &mut self.packings[index];
            let meeting = self.table.meeting(simd, self.packed[depth][index]);
            *lonely = Family::of(lonely.get(simd) & (apart.get(simd) | !meeting));
            *apart = Family::of(apart.get(simd) & !meeting);
            self.meeting[depth][index] = Family::of(meeting);
        }
        let mut still_open = Roll::default();
        for index in open.iter() {
            let apart = &self.packings[index].apart;
            self.packed[depth + 1][index] =
                self.table.first(simd, apart) & !batch[index].node.barred;
            still_open.push_if(!apart.is_empty(simd), index);
            full.push_if(apart.is_empty(simd), index);
        }
        still_open
    }

    /// Finds the cells of set number `depth` that can be its one given, and returns the `tight` nodes
    /// that have any.
    #[inline(always)]
    fn fit<S: Simd>(&mut self, simd: S, depth: usize, tight: &Roll) -> Roll {
        let (mut hopeful, mut alive) = (Roll::default(), Roll::default());
        for index in tight.iter() {
            let own = &mut self.meeting[depth][index];
            *own = Family::of(own.get(simd) & self.packings[index].lonely.get(simd));
            // A few of the sets that it must hit rule out most cells at a stroke.
            self.packed[depth][index] &= self.table.common_to_some(simd, own);
            hopeful.push_if(self.packed[depth][index] != 0, index);
        }
        for index in hopeful.iter() {
            let (own, mut fit) = (self.meeting[depth][index].get(simd), 0);
            for cell in members(self.packed[depth][index]) {
                let missed = own & !self.table.having(simd, cell);
                fit |= Cells::from(missed.simd_eq(0).all_true()) << cell;
            }
            let Packing { choice, allowed, .. } = &mut self.packings[index];
            *allowed |= fit;
            *choice = if fit.count_ones() <= choice.count_ones() { fit } else { *choice };
            alive.push_if(fit != 0, index);
        }
        alive
    }

    #[inline(always)]
    fn branch<S: Simd>(&mut self, simd: S, frame: Frame, choice: Cells, left: usize) {
        let Node { given, mut barred } = frame.node;
        for cell in members(choice) {
            let unhit = Family::of(frame.unhit.get(simd) & !self.table.having(simd, cell));
            let node = Node { given: given | 1 << cell, barred };
            self.waiting[left - 1].push(Frame { unhit, node });
            barred |= 1 << cell;
        }
    }
}
