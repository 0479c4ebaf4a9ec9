//! The visit of up to 512 nodes at once.
//!
//! 1. Transpose the nodes into planes.
//! 2. For each option, AND the planes that it needs. That gives the lanes where it is live.
//! 3. For each item, add up the planes of its options, and keep the least sum in each lane.
//! 4. An option is a branch in the lanes where it is live and covers the item of that sum.
//! 5. Sort the branches by lane, and make a child for each.

use fearless_simd::{Simd, prelude::*, u64x8};
use pavane_cover::Solution;

use super::plane::{LANES, Number, Plane, WORDS, any, transpose};
use super::queue::Queue;
use super::table::{BYTE_PLANES, ROOM_DIGITS, Table};
use crate::engines::simd::ones;
use crate::engines::walk::SliceResult;

/// With more children than this, a batch leaves some of its nodes for later.
const MOST_CHILDREN: usize = if cfg!(test) { 600 } else { 1 << 16 };

/// Items are sized with the few digits if those tell the smallest in every lane, and else with many.
const FEW_DIGITS: usize = 6;
const MANY_DIGITS: usize = ROOM_DIGITS + 1;

/// The work of a batch in 64ths of a unit: for each word of a node, for each plane that an option
/// needs, and for each child.
const WORD_COST: u64 = 12_000;
const NEED_COST: u64 = 24;
const CHILD_COST: u64 = 36;

/// An option to take at a node of the batch.
#[derive(Clone, Copy, Debug, Default)]
struct Branch {
    lane: u16,
    option: u16,
}

/// The lanes of one word of a plane in which an option is a branch.
#[derive(Clone, Copy, Debug, Default)]
struct Branches {
    lanes: u64,
    word: u16,
    option: u16,
}

/// Calls a method of a batch with the table and its length. That is a constant in the common cases,
/// so the compiler unrolls the loops over an option's needs.
macro_rules! unrolled {
    ($batch:ident.$method:ident($table:ident $(, $argument:expr)*)) => {
        match $table.length {
            Some(3) => $batch.$method($table, Some(3) $(, $argument)*),
            Some(4) => $batch.$method($table, Some(4) $(, $argument)*),
            Some(5) => $batch.$method($table, Some(5) $(, $argument)*),
            Some(6) => $batch.$method($table, Some(6) $(, $argument)*),
            Some(7) => $batch.$method($table, Some(7) $(, $argument)*),
            _ => $batch.$method($table, None $(, $argument)*),
        }
    };
}

/// The working memory of a visit.
#[derive(Debug)]
pub(super) struct Batch {
    planes: Vec<Plane>,
    /// The options that are live in some lane, and those lanes. The first is a dummy with none.
    options: Vec<u16>,
    live: Vec<Plane>,
    live_count: usize,
    /// The same options as a set.
    live_set: Vec<u64>,
    /// For each plane of a primary item, the places in `live` of its options, from `starts` to `ends`.
    columns: Vec<u16>,
    starts: Vec<u32>,
    ends: Vec<u32>,
    /// For each plane of an item that is covered once, the lanes that branch on that.
    chosen: Vec<Plane>,
    words: Vec<Branches>,
    branches: Vec<Branch>,
}

impl Batch {
    pub(super) fn new(table: &Table) -> Self {
        // A column is padded to a multiple of four.
        let mut starts = vec![4; BYTE_PLANES.max(table.spare_plane() + 1)];
        for option in 0..table.option_count() as u16 {
            table
                .needs(None, option, |it| it.primary)
                .iter()
                .for_each(|&plane| starts[usize::from(plane)] += 1);
        }
        let mut total = 0;
        starts.iter_mut().for_each(|it| (*it, total) = (total, total + *it));
        Self {
            planes: vec![Plane::first(LANES); starts.len()],
            options: vec![0; table.option_count() + 1],
            live: vec![Plane::default(); table.option_count() + 1],
            live_count: 0,
            live_set: vec![0; table.option_count().div_ceil(64)],
            columns: vec![0; total as usize],
            chosen: vec![Plane::default(); starts.len()],
            ends: starts.clone(),
            starts,
            words: Vec::new(),
            branches: Vec::new(),
        }
    }

    /// Roughly the work of a batch, without its children, in which so many `options` may be live.
    pub(super) fn work(table: &Table, options: usize) -> u64 {
        let needs = options * table.need_count() / table.option_count().max(1);
        (WORD_COST * table.words as u64 + NEED_COST * needs as u64) / 64
    }

    /// Replaces the first nodes of `queue`, which is at `depth`, with their children in the `next` one.
    #[inline(always)]
    pub(super) fn visit<S: Simd>(
        &mut self,
        simd: S,
        table: &Table,
        [queue, next]: [&mut Queue; 2],
        (depth, now): (usize, u64),
        result: &mut SliceResult<Solution>,
    ) {
        let nodes = queue.front();
        self.transpose(simd, table, nodes);
        let tried = unrolled!(self.find_live(table, simd, &queue.options));
        unrolled!(self.fill_columns(table));
        let solved = match self.choose::<S, FEW_DIGITS>(simd, table) {
            (solved, true) => solved,
            (_, false) => self.choose::<S, MANY_DIGITS>(simd, table).0,
        };
        unrolled!(self.keep_branches(table, simd));
        let (lanes, children) = self.list_branches(simd, nodes.len() / table.stride);

        let solved = Plane::of(solved & Plane::first(lanes).load(simd));
        for (word, &solved) in solved.0.iter().enumerate() {
            result.found += u64::from(solved.count_ones());
            for lane in ones(solved).take_while(|_| table.is_listing()) {
                let node = &nodes[Plane::lane(word, lane) * table.stride..];
                result.solutions.push(table.solution(node, depth));
            }
        }
        let slots = next.add(children, &self.live_set, now);
        // With constant sizes, the compiler unrolls the loops over words.
        match (table.words, table.stride) {
            (1, 1) => self.make_children(table, (1, 1), depth, nodes, slots),
            (2, 2) => self.make_children(table, (2, 2), depth, nodes, slots),
            sizes => self.make_children(table, sizes, depth, nodes, slots),
        }
        queue.remove(lanes, now);
        result.nodes += lanes as u64;
        result.work += Self::work(table, tried) + CHILD_COST * children as u64 / 64;
    }

    #[inline(always)]
    fn transpose<S: Simd>(&mut self, simd: S, table: &Table, nodes: &[u64]) {
        let squares = self.planes.as_chunks_mut().0.iter_mut().take(table.words);
        for (word, planes) in squares.enumerate() {
            transpose(simd, nodes.chunks_exact(table.stride).map(|node| node[word]), planes);
        }
        for item in &table.bounded {
            let mut has_room = u64x8::splat(simd, 0);
            for digit in &self.planes[item.room.clone()] {
                has_room |= digit.load(simd);
            }
            self.planes[item.plane] = Plane::of(has_room);
        }
    }

    /// Keeps those of the set `options` that are live in some lane, and returns how many it tried.
    #[inline(always)]
    fn find_live<S: Simd>(
        &mut self,
        table: &Table,
        length: Option<usize>,
        simd: S,
        options: &[u64],
    ) -> usize {
        let (planes, live, kept) = (&self.planes[..], &mut self.live[..], &mut self.options[..]);
        assert!(planes.len() >= BYTE_PLANES);
        let (mut count, mut tried) = (1, 0);
        for (word, (&options, live_set)) in options.iter().zip(&mut self.live_set).enumerate() {
            let mut set = 0;
            for bit in ones(options) {
                let (option, mut lanes) = ((64 * word + bit) as u16, u64x8::splat(simd, !0));
                for &plane in table.needs(length, option, |it| it.all) {
                    lanes &= planes[index(length, plane)].load(simd);
                }
                // Writing it, needed or not, is cheaper than asking.
                (kept[count], live[count]) = (option, Plane::of(lanes));
                let is_live = any(lanes);
                count += usize::from(is_live);
                set |= u64::from(is_live) << bit;
            }
            *live_set = set;
            tried += options.count_ones() as usize;
        }
        self.live_count = count;
        tried
    }

    #[inline(always)]
    fn fill_columns(&mut self, table: &Table, length: Option<usize>) {
        let (columns, ends) = (&mut self.columns[..], &mut self.ends[..]);
        ends.copy_from_slice(&self.starts);
        assert!(ends.len() >= BYTE_PLANES);
        for (place, &option) in self.options[..self.live_count].iter().enumerate().skip(1) {
            // An item comes once in an option, so several ends can be read before any is written.
            let (triples, rest) = table.needs(length, option, |it| it.primary).as_chunks::<3>();
            triples.iter().for_each(|&planes| {
                append(columns, ends, planes.map(|it| index(length, it)), place as u16)
            });
            rest.iter()
                .for_each(|&plane| append(columns, ends, [index(length, plane)], place as u16));
        }
    }

    /// In each lane, `start` plus the live options of the item with this `plane`.
    #[inline(always)]
    fn size<S: Simd, const DIGITS: usize>(
        &mut self,
        simd: S,
        plane: usize,
        start: u32,
    ) -> Number<S, DIGITS> {
        let (first, end) = (self.starts[plane] as usize, self.ends[plane] as usize);
        self.columns[end..end + 4].fill(0);
        let (column, _) = self.columns[first..end + 3].as_chunks();
        Number::splat(simd, start).plus(simd, &self.live, column)
    }

    /// In each lane, chooses the first of the open items with the fewest live options, unless some
    /// bounded item has fewer than it needs. It returns the lanes that are solutions, and whether the
    /// `DIGITS` were enough. [`MANY_DIGITS`] hold every room, so with those only the choice can be poor.
    #[inline(always)]
    fn choose<S: Simd, const DIGITS: usize>(&mut self, simd: S, table: &Table) -> (u64x8<S>, bool) {
        let mut viable = u64x8::splat(simd, !0);
        for item in &table.bounded {
            if item.room.len() >= DIGITS {
                return (viable, false);
            }
            let room = Number::<S, DIGITS>::load(simd, &self.planes[item.room.clone()]);
            viable &= !self.size(simd, item.plane, item.slack).is_below(&room);
        }
        let (mut least, mut has_item) =
            (Number::<S, DIGITS>::splat(simd, !0), u64x8::splat(simd, 0));
        for item in 0..table.once {
            let mut is_least = self.planes[item].load(simd);
            if any(is_least) {
                has_item |= is_least;
                let size = self.size(simd, item, 0);
                is_least &= size.is_below(&least);
                least.replace(is_least, &size);
            }
            self.chosen[item] = Plane::of(is_least);
        }
        // The last item that was the least so far is the least of all.
        let mut undecided = viable;
        for chosen in self.chosen[..table.once].iter_mut().rev() {
            let lanes = chosen.load(simd) & undecided;
            undecided ^= lanes;
            *chosen = Plane::of(lanes);
        }
        (viable & !has_item, !any(least.is_saturated() & has_item))
    }

    /// Of the live options and their lanes, keeps those that are branches.
    #[inline(always)]
    fn keep_branches<S: Simd>(&mut self, table: &Table, length: Option<usize>, simd: S) {
        let (chosen, live, options) = (&self.chosen[..], &mut self.live[..], &mut self.options[..]);
        assert!(chosen.len() >= BYTE_PLANES);
        let mut kept = 1;
        for place in 1..self.live_count {
            let (option, mut lanes) = (options[place], u64x8::splat(simd, 0));
            for &item in table.needs(length, option, |it| it.once) {
                lanes |= chosen[index(length, item)].load(simd);
            }
            lanes &= live[place].load(simd);
            (options[kept], live[kept]) = (option, Plane::of(lanes));
            kept += usize::from(any(lanes));
        }
        self.live_count = kept;
    }

    /// Lists the branches of the first `lanes` lanes, or of fewer if those have too many. It returns
    /// the number of lanes and the number of branches.
    #[inline(always)]
    fn list_branches<S: Simd>(&mut self, simd: S, lanes: usize) -> (usize, usize) {
        let live = self.live[..self.live_count].iter().zip(&self.options).skip(1);
        self.words.resize(self.words.len().max(WORDS * self.live_count), Branches::default());
        let (words, mut lanes) = (&mut self.words[..], lanes);
        let (mut left, children) = loop {
            let (mut count, mut children, mask) = (0, 0, Plane::first(lanes).load(simd));
            for (plane, &option) in live.clone() {
                for (word, lanes) in (0..).zip(Plane::of(plane.load(simd) & mask).0) {
                    words[count] = Branches { lanes, word, option };
                    count += usize::from(lanes != 0);
                    children += lanes.count_ones() as usize;
                }
            }
            if children <= MOST_CHILDREN || lanes == 1 {
                break (count, children);
            }
            lanes /= 2;
        };

        // Each round takes one lane from every word that has one left, and so has nothing to predict.
        self.branches.resize(children, Branch::default());
        let mut rest = &mut self.branches[..];
        while left > 0 {
            let round;
            (round, rest) = rest.split_at_mut(std::mem::take(&mut left));
            for (index, branch) in round.iter_mut().enumerate() {
                let Branches { lanes, word, option } = words[index];
                let lane = Plane::lane(word.into(), lanes.trailing_zeros() as usize);
                *branch = Branch { lane: lane as u16, option };
                let lanes = lanes & (lanes - 1);
                words[left] = Branches { lanes, word, option };
                left += usize::from(lanes != 0);
            }
        }
        (lanes, children)
    }

    /// Writes the children into `slots` in the order of their parents, which keeps relatives together.
    #[inline(always)]
    fn make_children(
        &self,
        table: &Table,
        (words, stride): (usize, usize),
        depth: usize,
        nodes: &[u64],
        slots: &mut [u64],
    ) {
        let (mut places, mut total) = ([0_u32; LANES], 0);
        self.branches.iter().for_each(|branch| places[usize::from(branch.lane) % LANES] += 1);
        places.iter_mut().for_each(|it| (*it, total) = (total, total + *it));
        for &Branch { lane, option } in &self.branches {
            let place = &mut places[usize::from(lane) % LANES];
            let child = &mut slots[*place as usize * stride..][..stride];
            let node = &nodes[usize::from(lane) * stride..][..stride];
            *place += 1;
            for (word, effect) in table.effects(words, option).iter().enumerate() {
                child[word] = effect.on(node[word]);
            }
            if stride > words {
                child[words..].copy_from_slice(&node[words..]);
                Table::extend_path(&mut child[words..], depth, option);
            }
        }
    }
}

/// `plane` as an index. In a table with a `length` it fits a byte, and saying so spares a check.
#[inline(always)]
fn index(length: Option<usize>, plane: u16) -> usize {
    if length.is_some() { usize::from(plane as u8) } else { plane.into() }
}

/// Puts `place` at the end of the column of each of the `planes`.
#[inline(always)]
fn append<const N: usize>(columns: &mut [u16], ends: &mut [u32], planes: [usize; N], place: u16) {
    let old = planes.map(|plane| ends[plane]);
    for (plane, end) in planes.into_iter().zip(old) {
        (columns[end as usize], ends[plane]) = (place, end + 1);
    }
}
