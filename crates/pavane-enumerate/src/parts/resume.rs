//! Counts a part cube by cube, so that there is often something new to save.
//!
//! A cube that takes too long is given up and split. To make that rare, cubes with as many live
//! options are from then on split unseen, and that threshold creeps up again while cubes are quick.

use std::hash::Hash;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use num_bigint::BigUint;

use super::cube::Cursor;
use super::digest::fingerprint;
use super::{Checkpoint, Cube, Part, PartCount, deal};
use crate::bitset::CubeTable;
use crate::plan::Plan;
use crate::run::Run;
use crate::settings::{Deadline, Settings};
use crate::subtrees::Subtrees;
use crate::walk::{Chain, Engines, Starter};
use crate::{Count, End, Engine, Interrupt, Search, Searchable, Solutions};

/// The time between two saves.
const SAVE_INTERVAL: Duration = Duration::from_secs(1);
/// How long a cube may take: a twentieth of the run so far, within these bounds.
const PATIENCE: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(20)];
/// A cube that is done in this fraction of that is quick.
const QUICK: u32 = 40;
/// The work that a cube may take in the table shared by all, before it deserves a search of its own.
const SMALL_CUBE: u64 = 2_000_000;

/// Stores a checkpoint, and breaks if it could not.
type Save<'a> = &'a mut dyn FnMut(&Checkpoint) -> ControlFlow<()>;

/// Why a count cannot go on from a [`Checkpoint`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum ResumeError {
    #[error("it is a checkpoint of another problem")]
    OtherProblem,
    #[error("it is a checkpoint of part {found}, not of part {wanted}")]
    OtherPart { found: Part, wanted: Part },
}

impl<T: Searchable> Search<'_, T> {
    /// Counts `part`, from `checkpoint` if there is one, and returns how far it got. Any limit is
    /// ignored.
    ///
    /// `save` is shown the progress at the start, about every second, and at the end, however that
    /// comes. If it breaks, the count stops as if cancelled.
    pub fn count_part(
        &self,
        part: Part,
        checkpoint: Option<Checkpoint>,
        save: Option<Save>,
    ) -> Result<(Count, Checkpoint), ResumeError> {
        let subtrees = self.subject.subtrees();
        let (fingerprint, table) =
            (fingerprint(&subtrees.problem), table(&subtrees, part, &self.settings));
        let is_known = |cube: &Cube| cube.decisions().all(|(it, _)| it.index() < subtrees.forkable);
        let checkpoint = match checkpoint {
            Some(it)
                if it.so_far.fingerprint != fingerprint || !it.pending.iter().all(is_known) =>
            {
                return Err(ResumeError::OtherProblem);
            }
            Some(it) if it.part() != part => {
                return Err(ResumeError::OtherPart { found: it.part(), wanted: part });
            }
            Some(checkpoint) => checkpoint,
            None => {
                let deal::Hand { cubes, deal } = deal::hand(&subtrees, table.as_ref(), part);
                Checkpoint {
                    so_far: PartCount { fingerprint, deal, part, count: BigUint::ZERO },
                    pending: cubes,
                }
            }
        };
        let settings = Settings { limit: None, ..self.settings.clone() };
        let mut ledger = Ledger {
            table: table.filter(|_| matches!(settings.engine, Engine::Auto | Engine::Bitset)),
            deadline: settings.deadline(),
            settings,
            subtrees: &subtrees,
            cursor: None,
            checkpoint,
            start: save.is_some().then(Instant::now),
            threshold: usize::MAX,
            unsaved: BigUint::ZERO,
        };
        let end = ledger.work(save.unwrap_or(&mut |_| ControlFlow::Continue(())));
        let found = &ledger.checkpoint.so_far.count + ledger.unsaved;
        Ok((
            Count::large(found, end.map_or_else(End::Interrupted, |()| End::Exhausted)),
            ledger.checkpoint,
        ))
    }

    /// Lists the solutions of `part` lazily, in no set order.
    pub fn solutions_of_part(&self, part: Part) -> Solutions<T::Solution> {
        let subtrees = Arc::new(self.subject.subtrees());
        let cubes =
            deal::hand(&subtrees, table(&subtrees, part, &self.settings).as_ref(), part).cubes;
        let settings = self.settings.listing(self.settings.limit);
        let starter = |cube: Cube| {
            let (subtrees, settings) = (Arc::clone(&subtrees), settings.clone());
            Box::new(move || match Cursor::new(&subtrees).go_to(&cube) {
                Some(place) => (subtrees.plan)(place.matrix, &settings, &|| true).lead,
                None => Box::new(Chain::new(Vec::new())),
            }) as Starter<T::Solution>
        };
        let lead = Box::new(Chain::new(cubes.into_iter().map(starter).collect()));
        Solutions(Run::new(settings, |_, _| Plan::new(lead)))
    }
}

/// The table that deals out the parts, and counts small cubes, where that can be done in one.
fn table<T>(subtrees: &Subtrees<T>, part: Part, settings: &Settings) -> Option<CubeTable> {
    let is_wanted = part != Part::WHOLE && subtrees.forkable == subtrees.problem.option_count();
    is_wanted.then(|| CubeTable::new(&subtrees.problem, settings.instruction_set.level()))?
}

/// A count of cubes under way.
struct Ledger<'a, T> {
    settings: Settings,
    deadline: Deadline,
    subtrees: &'a Subtrees<T>,
    /// Used for as long as the cubes are small.
    table: Option<CubeTable>,
    cursor: Option<Cursor<'a, T>>,
    checkpoint: Checkpoint,
    /// When it started, if its progress is saved. If not, no cube is too long.
    start: Option<Instant>,
    /// The live options from which a cube is split unseen.
    threshold: usize,
    /// What was found in the cube that was interrupted.
    unsaved: BigUint,
}

impl<T: Clone + Eq + Hash + Send + 'static> Ledger<'_, T> {
    fn work(&mut self, save: Save) -> Result<(), Interrupt> {
        self.report(&self.checkpoint.so_far.count, 0, Engines::default());
        let mut last_save: Option<Instant> = None;
        let mut end = Ok(());
        while let Some(cube) = self.checkpoint.pending.last().filter(|_| end.is_ok()).cloned() {
            if last_save.is_none_or(|time| time.elapsed() >= SAVE_INTERVAL) {
                if save(&self.checkpoint).is_break() {
                    return Err(Interrupt::Cancelled);
                }
                last_save = Some(Instant::now());
            }
            end = self.deadline.check().and_then(|()| self.settle(&cube));
        }
        if save(&self.checkpoint).is_break() { Err(Interrupt::Cancelled) } else { end }
    }

    /// Replaces the last cube with its count, or with smaller cubes.
    fn settle(&mut self, cube: &Cube) -> Result<(), Interrupt> {
        let count = match self.count_in_table(cube) {
            Some(count) => Some(count),
            None => self.search(cube)?,
        };
        self.checkpoint.pending.pop();
        match (count, &mut self.cursor) {
            (Some(count), _) => self.checkpoint.so_far.count += count,
            (None, cursor) => {
                let halves = cursor.as_mut().and_then(|cursor| deal::halves(cursor, cube));
                let halves = halves.expect("only a cube with a fork is given up");
                self.checkpoint.pending.extend(halves.into_iter().map(|(_, half)| half));
            }
        }
        Ok(())
    }

    fn count_in_table(&mut self, cube: &Cube) -> Option<BigUint> {
        let Some(harvest) = self.table.as_mut()?.count(cube, SMALL_CUBE) else {
            self.table = None;
            return None;
        };
        let count = harvest.found.into();
        self.report(&count, harvest.nodes, harvest.engines);
        Some(count)
    }

    /// The count of `cube`, or `None` if it is to be split.
    fn search(&mut self, cube: &Cube) -> Result<Option<BigUint>, Interrupt> {
        let cursor = self.cursor.get_or_insert_with(|| Cursor::new(self.subtrees));
        let Some(place) = cursor.go_to(cube) else { return Ok(Some(BigUint::ZERO)) };
        let (live, start) =
            (place.matrix.live_count(), self.start.filter(|_| place.fork.is_some()));
        if start.is_some() && live >= self.threshold {
            return Ok(None);
        }
        let patience =
            start.map_or(Duration::MAX, |it| (it.elapsed() / 20).clamp(PATIENCE[0], PATIENCE[1]));
        let (settings, begun) =
            (Settings { timeout: self.deadline.left()?, ..self.settings.clone() }, Instant::now());
        let mut run =
            Run::new(settings, |settings, stop| (self.subtrees.plan)(place.matrix, settings, stop));
        // Cubes would not share what `memo` has merged, so a count that it is winning stays whole.
        if !run.finish_while(|run| begun.elapsed() < patience || run.is_merging()) {
            self.settings.monitor.iter().for_each(|it| it.retract(&run.tally().to_big()));
            self.threshold = live - live / 8;
            return Ok(None);
        }
        if begun.elapsed() < patience / QUICK && live >= self.threshold - self.threshold / 4 {
            self.threshold = self.threshold.saturating_add(1 + live / 64);
        }
        let count = run.tally();
        count.vouch(Some(count.to_big())).inspect_err(|_| self.unsaved = count.to_big())
    }

    fn report(&self, found: &BigUint, nodes: u64, engines: Engines) {
        self.settings.monitor.iter().for_each(|it| it.record(found, nodes, engines));
    }
}
