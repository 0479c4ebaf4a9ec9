//! Reduces a count to a product of sums of weighted cubes, in the same way on every machine.
//!
//! ```text
//!   count  =  (4 × cube + 4 × cube + 2 × cube)  ×  (1 × cube)  ×  …
//!              ╰─term─╯
//!             ╰──────────── factor ───────────╯
//! ```
//!
//! Forced moves shrink the problem. What they leave may fall into [components](super::components),
//! each a factor. In a factor, [symmetry](crate::symmetry) lets one cube stand for several.

use std::sync::Arc;

use pavane_cover::{Matrix, OptionId};
use pavane_propagate::{Forces, Level};

use super::components::{Component, components};
use super::subject::Subject;
use super::thresholds::{LARGEST_COMPONENT_OF_LANES, MOST_SYMMETRIC_ENTRIES};
use crate::cubes::cube::{Cube, SavedFactor, Term};
use crate::engines::piecewise::Piecewise;
use crate::symmetry::orbits::Orbits;

/// A matrix, and the live options of each of its components.
type Split = (Matrix, Vec<Vec<OptionId>>);

/// The solutions of `subject` within the cube `base`.
pub(crate) struct Factor<T> {
    pub(crate) subject: Arc<dyn Subject<T>>,
    pub(crate) base: Cube,
    /// If it is a component, the number of its first option in the whole.
    pub(crate) component: Option<usize>,
}

impl<T> Clone for Factor<T> {
    fn clone(&self) -> Self {
        Self { subject: Arc::clone(&self.subject), base: self.base.clone(), ..*self }
    }
}

impl<T: 'static> Factor<T> {
    pub(crate) fn whole(subject: Arc<dyn Subject<T>>) -> Self {
        Self { subject, base: Cube::default(), component: None }
    }

    /// The same after the forced moves of `level`, or as many as are made until `stop` says so.
    pub(crate) fn forced(self, level: Level, stop: &dyn Fn() -> bool) -> Self {
        if level == Level::None {
            return self;
        }
        let reduction = Forces::new(level).until(stop).apply(self.subject.problem());
        let (taken, left) = (reduction.remainder().taken(), reduction.remainder().origins());
        let is_left = |option| left.binary_search(&option).is_ok();
        let moves =
            Cube::leaving(Matrix::new(self.subject.problem()), taken.iter().copied(), is_left);
        Self { base: moves.and(&self.base), ..self }
    }

    /// What a checkpoint holds for it before any search.
    pub(crate) fn unbegun(&self) -> SavedFactor {
        SavedFactor { component: self.component, ..SavedFactor::default() }
    }

    /// The matrix of `cube` with its singles taken, unless that plainly has no solution.
    pub(crate) fn matrix(&self, cube: &Cube) -> Option<Matrix> {
        let mut matrix = Matrix::new(self.subject.problem());
        (self.base.apply(&mut matrix) && cube.apply(&mut matrix)).then_some(matrix)
    }

    /// `cube` as `bands` has prepared it, unless that plainly has no solution or does not take it.
    pub(crate) fn bands(&self, cube: &Cube) -> Option<Arc<dyn Piecewise<T>>> {
        match self.base.len() + cube.len() {
            0 => self.subject.bands(None),
            _ => self.subject.bands(Some(&self.matrix(cube)?)),
        }
    }

    /// Factors whose counts multiply to its own, the largest last, if it is worth splitting.
    pub(crate) fn components(&self) -> Option<Vec<Self>> {
        self.split().map(|split| self.factors(split))
    }

    /// The same, if there are several and the largest has at most this `part` of the options.
    pub(crate) fn components_within(&self, part: f64) -> Option<Vec<Self>> {
        self.split_within(part).map(|split| self.factors(split))
    }

    /// Its matrix, and the options of each of its [`components`](Self::components).
    pub(crate) fn split(&self) -> Option<Split> {
        let needs_lanes = self.subject.lanes().is_some_and(|(_, is_better)| is_better);
        self.split_within(if needs_lanes { LARGEST_COMPONENT_OF_LANES } else { 1.0 })
    }

    fn split_within(&self, part: f64) -> Option<Split> {
        let matrix = self.matrix(&Cube::default())?;
        let components = components(&matrix);
        let [_, .., largest] = &components[..] else { return None };
        (largest.len() as f64 <= part * matrix.live_count() as f64).then_some((matrix, components))
    }

    fn factors(&self, (matrix, components): Split) -> Vec<Self> {
        let mut forced = matrix.taken().to_vec();
        let factor = |options: Vec<OptionId>| {
            let (component, forced) = (Some(options[0].number()), std::mem::take(&mut forced));
            let subject = Component::new(Arc::clone(&self.subject), &matrix, options, forced);
            Self { component, ..Self::whole(Arc::new(subject)) }
        };
        components.into_iter().map(factor).collect()
    }

    /// Terms that add up to `term` with less to search, if its `matrix` has a symmetry. They are
    /// `few` and large if that is asked for. The cost is added to `work`.
    pub(crate) fn symmetric_terms(
        &self,
        term: &Term,
        matrix: &Matrix,
        few: bool,
        work: &mut u64,
    ) -> Option<Vec<Term>> {
        let by_graph = || {
            let is_small = matrix.problem().entry_count() <= MOST_SYMMETRIC_ENTRIES;
            let placements = self.subject.placements();
            let orbits = is_small.then(|| Orbits::of(matrix, placements, work))??;
            let leaves_symmetry = |option| {
                let mut rest = matrix.clone();
                Cube::default().with(option, true).apply(&mut rest)
                    && Orbits::of(&rest, placements, work).is_some()
            };
            Some(if few { orbits.few_terms(leaves_symmetry) } else { orbits.terms() })
        };
        let inner = self.subject.interchangeable(matrix).or_else(by_graph)?;
        Some(inner.into_iter().map(|inner| term.narrowed(inner)).collect())
    }

    /// The option to take or hide next at `matrix`, the same for every engine. It is `None` where at
    /// most one solution is left.
    pub(crate) fn branch(&self, matrix: &Matrix) -> Option<OptionId> {
        let placements = self.subject.placements();
        let first = |item| matrix.options_of(item).next().filter(|it| it.index() < placements);
        let branches = matrix.open_items().filter_map(|item| Some((item, first(item)?)));
        let spare = |&(item, _): &(_, _)| matrix.size(item) - matrix.need(item);
        branches.min_by_key(spare).map(|(_, option)| option)
    }
}
