//! Exactly uniform random solutions: draw a rank below the count, and find the solution of that rank.
//!
//! A subtree numbers its solutions in one of three ways. If they are few, they are listed and
//! sorted. If `memo`'s [`Diagram`] of them is small, that numbers them. Else the subtree forks, and
//! the count of one side says which side a rank is on. The choice depends on the counts and on the
//! problem alone, so a seed gives the same solutions on any engine.

use std::fmt;
use std::hash::Hash;

use num_bigint::BigUint;
use pavane_cover::{Matrix, OptionId, Remainder};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use crate::memo::Diagram;
use crate::run::Run;
use crate::settings::{Deadline, Settings};
use crate::subtrees::Subtrees;
use crate::{Interrupt, Search, Searchable};

/// The most solutions of a subtree that is listed.
const FEW: u32 = 4096;
/// The most bytes of a diagram, in all and for each solution. The second keeps a failed attempt
/// cheaper than counting.
const DIAGRAM_BYTES: usize = 512 << 20;
const DIAGRAM_BYTES_EACH: usize = 4;
/// The entries of listed solutions that are kept for later draws.
const KEPT_ENTRIES: usize = 4 << 20;

impl<T: Searchable> Search<'_, T> {
    /// Endless independent draws, in which each solution is exactly as likely as any other. There
    /// are none if there is no solution.
    ///
    /// The first draw counts the solutions. A timeout covers all the draws together.
    pub fn samples(&self, seed: u64) -> Samples<T::Solution> {
        let subtrees = self.subject.subtrees();
        Samples {
            deadline: self.settings.deadline(),
            settings: Settings { limit: None, ..self.settings.clone() },
            random: ChaCha8Rng::seed_from_u64(seed),
            root: Matrix::new(&subtrees.problem),
            subtrees,
            total: None,
            rank: None,
            nodes: Vec::new(),
            kept: 0,
        }
    }
}

/// How a subtree numbers its solutions.
enum Node<S> {
    Unopened(BigUint),
    Listed(Vec<S>),
    Drawn(Box<(Diagram, Remainder)>),
    /// The first `taking` ranks have `option`. The two children are the nodes from `children` on.
    Fork {
        option: OptionId,
        taking: BigUint,
        children: usize,
    },
}

/// Random solutions, from [`Search::samples`].
#[must_use = "iterators are lazy"]
pub struct Samples<S> {
    settings: Settings,
    deadline: Deadline,
    random: ChaCha8Rng,
    subtrees: Subtrees<S>,
    root: Matrix,
    total: Option<BigUint>,
    /// The rank of the next solution, once they are counted and unless there is none.
    rank: Option<BigUint>,
    nodes: Vec<Node<S>>,
    /// Roughly the entries of the solutions in `nodes`.
    kept: usize,
}

impl<S: Clone + Ord + Hash + Send + 'static> Samples<S> {
    /// Whether the next draw needs no search. If not, it may take long: time to flush any output.
    pub fn is_ready(&self) -> bool {
        let Some(mut rank) = self.rank.clone() else { return self.total.is_some() };
        !matches!(self.nodes[self.descend(0, &mut rank, |_| {})], Node::Unopened(_))
    }

    fn draw(&mut self) -> Result<Option<S>, Interrupt> {
        self.deadline.check()?;
        if self.total.is_none() {
            self.total = Some(self.count_below(&self.root)?);
            self.nodes.extend(self.total.clone().map(Node::Unopened));
            self.rank = self.random_rank();
        }
        let next = self.random_rank();
        let solution = std::mem::replace(&mut self.rank, next).map(|rank| self.solution(rank));
        if self.kept > KEPT_ENTRIES {
            self.forget_lists();
        }
        solution.transpose()
    }

    fn random_rank(&mut self) -> Option<BigUint> {
        let total = self.total.as_ref().filter(|&total| *total != BigUint::ZERO);
        total.map(|total| below(total, &mut self.random))
    }

    fn forget_lists(&mut self) {
        for node in &mut self.nodes[1..] {
            if let Node::Listed(solutions) = node {
                *node = Node::Unopened(solutions.len().into());
            }
        }
        self.kept = 0;
    }

    fn solution(&mut self, mut rank: BigUint) -> Result<S, Interrupt> {
        let (mut node, mut path) = (0, Vec::new());
        loop {
            node = self.descend(node, &mut rank, |decision| path.push(decision));
            match &self.nodes[node] {
                Node::Unopened(count) => self.nodes[node] = self.open(count.clone(), &path)?,
                Node::Listed(solutions) => {
                    return Ok(solutions[usize::try_from(rank).unwrap_or(0)].clone());
                }
                Node::Drawn(drawn) => {
                    let (diagram, remainder) = &**drawn;
                    return Ok((self.subtrees.translation)(
                        remainder.lift(&diagram.solution(rank)),
                    ));
                }
                Node::Fork { .. } => unreachable!("a descent passes every fork"),
            }
        }
    }

    /// Follows `rank` through the forks from `node` on, and makes it a rank of the node reached.
    fn descend(
        &self,
        mut node: usize,
        rank: &mut BigUint,
        mut decide: impl FnMut((OptionId, bool)),
    ) -> usize {
        while let Node::Fork { option, taking, children } = &self.nodes[node] {
            let takes = *rank < *taking;
            if !takes {
                *rank -= taking;
            }
            decide((*option, takes));
            node = children + usize::from(!takes);
        }
        node
    }

    /// Numbers the `count` solutions at the end of `path`.
    fn open(&mut self, count: BigUint, path: &[(OptionId, bool)]) -> Result<Node<S>, Interrupt> {
        let mut matrix = self.root.clone();
        for &(option, takes) in path {
            self.subtrees.fork(&mut matrix);
            if takes { matrix.take(option) } else { matrix.hide(option) }
        }
        let Some(option) = self.subtrees.fork(&mut matrix).filter(|_| count > FEW.into()) else {
            let mut run = self.run(&matrix, true)?;
            let mut solutions: Vec<_> = run.by_ref().collect();
            solutions.sort_unstable();
            self.kept += solutions.len() * (matrix.taken().len() + matrix.open_count()) / 8;
            return run.tally().vouch(Node::Listed(solutions));
        };

        let remainder = Remainder::of(&matrix);
        let worth = usize::try_from(&count * DIAGRAM_BYTES_EACH).unwrap_or(usize::MAX);
        let bytes = worth.min(DIAGRAM_BYTES).min(self.settings.memory);
        let diagram = Diagram::new(remainder.problem(), bytes, &|| self.deadline.check().is_err());
        self.deadline.check()?;
        if let Some(diagram) = diagram {
            return Ok(Node::Drawn(Box::new((diagram, remainder))));
        }

        matrix.take(option);
        let taking = self.count_below(&matrix)?;
        self.nodes.extend([taking.clone(), count - &taking].map(Node::Unopened));
        Ok(Node::Fork { option, taking, children: self.nodes.len() - 2 })
    }

    fn count_below(&self, matrix: &Matrix) -> Result<BigUint, Interrupt> {
        let count = self.run(matrix, false)?.finish();
        count.vouch(count.to_big())
    }

    fn run(&self, matrix: &Matrix, listing: bool) -> Result<Run<S>, Interrupt> {
        let settings =
            Settings { listing, timeout: self.deadline.left()?, ..self.settings.clone() };
        Ok(Run::new(settings, |settings, stop| (self.subtrees.plan)(matrix, settings, stop)))
    }
}

/// A uniform number below `bound`: random bits, drawn again while they are too large.
fn below(bound: &BigUint, random: &mut ChaCha8Rng) -> BigUint {
    let (bits, words) = (bound.bits(), bound.bits().div_ceil(32));
    loop {
        let number =
            BigUint::new((0..words).map(|_| random.next_u32()).collect()) >> (32 * words - bits);
        if number < *bound {
            return number;
        }
    }
}

impl<S: Clone + Ord + Hash + Send + 'static> Iterator for Samples<S> {
    type Item = Result<S, Interrupt>;

    fn next(&mut self) -> Option<Self::Item> {
        self.draw().transpose()
    }
}

impl<S> fmt::Debug for Samples<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Samples").field("total", &self.total).finish_non_exhaustive()
    }
}
