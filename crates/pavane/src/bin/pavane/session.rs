//! What all threads of one run share: the settings, and the tallies of work done.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::time::Duration;

use pavane::enumerate::InstructionSet;
use pavane::write::{Format, Pen};
use pavane::{Monitor, Search};

use crate::args::Command;
use crate::commands::RelaxArgs;
use crate::progress::Progress;

/// The time that a count has after a signal to report its lower bound, or to save a checkpoint too.
const GRACE: Duration = Duration::from_secs(1);
const SAVING_GRACE: Duration = Duration::from_secs(10);

/// Whether the terminal knows no escape codes.
pub(crate) fn is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb")
}

/// How to draw on the terminal.
pub(crate) fn pen() -> Pen {
    let no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if is_dumb() || no_colour { Pen::Brackets } else { Pen::Colour }
}

pub(crate) struct Session {
    pub(crate) command: Command,
    pub(crate) threads: usize,
    pub(crate) json: bool,
    /// The format of `--to`, unless that is plain lines, which need no writer.
    pub(crate) written: Option<Format>,
    /// How to draw, if the output is for a person at a terminal.
    pub(crate) pen: Option<Pen>,
    pub(crate) progress: Arc<Progress>,
    /// The seed given, or else a new one.
    pub(crate) seed: u64,
    pub(crate) monitor: Monitor,
}

impl Session {
    pub(crate) fn new(command: Command) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = command.common().threads.map_or_else(cores, usize::from);
        let json = command.common().json;

        let pen = (!json && command.to().is_none() && io::stdout().is_terminal()).then(pen);
        let written = command.to().filter(|&format| format != Format::Line);

        let monitor = Monitor::default();
        let grace = match command {
            Command::Count { checkpoint: Some(_), .. } | Command::Clues(_) => SAVING_GRACE,
            Command::Count { .. } | Command::Enumerate { .. } => GRACE,
            _ => Duration::ZERO,
        };
        let progress = Progress::start(&monitor, !is_dumb() && io::stderr().is_terminal(), grace);
        let seed = match &command {
            Command::Sample { seed, .. } => seed.unwrap_or_else(new_seed),
            Command::Generate(args) => args.seed.unwrap_or_else(new_seed),
            Command::Transform { request, .. } => request.seed.unwrap_or_else(new_seed),
            _ => 0,
        };
        Self { command, threads, json, written, pen, progress, seed, monitor }
    }

    /// A search of `subject`, set up as the command line asks.
    pub(crate) fn search<'a, T: ?Sized>(&self, subject: &'a T) -> Search<'a, T> {
        let mut search = Search::new(subject).threads(self.threads).monitor(&self.monitor);
        if let Some(timeout) = self.command.common().timeout {
            search = search.timeout(timeout);
        }
        if let Some(args) = self.command.search() {
            search = search.engine(args.engine).forces(args.forces).memory(args.memory);
        }
        search
    }

    /// The same, stopping at `limit` solutions if there is one.
    pub(crate) fn search_up_to<'a, T: ?Sized>(
        &self,
        subject: &'a T,
        limit: Option<u64>,
    ) -> Search<'a, T> {
        limit.into_iter().fold(self.search(subject), Search::limit)
    }

    /// The text of `--stats`.
    pub(crate) fn statistics(&self, elapsed: Duration) -> String {
        let (mut engines, mut nodes) = (self.monitor.engines(), self.monitor.nodes());
        let mut solver = Vec::new();
        if let Command::Relax(RelaxArgs { meter, .. }) = &self.command {
            engines.extend((meter.programs() > 0).then_some("clarabel"));
            nodes += meter.nodes();
            solver.push(("linear programs", meter.programs().to_string()));
            solver.push(("iterations", meter.iterations().to_string()));
        }
        let engines = if engines.is_empty() { "none".into() } else { engines.join(", ") };
        let rows = [
            ("puzzles", self.progress.answered().to_string()),
            ("engine", engines),
            ("instruction set", InstructionSet::current().to_string()),
            ("threads", self.threads.to_string()),
            ("nodes", nodes.to_string()),
        ];
        let time = ("time", format!("{:.6} s", elapsed.as_secs_f64()));
        let rows = rows.into_iter().chain(solver).chain([time]);
        rows.map(|(name, value)| format!("{name}: {value}\n")).collect()
    }
}

/// A seed from the system, which is shown so that the run can be repeated.
fn new_seed() -> u64 {
    let seed = RandomState::new().hash_one(()) >> 24;
    let _ = writeln!(io::stderr(), "seed: {seed}");
    seed
}
