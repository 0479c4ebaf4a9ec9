//! Times whole processes against each other.
//!
//! The runners take turns, round after round, so that a busy spell of the machine slows them alike.
//! Each keeps its best time.

use std::ffi::OsString;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use wait_timeout::ChildExt;

use crate::corpus::read;

/// A peer is stopped once it has run this many times as long as the best peer so far.
const PATIENCE: f64 = 1.5;

/// What a process wrote.
#[derive(Debug)]
pub(super) struct Output {
    pub(super) stdout: String,
    pub(super) stderr: String,
}

/// Accepts or rejects the answer of a run.
pub(super) type Judge<'a> = Box<dyn Fn(&Output) -> Result<()> + 'a>;

/// One way to run one program.
pub(super) struct Runner<'a> {
    pub(super) name: &'static str,
    pub(super) program: PathBuf,
    pub(super) args: Vec<OsString>,
    pub(super) stdin: Option<PathBuf>,
    /// Only a peer is ever stopped for being slow.
    pub(super) is_peer: bool,
    pub(super) judge: Judge<'a>,
}

/// How a runner fared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Time {
    /// Its best time.
    Best(Duration),
    /// It was stopped after this long.
    Over(Duration),
}

impl Time {
    pub(super) fn best(self) -> Option<Duration> {
        match self {
            Self::Best(time) => Some(time),
            Self::Over(_) => None,
        }
    }
}

/// The time of each runner. Their output goes to files in `scratch`. A wrong answer is an error.
pub(super) fn run(runners: &[Runner], rounds: u32, scratch: &Path) -> Result<Vec<Time>> {
    let mut times: Vec<Option<Time>> = vec![None; runners.len()];
    let mut best_peer = Duration::MAX;
    for _ in 0..rounds {
        for (runner, time) in runners.iter().zip(&mut times) {
            let has_limit = runner.is_peer && best_peer < Duration::MAX;
            let limit = has_limit.then(|| best_peer.mul_f64(PATIENCE));
            // One that is out of the running gets no further turns.
            match (*time, limit) {
                (Some(Time::Over(_)), _) => continue,
                (Some(Time::Best(best)), Some(limit)) if best > 2 * limit => continue,
                _ => {}
            }
            let lap = lap(runner, limit, scratch).context(runner.name)?;
            let best = time.and_then(Time::best).into_iter().chain(lap.best()).min();
            *time = Some(best.map_or(lap, Time::Best));
            if runner.is_peer {
                best_peer = best_peer.min(best.unwrap_or(Duration::MAX));
            }
        }
    }
    Ok(times.into_iter().flatten().collect())
}

fn lap(runner: &Runner, limit: Option<Duration>, scratch: &Path) -> Result<Time> {
    let (stdout, stderr) = (scratch.join("stdout"), scratch.join("stderr"));
    let mut command = Command::new(&runner.program);
    command.args(&runner.args).stdout(File::create(&stdout)?).stderr(File::create(&stderr)?);
    command.stdin(match &runner.stdin {
        Some(path) => File::open(path)?.into(),
        None => Stdio::null(),
    });
    let start = Instant::now();
    let mut child = command.spawn()?;
    if let Some(limit) = limit
        && child.wait_timeout(limit)?.is_none()
    {
        child.kill()?;
        child.wait()?;
        return Ok(Time::Over(limit));
    }
    let status = child.wait()?;
    let time = start.elapsed();
    if status.code().is_none() {
        bail!("{status}");
    }
    (runner.judge)(&Output { stdout: read(&stdout)?, stderr: read(&stderr)? })?;
    Ok(Time::Best(time))
}
