//! One table for many small subtrees of a problem, which could not each pay for their own.

use fearless_simd::{Level, dispatch};
use pavane_cover::{Matrix, OptionId, Problem, Solution};

use super::table::{members, population};
use super::{Bitset, Handover};
use crate::parts::Cube;
use crate::walk::{Harvest, Progress, Quota, Walk};

pub(crate) struct CubeTable {
    bitset: Bitset,
    /// What the problem calls each option of the table.
    options: Vec<OptionId>,
}

impl CubeTable {
    /// The table of `problem`, if it has no multiplicities and fits in one.
    pub(crate) fn new(problem: &Problem, level: Level) -> Option<Self> {
        let matrix = Matrix::new(problem);
        let suits =
            !problem.has_multiplicities() && matrix.live_count() > 0 && Handover::fits(&matrix);
        suits.then(|| Self {
            bitset: Bitset::new(&matrix, false, level),
            options: matrix.live_options().collect(),
        })
    }

    /// A cube for each option of the smallest item of `cube`, each with its live options. It is
    /// `None` at a solution.
    pub(crate) fn children(&self, cube: &Cube) -> Option<Vec<(usize, Cube)>> {
        let (table, node) = (&self.bitset.layers[0].table, self.node(cube)?);
        let layout = table.layout;
        let item = dispatch!(self.bitset.level, simd => table.smallest(simd, layout, &node)).item();
        let options = table.column(layout, item).zip(&node).map(|(column, live)| column & live);
        let child = |option| {
            let live = layout.live(&node).iter().zip(table.row(layout, option)).map(|(a, b)| a & b);
            (
                dispatch!(self.bitset.level, _simd => population(live)),
                cube.with(self.options[option], true),
            )
        };
        Some(members(options).map(child).collect())
    }

    /// Counts `cube`, unless that takes more than `work`. After such a failure it counts no more.
    pub(crate) fn count(&mut self, cube: &Cube, work: u64) -> Option<Harvest<Solution>> {
        let node = self.node(cube)?;
        let layer = &mut self.bitset.layers[0];
        (layer.top, layer.stack, self.bitset.depth) = (node.len(), node, 1);
        let mut harvest = Harvest::default();
        let progress = self.bitset.advance(Quota { work, solutions: u64::MAX }, &mut harvest);
        (progress == Progress::Done).then_some(harvest)
    }

    /// The node of `cube`, if it only takes live options, and leaves an item open.
    fn node(&self, cube: &Cube) -> Option<Vec<u64>> {
        let table = &self.bitset.layers[0].table;
        let mut node: Vec<_> = table.root().collect();
        for (option, takes) in cube.decisions() {
            let option = self.options.binary_search(&option).ok()?;
            if !takes || node[option / 64] >> (option % 64) & 1 == 0 {
                return None;
            }
            node.iter_mut()
                .zip(table.row(table.layout, option))
                .for_each(|(word, row)| *word &= row);
        }
        Some(node).filter(|node| table.layout.open(node).iter().any(|&word| word != 0))
    }
}
