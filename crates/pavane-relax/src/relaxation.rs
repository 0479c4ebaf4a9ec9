//! What the relaxation of a problem comes to.

use pavane_cover::{OptionId, Solution};

/// The three things that the feasible set of the relaxation can be.
#[derive(Clone, Debug, PartialEq)]
pub enum Relaxation {
    /// One point, whose weights are all 0 or 1. So this is the problem's only solution.
    Integral(Solution),
    /// It has a point with other weights. The problem may have any number of solutions, even none.
    Fractional(Weights),
    /// Empty. So the problem has no solution.
    Infeasible,
}

impl Relaxation {
    /// `integral`, `fractional` or `infeasible`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Integral(_) => "integral",
            Self::Fractional(_) => "fractional",
            Self::Infeasible => "infeasible",
        }
    }
}

/// A weight from 0 to 1 for each option: a point in the relative interior of the feasible set.
///
/// An option of weight exactly 0 is in no solution, and one of weight exactly 1 is in all. The
/// weights between are those of one such point among many, and are no probabilities.
#[derive(Clone, Debug, PartialEq)]
pub struct Weights(pub(crate) Vec<f64>);

impl Weights {
    /// The weight of `option`.
    ///
    /// # Panics
    /// If the problem has no such option.
    pub fn get(&self, option: OptionId) -> f64 {
        self.0[option.index()]
    }

    /// Every option with its weight, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (OptionId, f64)> + Clone {
        self.0.iter().enumerate().map(|(index, &weight)| (OptionId::new(index), weight))
    }

    /// The options that weigh neither 0 nor 1, in order. There is at least one.
    pub fn undecided(&self) -> impl Iterator<Item = (OptionId, f64)> + Clone {
        self.iter().filter(|&(_, weight)| 0.0 < weight && weight < 1.0)
    }

    /// The options that weigh 1.
    pub fn decided(&self) -> Solution {
        self.iter().filter(|&(_, weight)| weight == 1.0).map(|(option, _)| option).collect()
    }
}
