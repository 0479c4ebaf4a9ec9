//! Counts the whole for a moment, to see how it is best split into parts.
//!
//! Every part does this for itself, so nothing here may depend on the machine, the threads or the
//! caller's choice of engine or forces. It also does without `bitslice` and without shared terms, so that
//! tuning those never changes a split: parts of different splits cannot be merged.

use std::cell::Cell;
use std::hash::Hash;

use pavane_propagate::Level;

use super::cube::{SavedFactor, Sum};
use super::partition::Partition;
use crate::Interrupt;
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::plan::subject::Size;
use crate::plan::thresholds::*;
use crate::schedule::job::Job;
use crate::schedule::portfolio::Portfolio;
use crate::search::settings::Settings;

/// The factors of a count, after a trial of each.
pub(super) struct Trials<T> {
    pub(super) whole: Factor<T>,
    /// Each with its count, if its trial finished.
    pub(super) factors: Vec<(Factor<T>, SavedFactor)>,
    /// The index of the one that has most work left, and its trial.
    pub(super) longest: (usize, Portfolio<T>),
}

impl<T: Clone + Eq + Hash + Send + 'static> Partition<'_, T> {
    /// The trials of the components, and if those take long, of any more that forces uncover.
    pub(super) fn trials(&self) -> Result<Trials<T>, Interrupt> {
        let factors = self.factor.components().unwrap_or_else(|| vec![self.factor.clone()]);
        let trials = self.try_each(self.factor.clone(), factors)?;
        let longest = &trials.longest.1;
        if longest.is_finished() {
            return Ok(trials);
        }
        let Size { items, options, entries } = self.factor.subject.size();
        let hidden = (entries / options.max(1)).pow(2) * (entries / items.max(1));
        let work = longest.work.max(self.fraction(TRIAL_FRACTION, longest.outlook.expected_work));
        let probes = Cell::new(work / (1 + PROBE_WORK + hidden as u64 / 4 / SCALE));
        let stop = || {
            probes.replace(probes.get().saturating_sub(1)) == 0 || self.deadline.check().is_err()
        };
        let forced = self.factor.clone().forced(Level::Probing, &stop);
        self.deadline.check()?;
        match forced.components().filter(|it| it.len() > trials.factors.len()) {
            Some(factors) => self.try_each(forced, factors),
            None => Ok(trials),
        }
    }

    fn try_each(&self, whole: Factor<T>, all: Vec<Factor<T>>) -> Result<Trials<T>, Interrupt> {
        let (mut factors, mut longest) = (Vec::new(), None);
        for (index, factor) in all.into_iter().enumerate() {
            let trial = self.trial(&factor)?;
            let done = trial
                .is_finished()
                .then(|| Sum { counted: trial.found.clone(), pending: Vec::new() });
            let saved = SavedFactor { backtracking: done, ..factor.unbegun() };
            factors.push((factor, saved));
            if longest.as_ref().is_none_or(|(_, other)| work_left(&trial) >= work_left(other)) {
                longest = Some((index, trial));
            }
        }
        Ok(Trials { whole, factors, longest: longest.expect("there is a factor") })
    }

    /// Counts `factor` on one thread, for a small fraction of what a part will take.
    fn trial(&self, factor: &Factor<T>) -> Result<Portfolio<T>, Interrupt> {
        let (instruction_set, memory) = (self.instruction_set, TRIAL_MEMORY);
        let settings = Settings {
            threads: 1,
            memory,
            instruction_set,
            is_saved: true,
            is_trial: true,
            ..Settings::default()
        };
        let job = Job::new(factor.clone(), Goal::Count(None), &settings, self.deadline);
        let mut trial = Portfolio::new(job);
        loop {
            trial.advance(memory, &mut Vec::new());
            self.deadline.check()?;
            let expected = trial.outlook.expected_work;
            let for_memo = match trial.memo {
                Some(memo) if !memo.merges_well() && expected.is_none() => LEAST_TRIAL,
                Some(memo) if !memo.merges_well() => self.fraction(TRIAL_FRACTION, expected),
                _ => 0,
            };
            let for_cutting = TRIAL_PER_CUBE * self.cubes(expected) as u64;
            if trial.is_finished()
                || trial.has_started_all() && trial.work >= for_memo.max(for_cutting)
            {
                return Ok(trial);
            }
        }
    }
}

/// Roughly the work that the count has left after its `trial`.
fn work_left<T: Clone + Eq + Hash + Send + 'static>(trial: &Portfolio<T>) -> f64 {
    match trial.memo {
        _ if trial.is_finished() => 0.0,
        Some(memo) if memo.merges_well() => memo.merging.least_work_left,
        _ => trial.outlook.expected_work.unwrap_or(f64::INFINITY),
    }
}
