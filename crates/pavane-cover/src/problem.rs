//! The problem itself: items, and options that cover them.

use std::ops::Range;
use std::sync::Arc;

use crate::names::Names;
use crate::{Builder, Colour, ItemId, OptionId};

/// How many options of a solution may cover a primary item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    min: u32,
    max: u32,
}

impl Bounds {
    /// Exactly once: the usual case.
    pub const ONCE: Self = Self { min: 1, max: 1 };

    /// From `min` to `max` times, or `None` unless `min <= max` and `max >= 1`.
    pub const fn new(min: u32, max: u32) -> Option<Self> {
        if min <= max && max >= 1 { Some(Self { min, max }) } else { None }
    }

    /// The fewest times.
    pub const fn min(self) -> u32 {
        self.min
    }

    /// The most times.
    pub const fn max(self) -> u32 {
        self.max
    }
}

/// One item of an option, with the colour that the option gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    /// The item.
    pub item: ItemId,
    /// Its colour. Only a secondary item can have one.
    pub colour: Option<Colour>,
}

impl Entry {
    /// `item`, given `colour`.
    pub const fn coloured(item: ItemId, colour: Colour) -> Self {
        Self { item, colour: Some(colour) }
    }

    /// Whether two entries for the same secondary item can stand in one solution.
    #[inline]
    pub fn agrees_with(self, other: Self) -> bool {
        self.colour.is_some() && self.colour == other.colour
    }
}

impl From<ItemId> for Entry {
    fn from(item: ItemId) -> Self {
        Self { item, colour: None }
    }
}

/// An exact-cover problem. It is immutable, and a clone shares its tables.
///
/// An option with no primary item is *inert*: it keeps its number, but is in no solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem(pub(crate) Arc<Tables>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tables {
    pub(crate) item_names: Names,
    pub(crate) colour_names: Names,
    /// For each item; `None` marks a secondary one.
    pub(crate) bounds: Vec<Option<Bounds>>,
    /// The entries of all options, end to end.
    pub(crate) entries: Vec<Entry>,
    /// Where each option ends in `entries`.
    pub(crate) ends: Vec<u32>,
}

impl Problem {
    /// Starts an empty problem.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// The number of items, primary and secondary.
    pub fn item_count(&self) -> usize {
        self.0.bounds.len()
    }

    /// The number of options.
    pub fn option_count(&self) -> usize {
        self.0.ends.len()
    }

    /// The sum of the options' lengths.
    pub fn entry_count(&self) -> usize {
        self.0.entries.len()
    }

    /// All items, in order.
    pub fn items(&self) -> impl ExactSizeIterator<Item = ItemId> + Clone + use<> {
        (0..self.item_count()).map(ItemId::new)
    }

    /// All options, in order.
    pub fn options(&self) -> impl ExactSizeIterator<Item = OptionId> + Clone + use<> {
        (0..self.option_count()).map(OptionId::new)
    }

    /// What `option` covers.
    #[inline]
    pub fn entries(&self, option: OptionId) -> &[Entry] {
        &self.0.entries[self.span(option)]
    }

    /// How often `item` must be covered, or `None` if it is secondary.
    #[inline]
    pub fn bounds(&self, item: ItemId) -> Option<Bounds> {
        self.0.bounds[item.index()]
    }

    /// Whether `item` is primary.
    #[inline]
    pub fn is_primary(&self, item: ItemId) -> bool {
        self.bounds(item).is_some()
    }

    /// Whether `option` has no primary item, and so is in no solution.
    pub fn is_inert(&self, option: OptionId) -> bool {
        !self.entries(option).iter().any(|entry| self.is_primary(entry.item))
    }

    /// Whether some primary item has other bounds than "exactly once".
    pub fn has_multiplicities(&self) -> bool {
        self.0.bounds.iter().flatten().any(|&bounds| bounds != Bounds::ONCE)
    }

    /// The name of `item`.
    pub fn item_name(&self, item: ItemId) -> &str {
        self.0.item_names.get(item.index())
    }

    /// The name of `colour`.
    pub fn colour_name(&self, colour: Colour) -> &str {
        self.0.colour_names.get(colour.index())
    }

    /// Where `option` lies among all entries.
    #[inline]
    pub(crate) fn span(&self, option: OptionId) -> Range<usize> {
        let start = option.index().checked_sub(1).map_or(0, |previous| self.0.ends[previous]);
        start as usize..self.0.ends[option.index()] as usize
    }
}
