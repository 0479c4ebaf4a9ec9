//! The line on standard error that shows long work going on, and Ctrl-C, which must wipe it.

use std::io::{self, Write};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pavane::Monitor;
use signal_hook::consts::SIGINT;

/// How long work goes on before it is shown.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const WIPE: &str = "\r\x1b[K";
/// The exit status after Ctrl-C.
const INTERRUPTED: i32 = 130;

#[derive(Default)]
pub(crate) struct Progress {
    answered: AtomicU64,
    /// Chunks being answered. With none, we wait for input, and that is not work to be shown.
    busy: AtomicU64,
    screen: Mutex<Screen>,
}

#[derive(Default)]
struct Screen {
    is_shown: bool,
    is_finished: bool,
}

impl Progress {
    /// Sets up Ctrl-C, and starts a thread only if there is something to `show`.
    pub(crate) fn start(monitor: &Monitor, show: bool) -> Arc<Self> {
        let progress = Arc::new(Self::default());
        let interrupted = Arc::new(AtomicBool::new(false));
        let (shared, monitor, flag) = (progress.clone(), monitor.clone(), interrupted.clone());
        let watch = move || shared.watch(&monitor, &flag);
        // If no handler can be set, Ctrl-C still ends the process in the system's own way.
        let _ = if show && std::thread::Builder::new().spawn(watch).is_ok() {
            signal_hook::flag::register(SIGINT, interrupted)
        } else {
            let always = Arc::new(AtomicBool::new(true));
            signal_hook::flag::register_conditional_shutdown(SIGINT, INTERRUPTED, always)
        };
        progress
    }

    /// Runs `work`, as time that counts towards showing the line.
    pub(crate) fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        self.busy.fetch_add(1, Relaxed);
        let outcome = work();
        self.busy.fetch_sub(1, Relaxed);
        outcome
    }

    pub(crate) fn add_answered(&self, count: u64) {
        self.answered.fetch_add(count, Relaxed);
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
        if std::mem::take(&mut screen.is_shown) {
            show(WIPE);
        }
        screen
    }

    fn watch(&self, monitor: &Monitor, interrupted: &AtomicBool) -> ! {
        let (mut since, mut answered) = (Instant::now(), 0);
        while !interrupted.load(Relaxed) {
            std::thread::sleep(TICK);
            let before = std::mem::replace(&mut answered, self.answered());
            let is_idle = self.busy.load(Relaxed) == 0 && before == answered;
            // The lock is only tried, so that a stuck writer cannot keep Ctrl-C from working.
            let Ok(mut screen) = self.screen.try_lock() else { continue };
            if is_idle {
                since = Instant::now();
                if std::mem::take(&mut screen.is_shown) {
                    show(WIPE);
                }
            } else if since.elapsed() >= PATIENCE && !screen.is_finished {
                show(&format!("{WIPE}{}", line(since.elapsed(), answered, monitor)));
                screen.is_shown = true;
            }
        }
        show(WIPE);
        std::process::exit(INTERRUPTED)
    }
}

/// Progress that cannot be shown is no reason to stop.
fn show(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

fn line(elapsed: Duration, answered: u64, monitor: &Monitor) -> String {
    let seconds = elapsed.as_secs();
    let clock = format!("{}:{:02}", seconds / 60, seconds % 60);
    let (solutions, nodes) = (grouped(monitor.solutions()), grouped(monitor.nodes()));
    match answered {
        0 => format!("{clock}  solutions so far: {solutions}  nodes: {nodes}"),
        _ => format!("{clock}  puzzles so far: {}  nodes: {nodes}", grouped(answered)),
    }
}

/// `1234567` as `1,234,567`.
fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
