//! Searches on one puzzle.

use std::time::Instant;

use pavane_model::{Clue, Grid, Puzzle};

use crate::run::Plan;
use crate::search::Settings;
use crate::{Interrupt, Search, Searchable, strategy};

impl Searchable for Puzzle {
    type Solution = Grid;

    fn plan(&self, settings: &Settings, stop: &dyn Fn() -> bool) -> Plan<Grid> {
        strategy::puzzle::plan(self, settings, stop)
    }
}

impl Search<'_, Puzzle> {
    /// The first clue that a unique puzzle can do without, or `None` if it is minimal.
    ///
    /// A clue is needed just when the other clues allow a solution that contradicts it. The timeout
    /// covers all those searches together.
    pub fn redundant_clue(&self) -> Result<Option<Clue>, Interrupt> {
        let start = Instant::now();
        let clues: Vec<_> = self.subject.clues().collect();
        let in_lanes = strategy::puzzle::takes_classic_lanes(self.subject, &self.settings);
        for clues in clues.chunks(if in_lanes { 32 } else { 1 }) {
            let rivals: Vec<_> =
                clues.iter().map(|&clue| self.subject.contradicting(clue)).collect();
            let settings = Settings { limit: Some(1), ..self.settings.clone() };
            let mut counts = Search { subject: &rivals[..], settings }.count_each();
            for &clue in clues {
                if let Some(timeout) = self.settings.timeout {
                    counts.set_timeout(
                        timeout.checked_sub(start.elapsed()).ok_or(Interrupt::Timeout)?,
                    );
                }
                let Some(count) = counts.next() else { break };
                if count.vouch(count.is_exact())? {
                    return Ok(Some(clue));
                }
            }
        }
        Ok(None)
    }
}
