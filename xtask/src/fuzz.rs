//! `cargo xtask fuzz`: damages samples of every format at random, and gives them to the reader.
//!
//! No input may make it panic, give nothing, name a line that is not there, or read differently
//! when the bytes arrive in other pieces.

use std::io::Read;
use std::panic;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, iter};

use anyhow::{Context, Result, bail, ensure};
use pavane_model::read::{Content, Format, Reader};
use pavane_model::{Alphabet, Shape};
use pavane_packing::Packing;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::files::{entries, root};

/// Text that means something to one reader or another.
const FRAGMENTS: &[&str] = &[
    "\n",
    "\n\n",
    "\r",
    " ",
    "\t",
    ",",
    ";",
    ":",
    "|",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "\"",
    "'",
    "\\",
    "=",
    "#",
    "//",
    "<",
    ">",
    "0",
    "1",
    ".",
    "-",
    "_",
    "G",
    "x",
    "é",
    "│",
    "\u{feff}",
    "\0",
    "99",
    "4000000000",
    "null",
    "...",
    "# size 4\n",
    "# box 3x2\n",
    "\"puzzle\":",
    "id,puzzle\n",
    ",,,,,,,,\n",
    "p xcc 2 1\n",
    "^",
    "v",
    "z",
    "r9c9",
    "\"\"\"",
    "version = 1\n",
    "[[puzzle]]\n",
    "new int[] ",
    "/*",
    "-1",
    "&",
    "\\\\",
    "<a b=\"",
    "<![CDATA[",
    "killer",
    "size: 4\n",
    "AABBAABBCCDDCCDD",
];
const FORMATS: [Format; 16] = [
    Format::Sudoku,
    Format::Line,
    Format::Grid,
    Format::Triples,
    Format::Dcode,
    Format::Native,
    Format::Tatham,
    Format::Killer,
    Format::Fpuzzles,
    Format::Iss,
    Format::LineSudoku,
    Format::Dlx,
    Format::Miniexact,
    Format::Matrix,
    Format::Sets,
    Format::Sparse,
];
const ALPHABETS: [Alphabet; 5] = [
    Alphabet::Compact,
    Alphabet::Numbers,
    Alphabet::Hexadecimal,
    Alphabet::Letters,
    Alphabet::Dcode,
];

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Directories of samples, besides the project's fixtures
    samples: Vec<PathBuf>,
    /// The same seed and samples give the same inputs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How long to go on
    #[arg(long, default_value_t = 60)]
    seconds: u64,
}

/// One input, and how it is read.
#[derive(Debug)]
struct Case {
    text: Vec<u8>,
    format: Option<Format>,
    shape: Option<Shape>,
    alphabet: Option<Alphabet>,
    /// Where the second reading cuts the text in two.
    cut: usize,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let mut samples = Vec::new();
    for directory in iter::once(&root().join("fixtures")).chain(&args.samples) {
        collect(directory, &mut samples)?;
    }
    let mut random = ChaCha8Rng::seed_from_u64(args.seed);
    let (start, mut cases) = (Instant::now(), 0u64);
    while start.elapsed() < Duration::from_secs(args.seconds) {
        let case = Case::new(&samples, &mut random);
        let verdict = panic::catch_unwind(|| case.check()).unwrap_or_else(|_| bail!("a panic"));
        cases += 1;
        verdict.with_context(|| {
            let Case { text, format, shape, alphabet, cut } = &case;
            let text = text.escape_ascii();
            format!("case {cases} ({format:?}, {shape:?}, {alphabet:?}, cut at {cut}): b\"{text}\"")
        })?;
    }
    println!("{cases} inputs from {} samples, and no fault.", samples.len());
    Ok(())
}

/// Adds the files under `directory`, in the order of their names.
fn collect(directory: &Path, samples: &mut Vec<Vec<u8>>) -> Result<()> {
    // The record of the released interface holds no samples.
    for path in entries(directory)?.into_iter().filter(|path| !path.ends_with("fixtures/compat")) {
        if path.is_dir() { collect(&path, samples)? } else { samples.push(fs::read(path)?) }
    }
    Ok(())
}

impl Case {
    fn new(samples: &[Vec<u8>], random: &mut impl Rng) -> Self {
        let mut text = samples.choose(random).cloned().unwrap_or_default();
        for _ in 0..random.random_range(1..=6) {
            mutate(&mut text, samples, random);
        }
        let shape = Shape::new(random.random_range(2..=4), random.random_range(2..=4)).ok();
        Self {
            format: FORMATS.choose(random).copied().filter(|_| random.random_bool(0.3)),
            shape: shape.filter(|_| random.random_bool(0.1)),
            alphabet: ALPHABETS.choose(random).copied().filter(|_| random.random_bool(0.1)),
            cut: random.random_range(0..=text.len()),
            text,
        }
    }

    fn check(&self) -> Result<()> {
        let whole = self.outline(&self.text[..]);
        let lines = 1 + self.text.iter().filter(|byte| b"\n\r".contains(byte)).count() as u64;
        ensure!(!whole.is_empty(), "neither a record nor an error");
        ensure!(
            whole.iter().all(|(line, _)| (1..=lines).contains(line)),
            "no such line: {whole:?}"
        );
        let puzzles = |outline: Vec<(u64, Option<String>)>| -> Vec<String> {
            outline.into_iter().filter_map(|(_, puzzle)| puzzle).collect()
        };
        // Detection looks only at the bytes that have arrived, so the cut may change its guess.
        // The two readings need only agree when the format is named.
        // So it is with control characters, of which the first piece may have enough to look binary.
        let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        if self.format.is_some() && self.text.iter().all(is_text) {
            let pieces = self.outline(self.text[..self.cut].chain(&self.text[self.cut..]));
            ensure!(puzzles(pieces) == puzzles(whole), "read differently in two pieces");
        }
        Ok(())
    }

    /// Reads `source`. Returns the line number of each record or error, with the text of each puzzle.
    fn outline(&self, source: impl Read) -> Vec<(u64, Option<String>)> {
        let reader = Reader::new(source).stored(true).format(self.format).shape(self.shape);
        let spell = |content| {
            let (puzzle, alphabet) = match content {
                Content::Puzzle(puzzle, alphabet) => (puzzle, alphabet),
                Content::Packing(packing) => return Some(describe(&packing)),
                _ => return None,
            };
            let mut text = Vec::new();
            alphabet.write_puzzle(&puzzle, &mut text);
            String::from_utf8(text).ok()
        };
        let records = reader.alphabet(self.alphabet);
        records.map(|r| r.map_or_else(|e| (e.line, None), |r| (r.line, spell(r.content)))).collect()
    }
}

/// The text of a packing. A small one is also encoded, with its symmetries.
fn describe(packing: &Packing) -> String {
    let is_small = packing.board().cells().len() * packing.pieces().len() < 1000;
    let more = is_small.then(|| (packing.obstacle(), packing.symmetries().count()));
    format!("{:?} {:?} {more:?}", packing.board(), packing.pieces())
}

fn mutate(text: &mut Vec<u8>, samples: &[Vec<u8>], random: &mut impl Rng) {
    let start = random.random_range(0..=text.len());
    let longest = *[1, 1, 4, 30, 300].choose(random).unwrap_or(&1);
    let end = text.len().min(start + random.random_range(0..=longest));
    let fragment = FRAGMENTS.choose(random).map_or(&[][..], |fragment| fragment.as_bytes());
    let replacement = match random.random_range(0..8) {
        0 => Vec::new(),
        1 => vec![random.random()],
        2 => text[start..end].repeat(random.random_range(2..=10)),
        3 => fragment.repeat(random.random_range(2..=90)),
        4 => return text.extend(samples.choose(random).into_iter().flatten()),
        5 => {
            // Replaces every copy of one byte, as when a file is saved with other separators.
            let target = text.get(start).copied().filter(|_| text.len() < 4096);
            let swap = |byte| if Some(byte) == target { fragment.to_vec() } else { vec![byte] };
            *text = text.iter().copied().flat_map(swap).collect();
            return;
        }
        _ => fragment.to_vec(),
    };
    text.splice(start..end, replacement);
}
