//! What all threads of one run share: its settings, its progress, and the means to stop it.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::time::Duration;

use pavane::enumerate::{Part, Searchable};
use pavane::write::{Format, Pen};
use pavane::{Monitor, Search};

use crate::forecast::Forecast;
use crate::progress::Progress;
use crate::settings::Settings;
use crate::signals::{self, Signals};
use crate::statistics::Statistics;
use crate::terminal;

pub(crate) struct Session {
    pub(crate) settings: Settings,
    pub(crate) threads: usize,
    /// The format of `--to`, unless that is plain lines, which need no writer.
    pub(crate) written: Option<Format>,
    /// How to draw, if the output is for a person at a terminal.
    pub(crate) pen: Option<Pen>,
    /// The seed given, or else a new one.
    pub(crate) seed: u64,
    pub(crate) monitor: Monitor,
    pub(crate) progress: Arc<Progress>,
    pub(crate) signals: Arc<Signals>,
}

impl Session {
    pub(crate) fn new(settings: Settings, threads: usize) -> Self {
        let is_drawn = !settings.common.json && settings.to.is_none() && io::stdout().is_terminal();
        let pen = is_drawn.then(terminal::pen);
        let written = settings.to.filter(|&format| format != Format::Line);

        let monitor = Monitor::default();
        let progress = Progress::start(&monitor);
        let signals = Arc::<Signals>::default();
        if settings.winds_down {
            let (monitor, progress) = (monitor.clone(), Arc::clone(&progress));
            signals.wind_down(move || {
                let is_working = progress.is_working();
                monitor.cancel();
                progress.remark("stopping; press Ctrl-C again to end at once".into());
                is_working
            });
        } else {
            signals::end_at_once();
        }
        let seed = settings.seed.unwrap_or_else(new_seed);
        Self { settings, threads, written, pen, seed, monitor, progress, signals }
    }

    /// A search of `subject`, set up as the command line asks.
    pub(crate) fn search<'a, T: ?Sized>(&self, subject: &'a T) -> Search<'a, T> {
        let mut search = Search::new(subject).threads(self.threads).monitor(&self.monitor);
        if let Some(timeout) = self.settings.common.timeout {
            search = search.timeout(timeout);
        }
        if let Some(args) = self.settings.engine {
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

    /// Has the progress line say how much of the search is left, if it is the only one of the run
    /// and has no limit.
    pub(crate) fn forecast<T: Searchable + Clone + Send + Sync + 'static>(
        &self,
        searched: &T,
        limit: Option<u64>,
        part: Option<Part>,
        is_alone: bool,
    ) {
        if is_alone && limit.is_none() {
            let parts = part.map_or(1, Part::total);
            self.progress.set_forecast(|| Forecast::new(searched.clone(), parts));
        }
    }

    /// The work of the run so far, which has taken `time`.
    pub(crate) fn statistics(&self, time: Duration) -> Statistics {
        Statistics {
            puzzles: self.progress.answered(),
            engines: self.monitor.engines(),
            threads: self.threads,
            nodes: self.monitor.nodes(),
            others: Vec::new(),
            time,
            plan: self.monitor.plan(),
            components: self.monitor.components(),
            symmetry: self.monitor.symmetry(),
        }
    }
}

/// A seed from the system, which is shown so that the run can be repeated.
fn new_seed() -> u64 {
    let seed = RandomState::new().hash_one(()) >> 24;
    let _ = writeln!(io::stderr(), "seed: {seed}");
    seed
}
