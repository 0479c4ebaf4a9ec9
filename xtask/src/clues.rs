//! `cargo xtask clues`: checks `pavane clues` against the complete list of 17-clue puzzles and the
//! 6×6 census, and times it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use rand::SeedableRng;
use rand::seq::IteratorRandom;
use rand_chacha::ChaCha8Rng;

use crate::files::read;
use crate::lines::{distinct, same_lines};
use crate::release::Executable;
use crate::run::{output, output_for};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The directory that holds sudoku/17-clue.txt
    corpus: PathBuf,
    /// The most givens: 17 or fewer
    #[arg(long, default_value_t = 17, value_parser = clap::value_parser!(u8).range(..=17))]
    at_most: u8,
    /// How many grids to take from the solutions of the list
    #[arg(long, default_value_t = 200)]
    listed: usize,
    /// How many random grids to take
    #[arg(long, default_value_t = 20)]
    random: usize,
    /// The seed that picks the listed and the random grids
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    pavane: Executable,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let pavane = args.pavane.path()?;
    confirm_census(&pavane)?;
    let scratch = tempfile::NamedTempFile::new()?;
    let pipe = |flags: &[&str], input: &str| {
        fs::write(&scratch, input)?;
        output_for(&pavane, flags, scratch.path())
    };
    let forms = |puzzles: &str| pipe(&["canonical"], &pipe(&["solve"], puzzles)?);

    // The list holds no two equivalent puzzles, so the puzzles found are compared by canonical form.
    let mut classes = BTreeMap::<String, usize>::new();
    for grid in forms(&read(&args.corpus.join("sudoku/17-clue.txt"))?)?.lines() {
        *classes.entry(grid.into()).or_default() += 1;
    }
    let listed = classes
        .keys()
        .cloned()
        .choose_multiple(&mut ChaCha8Rng::seed_from_u64(args.seed), args.listed);
    let generate =
        ["generate", "-n", &args.random.max(1).to_string(), "--seed", &args.seed.to_string()];
    let random = forms(&output(Command::new(&pavane).args(generate))?)?
        .lines()
        .take(args.random)
        .map(String::from)
        .collect();

    for (kind, grids) in [("listed", listed), ("random", random)] {
        let start = Instant::now();
        for grid in &grids {
            let found =
                pipe(&["clues", "--threads=1", "--at-most", &args.at_most.to_string()], grid)?;
            let found = if found.is_empty() { found } else { pipe(&["canonical"], &found)? };
            let found = distinct(&found);
            let expected = classes.get(grid).copied().filter(|_| args.at_most == 17).unwrap_or(0);
            ensure!(found == expected, "{grid} has {expected} puzzles, not {found}");
        }
        let mean = start.elapsed().as_secs_f64() / grids.len().max(1) as f64;
        println!("{} {kind} grids agree with the list, in a mean of {mean:.2} s", grids.len());
    }
    Ok(())
}

/// The 6×6 grids fall into 49 classes, and the fewest givens of any is 8.
fn confirm_census(pavane: &Path) -> Result<()> {
    let census = output(Command::new(pavane).args(["census", "--box=2x3"]))?;
    let givens = |line: &str| line.split(' ').nth(1)?.parse().ok();
    let givens: Option<Vec<u32>> = census.lines().map(givens).collect();
    let givens = givens.context("a line of the census has no number of givens")?;
    let (classes, fewest) = (givens.len(), givens.into_iter().min().unwrap_or(0));
    ensure!(
        (classes, fewest) == (49, 8),
        "6x6 has 49 classes and needs 8 givens, not {classes} and {fewest}"
    );
    println!("the 6x6 census has {classes} classes, with {fewest} givens at the fewest");
    Ok(())
}

/// The lines of `text` that start with a full 9×9 grid and its number of puzzles.
pub(crate) fn known_grids(text: &str) -> Vec<(&str, usize)> {
    let is_grid = |word: &str| word.len() == 81 && word.bytes().all(|it| matches!(it, b'1'..=b'9'));
    let pairs = text.lines().filter_map(|line| line.split_whitespace().next_tuple());
    let grids = pairs.filter(|(word, _)| is_grid(word));
    grids.filter_map(|(grid, count)| Some((grid, count.parse().ok()?))).collect()
}

/// `grid` has `count` minimal puzzles with so many `givens`, and none with fewer.
pub(crate) fn confirm_count(pavane: &Path, grid: &str, givens: u32, count: usize) -> Result<()> {
    let flag = format!("--at-most={givens}");
    let found = output(Command::new(pavane).args(["clues", "--count", &flag, grid]))?;
    match count {
        0 => same_lines(&found, "0"),
        _ => same_lines(&found, &format!("{count} ({count} with {givens} givens)")),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_grid_with_a_count_is_known() {
        let grid = "123456789".repeat(9);
        let readme = format!("Some 17\n\n    {grid}  29\n    {grid}\n    {grid}   0 5.3\n");
        assert_eq!(super::known_grids(&readme), [(&*grid, 29), (&*grid, 0)]);
    }
}
