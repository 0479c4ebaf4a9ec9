//! The command's output, errors and exit status, as a program at the end of a pipe sees them.

mod experiments;
mod forcing;
mod making;
mod mending;
mod packing;
mod pipes;
mod reading;
mod relaxing;
mod searching;
mod sheets;
#[cfg(unix)]
mod signals;
mod threads;
mod totals;
mod variants;
mod writing;

use std::io::Write;
use std::process::{Child, Command, Stdio};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures");
const BATCH: &str = include_str!("../../../../fixtures/batch.txt");

fn command(args: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pavane"));
    command.args(args.split_whitespace()).current_dir(FIXTURES).env_remove("PAVANE_SIMD");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn start(args: &str) -> Child {
    command(args).spawn().unwrap()
}

/// The standard output, standard error and exit status of one run.
fn run(args: &str, input: &str) -> (String, String, i32) {
    let mut child = start(args);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A run that fails early does not read its input.
        scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    // Reports of a long wait depend on the clock.
    let is_steady = |line: &&str| !line.starts_with("pavane: still looking");
    let stderr = text(output.stderr).split_inclusive('\n').filter(is_steady).collect();
    (text(output.stdout), stderr, output.status.code().unwrap())
}

fn stdout(args: &str, input: &str) -> String {
    run(args, input).0
}

/// Several runs on the same input, with `!` before each line of standard error.
fn transcript(input: &str, runs: &[&str]) -> String {
    let show = |args: &&str| {
        let (stdout, stderr, status) = run(args, input);
        let stderr: String = stderr.lines().map(|line| format!("! {line}\n")).collect();
        format!("$ pavane {args}\n{stdout}{stderr}exit {status}\n").replace(" \n", "\n")
    };
    runs.iter().map(show).collect::<Vec<_>>().join("\n")
}

/// What a terminal shows of a run, or `None` if util-linux's `script` is not there to make one.
#[cfg(target_os = "linux")]
fn on_a_terminal(args: &str, input: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in.txt"), input).unwrap();
    let line = format!("'{}' {args} in.txt", env!("CARGO_BIN_EXE_pavane"));
    let mut script = Command::new("script");
    // A dumb terminal gets no progress line, however slow the run.
    script.args(["-qc", &line, "/dev/null"]).current_dir(&folder).env("TERM", "dumb");
    Some(String::from_utf8(script.output().ok()?.stdout).unwrap().replace('\r', ""))
}

/// The puzzle on this line of the batch.
fn puzzle(line: usize) -> &'static str {
    BATCH.lines().nth(line - 1).unwrap()
}

/// Pencilmarks that take hours to count: each digit is struck from one cell, so no two are alike.
fn endless_puzzle() -> String {
    let is_struck = |cell: usize, digit: usize| cell == digit * 9 + digit % 3 * 3 + digit / 3;
    let mark =
        |at: usize| if is_struck(at / 9, at % 9) { '.' } else { (b'1' + (at % 9) as u8).into() };
    (0..729).map(mark).collect()
}

fn empty_grid() -> String {
    ".".repeat(81)
}
