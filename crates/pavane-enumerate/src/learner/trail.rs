//! The literals that hold so far, in order, each with its cause; and the rules of the items.
//!
//! *At most one* option covers an item: taking an option drops its rivals on the spot, so two
//! rivals are never both taken. *At least one* covers a primary item: each keeps a count of its
//! options that are not dropped, and is looked at when that falls to one.

use pavane_cover::{ItemId, OptionId};

use super::clauses::ClauseId;
use super::literal::Literal;
use super::table::Table;

/// Added to the size of an item while a taken option covers it.
const COVERED: u32 = 1 << 30;

/// Why a literal holds, or what a conflict broke.
#[derive(Clone, Copy, Debug)]
pub(super) enum Cause {
    /// It is a guess or, at depth 0, a fact.
    Decree,
    /// This literal takes a rival.
    Rival(Literal),
    /// All other options of this item are dropped.
    Item(ItemId),
    /// All other literals of this clause are false.
    Clause(ClauseId),
}

/// When and why an option was settled.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    /// The number of guesses in force.
    pub(super) depth: u32,
    pub(super) cause: Cause,
}

/// A partial solution that can be cut back to any of its guesses.
#[derive(Debug)]
pub(super) struct Trail {
    literals: Vec<Literal>,
    /// Where each guess is in `literals`.
    guesses: Vec<usize>,
    /// For each literal; `None` while its option is not settled.
    values: Vec<Option<bool>>,
    /// For each settled option.
    origins: Vec<Origin>,
    /// For each item, its options that are not dropped. Secondary items count as covered.
    sizes: Vec<u32>,
    /// Items whose size fell to one or none.
    tight: Vec<ItemId>,
    /// Table entries visited so far.
    pub(super) visits: u64,
}

impl Trail {
    pub(super) fn new(table: &Table) -> Self {
        let problem = &table.problem;
        let size =
            |item| if problem.is_primary(item) { table.column(item).len() as u32 } else { COVERED };
        Self {
            literals: Vec::new(),
            guesses: Vec::new(),
            values: vec![None; 2 * problem.option_count()],
            origins: vec![Origin { depth: 0, cause: Cause::Decree }; problem.option_count()],
            sizes: problem.items().map(size).collect(),
            tight: problem.items().filter(|&item| size(item) <= 1).collect(),
            visits: 0,
        }
    }

    pub(super) fn literals(&self) -> &[Literal] {
        &self.literals
    }

    pub(super) fn guesses(&self) -> impl DoubleEndedIterator<Item = Literal> {
        self.guesses.iter().map(|&place| self.literals[place])
    }

    pub(super) fn depth(&self) -> u32 {
        self.guesses.len() as u32
    }

    #[inline]
    pub(super) fn value(&self, literal: Literal) -> Option<bool> {
        self.values[literal.index()]
    }

    #[inline]
    pub(super) fn origin(&self, literal: Literal) -> Origin {
        self.origins[literal.option().index()]
    }

    /// For each item, how many options it has left, or `None` if it needs none.
    #[inline]
    pub(super) fn sizes(&self) -> impl Iterator<Item = Option<u32>> {
        self.sizes.iter().map(|&size| (size < COVERED).then_some(size))
    }

    /// The options taken.
    pub(super) fn taken(&self) -> impl Iterator<Item = OptionId> {
        self.literals.iter().filter(|literal| literal.is_taken()).map(|taken| taken.option())
    }

    /// Goes one deeper by assuming `literal`, whose option must not be settled.
    pub(super) fn guess(&mut self, table: &Table, literal: Literal) {
        self.guesses.push(self.literals.len());
        self.assign(table, literal, Cause::Decree);
    }

    /// Makes `literal` hold. Its option must not be settled.
    pub(super) fn assign(&mut self, table: &Table, literal: Literal, cause: Cause) {
        if !literal.is_taken() {
            return self.drop_option(table, literal, cause);
        }
        self.record(literal, cause);
        for item in table.primaries(literal.option()) {
            self.sizes[item.index()] += COVERED;
        }
        for &entry in table.problem.entries(literal.option()) {
            self.visits += table.column(entry.item).len() as u64;
            for rival in table.rivals(entry) {
                if self.value(rival).is_none() {
                    self.drop_option(table, !rival, Cause::Rival(literal));
                }
            }
        }
    }

    /// Takes the last option of each item that has only one. Fails on an item that has none.
    pub(super) fn take_singles(&mut self, table: &Table) -> Result<(), Cause> {
        let mut next = 0;
        while let Some(&item) = self.tight.get(next) {
            next += 1;
            if self.sizes[item.index()] <= 1 {
                let last = table.column(item).iter().find(|&&option| self.value(option).is_none());
                self.assign(table, *last.ok_or(Cause::Item(item))?, Cause::Item(item));
            }
        }
        self.tight.clear();
        Ok(())
    }

    /// Keeps the first `depth` guesses, and what followed from them.
    pub(super) fn cut_back(&mut self, table: &Table, depth: u32) {
        let Some(&place) = self.guesses.get(depth as usize) else { return };
        self.guesses.truncate(depth as usize);
        self.tight.clear();
        for literal in self.literals.drain(place..) {
            self.values[literal.index()] = None;
            self.values[(!literal).index()] = None;
            for item in table.primaries(literal.option()) {
                let size = &mut self.sizes[item.index()];
                *size = if literal.is_taken() { *size - COVERED } else { *size + 1 };
            }
        }
    }

    #[inline]
    fn drop_option(&mut self, table: &Table, literal: Literal, cause: Cause) {
        self.record(literal, cause);
        let items = table.primaries(literal.option());
        self.visits += 2 * items.len() as u64;
        for &item in items {
            let size = &mut self.sizes[item.index()];
            *size -= 1;
            if *size <= 1 {
                self.tight.push(item);
            }
        }
    }

    #[inline]
    fn record(&mut self, literal: Literal, cause: Cause) {
        self.values[literal.index()] = Some(true);
        self.values[(!literal).index()] = Some(false);
        self.origins[literal.option().index()] = Origin { depth: self.depth(), cause };
        self.literals.push(literal);
    }
}
