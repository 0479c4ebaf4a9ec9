//! The parts of the command line that several commands share.

mod common;
mod names;
mod sheet;
mod values;

pub(crate) use self::common::{CommonArgs, EngineArgs, GridOutputArgs, NamesArgs, SearchArgs};
pub(crate) use self::names::{AlphabetName, FormatName};
pub(crate) use self::sheet::SheetArgs;
pub(crate) use self::values::{
    MOST_THREADS, any_format, format_among, grid_format, level, seconds, threads,
};
