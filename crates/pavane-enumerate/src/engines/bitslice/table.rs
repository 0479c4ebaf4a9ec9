//! What the bits of a node mean, and what each option does to them.
//!
//! ```text
//!   a node   │ open items │ open colours and secondary items │ rooms │ path │
//! ```
//!
//! An item that is covered once has one bit. So has a secondary item, and each of its colours. An
//! item with other bounds has its *room*: how many more options it can take, in binary. The path is
//! there only when listing, and holds the options taken, four to a word.
//!
//! Each bit becomes a plane, and so does the fact that a room is not 0. An option is live just where
//! all the planes that it *needs* are set.

use std::cmp::Reverse;
use std::ops::Range;

use pavane_cover::{Colour, Entry, ItemId, Matrix, OptionId, Solution};

/// The most options: they are numbered in 16 bits, with one number to spare.
const MOST_OPTIONS: usize = u16::MAX as usize;
/// The most binary digits of a room.
pub(super) const ROOM_DIGITS: usize = 11;
/// The planes that a byte can number.
pub(super) const BYTE_PLANES: usize = 256;
/// The most bits of a node. With more, the planes of a batch would not stay in the cache.
const MOST_BITS: usize = 1024;

/// Where an option's planes are among the `needs`. Those of items that are covered once come first,
/// then those of rooms, then the rest.
#[derive(Clone, Copy, Debug)]
pub(super) struct Needs {
    start: u32,
    pub(super) once: u16,
    pub(super) primary: u16,
    pub(super) all: u16,
}

/// What an option does to one word of a node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effect {
    keeps: u64,
    spends: u64,
}

impl Effect {
    #[inline(always)]
    pub(super) fn on(self, word: u64) -> u64 {
        (word & self.keeps) - self.spends
    }
}

/// A primary item that is not covered exactly once.
#[derive(Clone, Debug)]
pub(super) struct Bounded {
    /// The bits of its room, all in one word.
    pub(super) room: Range<usize>,
    /// The plane that says whether it has room.
    pub(super) plane: usize,
    /// The room that a solution may leave.
    pub(super) slack: u32,
}

/// A problem, with its options and items numbered afresh.
#[derive(Debug)]
pub(super) struct Table {
    /// The items that are covered once. Each has the bit, and the plane, of its number.
    pub(super) once: usize,
    pub(super) bounded: Vec<Bounded>,
    /// The words of a node without its path, and with it.
    pub(super) words: usize,
    pub(super) stride: usize,
    pub(super) root: Vec<u64>,
    /// The most options in a solution.
    pub(super) depth: usize,
    /// How many planes each option needs, if that is the same for all, and a byte can number them.
    pub(super) length: Option<usize>,
    options: Vec<Needs>,
    needs: Vec<u16>,
    effects: Vec<Effect>,
    /// What the problem calls each option, and the options taken above this table.
    origins: Vec<OptionId>,
    prefix: Vec<OptionId>,
}

/// The kinds of item, in the order of an option's needs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Once,
    Bounded,
    Secondary,
}

/// Which bits stand for each item.
struct ItemBits {
    /// For each item, its kind and its bits. It has none if it can never stop an option.
    items: Vec<(Kind, Range<usize>)>,
    /// For each bit of a secondary item, the colour that it allows.
    colours: Vec<Option<Colour>>,
}

impl ItemBits {
    fn of(matrix: &Matrix, options: &[OptionId]) -> Option<Self> {
        let problem = matrix.problem();
        let items = vec![(Kind::Secondary, 0..0); problem.item_count()];
        let mut item_bits = Self { items, colours: Vec::new() };
        let (once, bounded): (Vec<_>, Vec<_>) =
            matrix.open_items().partition(|&it| (matrix.need(it), matrix.room(it)) == (1, 1));
        once.into_iter().for_each(|item| item_bits.add(item, Kind::Once, [None]));

        let mut colours = vec![Vec::new(); problem.item_count()];
        for entry in options.iter().flat_map(|&option| problem.entries(option)) {
            let known = &mut colours[entry.item.index()];
            if !problem.is_primary(entry.item)
                && matrix.size(entry.item) > 1
                && let Err(place) = known.binary_search(&entry.colour)
            {
                known.insert(place, entry.colour);
            }
        }
        for (item, colours) in problem.items().zip(colours).filter(|(_, it)| !it.is_empty()) {
            item_bits.add(item, Kind::Secondary, colours);
        }
        for item in bounded {
            let room = Some(room(matrix, item)).filter(|&room| room < 1 << ROOM_DIGITS)?;
            let (digits, end) = (room.max(1).ilog2() as usize + 1, item_bits.colours.len());
            if end % 64 + digits > 64 {
                item_bits.colours.resize(end.next_multiple_of(64), None);
            }
            item_bits.add(item, Kind::Bounded, vec![None; digits]);
        }
        Some(item_bits).filter(|item_bits| item_bits.colours.len() <= MOST_BITS)
    }

    fn add(&mut self, item: ItemId, kind: Kind, bits: impl IntoIterator<Item = Option<Colour>>) {
        let start = self.colours.len();
        self.colours.extend(bits);
        self.items[item.index()] = (kind, start..self.colours.len());
    }

    /// The bit that allows the colour of `entry`, which is of a secondary item, unless that has none.
    fn colour_bit(&self, entry: Entry) -> Option<usize> {
        let bits = self.items[entry.item.index()].1.clone();
        Some(bits.start + self.colours[bits].binary_search(&entry.colour).ok()?)
    }
}

/// The room of `item`, but no more than it could ever need or use.
fn room(matrix: &Matrix, item: ItemId) -> u32 {
    matrix.room(item).min(matrix.size(item).max(matrix.need(item)))
}

/// The word at `word` of the set of all numbers below `end`.
pub(super) fn below(end: usize, word: usize) -> u64 {
    !u64::MAX.unbounded_shl(end.saturating_sub(64 * word) as u32)
}

impl Table {
    /// The table of what is left of `matrix`, unless that is too large, or has an option that covers
    /// no item exactly once. The search branches on such items only.
    pub(super) fn of(matrix: &Matrix, listing: bool) -> Option<Self> {
        let origins: Vec<_> = matrix.live_options().collect();
        let item_bits =
            (origins.len() <= MOST_OPTIONS).then(|| ItemBits::of(matrix, &origins))??;
        let words = item_bits.colours.len().div_ceil(64).max(1);
        let mut table = Self {
            once: item_bits.items.iter().filter(|item| item.0 == Kind::Once).count(),
            bounded: Vec::new(),
            words,
            stride: words,
            root: vec![0; words],
            depth: 0,
            length: None,
            options: Vec::with_capacity(origins.len()),
            needs: Vec::new(),
            effects: Vec::with_capacity(origins.len() * words),
            origins,
            prefix: matrix.taken().to_vec(),
        };
        for (item, (kind, bits)) in matrix.problem().items().zip(&item_bits.items) {
            table.add_item(matrix, item, *kind, bits.clone());
        }
        // The loops over an option's needs are easier to predict if like options come together.
        table.origins.sort_by_key(|&option| Reverse(matrix.problem().entries(option).len()));
        let mut needs = Vec::new();
        for index in 0..table.origins.len() {
            table.add_option(
                &item_bits,
                matrix.problem().entries(table.origins[index]),
                &mut needs,
            );
        }
        let fewest = table.options.iter().map(|needs| usize::from(needs.once)).min().unwrap_or(1);
        table.depth = table.once.checked_div(fewest)?;
        table.stride += if listing { table.depth.div_ceil(4).max(1) } else { 0 };
        table.root.resize(table.stride, 0);
        table.even_out();
        Some(table)
    }

    fn add_item(&mut self, matrix: &Matrix, item: ItemId, kind: Kind, bits: Range<usize>) {
        if kind != Kind::Bounded {
            return bits.for_each(|bit| self.root[bit / 64] |= 1 << (bit % 64));
        }
        let room = room(matrix, item);
        self.root[bits.start / 64] |= u64::from(room) << (bits.start % 64);
        let plane = self.spare_plane();
        self.bounded.push(Bounded { room: bits, plane, slack: room - matrix.need(item) });
    }

    /// Adds the next option, which has these `entries`. `needs` is working memory.
    fn add_option(
        &mut self,
        item_bits: &ItemBits,
        entries: &[Entry],
        needs: &mut Vec<(Kind, usize)>,
    ) {
        let start = self.effects.len();
        self.effects.resize(start + self.words, Effect { keeps: !0, spends: 0 });
        let effects = &mut self.effects[start..];
        needs.clear();
        for &entry in entries {
            let (kind, Range { start: first, end }) = item_bits.items[entry.item.index()];
            let plane = match kind {
                Kind::Once => {
                    effects[first / 64].keeps &= !(1 << (first % 64));
                    first
                }
                Kind::Bounded => {
                    effects[first / 64].spends += 1 << (first % 64);
                    self.bounded[self.bounded.partition_point(|it| it.room.start < first)].plane
                }
                Kind::Secondary => {
                    let Some(own) = item_bits.colour_bit(entry) else { continue };
                    let words = first / 64..end.div_ceil(64);
                    for (effect, word) in effects[words.clone()].iter_mut().zip(words) {
                        effect.keeps &= !(below(end, word) ^ below(first, word));
                    }
                    effects[own / 64].keeps |= u64::from(entry.colour.is_some()) << (own % 64);
                    own
                }
            };
            needs.push((kind, plane));
        }
        needs.sort_by_key(|&(kind, _)| kind);
        let up_to = |last| needs.partition_point(|&(kind, _)| kind <= last) as u16;
        self.options.push(Needs {
            start: self.needs.len() as u32,
            once: up_to(Kind::Once),
            primary: up_to(Kind::Bounded),
            all: needs.len() as u16,
        });
        self.needs.extend(needs.iter().map(|&(_, plane)| plane as u16));
    }

    /// If the options are nearly alike, makes all need equally many planes, and treats every plane as
    /// that of an item that is covered once. Loops of a known length more than make up for the waste.
    fn even_out(&mut self) {
        let length = self.options.iter().map(|needs| needs.all).max().unwrap_or(0);
        let useful: usize = self.options.iter().map(|needs| usize::from(needs.primary)).sum();
        let all = usize::from(length) * self.options.len();
        let last = match self.needs.len() < all {
            true => self.spare_plane(),
            false => self.needs.iter().copied().max().map_or(0, usize::from),
        };
        if 5 * useful < 4 * all || last >= BYTE_PLANES {
            return;
        }
        let mut padded = vec![self.spare_plane() as u16; all];
        for (needs, start) in self.options.iter_mut().zip((0..).step_by(length.max(1).into())) {
            let own = &self.needs[needs.start as usize..][..needs.all.into()];
            padded[start as usize..][..own.len()].copy_from_slice(own);
            *needs = Needs { start, once: length, primary: length, all: length };
        }
        (self.needs, self.length) = (padded, Some(length.into()));
    }

    /// The last plane. It is set in every lane, and so an option may need it for nothing.
    pub(super) fn spare_plane(&self) -> usize {
        64 * self.words + self.bounded.len()
    }

    pub(super) fn option_count(&self) -> usize {
        self.options.len()
    }

    pub(super) fn need_count(&self) -> usize {
        self.needs.len()
    }

    pub(super) fn is_listing(&self) -> bool {
        self.stride > self.words
    }

    /// The first planes that `option` needs, up to the `end` of some kind. `length` is the table's,
    /// perhaps as a constant, or else `None`.
    #[inline(always)]
    pub(super) fn needs(
        &self,
        length: Option<usize>,
        option: u16,
        end: fn(Needs) -> u16,
    ) -> &[u16] {
        let option = usize::from(option);
        match length {
            Some(length) => &self.needs[option * length..][..length],
            None => {
                &self.needs[self.options[option].start as usize..]
                    [..end(self.options[option]).into()]
            }
        }
    }

    /// The effects of `option` on the words of a node. `words` is the table's, perhaps as a constant.
    #[inline(always)]
    pub(super) fn effects(&self, words: usize, option: u16) -> &[Effect] {
        &self.effects[usize::from(option) * words..][..words]
    }

    /// Adds `option` to a `path` that has `depth` options.
    #[inline(always)]
    pub(super) fn extend_path(path: &mut [u64], depth: usize, option: u16) {
        path[depth / 4] |= u64::from(option) << (16 * (depth % 4));
    }

    /// When listing: the solution that `node` is, with `depth` options on its path.
    pub(super) fn solution(&self, node: &[u64], depth: usize) -> Solution {
        let option = |step: usize| (node[self.words + step / 4] >> (16 * (step % 4))) as u16;
        let path = (0..depth).map(|step| self.origins[usize::from(option(step))]);
        self.prefix.iter().copied().chain(path).collect()
    }
}
