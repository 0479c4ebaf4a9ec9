//! The one place that picks the engines for a search.

use std::fmt;

use pavane_cover::Problem;

use super::goal::Goal;
use super::subject::{Size, Subject};
use super::thresholds::*;
use crate::Engine;
use crate::engines::handover::Handover;

/// A way to search cubes on many threads. All but `Bands` backtrack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Links,
    /// `bitset`, as soon as a subtree fits its tables.
    Bitset,
    /// The same, but `bitslice` gets the subtree if it takes it.
    Bitslice,
    /// `links`, which hands a subtree to either of those where that pays.
    Matrix,
    /// The lanes for classic 9×9.
    #[cfg_attr(not(feature = "sudoku"), allow(dead_code))]
    Lanes,
    /// The lanes for variants and other sizes.
    #[cfg_attr(not(feature = "sudoku"), allow(dead_code))]
    Propagation,
    Bands,
}

impl Method {
    pub(crate) fn is_in_lanes(self) -> bool {
        matches!(self, Self::Lanes | Self::Propagation)
    }
}

/// The part that `memo` plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MemoRole {
    /// It gets as much work and memory as its merging earns.
    OnTrial,
    /// It starts alone, and has all the memory.
    First,
}

/// The *portfolio* of engines for one search. The first of them to finish gives the answer.
///
/// Backtracking can sink for hours into a subtree with no solution, which CDCL leaves at once. And it
/// visits solutions and dead ends one by one, where `memo` may count them by the billion. Neither can
/// be foreseen, so both are tried beside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plan {
    pub(crate) goal: Goal,
    pub(crate) size: Size,
    /// It starts alone. The other engines join, and the problem is reduced, if that takes long.
    pub(crate) primary: Method,
    pub(crate) second: Option<Method>,
    /// The share of CDCL.
    pub(crate) cdcl: Option<f64>,
    pub(crate) memo: Option<MemoRole>,
    /// Whether `bands` may [take over](crate::schedule::takeover).
    pub(crate) tries_bands: bool,
    /// Whether components and symmetry are used.
    pub(crate) reduces: bool,
}

impl Plan {
    /// An engine that is asked for by name does all the work itself, and so can serve as a check.
    pub(crate) fn new<T>(subject: &dyn Subject<T>, goal: Goal, engine: Engine) -> Self {
        let (size, has_bands) = (subject.size(), !goal.lists() && subject.has_bands());
        let alone = |primary| Self {
            goal,
            size,
            primary,
            second: None,
            cdcl: None,
            memo: None,
            tries_bands: false,
            reduces: false,
        };
        let portfolio = |primary, second, cdcl, memo| Self {
            second,
            cdcl,
            memo: Some(memo),
            tries_bands: has_bands && goal.limit().is_none_or(|it| it >= LEAST_LIMIT_FOR_BANDS),
            reduces: true,
            ..alone(primary)
        };
        match (engine, subject.lanes()) {
            (Engine::Links, _) => alone(Method::Links),
            (Engine::Bitset, _) => alone(Method::Bitset),
            (Engine::Bitslice, _) => alone(Method::Bitslice),
            (Engine::Lanes, Some((lanes, _))) => alone(lanes),
            (Engine::Bands, _) if has_bands => alone(Method::Bands),
            (Engine::Memo, _) if !goal.lists() => {
                Self { memo: Some(MemoRole::First), ..alone(Method::Matrix) }
            }
            // The matrix never beats the lanes on a classic puzzle, but may on a loose variant.
            (_, Some((lanes, true))) => {
                let second = (lanes != Method::Lanes).then_some(Method::Matrix);
                portfolio(lanes, second, Some(CDCL_SHARE), MemoRole::OnTrial)
            }
            _ if size.entries > MOST_ENTRIES_FOR_PORTFOLIO => {
                Self { reduces: true, ..alone(Method::Matrix) }
            }
            (_, lanes) => {
                let problem = subject.problem();
                let share = match Handover::suits(problem) {
                    true => CDCL_SHARE,
                    false if size.items > MANY_ITEMS => CDCL_SHARE_IF_LARGE,
                    false => CDCL_SHARE_IF_SPARSE,
                };
                let cdcl = (!problem.has_multiplicities()).then_some(share);
                let is_first = goal == Goal::Count(None) && has_few_states(problem);
                let memo = if is_first { MemoRole::First } else { MemoRole::OnTrial };
                portfolio(Method::Matrix, lanes.map(|(lanes, _)| lanes), cdcl, memo)
            }
        }
    }

    /// Whether the search is likely to go on until the lanes of `bitslice` are full.
    pub(crate) fn suits_bitslice(&self) -> bool {
        self.goal.limit().is_none_or(|limit| limit >= LEAST_LIMIT_FOR_BITSLICE)
    }

    /// The work that the primary engine does alone.
    pub(crate) fn work_alone(&self) -> u64 {
        let entries = self.size.entries as u64;
        match self.primary.is_in_lanes() {
            _ if self.memo == Some(MemoRole::First) || self.primary == Method::Bands => 0,
            true => SLICE.max(ALONE_WORK_PER_ENTRY_IN_LANES * entries),
            false => (ALONE_WORK_PER_ENTRY * entries).clamp(SLICE, MOST_WORK_ALONE),
        }
    }

    /// How many threads may work on it, given the `work` so far and the bytes that they may add.
    pub(crate) fn most_threads(&self, work: u64, memory: usize) -> usize {
        let picks_solutions = self.goal.lists() && self.goal.limit().is_some();
        let alone = if picks_solutions { WORK_ON_ONE_THREAD } else { SLICE };
        let Size { options, entries, .. } = self.size;
        let bytes =
            THREAD_BYTES + THREAD_BYTES_PER_ENTRY * entries + Handover::table_bytes(options);
        let paid_for = work.saturating_sub(alone) / (bytes / THREAD_BYTES_PER_WORK) as u64;
        1 + (memory / bytes).min(paid_for.try_into().unwrap_or(usize::MAX))
    }
}

fn has_few_states(problem: &Problem) -> bool {
    let is_plain = |option| problem.entries(option).iter().all(|entry| entry.colour.is_none());
    problem.item_count() <= FEW_ITEMS
        && problem.option_count() >= MANY_OPTIONS_PER_ITEM * problem.item_count()
        && !problem.has_multiplicities()
        && problem.options().all(is_plain)
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |method| match method {
            Method::Links => "links",
            Method::Bitset => "bitset",
            Method::Bitslice => "bitslice",
            Method::Matrix if self.suits_bitslice() => "links+bitset+bitslice",
            Method::Matrix => "links+bitset",
            Method::Lanes | Method::Propagation => "lanes",
            Method::Bands => "bands",
        };
        let mut engines = vec![name(self.primary)];
        engines.extend(self.second.map(name).into_iter().chain(self.cdcl.map(|_| "learner")));
        match self.memo {
            Some(MemoRole::First) => engines.insert(0, "memo"),
            role => engines.extend(role.map(|_| "memo")),
        }
        engines.extend(self.tries_bands.then_some("bands"));
        write!(f, "{} by {}", self.goal, engines[0])?;
        if engines.len() > 1 {
            write!(f, ", then also {}", engines[1..].join(", "))?;
        }
        Ok(())
    }
}

#[cfg(all(test, feature = "_oracle"))]
mod tests {
    use pavane_oracle::classics;

    use super::*;

    #[test]
    fn only_auto_has_a_portfolio() {
        let plan = |problem: Problem, goal, engine| Plan::new(&problem, goal, engine).to_string();
        let (queens, count) = (classics::queens(8), Goal::Count(None));
        let plans = [
            plan(queens.clone(), count, Engine::Auto),
            plan(queens.clone(), count, Engine::Bitset),
            plan(queens.clone(), Goal::Count(Some(9)), Engine::Memo),
            plan(queens, Goal::Check, Engine::Memo),
            plan(classics::two_per_line(5), Goal::Solve, Engine::Lanes),
            plan(classics::pairings(20), count, Engine::Auto),
        ];
        let expected = [
            "count by links+bitset+bitslice, then also learner, memo",
            "count by bitset",
            "count up to 9 by memo, then also links+bitset",
            "check by links+bitset, then also learner, memo",
            "solve by links+bitset, then also memo",
            "count by memo, then also links+bitset+bitslice, learner",
        ];
        assert_eq!(plans, expected);
    }

    #[cfg(feature = "sudoku")]
    #[test]
    fn a_puzzle_can_reach_every_engine_that_its_matrix_can() {
        use pavane_model::{Grid, Puzzle, Shape};

        use crate::plan::puzzle::PuzzleSubject;

        for (side, primary, second) in [
            (2, Method::Matrix, Some(Method::Propagation)),
            (3, Method::Lanes, None),
            (4, Method::Propagation, Some(Method::Matrix)),
            (5, Method::Matrix, None),
        ] {
            let puzzle = Puzzle::new(Grid::empty(Shape::new(side, side).unwrap()));
            let plan = Plan::new(&PuzzleSubject::new(&puzzle), Goal::Check, Engine::Auto);
            assert_eq!((plan.primary, plan.second), (primary, second));
            assert!(plan.reduces && plan.cdcl.is_some() && plan.memo.is_some());
        }
    }

    #[test]
    fn threads_join_as_the_work_pays_for_them_and_while_they_fit() {
        let plan = Plan::new(&classics::dominoes(100, 100), Goal::Count(None), Engine::Auto);
        assert_eq!(plan.most_threads(SLICE, usize::MAX), 1);
        assert!(plan.most_threads(1 << 40, usize::MAX) > 1024);
        // Each may build a table of 64 MB.
        assert_eq!([0, 200 << 20].map(|memory| plan.most_threads(1 << 40, memory)), [1, 4]);
    }
}
