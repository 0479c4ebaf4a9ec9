//! Finds a set by growing it from its largest base, the *root*.
//!
//! The bases are *enlisted* from the smallest up, and each is the root when it is the latest.
//! While a base has an option outside the covers, one of that option's nodes must be a cover. Once
//! all are inside, and the covers outnumber the bases, another base must meet the covers.
//!
//! Smaller sets are tried first, so a set that is worth finding holds no smaller one. Then each of
//! its covers meets two bases or more, which rules most covers out, and tells where to look for the
//! next base.

use pavane_cover::ItemId;
use smallvec::SmallVec;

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

/// A base that meets some node, and in how many options.
#[derive(Clone, Copy, Debug)]
struct Share {
    base: u32,
    options: u32,
}

/// How an enlisted base stands to the set so far.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    /// How many of its options lie outside the covers.
    outside: u32,
    /// The most that it shares with any one cover.
    overlap: u32,
    /// How many bases of the set it meets, or is.
    clashes: u32,
}

impl Tally {
    /// Whether `covers` more covers might hold what is outside, but for `taken` of those options.
    #[inline]
    fn is_within_reach(self, taken: u32, covers: usize) -> bool {
        u64::from(self.outside - taken) <= covers as u64 * u64::from(self.overlap)
    }
}

/// A depth-first search for sets of one size.
pub(super) struct Hunt<'a> {
    graph: &'a Graph,
    stop: &'a dyn Fn() -> bool,
    tries: u32,
    size: usize,
    bases: Vec<usize>,
    covers: Vec<usize>,
    /// For each node, the enlisted bases that meet it.
    shares: Vec<SmallVec<[Share; 12]>>,
    tallies: Vec<Tally>,
    /// For each option, whether it lies in a cover.
    is_covered: Vec<bool>,
}

impl<'a> Hunt<'a> {
    /// Looks for a set of `size` bases, given that no smaller one removes anything.
    pub(super) fn run(
        graph: &'a Graph,
        size: usize,
        stop: &'a dyn Fn() -> bool,
    ) -> Result<(), Halt> {
        let nodes = graph.roles.len();
        let mut hunt = Self {
            graph,
            stop,
            tries: 0,
            size,
            bases: Vec::with_capacity(size),
            covers: Vec::with_capacity(size),
            shares: std::iter::repeat_with(SmallVec::new).take(nodes).collect(),
            tallies: vec![Tally::default(); nodes],
            is_covered: vec![false; graph.option_count()],
        };
        let mut counts = vec![0; nodes];
        for root in (0..nodes).filter(|&node| graph.roles[node].base.is_some()) {
            hunt.tick()?;
            if hunt.enlist(root, &mut counts) {
                hunt.try_base(root)?;
            }
        }
        Ok(())
    }

    /// Makes `base` known to the nodes that it meets, unless it is too scattered to be covered.
    /// `counts` is zero before and after.
    fn enlist(&mut self, base: usize, counts: &mut [u32]) -> bool {
        let graph = self.graph;
        let others = || graph.neighbours(base).filter(|&node| node != base);
        let mut tally = Tally { outside: graph.size(base), ..Tally::default() };
        others().for_each(|node| {
            counts[node] += 1;
            if graph.roles[node].cover.is_some() {
                tally.overlap = tally.overlap.max(counts[node]);
            }
        });
        let is_of_use = tally.is_within_reach(0, self.size);
        others().for_each(|node| {
            let options = std::mem::take(&mut counts[node]);
            if is_of_use && options > 0 {
                self.shares[node].push(Share { base: base as u32, options });
            }
        });
        self.tallies[base] = tally;
        is_of_use
    }

    /// How many more covers there may be.
    #[inline]
    fn spare(&self) -> usize {
        self.size - self.covers.len()
    }

    /// Changes the tally of each base that meets `node`.
    #[inline]
    fn update(&mut self, node: usize, change: impl Fn(&mut Tally, u32)) {
        for share in &self.shares[node] {
            change(&mut self.tallies[share.base as usize], share.options);
        }
    }

    fn try_base(&mut self, base: usize) -> Result<(), Halt> {
        self.bases.push(base);
        self.tallies[base].clashes += 1;
        self.update(base, |tally, _| tally.clashes += 1);
        self.complete(base)?;
        self.update(base, |tally, _| tally.clashes -= 1);
        self.tallies[base].clashes -= 1;
        self.bases.pop();
        Ok(())
    }

    fn try_cover(&mut self, cover: usize, base: usize) -> Result<(), Halt> {
        self.covers.push(cover);
        self.graph.options_of(cover).for_each(|option| self.is_covered[option] = true);
        self.update(cover, |tally, options| tally.outside -= options);
        if self.tallies[base].is_within_reach(0, self.spare()) {
            self.complete(base)?;
        }
        self.update(cover, |tally, options| tally.outside += options);
        self.graph.options_of(cover).for_each(|option| self.is_covered[option] = false);
        self.covers.pop();
        Ok(())
    }

    /// Tries every way to bring the options of `base` inside the covers, and to go on from there.
    fn complete(&mut self, base: usize) -> Result<(), Halt> {
        let graph = self.graph;
        match graph.options_of(base).find(|&option| !self.is_covered[option]) {
            Some(option) => graph.nodes_of(option).try_for_each(|node| {
                self.tick()?;
                match node != base && self.can_cover(node) {
                    true => self.try_cover(node, base),
                    false => Ok(()),
                }
            }),
            None if self.bases.len() < self.covers.len() => self.grow(),
            None => self.conclude(),
        }
    }

    /// Whether `node` is apart from the covers, and meets what might be a later base.
    #[inline]
    fn can_cover(&self, node: usize) -> bool {
        let can_join = |share: &Share| {
            let tally = self.tallies[share.base as usize];
            tally.clashes == 0 && tally.is_within_reach(share.options, self.spare() - 1)
        };
        self.graph.roles[node].cover.is_some()
            && self.graph.options_of(node).all(|option| !self.is_covered[option])
            && self.shares[node].iter().any(can_join)
    }

    /// Tries every next base: those that meet a cover which has only one so far, or else any cover.
    fn grow(&mut self) -> Result<(), Halt> {
        let is_chosen = |share: &&Share| self.bases.contains(&(share.base as usize));
        let is_lonely = |&cover: &usize| self.shares[cover].iter().filter(is_chosen).count() == 1;
        let lonely = self.covers.iter().rposition(is_lonely);
        for place in lonely.map_or(0..self.covers.len(), |place| place..place + 1) {
            let cover = self.covers[place];
            for index in 0..self.shares[cover].len() {
                let base = self.shares[cover][index].base as usize;
                let tally = self.tallies[base];
                if tally.clashes == 0 && tally.is_within_reach(0, self.spare()) {
                    self.try_base(base)?;
                }
            }
        }
        Ok(())
    }

    /// The bases use up the covers. That is news if the covers have other options.
    fn conclude(&self) -> Result<(), Halt> {
        let graph = self.graph;
        let options = |nodes: &[usize]| nodes.iter().map(|&node| graph.size(node)).sum::<u32>();
        if options(&self.covers) == options(&self.bases) {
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
