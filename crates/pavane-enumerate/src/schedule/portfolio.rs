//! Runs the engines of a plan side by side on one factor. The first to finish decides.

use std::collections::HashSet;
use std::hash::Hash;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::job::Job;
use super::pool::{Effort, Pool};
use super::route::{Route, Task};
use crate::cubes::cube::{Cube, SavedFactor, Sum, Term};
use crate::engines::bitset::{tree_size, tree_size_work};
use crate::engines::walk::{AnyWalk, SliceResult};
use crate::plan::choose::{MemoRole, Method, Plan};
use crate::plan::factor::Factor;
use crate::plan::shares::{Outlook, Role, Standing};
use crate::plan::subject::Size;
use crate::plan::thresholds::{FEW_SOLUTIONS, TREE_SIZE_DELAY};
use crate::search::settings::cores;

/// The owner's end of the search of one factor. Dropping it sends the helpers away.
pub(crate) struct Portfolio<T> {
    pool: Arc<Pool<T>>,
    /// Whether the primary engine is still the only one.
    is_alone: bool,
    pub(crate) work: u64,
    pub(crate) outlook: Outlook,
    /// How `memo` stands, while it runs.
    pub(crate) memo: Option<Standing>,
    /// The nodes of the matrix, once they have been estimated, and how many parts share them.
    tree: Option<Option<f64>>,
    parts: u32,
    /// The distinct solutions that are known to exist, and their total once that is known.
    pub(crate) found: BigUint,
    total: Option<BigUint>,
    /// What a checkpoint held for `memo`, if the plan has no use for it.
    unused: Option<Sum>,
}

impl<T: Clone + Eq + Hash + Send + 'static> Portfolio<T> {
    /// A search of the whole factor.
    pub(crate) fn new(job: Job<T>) -> Self {
        let role = Role::Backtracking(job.plan.primary);
        let primary = Route::new(&job.plan, role, Sum::of(vec![Term::asymmetric()]));
        Self {
            outlook: Outlook { leader: primary.standing, expected_work: None },
            pool: Pool::new(job, vec![primary]),
            is_alone: true,
            work: 0,
            memo: None,
            tree: None,
            parts: 1,
            found: BigUint::ZERO,
            total: None,
            unused: None,
        }
    }

    /// A search that goes on with `walk`, of the primary engine, after it has given `result`.
    #[cfg_attr(not(feature = "sudoku"), allow(dead_code))]
    pub(crate) fn after(job: Job<T>, walk: AnyWalk<T>, result: SliceResult<T>) -> Self {
        let portfolio = Self::new(job);
        let (term, mut state) = (Term::whole(), portfolio.pool.lock());
        state.routes[0].sum.pending.clear();
        state.routes[0].absorb(result, &term.weight);
        state.routes[0].paused.push(Task { term: term.into(), walk: Some(walk) });
        drop(state);
        portfolio
    }

    /// A search of what is `saved` of a factor, or of one of so many `parts` of it.
    pub(crate) fn resume(job: Job<T>, saved: SavedFactor, parts: u32) -> Self {
        let mut portfolio = Self::new(job);
        let Some(sum) = saved.backtracking else { return portfolio };
        // Cubes do not share what `memo` merges, so where it may, it counts the factor in one piece.
        let afresh = || if parts == 1 { Sum::of(vec![Term::whole()]) } else { sum.clone() };
        portfolio.unused = saved.memo.clone();
        portfolio.pool.lock().routes[0].sum = sum.clone();
        portfolio.add_routes(&sum, saved.memo.unwrap_or_else(afresh));
        portfolio.parts = parts;
        portfolio
    }

    pub(super) fn plan(&self) -> &Plan {
        &self.pool.job.plan
    }

    pub(super) fn factor(&self) -> &Factor<T> {
        &self.pool.job.factor
    }

    /// Whether every solution is found, or as many as the limit.
    pub(crate) fn is_finished(&self) -> bool {
        let is_at = |limit| self.found.to_u64().is_none_or(|found| found >= limit);
        self.total.as_ref() == Some(&self.found) || self.plan().goal.limit().is_some_and(is_at)
    }

    pub(crate) fn has_started_all(&self) -> bool {
        !self.is_alone
    }

    /// Whether the primary engine has had its time alone, and might gain from help.
    pub(super) fn needs_help(&self) -> bool {
        let has_many_solutions = self.plan().goal.lists() && self.found >= FEW_SOLUTIONS.into();
        self.is_alone && self.work >= self.plan().work_alone() && !has_many_solutions
    }

    /// The solutions that it has listed while it [needs help](Self::needs_help).
    pub(super) fn take_listed(&mut self) -> HashSet<T> {
        std::mem::take(&mut self.pool.lock().routes[0].listed)
    }

    /// Works for a slice, with `memory` bytes for `memo`. New solutions are added to `solutions`.
    pub(crate) fn advance(&mut self, memory: usize, solutions: &mut Vec<T>) -> Effort {
        if self.needs_help() {
            self.reduce();
        }
        self.estimate_tree();
        let (pool, plan) = (Arc::clone(&self.pool), *self.plan());
        pool.job.memory.store(memory, Relaxed);
        let mut state = pool.lock();
        state.threads = match plan.most_threads(self.work, pool.job.settings.memory) {
            1 => 1,
            // Its threads never wait, and each has a piece open, which a checkpoint cannot keep.
            most if plan.primary == Method::Bands => {
                most.min(pool.job.settings.threads()).min(cores())
            }
            most => most.min(pool.job.settings.threads()),
        };
        let mut state = pool.take_turn(state);
        self.collect(&mut state.routes, solutions);
        self.share_out(&mut state.routes);
        self.work += state.effort.work;
        std::mem::take(&mut state.effort)
    }

    /// Looks for symmetry, and brings in the other engines.
    fn reduce(&mut self) {
        let (plan, factor) = (*self.plan(), self.factor());
        let is_wanted = plan.reduces && (!plan.goal.lists() || self.found == BigUint::ZERO);
        let terms = match plan.memo {
            // Backtracking looks for symmetry if and when it gets a turn.
            Some(MemoRole::First) => Some(vec![Term::whole()]),
            _ if is_wanted => factor
                .matrix(&Cube::default())
                .and_then(|it| self.pool.job.symmetric_terms(&Term::whole(), &it, &mut 0)),
            _ => None,
        };
        let mut sum = Sum::of(vec![Term::asymmetric()]);
        match terms.map(Sum::of) {
            Some(terms) if plan.goal.lists() => {
                let route = Route::new(&plan, Role::Representatives(plan.primary), terms);
                // No helper may find a solution on it before the shares are set.
                self.pool.pause().routes.push(route);
            }
            Some(terms) => {
                self.pool.pause().routes[0] =
                    Route::new(&plan, Role::Backtracking(plan.primary), terms.clone());
                sum = terms;
            }
            None => {}
        }
        self.add_routes(&sum, Sum::of(vec![Term::whole()]));
    }

    /// Adds the engines beside the primary one. `sum` is for backtracking, and `whole` for the rest.
    fn add_routes(&mut self, sum: &Sum, whole: Sum) {
        let (pool, plan) = (Arc::clone(&self.pool), *self.plan());
        let is_unbegun = whole.pending.iter().all(|term| term.layers.is_none());
        let for_cdcl = if is_unbegun { &whole } else { sum };
        let second =
            plan.second.map(|method| Route::new(&plan, Role::Backtracking(method), sum.clone()));
        let cdcl = plan.cdcl.map(|_| Route::new(&plan, Role::Cdcl, for_cdcl.clone()));
        let memo = plan.memo.map(|_| Route::new(&plan, Role::Memo, whole));
        self.unused.take_if(|_| memo.is_some());
        let mut state = pool.lock();
        state.routes.extend([second, cdcl, memo].into_iter().flatten());
        self.is_alone = false;
        self.share_out(&mut state.routes);
    }

    fn estimate_tree(&mut self) {
        let (Size { items, options, entries }, leader) = (self.plan().size, self.outlook.leader);
        let is_due = leader.work >= TREE_SIZE_DELAY * tree_size_work(items, options, entries);
        if self.tree.is_none()
            && is_due
            && self.memo.is_some()
            && leader.role.method() == Some(Method::Matrix)
        {
            let level = self.pool.job.settings.instruction_set.level();
            let nodes = self.factor().matrix(&Cube::default()).and_then(|it| tree_size(&it, level));
            self.tree = Some(nodes.map(|nodes| nodes / f64::from(self.parts)));
        }
    }

    /// Takes in what the routes have found.
    fn collect(&mut self, routes: &mut [Route<T>], solutions: &mut Vec<T>) {
        let (lists, listed) = (self.plan().goal.lists(), solutions.len());
        // Until the leader has listed a few, another engine may come to list the same.
        let may_repeat = self.outlook.leader.found < FEW_SOLUTIONS as f64;
        for index in 0..routes.len() {
            let mut new = std::mem::take(&mut routes[index].solutions);
            if routes[index].share.is_none() {
                continue;
            }
            if lists {
                let others = routes
                    .iter()
                    .enumerate()
                    .filter(|&(other, it)| other != index && !it.listed.is_empty());
                others
                    .for_each(|(_, other)| new.retain(|solution| !other.listed.contains(solution)));
                routes[index].listed.extend(new.iter().take_while(|_| may_repeat).cloned());
                solutions.append(&mut new);
            }
            let Route { standing, sum, .. } = &routes[index];
            if !lists && sum.counted > self.found {
                self.found.clone_from(&sum.counted);
            }
            if routes[index].is_done() {
                self.total = Some(sum.counted.clone());
                if standing.role == Role::Memo {
                    routes[index].stop();
                }
            }
        }
        self.found += solutions.len() - listed;
    }

    fn share_out(&mut self, routes: &mut [Route<T>]) {
        let found = self.found.to_f64().unwrap_or(f64::MAX);
        self.outlook = Outlook::new(running(routes), self.tree.flatten(), found);
        for route in routes.iter_mut().filter(|route| route.share.is_some()) {
            match self.plan().share(&route.standing, &self.outlook, found) {
                None => route.stop(),
                share => route.share = share,
            }
        }
        self.memo = running(routes).find(|it| it.role == Role::Memo);
    }

    /// Sends the helpers away, until it is next advanced.
    pub(super) fn rest(&self) {
        self.pool.lock().threads = 1;
    }

    /// How far the count has got.
    pub(crate) fn save(&self) -> SavedFactor {
        let (job, state) = (&self.pool.job, self.pool.pause());
        let save = |role| {
            let route =
                state.routes.iter().find(|it| it.standing.role == role && it.share.is_some());
            route.filter(|_| !self.is_alone).map(|route| route.save(job))
        };
        SavedFactor {
            component: job.factor.component,
            backtracking: save(self.outlook.leader.role),
            memo: save(Role::Memo).or_else(|| self.unused.clone()),
        }
    }
}

/// How the routes stand that have not been stopped.
fn running<T>(routes: &[Route<T>]) -> impl Iterator<Item = Standing> {
    routes.iter().filter(|route| route.share.is_some()).map(|route| route.standing)
}

impl<T> Drop for Portfolio<T> {
    fn drop(&mut self) {
        self.pool.lock().threads = 1;
    }
}
