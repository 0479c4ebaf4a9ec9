//! The table of a whole problem, for those that look at many of its nodes but search below none.

use fearless_simd::{Level, dispatch};
use pavane_cover::{Bounds, ItemId, Matrix, OptionId, Problem};

use super::Bitset;
use super::table::{Table, members, population};
use crate::cubes::cube::Cube;

pub(crate) struct FullTable {
    pub(super) level: Level,
    pub(super) table: Table,
    /// What the problem calls each option and item of the table.
    pub(super) options: Vec<OptionId>,
    pub(super) items: Vec<ItemId>,
}

impl FullTable {
    /// The table of `problem`, if it fits in one.
    pub(crate) fn new(problem: &Problem, level: Level) -> Option<Self> {
        let matrix = Matrix::new(problem);
        (matrix.live_count() > 0 && Bitset::fits(&matrix)).then(|| Self {
            level,
            table: Table::of(&matrix, false),
            options: matrix.live_options().collect(),
            items: problem.items().filter(|&it| problem.bounds(it) == Some(Bounds::ONCE)).collect(),
        })
    }

    /// A cube for each option of the smallest item of `cube`, each after its number of live options.
    /// It is `None` where `cube` has no item left. The problem must have no multiplicities.
    pub(crate) fn children(&self, cube: &Cube) -> Option<Vec<(usize, Cube)>> {
        let (table, layout, node) = (&self.table, self.table.layout, self.node(cube)?);
        let item = dispatch!(self.level, simd => table.smallest(simd, layout, &node)).item();
        let options = table.column(layout, item).zip(&node).map(|(column, live)| column & live);
        let child = |option| {
            let live = layout.live(&node).iter().zip(table.row(layout, option)).map(|(a, b)| a & b);
            (
                dispatch!(self.level, _simd => population(live)),
                cube.with(self.options[option], true),
            )
        };
        Some(members(options).map(child).collect())
    }

    /// The node of `cube`, if it takes only live options, and leaves an item open.
    fn node(&self, cube: &Cube) -> Option<Vec<u64>> {
        let (table, layout) = (&self.table, self.table.layout);
        let mut node: Vec<_> = table.root().collect();
        for (option, takes) in cube.decisions() {
            let option = self.options.binary_search(&option).ok()?;
            let (word, bit) = (option / 64, 1 << (option % 64));
            match (takes, node[word] & bit != 0) {
                (true, true) => {
                    node.iter_mut().zip(table.row(layout, option)).for_each(|(it, row)| *it &= row);
                }
                (false, true) => node[word] &= !bit,
                (_, false) => return None,
            }
        }
        Some(node).filter(|node| layout.open(node).iter().any(|&word| word != 0))
    }
}
