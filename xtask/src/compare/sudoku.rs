//! The suites on plain Sudoku: batches, one large count, and 16×16.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use super::peers;
use super::race::{self, Runner, Time};
use super::{Comparison, table};
use crate::files::puzzle_lines;
use crate::known::MANY_SOLUTIONS;
use crate::lines::same_lines;

/// Files of puzzles, and how many scrambled copies of each, so that starting a process does not count.
pub(super) const BATCHES: &[(&str, usize)] = &[
    ("17-clue", 10),
    ("top1465", 50),
    ("hardest-11plus", 1),
    ("hardest-1106", 20),
    ("multiple-solutions", 30),
];

impl Comparison<'_> {
    pub(super) fn sudoku(&self) -> Result<()> {
        let names = [&["pavane"], peers::SUDOKU].concat();
        table::head("`check`, one thread", "File", &names, "Lead");
        for &(name, copies) in BATCHES.iter().filter(|(name, _)| self.wants(name)) {
            let (file, verdicts) = self.scrambled_batch(name, copies)?;
            let mut runners = vec![self.ours("pavane", "check", 1, &file, &verdicts)];
            runners.extend(self.peers().checking(peers::SUDOKU, &file, &verdicts, self.scratch));
            let times = race::run(&runners, self.args.rounds, self.scratch)?;
            table::row(&format!("{name} × {copies}"), &names, &runners, &times);
        }
        if self.args.floors { self.floors() } else { Ok(()) }
    }

    pub(super) fn many(&self) -> Result<()> {
        let names = ["pavane", "tdoku"];
        table::head("`count`, one thread", "File", &names, "Lead");
        let (file, _) = self.batch("many-solutions")?;
        let answer = MANY_SOLUTIONS.to_string();
        let mut runners = vec![self.ours("pavane", "count", 1, &file, &answer)];
        runners.extend(self.peers().present(&["tdoku"]).map(|(name, program)| Runner {
            name,
            program,
            args: vec![i32::MAX.to_string().into(), file.clone().into()],
            stdin: None,
            is_peer: true,
            judge: Box::new(|output| same_lines(&output.stdout, &answer)),
        }));
        // The peer takes too long for more than one round.
        let mut times = race::run(&runners[..1], self.args.rounds, self.scratch)?;
        times.extend(race::run(&runners[1..], 1, self.scratch)?);
        table::row("many-solutions", &names, &runners, &times);
        Ok(())
    }

    /// SSXCC takes one puzzle a run, as an exact cover, so its times are added up.
    pub(super) fn sixteen(&self) -> Result<()> {
        let names = ["pavane", "ssxcc"];
        table::head("`check` on 16×16, one thread", "File", &names, "Lead");
        let file = self.args.corpus.join("sudoku/16x16-minimal.txt");
        let puzzles = puzzle_lines(&file)?;
        let verdicts = "unique\n".repeat(puzzles.len());
        let mut runners = vec![self.ours("pavane", "check", 1, &file, &verdicts)];
        for (index, puzzle) in puzzles.iter().enumerate() {
            let convert = ["convert", "--to=knuth", puzzle];
            let converted = Command::new(&self.pavane).args(convert).output()?;
            ensure!(converted.status.success(), "pavane cannot convert {puzzle}");
            let dlx = self.scratch.join(format!("{index}.dlx"));
            fs::write(&dlx, converted.stdout)?;
            let peer = self.peers().counting(&["ssxcc"], &dlx, 1)?.into_iter();
            // Each run is of another puzzle, so none may be stopped for being slower than the rest.
            runners.extend(peer.map(|runner| Runner { is_peer: false, ..runner }));
        }
        let times = race::best_times(&runners, self.args.rounds, self.scratch)?;
        let times = [times[0], times[1..].iter().sum()].map(Time::Best);
        table::row("16x16-minimal", &names, &runners, &times[..runners.len().min(2)]);
        Ok(())
    }
}
