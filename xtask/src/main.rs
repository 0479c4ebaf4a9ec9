//! The checks and benchmarks that `cargo test` does not run. `cargo xtask --help` lists them.

mod canonical;
mod chart;
mod cliffs;
mod clues;
mod cluster;
mod compare;
mod compat;
mod consumers;
mod corpus;
mod families;
mod files;
mod fuzz;
mod grades;
mod help;
mod install;
mod known;
mod lines;
mod packings;
mod qqwing;
mod release;
mod run;
mod tally;

use clap::Parser;

/// Checks and times the release build of `pavane`.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check every known answer of a corpus
    Corpus(corpus::Args),
    /// Time it side by side with other solvers, and print Markdown tables
    Compare(compare::Args),
    /// Search for inputs on which `auto` is much slower than another route
    Cliffs(cliffs::Args),
    /// Check that the released interface still works: the crates, the flags and the output
    Compat(compat::Args),
    /// Draw the README's chart from the figures in docs/performance.md
    Chart,
    /// Give the readers damaged input, and stop at the first fault
    Fuzz(fuzz::Args),
    /// Have glpsol and cadical solve the models that it writes
    Consumers(release::Executable),
    /// Have qqwing confirm that generated puzzles are unique
    Qqwing(qqwing::Args),
    /// Try scripts/slurm-count.sh on a real Slurm
    Cluster(cluster::Args),
    /// Check the search for clues against the list of 17-clue puzzles, and time it
    Clues(clues::Args),
    /// Compare its grades with the difficulties of qqwing
    Grades(grades::Args),
    /// Install it from Git and from its packages, and use each outside the checkout
    Install(install::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Corpus(args) => corpus::run(&args),
        Task::Compare(args) => compare::run(&args),
        Task::Cliffs(args) => cliffs::run(&args),
        Task::Compat(args) => compat::run(&args),
        Task::Chart => chart::run(),
        Task::Fuzz(args) => fuzz::run(&args),
        Task::Consumers(pavane) => consumers::run(&pavane),
        Task::Qqwing(args) => qqwing::run(&args),
        Task::Cluster(args) => cluster::run(&args),
        Task::Clues(args) => clues::run(&args),
        Task::Grades(args) => grades::run(&args),
        Task::Install(args) => install::run(&args),
    }
}
