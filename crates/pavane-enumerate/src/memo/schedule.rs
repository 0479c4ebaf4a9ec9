//! The steps of a count, as operations on the bits of a state.
//!
//! An item has a *field* of the state from the first step that touches it to the last. After that,
//! another item can have those bits.
//!
//! | Item | Field |
//! | --- | --- |
//! | used at most once | one bit, set when it is covered |
//! | coloured | the colour's number, then its complement; all ones if it is used with no colour |
//! | bounded | the times that it is covered |
//!
//! So two colours, like two uses of a plain item, differ in a bit that the other has set.

use std::collections::HashMap;

use pavane_cover::{Bounds, Colour, Entry, ItemId, OptionId, Problem};

use super::order;

/// Some adjacent bits of one word.
#[derive(Clone, Copy, Debug, Default)]
struct Field {
    word: usize,
    shift: u32,
    width: u32,
}

impl Field {
    #[inline]
    fn mask(self) -> u64 {
        (u64::MAX >> (64 - self.width)) << self.shift
    }

    #[inline]
    fn read(self, state: &[u64]) -> u64 {
        (state[self.word] & self.mask()) >> self.shift
    }
}

/// In one word, the bits that a choice needs clear, and those that it sets.
#[derive(Clone, Copy, Debug)]
struct Edit {
    word: usize,
    clear: u64,
    set: u64,
}

#[derive(Debug)]
struct Choice {
    option: OptionId,
    edits: Vec<Edit>,
    /// The bounded items that it covers, each with its upper bound.
    counters: Vec<(Field, u64)>,
}

/// Takes one of some options that exclude each other, or none.
#[derive(Debug, Default)]
pub(super) struct Step {
    /// The item that they share, if it is to be covered once.
    shared: Option<Field>,
    choices: Vec<Choice>,
    /// The least that these fields must then hold, or too few options are left for their items.
    floors: Vec<(Field, u64)>,
    /// The fields that no later step reads.
    retired: Vec<Field>,
}

impl Step {
    /// Shows `arrive` each state that can follow `state`, with the option that leads to it. Returns
    /// how many options it tried.
    #[inline]
    pub(super) fn follow(
        &self,
        state: &[u64],
        next: &mut [u64],
        mut arrive: impl FnMut(Option<OptionId>, &[u64]),
    ) -> usize {
        let is_covered = self.shared.map(|item| item.read(state) != 0);
        if is_covered != Some(false) {
            next.copy_from_slice(state);
            if self.close(next) {
                arrive(None, next);
            }
        }
        if is_covered == Some(true) {
            return 0;
        }
        for choice in self.choices.iter().filter(|choice| choice.fits(state)) {
            next.copy_from_slice(state);
            choice.edits.iter().for_each(|edit| next[edit.word] |= edit.set);
            choice.counters.iter().for_each(|(field, _)| next[field.word] += 1 << field.shift);
            if self.close(next) {
                arrive(Some(choice.option), next);
            }
        }
        self.choices.len()
    }

    #[inline]
    fn close(&self, state: &mut [u64]) -> bool {
        let is_viable = self.floors.iter().all(|&(field, floor)| field.read(state) >= floor);
        self.retired.iter().for_each(|field| state[field.word] &= !field.mask());
        is_viable
    }
}

impl Choice {
    #[inline]
    fn fits(&self, state: &[u64]) -> bool {
        self.edits.iter().all(|edit| state[edit.word] & edit.clear == 0)
            && self.counters.iter().all(|&(field, most)| field.read(state) < most)
    }
}

/// All the steps. The state is all zeros before the first and after the last.
#[derive(Debug)]
pub(super) struct Schedule {
    steps: Vec<Step>,
    words: usize,
}

impl Schedule {
    pub(super) fn new(problem: &Problem) -> Self {
        let mut planner = Planner::new(problem);
        let mut steps = Vec::new();
        let is_starved = |item: ItemId| {
            problem.bounds(item).is_some_and(|it| it.min() > planner.uses_left[item.index()])
        };
        if problem.items().any(is_starved) {
            let unreachable = (Field { width: 1, ..Field::default() }, 1);
            return Self {
                steps: vec![Step { floors: vec![unreachable], ..Step::default() }],
                words: 1,
            };
        }
        for (item, options) in order::buckets(problem) {
            if problem.bounds(item) == Some(Bounds::ONCE) {
                steps.push(planner.step(Some(item), &options));
            } else {
                steps.extend(options.iter().map(|&option| planner.step(None, &[option])));
            }
        }
        Self { steps, words: planner.end.word + 1 }
    }

    /// The length of a state.
    pub(super) fn words(&self) -> usize {
        self.words
    }

    pub(super) fn step(&self, index: usize) -> Option<&Step> {
        self.steps.get(index)
    }
}

/// Lays out the steps in order, and hands out fields.
struct Planner<'a> {
    problem: &'a Problem,
    /// For each item, its options in steps still to come.
    uses_left: Vec<u32>,
    /// Each item's colours, numbered from 0, and how many it has.
    colours: HashMap<(ItemId, Colour), u64>,
    colour_counts: Vec<u64>,
    fields: Vec<Option<Field>>,
    /// Retired fields by their width, and where the bits start that were never used.
    free: Vec<Vec<Field>>,
    end: Field,
}

impl<'a> Planner<'a> {
    fn new(problem: &'a Problem) -> Self {
        let items = problem.item_count();
        let (mut uses_left, mut colour_counts, mut colours) =
            (vec![0; items], vec![0; items], HashMap::new());
        let options = problem.options().filter(|&option| !problem.is_inert(option));
        for &Entry { item, colour } in options.flat_map(|option| problem.entries(option)) {
            uses_left[item.index()] += 1;
            let count = &mut colour_counts[item.index()];
            if let Some(colour) = colour {
                *count += u64::from(*colours.entry((item, colour)).or_insert(*count) == *count);
            }
        }
        let (fields, free) = (vec![None; items], vec![Vec::new(); 65]);
        Self { problem, uses_left, colours, colour_counts, fields, free, end: Field::default() }
    }

    fn step(&mut self, shared: Option<ItemId>, options: &[OptionId]) -> Step {
        let problem = self.problem;
        let choices = options.iter().map(|&option| self.choice(option)).collect();
        let mut step =
            Step { shared: shared.map(|item| self.field(item)), choices, ..Step::default() };
        let mut touched: Vec<_> =
            options.iter().flat_map(|&it| problem.entries(it)).map(|it| it.item).collect();
        touched.sort_unstable();
        for uses in touched.chunk_by(|a, b| a == b) {
            let (item, field) = (uses[0], self.field(uses[0]));
            let left = &mut self.uses_left[item.index()];
            *left -= uses.len() as u32;
            let floor = problem.bounds(item).map_or(0, |bounds| bounds.min().saturating_sub(*left));
            step.floors.extend((floor > 0).then_some((field, floor.into())));
            if *left == 0 {
                step.retired.push(field);
                self.free[field.width as usize].push(field);
            }
        }
        step
    }

    fn choice(&mut self, option: OptionId) -> Choice {
        let (mut edits, mut counters) = (Vec::<Edit>::new(), Vec::new());
        for &Entry { item, colour } in self.problem.entries(option) {
            let field = self.field(item);
            let (clear, set) = match (self.problem.bounds(item), colour) {
                (Some(bounds), _) if bounds.max() > 1 => {
                    counters.push((field, bounds.max().into()));
                    continue;
                }
                (_, Some(colour)) => {
                    let number = self.colours[&(item, colour)];
                    let set = (number | !number << (field.width / 2)) << field.shift & field.mask();
                    (field.mask() & !set, set)
                }
                _ => (field.mask(), field.mask()),
            };
            match edits.last_mut().filter(|edit| edit.word == field.word) {
                Some(edit) => (edit.clear, edit.set) = (edit.clear | clear, edit.set | set),
                None => edits.push(Edit { word: field.word, clear, set }),
            }
        }
        Choice { option, edits, counters }
    }

    /// The field of `item`, which is new the first time.
    fn field(&mut self, item: ItemId) -> Field {
        if let Some(field) = self.fields[item.index()] {
            return field;
        }
        let width = match (self.problem.bounds(item), self.colour_counts[item.index()]) {
            (Some(bounds), _) => bounds.max().ilog2() + 1,
            (None, 0) => 1,
            (None, colours) => 2 * ((colours - 1).max(1).ilog2() + 1),
        };
        let field = self.free[width as usize].pop().unwrap_or_else(|| {
            if self.end.shift + width > 64 {
                self.end = Field { word: self.end.word + 1, ..Field::default() };
            }
            self.end.shift += width;
            Field { word: self.end.word, shift: self.end.shift - width, width }
        });
        *self.fields[item.index()].insert(field)
    }
}
