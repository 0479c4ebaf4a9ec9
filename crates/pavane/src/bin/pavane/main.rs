//! The `pavane` command.
//!
//! ```text
//!   input ──► chunks ──► command ──► replies ──► pieces of output, in input order
//! ```
//!
//! [`input`] cuts the records into chunks, [`pipeline`] decides which thread answers each, and
//! [`commands`] has one file for each [`Command`](command::Command).

mod amounts;
mod args;
mod batch;
mod checkpoint;
mod command;
mod commands;
mod cover;
mod environment;
mod forecast;
mod input;
mod manual;
mod output;
mod pipeline;
mod progress;
mod reply;
mod run;
mod session;
mod settings;
mod signals;
mod statistics;
mod subject;
mod terminal;
mod totals;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::commands::Commands;
use crate::manual::{CompletionsCommand, ManCommand};

const EXAMPLES: &str = "\
Examples:
  pavane solve 1.....2..3.....4
  pavane check --minimal puzzles.txt
  pavane count --timeout 60 problem.dlx
  pavane convert --to html puzzles.txt > sheet.html

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 timed out.";

/// Counts, lists and checks the solutions of Sudoku puzzles and other exact-cover problems
#[derive(Debug, Parser)]
#[command(name = "pavane", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    task: Task,
}

// The last two describe the whole command line, so they stand outside its list of commands.
#[derive(Debug, Subcommand)]
enum Task {
    #[command(flatten)]
    Listed(Box<Commands>),
    Completions(CompletionsCommand),
    Man(ManCommand),
}

fn main() -> ExitCode {
    match Arguments::parse().task {
        Task::Listed(command) => command.run(),
        Task::Completions(completions) => completions.run(Arguments::command()),
        Task::Man(man) => man.run(Arguments::command()),
    }
}
