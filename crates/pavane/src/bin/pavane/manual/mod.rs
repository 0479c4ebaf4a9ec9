//! The command line's description of itself, for shells and for `man`.

mod completions;
mod man;

use std::io::{self, Write};
use std::process::ExitCode;

pub(crate) use self::completions::CompletionsArgs;
pub(crate) use self::man::ManArgs;
use crate::output::Status;

/// Writes `text` to standard output. A closed pipe is no failure.
fn print(text: &[u8]) -> Result<(), String> {
    let mut out = io::stdout().lock();
    match out.write_all(text).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

fn report(outcome: Result<(), String>) -> ExitCode {
    let Err(message) = outcome else { return ExitCode::SUCCESS };
    let _ = writeln!(io::stderr(), "pavane: {message}");
    ExitCode::from(Status::BadInput as u8)
}
