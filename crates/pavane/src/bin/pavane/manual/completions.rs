//! `pavane completions`: a script that completes commands, flags and their values.

use std::process::ExitCode;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{print, report};
use crate::args::Arguments;

#[derive(Debug, Args)]
pub(crate) struct CompletionsArgs {
    /// The shell that will read the script
    shell: Shell,
}

impl CompletionsArgs {
    pub(crate) fn run(&self) -> ExitCode {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "pavane", &mut script);
        report(print(&script))
    }
}
