//! What is left of a problem in a matrix, as a problem of its own.

use std::sync::Arc;

use crate::problem::Tables;
use crate::{Bounds, Entry, ItemId, Matrix, OptionId, Problem, Solution};

/// A smaller problem whose solutions, with the options already taken, are those of a [`Matrix`].
#[derive(Clone, Debug)]
pub struct Remainder {
    problem: Problem,
    taken: Vec<OptionId>,
    origins: Vec<OptionId>,
}

impl Remainder {
    /// The live options of `matrix`, over the items that still matter, with their bounds lowered.
    pub fn of(matrix: &Matrix) -> Self {
        let whole = matrix.problem();
        let mut tables = Tables { colour_names: whole.0.colour_names.clone(), ..Tables::default() };
        let mut renamed = vec![ItemId::new(0); whole.item_count()];
        for item in whole.items().filter(|&item| matrix.size(item) > 0 || matrix.need(item) > 0) {
            renamed[item.index()] = ItemId::new(tables.item_names.push(whole.item_name(item)));
            // A secondary item has no room, and so gets no bounds. If it has its colour already,
            // all its live options agree on that.
            tables.bounds.push(Bounds::new(matrix.need(item), matrix.room(item)));
        }
        let origins: Vec<_> = matrix.live_options().collect();
        for &option in &origins {
            let rename = |entry: &Entry| Entry { item: renamed[entry.item.index()], ..*entry };
            tables.entries.extend(whole.entries(option).iter().map(rename));
            tables.ends.push(tables.entries.len() as u32);
        }
        Self { problem: Problem(Arc::new(tables)), taken: matrix.taken().to_vec(), origins }
    }

    /// The smaller problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The options of the whole problem that were taken.
    pub fn taken(&self) -> &[OptionId] {
        &self.taken
    }

    /// For each option of the smaller problem, the option of the whole one that it was.
    pub fn origins(&self) -> &[OptionId] {
        &self.origins
    }

    /// The solution of the whole problem that a solution of the smaller one stands for.
    pub fn lift(&self, solution: &Solution) -> Solution {
        let chosen = solution.options().iter().map(|option| self.origins[option.index()]);
        self.taken.iter().copied().chain(chosen).collect()
    }
}
