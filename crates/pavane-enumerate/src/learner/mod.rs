//! A search that learns from its conflicts, for problems on which backtracking stalls.
//!
//! A backtracking search that goes wrong early meets the same dead end under every later choice.
//! This one works out *why* each dead end arose, keeps that as a clause, and jumps back to where
//! the clause first matters. It is the conflict-driven search of SAT solvers, with one variable for
//! each option, but the items stay items: an item with n options costs a list and a count, not
//! n² clauses.
//!
//! It is good at finding one or two solutions and at proving that there are no more. It is poor at
//! listing many, since it keeps a clause for each. It does not handle multiplicities.

mod analysis;
mod branching;
mod clauses;
mod literal;
mod table;
#[cfg(all(test, feature = "_oracle"))]
mod tests;
mod trail;

use pavane_cover::{Problem, Solution};

use analysis::{Analysis, Scene};
use branching::Branching;
use clauses::Clauses;
use literal::Literal;
use table::Table;
use trail::{Cause, Trail};

/// How many visits to table entries make a unit of work.
const VISITS_PER_UNIT: u64 = 2;
/// The conflicts between two restarts, before Luby's factor.
const RESTART_INTERVAL: u64 = 32;

/// How a turn of the search ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// A solution that it has not given before.
    Found(Solution),
    /// There is no other solution.
    Exhausted,
    /// The work allowed is spent.
    Paused,
}

/// A conflict-driven search that runs in turns. Its course depends on the problem alone.
#[derive(Debug)]
pub(crate) struct Learner {
    table: Table,
    trail: Trail,
    clauses: Clauses,
    analysis: Analysis,
    branching: Branching,
    conflicts: u64,
    restarts: u64,
    /// The number of conflicts at which the next restart is due.
    next_restart: u64,
    /// The visits that the turns so far have paid for.
    budget: u64,
    exhausted: bool,
}

impl Learner {
    /// Starts on `problem`, which must have no multiplicities.
    pub(crate) fn new(problem: &Problem) -> Self {
        debug_assert!(!problem.has_multiplicities());
        let table = Table::new(problem);
        Self {
            trail: Trail::new(&table),
            clauses: Clauses::new(problem.option_count()),
            analysis: Analysis::new(problem.option_count()),
            branching: Branching::new(problem),
            table,
            conflicts: 0,
            restarts: 0,
            next_restart: RESTART_INTERVAL,
            budget: 0,
            exhausted: false,
        }
    }

    /// The dead ends met so far.
    pub(crate) fn conflicts(&self) -> u64 {
        self.conflicts
    }

    /// Searches on for `work` units, each roughly 10 ns. An overrun is taken off the next turn.
    pub(crate) fn advance(&mut self, work: u64) -> Outcome {
        self.budget =
            self.budget.min(self.visits()).saturating_add(work.saturating_mul(VISITS_PER_UNIT));
        while !self.exhausted {
            if self.visits() >= self.budget {
                return Outcome::Paused;
            }
            if let Err(conflict) = self.clauses.propagate(&self.table, &mut self.trail) {
                self.learn_from(conflict);
            } else if self.clauses.is_full() && self.trail.depth() == 0 {
                self.clauses.purge(&mut self.trail);
            } else if self.clauses.is_full() || self.conflicts >= self.next_restart {
                self.restart();
            } else if let Some(literal) = self.branching.choose(&self.table, &self.trail) {
                self.trail.visits += self.table.problem.item_count() as u64 / 2;
                self.trail.guess(&self.table, literal);
            } else {
                return Outcome::Found(self.take_solution());
            }
        }
        Outcome::Exhausted
    }

    fn visits(&self) -> u64 {
        self.trail.visits + 4 * self.analysis.visits
    }

    fn learn_from(&mut self, conflict: Cause) {
        self.conflicts += 1;
        if self.trail.depth() == 0 {
            self.exhausted = true;
            return;
        }
        let scene = Scene { table: &self.table, trail: &self.trail, clauses: &self.clauses };
        let clause = self.analysis.learn(scene, conflict, &mut self.branching);
        self.branching.note_conflict(&self.trail);
        let depth = |&literal: &Literal| self.trail.origin(literal).depth;
        let glue = clause.chunk_by(|a, b| depth(a) == depth(b)).count();
        self.enforce(&clause, Some(glue as u32));
    }

    /// Reads the solution off the trail, and rules it out: one of its guesses must be otherwise.
    fn take_solution(&mut self) -> Solution {
        let solution = self.trail.taken().collect();
        let clause: Vec<_> = self.trail.guesses().rev().map(|guess| !guess).collect();
        self.enforce(&clause, None);
        solution
    }

    /// Adds a false clause, deepest literal first, and jumps back to where it forces that literal.
    fn enforce(&mut self, clause: &[Literal], glue: Option<u32>) {
        match *clause {
            [] => self.exhausted = true,
            [fact] => {
                self.cut_back(0);
                self.trail.assign(&self.table, fact, Cause::Decree);
            }
            [forced, next, ..] => {
                self.cut_back(self.trail.origin(next).depth);
                let cause = Cause::Clause(self.clauses.add(clause, glue));
                self.trail.assign(&self.table, forced, cause);
            }
        }
    }

    /// Withdraws all guesses, so that the next ones can use what has been learned.
    fn restart(&mut self) {
        self.cut_back(0);
        self.branching.note_restart();
        self.restarts += 1;
        self.next_restart = self.conflicts + RESTART_INTERVAL * luby(self.restarts + 1);
    }

    fn cut_back(&mut self, depth: u32) {
        self.trail.cut_back(&self.table, depth);
        self.clauses.rewind(&self.trail);
    }
}

/// Term `index`, from 1, of Luby's sequence 1, 1, 2, 1, 1, 2, 4, 1, …
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}
