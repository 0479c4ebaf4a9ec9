//! Many short names in one allocation.

use std::collections::HashMap;
use std::fmt::{Display, Write};

/// A list of names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[index]]
    }

    /// Appends a name and returns its index.
    pub(crate) fn push(&mut self, name: impl Display) -> usize {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{name}");
        self.ends.push(self.text.len());
        self.ends.len() - 1
    }
}

/// Finds names in a growing list. It catches up only when asked, so a program that builds its
/// problem from ids never pays for hashing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Directory {
    places: HashMap<Box<str>, usize>,
    known: usize,
}

impl Directory {
    /// The first place of `name` in `names`.
    pub(crate) fn find(&mut self, names: &Names, name: &str) -> Option<usize> {
        for index in self.known..names.len() {
            self.places.entry(names.get(index).into()).or_insert(index);
        }
        self.known = names.len();
        self.places.get(name).copied()
    }
}
