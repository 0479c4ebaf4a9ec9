//! The suite that makes minimal 9×9 puzzles. Those of each program must be distinct and minimal.

use std::collections::HashSet;
use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use super::peers::Peers;
use super::race::{self, Output, Runner};
use super::{Comparison, table};
use crate::corpus::same_lines;

const PUZZLES: usize = 20_000;
/// It is run as `sudoku-generate N`, and prints a puzzle a line.
const PEER: &str = "sudoku-generate";

impl Comparison<'_> {
    pub(super) fn generate(&self) -> Result<()> {
        let names = ["pavane", PEER];
        table::head("`generate`, one thread", &[&["Puzzles"], &names[..], &["Lead"]].concat());
        let runner = |name, program, flags: &[&str]| Runner {
            name,
            program,
            args: flags.iter().map(Into::into).chain([PUZZLES.to_string().into()]).collect(),
            stdin: None,
            is_peer: name == PEER,
            judge: Box::new(|output| self.judge_minimal(output)),
        };
        let flags = ["generate", "--threads=1", "--seed=1", "-n"];
        let mut runners = vec![runner("pavane", self.pavane.clone(), &flags)];
        let peers = Peers(&self.args.peers);
        runners.extend(peers.present(&[PEER]).map(|(name, program)| runner(name, program, &[])));
        let times = race::run(&runners, self.args.rounds, self.scratch)?;
        table::row(&format!("{PUZZLES} minimal 9×9"), &names, &runners, &times);
        Ok(())
    }

    fn judge_minimal(&self, output: &Output) -> Result<()> {
        let distinct = output.stdout.lines().collect::<HashSet<_>>().len();
        ensure!(distinct == PUZZLES, "{distinct} distinct puzzles, not {PUZZLES}");
        let file = self.scratch.join("generated.txt");
        fs::write(&file, &output.stdout)?;
        let checked = Command::new(&self.pavane).args(["check", "--minimal"]).arg(file).output()?;
        same_lines(&String::from_utf8(checked.stdout)?, &"minimal\n".repeat(PUZZLES))
    }
}
