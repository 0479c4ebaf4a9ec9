//! The flags that several commands take. The comments on the fields are the text of `--help`.

use std::ffi::OsString;
use std::time::Duration;

use clap::{Args, ValueHint};
use pavane::write::Format;
use pavane::{Engine, Level, Shape};

use super::names::{AlphabetName, FormatName};
use super::sheet::SheetArgs;
use super::values::{bytes, engine, grid_format, level, seconds, threads};

#[derive(Clone, Debug, Args)]
pub(crate) struct SearchArgs {
    #[command(flatten)]
    pub(crate) common: CommonArgs,
    #[command(flatten)]
    pub(crate) engine: EngineArgs,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct EngineArgs {
    /// The search engine; lanes takes grids of digits up to 16x16, and bands plain 4x4, 6x6 and 9x9
    #[arg(long, default_value = "auto", value_parser = engine())]
    pub(crate) engine: Engine,
    /// The forced moves to make before searching
    #[arg(long, value_name = "LEVEL", default_value = "none", value_parser = level())]
    pub(crate) forces: Level,
    /// The memory for the tables of memo, like 500M or 4G; a bare number is megabytes
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = bytes)]
    pub(crate) memory: usize,
}

#[derive(Clone, Debug, Args)]
pub(crate) struct CommonArgs {
    /// Files of puzzles, packings or exact-cover problems, or puzzles themselves; none or - reads standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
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
    #[arg(long, value_name = "N", value_parser = threads())]
    pub(crate) threads: Option<u16>,
    /// Print JSON Lines
    #[arg(long)]
    pub(crate) json: bool,
    /// Report the engine, nodes, time, components and symmetry on standard error
    #[arg(long)]
    pub(crate) stats: bool,
}

#[derive(Debug, Args)]
pub(crate) struct NamesArgs {
    /// Print the options of a problem or a packing by their labels or items, not their numbers
    #[arg(long, conflicts_with = "to")]
    pub(crate) names: bool,
}

#[derive(Debug, Args)]
pub(crate) struct GridOutputArgs {
    /// The format to write in [default: line, or a drawing on a terminal]
    #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = grid_format())]
    pub(crate) to: Option<Format>,
    #[command(flatten)]
    pub(crate) sheet: SheetArgs,
}
