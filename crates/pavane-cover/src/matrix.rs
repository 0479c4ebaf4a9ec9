//! The dancing-links matrix: a problem in the middle of being solved.
//!
//! Each item heads a circular list of the *live* options that cover it:
//!
//! ```text
//!   items       a      b      c
//!               ↕      ↕      ↕
//!   option 1    ●      ●      │
//!   option 2    │      │      ●
//!   option 3    │      ●      ●
//! ```
//!
//! A node that is unlinked from its list still remembers its neighbours, so changes undone in
//! reverse order restore the lists exactly. There are two changes: an option is *hidden* (it is
//! not in the solution) or *taken* (it is, which hides all that conflict with it).

use bitvec::vec::BitVec;

use crate::{Entry, ItemId, OptionId, Problem};

/// A place in a circular list.
#[derive(Clone, Copy, Debug)]
struct Link {
    prev: u32,
    next: u32,
}

/// Circular lists over one array.
#[derive(Clone, Debug)]
struct Rings(Vec<Link>);

impl Rings {
    /// `len` lists of one node each.
    fn new(len: usize) -> Self {
        Self((0..len as u32).map(|node| Link { prev: node, next: node }).collect())
    }

    fn append(&mut self, head: usize, node: usize) {
        self.0[node] = Link { prev: self.0[head].prev, next: head as u32 };
        self.relink(node);
    }

    #[inline]
    fn next(&self, node: usize) -> usize {
        self.0[node].next as usize
    }

    #[inline]
    fn unlink(&mut self, node: usize) {
        let Link { prev, next } = self.0[node];
        self.0[prev as usize].next = next;
        self.0[next as usize].prev = prev;
    }

    #[inline]
    fn relink(&mut self, node: usize) {
        let Link { prev, next } = self.0[node];
        self.0[prev as usize].next = node as u32;
        self.0[next as usize].prev = node as u32;
    }

    /// The nodes after `head`.
    #[inline]
    fn after(&self, head: usize) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(Some(self.next(head)), |&node| Some(self.next(node)))
            .take_while(move |&node| node != head)
    }
}

/// What an item has, and what it still asks for.
#[derive(Clone, Copy, Debug)]
struct Tally {
    /// Its live options.
    live: u32,
    /// Its lower bound less the options taken; negative once that is passed.
    need: i64,
    /// Its upper bound less the options taken.
    room: u32,
}

impl Tally {
    /// Whether the item needs all its live options, or more.
    #[inline]
    fn is_tight(self) -> bool {
        self.need > 0 && i64::from(self.live) <= self.need
    }
}

#[derive(Clone, Copy, Debug)]
enum Change {
    Hid(OptionId),
    Took(OptionId),
}

/// A moment to which a [`Matrix`] can return.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark(usize);

/// A problem with some options taken and some hidden, in memory linear in its size.
#[derive(Clone, Debug)]
pub struct Matrix {
    problem: Problem,
    /// A node for each entry of the problem, then a head for each item.
    columns: Rings,
    /// The option of each entry.
    owners: Vec<OptionId>,
    /// A node for each item, then the head of the list of open items.
    open: Rings,
    open_count: usize,
    tallies: Vec<Tally>,
    live: BitVec,
    live_count: usize,
    taken: Vec<OptionId>,
    trail: Vec<Change>,
    /// Items that were tight when last touched.
    tight: Vec<ItemId>,
}

impl Matrix {
    /// The matrix with nothing taken, and all options live but the inert ones.
    pub fn new(problem: &Problem) -> Self {
        let (items, entries) = (problem.item_count(), problem.entry_count());
        let mut matrix = Self {
            problem: problem.clone(),
            columns: Rings::new(entries + items),
            owners: Vec::with_capacity(entries),
            open: Rings::new(items + 1),
            open_count: 0,
            tallies: Vec::with_capacity(items),
            live: problem.options().map(|option| !problem.is_inert(option)).collect(),
            live_count: 0,
            taken: Vec::new(),
            trail: Vec::new(),
            tight: Vec::new(),
        };
        matrix.live_count = matrix.live.count_ones();
        for item in problem.items() {
            let (need, room) = problem.bounds(item).map_or((0, 0), |b| (b.min().into(), b.max()));
            matrix.tallies.push(Tally { live: 0, need, room });
            if problem.is_primary(item) {
                matrix.open.append(items, item.index());
                matrix.open_count += 1;
            }
        }
        for option in problem.options() {
            for (node, entry) in problem.span(option).zip(problem.entries(option)) {
                matrix.owners.push(option);
                if matrix.is_live(option) {
                    matrix.columns.append(entries + entry.item.index(), node);
                    matrix.tallies[entry.item.index()].live += 1;
                }
            }
        }
        matrix.tight.extend(problem.items().filter(|item| matrix.tallies[item.index()].is_tight()));
        matrix.tight.reverse();
        matrix
    }

    /// The problem that this is a state of.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The options taken, in order.
    pub fn taken(&self) -> &[OptionId] {
        &self.taken
    }

    /// Whether `option` is neither taken nor hidden.
    #[inline]
    pub fn is_live(&self, option: OptionId) -> bool {
        self.live[option.index()]
    }

    /// The live options, ascending.
    pub fn live_options(&self) -> impl Iterator<Item = OptionId> {
        self.live.iter_ones().map(OptionId::new)
    }

    /// The number of live options.
    pub fn live_count(&self) -> usize {
        self.live_count
    }

    /// The *open* items, ascending: the primary ones with room for another option.
    #[inline]
    pub fn open_items(&self) -> impl Iterator<Item = ItemId> + Clone {
        self.open.after(self.tallies.len()).map(ItemId::new)
    }

    /// The number of open items.
    pub fn open_count(&self) -> usize {
        self.open_count
    }

    /// The live options that cover `item`, ascending.
    #[inline]
    pub fn options_of(&self, item: ItemId) -> impl Iterator<Item = OptionId> + Clone {
        self.columns.after(self.head(item)).map(|node| self.owners[node])
    }

    /// How many live options cover `item`.
    #[inline]
    pub fn size(&self, item: ItemId) -> u32 {
        self.tallies[item.index()].live
    }

    /// How many more options must cover `item`. A secondary item needs none.
    #[inline]
    pub fn need(&self, item: ItemId) -> u32 {
        self.tallies[item.index()].need.max(0) as u32
    }

    /// How many more options may cover the primary item `item`.
    #[inline]
    pub fn room(&self, item: ItemId) -> u32 {
        self.tallies[item.index()].room
    }

    /// An item that needs all its live options, or more than it has, found without a scan.
    ///
    /// It knows the items that were tight at the start or became so since, but forgets them on
    /// [`undo`](Self::undo). So it is complete for a caller that sets marks only where it is `None`.
    #[inline]
    pub fn tight_item(&mut self) -> Option<ItemId> {
        while let Some(&item) = self.tight.last() {
            if self.tallies[item.index()].is_tight() {
                return Some(item);
            }
            self.tight.pop();
        }
        None
    }

    /// Rules `option` out. It does nothing to an option that is not live.
    #[inline]
    pub fn hide(&mut self, option: OptionId) {
        if !self.live.replace(option.index(), false) {
            return;
        }
        self.live_count -= 1;
        self.trail.push(Change::Hid(option));
        for (node, entry) in self.problem.span(option).zip(self.problem.entries(option)) {
            self.columns.unlink(node);
            let tally = &mut self.tallies[entry.item.index()];
            tally.live -= 1;
            if tally.is_tight() {
                self.tight.push(entry.item);
            }
        }
    }

    /// Puts `option` in the solution, and hides those that can no longer join it.
    ///
    /// # Panics
    /// If `option` is not live.
    pub fn take(&mut self, option: OptionId) {
        assert!(self.is_live(option), "only a live option can be taken");
        self.hide(option);
        self.taken.push(option);
        self.trail.push(Change::Took(option));
        for node in self.problem.span(option) {
            let entry = self.entry(node);
            if self.problem.is_primary(entry.item) {
                let tally = &mut self.tallies[entry.item.index()];
                tally.need -= 1;
                tally.room -= 1;
                if tally.room > 0 {
                    continue;
                }
                self.open.unlink(entry.item.index());
                self.open_count -= 1;
            }
            self.hide_rivals(entry);
        }
    }

    /// The present moment.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    /// The options that stopped being live since `mark`, the taken ones among them.
    pub fn gone_since(&self, mark: Mark) -> impl Iterator<Item = OptionId> {
        self.trail.iter().skip(mark.0).filter_map(|&change| match change {
            Change::Hid(option) => Some(option),
            Change::Took(_) => None,
        })
    }

    /// Undoes every change since `mark`.
    pub fn undo(&mut self, mark: Mark) {
        while self.trail.len() > mark.0 {
            match self.trail.pop() {
                Some(Change::Hid(option)) => self.unhide(option),
                Some(Change::Took(option)) => self.untake(option),
                None => break,
            }
        }
        self.tight.clear();
    }

    /// Hides the options that cover the item of `entry`, but for those that agree on its colour.
    fn hide_rivals(&mut self, entry: Entry) {
        let head = self.head(entry.item);
        let mut node = self.columns.next(head);
        while node != head {
            if !entry.agrees_with(self.entry(node)) {
                self.hide(self.owners[node]);
            }
            node = self.columns.next(node);
        }
    }

    fn unhide(&mut self, option: OptionId) {
        self.live.set(option.index(), true);
        self.live_count += 1;
        for (node, entry) in self.problem.span(option).zip(self.problem.entries(option)) {
            self.columns.relink(node);
            self.tallies[entry.item.index()].live += 1;
        }
    }

    fn untake(&mut self, option: OptionId) {
        self.taken.pop();
        for entry in self.problem.entries(option).iter().rev() {
            if self.problem.is_primary(entry.item) {
                let tally = &mut self.tallies[entry.item.index()];
                if tally.room == 0 {
                    self.open.relink(entry.item.index());
                    self.open_count += 1;
                }
                tally.need += 1;
                tally.room += 1;
            }
        }
    }

    #[inline]
    fn head(&self, item: ItemId) -> usize {
        self.owners.len() + item.index()
    }

    #[inline]
    fn entry(&self, node: usize) -> Entry {
        self.problem.0.entries[node]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matrix() -> Matrix {
        let mut builder = Problem::builder();
        builder.primary("a").bounded("b", 1..=2).secondary("x");
        builder.option(["a", "x:red"]).option(["a", "b"]).option(["b", "x:red"]);
        builder.option(["b", "x:blue"]).option(["b", "x"]).option(["x"]);
        Matrix::new(&builder.build().unwrap())
    }

    fn live(matrix: &Matrix) -> Vec<usize> {
        matrix.live_options().map(OptionId::number).collect()
    }

    #[test]
    fn taking_an_option_leaves_those_that_agree_with_it() {
        let mut matrix = matrix();
        matrix.take(OptionId::new(0));
        assert_eq!(live(&matrix), [3]);
        assert_eq!(matrix.tight_item(), Some(ItemId::new(1)));
    }

    #[test]
    fn an_item_stays_open_while_it_has_room() {
        let (mut matrix, b) = (matrix(), ItemId::new(1));
        matrix.take(OptionId::new(1));
        assert_eq!((matrix.need(b), matrix.room(b), live(&matrix)), (0, 1, vec![3, 4, 5]));
        matrix.take(OptionId::new(3));
        assert_eq!((matrix.open_count(), matrix.live_count()), (0, 0));
    }

    #[test]
    fn undoing_restores_everything() {
        let mut matrix = matrix();
        let (before, mark) = (format!("{matrix:?}"), matrix.mark());
        matrix.hide(OptionId::new(4));
        matrix.take(OptionId::new(1));
        matrix.take(OptionId::new(2));
        matrix.undo(mark);
        let lists = |text: &str| {
            text[text.find("columns").unwrap()..text.find("live: B").unwrap()].to_owned()
        };
        assert_eq!(lists(&format!("{matrix:?}")), lists(&before));
        assert_eq!(live(&matrix), [1, 2, 3, 4, 5]);
    }
}
