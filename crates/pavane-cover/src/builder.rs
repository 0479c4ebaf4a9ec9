//! Builds a problem, from names or from ids, and refuses a malformed one.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::names::Directory;
use crate::problem::Tables;
use crate::{Bounds, Colour, Entry, ItemId, OptionId, Problem};

/// The most items, options or entries: a matrix numbers its nodes in 32 bits.
const CAPACITY: usize = 1 << 30;

/// Why a problem could not be built. Options are numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum BuildError {
    #[error("item `{item}` is declared twice, or after an option that uses it")]
    RepeatedItem { item: String },
    #[error("item `{item}` cannot be covered from {min} to {max} times")]
    BadBounds { item: String, min: u32, max: u32 },
    #[error("option {option} has item `{item}` twice")]
    RepeatedEntry { option: usize, item: String },
    #[error("option {option} gives a colour to `{item}`, which is not a secondary item")]
    ColouredPrimary { option: usize, item: String },
    #[error("option {option} has an item or a colour of another problem")]
    ForeignEntry { option: usize },
    #[error("the problem has more than {CAPACITY} items, options or entries")]
    TooLarge,
}

/// Collects items and options. The first mistake is kept, and [`build`](Self::build) reports it.
///
/// [`primary`](Self::primary), [`secondary`](Self::secondary) and [`option`](Self::option) work
/// with names. The `add_` methods work with ids, and look no name up.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    tables: Tables,
    items: Directory,
    colours: Directory,
    /// For each item, the number of the last option that had it.
    last_use: Vec<usize>,
    error: Option<BuildError>,
}

impl Builder {
    /// Declares an item that a solution covers exactly once.
    pub fn primary(&mut self, name: &str) -> &mut Self {
        self.declare(name, Some(Bounds::ONCE))
    }

    /// Declares a primary item that a solution covers any number of times in `times`.
    pub fn bounded(&mut self, name: &str, times: RangeInclusive<u32>) -> &mut Self {
        let (min, max) = times.into_inner();
        match Bounds::new(min, max) {
            Some(bounds) => self.declare(name, Some(bounds)),
            None => self.fail(BuildError::BadBounds { item: name.into(), min, max }),
        }
    }

    /// Declares an item that a solution covers at most once, or in one colour.
    pub fn secondary(&mut self, name: &str) -> &mut Self {
        self.declare(name, None)
    }

    /// Adds an option. `x:red` colours the secondary item `x`; a new name is a primary item.
    pub fn option(&mut self, items: impl IntoIterator<Item = impl AsRef<str>>) -> &mut Self {
        let entries: Vec<_> = items.into_iter().map(|word| self.entry(word.as_ref())).collect();
        self.add_option(entries);
        self
    }

    /// Adds a primary item. The caller keeps names distinct.
    pub fn add_primary(&mut self, name: impl Display, bounds: Bounds) -> ItemId {
        self.add_item(name, Some(bounds))
    }

    /// Adds a secondary item. The caller keeps names distinct.
    pub fn add_secondary(&mut self, name: impl Display) -> ItemId {
        self.add_item(name, None)
    }

    /// Adds an option.
    pub fn add_option(&mut self, entries: impl IntoIterator<Item = impl Into<Entry>>) -> OptionId {
        let option = OptionId::new(self.tables.ends.len());
        for entry in entries {
            if let Err(error) = self.add_entry(option.number(), entry.into()) {
                self.fail(error);
            }
        }
        self.tables.ends.push(self.tables.entries.len() as u32);
        option
    }

    /// The colour of this name, which is new the first time.
    pub fn colour(&mut self, name: &str) -> Colour {
        let known = self.colours.find(&self.tables.colour_names, name);
        Colour::new(known.unwrap_or_else(|| self.tables.colour_names.push(name)))
    }

    /// The item of this name, if there is one.
    pub fn find_item(&mut self, name: &str) -> Option<ItemId> {
        self.items.find(&self.tables.item_names, name).map(ItemId::new)
    }

    /// Finishes the problem.
    pub fn build(self) -> Result<Problem, BuildError> {
        let Tables { bounds, entries, ends, .. } = &self.tables;
        match self.error {
            Some(error) => Err(error),
            None if bounds.len().max(entries.len()).max(ends.len()) > CAPACITY => {
                Err(BuildError::TooLarge)
            }
            None => Ok(Problem(Arc::new(self.tables))),
        }
    }

    pub(crate) fn item_name(&self, item: ItemId) -> &str {
        self.tables.item_names.get(item.index())
    }

    fn declare(&mut self, name: &str, bounds: Option<Bounds>) -> &mut Self {
        if self.find_item(name).is_some() {
            return self.fail(BuildError::RepeatedItem { item: name.into() });
        }
        self.add_item(name, bounds);
        self
    }

    fn add_item(&mut self, name: impl Display, bounds: Option<Bounds>) -> ItemId {
        self.tables.bounds.push(bounds);
        self.last_use.push(0);
        ItemId::new(self.tables.item_names.push(name))
    }

    fn entry(&mut self, word: &str) -> Entry {
        let (name, colour) = match word.split_once(':') {
            Some((name, colour)) => (name, Some(self.colour(colour))),
            None => (word, None),
        };
        let item = self.find_item(name).unwrap_or_else(|| self.add_primary(name, Bounds::ONCE));
        Entry { item, colour }
    }

    fn add_entry(&mut self, option: usize, entry: Entry) -> Result<(), BuildError> {
        let index = entry.item.index();
        let colours = self.tables.colour_names.len();
        if index >= self.last_use.len() || entry.colour.is_some_and(|c| c.index() >= colours) {
            return Err(BuildError::ForeignEntry { option });
        }
        let item = || self.tables.item_names.get(index).to_owned();
        if std::mem::replace(&mut self.last_use[index], option) == option {
            return Err(BuildError::RepeatedEntry { option, item: item() });
        }
        if entry.colour.is_some() && self.tables.bounds[index].is_some() {
            return Err(BuildError::ColouredPrimary { option, item: item() });
        }
        self.tables.entries.push(entry);
        Ok(())
    }

    fn fail(&mut self, error: BuildError) -> &mut Self {
        self.error.get_or_insert(error);
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(fill: impl FnOnce(&mut Builder) -> &mut Builder) -> String {
        let mut builder = Problem::builder();
        fill(&mut builder);
        builder.build().unwrap_err().to_string()
    }

    #[test]
    fn new_names_become_primary_items() {
        let mut builder = Problem::builder();
        builder.secondary("x").option(["a", "x:red"]).option(["x:red"]);
        let problem = builder.build().unwrap();
        let primary: Vec<_> = problem.items().map(|item| problem.is_primary(item)).collect();
        let inert: Vec<_> = problem.options().map(|option| problem.is_inert(option)).collect();
        assert_eq!((primary, inert), (vec![false, true], vec![false, true]));
    }

    #[test]
    fn mistakes_are_named() {
        assert_eq!(refusal(|b| b.option(["a"]).option(["b", "b"])), "option 2 has item `b` twice");
        assert_eq!(
            refusal(|b| b.option(["a:red"])),
            "option 1 gives a colour to `a`, which is not a secondary item"
        );
        assert_eq!(
            refusal(|b| b.option(["a"]).secondary("a")),
            "item `a` is declared twice, or after an option that uses it"
        );
        assert_eq!(
            refusal(|b| b.bounded("a", 0..=0)),
            "item `a` cannot be covered from 0 to 0 times"
        );
    }

    #[test]
    fn an_id_of_another_problem_is_refused() {
        let mut builder = Problem::builder();
        builder.add_option([ItemId::new(7)]);
        assert_eq!(builder.build(), Err(BuildError::ForeignEntry { option: 1 }));
    }
}
