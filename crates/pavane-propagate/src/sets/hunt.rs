//! Finds a set by growing it from its largest base, the *root*.
//!
//! While a base has an option outside the covers, one of that option's nodes must be a cover. Once
//! all are inside, and the covers outnumber the bases, another base must meet the covers.
//!
//! Smaller sets are tried first, so a set that is worth finding holds no smaller one. Then each of
//! its covers meets two bases or more, which tells where to look for the next base.

use pavane_cover::ItemId;

use super::graph::Graph;

/// How many covers are tried between two questions whether to stop.
const PATIENCE: u32 = 1024;

/// Bases that use up their covers, of which some have other options too. Both lists ascend.
#[derive(Debug)]
pub(super) struct Set {
    pub(super) bases: Vec<ItemId>,
    pub(super) covers: Vec<ItemId>,
}

/// Why a hunt ends before it has looked everywhere.
#[derive(Debug)]
pub(super) enum Halt {
    Found(Box<Set>),
    Stopped,
}

/// How a node stands to the set so far.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    /// How many of its options lie in the covers.
    covered: u32,
    /// How many lie in the bases.
    based: u32,
    /// The most that it shares with any one cover; 0 until it has been a root, or if it is no base.
    overlap: u32,
}

/// A depth-first search for sets. It is of no more use once it has halted.
pub(super) struct Hunt<'a> {
    graph: &'a Graph,
    stop: &'a dyn Fn() -> bool,
    tries: u32,
    /// How many bases the set may have.
    size: usize,
    bases: Vec<usize>,
    covers: Vec<usize>,
    tallies: Vec<Tally>,
}

impl<'a> Hunt<'a> {
    pub(super) fn new(graph: &'a Graph, stop: &'a dyn Fn() -> bool) -> Self {
        let tallies = vec![Tally::default(); graph.roles.len()];
        Self { graph, stop, tries: 0, size: 0, bases: Vec::new(), covers: Vec::new(), tallies }
    }

    /// Looks for a set of `size` bases, given that no smaller one removes anything.
    pub(super) fn sets_of(&mut self, size: usize) -> Result<(), Halt> {
        self.size = size;
        let graph = self.graph;
        for root in (0..graph.roles.len()).filter(|&node| graph.roles[node].base.is_some()) {
            self.tick()?;
            if self.tallies[root].overlap == 0 {
                self.tallies[root].overlap = self.overlap(root);
            }
            self.try_base(root)?;
        }
        Ok(())
    }

    fn overlap(&mut self, base: usize) -> u32 {
        let graph = self.graph;
        graph.neighbours(base).for_each(|node| self.tallies[node].based += 1);
        let shares = graph.neighbours(base).map(|node| {
            let shared = std::mem::take(&mut self.tallies[node].based);
            if node != base && graph.roles[node].cover.is_some() { shared } else { 0 }
        });
        shares.max().unwrap_or(0)
    }

    /// Whether the covers yet to come might hold the options of `base` that are still outside.
    fn is_within_reach(&self, base: usize) -> bool {
        let outside = self.graph.size(base) - self.tallies[base].covered;
        let spare = self.size - self.covers.len();
        u64::from(outside) <= spare as u64 * u64::from(self.tallies[base].overlap)
    }

    fn try_base(&mut self, base: usize) -> Result<(), Halt> {
        if !self.is_within_reach(base) {
            return Ok(());
        }
        self.bases.push(base);
        self.graph.neighbours(base).for_each(|node| self.tallies[node].based += 1);
        self.grow(base)?;
        self.graph.neighbours(base).for_each(|node| self.tallies[node].based -= 1);
        self.bases.pop();
        Ok(())
    }

    fn try_cover(&mut self, base: usize, cover: usize) -> Result<(), Halt> {
        self.tick()?;
        self.covers.push(cover);
        self.graph.neighbours(cover).for_each(|node| self.tallies[node].covered += 1);
        if self.is_within_reach(base) {
            self.grow(base)?;
        }
        self.graph.neighbours(cover).for_each(|node| self.tallies[node].covered -= 1);
        self.covers.pop();
        Ok(())
    }

    /// Tries every way to go on from `base`, the latest one.
    fn grow(&mut self, base: usize) -> Result<(), Halt> {
        if self.tallies[base].covered < self.graph.size(base) {
            self.add_cover(base)
        } else if self.bases.len() < self.covers.len() {
            self.add_base()
        } else {
            self.conclude()
        }
    }

    fn add_cover(&mut self, base: usize) -> Result<(), Halt> {
        let graph = self.graph;
        let is_outside =
            |&option: &usize| graph.nodes_of(option).all(|node| !self.covers.contains(&node));
        let Some(option) = graph.options_of(base).find(is_outside) else { return Ok(()) };
        for node in graph.nodes_of(option) {
            if node != base && self.tallies[node].covered == 0 && graph.roles[node].cover.is_some()
            {
                self.try_cover(base, node)?;
            }
        }
        Ok(())
    }

    fn add_base(&mut self) -> Result<(), Halt> {
        let (graph, root) = (self.graph, self.bases[0]);
        // A cover with one option in the bases meets only one of them so far.
        let lonely = self.covers.iter().rposition(|&cover| self.tallies[cover].based == 1);
        for place in lonely.map_or(0..self.covers.len(), |place| place..place + 1) {
            let cover = self.covers[place];
            graph.neighbours(cover).try_for_each(|node| {
                let is_free = node < root && self.tallies[node].based == 0;
                match is_free && graph.roles[node].base.is_some() {
                    true => self.try_base(node),
                    false => Ok(()),
                }
            })?;
        }
        Ok(())
    }

    /// The bases use up the covers. That is news if the covers have other options.
    fn conclude(&self) -> Result<(), Halt> {
        let graph = self.graph;
        if self.covers.iter().all(|&cover| self.tallies[cover].based == graph.size(cover)) {
            return Ok(());
        }
        let mut set = Set {
            bases: self.bases.iter().filter_map(|&node| graph.roles[node].base).collect(),
            covers: self.covers.iter().filter_map(|&node| graph.roles[node].cover).collect(),
        };
        set.bases.sort_unstable();
        set.covers.sort_unstable();
        Err(Halt::Found(Box::new(set)))
    }

    fn tick(&mut self) -> Result<(), Halt> {
        self.tries = (self.tries + 1) % PATIENCE;
        if self.tries == 0 && (self.stop)() { Err(Halt::Stopped) } else { Ok(()) }
    }
}
