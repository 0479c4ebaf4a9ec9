//! `cargo xtask corpus`: runs `pavane` on a corpus, and checks every known answer.

mod facts;
mod modern;
mod reading;
mod reported;
mod routes;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::files::{entries, read};
use crate::lines::same_lines;
use crate::release::Executable;
use crate::run::{output, output_for};
use crate::tally::Tally;
use crate::{clues, known, packings};
use routes::{Input, Route};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The directory that holds sudoku/, sparse/, cover/, cover-more/, clues/, variants/, modern/, cliffs/, forms/, refused/ and reported/
    corpus: PathBuf,
    /// Include the files that take more than a few seconds
    #[arg(long)]
    slow: bool,
    /// Check only the files whose paths contain one of these
    #[arg(long, value_delimiter = ',')]
    file: Vec<String>,
    /// A run on a file of cliffs/, or on a puzzle of modern/, counts as stuck after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u64,
    #[command(flatten)]
    pavane: Executable,
}

impl Args {
    fn wants(&self, path: &str) -> bool {
        self.file.is_empty() || self.file.iter().any(|part| path.contains(part))
    }
}

pub(crate) fn run(args: &Args) -> Result<()> {
    ensure!(args.corpus.is_dir(), "{} is not a directory", args.corpus.display());
    let (pavane, mut tally) = (args.pavane.path()?, Tally::default());
    check_facts(args, &pavane, &mut tally);
    check_packings(args, &pavane, &mut tally)?;
    check_clues(args, &pavane, &mut tally)?;
    check_reading(args, &pavane, &mut tally)?;
    check_reported(args, &pavane, &mut tally)?;
    check_modern(args, &pavane, &mut tally);
    check_cliffs(args, &pavane, &mut tally)?;
    if args.slow && args.wants("essentially-different") {
        tally.check("exercise essentially-different", || confirm_burnside(&pavane));
    }
    tally.finish()
}

/// Burnside's lemma gives the count of 9×9 grids that Russell and Jarvis published.
fn confirm_burnside(pavane: &Path) -> Result<()> {
    let report = output(Command::new(pavane).args(["exercise", "essentially-different"]))?;
    ensure!(report.contains("Answer. There are 5,472,730,538 "), "it reports\n{report}");
    Ok(())
}

fn label(path: &str, what: &str) -> String {
    format!("{path:<36} {what}")
}

fn check_facts(args: &Args, pavane: &Path, tally: &mut Tally) {
    let files = [known::SUDOKU, known::COVER, known::COVER_MORE, known::VARIANTS].concat();
    for file in files.iter().filter(|file| args.wants(file.path)) {
        if file.slow && !args.slow {
            println!("skip  {}", label(file.path, "needs --slow"));
            continue;
        }
        for &fact in file.facts {
            tally.check(&label(file.path, &facts::command(fact).join(" ")), || {
                facts::confirm(pavane, &args.corpus.join(file.path), file.flags, fact)
            });
        }
    }
}

/// Counts each packing, and lists it too, which finds the distinct solutions in another way.
fn check_packings(args: &Args, pavane: &Path, tally: &mut Tally) -> Result<()> {
    let file = tempfile::NamedTempFile::new()?;
    for &(board, set, all, distinct) in packings::PUBLISHED {
        let name = format!("packings/{set} in {board}");
        if !args.wants(&name) {
            continue;
        }
        fs::write(&file, packings::file(board, set))?;
        let printed = |args: &[&str]| output_for(pavane, args, file.path());
        tally.check(&label(&name, "count, and --distinct"), || {
            let counts = printed(&["count"])? + &printed(&["count", "--distinct"])?;
            let listed = printed(&["enumerate", "--distinct"])?.lines().unique().count();
            same_lines(&format!("{counts}{listed}\n"), &format!("{all}\n{distinct}\n{distinct}\n"))
        });
    }
    Ok(())
}

/// The full grids whose numbers of puzzles with 17 or 18 givens are known.
fn check_clues(args: &Args, pavane: &Path, tally: &mut Tally) -> Result<()> {
    for (path, givens) in [("README.md", 17), ("clues/grids-18.txt", 18)] {
        let text = read(&args.corpus.join(path))?;
        let grids = clues::known_grids(&text);
        ensure!(!grids.is_empty(), "{path} lists no grid with a count");
        for (number, (grid, count)) in (1..).zip(grids).filter(|_| args.wants("clues/")) {
            let name =
                label(&format!("{path}, grid {number}"), &format!("clues --at-most {givens}"));
            tally.check(&name, || clues::confirm_count(pavane, grid, givens, count));
        }
    }
    Ok(())
}

fn check_reading(args: &Args, pavane: &Path, tally: &mut Tally) -> Result<()> {
    type Check = fn(&Path, &Path) -> Result<()>;
    let checks: [(_, Check); 2] =
        [("forms", reading::confirm_form), ("refused", reading::confirm_refusal)];
    for (directory, confirm) in checks {
        for file in entries(&args.corpus.join(directory))? {
            let path = file.strip_prefix(&args.corpus)?.display().to_string();
            if args.wants(&path) {
                tally.check(&path, || confirm(pavane, &file));
            }
        }
    }
    Ok(())
}

fn check_reported(args: &Args, pavane: &Path, tally: &mut Tally) -> Result<()> {
    let directory = args.corpus.join("reported");
    let table = read(&directory.join("expected.tsv"))?;
    for case in reported::cases(&table)? {
        let path = format!("reported/{}", case.file);
        if args.wants(&path) {
            tally.check(&label(&path, case.command), || case.confirm(pavane, &directory));
        }
    }
    Ok(())
}

fn check_modern(args: &Args, pavane: &Path, tally: &mut Tally) {
    for (path, what, confirm) in modern::CHECKS.into_iter().filter(|it| args.wants(it.0)) {
        let run = modern::Run { pavane, file: &args.corpus.join(path), timeout: args.timeout };
        tally.check(&label(path, what), || confirm(&run));
    }
}

fn check_cliffs(args: &Args, pavane: &Path, tally: &mut Tally) -> Result<()> {
    let (scratch, limit) = (tempfile::tempdir()?, Duration::from_secs(args.timeout));
    for &(path, count) in known::CLIFFS.iter().filter(|(path, _)| args.wants(path)) {
        let mut forms = vec![(path.to_owned(), args.corpus.join(path))];
        if count.is_some() && !path.ends_with(".dlx") {
            let dlx = scratch.path().join("converted.dlx");
            fs::write(&dlx, output_for(pavane, &["convert", "--to=dlx"], &forms[0].1)?)?;
            forms.push((format!("{path} as DLX"), dlx));
        }
        for (name, file) in &forms {
            let input = Input { pavane, file, count, limit };
            for route in Route::all_for(count) {
                tally.check(&label(name, route.name()), || input.confirm(route));
            }
        }
    }
    Ok(())
}
