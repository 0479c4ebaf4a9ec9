//! How much work and memory `memo` gets beside the lead.

use fearless_simd::Level;
use num_bigint::BigUint;
use pavane_cover::Problem;

use crate::bitset::{survey, survey_work};
use crate::memo::Memo;
use crate::settings::Settings;
use crate::strategy::takes_short_cuts;
use crate::walk::{Engines, Harvest, Progress};

/// Its share of the work at first, as a divisor.
const TRIAL_DIVISOR: u64 = 16;
/// It earns an equal share once a state stands for this many partial solutions on average. The share
/// goes with the square of that number.
const EQUAL_MERGING: u64 = 8;
/// Its memory on trial: at first, and once a state stands for two partial solutions on average. One
/// that needs more without merging much is dropped.
const TRIAL_MEMORY: [usize; 2] = [32 << 20, 256 << 20];
/// Once one state stands for this many bits' worth of partial solutions, merging plainly pays.
const CONVINCING_BITS: u32 = 20;
/// Its work from then on, and while it is paid in advance, as a multiple of the lead's.
const CONVINCED_FACTOR: u64 = 8;
/// The lead's tree is surveyed once the lead has done this many times the work of that.
const SURVEY_FACTOR: u64 = 8;

/// The work that a counter which is not racing has alone before the lead joins it.
const HEAD_START: u64 = 10_000_000;

/// A count by `memo`. It is built once its share of the work has paid for that.
pub(crate) struct Counter {
    problem: Problem,
    memory: usize,
    /// Whether it is a guest in the lead's search, and not the first choice.
    is_racing: bool,
    /// The instruction set for short cuts, if it may take them.
    short_cuts: Option<Level>,
    /// Whether the lead would have to walk its whole tree.
    is_unlimited: bool,
    lead: Pace,
    saved: u64,
    memo: Option<Memo>,
}

/// How far the lead has got.
#[derive(Default)]
struct Pace {
    work: u64,
    nodes: f64,
    /// The nodes in its whole tree, once that is surveyed; 0 if there is no telling.
    tree: Option<f64>,
}

impl Counter {
    pub(crate) fn new(problem: &Problem, settings: &Settings, is_racing: bool) -> Self {
        Self {
            problem: problem.clone(),
            memory: settings.memory,
            is_racing,
            short_cuts: takes_short_cuts(settings).then(|| settings.instruction_set.level()),
            is_unlimited: settings.limit.is_none(),
            lead: Pace::default(),
            saved: 0,
            memo: None,
        }
    }

    pub(crate) fn found(&self) -> Option<&BigUint> {
        self.memo.as_ref().map(Memo::found)
    }

    /// Whether the lead should wait. Where little merges, backtracking is far faster, so it does
    /// not wait for long.
    pub(crate) fn runs_alone(&self) -> bool {
        !self.is_racing && (self.saved < HEAD_START || self.is_thriving())
    }

    /// Whether it is still on trial, and has outgrown that.
    pub(crate) fn has_failed(&self) -> bool {
        self.is_on_trial() && self.memo.as_ref().is_some_and(Memo::is_cramped)
    }

    /// Takes note that the lead has dealt with more `nodes` of its tree.
    pub(crate) fn follow(&mut self, nodes: u64) {
        self.lead.nodes += nodes as f64;
    }

    /// Takes its share of `work`, which the lead has had.
    pub(crate) fn advance<T>(&mut self, work: u64, harvest: &mut Harvest<T>) -> Progress {
        let (work, memory) = match self.is_racing {
            true if self.is_on_trial() => self.trial_terms(work),
            true if self.is_thriving() => (work * CONVINCED_FACTOR, self.memory),
            _ => (work, self.memory),
        };
        self.saved = self.saved.saturating_add(work);
        if self.is_racing && self.saved < Memo::setup_work(&self.problem) {
            return Progress::Paused;
        }
        let memo =
            self.memo.get_or_insert_with(|| Memo::new(&self.problem, memory, self.short_cuts));
        memo.set_memory(memory);
        let before = memo.states();
        let progress = memo.advance(work);
        harvest.nodes += memo.states() - before;
        harvest.engines.add(Engines::MEMO);
        progress
    }

    /// Its work and memory on trial.
    ///
    /// The share grows with what is merged. And a share of all the work that the lead has before it
    /// costs the same whenever it is spent, so it is spent first, where it may save the rest.
    fn trial_terms(&mut self, work: u64) -> (u64, usize) {
        let Some(level) = self.short_cuts else {
            return (work / TRIAL_DIVISOR, self.memory.min(TRIAL_MEMORY[0]));
        };
        let lead = &mut self.lead;
        lead.work += work;
        if self.is_unlimited && lead.work >= SURVEY_FACTOR * survey_work(&self.problem) {
            lead.tree.get_or_insert_with(|| survey(&self.problem, level).unwrap_or(0.0));
        }
        let merged = self.memo.as_ref().map_or(1, Memo::merged);
        // Once it has had the work to get going, it has to show that it merges.
        let is_new = self.saved < 4 * Memo::setup_work(&self.problem);
        let earned = work * merged.min(EQUAL_MERGING).pow(2) / EQUAL_MERGING.pow(2);
        let share = if is_new { earned.max(work / TRIAL_DIVISOR) } else { earned };
        let turns = lead.tree.unwrap_or(0.0) / lead.nodes.max(1.0) * (lead.work / work) as f64;
        let is_owed = (self.saved as f64) < turns * earned as f64;
        let memory = self.memory.min(TRIAL_MEMORY[usize::from(merged >= 2)]);
        (if is_owed { work * CONVINCED_FACTOR } else { share }, memory)
    }

    fn is_on_trial(&self) -> bool {
        self.is_racing && !self.is_convincing()
    }

    /// Whether merging pays, and has all the memory that it needs.
    pub(crate) fn is_thriving(&self) -> bool {
        self.is_convincing() && self.memo.as_ref().is_some_and(|memo| !memo.is_cramped())
    }

    fn is_convincing(&self) -> bool {
        self.memo.as_ref().is_some_and(|memo| memo.merged_bits() >= CONVINCING_BITS)
    }
}
