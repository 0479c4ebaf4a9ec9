//! Uses the library as a program would, for `cargo xtask compare` to time.
//!
//! `library check FILE` checks one puzzle after another, each by a search of its own, and prints
//! counts up to 2. `library list LIMIT` lists the solutions of standard input, and shows only their
//! number, on standard error. `library read FILE` only reads the puzzles, and prints their number.

use std::error::Error;
use std::fs::File;
use std::hint::black_box;
use std::io::{self, BufWriter, Write};

use pavane_enumerate::{Search, Searchable};
use pavane_model::read::{Content, Reader};

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().collect::<Vec<_>>()[..] {
        [_, task, file] if task == "check" => check(File::open(file)?),
        [_, task, file] if task == "read" => read(File::open(file)?),
        [_, task, limit] if task == "list" => {
            let found = match Reader::new(io::stdin()).next().ok_or("no input")??.content {
                Content::Puzzle(puzzle, _) => list(&puzzle, limit.parse()?),
                Content::Problem(file) => list(&file.problem, limit.parse()?),
                _ => return Err("an unknown kind of input".into()),
            };
            eprintln!("{found}");
            Ok(())
        }
        _ => Err("usage: library check FILE, library read FILE, or library list LIMIT".into()),
    }
}

fn check(file: File) -> Result<(), Box<dyn Error>> {
    let mut output = BufWriter::new(io::stdout().lock());
    for record in Reader::new(file) {
        if let Content::Puzzle(puzzle, _) = record?.content {
            writeln!(output, "{}", Search::new(&puzzle).threads(1).limit(2).count().found())?;
        }
    }
    Ok(output.flush()?)
}

/// Reads as the command does, which takes a run of plain lines without making records of them.
fn read(file: File) -> Result<(), Box<dyn Error>> {
    let (mut reader, mut puzzles) = (Reader::new(file), 0);
    while let Some(record) = reader.next() {
        black_box(record?);
        puzzles += 1 + std::iter::from_fn(|| reader.next_classic()).map(black_box).count();
    }
    println!("{puzzles}");
    Ok(())
}

fn list(subject: &impl Searchable, limit: u64) -> usize {
    Search::new(subject).threads(1).limit(limit).solutions().map(black_box).count()
}
