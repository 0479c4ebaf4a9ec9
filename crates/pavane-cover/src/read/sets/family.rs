//! The sets of a text, and which of them are no options: the universe, and a list of the others.

use std::collections::HashSet;
use std::ops::Range;

use pavane_text::Span;

use super::element::{Series, is_cost, is_link, range_series};
use crate::Bounds;
use crate::read::checked_builder::CheckedBuilder;
use crate::read::counts::is_number;
use crate::read::error::{ReadError, Warning, excerpt};
use crate::read::keyword::{Keyword, UNIVERSE_LETTERS};
use crate::read::limit::Limit;
use crate::read::lists::List;
use crate::read::notes::Notes;
use crate::read::parser::{File, Parsed};
use crate::read::words::Words;
use crate::text::Located;

/// A set, whose elements are among the words of its family.
pub(in crate::read) struct Set {
    line: u64,
    pub(in crate::read) name: Option<Box<str>>,
    /// It shares this with the other sets in the same brackets.
    parent: u64,
    /// It has a name such as `date`, and no key such as `sets` holds it.
    may_be_remark: bool,
    elements: Range<usize>,
}

#[derive(Default)]
pub(in crate::read) struct Family {
    pub(in crate::read) sets: Vec<Set>,
    words: Words,
    pub(in crate::read) universe: Option<Set>,
    secondary: Option<Set>,
    /// The names of the sets, as in `S = {A, B, C}`.
    members: Option<Set>,
    /// The names of some sets, as in `Solution = {A, B}`. It changes nothing.
    solution: Option<Set>,
}

impl Family {
    pub(super) fn is_empty(&self) -> bool {
        self.sets.is_empty() && self.words.is_empty()
    }

    pub(in crate::read) fn elements(
        &self,
        set: &Set,
    ) -> impl ExactSizeIterator<Item = Span<'_>> + use<'_> {
        set.elements.clone().map(|index| self.words.get(index))
    }

    pub(super) fn add_set(&mut self, list: List) -> Parsed {
        let set = self.store(list)?;
        let room = ReadError::check(Limit::Options, self.sets.len() + 1);
        room.map_err(|cause| Located::on_line(set.line, cause))?;
        self.sets.push(set);
        Ok(())
    }

    pub(super) fn set_universe(&mut self, list: List) -> Parsed {
        let set = self.store(list)?;
        set_once(&mut self.universe, set)
    }

    pub(super) fn set_secondary(&mut self, list: List) -> Parsed {
        let set = self.store(list)?;
        set_once(&mut self.secondary, set)
    }

    pub(super) fn set_members(&mut self, list: List) -> Parsed {
        let set = self.store(list)?;
        set_once(&mut self.members, set)
    }

    pub(super) fn set_solution(&mut self, list: List) -> Parsed {
        let set = self.store(list)?;
        set_once(&mut self.solution, set)
    }

    /// Whether `list` holds the names of sets so far, and nothing else.
    pub(super) fn has_sets_named(&self, list: &List) -> bool {
        let names: HashSet<_> = self.sets.iter().filter_map(|set| set.name.as_deref()).collect();
        !list.values.is_empty() && list.values.iter().all(|it| names.contains(it.text))
    }

    /// Decides which lines with a label such as `date` are sets, by the items that they share with
    /// the others. Those `above` the first set are not yet in the family, and are likelier remarks.
    pub(super) fn weigh_remarks(&mut self, above: Vec<List>, notes: &mut Notes) -> Parsed {
        let is_remark = |set: &&Set| set.may_be_remark;
        let among: Vec<_> = self.sets.iter().filter(is_remark).collect();
        if above.is_empty() && among.is_empty() {
            return Ok(());
        }
        let others = self.sets.iter().filter(|set| !is_remark(set)).chain(&self.universe);
        let items: HashSet<_> = others.flat_map(|set| self.texts(set)).collect();
        for set in among {
            let name = excerpt(set.name.as_deref().unwrap_or_default());
            if !self.texts(set).any(|text| items.contains(text)) {
                return Err(Located::on_line(set.line, ReadError::Stray { text: name }));
            }
            notes.warn(Located::on_line(set.line, Warning::RemarkAsSet(name)));
        }
        let mut sets = Vec::new();
        for list in above {
            let shared = list.values.iter().filter(|it| items.contains(it.text)).count();
            let (line, name) = (list.line, excerpt(list.key.as_deref().unwrap_or_default()));
            // `Problem: 1` is a title, even if 1 is an item.
            if shared > 1 && shared == list.values.len() {
                notes.warn(Located::on_line(line, Warning::RemarkAsSet(name)));
                sets.push(list);
            } else if shared > 0 {
                notes.warn(Located::on_line(line, Warning::SetAsRemark(name)));
            }
        }
        let count = sets.len();
        sets.into_iter().try_for_each(|list| self.add_set(list))?;
        self.sets.rotate_right(count);
        Ok(())
    }

    fn store(&mut self, list: List) -> Parsed<Set> {
        let start = self.words.len();
        for value in list.values.iter() {
            if value.text.contains("..") || value.text.contains('…') {
                return Err(value.error(|_| ReadError::Elided));
            } else if value.text.is_empty() || value.text.contains('|') || value.text.ends_with(':')
            {
                return Err(value.error(|word| ReadError::BadName { word }));
            }
            self.words.push(value)?;
        }
        let keyword = |key: &Option<String>| key.as_deref().and_then(Keyword::of);
        let may_be_remark = keyword(&list.key) == Some(Keyword::Remark)
            && keyword(&list.group) != Some(Keyword::Options);
        let (name, elements) = (list.key.map(Box::from), start..self.words.len());
        Ok(Set { line: list.line, name, parent: list.parent, may_be_remark, elements })
    }

    pub(super) fn build(mut self, last_line: u64) -> Parsed<File> {
        if self.members.is_none() {
            self.members = self.find_members().map(|index| self.sets.remove(index));
        }
        let warning = if self.universe.is_none() { self.find_universe() } else { None };
        self.check_sets()?;
        let doubt = self.check_elements()?;

        let mut builder = CheckedBuilder::default();
        self.declare_items(&mut builder)?;
        for set in &self.sets {
            for element in self.elements(set) {
                let (name, colour) = split_colour(element.text);
                builder
                    .find(name)
                    .and_then(|item| builder.add_entry(item))
                    .and_then(|()| colour.map_or(Ok(()), |colour| builder.colour_entry(colour)))
                    .map_err(|cause| element.error(|_| cause))?;
            }
            builder.label_option(set.name.as_deref().unwrap_or_default());
            builder.end_option(set.line).map_err(|cause| Located::on_line(set.line, cause))?;
        }
        let mut file = builder.finish(last_line)?;
        file.warnings.extend(warning.into_iter().chain(doubt));
        Ok(file)
    }

    fn texts(&self, set: &Set) -> impl Iterator<Item = &str> + use<'_> {
        self.elements(set).map(|element| split_colour(element.text).0)
    }

    /// Whether no other set stands in the same brackets as `set`.
    fn is_apart(&self, set: &Set) -> bool {
        self.sets.iter().filter(|other| other.parent == set.parent).count() == 1
    }

    /// The set whose elements are the names of other sets, and are in no other.
    fn find_members(&self) -> Option<usize> {
        let names: HashSet<_> = self.sets.iter().filter_map(|set| set.name.as_deref()).collect();
        let mut all = self.sets.iter().chain(&self.universe).enumerate();
        let has_name = |(_, set): &(usize, &Set)| self.texts(set).any(|text| names.contains(text));
        let (index, set) = all.find(has_name)?;
        let is_only = all.all(|it| !has_name(&it)) && index < self.sets.len();
        let is_other = |text| names.contains(text) && set.name.as_deref() != Some(text);
        (is_only && set.elements.len() > 1 && self.texts(set).all(is_other)).then_some(index)
    }

    /// Takes the universe from among the sets, if one is that. The warning says what is in doubt.
    fn find_universe(&mut self) -> Option<Located<Warning>> {
        let has_letter =
            |set: &Set| set.name.as_deref().is_some_and(|it| UNIVERSE_LETTERS.contains(&it));

        let (first, others) = self.sets.split_first().filter(|(_, others)| !others.is_empty())?;
        // It stands beside the brackets that hold the sets.
        let mut ends = [0, others.len()].into_iter();
        if let Some(index) =
            ends.find(|&at| has_letter(&self.sets[at]) && self.is_apart(&self.sets[at]))
        {
            self.universe = Some(self.sets.remove(index));
            return None;
        }

        let holds_all = |whole: &Set| {
            let secondary = self.secondary.iter().flat_map(|set| self.texts(set));
            let known: HashSet<_> = self.texts(whole).chain(secondary).collect();
            self.sets.iter().all(|set| self.texts(set).all(|text| known.contains(text)))
        };
        // `U` before `A` is out of order, so an element that it lacks is a mistake.
        let is_largest = others.iter().all(|set| set.elements.len() < first.elements.len());
        let is_out_of_order = is_largest && has_letter(first) && others[0].name < first.name;
        let is_universe = |&at: &usize| has_letter(&self.sets[at]) && holds_all(&self.sets[at]);
        let Some(index) =
            is_out_of_order.then_some(0).or([0, others.len()].into_iter().find(is_universe))
        else {
            return holds_all(first)
                .then(|| Located::on_line(first.line, Warning::FullFirstOption));
        };
        let universe = self.universe.insert(self.sets.remove(index));
        let name = excerpt(universe.name.as_deref().unwrap_or_default());
        Some(Located::on_line(universe.line, Warning::TakenForUniverse(name)))
    }

    /// Checks that the sets stand together, have different names, and are all members.
    fn check_sets(&self) -> Parsed {
        // By itself, `X = [(1, 2), (3, 4)]` is rather two sets than one set of tuples.
        if let ([only], None) = (&self.sets[..], &self.universe)
            && only.elements.len() > 1
            && self.texts(only).all(|text| text.starts_with('('))
        {
            return Err(Located::on_line(only.line, ReadError::Nested));
        }
        let mut names = HashSet::new();
        let parent = self.sets.get(self.sets.len() / 2).map_or(0, |set| set.parent);
        for set in &self.sets {
            let name = set.name.as_deref();
            let cause = match name {
                Some(name) if set.parent != parent && self.is_apart(set) => {
                    ReadError::Stray { text: excerpt(name) }
                }
                _ if set.parent != parent => ReadError::SecondProblem,
                Some(name) if !names.insert(name) => ReadError::RepeatedKey { key: excerpt(name) },
                _ => continue,
            };
            return Err(Located::on_line(set.line, cause));
        }
        match &self.members {
            Some(members) if self.texts(members).collect::<HashSet<_>>() != names => {
                Err(Located::on_line(members.line, ReadError::OtherSets))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a cost or a range that would become an item, and warns of one that may be a name.
    fn check_elements(&self) -> Parsed<Option<Located<Warning>>> {
        let all = || self.universe.iter().chain(&self.sets).chain(&self.secondary);
        let declared: HashSet<_> = self.universe.iter().flat_map(|set| self.texts(set)).collect();
        let series: HashSet<_> =
            all().flat_map(|set| self.texts(set)).filter_map(Series::of).collect();
        let mut warning = None;
        for set in all() {
            let mut elements = self.elements(set).peekable();
            while let Some(element) = elements.next() {
                let (word, next) =
                    (split_colour(element.text).0, elements.peek().map(|it| it.text));
                let range = range_series(word);
                // `1-3` may name an edge or a domino, but hardly beside `1`.
                let is_range = range.is_some_and(|it| series.contains(&it)) || is_link(word, next);
                if (is_range || is_cost(word, next)) && !declared.contains(word) {
                    return Err(element.error(|word| ReadError::CostOrRange { word }));
                } else if (is_range || range.is_some()) && warning.is_none() {
                    warning = Some(element.error(Warning::RangeAsItem));
                }
            }
        }
        Ok(warning)
    }

    /// Declares the universe, or else the elements as they come, and then the secondary items.
    fn declare_items(&self, builder: &mut CheckedBuilder) -> Parsed {
        let secondary = || self.secondary.iter().flat_map(|set| self.elements(set));
        let is_secondary: HashSet<_> = secondary().map(|element| element.text).collect();
        let sources = self.universe.as_ref().map_or(&self.sets[..], std::slice::from_ref);
        if let Some(first) = sources.first() {
            builder.start_items(first.line);
        }
        for element in sources.iter().flat_map(|set| self.elements(set)) {
            let (name, colour) = split_colour(element.text);
            let result = match self.universe {
                Some(_) if colour.is_some() => {
                    Err(ReadError::BadName { word: excerpt(element.text) })
                }
                _ if is_secondary.contains(name) => Ok(()),
                None if builder.has_item(name) => Ok(()),
                _ => builder.declare(name, Some(Bounds::ONCE)),
            };
            result.map_err(|cause| element.error(|_| cause))?;
        }
        let used: HashSet<_> = match is_secondary.is_empty() {
            true => HashSet::new(),
            false => self.sets.iter().chain(&self.universe).flat_map(|it| self.texts(it)).collect(),
        };
        for element in secondary() {
            // A number that is no item may count the secondary items, or give the place of one.
            if is_number(element.text) && !used.contains(element.text) {
                let (item, items_line) =
                    (excerpt(element.text), sources.first().map_or(1, |it| it.line));
                return Err(element.error(|_| ReadError::UnknownItem { item, items_line }));
            }
            builder.declare(element.text, None).map_err(|cause| element.error(|_| cause))?;
        }
        Ok(())
    }
}

fn set_once(slot: &mut Option<Set>, set: Set) -> Parsed {
    let (line, key) = (set.line, excerpt(set.name.as_deref().unwrap_or_default()));
    slot.replace(set)
        .map_or(Ok(()), |_| Err(Located::on_line(line, ReadError::RepeatedKey { key })))
}

fn split_colour(element: &str) -> (&str, Option<&str>) {
    element.split_once(':').map_or((element, None), |(name, colour)| (name, Some(colour)))
}
