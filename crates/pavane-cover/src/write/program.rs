//! The rules as linear constraints, which LP and MPS spell in their own ways.

use std::cmp::Ordering;

use super::rules::{Demand, Rule, Rules, Variable};

/// The sum of `plus`, less `minus`, compared with `bound`.
pub(super) struct Row {
    /// What it comes from, unless the row before has said so.
    pub(super) about: String,
    pub(super) plus: Vec<Variable>,
    pub(super) minus: Option<Variable>,
    /// `Less` and `Greater` allow equality too.
    pub(super) sense: Ordering,
    pub(super) bound: usize,
}

/// Binary variables and rows, at least one of each. Any feasible point will do, so the objective is 0.
pub(super) struct Program {
    pub(super) variables: Vec<String>,
    pub(super) rows: Vec<Row>,
}

impl Program {
    pub(super) fn new(Rules { mut variables, mut rules }: Rules) -> Self {
        if variables.is_empty() {
            variables.push("unused".into());
            let about = "the format needs a variable".into();
            rules.push(Rule { about, variables: vec![0], demand: Demand::NONE });
        }
        Self { variables, rows: rules.into_iter().flat_map(rows).collect() }
    }
}

fn rows(Rule { mut about, variables, demand }: Rule) -> Vec<Row> {
    let mut row = |plus: &[Variable], minus, sense, bound| {
        let about = std::mem::take(&mut about);
        Row { about, plus: plus.to_vec(), minus, sense, bound }
    };
    match demand {
        Demand::Between { min, max } if min == max => {
            vec![row(&variables, None, Ordering::Equal, max)]
        }
        Demand::Between { min: 0, max } => vec![row(&variables, None, Ordering::Less, max)],
        Demand::Between { min, max } => vec![
            row(&variables, None, Ordering::Greater, min),
            row(&variables, None, Ordering::Less, max),
        ],
        Demand::Any(any) => {
            let mut rows = vec![row(&variables, Some(any), Ordering::Greater, 0)];
            rows.extend(variables.iter().map(|&one| row(&[one], Some(any), Ordering::Less, 0)));
            rows
        }
    }
}
