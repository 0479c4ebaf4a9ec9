//! Estimates a count by random [probes](super::probe), and the time that an exact one would take.

use std::time::Instant;

use pavane_cover::Matrix;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rayon::prelude::*;

use super::magnitude::Magnitude;
use super::probe::Sums;
use crate::cubes::cube::take_singles;
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::schedule::run::Run;
use crate::schedule::takeover::bands_if_best;
use crate::search::settings::Settings;
use crate::{Count, End, Engine, Interrupt, Monitor, Search, Searchable};

/// The budget of the exact count that is tried first. It settles small problems, whose few
/// solutions probes would miss, and times the engine for large ones.
const TRIAL_BUDGET: u64 = 300;
/// A count by `bands` is done in full if it takes no more work than probes might: some seconds.
const MOST_EXACT_WORK: f64 = 4e8;
/// Roughly the time of a unit of that work.
const SECONDS_PER_WORK: f64 = 15e-9;
/// Probes run in blocks of this much work, each with its own random stream, and in rounds of blocks.
const BLOCK_WORK: u64 = 500_000;
const ROUND: u64 = 16;
/// They stop once the interval is within this share of the mean, or after this many rounds.
const PRECISION: f64 = 0.012;
const MOST_ROUNDS: u64 = 100;
/// The standard errors on each side of a 95% interval.
const SPREAD: f64 = 1.96;
/// The probes of equal weight that the sample must be worth for its interval to be trusted.
const TRUSTED: f64 = 100.0;

/// Roughly how many solutions there are.
#[derive(Clone, Debug)]
pub struct Estimate {
    exact: Option<Count>,
    sums: Sums,
    /// The solutions that the trial found, which there are at least.
    least: Magnitude,
    seconds: Magnitude,
}

impl<T: Searchable> Search<'_, T> {
    /// Estimates the count, to about 1% if some seconds of probing can do that.
    ///
    /// The count and its interval depend only on `seed`, unless a timeout or a cancellation ends the
    /// probing early. That is an error only before the first probe.
    pub fn estimate(&self, seed: u64) -> Result<Estimate, Interrupt> {
        let (deadline, start, monitor) = (self.settings.deadline(), Instant::now(), Monitor::new());
        // A timeout leaves most of its time to the probes.
        let timeout = self.settings.timeout.map(|timeout| timeout / 3);
        let instruction_set = self.settings.instruction_set;
        let (whole, trial_end) = (Factor::whole(self.subject.subject()), deadline.within(timeout));
        let bands = bands_if_best(&whole, instruction_set, &deadline)?;
        let by_bands = bands.map(|it| it.cost().work);
        let (engine, threads, budget) = match by_bands.filter(|&work| work <= MOST_EXACT_WORK) {
            Some(_) => (Engine::Bands, self.settings.threads, None),
            None => (Engine::Auto, 1, Some(TRIAL_BUDGET)),
        };
        let settings = Settings {
            engine,
            threads,
            budget,
            monitor: Some(monitor.clone()),
            instruction_set,
            ..Settings::default()
        };
        let count = Run::new(whole.clone(), Goal::Count(None), &settings, trial_end).finish();
        let seconds = Magnitude::new(start.elapsed().as_secs_f64());
        let mut estimate = Estimate {
            exact: None,
            sums: Sums::ZERO,
            least: Magnitude::of(&count.to_big()),
            seconds,
        };
        let mut root = Matrix::new(whole.subject.problem());
        if count.is_exact() || !take_singles(&mut root) {
            return Ok(Estimate {
                exact: Some(Count::large(count.to_big(), End::Exhausted)),
                ..estimate
            });
        }

        let block = |index: u64| {
            let (mut sums, mut matrix, mut random) =
                (Sums::ZERO, root.clone(), ChaCha8Rng::seed_from_u64(seed));
            random.set_stream(index);
            while sums.work < BLOCK_WORK && deadline.check().is_ok() {
                sums.probe(&mut matrix, &mut random);
            }
            sums
        };
        for round in 0..MOST_ROUNDS {
            let blocks = round * ROUND..(round + 1) * ROUND;
            let blocks: Vec<_> = match self.settings.threads() {
                1 => blocks.map(block).collect(),
                _ => blocks.into_par_iter().map(block).collect(),
            };
            estimate.sums = blocks.into_iter().fold(estimate.sums, Sums::plus);
            if deadline.check().is_err()
                || (estimate.is_reliable() && SPREAD * estimate.error() <= PRECISION)
            {
                break;
            }
        }
        if estimate.sums.probes == 0 {
            deadline.check()?;
        }
        let by_bands = by_bands.map(|work| Magnitude::new(work * SECONDS_PER_WORK));
        estimate.seconds = by_bands.unwrap_or_else(|| seconds / estimate.share(&monitor));
        Ok(estimate)
    }
}

impl Estimate {
    /// The count itself, if it was quick to find.
    pub fn exact(&self) -> Option<&Count> {
        self.exact.as_ref()
    }

    /// The estimate, which is unbiased.
    pub fn mean(&self) -> Magnitude {
        if self.exact.is_some() { self.least } else { self.per_probe(self.sums.solutions) }
    }

    /// The ends of a 95% confidence interval. There is no upper one if no probe met a solution.
    pub fn interval(&self) -> (Magnitude, Option<Magnitude>) {
        if self.exact.is_some() {
            return (self.least, Some(self.least));
        }
        // Rare heavy probes skew the mean, so the interval is a factor each way, not a difference.
        let margin = SPREAD * self.error();
        let factor = Magnitude::new(1.0 + margin + margin * margin);
        let at_least = |end: Magnitude| if end < self.least { self.least } else { end };
        let high = (self.mean() > Magnitude::ZERO).then(|| at_least(self.mean() * factor));
        (at_least(self.mean() / factor), high)
    }

    /// Whether enough probes carry weight for the interval to mean what it says. If a few outweigh
    /// the rest, heavier ones were probably missed, and the count is probably higher.
    pub fn is_reliable(&self) -> bool {
        self.exact.is_some() || self.worth() >= TRUSTED
    }

    /// The number of probes.
    pub fn probes(&self) -> u64 {
        self.sums.probes
    }

    /// Very roughly, the seconds that an exact count would take on one thread of this machine.
    pub fn seconds(&self) -> Magnitude {
        self.seconds
    }

    /// Roughly the share of the tree, from 0 to 1, that the search which `monitor` watches has done.
    /// There is no telling while `memo` counts without walking the tree, or if the problem has
    /// fallen into components, or if a few probes outweigh all the rest.
    pub fn share_done(&self, monitor: &Monitor) -> Option<f64> {
        let tree_worth = (self.sums.nodes * self.sums.nodes / self.sums.node_squares).to_f64();
        let is_known = self.is_reliable() || tree_worth >= TRUSTED / 10.0;
        let is_walking =
            Some(monitor.readings()).is_some_and(|it| !it.is_merging && it.search.components <= 1);
        (is_known && is_walking).then(|| self.share(monitor).to_f64().min(1.0))
    }

    /// By solutions where those tell, and else by nodes, which each engine counts a little otherwise.
    fn share(&self, monitor: &Monitor) -> Magnitude {
        let found = Magnitude::of(&monitor.readings().solutions);
        if self.exact.is_some() || (self.is_reliable() && found.to_f64() >= TRUSTED) {
            return found / self.mean();
        }
        let in_lanes = monitor.engines().contains(&Engine::Lanes.name());
        let tree = if in_lanes { self.sums.forks } else { self.sums.nodes };
        Magnitude::new(monitor.readings().nodes_covered.max(1.0)) / self.per_probe(tree)
    }

    fn per_probe(&self, sum: Magnitude) -> Magnitude {
        sum / Magnitude::new(self.sums.probes as f64)
    }

    /// How many probes of equal weight the sample is worth.
    fn worth(&self) -> f64 {
        (self.sums.solutions * self.sums.solutions / self.sums.squares).to_f64()
    }

    /// The standard error, as a share of the mean.
    fn error(&self) -> f64 {
        (1.0 / self.worth().max(1.0) - 1.0 / self.sums.probes as f64).max(0.0).sqrt()
    }
}

#[cfg(all(test, feature = "_oracle"))]
mod tests {
    use pavane_oracle::classics;

    use super::*;

    #[test]
    fn about_nineteen_intervals_in_twenty_hold_the_count() {
        let known = [
            (classics::queens(8), 92.0),
            (classics::dominoes(6, 6), 6728.0),
            (classics::two_per_line(5), 2040.0),
            (classics::necklaces(9), 510.0),
        ];
        for (problem, count) in known {
            let (mut matrix, mut random) = (Matrix::new(&problem), ChaCha8Rng::seed_from_u64(1));
            let mut estimate = || {
                let mut sums = Sums::ZERO;
                (0..500).for_each(|_| sums.probe(&mut matrix, &mut random));
                Estimate { exact: None, sums, least: Magnitude::ZERO, seconds: Magnitude::ZERO }
            };
            let estimates: Vec<_> = (0..100).map(|_| estimate()).collect();
            let mean = estimates.iter().map(|it| it.mean().to_f64()).sum::<f64>() / 100.0;
            assert!((mean / count - 1.0).abs() < 0.02, "{mean} for {count}");
            let holds = |(low, high): (Magnitude, Option<Magnitude>)| {
                low.to_f64() <= count && high.is_none_or(|high| count <= high.to_f64())
            };
            let held = estimates.iter().filter(|it| holds(it.interval())).count();
            assert!(held >= 89, "{held} of 100 for {count}");
        }
    }
}
