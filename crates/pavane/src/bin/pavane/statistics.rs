//! The report of `--stats`.

use std::fmt;
use std::time::Duration;

use pavane::Count;
use pavane::enumerate::InstructionSet;

pub(crate) struct Statistics {
    pub(crate) puzzles: u64,
    pub(crate) engines: Vec<&'static str>,
    pub(crate) threads: usize,
    pub(crate) nodes: u64,
    /// Counts that only this command has, each with its name.
    pub(crate) others: Vec<(&'static str, u64)>,
    pub(crate) time: Duration,
    /// The plan of the last search, if there was one.
    pub(crate) plan: Option<String>,
    /// The components that it found, and the most solutions that one stood for by symmetry.
    pub(crate) components: usize,
    pub(crate) symmetry: Option<Count>,
}

impl fmt::Display for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let engines = if self.engines.is_empty() { "none".into() } else { self.engines.join(", ") };
        writeln!(f, "puzzles: {}", self.puzzles)?;
        writeln!(f, "engine: {engines}")?;
        writeln!(f, "instruction set: {}", InstructionSet::current())?;
        writeln!(f, "threads: {}", self.threads)?;
        writeln!(f, "nodes: {}", self.nodes)?;
        for (name, count) in &self.others {
            writeln!(f, "{name}: {count}")?;
        }
        writeln!(f, "time: {:.6} s", self.time.as_secs_f64())?;
        let Some(plan) = &self.plan else { return Ok(()) };
        writeln!(f, "plan: {plan}")?;
        writeln!(f, "components: {}", self.components)?;
        match &self.symmetry {
            Some(weight) => writeln!(f, "symmetry: up to {weight}-fold"),
            None => writeln!(f, "symmetry: none used"),
        }
    }
}
