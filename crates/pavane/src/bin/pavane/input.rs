//! Opens the inputs in turn, and cuts their records into chunks of work.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;

use pavane::cover::{self, text::Located};
use pavane::model::Alphabet;
use pavane::read::{Content, Format, ReadError, Reader, Record, Warning};
use pavane::{Packing, Puzzle, Shape};

use crate::args::CommonArgs;
use crate::batch::Batch;

/// The most puzzles in a chunk: enough to keep the lanes full, and few enough to stay in cache.
pub(crate) const LARGEST_CHUNK: usize = 2048;

/// What one thread answers in one go: a batch of puzzles, a problem, a packing, or an error.
pub(crate) struct Chunk {
    /// The name of the input, for messages.
    pub(crate) file: Arc<str>,
    /// As far as can be told without waiting, the run has this one record only.
    pub(crate) is_alone: bool,
    pub(crate) work: Work,
    /// The doubts about the input that came up with this work.
    pub(crate) warnings: Vec<Located<Warning>>,
}

pub(crate) enum Work {
    Puzzles(Batch),
    Problem(cover::read::File),
    Packing { packing: Packing, line: u64, title: Option<Box<str>> },
    Bad(ReadError),
    Unopened(io::Error),
}

/// The chunks of all inputs, each opened when its turn comes.
///
/// The number of puzzles in a chunk doubles from the start of `sizes` to its end. A chunk has fewer
/// if the next puzzle has not arrived yet.
pub(crate) fn chunks(
    args: &CommonArgs,
    sizes: RangeInclusive<usize>,
) -> impl Iterator<Item = Chunk> + use<> {
    let inputs = if args.inputs.is_empty() { vec!["-".into()] } else { args.inputs.clone() };
    let (flags, is_only) = (Flags::of(args), inputs.len() == 1);
    let (size, largest) = sizes.into_inner();
    inputs.into_iter().zip(1..).flat_map(move |(input, number)| {
        let (chunker, failure) = match Source::open(&input, number, flags) {
            Ok(source) => {
                (Some(Chunker { source, size, largest, ahead: None, is_first: is_only }), None)
            }
            Err(error) => {
                let file = input.to_string_lossy().into();
                (
                    None,
                    Some(Chunk {
                        file,
                        is_alone: false,
                        work: Work::Unopened(error),
                        warnings: Vec::new(),
                    }),
                )
            }
        };
        chunker.into_iter().flatten().chain(failure)
    })
}

/// The one puzzle of `input`, which is a file, `-` or a puzzle; or else what to tell the user.
pub(crate) fn one_puzzle(input: &OsStr, flags: Flags) -> Result<Puzzle, String> {
    let Source { name: file, reader, .. } = Source::open(input, 1, flags)
        .map_err(|error| format!("{}: cannot read it: {error}", input.display()))?;
    let mut puzzle = None;
    for record in reader {
        let record = record.map_err(|error| error.in_file(&file))?;
        let cause = match record.content {
            Content::Puzzle(first, _) if puzzle.is_none() => {
                puzzle = Some(first);
                continue;
            }
            Content::Puzzle(..) => "one puzzle is wanted, and this is a second",
            Content::Packing(_) => "a puzzle is wanted, and this is a packing",
            _ => "a puzzle is wanted, and this is an exact-cover problem",
        };
        return Err(format!("{file}:{}: {cause}", record.line));
    }
    puzzle.ok_or_else(|| format!("{file}: there is no puzzle in it"))
}

/// What the command line says of every input.
#[derive(Clone, Copy)]
pub(crate) struct Flags {
    pub(crate) format: Option<Format>,
    pub(crate) shape: Option<Shape>,
    pub(crate) alphabet: Option<Alphabet>,
}

impl Flags {
    fn of(args: &CommonArgs) -> Self {
        let (format, alphabet) = (args.from.map(Format::from), args.alphabet.map(Alphabet::from));
        Self { format, shape: args.shape, alphabet }
    }

    fn reader<R: Read>(self, source: R) -> Reader<R> {
        Reader::new(source).format(self.format).shape(self.shape).alphabet(self.alphabet)
    }
}

/// How an input arrives.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrival {
    /// All of it is there.
    Stored,
    /// The rest may come only after an answer.
    Piped,
    /// A person gives one puzzle after another.
    Typed,
}

struct Source {
    name: Arc<str>,
    reader: Reader<Box<dyn Read + Send>>,
    arrival: Arrival,
}

impl Source {
    /// Opens `input`. If it is itself a puzzle, messages call it by its `number` among the inputs.
    fn open(input: &OsStr, number: usize, flags: Flags) -> io::Result<Self> {
        let source = |name: &str, bytes: Box<dyn Read + Send>, arrival| Self {
            name: name.into(),
            reader: flags.reader(bytes).stored(arrival == Arrival::Stored),
            arrival,
        };
        if input == "-" {
            let arrival = if io::stdin().is_terminal() { Arrival::Typed } else { Arrival::Piped };
            if arrival == Arrival::Typed {
                let _ = writeln!(io::stderr(), "Paste a puzzle. Ctrl-D ends the input.");
            }
            return Ok(source("<stdin>", Box::new(io::stdin()), arrival));
        }
        let text = input.as_encoded_bytes();
        match File::open(input) {
            Ok(file) => {
                let kind = file.metadata()?;
                if kind.is_dir() {
                    return Err(io::ErrorKind::IsADirectory.into());
                }
                let arrival = if kind.is_file() { Arrival::Stored } else { Arrival::Piped };
                Ok(source(&input.to_string_lossy(), Box::new(file), arrival))
            }
            Err(_) if !Path::new(input).exists() && is_meant_as_puzzle(text, flags) => {
                let bytes = Box::new(io::Cursor::new(text.to_vec()));
                Ok(source(&format!("<argument {number}>"), bytes, Arrival::Stored))
            }
            Err(error) => Err(error),
        }
    }

    /// The next record, unless that would mean waiting.
    #[inline]
    fn next_without_waiting(&mut self) -> Option<Result<Record, ReadError>> {
        if self.arrival == Arrival::Stored {
            self.reader.next()
        } else {
            self.reader.next_buffered()
        }
    }
}

/// Whether an argument is a puzzle, or so nearly one that "no such file" would not help.
fn is_meant_as_puzzle(text: &[u8], flags: Flags) -> bool {
    let cells = text.iter().filter(|byte| byte.is_ascii_digit() || **byte == b'.').count();
    let is_nearly = text.len() >= 12 && 10 * cells >= 9 * text.len() && !text.contains(&b'/');
    let first = || flags.reader(text).next();
    is_nearly || matches!(first(), Some(Ok(Record { content: Content::Puzzle(..), .. })))
}

/// Cuts one input into chunks.
struct Chunker {
    source: Source,
    size: usize,
    largest: usize,
    /// A record that was read, but belongs to the next chunk.
    ahead: Option<Result<Record, ReadError>>,
    /// The next chunk is the first of the run's only input.
    is_first: bool,
}

impl Iterator for Chunker {
    type Item = Chunk;

    fn next(&mut self) -> Option<Chunk> {
        let work = self.cut()?;
        let is_single = !matches!(&work, Work::Puzzles(batch) if batch.puzzles.len() > 1);
        let may_be_alone =
            std::mem::take(&mut self.is_first) || self.source.arrival == Arrival::Typed;
        let is_alone = may_be_alone && is_single && !self.has_more_without_waiting();
        let warnings = std::iter::from_fn(|| self.source.reader.take_warning()).collect();
        Some(Chunk { file: Arc::clone(&self.source.name), is_alone, work, warnings })
    }
}

impl Chunker {
    /// The next chunk's work. This waits for its first record only.
    fn cut(&mut self) -> Option<Work> {
        Some(match self.ahead.take().or_else(|| self.source.reader.next())? {
            Ok(Record { content: Content::Problem(file), .. }) => Work::Problem(file),
            Ok(Record { content: Content::Packing(packing), line, title, .. }) => {
                Work::Packing { packing, line, title }
            }
            Ok(Record { content: Content::Puzzle(puzzle, alphabet), line, title, .. }) => {
                let is_classic = puzzle.is_classic();
                let mut batch = Batch::new(alphabet);
                batch.push(puzzle, line, title);
                if is_classic {
                    self.extend(&mut batch);
                }
                Work::Puzzles(batch)
            }
            Ok(_) => Work::Unopened(io::ErrorKind::Unsupported.into()),
            Err(error) => Work::Bad(error),
        })
    }

    fn extend(&mut self, batch: &mut Batch) {
        batch.puzzles.reserve_exact(self.size - 1);
        batch.lines.reserve_exact(self.size - 1);
        while batch.puzzles.len() < self.size {
            if let Some((line, puzzle)) = self.source.reader.next_classic() {
                batch.push(puzzle, line, None);
                continue;
            }
            match self.source.next_without_waiting() {
                Some(Ok(Record { content: Content::Puzzle(puzzle, _), line, title, .. }))
                    if puzzle.is_classic() =>
                {
                    batch.push(puzzle, line, title);
                }
                other => {
                    self.ahead = other;
                    return;
                }
            }
        }
        self.size = self.largest.min(2 * self.size);
    }

    fn has_more_without_waiting(&mut self) -> bool {
        self.ahead = self.ahead.take().or_else(|| self.source.next_without_waiting());
        self.ahead.is_some()
    }
}
