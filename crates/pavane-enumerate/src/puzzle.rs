//! Searches on one puzzle.

use std::sync::Arc;

use pavane_model::{Clue, Encoding, Grid, Puzzle};

use crate::plan::Plan;
use crate::settings::Settings;
use crate::subtrees::Subtrees;
use crate::{Interrupt, Search, Searchable, strategy};

impl Searchable for Puzzle {
    type Solution = Grid;

    fn plan(&self, settings: &Settings, stop: &dyn Fn() -> bool) -> Plan<Grid> {
        strategy::puzzle::plan(self, settings, stop)
    }

    fn subtrees(&self) -> Subtrees<Grid> {
        let encoding = Encoding::new(self);
        let (problem, decoder) = (encoding.problem().clone(), encoding.clone());
        Subtrees {
            forkable: problem.options().map_while(|option| encoding.placement(option)).count(),
            problem,
            translation: Arc::new(move |solution| decoder.decode(&solution)),
            plan: Box::new(move |matrix, settings, stop| {
                let allowed = matrix.taken().iter().copied().chain(matrix.live_options());
                encoding.narrow(allowed).plan(settings, stop)
            }),
        }
    }
}

impl Search<'_, Puzzle> {
    /// The first clue that a unique puzzle can do without, or `None` if it is minimal.
    ///
    /// A clue is needed just when the other clues allow a solution that contradicts it. The timeout
    /// covers all those searches together.
    pub fn redundant_clue(&self) -> Result<Option<Clue>, Interrupt> {
        let deadline = self.settings.deadline();
        let clues: Vec<_> = self.subject.clues().collect();
        let in_lanes = strategy::puzzle::takes_classic_lanes(self.subject, &self.settings);
        for clues in clues.chunks(if in_lanes { 32 } else { 1 }) {
            let rivals: Vec<_> =
                clues.iter().map(|&clue| self.subject.contradicting(clue)).collect();
            let settings = Settings { limit: Some(1), ..self.settings.clone() };
            let mut counts = Search { subject: &rivals[..], settings }.count_each();
            for &clue in clues {
                counts.set_timeout(deadline.left()?);
                let Some(count) = counts.next() else { break };
                if count.vouch(count.is_exact())? {
                    return Ok(Some(clue));
                }
            }
        }
        Ok(None)
    }
}
