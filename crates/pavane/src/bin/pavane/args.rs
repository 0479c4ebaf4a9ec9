//! The command line. The comments on these types are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use pavane::enumerate::Part;
use pavane::model::Alphabet;
use pavane::read::Format;
use pavane::{Engine, Level, Shape, write};

use crate::commands::{
    CensusArgs, CluesArgs, GenerateArgs, NeighboursArgs, OmitArgs, PatternArgs, RelaxArgs,
    TransformArgs,
};
use crate::exercises::ExerciseArgs;
use crate::merge::MergeArgs;

const AFTER_HELP: &str = "\
Examples:
  pavane solve 1.....2..3.....4
  pavane check --minimal puzzles.txt
  pavane count --timeout 60 pentominoes.dlx
  pavane convert --to html puzzles.txt > sheet.html

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 timed out.";

/// Counts, lists and checks the solutions of Sudoku puzzles and other exact-cover problems
#[derive(Debug, Parser)]
#[command(name = "pavane", version, after_help = AFTER_HELP)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) task: Task,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Task {
    #[command(flatten)]
    Answer(Box<Command>),
    /// Print the total of the results of `count --part`, or the checkpoints of `clues --part`
    Merge(MergeArgs),
    /// Work out an exercise, theorem or challenge of the source texts; with no name, list them
    Exercise(ExerciseArgs),
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Print one solution for each puzzle
    Solve {
        /// The format to write in [default: line, or a drawing on a terminal]
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = grid_format())]
        to: Option<write::Format>,
        #[command(flatten)]
        search: SearchArgs,
    },
    /// Print the number of solutions of each puzzle
    Count {
        /// Stop at N solutions, and print >=N
        #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
        limit: Option<u64>,
        /// Count share K of N, and print a result for `merge`
        #[arg(long, value_name = "K/N", conflicts_with = "limit")]
        part: Option<Part>,
        /// Save the progress in FILE every few seconds, and resume from it if it is there
        #[arg(long, value_name = "FILE", conflicts_with = "limit")]
        checkpoint: Option<PathBuf>,
        #[command(flatten)]
        search: SearchArgs,
    },
    /// Print unique, multiple or none for each puzzle
    Check {
        /// For a unique puzzle, print minimal if it needs every clue, and otherwise redundant
        #[arg(long)]
        minimal: bool,
        #[command(flatten)]
        search: SearchArgs,
    },
    /// Print every solution, one a line
    Enumerate {
        /// Stop at N solutions of each puzzle
        #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
        limit: Option<u64>,
        /// List share K of N
        #[arg(long, value_name = "K/N")]
        part: Option<Part>,
        /// The format to write in [default: line]
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = grid_format())]
        to: Option<write::Format>,
        #[command(flatten)]
        search: SearchArgs,
    },
    /// Print solutions drawn at random, each exactly as likely as any other
    Sample {
        /// The number of draws for each puzzle; a solution can come more than once
        #[arg(short, long, value_name = "N", default_value_t = 1)]
        number: u64,
        /// The seed of the draws [default: a new one, shown on standard error]
        #[arg(long, value_name = "S")]
        seed: Option<u64>,
        /// The format to write in [default: line, or a drawing on a terminal]
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = grid_format())]
        to: Option<write::Format>,
        #[command(flatten)]
        search: SearchArgs,
    },
    /// Print roughly how many solutions there are, and how long an exact count would take
    Estimate {
        /// The seed of the random probes
        #[arg(long, value_name = "S", default_value_t = 0)]
        seed: u64,
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print each puzzle with its forced moves filled in
    Forces {
        /// The strongest rule to use
        #[arg(long, default_value = "probing", value_parser = level())]
        level: Level,
        /// Print each move and its reason first, as comments
        #[arg(long)]
        explain: bool,
        /// The format to write in [default: line, or a drawing on a terminal]
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = any_format())]
        to: Option<write::Format>,
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print the weakest level of forces that finishes each puzzle, or search
    Grade {
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print the minimal puzzles of a full grid that have few givens
    Clues(CluesArgs),
    /// Print each puzzle in another format, or as a model for another solver
    #[command(mut_arg("json", |json| json.hide(true)))]
    Convert {
        /// The format to write in
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = any_format())]
        to: write::Format,
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print random puzzles that are proven unique
    Generate(GenerateArgs),
    /// Print each puzzle or full grid without the clues that it can spare
    Minimize {
        /// The seed of the order in which clues are tried
        #[arg(long, value_name = "S", default_value_t = 0)]
        seed: u64,
        #[command(flatten)]
        omit: OmitArgs,
    },
    /// Print new puzzles from old, by moving rows and columns and renaming digits
    Transform {
        #[command(flatten)]
        request: TransformArgs,
        /// The format to write in [default: line, or a drawing on a terminal]
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = grid_format())]
        to: Option<write::Format>,
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print the least equivalent of each puzzle, which all its equivalents share
    Canonical {
        /// The format to write in [default: line, or a drawing on a terminal]
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = grid_format())]
        to: Option<write::Format>,
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print the unique puzzles made by dropping and adding givens, or descend to fewer givens
    #[command(alias = "neighbors")]
    Neighbours(NeighboursArgs),
    /// Print unique puzzles with givens in the same cells as each input
    Pattern(PatternArgs),
    /// Print each essentially different 4x4 or 6x6 grid, with its fewest givens and such a puzzle
    Census(CensusArgs),
    /// Print integral, fractional or infeasible for the linear relaxation, and then the detail
    Relax(RelaxArgs),
}

impl Command {
    pub(crate) fn search(&self) -> Option<&SearchArgs> {
        match self {
            Self::Generate(_) | Self::Minimize { .. } | Self::Clues(_) => None,
            Self::Solve { search, .. }
            | Self::Count { search, .. }
            | Self::Check { search, .. }
            | Self::Sample { search, .. }
            | Self::Enumerate { search, .. } => Some(search),
            Self::Transform { .. } | Self::Canonical { .. } => None,
            Self::Neighbours(_) | Self::Pattern(_) | Self::Census(_) | Self::Relax(_) => None,
            Self::Forces { .. }
            | Self::Grade { .. }
            | Self::Convert { .. }
            | Self::Estimate { .. } => None,
        }
    }

    pub(crate) fn common(&self) -> &CommonArgs {
        match self {
            Self::Generate(GenerateArgs { omit, .. }) | Self::Minimize { omit, .. } => &omit.common,
            Self::Clues(args) => &args.common,
            Self::Relax(args) => &args.common,
            Self::Solve { search, .. }
            | Self::Count { search, .. }
            | Self::Check { search, .. }
            | Self::Sample { search, .. }
            | Self::Enumerate { search, .. } => &search.common,
            Self::Transform { common, .. } | Self::Canonical { common, .. } => common,
            Self::Neighbours(NeighboursArgs { common, .. })
            | Self::Pattern(PatternArgs { common, .. })
            | Self::Census(CensusArgs { common }) => common,
            Self::Forces { common, .. }
            | Self::Grade { common }
            | Self::Convert { common, .. }
            | Self::Estimate { common, .. } => common,
        }
    }

    pub(crate) fn to(&self) -> Option<write::Format> {
        match *self {
            Self::Generate(GenerateArgs { ref omit, .. }) | Self::Minimize { ref omit, .. } => {
                omit.to
            }
            Self::Solve { to, .. }
            | Self::Enumerate { to, .. }
            | Self::Sample { to, .. }
            | Self::Forces { to, .. } => to,
            Self::Transform { to, .. } | Self::Canonical { to, .. } => to,
            Self::Neighbours(_) | Self::Pattern(_) | Self::Census(_) => None,
            Self::Convert { to, .. } => Some(to),
            Self::Relax(RelaxArgs { to, .. }) => to,
            Self::Clues(_) => None,
            Self::Count { .. }
            | Self::Check { .. }
            | Self::Grade { .. }
            | Self::Estimate { .. } => None,
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct SearchArgs {
    #[command(flatten)]
    common: CommonArgs,
    /// The search engine; lanes takes grids of digits up to 16x16 only
    #[arg(long, default_value = "auto", value_parser = engine())]
    pub(crate) engine: Engine,
    /// The forced moves to make before searching
    #[arg(long, value_name = "LEVEL", default_value = "none", value_parser = level())]
    pub(crate) forces: Level,
    /// The memory for the tables of memo, like 500M or 4G; a bare number is megabytes
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = bytes)]
    pub(crate) memory: usize,
}

#[derive(Debug, Args)]
pub(crate) struct CommonArgs {
    /// Files of puzzles, DLX files, or puzzles themselves; none or - reads standard input
    #[arg(value_name = "FILE")]
    pub(crate) inputs: Vec<OsString>,
    /// The input's format [default: detected]
    #[arg(long, value_name = "FORMAT")]
    pub(crate) from: Option<FormatName>,
    /// The input's digits, named as at 16x16 [default: detected]
    #[arg(long, ignore_case = true)]
    pub(crate) alphabet: Option<AlphabetName>,
    /// The rows and columns of a box [default: the squarest, no taller than wide]
    #[arg(long = "box", value_name = "RxC")]
    pub(crate) shape: Option<Shape>,
    /// Give up on a puzzle after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Print JSON Lines
    #[arg(long)]
    pub(crate) json: bool,
    /// Report the engine, instruction set, nodes and time on standard error
    #[arg(long)]
    pub(crate) stats: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum FormatName {
    /// Puzzles in any form, but no exact-cover problem
    #[value(aliases = ["csv", "json", "matlab"])]
    Sudoku,
    /// One puzzle a line
    Line,
    /// One row a line
    Grid,
    /// One given a line, as row, column and digit
    Triples,
    /// One puzzle a line, with spaces for blanks
    Dcode,
    /// Pavane's own puzzle file, as TOML or JSON Lines
    #[value(aliases = ["toml", "jsonl"])]
    Native,
    /// Game IDs of Simon Tatham's Solo and Unequal
    Tatham,
    /// Killers, as arrows or as JSudoku writes them
    Killer,
    /// Grids of Line Sudoku, which are never detected
    LineSudoku,
    /// An exact-cover problem in Knuth's format
    Dlx,
    /// An exact-cover problem in either of miniexact's formats
    Miniexact,
    /// An exact-cover problem as rows of zeros and ones
    Matrix,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum AlphabetName {
    #[value(name = "1-9A-G")]
    Compact,
    #[value(name = "0-9A-F")]
    Hexadecimal,
    #[value(name = "A-P")]
    Letters,
    Dcode,
    Numbers,
}

impl From<AlphabetName> for Alphabet {
    fn from(name: AlphabetName) -> Self {
        match name {
            AlphabetName::Compact => Self::Compact,
            AlphabetName::Hexadecimal => Self::Hexadecimal,
            AlphabetName::Letters => Self::Letters,
            AlphabetName::Dcode => Self::Dcode,
            AlphabetName::Numbers => Self::Numbers,
        }
    }
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Sudoku => Self::Sudoku,
            FormatName::Line => Self::Line,
            FormatName::Grid => Self::Grid,
            FormatName::Triples => Self::Triples,
            FormatName::Dcode => Self::Dcode,
            FormatName::Native => Self::Native,
            FormatName::Tatham => Self::Tatham,
            FormatName::Killer => Self::Killer,
            FormatName::LineSudoku => Self::LineSudoku,
            FormatName::Dlx => Self::Dlx,
            FormatName::Miniexact => Self::Miniexact,
            FormatName::Matrix => Self::Matrix,
        }
    }
}

pub(crate) fn any_format() -> impl TypedValueParser<Value = write::Format> {
    format_among(|_| true)
}

/// A solution is a grid, and no problem for another solver.
fn grid_format() -> impl TypedValueParser<Value = write::Format> {
    format_among(|format| !matches!(format, write::Format::Model(_)))
}

pub(crate) fn format_among(
    is_offered: fn(&write::Format) -> bool,
) -> impl TypedValueParser<Value = write::Format> {
    let formats = move || write::Format::ALL.iter().copied().filter(is_offered);
    PossibleValuesParser::new(formats().map(write::Format::name))
        .try_map(move |name| formats().find(|format| format.name() == name).ok_or("no such format"))
}

pub(crate) fn level() -> impl TypedValueParser<Value = Level> {
    let names = Level::ALL.iter().map(|level| level.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Level>())
}

fn engine() -> impl TypedValueParser<Value = Engine> {
    let names = Engine::ALL.iter().map(|engine| engine.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Engine>())
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.trim_end_matches("IB").trim_end_matches('B') {
        "" if unit.is_empty() => Some(2),
        unit => ["", "K", "M", "G", "T"].iter().position(|&known| known == unit),
    };
    let number = number.trim().parse().ok().filter(|number: &f64| *number > 0.0);
    let bytes = number.zip(power).map(|(number, power)| number * 1024_f64.powi(power as i32));
    bytes.map(|bytes| bytes as usize).ok_or("expected a size above 0, like 500M or 4G")
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0 && *seconds <= 1e9);
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("expected a number of seconds above 0, like 30 or 0.5")
}
