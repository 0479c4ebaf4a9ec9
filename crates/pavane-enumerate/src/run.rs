//! One search from start to end: its limit, its deadline, its threads, and the race with a rival.
//!
//! Backtracking can sink for hours into a subtree with no solution, which a solver that learns from
//! conflicts leaves at once. So while the lead has found fewer than two solutions, a rival that
//! searches the same problem gets slices too, and the first to finish decides.

use std::collections::{HashSet, VecDeque};
use std::hash::Hash;
use std::time::Instant;

use crate::crew::Crew;
use crate::search::Settings;
use crate::walk::{Harvest, Piece, Progress, Quota};
use crate::{Count, End, Interrupt};

/// The work between two looks at the clock: about half a millisecond.
const SLICE: u64 = 50_000;
/// The most solutions listed in one slice.
const SHEAF: u64 = 1024;
/// The slices that a search runs alone. A short one is over before a helper would wake.
const SOLO_SLICES: u64 = 2;
/// The solutions after which the rival retires, as it must remember each one.
const RIVAL_SOLUTIONS: u64 = 4096;

/// The engines for one search.
#[allow(missing_debug_implementations, reason = "no other crate can name it")]
pub struct Plan<T> {
    pub(crate) lead: Piece<T>,
    pub(crate) rival: Option<Rival<T>>,
}

/// A second search of the whole problem.
pub(crate) struct Rival<T> {
    pub(crate) walk: Piece<T>,
    /// Its work for each 8 units of the lead's.
    pub(crate) eighths: u64,
}

/// A search under way. It yields its solutions, if it lists them.
pub(crate) struct Run<T> {
    settings: Settings,
    deadline: Option<Instant>,
    crew: Option<Crew<T>>,
    rival: Option<Rival<T>>,
    slices: u64,
    lead_found: u128,
    rival_found: u64,
    /// The distinct solutions known to exist.
    found: u128,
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
        let deadline = settings.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let Plan { lead, rival } = plan(&settings, &|| interruption(&settings, deadline).is_some());
        Self {
            end: (settings.limit == Some(0)).then_some(End::Limit),
            settings,
            deadline,
            crew: Some(Crew::new(lead)),
            rival,
            slices: 0,
            lead_found: 0,
            rival_found: 0,
            found: 0,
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

    /// The count so far. A search that has not ended counts as cancelled.
    pub(crate) fn tally(&self) -> Count {
        let pending = self.ready.len() as u128;
        let end = self.end.filter(|_| pending == 0);
        Count::new(self.found - pending, end.unwrap_or(End::Interrupted(Interrupt::Cancelled)))
    }

    fn step(&mut self) {
        let cancelled = self.settings.monitor.as_ref().is_some_and(|it| it.is_cancelled());
        let exhausted = !cancelled && (self.advance_lead() || self.advance_rival());
        self.end = if self.wanted() == 0 {
            Some(End::Limit)
        } else if exhausted {
            Some(End::Exhausted)
        } else {
            interruption(&self.settings, self.deadline).map(End::Interrupted)
        };
        if self.end.is_some() {
            (self.crew, self.rival) = (None, None);
        }
    }

    fn advance_lead(&mut self) -> bool {
        let Some(crew) = &self.crew else { return true };
        if self.slices == SOLO_SLICES {
            crew.grow(self.settings.threads());
        }
        self.slices += 1;
        let (harvest, progress) = crew.advance(self.quota(SLICE));
        self.lead_found += u128::from(harvest.found);
        self.gather(harvest);
        progress == Progress::Done
    }

    fn advance_rival(&mut self) -> bool {
        if self.lead_found >= 2 || self.rival_found >= RIVAL_SOLUTIONS || self.wanted() == 0 {
            self.rival = None;
        }
        let mut quota = self.quota(SLICE);
        let Some(rival) = self.rival.as_mut().filter(|_| self.slices >= SOLO_SLICES) else {
            return false;
        };
        quota.work = quota.work * rival.eighths / 8;
        let mut harvest = Harvest::default();
        let progress = rival.walk.advance(quota, &mut harvest);
        self.rival_found += harvest.found;
        self.gather(harvest);
        progress == Progress::Done
    }

    /// Takes in the solutions of `harvest` that are new and within the limit.
    fn gather(&mut self, harvest: Harvest<T>) {
        let before = self.found;
        if self.settings.listing {
            for solution in harvest.solutions {
                let new = match self.rival {
                    Some(_) if self.lead_found < 2 => self.raced.insert(solution.clone()),
                    _ => self.raced.is_empty() || !self.raced.contains(&solution),
                };
                if new && self.wanted() > 0 {
                    self.found += 1;
                    self.ready.push_back(solution);
                }
            }
        } else {
            let limit = self.settings.limit.map_or(u128::MAX, u128::from);
            self.found = self.lead_found.max(self.rival_found.into()).min(limit);
        }
        if let Some(monitor) = &self.settings.monitor {
            monitor.record((self.found - before) as u64, harvest.nodes, harvest.engines);
        }
    }

    /// How many more solutions the limit allows.
    fn wanted(&self) -> u64 {
        self.settings.limit.map_or(u64::MAX, |limit| limit - self.found as u64)
    }

    fn quota(&self, work: u64) -> Quota {
        // The first solutions are handed over one by one, as the caller may want no more.
        let sheaf = self.found.clamp(1, SHEAF.into()) as u64;
        Quota {
            work,
            solutions: self.wanted().min(if self.settings.listing { sheaf } else { u64::MAX }),
        }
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

fn interruption(settings: &Settings, deadline: Option<Instant>) -> Option<Interrupt> {
    if settings.monitor.as_ref().is_some_and(|monitor| monitor.is_cancelled()) {
        return Some(Interrupt::Cancelled);
    }
    deadline.filter(|&deadline| Instant::now() >= deadline).map(|_| Interrupt::Timeout)
}
