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

    /// Appends a name at `index`, after as many empty ones as that takes.
    pub(crate) fn push_at(&mut self, index: usize, name: &str) {
        self.ends.resize(index, self.text.len());
        self.push(name);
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
    slots: HashTable<Slot>,
    hasher: DefaultHashBuilder,
    known: usize,
}

/// A place in the list. It keeps its name's hash, so that the table can grow without reading names.
#[derive(Clone, Copy, Debug)]
struct Slot {
    place: u32,
    hash: u32,
}

impl Directory {
    /// The first place of `name` in `names`.
    pub(crate) fn find(&mut self, names: &Names, name: &str) -> Option<usize> {
        let holds = |slot: &Slot, name: &str| names.get(slot.place as usize) == name;
        for place in self.known..names.len() {
            let name = names.get(place);
            let hash = self.hasher.hash_one(name) as u32;
            let entry = self.slots.entry(widen(hash), |s| holds(s, name), |s| widen(s.hash));
            entry.or_insert(Slot { place: place as u32, hash });
        }
        self.known = names.len();
        let hash = self.hasher.hash_one(name) as u32;
        self.slots.find(widen(hash), |slot| holds(slot, name)).map(|slot| slot.place as usize)
    }
}

/// The table takes bits from both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
