//! The commands that answer puzzles.

use std::path::PathBuf;

use clap::{Subcommand, value_parser};
use pavane::enumerate::Part;
use pavane::{Level, write};

use super::examples;
use super::shared::{CommonArgs, SearchArgs};
use super::values::{any_format, grid_format, level};
use crate::commands::{
    CensusArgs, CluesArgs, GenerateArgs, NeighboursArgs, OmitArgs, PatternArgs, RelaxArgs,
    TransformArgs,
};

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Print one solution for each puzzle
    #[command(after_help = examples::SOLVE)]
    Solve {
        /// The format to write in [default: line, or a drawing on a terminal]
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = grid_format())]
        to: Option<write::Format>,
        #[command(flatten)]
        search: SearchArgs,
    },
    /// Print the number of solutions of each puzzle
    #[command(after_help = examples::COUNT)]
    Count {
        /// Stop at N solutions, and print >=N
        #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
        limit: Option<u64>,
        /// Count share K of N, and print a result for `merge`
        #[arg(long, value_name = "K/N", conflicts_with = "limit")]
        part: Option<Part>,
        /// Save the progress in FILE every few seconds, and resume from it if it is there
        #[arg(long, value_name = "FILE", conflicts_with = "limit")]
        #[arg(value_hint = clap::ValueHint::FilePath)]
        checkpoint: Option<PathBuf>,
        #[command(flatten)]
        search: SearchArgs,
    },
    /// Print unique, multiple or none for each puzzle
    #[command(after_help = examples::CHECK)]
    Check {
        /// For a unique puzzle, print minimal if it needs every clue, and otherwise redundant
        #[arg(long)]
        minimal: bool,
        #[command(flatten)]
        search: SearchArgs,
    },
    /// Print every solution, one a line
    #[command(after_help = examples::ENUMERATE)]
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
    #[command(after_help = examples::SAMPLE)]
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
    #[command(after_help = examples::ESTIMATE)]
    Estimate {
        /// The seed of the random probes
        #[arg(long, value_name = "S", default_value_t = 0)]
        seed: u64,
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print each puzzle with its forced moves filled in
    #[command(after_help = examples::FORCES)]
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
    #[command(after_help = examples::GRADE)]
    Grade {
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print the minimal puzzles of a full grid that have few givens
    #[command(after_help = examples::CLUES)]
    Clues(CluesArgs),
    /// Print each puzzle in another format, or as a model for another solver
    #[command(mut_arg("json", |json| json.hide(true)))]
    #[command(after_help = examples::CONVERT)]
    Convert {
        /// The format to write in
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = any_format())]
        to: write::Format,
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print random puzzles that are proven unique
    #[command(after_help = examples::GENERATE)]
    Generate(GenerateArgs),
    /// Print each puzzle or full grid without the clues that it can spare
    #[command(after_help = examples::MINIMIZE)]
    Minimize {
        /// The seed of the order in which clues are tried
        #[arg(long, value_name = "S", default_value_t = 0)]
        seed: u64,
        #[command(flatten)]
        omit: OmitArgs,
    },
    /// Print new puzzles from old, by moving rows and columns and renaming digits
    #[command(after_help = examples::TRANSFORM)]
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
    #[command(after_help = examples::CANONICAL)]
    Canonical {
        /// The format to write in [default: line, or a drawing on a terminal]
        #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = grid_format())]
        to: Option<write::Format>,
        #[command(flatten)]
        common: CommonArgs,
    },
    /// Print the unique puzzles made by dropping and adding givens, or descend to fewer givens
    #[command(alias = "neighbors")]
    #[command(after_help = examples::NEIGHBOURS)]
    Neighbours(NeighboursArgs),
    /// Print unique puzzles with givens in the same cells as each input
    #[command(after_help = examples::PATTERN)]
    Pattern(PatternArgs),
    /// Print each essentially different 4x4 or 6x6 grid, with its fewest givens and such a puzzle
    #[command(after_help = examples::CENSUS)]
    Census(CensusArgs),
    /// Print integral, fractional or infeasible for the linear relaxation, and then the detail
    #[command(after_help = examples::RELAX)]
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
