//! Picks an item whose options fall into few orbits, and finds those.
//!
//! Each solution has exactly one option of an item that is covered once, and options that a symmetry
//! exchanges, an *orbit*, are in equally many solutions. So it is enough to count with one option of
//! each orbit taken, and to multiply. The X pentomino has 32 places in a 6×10 box, in 8 orbits of 4.
//! What is left after that option may have symmetries again.

use pavane_cover::{Matrix, OptionId};

use super::graph::{Graph, Labels, ranked};
use crate::cubes::cube::{Cube, Term};

/// The most orbits of one item. Each gets a search of its own, which takes some setting up.
const MOST_ORBITS: usize = 64;
/// The edges of the graph that are visited in one unit of work.
const VISITS_PER_WORK: u64 = 8;

/// One option, and how many options of its item are in as many solutions, itself among them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Orbit {
    pub(crate) option: OptionId,
    pub(crate) size: u64,
}

impl Orbit {
    /// The solutions that have its option, each standing for one of every option of the orbit.
    fn term(self) -> Term {
        Term::new(Cube::default().with(self.option, true), self.size.into())
    }
}

/// The orbits of an item, and how they were found.
pub(crate) struct Orbits {
    pub(crate) orbits: Vec<Orbit>,
    /// The live options, and the places among them of the item's.
    options: Vec<OptionId>,
    column: Vec<usize>,
    groups: Groups,
}

impl Orbits {
    /// Those of an item that is to be covered once, if they are fewer than its options, and no more
    /// than the branches that a plain search would take. Its options are all among the first
    /// `placements`. The cost is added to `work`.
    pub(crate) fn of(matrix: &Matrix, placements: usize, work: &mut u64) -> Option<Self> {
        let mut graph = Graph::of(matrix);
        let found = graph.labels().and_then(|labels| {
            let (column, most) = column(matrix, placements, &graph, &labels)?;
            let (orbits, groups) = group(&mut graph, &labels, &column);
            (orbits.len() < column.len() && orbits.len() <= most)
                .then_some((orbits, column, groups))
        });
        *work += graph.visits / VISITS_PER_WORK;
        found.map(|(orbits, column, groups)| Self {
            orbits,
            options: graph.options,
            column,
            groups,
        })
    }

    /// Each live option, with the first option of its orbit under the same symmetries.
    pub(crate) fn leaders(&mut self) -> Vec<[OptionId; 2]> {
        let with_leader = |(vertex, &option)| [option, self.options[self.groups.leader(vertex)]];
        self.options.iter().enumerate().map(with_leader).collect()
    }

    /// A term for each orbit.
    pub(crate) fn terms(&self) -> Vec<Term> {
        self.orbits.iter().map(|orbit| orbit.term()).collect()
    }

    /// Fewer terms with the same sum, since each term takes some setting up.
    ///
    /// Orbits of one size share a term, which hides all options of the item but one of each. The item
    /// is then the smallest, so a search branches on it first, just as the separate terms would have.
    /// They stay separate if `leave_symmetry` says that their first option leaves more to exploit.
    pub(crate) fn few_terms(
        mut self,
        mut leave_symmetry: impl FnMut(OptionId) -> bool,
    ) -> Vec<Term> {
        self.orbits.sort_by_key(|orbit| orbit.size);
        let mut terms = Vec::new();
        for alike in self.orbits.chunk_by(|a, b| a.size == b.size) {
            if alike.len() == 1 || leave_symmetry(alike[0].option) {
                terms.extend(alike.iter().map(|orbit| orbit.term()));
                continue;
            }
            let (mut cube, options) =
                (Cube::default(), self.column.iter().map(|&it| self.options[it]));
            let others = options.filter(|&option| alike.iter().all(|orbit| orbit.option != option));
            others.for_each(|option| cube.push(option, false));
            terms.push(Term { cube, weight: alike[0].size.into(), ..Term::asymmetric() });
        }
        terms
    }
}

/// The options of the item that promises the fewest orbits, and the most that would do.
fn column(
    matrix: &Matrix,
    placements: usize,
    graph: &Graph,
    labels: &Labels,
) -> Option<(Vec<usize>, usize)> {
    let ranked = ranked(&labels[..graph.options.len()]);
    let mut classes = vec![0; ranked.len()];
    for (class, alike) in ranked.chunk_by(|a, b| a.0 == b.0).enumerate() {
        alike.iter().for_each(|&(_, option)| classes[option] = class);
    }
    let is_once = |item| (matrix.need(item), matrix.room(item)) == (1, 1);
    let items = graph.items.iter().filter(|it| is_once(it.0)).map(|it| it.1);
    let most = items.clone().map(|item| graph.neighbours(item).len()).min()?.min(MOST_ORBITS);

    let mut seen_in = vec![usize::MAX; ranked.len()];
    let orbits_at_best = |item| {
        let is_new =
            |&option: &usize| std::mem::replace(&mut seen_in[classes[option]], item) != item;
        let variety = graph.neighbours(item).filter(is_new).count();
        (variety < graph.neighbours(item).len() && variety <= most).then_some((variety, item))
    };
    let only_places =
        |&item: &usize| graph.neighbours(item).all(|it| graph.options[it].index() < placements);
    let (_, item) = items.filter(only_places).filter_map(orbits_at_best).min()?;
    Some((graph.neighbours(item).collect(), most))
}

/// Groups the options of `column` by the symmetries that can be found between them.
fn group(graph: &mut Graph, labels: &Labels, column: &[usize]) -> (Vec<Orbit>, Groups) {
    let mut groups = Groups((0..graph.options.len()).collect());
    let mut firsts: Vec<usize> = Vec::new();
    for &option in column {
        let Some(&first) = firsts.iter().find(|&&first| labels[first] == labels[option]) else {
            firsts.push(option);
            continue;
        };
        if groups.leader(first) != groups.leader(option)
            && let Some(images) = graph.symmetry(labels, first, option)
        {
            (0..graph.options.len()).for_each(|option| groups.join(option, images[option]));
        }
    }
    let mut led: Vec<_> = column.iter().map(|&option| (groups.leader(option), option)).collect();
    led.sort_unstable();
    let orbit = |it: &[(_, usize)]| Orbit { option: graph.options[it[0].1], size: it.len() as u64 };
    (led.chunk_by(|a, b| a.0 == b.0).map(orbit).collect(), groups)
}

/// Disjoint sets: each member names another, and the leader itself.
struct Groups(Vec<usize>);

impl Groups {
    fn leader(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.0[a.max(b)] = a.min(b);
    }
}
