//! The suite that searches random grids for puzzles with few givens.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::race::{self, Output, Runner};
use super::{Comparison, table};
use crate::files::read;
use crate::lines::same_lines;
use crate::run::{output, output_for};

const GRIDS: usize = 20;
/// Each limit on the givens, and its peer.
const CONTESTS: [(u32, &str); 2] = [(18, "sk_is18"), (16, "gridchecker")];

impl Comparison<'_> {
    pub(super) fn clues(&self) -> Result<()> {
        let file = self.scratch.join("grid.txt");
        let generate = ["generate", "--seed=18", "-n", &GRIDS.to_string()];
        fs::write(&file, output(Command::new(&self.pavane).args(generate))?)?;
        let grids = output_for(&self.pavane, &["solve"], &file)?;
        for (at_most, peer) in CONTESTS.into_iter().filter(|(_, peer)| self.wants(peer)) {
            let (names, flag) = (["pavane", peer], format!("--at-most={at_most}"));
            table::head(&format!("`clues {flag}`, one thread"), "Grid: puzzles", &names, "Lead");
            let mut leads = Vec::new();
            for (number, grid) in (1..).zip(grids.lines()) {
                fs::write(&file, format!("{grid}\n"))?;
                let puzzles = output_for(&self.pavane, &["clues", &flag], &file)?;
                let count = puzzles.lines().count();
                let mut runners = vec![self.ours("pavane", "clues", 1, &file, &puzzles)];
                runners[0].args.push((&flag).into());
                runners.extend(self.peers().present(&[peer]).map(
                    |(name, program)| match at_most {
                        18 => self.sk_is18(name, &program, &file, count),
                        _ => gridchecker(name, &program, &file),
                    },
                ));
                let times = race::run(&runners, self.args.rounds, self.scratch)?;
                leads.extend(table::row(&format!("{number}: {count}"), &names, &runners, &times));
            }
            table::summary(&leads);
        }
        Ok(())
    }

    /// It writes `n18=COUNT` to a file whose name it makes from that after `-o`.
    fn sk_is18(&self, name: &'static str, program: &Path, file: &Path, count: usize) -> Runner<'_> {
        let out = self.scratch.join("out").display().to_string();
        let args = [format!("-i{}", file.display()), format!("-o{out}"), "-e".into()];
        let judge = move |_: &Output| {
            let report = read(Path::new(&format!("{out}_file1.txt")))?;
            let found = report.split_whitespace().find_map(|word| word.strip_prefix("n18="));
            same_lines(found.unwrap_or_default(), &count.to_string())
        };
        let (program, args) = (program.into(), args.map(Into::into).into());
        Runner { name, program, args, stdin: None, is_peer: true, judge: Box::new(judge) }
    }
}

/// No puzzle has 16 givens, so all that it must show is that it finished.
fn gridchecker(name: &'static str, program: &Path, file: &Path) -> Runner<'static> {
    let judge = |output: &Output| {
        ensure!(output.stderr.contains("Total time"), "it did not finish");
        Ok(())
    };
    let args = ["--scan", "--fastscan", "--numclues", "16"].map(Into::into).into();
    let stdin = Some(file.into());
    Runner { name, program: program.into(), args, stdin, is_peer: true, judge: Box::new(judge) }
}
