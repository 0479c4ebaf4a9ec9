//! The rows of a matrix, kept until their number shows what the header means.

use super::checked_builder::CheckedBuilder;
use super::error::ReadError;
use super::limit::Limit;
use super::parser::Parsed;
use crate::ItemId;
use crate::names::Names;
use crate::text::Located;

/// For each row, the columns where it has a 1.
#[derive(Default)]
pub(super) struct Rows {
    ones: Vec<u32>,
    /// Where each row ends in `ones`.
    ends: Vec<u32>,
    lines: Vec<u64>,
    /// Those of the first rows.
    labels: Names,
}

impl Rows {
    /// Adds the row on `line`.
    pub(super) fn push(&mut self, line: u64, ones: impl IntoIterator<Item = u32>) -> Parsed {
        self.ones.extend(ones);
        self.ends.push(self.ones.len() as u32);
        self.lines.push(line);
        ReadError::check(Limit::Entries, self.ones.len())
            .and(ReadError::check(Limit::Options, self.len()))
            .map_err(|cause| Located::on_line(line, cause))
    }

    /// Gives the next row a `label`.
    pub(super) fn label_next(&mut self, label: &str) {
        self.labels.push_at(self.len(), label);
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn count_ones(&self) -> usize {
        self.ones.len()
    }

    /// The line of the row at `index`, and its ones.
    pub(super) fn get(&self, index: usize) -> Option<(u64, &[u32])> {
        let end = *self.ends.get(index)? as usize;
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous] as usize);
        Some((self.lines[index], &self.ones[start..end]))
    }

    /// Makes an option of each row. The first item of `builder` is column `first`.
    pub(super) fn add_to(self, builder: &mut CheckedBuilder, first: u32) -> Parsed {
        for (index, (line, ones)) in (0..).map_while(|index| self.get(index)).enumerate() {
            if index < self.labels.len() {
                builder.label_option(self.labels.get(index));
            }
            ones.iter()
                .try_for_each(|&column| builder.add_entry(ItemId::new((column - first) as usize)))
                .and_then(|()| builder.end_option(line))
                .map_err(|cause| Located::on_line(line, cause))?;
        }
        Ok(())
    }
}
