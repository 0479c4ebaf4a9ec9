//! What the exercises share: the command line, their input, and their report with its renderings.

mod command;
mod input;
mod json;
mod report;
mod text;
mod value;

pub(crate) use command::ExerciseArgs;
pub(super) use input::{Input, Refusal, Takes};
pub(super) use report::{Picture, Report, Table};
pub(super) use value::Value;

/// Something that a text asks or claims, and the program that settles it.
#[derive(Debug)]
pub(super) struct Exercise {
    /// What to type.
    pub(super) name: &'static str,
    /// Its line in the list.
    pub(super) title: &'static str,
    /// What is asked, in full.
    pub(super) question: &'static str,
    /// What the reader may choose. Anything else is refused before it runs.
    pub(super) takes: &'static [Takes],
    pub(super) run: fn(&Input) -> Result<Report, Refusal>,
}
