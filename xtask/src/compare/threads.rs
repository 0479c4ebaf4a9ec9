//! The suite that times what threads gain on two cores, and what they cost where they outnumber the cores.

use std::path::Path;

use anyhow::Result;

use super::{Comparison, race, table};

const THREADS: [(&str, u32); 3] = [("1 thread", 1), ("2 threads", 2), ("64 threads", 64)];
const BATCH: &str = "hardest-11plus";
/// `memo` wins y-pentomino-15x15, and backtracking the others.
const COUNTS: &[&str] = &["pentominoes-6x10", "macmahon-4x6", "y-pentomino-15x15"];

impl Comparison<'_> {
    pub(super) fn threads(&self) -> Result<()> {
        let columns = [&THREADS.map(|(name, _)| name)[..], &["Speed-up of 2"]].concat();
        table::head("Threads", "Run", &columns, "Speed-up of 64");
        let compare = |name: &str, command: &str, file: &Path, answer: &str| {
            let runners =
                THREADS.map(|(name, threads)| self.ours(name, command, threads, file, answer));
            let times = race::best_times(&runners, self.args.rounds, self.scratch)?;
            let speed_ups = [(times[0], times[1]), (times[0], times[2])];
            table::figures(&format!("`{command}` {name}"), &times, &speed_ups);
            anyhow::Ok(())
        };
        if self.wants(BATCH) {
            let (file, verdicts) = self.batch(BATCH)?;
            compare(BATCH, "check", &file, &verdicts)?;
        }
        self.open_puzzle()?
            .into_iter()
            .chain(self.named(COUNTS))
            .try_for_each(|it| compare(it.name, "count", &it.path, &it.count.to_string()))
    }
}
