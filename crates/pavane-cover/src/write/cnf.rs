//! DIMACS CNF.
//!
//! "At most one" of a few variables is a clause for each pair. Any other bound is put on a counter,
//! whose variable s(i, j) says that at least j of the first i are true:
//!
//! ```text
//!   s(i, j) = s(i-1, j) or (s(i-1, j-1) and x_i)
//! ```
//!
//! A SAT solver needs only one direction of that. Both are written, so that counts stay exact.

use std::ops::Not;

use super::WriteError;
use super::rules::{Demand, Rule, Rules, Variable};

/// The longest "at most one" that is written in pairs: enough for the items of a 25×25 Sudoku.
const MOST_PAIRED: usize = 25;
/// A counter has a variable for each option and each count, so large bounds must stop somewhere.
const MOST_VARIABLES: usize = 1 << 24;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Literal {
    Constant(bool),
    /// As DIMACS has it: counted from 1, and negative for "not".
    Number(i64),
}

impl Literal {
    const FALSE: Self = Self::Constant(false);
    const TRUE: Self = Self::Constant(true);

    fn of(variable: Variable) -> Self {
        Self::Number(variable as i64 + 1)
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Number(number) => Self::Number(-number),
        }
    }
}

pub(super) fn write(Rules { variables, rules }: &Rules) -> Result<String, WriteError> {
    let mut total = variables.len();
    for rule in rules {
        total = total.saturating_add(counter_height(rule).saturating_mul(rule.variables.len()));
        if total > MOST_VARIABLES {
            return Err(WriteError::TooManyVariables {
                item: rule.about.clone(),
                most: MOST_VARIABLES,
            });
        }
    }
    let mut formula = Formula { variables: variables.len(), clauses: 0, text: String::new() };
    rules.iter().for_each(|rule| formula.add_rule(rule));

    let legend = variables.iter().zip(1usize..).map(|(name, n)| format!("c {n} {name}\n"));
    let header = format!("p cnf {} {}\n", formula.variables, formula.clauses);
    Ok(legend.chain([header, formula.text]).collect())
}

/// How far the counter of `rule` must count, or 0 if it needs none.
fn counter_height(rule: &Rule) -> usize {
    let Demand::Between { min, max } = rule.demand else { return 0 };
    let length = rule.variables.len();
    match (min, max) {
        _ if min > length => 0,
        (_, 0) => 0,
        (_, 1) if length <= MOST_PAIRED => 0,
        _ if max < length => max,
        _ => min,
    }
}

struct Formula {
    variables: usize,
    clauses: usize,
    text: String,
}

impl Formula {
    fn add_rule(&mut self, rule: &Rule) {
        let literals: Vec<_> = rule.variables.iter().copied().map(Literal::of).collect();
        match rule.demand {
            Demand::Any(any) => {
                let any = Literal::of(any);
                self.add(literals.iter().copied().chain([!any]));
                literals.iter().for_each(|&one| self.add([!one, any]));
            }
            Demand::Between { min, .. } if min > literals.len() => self.add([]),
            Demand::Between { max: 0, .. } => literals.iter().for_each(|&one| self.add([!one])),
            Demand::Between { min, max } => {
                if min == 1 {
                    self.add(literals.iter().copied());
                }
                match counter_height(rule) {
                    0 if max == 1 => self.add_pairs(&literals),
                    height => self.add_counter(&literals, height, min, max),
                }
            }
        }
    }

    fn add_pairs(&mut self, literals: &[Literal]) {
        for (index, &first) in literals.iter().enumerate() {
            literals[index + 1..].iter().for_each(|&second| self.add([!first, !second]));
        }
    }

    fn add_counter(&mut self, literals: &[Literal], height: usize, min: usize, max: usize) {
        let mut at_least = vec![Literal::FALSE; height + 1];
        at_least[0] = Literal::TRUE;
        for &next in literals {
            if let Some(&full) = at_least.get(max) {
                self.add([!full, !next]);
            }
            for count in (1..=height).rev() {
                at_least[count] = self.or_both(at_least[count], at_least[count - 1], next);
            }
        }
        self.add([at_least[min]]);
    }

    /// A literal that equals `a or (b and c)`.
    fn or_both(&mut self, a: Literal, b: Literal, c: Literal) -> Literal {
        match (a, b) {
            (_, Literal::FALSE) => return a,
            (Literal::FALSE, Literal::TRUE) => return c,
            _ => {}
        }
        let result = Literal::of(self.variables);
        self.variables += 1;
        self.add([!a, result]);
        self.add([!b, !c, result]);
        self.add([!result, a, b]);
        self.add([!result, a, c]);
        result
    }

    /// Adds a clause, unless a constant makes it true.
    fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        let start = self.text.len();
        for literal in clause {
            match literal {
                Literal::Constant(true) => return self.text.truncate(start),
                Literal::Constant(false) => {}
                Literal::Number(number) => self.text += &format!("{number} "),
            }
        }
        self.text += "0\n";
        self.clauses += 1;
    }
}
