//! The thread that watches long work: it shows a line on standard error, and acts on a signal.

use std::io::{self, Write};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pavane::Monitor;

use crate::amounts::grouped;
use crate::forecast::Forecast;
use crate::signals::{self, Stop};

/// How long work goes on before it is shown.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(50);
const WIPE: &str = "\r\x1b[K";

#[derive(Default)]
pub(crate) struct Progress {
    pub(crate) stop: Stop,
    is_wanted: bool,
    answered: AtomicU64,
    /// Chunks being answered. With none, we wait for input, and that is not work to be shown.
    busy: AtomicU64,
    screen: Mutex<Screen>,
}

#[derive(Default)]
struct Screen {
    is_shown: bool,
    is_finished: bool,
    forecast: Option<Forecast>,
    /// What the work says of itself, in place of the usual tallies.
    remark: Option<String>,
    /// The puzzles that `generate` has made, whether or not they met the request.
    tried: Option<u64>,
}

impl Progress {
    /// Starts a thread only if there is something to `show`, or if a signal gives the work some
    /// `grace` in which to say how far it got.
    pub(crate) fn start(monitor: &Monitor, show: bool, grace: Duration) -> Arc<Self> {
        let progress = Arc::new(Self { is_wanted: show, ..Self::default() });
        let (shared, monitor) = (progress.clone(), monitor.clone());
        let watch = move || shared.watch(&monitor, grace);
        if (show || !grace.is_zero()) && std::thread::Builder::new().spawn(watch).is_ok() {
            progress.stop.listen();
        } else {
            signals::exit_on_interrupt();
        }
        progress
    }

    /// Runs `work`, as time that counts towards showing the line.
    pub(crate) fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        self.busy.fetch_add(1, Relaxed);
        let outcome = work();
        self.busy.fetch_sub(1, Relaxed);
        outcome
    }

    /// Adds a forecast to the line, for the only count of the run.
    pub(crate) fn foresee(&self, forecast: impl FnOnce() -> Forecast) {
        if self.is_wanted && self.answered() == 0 {
            self.wipe().forecast = Some(forecast());
        }
    }

    pub(crate) fn remark(&self, remark: String) {
        self.screen.lock().unwrap_or_else(PoisonError::into_inner).remark = Some(remark);
    }

    pub(crate) fn add_answered(&self, count: u64) {
        self.answered.fetch_add(count, Relaxed);
    }

    pub(crate) fn set_tried(&self, count: u64) {
        self.screen.lock().unwrap_or_else(PoisonError::into_inner).tried = Some(count);
    }

    pub(crate) fn answered(&self) -> u64 {
        self.answered.load(Relaxed)
    }

    /// Keeps the line off the screen while `print` runs.
    pub(crate) fn hidden<T>(&self, print: impl FnOnce() -> T) -> T {
        let _screen = self.wipe();
        print()
    }

    /// Takes the line off the screen for good.
    pub(crate) fn finish(&self) {
        self.wipe().is_finished = true;
    }

    fn wipe(&self) -> MutexGuard<'_, Screen> {
        let mut screen = self.screen.lock().unwrap_or_else(PoisonError::into_inner);
        screen.wipe();
        screen
    }

    fn watch(&self, monitor: &Monitor, grace: Duration) -> ! {
        let (mut since, mut answered) = (Instant::now(), 0);
        let status = loop {
            std::thread::sleep(TICK);
            let before = std::mem::replace(&mut answered, self.answered());
            let is_idle = self.busy.load(Relaxed) == 0 && before == answered;
            if let Some(status) = self.stop.status() {
                if !is_idle && !grace.is_zero() {
                    monitor.cancel();
                    std::thread::sleep(grace);
                }
                break status;
            }
            // The lock is only tried, so that a stuck writer cannot keep Ctrl-C from working.
            let Ok(mut screen) = self.screen.try_lock() else { continue };
            if is_idle {
                since = Instant::now();
                screen.wipe();
            } else if self.is_wanted && since.elapsed() >= PATIENCE && !screen.is_finished {
                screen.draw(since.elapsed(), answered, monitor);
            }
        };
        if self.is_wanted {
            show(WIPE);
        }
        std::process::exit(status.into())
    }
}

impl Screen {
    fn wipe(&mut self) {
        if std::mem::take(&mut self.is_shown) {
            show(WIPE);
        }
    }

    fn draw(&mut self, elapsed: Duration, answered: u64, monitor: &Monitor) {
        let outlook =
            self.forecast.as_mut().filter(|_| answered == 0).and_then(|it| it.outlook(monitor));
        if let Some(advice) = outlook.as_ref().and_then(|outlook| outlook.advice) {
            show(&format!("{WIPE}{advice}\n"));
        }
        let seconds = elapsed.as_secs();
        let so_far = match (answered, self.tried) {
            (_, Some(tried)) => {
                format!("puzzles so far: {}  tried: {}", grouped(answered), grouped(tried))
            }
            (0, None) => format!("solutions so far: {}", grouped(monitor.solutions().found())),
            _ => format!("puzzles so far: {}", grouped(answered)),
        };
        let rest =
            outlook.map_or_else(|| format!("nodes: {}", grouped(monitor.nodes())), |it| it.summary);
        let news = self.remark.clone().unwrap_or_else(|| format!("{so_far}  {rest}"));
        show(&format!("{WIPE}{}:{:02}  {news}", seconds / 60, seconds % 60));
        self.is_shown = true;
    }
}

/// Progress that cannot be shown is no reason to stop.
fn show(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
