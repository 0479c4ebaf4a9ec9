//! Starts an engine on a cube.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use pavane_cover::{Matrix, Remainder, Solution};

use crate::cubes::cube::{Cube, Term};
use crate::cubes::pieces::Pieces;
use crate::engines::cdcl::Cdcl;
use crate::engines::handover::{Handover, Sizes, When};
use crate::engines::links::Links;
use crate::engines::memo::{Memo, Resources};
use crate::engines::walk::{AnyWalk, Progress, Quota, SliceResult, Translated, Unfinished};
use crate::plan::choose::{Method, Plan};
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::plan::shares::Role;
use crate::plan::thresholds::*;
use crate::search::settings::{Deadline, Settings};

/// One factor, and all that the threads which search it need to know.
pub(crate) struct Job<T> {
    pub(super) factor: Factor<T>,
    pub(super) plan: Plan,
    pub(super) settings: Settings,
    deadline: Deadline,
    /// The bytes for `memo`, which the factors that are under way share out.
    pub(super) memory: Arc<AtomicUsize>,
    sizes: Arc<Sizes>,
    /// The matrix of the whole factor, if that is small. A copy is far quicker than a new one.
    root: OnceLock<Option<Matrix>>,
}

/// What comes of starting on a term.
pub(super) enum Start<T> {
    Walk(AnyWalk<T>),
    /// These are to be searched in its place. There are none if it is done.
    Terms(Vec<Term>),
    /// The engine cannot count it.
    Refusal,
}

impl<T: Send + 'static> Job<T> {
    pub(crate) fn new(
        factor: Factor<T>,
        goal: Goal,
        settings: &Settings,
        deadline: &Deadline,
    ) -> Self {
        let plan = Plan::new(&*factor.subject, goal, settings.engine);
        let memory = Arc::new(settings.memory.into());
        let sizes = Sizes::new(settings.is_saved.then_some(MOST_UNSAVED_NODES));
        Self {
            factor,
            plan,
            settings: settings.clone(),
            deadline: deadline.clone(),
            memory,
            sizes,
            root: OnceLock::new(),
        }
    }

    /// Starts the engine of `role` on `term`. What that finds and takes goes into `result`.
    pub(super) fn start(&self, role: Role, term: &Term, result: &mut SliceResult<T>) -> Start<T> {
        let (subject, level) = (&self.factor.subject, self.settings.instruction_set.level());
        self.settings.note_symmetry(&term.weight);
        if role.method() == Some(Method::Bands) {
            let walk = self
                .factor
                .bands(&term.cube)
                .map(|it| it.walk(term.pieces.as_deref(), &self.settings));
            return walk.map_or(Start::Terms(Vec::new()), Start::Walk);
        }
        if let Some(pieces) = &term.pieces {
            result.work += self.plan.size.entries as u64 / SCALE;
            return Start::Terms(self.towards_cubes(term, pieces));
        }
        let is_weighed = !self.plan.goal.lists() || matches!(role, Role::Representatives(_));
        let seeks_symmetry = self.plan.reduces && is_weighed && !term.asymmetric;
        let is_whole = self.factor.base.len() + term.cube.len() == 0;
        if role.method().is_some_and(Method::is_in_lanes) && is_whole && !seeks_symmetry {
            let walk = subject.walk_in_lanes(None, self.plan.goal.lists(), level);
            return walk.map_or(Start::Refusal, Start::Walk);
        }
        result.work += self.plan.size.entries as u64 / SCALE;
        // An engine that is asked for by name finds even the singles itself, and counts their nodes.
        let matrix = match is_whole && !self.plan.reduces && role.method().is_some() {
            true => Some(Matrix::new(subject.problem())),
            false => self.matrix(&term.cube),
        };
        let Some(matrix) = matrix else { return Start::Terms(Vec::new()) };
        match role.method() {
            Some(method) if seeks_symmetry => self.with_symmetry(method, term, matrix, result),
            Some(method) => Start::Walk(self.backtracking(method, term, matrix)),
            None if role == Role::Cdcl => {
                result.work += Cdcl::setup_work(self.plan.size.entries) / SCALE;
                let rest = Remainder::of(&matrix);
                let cdcl = Box::new(Cdcl::new(rest.problem()));
                Start::Walk(self.translated(cdcl, move |solution| rest.lift(&solution)))
            }
            None => self.memo(term, &matrix, result),
        }
    }

    /// The matrix of `cube` with its singles taken, unless that plainly has no solution.
    fn matrix(&self, cube: &Cube) -> Option<Matrix> {
        if cube.len() == 0 || self.plan.size.entries > MOST_SYMMETRIC_ENTRIES {
            return self.factor.matrix(cube);
        }
        let mut matrix = self.root.get_or_init(|| self.factor.matrix(&Cube::default())).clone()?;
        cube.apply(&mut matrix).then_some(matrix)
    }

    /// Other engines than `bands` need a cube for each of the `pieces` of `term`. A cube is much larger
    /// than a piece, so their list is halved until one is left, and only that becomes a cube.
    fn towards_cubes(&self, term: &Term, pieces: &Pieces) -> Vec<Term> {
        let inner: Vec<_> = match pieces.triples[..] {
            [_] if pieces.exchanged != 0 => vec![pieces.spread_out().into_term()],
            [(triple, weight)] => {
                let (matrix, subject) = (self.factor.matrix(&term.cube), &self.factor.subject);
                let cube = matrix.and_then(|it| subject.cube_of_piece(&it, pieces.chute, triple));
                cube.into_iter().map(|cube| Term::new(cube, weight.into())).collect()
            }
            ref triples => {
                let halves = triples.chunks(triples.len().div_ceil(2).max(1));
                halves.map(|half| pieces.with_triples(half).into_term()).collect()
            }
        };
        inner.into_iter().map(|inner| term.narrowed(inner)).collect()
    }

    /// Terms that add up to `term` with less to search, if its `matrix` has a symmetry. Only the
    /// engines of the matrix branch on the smallest item, which fewer terms rely on.
    pub(super) fn symmetric_terms(
        &self,
        term: &Term,
        matrix: &Matrix,
        work: &mut u64,
    ) -> Option<Vec<Term>> {
        let few = self.plan.primary == Method::Matrix && !self.settings.is_trial;
        self.factor.symmetric_terms(term, matrix, few, work)
    }

    /// Tries to finish `term` at once, and failing that, to replace it by the terms of a symmetry.
    fn with_symmetry(
        &self,
        method: Method,
        term: &Term,
        matrix: Matrix,
        result: &mut SliceResult<T>,
    ) -> Start<T> {
        let mut walk = self.backtracking(method, term, matrix.clone());
        let mut finishes_within = |work, result: &mut SliceResult<T>| {
            walk.advance(Quota::work(result.work + work), result) == Progress::Done
        };
        if finishes_within(WORK_BEFORE_SYMMETRY, result) {
            return Start::Terms(Vec::new());
        }
        let Some(terms) = self.symmetric_terms(term, &matrix, &mut result.work) else {
            return Start::Walk(walk);
        };
        let setup = CUBE_WORK_PER_ENTRY * (terms.len() * self.plan.size.entries) as u64;
        if finishes_within(setup.min(MOST_WORK_ALONE), result) {
            return Start::Terms(Vec::new());
        }
        if !result.solutions.is_empty() {
            return Start::Walk(walk);
        }
        // The new terms cover these solutions and nodes again.
        (result.found, result.nodes) = (0, 0);
        Start::Terms(terms)
    }

    fn backtracking(&self, method: Method, term: &Term, matrix: Matrix) -> AnyWalk<T> {
        let (subject, level) = (&self.factor.subject, self.settings.instruction_set.level());
        let listing = self.plan.goal.lists();
        // The lanes know nothing of helper options, on which a cube of the matrix may have decided.
        if method.is_in_lanes()
            && term.cube.is_within(subject.placements())
            && let Some(walk) = subject.walk_in_lanes(Some(&matrix), listing, level)
        {
            return walk;
        }
        let when = match method {
            Method::Links => None,
            Method::Bitset => Some(When::Always),
            Method::Bitslice => Some(When::AlwaysToBitslice),
            _ if !self.plan.suits_bitslice() => Some(When::AfterAWhile),
            _ if self.settings.is_trial => Some(When::IfItPays),
            _ => Some(When::IfItPaysThenBitslice),
        };
        let handover = when.map(|when| Handover::new(level, when, Arc::clone(&self.sizes)));
        self.translated(Box::new(Links::new(matrix, listing, handover)), |solution| solution)
    }

    fn translated(
        &self,
        walk: AnyWalk<Solution>,
        lift: impl Fn(Solution) -> Solution + Send + Sync + 'static,
    ) -> AnyWalk<T> {
        let subject = Arc::clone(&self.factor.subject);
        Box::new(Translated { walk, translate: Arc::new(move |it| subject.decode(lift(it))) })
    }

    fn memo(&self, term: &Term, matrix: &Matrix, result: &mut SliceResult<T>) -> Start<T> {
        let (plan, memory) = (self.plan, Arc::clone(&self.memory));
        let memory = Box::new(move |merging| plan.memo_memory(merging, memory.load(Relaxed)));
        let resources = Resources { threads: self.settings.threads(), memory };
        let (rest, stop) = (Remainder::of(matrix), || self.deadline.check().is_err());
        let level = self.settings.instruction_set.level();
        result.work += plan.setup_work(Role::Memo);
        match Memo::new(rest.problem(), term.layers.as_deref(), resources, level, &stop) {
            Some(memo) => Start::Walk(Box::new(memo)),
            None if stop() => Start::Terms(vec![term.clone()]),
            None => Start::Refusal,
        }
    }

    /// The terms that a walk has yet to finish of `term`, each with what it has counted of it so far.
    pub(super) fn terms_of(
        &self,
        term: &Term,
        unfinished: Vec<Unfinished>,
    ) -> Vec<(Term, BigUint)> {
        #[cfg(feature = "sudoku")]
        let matrix = std::cell::LazyCell::new(|| self.factor.matrix(&term.cube));
        let inner = |unfinished| match unfinished {
            Unfinished::Cube { cube, found } => Some((Term::new(cube, 1_u8.into()), found.into())),
            #[cfg(feature = "sudoku")]
            Unfinished::Board { candidates, weight } => {
                let cube = self.factor.subject.cube_of(matrix.as_ref()?, &candidates)?;
                Some((Term::new(cube, weight.into()), 0))
            }
            #[cfg(feature = "sudoku")]
            Unfinished::Pieces { pieces, found } => Some((pieces.into_term(), found)),
            Unfinished::Layers(layers) => {
                Some((Term { layers: Some(layers.into()), ..Term::whole() }, 0))
            }
        };
        let outer = |(inner, found): (Term, u128)| (term.narrowed(inner), &term.weight * found);
        unfinished.into_iter().filter_map(inner).map(outer).collect()
    }
}
