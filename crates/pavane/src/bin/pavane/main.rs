//! The `pavane` command.
//!
//! ```text
//!   input ──► chunks ──► commands ──► replies ──► pieces of output, in input order
//! ```
//!
//! [`input`] cuts the records into chunks, [`pipeline`] decides which thread answers each, and
//! [`commands`] has one file for each thing that can be asked.

mod args;
mod commands;
mod input;
mod output;
mod pipeline;
mod progress;
mod reply;
mod session;
mod subject;

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Instant;

use clap::Parser;
use clap::error::ErrorKind;
use pavane::enumerate::InstructionSet;

use crate::args::Arguments;
use crate::output::{Printer, Status};
use crate::session::Session;

fn main() -> ExitCode {
    let start = Instant::now();
    let command = Arguments::parse().command;
    if let Err(error) = InstructionSet::from_env() {
        clap::Error::raw(ErrorKind::InvalidValue, format!("{error}\n")).exit();
    }
    let session = Arc::new(Session::new(command));
    let mut printer = Printer::new(Arc::clone(&session.progress));
    let outcome = pipeline::run(&session, &mut printer);
    session.progress.finish();

    // If standard error is closed too, there is nobody left to tell.
    let status = match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "pavane: {error}");
            printer.status().max(Status::BadInput)
        }
        _ => printer.status(),
    };
    if session.command.common().stats {
        let _ = io::stderr().write_all(session.statistics(start.elapsed()).as_bytes());
    }
    ExitCode::from(status as u8)
}
