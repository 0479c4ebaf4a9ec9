//! `cargo xtask compare`: times the release binary side by side with its peers.
//!
//! Each time is that of a whole process that writes to a file, and each answer is checked.

mod broken;
mod candidates;
mod canonical;
mod clues;
mod floors;
mod forms;
mod generate;
mod library;
mod memo;
mod modern;
mod parts;
mod peers;
mod race;
mod sparse;
mod sudoku;
mod table;
mod threads;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::files::puzzle_lines;
use crate::known::{self, Fact};
use crate::lines::same_lines;
use crate::release::Executable;
use peers::Peers;
use race::Runner;

/// Files of hard killers, and whether each takes the peer minutes.
const KILLERS: &[(&str, bool)] = &[("killer-tarek", false), ("killer-mathemagic", true)];

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The directory that holds sudoku/, sparse/, cover/, cover-more/, variants/ and modern/
    corpus: PathBuf,
    /// The directory that holds any of tdoku, bands, schoku, sudoku, iss, released, sk_is18, gridchecker, ssxcc, ssmcc and dlx1, 2, 3 and 6;
    /// without it, only Pavane is timed
    peers: Option<PathBuf>,
    /// Run only these suites
    #[arg(
        long,
        value_delimiter = ',',
        default_value = "sudoku,sixteen,library,cover,variants,generate,canonical,threads"
    )]
    suite: Vec<Suite>,
    /// Run only the files whose names contain one of these
    #[arg(long, value_delimiter = ',')]
    file: Vec<String>,
    /// How often each program runs; its best time counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Include the files that take the peers minutes, for one round each
    #[arg(long)]
    slow: bool,
    /// Give the slow files of cover/ to all of Knuth's programs, not only to those that can win
    #[arg(long, requires = "slow")]
    every_peer: bool,
    /// In the sudoku suite, also time the sweeps alone and the reading alone; it needs perf and binutils,
    /// and a build with CARGO_PROFILE_RELEASE_DEBUG=line-tables-only
    #[arg(long)]
    floors: bool,
    #[command(flatten)]
    pavane: Executable,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Suite {
    /// `check` on 9×9 puzzles
    Sudoku,
    /// `count` on a 9×9 puzzle with very many solutions, which takes the peer a minute
    Many,
    /// `count` on 9×9 puzzles with 22 givens down to none, which takes the peer minutes
    Sparse,
    /// `check` on 16×16 puzzles
    Sixteen,
    /// Single puzzles through the library, and `enumerate` against listing without output
    Library,
    /// `count` on exact-cover problems
    Cover,
    /// `count` on problems whose symmetry is broken by hand
    Broken,
    /// `count` on cover-more/, against the first release
    Released,
    /// `check` on hard killers
    Variants,
    /// `check` on the variants that setters make today
    Modern,
    /// `candidates` on classic puzzles and killers that have several solutions
    Candidates,
    /// `candidates --counts` against `count`, which takes minutes
    Counts,
    /// `generate` of minimal 9×9 puzzles
    Generate,
    /// `canonical` on the 17-clue puzzles and on their solutions
    Canonical,
    /// `clues` on random grids, at 18 and at 16 givens, which takes the peers minutes
    Clues,
    /// Two and 64 threads against one
    Threads,
    /// `count` on shuffled problems with too many solutions to list
    Memo,
    /// `count` on problems that fall into independent components
    Components,
    /// The parts of a count, and a count with checkpoints, against the plain count
    Parts,
    /// One batch in several forms, against the same batch as a table
    Forms,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    for directory in args.peers.iter().chain([&args.corpus]) {
        ensure!(directory.is_dir(), "{} is not a directory", directory.display());
    }
    let pavane = args.pavane.path()?;
    let scratch = tempfile::tempdir()?;
    let comparison = Comparison { args, pavane, scratch: scratch.path() };
    args.suite.iter().try_for_each(|suite| match suite {
        Suite::Sudoku => comparison.sudoku(),
        Suite::Many => comparison.many(),
        Suite::Sparse => comparison.sparse(),
        Suite::Sixteen => comparison.sixteen(),
        Suite::Library => comparison.library(),
        Suite::Cover => comparison.cover(),
        Suite::Broken => comparison.broken(),
        Suite::Released => comparison.released(),
        Suite::Variants => comparison.variants(),
        Suite::Modern => comparison.modern(),
        Suite::Candidates => comparison.candidates(),
        Suite::Counts => comparison.counts(),
        Suite::Generate => comparison.generate(),
        Suite::Canonical => comparison.canonical(),
        Suite::Clues => comparison.clues(),
        Suite::Threads => comparison.threads(),
        Suite::Memo => comparison.memo(),
        Suite::Components => comparison.components(),
        Suite::Parts => comparison.parts(),
        Suite::Forms => comparison.forms(),
    })
}

struct Comparison<'a> {
    args: &'a Args,
    pavane: PathBuf,
    scratch: &'a Path,
}

/// A file with one known count.
struct Counting {
    name: &'static str,
    path: PathBuf,
    count: u128,
    slow: bool,
}

impl Counting {
    /// Whether a program that visits every solution can finish.
    fn is_listable(&self) -> bool {
        self.count < 1 << 40
    }
}

impl Comparison<'_> {
    fn cover(&self) -> Result<()> {
        let names = [&["pavane"], peers::COVER].concat();
        table::head("`count`, one thread", "File", &names, "Lead");
        let mut leads = Vec::new();
        for it in self.countings() {
            let entrants = match it.is_listable() {
                false => peers::MEMOISING,
                true if it.slow && !self.args.every_peer => peers::contenders(&it.path)?,
                true => peers::COVER,
            };
            let answer = it.count.to_string();
            let mut runners = vec![self.ours("pavane", "count", 1, &it.path, &answer)];
            runners.extend(self.peers().counting(entrants, &it.path, it.count)?);
            let rounds = if it.slow { 1 } else { self.args.rounds };
            let times = race::run(&runners, rounds, self.scratch)?;
            leads.extend(table::row(it.name, &names, &runners, &times));
        }
        table::summary(&leads);
        Ok(())
    }

    fn variants(&self) -> Result<()> {
        let names = [&["pavane"], peers::VARIANTS].concat();
        table::head("`check` on killers, one thread", "File", &names, "Lead");
        let is_wanted =
            |&&(name, slow): &&(&str, bool)| self.wants(name) && (self.args.slow || !slow);
        for &(name, slow) in KILLERS.iter().filter(is_wanted) {
            let file = self.args.corpus.join(format!("variants/{name}.txt"));
            let verdicts = "unique\n".repeat(puzzle_lines(&file)?.len());
            let mut runners = vec![self.ours("pavane", "check", 1, &file, &verdicts)];
            runners.extend(self.peers().checking(peers::VARIANTS, &file, &verdicts, self.scratch));
            let times = race::run(&runners, if slow { 1 } else { self.args.rounds }, self.scratch)?;
            table::row(name, &names, &runners, &times);
        }
        Ok(())
    }

    fn wants(&self, name: &str) -> bool {
        self.args.file.is_empty() || self.args.file.iter().any(|part| name.contains(part))
    }

    /// The files of `cover/` that `--file` and `--slow` ask for.
    fn countings(&self) -> impl Iterator<Item = Counting> {
        self.wanted(known::COVER).filter(|it| self.args.slow || !it.slow)
    }

    /// The files with these names that `--file` asks for, slow or not.
    fn named(&self, names: &[&str]) -> impl Iterator<Item = Counting> {
        let all = [known::SUDOKU, known::COVER, known::COVER_MORE];
        all.into_iter().flat_map(|files| self.wanted(files)).filter(|it| names.contains(&it.name))
    }

    /// Those of `files` that have one known count, and that `--file` asks for.
    fn wanted(&self, files: &'static [known::File]) -> impl Iterator<Item = Counting> {
        let all = files.iter().filter_map(|file| {
            let &[Fact::Count(count)] = file.facts else { return None };
            let name = Path::new(file.path).file_stem()?.to_str()?;
            Some(Counting { name, path: self.args.corpus.join(file.path), count, slow: file.slow })
        });
        all.filter(|it| self.wants(it.name))
    }

    fn peers(&self) -> Peers<'_> {
        Peers(self.args.peers.as_deref())
    }

    /// Writes a file that holds the puzzles of `name`, without their comments. Returns its path, and
    /// what `pavane check` prints for it.
    fn batch(&self, name: &str) -> Result<(PathBuf, String)> {
        let puzzles = puzzle_lines(&self.args.corpus.join(format!("sudoku/{name}.txt")))?;
        let file = self.scratch.join("puzzles.txt");
        fs::write(&file, puzzles.join("\n") + "\n")?;
        let output = Command::new(&self.pavane).arg("check").arg(&file).output()?;
        let verdicts = String::from_utf8(output.stdout)?;
        ensure!(verdicts.lines().count() == puzzles.len(), "pavane failed on {name}");
        Ok((file, verdicts))
    }

    /// The same with `copies` of each puzzle, each scrambled in its own way. Identical copies would
    /// let the CPU learn the branches of a search, and keep whatever luck the file's own form has.
    fn scrambled_batch(&self, name: &str, copies: usize) -> Result<(PathBuf, String)> {
        let (file, verdicts) = self.batch(name)?;
        let transform = ["transform", "--seed=1", &format!("--number={copies}")];
        let output = Command::new(&self.pavane).args(transform).arg(&file).output()?;
        ensure!(output.status.success(), "pavane cannot transform {name}");
        fs::write(&file, output.stdout)?;
        Ok((file, verdicts.split_inclusive('\n').map(|it| it.repeat(copies)).collect()))
    }

    /// A run of Pavane that must print `answer`.
    fn ours<'a>(
        &self,
        name: &'static str,
        command: &str,
        threads: u32,
        file: &Path,
        answer: &'a str,
    ) -> Runner<'a> {
        Runner {
            name,
            program: self.pavane.clone(),
            args: vec![command.into(), format!("--threads={threads}").into(), file.into()],
            stdin: None,
            is_peer: false,
            judge: Box::new(move |output| same_lines(&output.stdout, answer)),
        }
    }
}
