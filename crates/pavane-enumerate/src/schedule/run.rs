//! One search from start to end: its limit, its deadline, its budget and its monitor.

use std::collections::{HashSet, VecDeque};
use std::hash::Hash;
use std::time::Instant;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::job::Job;
use super::portfolio::Portfolio;
use super::product::Product;
use super::takeover::Takeover;
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::search::settings::{Deadline, Settings};
use crate::{Count, End, Engine, Interrupt};

/// What is listed in place of a solution, if anything.
type Filter<T> = Box<dyn FnMut(T) -> Option<T> + Send + Sync>;

/// A search under way. It yields its solutions, if it lists them.
pub(crate) struct Run<T> {
    goal: Goal,
    /// That of the goal, unless there is a filter.
    limit: Option<u64>,
    filter: Option<Filter<T>>,
    settings: Settings,
    deadline: Deadline,
    pub(crate) product: Product<T>,
    /// Whether it has yet to look for components.
    may_split: bool,
    pub(crate) takeover: Option<Takeover<T>>,
    pub(crate) work: u64,
    pub(crate) nodes: u64,
    /// The distinct solutions known to exist, up to the limit.
    found: BigUint,
    /// The solutions that were listed before it was split into components, and so will come again.
    listed: HashSet<T>,
    ready: VecDeque<T>,
    pub(crate) end: Option<End>,
}

impl<T: Clone + Eq + Hash + Send + 'static> Run<T> {
    /// A search of all of `factor`. The forced moves are made at once, which may take long.
    pub(crate) fn new(
        factor: Factor<T>,
        goal: Goal,
        settings: &Settings,
        deadline: Deadline,
    ) -> Self {
        let factor = factor.forced(settings.forces, &|| deadline.check().is_err());
        let portfolio = Portfolio::new(Job::new(factor, goal, settings, &deadline));
        Self::of_portfolio(portfolio, settings, deadline)
    }

    /// A search that `portfolio` starts, and that may yet be split into components.
    pub(crate) fn of_portfolio(
        portfolio: Portfolio<T>,
        settings: &Settings,
        deadline: Deadline,
    ) -> Self {
        let plan = *portfolio.plan();
        let takeover = plan.tries_bands.then(|| Takeover::new(portfolio.factor().clone()));
        let product = Product::new([portfolio], 1_u8.into());
        Self {
            may_split: plan.reduces,
            takeover,
            ..Self::of_product(product, plan.goal, settings, deadline)
        }
    }

    pub(crate) fn of_product(
        product: Product<T>,
        goal: Goal,
        settings: &Settings,
        deadline: Deadline,
    ) -> Self {
        product.announce(settings);
        Self {
            goal,
            limit: goal.limit(),
            filter: None,
            settings: settings.clone(),
            deadline,
            product,
            may_split: false,
            takeover: None,
            work: 0,
            nodes: 0,
            found: BigUint::ZERO,
            listed: HashSet::new(),
            ready: VecDeque::new(),
            end: (goal.limit() == Some(0)).then_some(End::Limit),
        }
    }

    /// The same list, which must have no limit yet, with only what `filter` gives, up to `limit`.
    #[cfg(feature = "packing")]
    pub(crate) fn filtered(self, limit: Option<u64>, filter: Filter<T>) -> Self {
        Self { limit, filter: Some(filter), end: (limit == Some(0)).then_some(End::Limit), ..self }
    }

    /// Runs to the end, dropping any solutions not yet taken.
    pub(crate) fn finish(&mut self) -> Count {
        self.by_ref().for_each(drop);
        self.count_so_far()
    }

    /// Searches until a solution or the end is at hand, and returns `false` if `due` comes first.
    #[inline]
    pub(crate) fn is_ready_by(&mut self, due: Instant) -> bool {
        while self.is_searching() && Instant::now() < due {
            self.step();
        }
        !self.is_searching()
    }

    /// The next solutions, until the search has done so much `work` in all.
    pub(crate) fn until_work(&mut self, work: u64) -> impl Iterator<Item = T> {
        std::iter::from_fn(move || {
            while self.is_searching() && self.work < work {
                self.step();
            }
            self.ready.pop_front()
        })
    }

    #[inline]
    fn is_searching(&self) -> bool {
        self.ready.is_empty() && self.end.is_none()
    }

    /// A search that has not ended counts as cancelled.
    pub(crate) fn count_so_far(&self) -> Count {
        let end = self.end.filter(|_| self.ready.is_empty());
        Count::large(
            &self.found - self.ready.len(),
            end.unwrap_or(End::Interrupted(Interrupt::Cancelled)),
        )
    }

    fn step(&mut self) {
        let is_cancelled = self.settings.is_cancelled();
        if !is_cancelled {
            self.turn_to_bands_if_due();
            self.split_if_slow();
            self.advance();
        }
        let is_spent = self.settings.is_over_budget(self.work);
        self.end = if self.limit.is_some_and(|limit| self.found.to_u64() == Some(limit)) {
            Some(End::Limit)
        } else if self.product.is_finished() && !is_cancelled {
            Some(End::Exhausted)
        } else {
            self.deadline
                .check()
                .err()
                .or(is_spent.then_some(Interrupt::Budget))
                .map(End::Interrupted)
        };
        if self.end.is_some() {
            self.product.rest();
        }
    }

    fn turn_to_bands_if_due(&mut self) {
        let Some(due) = self
            .takeover
            .take_if(|it| it.is_due(self.goal, self.work, &self.found, || self.product.rest()))
        else {
            return;
        };
        let symmetry = due.symmetry();
        self.restart(vec![due.whole], Engine::Bands);
        self.settings.note_symmetry(&symmetry);
    }

    /// Starts again on the components, if the primary engine takes long and there are some.
    fn split_if_slow(&mut self) {
        let Some(whole) = self.product.current().filter(|it| self.may_split && it.needs_help())
        else {
            return;
        };
        self.may_split = false;
        let Some(factors) = whole.factor().components() else { return };
        self.listed = whole.take_listed();
        self.restart(factors, self.settings.engine);
    }

    /// Drops the search so far for one of `factors` by `engine`. Those are not split again.
    fn restart(&mut self, factors: Vec<Factor<T>>, engine: Engine) {
        let settings = Settings { engine, ..self.settings.clone() };
        let portfolio = |it| Portfolio::new(Job::new(it, self.goal, &settings, &self.deadline));
        self.product = Product::new(factors.into_iter().map(portfolio), 1_u8.into());
        self.may_split = false;
        self.product.announce(&self.settings);
    }

    /// Works for a slice, and takes in the solutions that are new and within the limit.
    fn advance(&mut self) {
        let (mut solutions, limit) = (Vec::new(), self.limit.map(BigUint::from));
        let effort = self.product.advance(self.settings.memory, &mut solutions);
        self.work += effort.work;
        self.nodes += effort.nodes;
        if !self.listed.is_empty() {
            solutions.retain(|solution| !self.listed.remove(solution));
        }
        if let Some(filter) = &mut self.filter {
            solutions = solutions.into_iter().filter_map(filter).collect();
        }
        let found =
            if self.goal.lists() { &self.found + solutions.len() } else { self.product.found() };
        let found = limit.into_iter().fold(found, BigUint::min);
        let new = if found > self.found { found - &self.found } else { BigUint::ZERO };
        self.ready.extend(solutions.into_iter().take(new.to_usize().unwrap_or(usize::MAX)));
        if let Some(monitor) = &self.settings.monitor {
            let mut readings = monitor.readings();
            readings.add(&new, effort.nodes, effort.engines);
            if let Some(factor) = self.product.current() {
                let leader = factor.outlook.leader;
                readings.nodes_covered = leader.nodes;
                readings.share_done = readings.share_done.and(Some(leader.share_done));
                readings.is_merging = factor.memo.is_some_and(|memo| memo.merges_well());
            } else {
                readings.share_done = readings.share_done.and(Some(1.0));
            }
        }
        self.found += new;
    }
}

impl<T: Clone + Eq + Hash + Send + 'static> Iterator for Run<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        while self.is_searching() {
            self.step();
        }
        self.ready.pop_front()
    }
}
