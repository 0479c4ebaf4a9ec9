//! The floors of a batch: the time of its sweeps alone, and of reading its file alone.
//!
//! The sweeps are inlined into the search, so they cannot be timed apart. Instead `perf` samples the
//! whole process, and line tables tell which samples fell in them. Reading is a process of its own.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::race::{self, Runner};
use super::sudoku::BATCHES;
use super::{Comparison, table};
use crate::lines::same_lines;
use crate::release;

/// Each instruction of a sweep is inlined from this file.
const SWEEP_SOURCE: &str = "sudoku/lanes/sweep.rs";
/// Samples a second. A run of a tenth of a second then gives a share to within about a percent.
const FREQUENCY: &str = "20000";

impl Comparison<'_> {
    pub(super) fn floors(&self) -> Result<()> {
        let library = release::build("pavane-benches", "library")?;
        table::head("Floors of `check`", "File", &["pavane", "sweeps", "reading"], "Over floors");
        for &(name, copies) in BATCHES.iter().filter(|(name, _)| self.wants(name)) {
            let (file, verdicts) = self.scrambled_batch(name, copies)?;
            let puzzles = verdicts.lines().count().to_string();
            let reading = Runner {
                name: "reading",
                program: library.clone(),
                args: vec!["read".into(), file.clone().into()],
                stdin: None,
                is_peer: false,
                judge: Box::new(|output| same_lines(&output.stdout, &puzzles)),
            };
            let runners = [self.ours("pavane", "check", 1, &file, &verdicts), reading];
            let times = race::best_times(&runners, self.args.rounds, self.scratch)?;
            let (whole, reading) = (times[0], times[1]);
            let sweeps = whole.mul_f64(self.share_of_sweeps(&runners[0])?);
            let label = format!("{name} × {copies}");
            table::figures(&label, &[whole, sweeps, reading], &[(whole, sweeps + reading)]);
        }
        Ok(())
    }

    /// The share of the samples of one run that fall in sweeps.
    fn share_of_sweeps(&self, run: &Runner) -> Result<f64> {
        let (data, list) = (self.scratch.join("perf.data"), self.scratch.join("addresses"));
        // With call graphs, `perf script` gives each sample's offset in its file. The exit status is
        // that of `check`, which tells of the puzzles.
        let mut record = Command::new("perf");
        record.args(["record", "-g", "-F", FREQUENCY, "-o"]).arg(&data).arg(&run.program);
        record.args(&run.args).output().context("cannot run perf")?;
        let script = ["script", "--max-stack=1", "--no-inline", "--fields=ip,dso", "--input"];
        let samples = stdout(Command::new("perf").args(script).arg(&data))?;
        let samples: Vec<_> = samples.lines().filter_map(|it| it.trim().split_once(' ')).collect();

        let (own, shift) = (format!("({})", run.program.display()), code_shift(&run.program)?);
        let mut addresses = String::new();
        for (offset, _) in samples.iter().filter(|(_, file)| file.trim() == own) {
            addresses += &format!("{:x}\n", u64::from_str_radix(offset, 16)? + shift);
        }
        fs::write(&list, addresses)?;
        let mut locate = Command::new("addr2line");
        locate.args(["--addresses", "--inlines", "--exe"]).arg(&run.program);
        let sources = stdout(locate.stdin(fs::File::open(&list)?))?;
        let in_sweeps = sources.split("\n0x").filter(|it| it.contains(SWEEP_SOURCE)).count();
        ensure!(
            in_sweeps > 0,
            "no sweeps: build with CARGO_PROFILE_RELEASE_DEBUG=line-tables-only"
        );
        Ok(in_sweeps as f64 / samples.len() as f64)
    }
}

/// How far the address of an instruction of `program` is above its offset in the file.
fn code_shift(program: &Path) -> Result<u64> {
    let segments = stdout(Command::new("readelf").args(["--segments", "--wide"]).arg(program))?;
    let code = segments.lines().find(|it| it.contains(" R E ")).context("no segment of code")?;
    let number = |word: &str| u64::from_str_radix(word.strip_prefix("0x")?, 16).ok();
    let mut numbers = code.split_whitespace().filter_map(number);
    let (offset, address) = numbers.next().zip(numbers.next()).context("a strange segment")?;
    Ok(address - offset)
}

fn stdout(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot run {name}"))?;
    ensure!(output.status.success(), "{name} failed: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}
