//! Finds every minimal puzzle of a full grid with at most so many givens.
//!
//! An *unavoidable set* is some cells whose digits can be rearranged into another valid grid. A
//! unique puzzle has a given in each. So, after McGuire, Tugemann and Civario, the search collects
//! such sets, lists the ways to hit them all, and tests those few for uniqueness. A test that fails
//! shows a new set. For 15 to 20 givens of a 9×9 grid, it takes two bands first, and then the third.
//!
//! ```
//! use pavane_generate::clues::Clues;
//! use pavane_model::Puzzle;
//!
//! let grid: Puzzle = "1234341221434321".parse()?;
//! assert_eq!(Clues::new(grid.givens())?.fewest()?.givens().filled().count(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bands;
mod endgame;
mod hitting;
mod partition;
mod search;
mod set_index;
mod unavoidable;

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use pavane_enumerate::{InstructionSet, Interrupt, Monitor, Part};
use pavane_model::{Cell, Grid, Puzzle};

use self::bands::BandSearch;
use self::hitting::{HittingSearch, Outcome};
/// Another name for [`ClueMergeError`].
#[doc(no_inline)]
pub use self::search::ClueMergeError as HuntMergeError;
use self::search::Task;
pub use self::search::{ClueMergeError, ClueSearch};
use crate::bits::members;
use crate::grid;
use crate::stop::StopCondition;
use crate::threads::Threads;

/// Another name for [`ClueSearch`].
pub type Hunt = ClueSearch;

/// A set of cells: a bit for each, in reading order.
type Cells = u128;

/// The nodes that are searched in one round. The number is fixed, so that the order of the results
/// does not depend on the threads.
const ROUND: usize = 64;
/// A node with more givens to place than this is replaced by its children, and not searched. That
/// keeps each round short.
const MOST_LEFT: u32 = 12;
/// The most unavoidable sets that are kept.
const MOST_SETS: usize = 20_000;

/// Why a search for clues cannot start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum CluesError {
    #[error("the search for clues takes Sudoku up to 9x9")]
    Shape,
    #[error("the grid is not full, or repeats a digit")]
    NotAGrid,
    #[error("it is damaged, or is no saved search for clues")]
    Damaged,
    #[error("it is a saved search of version {0}, which needs a later Pavane")]
    Later(u32),
    #[error("it is a search of another grid, number of givens or part")]
    OtherSearch,
}

/// A full grid and its unavoidable sets.
#[derive(Clone, Debug)]
pub struct Clues {
    grid: Grid,
    /// The smallest first. They are found by the first search, whose timeout then covers that.
    sets: Arc<OnceLock<Vec<Cells>>>,
    /// Likewise the sets of the latest search by bands.
    bands: Arc<Mutex<Option<Arc<BandSearch>>>>,
    threads: Threads,
    timeout: Option<Duration>,
    monitor: Monitor,
}

impl Clues {
    /// Takes a full `grid` of plain Sudoku, up to 9×9.
    pub fn new(grid: &Grid) -> Result<Self, CluesError> {
        if !grid.shape().has_boxes() || grid.shape().size() > 9 {
            return Err(CluesError::Shape);
        }
        if grid.digits().contains(&0) || Puzzle::new(grid.clone()).clash().is_some() {
            return Err(CluesError::NotAGrid);
        }
        Ok(Self {
            grid: grid.clone(),
            sets: Arc::default(),
            bands: Arc::default(),
            threads: Threads::default(),
            timeout: None,
            monitor: Monitor::new(),
        })
    }

    /// As [`Generator::threads`](crate::Generator::threads). With 1, it stays on the calling thread.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Threads(threads), ..self }
    }

    /// Gives each call that can fail with an [`Interrupt`] this long.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Stops when `monitor` is cancelled.
    #[must_use]
    pub fn monitor(self, monitor: &Monitor) -> Self {
        Self { monitor: monitor.clone(), ..self }
    }

    /// The unavoidable sets that the plain search starts from, the smallest first. None contains
    /// another, but they need not be all that the grid has.
    pub fn unavoidable(&self) -> impl Iterator<Item = Vec<Cell>> {
        let cells = |&set: &Cells| {
            let all = self.grid.shape().cells().enumerate();
            all.filter(|(index, _)| set >> index & 1 == 1).map(|(_, cell)| cell).collect()
        };
        uninterrupted(|stop| self.sets(stop)).iter().map(cells)
    }

    /// A new search of `part` for the minimal puzzles with `at_most` givens. [`run`](Self::run) does
    /// the work.
    ///
    /// That can take a tenth of a second, or seconds for one part of very many, and neither the
    /// timeout nor the monitor stops it. They do stop [`try_search`](Self::try_search).
    pub fn search(&self, at_most: u32, part: Part) -> ClueSearch {
        uninterrupted(|stop| self.search_under(stop, at_most, part))
    }

    /// As [`search`](Self::search), but it obeys the timeout and the monitor.
    pub fn try_search(&self, at_most: u32, part: Part) -> Result<ClueSearch, Interrupt> {
        self.search_under(&self.stop(), at_most, part)
    }

    /// Continues `search`. After each round, `visit` is shown it and the puzzles that are new, and
    /// can break to cancel it. However this ends, `search` can be run again from there.
    ///
    /// # Panics
    /// If `search` is of another grid.
    pub fn run(
        &self,
        search: &mut ClueSearch,
        visit: impl FnMut(&ClueSearch, &[Puzzle]) -> ControlFlow<()>,
    ) -> Result<(), Interrupt> {
        self.run_under(&self.stop(), search, visit)
    }

    /// A puzzle of this grid with as few givens as any.
    pub fn fewest(&self) -> Result<Puzzle, Interrupt> {
        let (stop, mut fewest) = (self.stop(), None);
        for at_most in 0.. {
            let mut search = self.search_under(&stop, at_most, Part::WHOLE)?;
            let end = self.run_under(&stop, &mut search, |_, new| {
                fewest = new.first().cloned();
                if fewest.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            if let Some(fewest) = fewest {
                return Ok(fewest);
            }
            end?;
        }
        unreachable!("the full grid holds a minimal puzzle")
    }

    /// Another name for [`search`](Self::search).
    pub fn hunt(&self, at_most: u32, part: Part) -> ClueSearch {
        self.search(at_most, part)
    }

    /// Another name for [`run`](Self::run).
    pub fn pursue(
        &self,
        search: &mut ClueSearch,
        visit: impl FnMut(&ClueSearch, &[Puzzle]) -> ControlFlow<()>,
    ) -> Result<(), Interrupt> {
        self.run(search, visit)
    }

    fn stop(&self) -> StopCondition {
        StopCondition::start(self.timeout, &self.monitor)
    }

    fn sets(&self, stop: &StopCondition) -> Result<&[Cells], Interrupt> {
        if let Some(sets) = self.sets.get() {
            return Ok(sets);
        }
        let sets = unavoidable::sets(&self.grid, unavoidable::SOLUTIONS, stop)?;
        Ok(self.sets.get_or_init(|| sets))
    }

    fn bands(&self, at_most: u32, stop: &StopCondition) -> Result<Arc<BandSearch>, Interrupt> {
        let latest = || self.bands.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(bands) = latest().clone().filter(|bands| bands.at_most() == at_most) {
            return Ok(bands);
        }
        let bands = BandSearch::new(&self.grid, at_most, InstructionSet::current().level(), stop)?;
        Ok(latest().insert(Arc::new(bands)).clone())
    }

    fn search_under(
        &self,
        stop: &StopCondition,
        at_most: u32,
        part: Part,
    ) -> Result<ClueSearch, Interrupt> {
        let at_most = at_most.min(self.grid.digits().len() as u32);
        let trees = if BandSearch::suits(self.grid.shape(), at_most) {
            let bands = self.bands(at_most, stop)?;
            // Tasks are taken from the end, and the quick passes should come first.
            let passes = bands.passes().into_iter().rev();
            passes.map(|pass| (Some(pass), bands.inner_sets(pass.last_cells()))).collect()
        } else if part == Part::WHOLE {
            vec![(None, Vec::new())]
        } else {
            vec![(None, self.sets(stop)?.to_vec())]
        };
        let (tasks, split) = partition::tasks(part, &trees, at_most, stop)?;
        Ok(ClueSearch::new(&self.grid, at_most, part, split, tasks))
    }

    fn run_under(
        &self,
        stop: &StopCondition,
        search: &mut ClueSearch,
        mut visit: impl FnMut(&ClueSearch, &[Puzzle]) -> ControlFlow<()>,
    ) -> Result<(), Interrupt> {
        assert_eq!(search.grid(), &self.grid, "the search is of another grid");
        if search.is_finished() {
            return Ok(());
        }
        let at_most = search.at_most();
        let (mut sets, bands) = match search.is_by_bands() {
            true => (Vec::new(), Some(self.bands(at_most, stop)?)),
            false => (self.sets(stop)?.to_vec(), None),
        };
        bands.iter().try_for_each(|bands| bands.prepare(self.threads, stop))?;
        while !search.is_finished() {
            let settle = |&Task { node, pass }: &Task| {
                stop.check()?;
                if let Some((bands, pass)) = bands.as_ref().zip(pass) {
                    return bands.settle(pass, node, stop);
                }
                let is_large = node.left(at_most) > MOST_LEFT.min(3 * at_most / 4);
                match is_large.then(|| node.children(&sets)).flatten() {
                    Some(children) => Ok(Outcome { children, ..Outcome::default() }),
                    None => HittingSearch::new(&self.grid, &sets, at_most, stop).search(node),
                }
            };
            let outcomes = self.threads.map(search.next_tasks(ROUND).iter(), settle);
            let outcomes: Vec<_> = outcomes.into_iter().collect::<Result<_, _>>()?;
            let learnt = outcomes.iter().flat_map(|outcome| &outcome.learnt);
            unavoidable::extend(&mut sets, learnt.copied().collect(), MOST_SETS, stop)?;
            let new: Vec<_> =
                search.record(outcomes).into_iter().map(|it| puzzle(&self.grid, it)).collect();
            if visit(search, &new).is_break() {
                return Err(Interrupt::Cancelled);
            }
        }
        Ok(())
    }
}

/// The result of `work`, with nothing to stop it.
fn uninterrupted<T>(work: impl FnOnce(&StopCondition) -> Result<T, Interrupt>) -> T {
    work(&StopCondition::default()).expect("there is no timeout, and nobody can cancel")
}

/// The puzzle that gives these cells of `grid`.
fn puzzle(grid: &Grid, given: Cells) -> Puzzle {
    let mut digits = [0; 81];
    members(given).for_each(|cell| digits[cell] = grid.digits()[cell]);
    Puzzle::new(grid::from_digits(grid.shape(), &digits[..grid.digits().len()]))
}

/// The cells in which two grids differ.
fn difference(grid: &Grid, other: &Grid) -> Cells {
    let pairs = grid.digits().iter().zip(other.digits());
    pairs.rev().fold(0, |cells, (a, b)| cells << 1 | Cells::from(a != b))
}
