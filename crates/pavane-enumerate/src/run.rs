//! One search from start to end: its limit, its deadline, its threads, and the [race](crate::race).

use std::collections::{HashSet, VecDeque};
use std::hash::Hash;
use std::time::Instant;

use num_bigint::BigUint;

use crate::crew::Crew;
use crate::plan::Plan;
use crate::race::{Counter, Rival};
use crate::settings::{Deadline, Settings};
use crate::walk::{Harvest, Progress, Quota};
use crate::{Count, End, Interrupt};

/// The work between two looks at the clock: about half a millisecond.
const SLICE: u64 = 50_000;
/// The most solutions listed in one slice.
const SHEAF: u64 = 1024;
/// The slices that a search runs alone. A short one is over before a helper would wake.
const SOLO_SLICES: u64 = 2;
/// The solutions after which the rival retires, as it must remember each one.
const RIVAL_SOLUTIONS: u64 = 4096;

/// A search under way. It yields its solutions, if it lists them.
pub(crate) struct Run<T> {
    settings: Settings,
    deadline: Deadline,
    crew: Option<Crew<T>>,
    rival: Option<Rival<T>>,
    counter: Option<Counter>,
    weight: BigUint,
    slices: u64,
    lead_found: u128,
    rival_found: u64,
    /// The distinct solutions known to exist, up to the limit.
    found: BigUint,
    /// When listing, the solutions found during the race, which the other side may find again.
    raced: HashSet<T>,
    ready: VecDeque<T>,
    end: Option<End>,
}

impl<T: Clone + Eq + Hash + Send + 'static> Run<T> {
    /// Starts the clock, then makes the plan, which may take long if it applies forces.
    pub(crate) fn new(
        settings: Settings,
        plan: impl FnOnce(&Settings, &dyn Fn() -> bool) -> Plan<T>,
    ) -> Self {
        let deadline = settings.deadline();
        let Plan { lead, weight, rival, counter } = plan(&settings, &|| deadline.check().is_err());
        Self {
            end: (settings.limit == Some(0)).then_some(End::Limit),
            settings,
            deadline,
            crew: Some(Crew::new(lead)),
            rival,
            counter,
            weight,
            slices: 0,
            lead_found: 0,
            rival_found: 0,
            found: BigUint::ZERO,
            raced: HashSet::new(),
            ready: VecDeque::new(),
        }
    }

    /// Counts in what the lead found before this run took over.
    #[cfg(feature = "sudoku")]
    pub(crate) fn with_head_start(mut self, found: u64, solutions: Vec<T>) -> Self {
        self.lead_found = found.into();
        self.gather(Harvest { found, solutions, ..Harvest::default() });
        self
    }

    /// Runs to the end, dropping any solutions not yet taken.
    pub(crate) fn finish(&mut self) -> Count {
        self.by_ref().for_each(drop);
        self.tally()
    }

    /// Counts on for as long as `keep_on` says, and returns whether the search has ended.
    pub(crate) fn finish_while(&mut self, mut keep_on: impl FnMut(&Self) -> bool) -> bool {
        while self.end.is_none() && keep_on(self) {
            self.step();
        }
        self.end.is_some()
    }

    /// Searches until a solution or the end is at hand, and returns `false` if `due` comes first.
    #[inline]
    pub(crate) fn is_ready_by(&mut self, due: Instant) -> bool {
        self.finish_while(|run| run.ready.is_empty() && Instant::now() < due)
            || !self.ready.is_empty()
    }

    /// Whether `memo` is doing most of the work, as it plainly pays.
    pub(crate) fn is_merging(&self) -> bool {
        self.counter.as_ref().is_some_and(Counter::is_thriving)
    }

    /// The count so far. A search that has not ended counts as cancelled.
    pub(crate) fn tally(&self) -> Count {
        let end = self.end.filter(|_| self.ready.is_empty());
        Count::large(
            &self.found - self.ready.len(),
            end.unwrap_or(End::Interrupted(Interrupt::Cancelled)),
        )
    }

    fn step(&mut self) {
        self.slices += 1;
        let exhausted = !self.settings.is_cancelled()
            && (self.advance_lead() || self.advance_rival() || self.advance_counter());
        self.end = if self.wanted() == 0 {
            Some(End::Limit)
        } else if exhausted {
            Some(End::Exhausted)
        } else {
            let is_spent = self.settings.budget.is_some_and(|budget| self.slices >= budget);
            let spent = is_spent.then_some(Interrupt::Budget);
            self.deadline.check().err().or(spent).map(End::Interrupted)
        };
        if self.end.is_some() {
            (self.crew, self.rival, self.counter) = (None, None, None);
        }
    }

    fn advance_lead(&mut self) -> bool {
        let waits = self.counter.as_ref().is_some_and(Counter::runs_alone);
        let Some(crew) = self.crew.as_ref().filter(|_| !waits) else { return false };
        if self.slices > SOLO_SLICES {
            crew.grow(self.settings.threads());
        }
        let weight = u64::try_from(&self.weight).unwrap_or(u64::MAX);
        // The first solutions are handed over one by one, as the caller may want no more.
        let sheaf =
            if self.settings.listing { self.found_or_max().clamp(1, SHEAF) } else { u64::MAX };
        let needed = self.settings.limit.map_or(u64::MAX, |_| self.wanted().div_ceil(weight));
        let quota = Quota { work: SLICE, solutions: needed.min(sheaf) };
        let (harvest, progress) = crew.advance(quota);
        self.counter.iter_mut().for_each(|it| it.follow(harvest.nodes + harvest.spared));
        self.lead_found += u128::from(harvest.found);
        self.gather(harvest);
        progress == Progress::Done
    }

    fn advance_rival(&mut self) -> bool {
        if self.lead_found >= 2 || self.rival_found >= RIVAL_SOLUTIONS || self.wanted() == 0 {
            self.rival = None;
        }
        let Some(rival) = self.rival.as_mut().filter(|_| self.slices >= SOLO_SLICES) else {
            return false;
        };
        let mut harvest = Harvest::default();
        let progress = rival.advance(SLICE, self.settings.listing, &mut harvest);
        self.rival_found += harvest.found;
        self.gather(harvest);
        progress == Progress::Done
    }

    fn advance_counter(&mut self) -> bool {
        self.counter.take_if(|counter| counter.has_failed());
        let Some(counter) = &mut self.counter else { return false };
        let mut harvest = Harvest::default();
        let progress = counter.advance(SLICE, &mut harvest);
        self.settings.monitor.iter().for_each(|monitor| monitor.set_merging(counter.is_thriving()));
        self.gather(harvest);
        progress == Progress::Done
    }

    /// Takes in the solutions of `harvest` that are new and within the limit.
    fn gather(&mut self, harvest: Harvest<T>) {
        let before = self.found.clone();
        if self.settings.listing {
            let is_racing = self.rival.is_some() && self.lead_found < 2;
            let (queued, wanted) = (self.ready.len(), self.wanted());
            let new = harvest.solutions.into_iter().filter(|solution| match is_racing {
                true => self.raced.insert(solution.clone()),
                // Mostly there is just one, and comparing is far cheaper than hashing.
                false if self.raced.len() <= 1 => self.raced.iter().all(|known| known != solution),
                false => !self.raced.contains(solution),
            });
            self.ready.extend(new.take(wanted.try_into().unwrap_or(usize::MAX)));
            self.found += self.ready.len() - queued;
        } else {
            let counted =
                self.counter.as_ref().and_then(Counter::found).cloned().unwrap_or_default();
            let best =
                (counted.max(self.lead_found.into()) * &self.weight).max(self.rival_found.into());
            let best = best.max(before.clone());
            self.found = self
                .settings
                .limit
                .map(BigUint::from)
                .filter(|limit| *limit < best)
                .unwrap_or(best);
        }
        if let Some(monitor) = &self.settings.monitor {
            monitor.record(&(&self.found - before), harvest.nodes, harvest.engines);
            monitor.spare(harvest.spared);
        }
    }

    fn found_or_max(&self) -> u64 {
        u64::try_from(&self.found).unwrap_or(u64::MAX)
    }

    /// How many more solutions the limit allows.
    fn wanted(&self) -> u64 {
        self.settings.limit.map_or(u64::MAX, |limit| limit - self.found_or_max())
    }
}

impl<T: Clone + Eq + Hash + Send + 'static> Iterator for Run<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        while self.ready.is_empty() && self.end.is_none() {
            self.step();
        }
        self.ready.pop_front()
    }
}
