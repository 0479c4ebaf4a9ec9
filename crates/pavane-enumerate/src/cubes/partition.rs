//! Shares out a search among its parts.
//!
//! It is [cut](super::cut) into many cubes, which go to the parts from the largest down, back and
//! forth: 1, 2, 3, 3, 2, 1, 1, … Each part works all this out for itself, so nothing here may depend
//! on the machine, the threads or the caller's choice of engine.

use std::hash::Hash;

use num_bigint::BigUint;
use pavane_cover::Remainder;
use sha2::{Digest, Sha256};

use super::cube::{Cube, SavedFactor, Sum, Term};
use super::cut::Cutter;
use super::digest::hex;
use super::part::Part;
use super::pieces::Pieces;
use super::trial::Trials;
use crate::engines::memo::Prefixes;
use crate::plan::factor::Factor;
use crate::plan::thresholds::*;
use crate::schedule::portfolio::Portfolio;
use crate::schedule::takeover::bands_if_best;
use crate::search::settings::Deadline;
use crate::{InstructionSet, Interrupt};

/// The making of one part of a factor.
pub(crate) struct Partition<'a, T> {
    pub(crate) factor: &'a Factor<T>,
    pub(crate) part: Part,
    pub(crate) instruction_set: InstructionSet,
    pub(crate) deadline: &'a Deadline,
}

/// A part's share, and a hash of all the shares, so that those of different splits are never added.
type Share = (SavedFactor, String);

/// What a part of a count starts from.
pub(crate) struct Start<T> {
    /// The forced moves that the factors come after.
    pub(crate) forced: Cube,
    pub(crate) factors: Vec<(Factor<T>, SavedFactor)>,
    pub(crate) hash: String,
}

impl<T: Clone + Eq + Hash + Send + 'static> Partition<'_, T> {
    pub(crate) fn of_list(&self) -> Result<Share, Interrupt> {
        self.cut(&[Term::asymmetric()], self.cubes(None))
    }

    /// Only the factor that takes longest is shared out. Each part counts the others whole.
    pub(crate) fn of_count(&self) -> Result<Start<T>, Interrupt> {
        if let Some(bands) = bands_if_best(self.factor, self.instruction_set, self.deadline)? {
            let (saved, hash) = self.of_pieces(&bands.pieces());
            return Ok(Start {
                forced: Cube::default(),
                factors: vec![(self.factor.clone(), saved)],
                hash,
            });
        }
        let Trials { whole, mut factors, longest: (index, trial) } = self.trials()?;
        let (factor, saved) = &mut factors[index];
        let hash;
        (*saved, hash) = Partition { factor, ..*self }.after(&trial, saved.clone())?;
        Ok(Start { forced: whole.base, factors, hash })
    }

    /// The start of a count in one part, which needs no trial. It uses components if it `reduces`.
    pub(crate) fn of_whole_count(&self, reduces: bool) -> Start<T> {
        let factors = reduces.then(|| self.factor.components()).flatten();
        let factors = factors.unwrap_or_else(|| vec![self.factor.clone()]).into_iter();
        let factors = factors.map(|factor| (factor.clone(), factor.unbegun())).collect();
        let (_, hash) = self.share_out(vec![Term::whole()]);
        Start { forced: self.factor.base.clone(), factors, hash }
    }

    /// The cubes must suit the engine that would win the whole count, or a part could cost more than
    /// that. The `trial` shows which one it is. `saved` has the count, if the trial finished.
    fn after(&self, trial: &Portfolio<T>, saved: SavedFactor) -> Result<Share, Interrupt> {
        let cubes = self.cubes(trial.outlook.expected_work);
        match trial.memo.map(|memo| (memo.merges_well(), memo.merging)) {
            _ if trial.is_finished() && trial.work <= SLICE && cubes <= FEW_CUBES => self.of_list(),
            _ if trial.is_finished() => Ok(self.all_to_first(saved)),
            // `memo` is nearly done, and parts of its states would only repeat each other's work.
            Some((true, merging)) if merging.least_work_left <= MOST_TRIAL as f64 => {
                Ok(self.all_to_first(trial.save()))
            }
            Some((_, merging)) if merging.mean >= MERGING_FOR_MEMO_PARTS => {
                self.in_order_of_memo(cubes)
            }
            _ => {
                let work =
                    trial.work.max(self.fraction(SYMMETRY_FRACTION, trial.outlook.expected_work));
                self.cut(&self.symmetric_terms(cubes, work)?, cubes)
            }
        }
    }

    /// The cubes that are wanted in all, of a search with this `expected` work.
    pub(super) fn cubes(&self, expected: Option<f64>) -> usize {
        let worthwhile = expected.map_or(MOST_CUBES, |work| (work / LEAST_CUBE_WORK) as usize);
        match self.part.total() as usize {
            1 => 1,
            parts => (CUBES_PER_PART * parts).min(worthwhile.clamp(FEW_CUBES, MOST_CUBES)),
        }
    }

    /// This `fraction` of one part's work, if the whole is `expected` to take so much.
    pub(super) fn fraction(&self, fraction: f64, expected: Option<f64>) -> u64 {
        ((fraction * expected.unwrap_or(0.0) / f64::from(self.part.total())) as u64).min(MOST_TRIAL)
    }

    /// The terms that symmetry leaves, until there are `wanted` or so much `work` is spent.
    fn symmetric_terms(&self, wanted: usize, work: u64) -> Result<Vec<Term>, Interrupt> {
        let (mut terms, mut next, mut spent) = (vec![Term::whole()], 0, 0);
        while next < terms.len() && terms.len() < wanted && spent < work {
            self.deadline.check()?;
            spent += self.factor.subject.size().entries as u64 / SCALE;
            let matrix = self.factor.matrix(&terms[next].cube);
            match matrix
                .and_then(|it| self.factor.symmetric_terms(&terms[next], &it, false, &mut spent))
            {
                Some(narrower) => {
                    terms.remove(next);
                    terms.extend(narrower);
                }
                None => (terms[next].asymmetric, next) = (true, next + 1),
            }
        }
        Ok(terms)
    }

    fn cut(&self, terms: &[Term], wanted: usize) -> Result<Share, Interrupt> {
        let cutter = Cutter::new(self.factor, self.instruction_set.level());
        let (own, hash) = self.share_out(cutter.cut(terms, wanted, self.deadline)?);
        Ok((self.pending(cutter.rejoin(own)), hash))
    }

    /// Cubes that `memo` counts together, in no more states than the whole would take.
    fn in_order_of_memo(&self, wanted: usize) -> Result<Share, Interrupt> {
        let matrix = self.factor.matrix(&Cube::default()).expect("the trial would have finished");
        let rest = Remainder::of(&matrix);
        let prefixes = Prefixes::new(rest.problem(), wanted, &|| self.deadline.check().is_err());
        self.deadline.check()?;
        let prefixes = prefixes.expect("only the deadline stops it");
        let term = |index| {
            let mut cube = Cube::default();
            for (option, takes) in prefixes.decisions(index) {
                cube.push(rest.origins()[option.index()], takes);
            }
            self.deadline.check().map(|()| Term::new(cube, 1_u8.into()))
        };
        let (own, hash) = self.share_out((0..prefixes.len()).map(term).collect::<Result<_, _>>()?);
        let layers =
            prefixes.layers((0..prefixes.len()).filter(|&it| self.owner(it) == self.part.number()));
        let memo = Some(Sum::of(vec![Term { layers: Some(layers.into()), ..Term::whole() }]));
        Ok((SavedFactor { memo, ..self.pending(own) }, hash))
    }

    /// Pieces take about equally long, and neighbours share a table. So each part gets a run of them.
    fn of_pieces(&self, all: &Pieces) -> Share {
        let Pieces { chute, exchanged, triples } = all;
        let mut digest = Sha256::new_with_prefix(format!("chute {chute}, digits {exchanged}:"));
        let numbers = triples.iter().flat_map(|&([a, b, c], weight)| [a, b, c, weight]);
        numbers.for_each(|number| digest.update(number.to_le_bytes()));
        let end = |part: u32| {
            (triples.len() as u64 * u64::from(part) / u64::from(self.part.total())) as usize
        };
        let own = all.with_triples(&triples[end(self.part.number() - 1)..end(self.part.number())]);
        let terms = Vec::from_iter((!own.triples.is_empty()).then(|| own.into_term()));
        (self.pending(terms), hex(digest))
    }

    /// The split in which the first part has everything, and goes on from `progress`.
    fn all_to_first(&self, progress: SavedFactor) -> Share {
        let (own, hash) = self.share_out(vec![Term::whole()]);
        (if own.is_empty() { self.pending(own) } else { progress }, hash)
    }

    /// The factor as a checkpoint holds it, with just these `terms` to do.
    fn pending(&self, terms: Vec<Term>) -> SavedFactor {
        SavedFactor { backtracking: Some(Sum::of(terms)), ..self.factor.unbegun() }
    }

    /// The number of the part that gets the cube at `index`.
    fn owner(&self, index: usize) -> u32 {
        let round_trip = 2 * self.part.total() as usize;
        (index % round_trip).min(round_trip - 1 - index % round_trip) as u32 + 1
    }

    /// The part's own of all the `terms`, and the hash of them all.
    fn share_out(&self, terms: Vec<Term>) -> (Vec<Term>, String) {
        let (mut digest, mut own, one) = (Sha256::new(), Vec::new(), BigUint::from(1_u8));
        if let Some(number) = self.factor.component {
            digest.update(format!("component {number} of {}:", self.factor.subject.size().options));
        }
        for (index, term) in terms.into_iter().enumerate() {
            let numbers = term.cube.0.iter().copied().chain([0, self.owner(index) as i32]);
            numbers.for_each(|number| digest.update(number.to_le_bytes()));
            if term.weight != one {
                digest.update(format!("weight {}:", term.weight));
            }
            own.extend((self.owner(index) == self.part.number()).then_some(term));
        }
        (own, hex(digest))
    }
}
