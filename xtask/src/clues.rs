//! `cargo xtask clues`: checks `pavane clues` against the complete list of 17-clue puzzles, and times it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use rand::SeedableRng;
use rand::seq::IteratorRandom;
use rand_chacha::ChaCha8Rng;

use crate::release;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The directory that holds sudoku/17-clue.txt
    corpus: PathBuf,
    /// The most givens: 17 or fewer
    #[arg(long, default_value_t = 17, value_parser = clap::value_parser!(u8).range(..=17))]
    at_most: u8,
    /// How many grids to take from the solutions of the list
    #[arg(long, default_value_t = 5)]
    listed: usize,
    /// How many random grids to take
    #[arg(long, default_value_t = 5)]
    random: usize,
    /// The seed of both choices
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Run this executable, in place of a fresh release build
    #[arg(long, value_name = "PATH")]
    pavane: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let pavane = args.pavane.clone().map_or_else(release::build, Ok)?;
    let scratch = tempfile::NamedTempFile::new()?;
    let pipe = |flags: &[&str], input: &str| {
        fs::write(&scratch, input)?;
        output(&pavane, &[flags, &[&scratch.path().to_string_lossy()]].concat())
    };
    let forms = |puzzles: &str| pipe(&["canonical"], &pipe(&["solve"], puzzles)?);

    // The list has one puzzle of each class, and so does not count those of a grid that are equivalent.
    let mut classes = BTreeMap::<String, usize>::new();
    for grid in forms(&fs::read_to_string(args.corpus.join("sudoku/17-clue.txt"))?)?.lines() {
        *classes.entry(grid.into()).or_default() += 1;
    }
    let listed = classes
        .keys()
        .cloned()
        .choose_multiple(&mut ChaCha8Rng::seed_from_u64(args.seed), args.listed);
    let generate =
        ["generate", "-n", &args.random.max(1).to_string(), "--seed", &args.seed.to_string()];
    let random =
        forms(&output(&pavane, &generate)?)?.lines().take(args.random).map(String::from).collect();

    for (kind, grids) in [("listed", listed), ("random", random)] {
        let start = Instant::now();
        for grid in &grids {
            let found =
                pipe(&["clues", "--threads=1", "--at-most", &args.at_most.to_string()], grid)?;
            let found = if found.is_empty() { found } else { pipe(&["canonical"], &found)? };
            let found = found.lines().collect::<std::collections::BTreeSet<_>>().len();
            let expected = classes.get(grid).copied().filter(|_| args.at_most == 17).unwrap_or(0);
            ensure!(found == expected, "{grid} has {expected} puzzles, not {found}");
        }
        let mean = start.elapsed().as_secs_f64() / grids.len().max(1) as f64;
        println!("{} {kind} grids agree with the list, in a mean of {mean:.2} s", grids.len());
    }
    Ok(())
}

fn output(pavane: &Path, args: &[&str]) -> Result<String> {
    let output = Command::new(pavane).args(args).output()?;
    ensure!(
        output.status.success(),
        "pavane {args:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}
