//! The suite that times the library, by way of `benches/library.rs`.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::peers::judge_counts;
use super::race::{self, Runner};
use super::{Comparison, table};
use crate::lines::same_lines;
use crate::release;

/// Files whose puzzles are checked one at a time, and how many scrambled copies of each.
const SINGLES: &[(&str, usize)] = &[("hardest-1106", 4), ("top1465", 10), ("17-clue", 1)];
/// Files whose first solutions are listed.
const LISTINGS: &[&str] = &["sudoku/many-solutions.txt", "cover/set-partitions-12.dlx"];
const LISTED: usize = 4_000_000;

impl Comparison<'_> {
    pub(super) fn library(&self) -> Result<()> {
        let library = release::build("pavane-benches", "library")?;
        self.singles(&library)?;
        self.listings(&library)
    }

    fn singles(&self, library: &Path) -> Result<()> {
        let names = ["library", "sudoku"];
        table::head("One puzzle at a time", "File", &names, "Lead");
        for &(name, copies) in SINGLES.iter().filter(|(name, _)| self.wants(name)) {
            let (file, verdicts) = self.scrambled_batch(name, copies)?;
            let mut runners = vec![Runner {
                name: "library",
                program: library.into(),
                args: vec!["check".into(), file.clone().into()],
                stdin: None,
                is_peer: false,
                judge: Box::new(|output| judge_counts(output, &verdicts)),
            }];
            let peers = self.peers();
            runners.extend(peers.checking(&["sudoku"], &file, &verdicts, self.scratch));
            let times = race::run(&runners, self.args.rounds, self.scratch)?;
            table::row(&format!("{name} × {copies}"), &names, &runners, &times);
        }
        Ok(())
    }

    fn listings(&self, library: &Path) -> Result<()> {
        let names = ["no output", "`enumerate`"];
        table::head("Listing, one thread", "File", &names, "Ratio");
        let limit = LISTED.to_string();
        let enumerate = ["enumerate", "--threads=1", "--limit", &limit];
        for name in LISTINGS.iter().filter(|name| self.wants(name)) {
            let file = self.args.corpus.join(name);
            // The timed runs discard their output, so an extra run checks the number of lines.
            let mut command = Command::new(&self.pavane);
            let mut child = command.args(enumerate).arg(&file).stdout(Stdio::piped()).spawn()?;
            let lines = BufReader::new(child.stdout.take().context("no pipe")?).lines().count();
            ensure!(child.wait()?.success() && lines == LISTED, "{lines} solutions of {name}");

            let runner = |name, program: &Path, args: &[&str], stderr| Runner {
                name,
                program: program.into(),
                args: args.iter().map(Into::into).collect(),
                stdin: Some(file.clone()),
                is_peer: false,
                judge: Box::new(move |output| same_lines(&output.stderr, stderr)),
            };
            let runners = [
                runner(names[0], library, &["list", &limit], &limit[..]),
                runner(names[1], &self.pavane, &enumerate, ""),
            ];
            let times = race::run(&runners, self.args.rounds, self.scratch)?;
            table::row(&format!("{name}, first {LISTED}"), &names, &runners, &times);
        }
        Ok(())
    }
}
