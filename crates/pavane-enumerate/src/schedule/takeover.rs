//! Decides whether and when `bands` takes a count over from the portfolio.
//!
//! It is the one engine whose time can be foreseen. So it needs no trial beside the others: once it
//! is plainly the better, they are dropped.

use std::hash::Hash;
use std::sync::Arc;

use num_bigint::BigUint;

use super::run::Run;
use crate::cubes::cube::Cube;
use crate::engines::piecewise::{Cost, Piecewise};
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::plan::thresholds::*;
use crate::search::settings::{Deadline, Settings};
use crate::{End, InstructionSet, Interrupt};

/// A count that `bands` may yet take over.
pub(crate) struct Takeover<T> {
    pub(super) whole: Factor<T>,
    cost: Option<Cost>,
}

impl<T: 'static> Takeover<T> {
    pub(crate) fn new(whole: Factor<T>) -> Self {
        Self { whole, cost: None }
    }

    /// The number of ways to exchange the digits that `bands` has found to be alike.
    pub(super) fn symmetry(&self) -> BigUint {
        (self.cost.map_or(1.0, |cost| cost.symmetry) as u64).into()
    }

    /// Whether it is time, now that so much `work` has `found` so many solutions. Before any long
    /// preparation it calls `rest`, as other threads would only compete with that.
    pub(crate) fn is_due(
        &mut self,
        goal: Goal,
        work: u64,
        found: &BigUint,
        rest: impl Fn(),
    ) -> bool {
        let has_many = *found >= SOLUTIONS_BEFORE_BANDS.into();
        let is_paid_for = || {
            self.whole.subject.bands_setup_work() / SCALE
                <= FREE_BANDS_SETUP + BANDS_SETUP_PER_WORK * work
        };
        let is_promising = || has_many && goal.limit().is_none() && is_paid_for();
        if self.cost.is_none() && (work >= WORK_BEFORE_BANDS || is_promising()) {
            rest();
            self.cost = self.whole.bands(&Cube::default()).map(|bands| bands.cost());
        }
        let Some(cost) = self.cost else { return false };
        if !(has_many && beats_backtracking(cost)) {
            // Whichever is faster, this at most doubles the time.
            return work as f64 >= cost.work;
        }
        let needed =
            cost.work * goal.limit().map_or(1.0, |it| (it as f64 / cost.solutions).min(1.0));
        needed < SHORT_BANDS
            || work as f64 >= MOST_WORK_BEFORE_BANDS.min(FRACTION_BEFORE_BANDS * needed)
    }
}

fn beats_backtracking(cost: Cost) -> bool {
    cost.work < WORK_PER_SOLUTION * cost.solutions / cost.symmetry
}

/// `factor` as `bands` has prepared it, if that is the best way to count it. The choice is the same
/// on every machine and with any settings.
pub(crate) fn bands_if_best<T: Clone + Eq + Hash + Send + 'static>(
    factor: &Factor<T>,
    instruction_set: InstructionSet,
    deadline: &Deadline,
) -> Result<Option<Arc<dyn Piecewise<T>>>, Interrupt> {
    if !factor.subject.has_bands() {
        return Ok(None);
    }
    let budget = Some(BUDGET_TO_CHOOSE_BANDS);
    let settings =
        Settings { threads: 1, budget, instruction_set, is_trial: true, ..Settings::default() };
    let goal = Goal::Count(Some(SOLUTIONS_TO_CHOOSE_BANDS));
    let has_many =
        Run::new(factor.clone(), goal, &settings, deadline.clone()).finish().end() == End::Limit;
    deadline.check()?;
    Ok(has_many
        .then(|| factor.bands(&Cube::default()))
        .flatten()
        .filter(|it| beats_backtracking(it.cost())))
}
