//! Runs a program to its end, and returns what it prints.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// What `command` prints, if it succeeds.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    output_with(command, &[0])
}

/// What `program` prints for `file`, if it succeeds.
pub(crate) fn output_for(program: &Path, args: &[&str], file: &Path) -> Result<String> {
    output(Command::new(program).args(args).arg(file))
}

/// What `command` prints, if it ends with one of `statuses`.
pub(crate) fn output_with(command: &mut Command, statuses: &[i32]) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot run {program}"))?;
    // Some programs complain on standard output.
    let complaint = if output.stderr.is_empty() { &output.stdout } else { &output.stderr };
    ensure!(
        output.status.code().is_some_and(|status| statuses.contains(&status)),
        "{command:?} failed with {}: {}",
        output.status,
        String::from_utf8_lossy(complaint).trim()
    );
    Ok(String::from_utf8(output.stdout)?)
}
