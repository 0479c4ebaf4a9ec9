//! A problem as rules on variables that are 0 or 1.
//!
//! An item bounds a sum. A colour that several options give to an item is a variable of its own,
//! which is 1 just when one of them is chosen, and stands for them all in the item's sum:
//!
//! ```text
//!   x_1: a van:north        y_1 = x_1 or x_2
//!   x_2: b van:north        y_1 + x_3 <= 1
//!   x_3: b van:south
//! ```

use crate::{Colour, ItemId, OptionId, Problem};

/// A place among [`Rules::variables`].
pub(super) type Variable = usize;

pub(super) struct Rule {
    /// What it comes from, such as the name of an item.
    pub(super) about: String,
    pub(super) variables: Vec<Variable>,
    pub(super) demand: Demand,
}

/// What a rule asks of its variables.
#[derive(Clone, Copy)]
pub(super) enum Demand {
    /// From `min` to `max` of them are 1.
    Between { min: usize, max: usize },
    /// This other variable is 1 just when any of them is.
    Any(Variable),
}

pub(super) struct Rules {
    /// Their names. The options come first, in order.
    pub(super) variables: Vec<String>,
    pub(super) rules: Vec<Rule>,
}

impl Rules {
    pub(super) fn new(problem: &Problem, name: impl Fn(OptionId) -> String) -> Self {
        let mut uses = vec![Vec::new(); problem.item_count()];
        for option in problem.options() {
            for entry in problem.entries(option) {
                uses[entry.item.index()].push((entry.colour, option.index()));
            }
        }
        let mut rules =
            Self { variables: problem.options().map(name).collect(), rules: Vec::new() };
        for (item, uses) in problem.items().zip(uses) {
            rules.add_item(problem, item, uses);
        }
        let inert = problem.options().filter(|&option| problem.is_inert(option));
        let variables: Vec<_> = inert.map(OptionId::index).collect();
        if !variables.is_empty() {
            let (about, demand) = ("options with no primary item".into(), Demand::NONE);
            rules.rules.push(Rule { about, variables, demand });
        }
        rules
    }

    fn add_item(
        &mut self,
        problem: &Problem,
        item: ItemId,
        mut uses: Vec<(Option<Colour>, Variable)>,
    ) {
        let name = problem.item_name(item);
        let mut variables = Vec::new();
        uses.sort_unstable();
        for group in uses.chunk_by(|a, b| a.0 == b.0) {
            let options = group.iter().map(|&(_, option)| option);
            let [(Some(colour), _), _, ..] = *group else {
                variables.extend(options);
                continue;
            };
            let any = self.variables.len();
            self.variables.push(format!("y_{}", any + 1 - problem.option_count()));
            let about = format!("{name}:{}", problem.colour_name(colour));
            self.rules.push(Rule { about, variables: options.collect(), demand: Demand::Any(any) });
            variables.push(any);
        }
        let (min, max) = problem.bounds(item).map_or((0, 1), |bounds| (bounds.min(), bounds.max()));
        let demand = Demand::Between { min: min as usize, max: max as usize };
        self.rules.push(Rule { about: name.into(), variables, demand });
    }
}

impl Demand {
    /// None of them is 1.
    pub(super) const NONE: Self = Self::Between { min: 0, max: 0 };
}
