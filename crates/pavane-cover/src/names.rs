//! Many short names in one allocation.

use std::fmt::{Display, Write};
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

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
    /// Places in the list, hashed by the names there, so that no name is stored twice.
    places: HashTable<u32>,
    hasher: DefaultHashBuilder,
    known: usize,
}

impl Directory {
    /// The first place of `name` in `names`.
    pub(crate) fn find(&mut self, names: &Names, name: &str) -> Option<usize> {
        let name_at = |&place: &u32| names.get(place as usize);
        let hash = |place: &u32| self.hasher.hash_one(name_at(place));
        for new in self.known as u32..names.len() as u32 {
            self.places.entry(hash(&new), |old| name_at(old) == name_at(&new), hash).or_insert(new);
        }
        self.known = names.len();
        let place = self.places.find(self.hasher.hash_one(name), |place| name_at(place) == name);
        place.map(|&place| place as usize)
    }
}
