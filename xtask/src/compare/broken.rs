//! The suites that show what the engines do without the help of symmetry, and beside the release.

use std::fs;

use anyhow::{Context, Result, ensure};
use pavane_cover::OptionId;
use pavane_cover::write::{Format, Model};
use pavane_packing::{Packing, Piece};

use super::race::{self, Runner};
use super::{Comparison, peers, table};
use crate::files::read;
use crate::run::output_for;
use crate::{known, packings};

/// How a user would break the symmetry of a problem.
enum Break {
    /// A board and a set of pieces. One of those keeps one placement of each orbit.
    Piece(&'static str, &'static str, &'static str),
    /// The Y pentomino on a board. The same for the placements on its middle cell.
    Middle(&'static str),
    /// A file of `cover/`, with only the options whose words pass this test.
    Options(fn(&[&str]) -> bool),
}

/// Each problem, and whether it takes the peers minutes.
const PROBLEMS: &[(&str, Break, bool)] = &[
    ("soma-cube", Break::Piece("3x3x3", "soma", "L"), false),
    ("pentominoes-3x20", Break::Piece("3x20", "pentominoes", "V"), false),
    ("pentominoes-6x10", Break::Piece("6x10", "pentominoes", "X"), false),
    ("langford-12", Break::Options(|words| words[0] != "d1" || number(words[1]) < 11), false),
    ("queens-14", Break::Options(|words| words[0] != "r6" || number(words[1]) < 7), false),
    ("macmahon-4x6", Break::Options(is_first_of_macmahon), true),
    ("y-pentomino-15x15", Break::Middle("15x15"), true),
    ("pentacube-3x4x5", Break::Piece("3x4x5", "pentominoes", "X"), true),
    ("bedlam-cube", Break::Piece("4x4x4", "bedlam", "L"), true),
];

/// The number at the end of `word`.
fn number(word: &str) -> u32 {
    word.trim_start_matches(char::is_alphabetic).parse().unwrap_or(0)
}

/// The plain tile lies in the top left quarter, and one tile has colour `b` before colour `c`.
fn is_first_of_macmahon(words: &[&str]) -> bool {
    let side = |colour| words.iter().position(|word| word.ends_with(colour));
    match words[0] {
        "aaaa" => number(words[1]) / 10 < 2 && number(words[1]) % 10 < 3,
        "abac" => side(":b") < side(":c"),
        _ => true,
    }
}

impl Comparison<'_> {
    /// Both sides get the same file, in which Pavane must find no symmetry to use.
    pub(super) fn broken(&self) -> Result<()> {
        let names = ["pavane", "ssxcc", "dlx6", "dlx1", "dlx2"];
        table::head("`count` with the symmetry broken, one thread", "File", &names, "Lead");
        let (file, mut leads) = (self.scratch.join("broken.dlx"), Vec::new());
        for (name, how, slow) in
            PROBLEMS.iter().filter(|it| self.wants(it.0) && (self.args.slow || !it.2))
        {
            fs::write(&file, self.without_symmetry(name, how)?)?;
            let answer = output_for(&self.pavane, &["count"], &file)?;
            let mut ours = self.ours("pavane", "count", 1, &file, &answer);
            let judge = ours.judge;
            ours.args.push("--stats".into());
            ours.judge = Box::new(move |output| {
                ensure!(output.stderr.contains("symmetry: none"), "{name} still has a symmetry");
                judge(output)
            });
            let mut runners = vec![ours];
            runners.extend(self.peers().counting(
                peers::contenders(&file)?,
                &file,
                answer.trim().parse()?,
            )?);
            let times =
                race::run(&runners, if *slow { 1 } else { self.args.rounds }, self.scratch)?;
            leads.extend(table::row(
                &format!("{name}: {}", answer.trim()),
                &names,
                &runners,
                &times,
            ));
        }
        table::summary(&leads);
        Ok(())
    }

    /// The DLX text of the problem `name`, broken as `how` says.
    fn without_symmetry(&self, name: &str, how: &Break) -> Result<String> {
        match *how {
            Break::Piece(board, set, piece) => {
                let packing = packings::standard(board, set)?;
                first_of_orbits(&packing, |option| packing.placement(option).0.name() == piece)
            }
            Break::Middle(board) => {
                let set = Piece::set("pentominoes").unwrap_or_default();
                let piece = set.into_iter().find(|it| it.name() == "Y").context("no Y")?;
                let packing = Packing::new(board.parse()?, [piece.copies(0..=usize::MAX)])?;
                let middle = packing.board().extent().map(|side| side / 2);
                first_of_orbits(&packing, |option| {
                    packing.placement(option).1.any(|it| it == middle)
                })
            }
            Break::Options(is_kept) => {
                let text = read(&self.args.corpus.join(format!("cover/{name}.dlx")))?;
                Ok(keeping(&text, |_, line| is_kept(&Vec::from_iter(line.split_whitespace()))))
            }
        }
    }

    /// The files of `cover-more/`, beside the first release.
    pub(super) fn released(&self) -> Result<()> {
        let names = ["pavane", "released"];
        table::head("`count`, one thread", "File", &names, "Lead");
        for it in self.wanted(known::COVER_MORE) {
            let answer = it.count.to_string();
            let ours = |name| self.ours(name, "count", 1, &it.path, &answer);
            let mut runners = vec![ours("pavane")];
            for (name, program) in self.peers().present(&names[1..]) {
                runners.push(Runner { program, ..ours(name) });
            }
            table::row(
                it.name,
                &names,
                &runners,
                &race::run(&runners, self.args.rounds, self.scratch)?,
            );
        }
        Ok(())
    }
}

/// The DLX text of `packing`. Of the options that `is_restricted`, it has the first of each orbit.
fn first_of_orbits(packing: &Packing, is_restricted: impl Fn(OptionId) -> bool) -> Result<String> {
    let symmetries: Vec<_> = packing.symmetries().collect();
    let is_first = |option| symmetries.iter().all(|it| it.of_option(option) >= option);
    let text = Model::new(packing.problem()).write(Format::Dlx)?;
    Ok(keeping(&text, |option, _| !is_restricted(option) || is_first(option)))
}

/// The DLX `text` without its comments, and with only the options that `is_kept`.
fn keeping(text: &str, is_kept: impl Fn(OptionId, &str) -> bool) -> String {
    let lines = text.lines().filter(|line| !line.starts_with('|')).enumerate();
    let kept = lines.filter(|&(index, line)| index == 0 || is_kept(OptionId::new(index - 1), line));
    kept.flat_map(|(_, line)| [line, "\n"]).collect()
}
