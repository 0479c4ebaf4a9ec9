//! `pavane merge`: the total of the parts of a count, or of a search for clues.

use std::error::Error;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use pavane::enumerate::PartCount;
use pavane::generate::clues::{ClueSearch, CluesError};
use serde_json::Value;

use super::shared::clue_counts;
use crate::checkpoint;
use crate::output::Status;

const EXAMPLES: &str = "\
Examples:
  pavane count --part 1/2 problem.dlx > part-1.json
  pavane count --part 2/2 problem.dlx > part-2.json
  pavane merge part-1.json part-2.json";

/// Print the total of the results of `count --part` or `clues --part --json`
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct MergeCommand {
    /// Files of results, or of finished checkpoints of `clues`; - reads standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    /// Print the puzzles of a search for clues, in place of their number
    #[arg(long)]
    puzzles: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// The parts that were read. One of the two kinds is empty.
#[derive(Default)]
struct Parts {
    counts: Vec<PartCount>,
    searches: Vec<ClueSearch>,
    /// The `FILE:LINE` of each.
    places: Vec<String>,
}

impl MergeCommand {
    pub(crate) fn run(self) -> ExitCode {
        let Err(message) = self.merge() else { return ExitCode::SUCCESS };
        let _ = writeln!(io::stderr(), "{message}");
        Status::BadInput.into()
    }

    fn merge(&self) -> Result<(), String> {
        let mut parts = Parts::default();
        self.files.iter().try_for_each(|file| parts.read(file))?;
        if self.puzzles {
            parts.require_puzzles()?;
        }
        let (out, number) = (&mut BufWriter::new(io::stdout().lock()), parts.places.len());
        let written = if parts.searches.is_empty() {
            let count = PartCount::merge(&parts.counts).map_err(|it| format!("pavane: {it}"))?;
            match self.json {
                true => writeln!(out, r#"{{"result":"exact","count":"{count}","parts":{number}}}"#),
                false => writeln!(out, "{count}"),
            }
        } else {
            let whole = ClueSearch::merge(&parts.searches).map_err(|error| {
                format!("{}: {error}", error.index().map_or("pavane", |it| &parts.places[it]))
            })?;
            self.show(&whole, number, out)
        };
        match written.and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err("pavane: cannot write the output".into())
            }
            _ => Ok(()),
        }
    }

    /// Prints what `clues` would have for the `whole` search.
    fn show(&self, whole: &ClueSearch, parts: usize, out: &mut impl Write) -> io::Result<()> {
        for puzzle in whole.puzzles().take_while(|_| self.puzzles) {
            if self.json {
                let clues = puzzle.clues().count();
                writeln!(out, r#"{{"result":"minimal","puzzle":"{puzzle}","clues":{clues}}}"#)?;
            } else {
                writeln!(out, "{puzzle}")?;
            }
        }
        let count = clue_counts::total(whole);
        if self.json {
            let sizes = Value::from(clue_counts::by_givens(whole));
            let fields = format!(r#""count":"{count}","by_givens":{sizes},"parts":{parts}"#);
            writeln!(out, r#"{{"result":"exhaustive",{fields}}}"#)?;
        } else if !self.puzzles {
            writeln!(out, "{}", clue_counts::line(whole))?;
        } else if count == 0 {
            let _ =
                writeln!(io::stderr(), "pavane: no part has a puzzle; the search was exhaustive");
        }
        Ok(())
    }
}

impl Parts {
    fn read(&mut self, file: &Path) -> Result<(), String> {
        let name = if file == Path::new("-") { "<stdin>".into() } else { file.to_string_lossy() };
        let unreadable = |error: io::Error| format!("{name}: cannot read it: {error}");
        let mut source = open(file).map_err(unreadable)?;
        for number in 1_u64.. {
            let line = checkpoint::read_line(&mut source).map_err(unreadable)?;
            if line.is_empty() {
                break;
            }
            let line = line.trim_start_matches('\u{feff}').trim();
            let place = format!("{name}:{number}");
            if let Some(record) = record_in(line).map_err(|error| format!("{place}: {error}"))? {
                self.add(&record).map_err(|error| format!("{place}: {error}"))?;
                self.places.push(place);
            }
        }
        Ok(())
    }

    fn add(&mut self, line: &str) -> Result<(), Box<dyn Error>> {
        let mix = if is_clue_search(line) {
            self.searches.push(line.parse()?);
            "a search for clues cannot be merged with the count"
        } else {
            match line.parse() {
                Ok(count) => self.counts.push(count),
                Err(_) if !self.searches.is_empty() => return Err(CluesError::Damaged.into()),
                Err(error) => return Err(Box::new(error)),
            }
            "a count cannot be merged with the search for clues"
        };
        match self.counts.is_empty() || self.searches.is_empty() {
            true => Ok(()),
            false => Err(format!("{mix} at {}", self.places[0]).into()),
        }
    }

    /// Fails unless each part holds all the puzzles that it counted.
    fn require_puzzles(&self) -> Result<(), String> {
        let is_short =
            |search: &ClueSearch| search.puzzles().count() as u64 != clue_counts::total(search);
        let first =
            if self.counts.is_empty() { self.searches.iter().position(is_short) } else { Some(0) };
        first.map_or(Ok(()), |it| {
            Err(format!("{}: it holds a count, and no puzzles for --puzzles", self.places[it]))
        })
    }
}

/// The record of a part in `line`. A blank line has none, nor has a puzzle that `clues --json`
/// printed, since the record at the end of that output repeats it.
fn record_in(line: &str) -> Result<Option<String>, &'static str> {
    if !line.is_empty() && !line.starts_with('{') {
        return Err("this is no result of `count --part` or of `clues --part --json`");
    }
    let object: Value = serde_json::from_str(line).unwrap_or_default();
    match (object["result"].as_str(), &object["search"]) {
        (Some("minimal"), _) => Ok(None),
        (Some("exhaustive"), Value::Null) => {
            Err("this result has no record of a part; run `clues --part --json` of this release")
        }
        (Some("exhaustive"), record) => Ok(Some(record.to_string())),
        (Some(_), _) => Err("this is not the result of a finished part"),
        (None, _) => Ok((!line.is_empty()).then(|| line.into())),
    }
}

/// Whether `line` claims to be a record of `clues`.
fn is_clue_search(line: &str) -> bool {
    line.contains(r#""pavane-clues""#)
}

fn open(file: &Path) -> io::Result<Box<dyn BufRead>> {
    Ok(match file == Path::new("-") {
        true => Box::new(io::stdin().lock()),
        false => Box::new(BufReader::new(File::open(file)?)),
    })
}
