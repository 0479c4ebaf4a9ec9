//! Blocking: an option that conflicts with every option of some item goes.
//!
//! ```text
//!   option 1    a  b            Item a needs option 1 or 2.
//!   option 2    a     c         Option 3 conflicts with both,
//!   option 3       b  c  d      so it is in no solution.
//! ```
//!
//! An item's *blockers* are among the rivals of any one of its options. The other options thin that
//! list out, and as a rule two or three of them empty it. An item can only gain blockers by losing
//! options, or when its options gain rivals, so only such items are looked at again.

use std::collections::VecDeque;

use bitvec::vec::BitVec;
use pavane_cover::{Entry, ItemId, Mark, Matrix, OptionId};

use crate::{Reason, Step};

/// The items that may have blockers, each once, the longest waiting first.
#[derive(Debug)]
struct Agenda {
    queue: VecDeque<ItemId>,
    queued: BitVec,
}

impl Agenda {
    fn add(&mut self, matrix: &Matrix, item: ItemId) {
        if matrix.need(item) > 0 && !self.queued.replace(item.index(), true) {
            self.queue.push_back(item);
        }
    }

    fn add_items_of(&mut self, matrix: &Matrix, option: OptionId) {
        for entry in matrix.problem().entries(option) {
            self.add(matrix, entry.item);
        }
    }

    fn pop(&mut self) -> Option<ItemId> {
        self.queue.pop_front().inspect(|item| self.queued.set(item.index(), false))
    }
}

/// The search for blockers in one matrix, which may change between calls but is never undone.
#[derive(Debug)]
pub(crate) struct Blocking {
    agenda: Agenda,
    /// The agenda knows of all changes up to this moment, and of this many taken options.
    seen: (Mark, usize),
    /// For each item, how the option under comparison claims it, if it does.
    claims: Vec<Option<Entry>>,
    blockers: Vec<OptionId>,
}

impl Blocking {
    pub(crate) fn new(matrix: &Matrix) -> Self {
        let items = matrix.problem().item_count();
        let mut agenda = Agenda { queue: VecDeque::new(), queued: BitVec::repeat(false, items) };
        matrix.open_items().for_each(|item| agenda.add(matrix, item));
        let seen = (matrix.mark(), matrix.taken().len());
        Self { agenda, seen, claims: vec![None; items], blockers: Vec::new() }
    }

    /// Examines one item, and returns the removals of its blockers; `None` if no item can have any.
    pub(crate) fn next(&mut self, matrix: &Matrix) -> Option<impl Iterator<Item = Step>> {
        self.catch_up(matrix);
        let item = self.agenda.pop()?;
        self.find_blockers(matrix, item);
        let remove = move |option| Step::Remove { option, reason: Reason::Blocks { item } };
        Some(self.blockers.drain(..).map(remove))
    }

    /// Puts on the agenda the items that the latest moves touched.
    fn catch_up(&mut self, matrix: &Matrix) {
        let (mark, taken) =
            std::mem::replace(&mut self.seen, (matrix.mark(), matrix.taken().len()));
        matrix.gone_since(mark).for_each(|option| self.agenda.add_items_of(matrix, option));
        // The options of an item become rivals when its room falls to one.
        for &option in &matrix.taken()[taken..] {
            for entry in matrix.problem().entries(option) {
                if matrix.room(entry.item) == 1 {
                    let rivals = matrix.options_of(entry.item);
                    rivals.for_each(|rival| self.agenda.add_items_of(matrix, rival));
                }
            }
        }
    }

    /// Fills `blockers`, ascending.
    fn find_blockers(&mut self, matrix: &Matrix, item: ItemId) {
        let mut options = matrix.options_of(item);
        let Some(first) = options.next().filter(|_| matrix.need(item) > 0) else { return };
        for entry in exclusive_entries(matrix, first).filter(|entry| entry.item != item) {
            self.blockers.extend(matrix.options_of(entry.item));
        }
        // The first option comes round again, since sharing a coloured item need not be a conflict.
        for option in options.chain([first]) {
            if self.blockers.is_empty() {
                return;
            }
            self.keep_rivals(matrix, item, option);
        }
        self.blockers.sort_unstable();
        self.blockers.dedup();
    }

    /// Keeps the blockers that conflict with `option`, and would not cover `item` themselves.
    fn keep_rivals(&mut self, matrix: &Matrix, item: ItemId, option: OptionId) {
        let Self { claims, blockers, .. } = self;
        exclusive_entries(matrix, option)
            .for_each(|entry| claims[entry.item.index()] = Some(entry));
        let clashes = |entry: &Entry| {
            claims[entry.item.index()].is_some_and(|claim| !claim.agrees_with(*entry))
        };
        blockers.retain(|&blocker| {
            let entries = matrix.problem().entries(blocker);
            entries.iter().any(clashes) && entries.iter().all(|entry| entry.item != item)
        });
        matrix.problem().entries(option).iter().for_each(|entry| claims[entry.item.index()] = None);
    }
}

/// The entries through which `option` can conflict: all but the items with room for two or more.
fn exclusive_entries(matrix: &Matrix, option: OptionId) -> impl Iterator<Item = Entry> {
    matrix.problem().entries(option).iter().copied().filter(|entry| matrix.room(entry.item) <= 1)
}
