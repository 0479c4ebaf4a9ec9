//! The bit tables of a problem, and the layout of a node.
//!
//! ```text
//!   a node   │ live options │ open items │ options not taken │
//!   a row    │ compatible   │ not closed │ all but this one  │
//! ```
//!
//! So the child that takes an option is `node & row`, and a node with no open item is a solution.
//! The last part exists only where solutions are listed or multiplicities counted.

use fearless_simd::{Simd, prelude::*, u64x8};
use pavane_cover::{Bounds, Entry, ItemId, Matrix, OptionId, Solution};

use crate::engines::simd::ones;

/// The most options in a table. Its rows then take 32 MB, or 64 MB when listing.
pub(crate) const MAX_OPTIONS: usize = 16384;
/// The most primary items in a table.
pub(crate) const MAX_ITEMS: usize = 1024;
/// Costs here are in cycles with AVX-512, and walks report their work in larger units. Those must be
/// the same on every CPU, so this allows for narrower vectors.
pub(crate) const CYCLES_PER_WORK: u64 = 16;
/// The items sized by one vector.
const GROUP: usize = 8;

/// The lengths of the parts of a node, in words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) option_words: usize,
    pub(super) item_words: usize,
    pub(super) tracks_taken: bool,
}

impl Layout {
    #[inline(always)]
    pub(super) fn stride(self) -> usize {
        self.option_words * (1 + usize::from(self.tracks_taken)) + self.item_words
    }

    #[inline(always)]
    pub(super) fn live(self, node: &[u64]) -> &[u64] {
        &node[..self.option_words]
    }

    #[inline(always)]
    pub(super) fn open(self, node: &[u64]) -> &[u64] {
        &node[self.option_words..][..self.item_words]
    }

    #[inline(always)]
    pub(super) fn untaken(self, node: &[u64]) -> &[u64] {
        &node[self.option_words + self.item_words..self.stride()]
    }
}

/// One word of the columns of a group of items, on one cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Block(pub(super) [u64; GROUP]);

/// A primary item that is not covered exactly once. Its column is kept apart from the others.
#[derive(Clone, Debug)]
pub(super) struct Bounded {
    pub(super) need: u32,
    pub(super) room: u32,
    pub(super) column: Vec<u64>,
}

/// The open item with the fewest live options.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Smallest(u64);

impl Smallest {
    const ITEM_BITS: u32 = 16;

    #[inline(always)]
    pub(super) fn item(self) -> usize {
        (self.0 % (1 << Self::ITEM_BITS)) as usize
    }

    /// Huge if no item is open.
    #[inline(always)]
    pub(super) fn size(self) -> u64 {
        self.0 >> Self::ITEM_BITS
    }
}

/// A problem in bits, with its options and items numbered afresh from 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    pub(super) layout: Layout,
    pub(super) listing: bool,
    pub(super) option_count: usize,
    /// The number of items to be covered exactly once.
    pub(super) item_count: usize,
    /// For each option, what taking it leaves.
    pub(super) rows: Vec<u64>,
    /// For each group of items, a block for each word of options.
    pub(super) columns: Vec<Block>,
    pub(super) bounded: Vec<Bounded>,
    /// When listing: what the problem calls each option, and the options taken above this table.
    pub(super) origins: Vec<OptionId>,
    pub(super) prefix: Vec<OptionId>,
}

impl Table {
    /// The table of what is left of `matrix`.
    pub(super) fn of(matrix: &Matrix, listing: bool) -> Self {
        let origins: Vec<_> = matrix.live_options().collect();
        let words = origins.len().div_ceil(64);
        let rest = |item| Bounds::new(matrix.need(item), matrix.room(item));
        let (once, bounded): (Vec<_>, Vec<_>) =
            matrix.open_items().partition(|&item| rest(item) == Some(Bounds::ONCE));

        let mut table = Self { listing, ..Self::default() };
        table.bounded.extend(bounded.iter().map(|&item| Bounded {
            need: matrix.need(item),
            room: matrix.room(item),
            column: vec![0; words],
        }));
        table.reset(origins.len(), once.len());
        for option in 0..origins.len() {
            table.row_mut(option)[option / 64] &= !(1 << (option % 64));
        }

        let mut column = vec![0; words];
        for users in uses(matrix, &origins).chunk_by_mut(|a, b| a.0.item == b.0.item) {
            let item = users[0].0.item;
            column.fill(0);
            users.iter().for_each(|&(_, user)| column[user as usize / 64] |= 1 << (user % 64));
            if let Ok(index) = bounded.binary_search(&item) {
                table.bounded[index].column.copy_from_slice(&column);
                continue;
            }
            table.separate(users, &mut column);
            if let Ok(index) = once.binary_search(&item) {
                table.set_column(index, &column);
                for &(_, user) in &*users {
                    table.row_mut(user as usize)[words + index / 64] &= !(1 << (index % 64));
                }
            }
        }
        if listing {
            (table.origins, table.prefix) = (origins, matrix.taken().to_vec());
        }
        table
    }

    /// Makes the `users` of an item, which `column` is the set of, exclude each other, but for those
    /// that agree on its colour.
    fn separate(&mut self, users: &mut [(Entry, u32)], column: &mut [u64]) {
        let span = users[0].1 as usize / 64..users[users.len() - 1].1 as usize / 64 + 1;
        let flip = |column: &mut [u64], allies: &[(Entry, u32)]| {
            let coloured = allies.iter().take_while(|(entry, _)| entry.colour.is_some());
            coloured.for_each(|&(_, ally)| column[ally as usize / 64] ^= 1 << (ally % 64));
        };
        users.sort_unstable_by_key(|(entry, _)| entry.colour);
        for allies in users.chunk_by(|a, b| a.0.colour == b.0.colour) {
            flip(column, allies);
            for &(_, option) in allies {
                let row = &mut self.row_mut(option as usize)[span.clone()];
                row.iter_mut().zip(&column[span.clone()]).for_each(|(word, it)| *word &= !it);
            }
            flip(column, allies);
        }
    }

    /// Sizes the table, with empty columns, and rows that only mark their option as taken.
    #[inline(always)]
    pub(super) fn reset(&mut self, option_count: usize, item_count: usize) {
        (self.option_count, self.item_count) = (option_count, item_count);
        self.layout = Layout {
            option_words: option_count.div_ceil(64),
            item_words: item_count.div_ceil(64),
            tracks_taken: self.listing || !self.bounded.is_empty(),
        };
        let Layout { option_words, item_words, tracks_taken } = self.layout;
        self.columns.clear();
        self.columns.resize(item_count.div_ceil(GROUP) * option_words, Block::default());
        self.rows.clear();
        self.rows.resize(option_count * self.layout.stride(), !0);
        for option in (0..option_count).take_while(|_| tracks_taken) {
            self.row_mut(option)[option_words + item_words + option / 64] = !(1 << (option % 64));
        }
    }

    /// The words of the node where nothing is taken yet.
    pub(super) fn root(&self) -> impl Iterator<Item = u64> + use<> {
        let first =
            |n: usize| (0..n.div_ceil(64)).map(move |w| !0 >> (64 * w + 64).saturating_sub(n));
        let untaken = std::iter::repeat(!0);
        first(self.option_count)
            .chain(first(self.item_count))
            .chain(untaken)
            .take(self.layout.stride())
    }

    #[inline(always)]
    pub(super) fn row(&self, layout: Layout, option: usize) -> &[u64] {
        &self.rows[option * layout.stride()..][..layout.stride()]
    }

    #[inline(always)]
    pub(super) fn row_mut(&mut self, option: usize) -> &mut [u64] {
        &mut self.rows[option * self.layout.stride()..][..self.layout.stride()]
    }

    /// The words of the set of options that cover `item`.
    #[inline(always)]
    pub(super) fn column(&self, layout: Layout, item: usize) -> impl Iterator<Item = u64> {
        let blocks = &self.columns[item / GROUP * layout.option_words..][..layout.option_words];
        blocks.iter().map(move |block| block.0[item % GROUP])
    }

    #[inline(always)]
    pub(super) fn set_column(&mut self, item: usize, words: &[u64]) {
        let blocks = &mut self.columns[item / GROUP * self.layout.option_words..];
        blocks.iter_mut().zip(words).for_each(|(block, &word)| block.0[item % GROUP] = word);
    }

    /// Sizes every open item of `node`, a group at a time.
    #[inline(always)]
    pub(super) fn smallest<S: Simd>(&self, simd: S, layout: Layout, node: &[u64]) -> Smallest {
        let (live, open) = (layout.live(node), layout.open(node));
        let mut best = u64x8::splat(simd, i64::MAX as u64);
        let mut items = u64x8::from_fn(simd, |item| item as u64);
        for (group, blocks) in self.columns.chunks_exact(layout.option_words).enumerate() {
            let word = if layout.item_words == 1 { 0 } else { group / 8 };
            let open = open[word] >> (group % 8 * GROUP) & 0xff;
            // Skipping a closed group is worth a mispredicted branch only in a wide table.
            if layout.option_words <= 4 || open != 0 {
                let mut sizes = u64x8::splat(simd, 0);
                for (block, &live) in blocks.iter().zip(live) {
                    sizes += (u64x8::load_array_ref(simd, &block.0) & live).count_ones();
                }
                let keys = sizes << Smallest::ITEM_BITS | items;
                let open = <u64x8<S> as SimdBase<S>>::Mask::from_bitmask(simd, open);
                best = open.select(best.min(keys), best);
            }
            items += GROUP as u64;
        }
        Smallest(best.reduce_min())
    }

    /// When listing: the options taken on the way to `node`.
    pub(super) fn taken(&self, node: &[u64]) -> impl Iterator<Item = OptionId> {
        let here = members(self.layout.untaken(node).iter().map(|word| !word));
        self.prefix.iter().copied().chain(here.map(|option| self.origins[option]))
    }

    /// When listing: the solution that `node` is.
    pub(super) fn solution(&self, node: &[u64]) -> Solution {
        self.taken(node).collect()
    }

    /// Roughly the cycles that a node takes.
    #[inline(always)]
    pub(super) fn node_cost(&self) -> u64 {
        let words = self.layout.option_words;
        scan_cost(words, self.item_count) + (4 * words * self.bounded.len()) as u64
    }
}

/// The entries of the live `options` of `matrix`, each with its option's place, by item and then place.
fn uses(matrix: &Matrix, options: &[OptionId]) -> Vec<(Entry, u32)> {
    let (problem, mut total) = (matrix.problem(), 0);
    let start = |item| {
        total += matrix.size(item);
        total - matrix.size(item)
    };
    let mut next: Vec<_> = problem.items().map(start).collect();
    let mut uses = vec![(ItemId::new(0).into(), 0); total as usize];
    for (&option, place) in options.iter().zip(0..) {
        for &entry in problem.entries(option) {
            uses[next[entry.item.index()] as usize] = (entry, place);
            next[entry.item.index()] += 1;
        }
    }
    uses
}

/// Roughly the cycles that a node takes in a table of this size.
#[inline(always)]
pub(crate) fn scan_cost(option_words: usize, items: usize) -> u64 {
    (12 + 6 * option_words + items.div_ceil(GROUP) * (2 + 3 * option_words / 2)) as u64
}

/// The members of a set, ascending.
#[inline(always)]
pub(super) fn members(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.into_iter().enumerate().flat_map(|(w, word)| ones(word).map(move |bit| 64 * w + bit))
}

/// The size of a set.
#[inline(always)]
pub(super) fn population(words: impl IntoIterator<Item = u64>) -> usize {
    words.into_iter().map(|word| word.count_ones() as usize).sum()
}
