//! The problem being read, with the rules and the limits that all formats share.

use std::ops::Range;

use super::error::{ReadError, Warning, excerpt};
use super::limit::Limit;
use super::parser::File;
use crate::names::Names;
use crate::text::Located;
use crate::{Bounds, Builder, Colour, Entry, ItemId};

/// How many ignored options get a warning of their own.
const MOST_WARNINGS: usize = 5;

/// Takes the items, and then the options entry by entry.
#[derive(Default)]
pub(super) struct CheckedBuilder {
    builder: Builder,
    /// The line where the items start.
    items_line: Option<u64>,
    is_primary: Vec<bool>,
    /// For each item, the number of the last option that had it, or 0.
    last_use: Vec<u32>,
    /// The option being read.
    entries: Vec<Entry>,
    option_count: usize,
    entry_count: usize,
    colour_count: usize,
    name_bytes: usize,
    labels: Names,
    warnings: Vec<Located<Warning>>,
}

impl CheckedBuilder {
    pub(super) fn start_items(&mut self, line: u64) {
        self.items_line = Some(line);
    }

    pub(super) fn has_started(&self) -> bool {
        self.items_line.is_some()
    }

    /// Adds a primary item, or without `bounds` a secondary one.
    pub(super) fn declare(&mut self, name: &str, bounds: Option<Bounds>) -> Result<(), ReadError> {
        ReadError::check(Limit::Items, self.last_use.len() + 1)?;
        self.admit_name(name)?;
        if self.builder.find_item(name).is_some() {
            return Err(ReadError::RepeatedItem { item: excerpt(name) });
        }
        match bounds {
            Some(bounds) => self.builder.add_primary(name, bounds),
            None => self.builder.add_secondary(name),
        };
        self.is_primary.push(bounds.is_some());
        self.last_use.push(0);
        Ok(())
    }

    /// Adds `count` items that are named by their numbers from `first`. Those at the places
    /// `secondary`, counted from 0, are secondary.
    pub(super) fn declare_numbered(
        &mut self,
        first: usize,
        count: usize,
        secondary: Range<usize>,
    ) -> Result<(), ReadError> {
        ReadError::check(Limit::Items, count)?;
        (0..count).try_for_each(|place| {
            let bounds = (!secondary.contains(&place)).then_some(Bounds::ONCE);
            self.declare(&(first + place).to_string(), bounds)
        })
    }

    pub(super) fn has_item(&mut self, name: &str) -> bool {
        self.builder.find_item(name).is_some()
    }

    pub(super) fn find(&mut self, name: &str) -> Result<ItemId, ReadError> {
        self.builder.find_item(name).ok_or_else(|| ReadError::UnknownItem {
            item: excerpt(name),
            items_line: self.items_line.unwrap_or(1),
        })
    }

    /// Adds `item` to the option being read.
    pub(super) fn add_entry(&mut self, item: ItemId) -> Result<(), ReadError> {
        self.entry_count += 1;
        ReadError::check(Limit::Entries, self.entry_count)?;
        let option = self.option_count as u32 + 1;
        if std::mem::replace(&mut self.last_use[item.index()], option) == option {
            return Err(ReadError::RepeatedEntry { item: self.quote(item) });
        }
        self.entries.push(item.into());
        Ok(())
    }

    /// Colours the entry that was added last.
    pub(super) fn colour_entry(&mut self, name: &str) -> Result<(), ReadError> {
        let Some(Entry { item, colour: None }) = self.entries.pop() else {
            return Err(ReadError::Unexpected { expected: "an item", found: excerpt(name) });
        };
        if self.is_primary[item.index()] {
            return Err(ReadError::ColouredPrimary { item: self.quote(item) });
        }
        if name.is_empty() {
            return Err(ReadError::MissingColour { item: self.quote(item) });
        }
        let colour = self.colour(name)?;
        self.entries.push(Entry::coloured(item, colour));
        Ok(())
    }

    pub(super) fn has_open_option(&self) -> bool {
        !self.entries.is_empty()
    }

    /// Gives the option being read a `label`, unless that is empty.
    pub(super) fn label_option(&mut self, label: &str) {
        if !label.is_empty() {
            self.labels.push_at(self.option_count, label);
        }
    }

    pub(super) fn end_option(&mut self, line: u64) -> Result<(), ReadError> {
        self.option_count += 1;
        ReadError::check(Limit::Options, self.option_count)?;
        let is_inert = self.entries.iter().all(|entry| !self.is_primary[entry.item.index()]);
        let warning =
            if self.entries.is_empty() { Warning::EmptyOption } else { Warning::InertOption };
        let option = self.builder.add_option(self.entries.drain(..));
        if is_inert {
            self.warn_of_ignored(line, warning(option));
        }
        Ok(())
    }

    pub(super) fn finish(mut self, last_line: u64) -> Result<File, Located<ReadError>> {
        let at_end = |cause| Located::on_line(last_line, cause);
        let items_line = self.items_line.ok_or(at_end(ReadError::NoItems))?;
        let problem = self.builder.build().map_err(|error| at_end(error.into()))?;
        let is_needed = |item| problem.bounds(item).is_some_and(|bounds| bounds.min() > 0);
        let is_uncovered = |&item: &ItemId| self.last_use[item.index()] == 0 && is_needed(item);
        if let Some(item) = problem.items().find(is_uncovered) {
            let warning = Warning::UncoveredItem(excerpt(problem.item_name(item)));
            self.warnings.insert(0, Located::on_line(items_line, warning));
        }
        Ok(File { problem, warnings: self.warnings, labels: self.labels })
    }

    fn colour(&mut self, name: &str) -> Result<Colour, ReadError> {
        let colour = self.builder.colour(name);
        if colour.index() == self.colour_count {
            self.colour_count += 1;
            ReadError::check(Limit::Colours, self.colour_count)?;
            self.admit_name(name)?;
        }
        Ok(colour)
    }

    fn admit_name(&mut self, name: &str) -> Result<(), ReadError> {
        if let Some(control) = name.chars().find(|c| c.is_control()) {
            return Err(ReadError::ControlCharacter(control));
        }
        self.name_bytes += name.len();
        ReadError::check(Limit::NameBytes, self.name_bytes)
    }

    fn warn_of_ignored(&mut self, line: u64, warning: Warning) {
        if let Some(Located { cause: Warning::MoreIgnored(count), .. }) = self.warnings.last_mut() {
            *count += 1;
        } else if self.warnings.len() == MOST_WARNINGS {
            self.warnings[MOST_WARNINGS - 1].cause = Warning::MoreIgnored(2);
        } else {
            self.warnings.push(Located::on_line(line, warning));
        }
    }

    fn quote(&self, item: ItemId) -> String {
        excerpt(self.builder.item_name(item))
    }
}

/// The bounds of `item`, from two whole numbers.
pub(super) fn bounds(item: &str, min: &str, max: &str) -> Result<Bounds, ReadError> {
    let parse = |bound: &str| match bound.parse::<u32>() {
        Ok(times) if times as usize <= Limit::Options.most() => Ok(times),
        _ => Err(ReadError::LargeBound { item: excerpt(item), bound: excerpt(bound) }),
    };
    let (min, max) = (parse(min)?, parse(max)?);
    Bounds::new(min, max).ok_or_else(|| match min {
        0 => ReadError::ZeroBound { item: excerpt(item) },
        _ => ReadError::ReversedBounds { item: excerpt(item), min, max },
    })
}
