//! A matrix as a table: a row on each line, perhaps with a label, under any headings.
//!
//! ```text
//! A title,,,
//! ,a,b,c
//! first,1,0,1
//! second,0,1,0
//! ```

use super::cells::{Cells, Separator, bit, is_packed};
use super::layout::RowLayout;
use super::record::Record;
use crate::read::counts::{Counts, are_column_numbers};
use crate::read::error::ReadError;
use crate::read::keyword::Keyword;
use crate::read::notes::{Notes, stray};
use crate::read::parser::{KeptLine, Parsed};
use crate::read::rows::Rows;
use crate::text::Line;

/// The most lines above the first row.
const MOST_HEADINGS: usize = 1000;

#[derive(Default)]
pub(in crate::read) struct Table {
    /// The lines above the first row.
    pub(in crate::read) headings: Vec<KeptLine>,
    pub(in crate::read) layout: Option<RowLayout>,
    record: Record,
    /// Whether a row has been labelled 0, and whether one has been labelled 1.
    is_label_taken: [bool; 2],
}

impl Table {
    pub(super) fn push(&mut self, line: Line, rows: &mut Rows, notes: &mut Notes) -> Parsed {
        if !self.record.wants(line) {
            return self.push_record(line, rows, notes);
        }
        let Some(record) = self.record.push(line)? else { return Ok(()) };
        self.push_record(record.line(), rows, notes).map_err(|error| record.relocate(error))
    }

    /// Ends the text.
    pub(super) fn finish(&self) -> Parsed {
        self.record.finish()
    }

    fn push_record(&mut self, line: Line, rows: &mut Rows, notes: &mut Notes) -> Parsed {
        let cells = match &self.layout {
            Some(layout) => Cells::split(line.text, layout.separator),
            None => Cells::of(line.text),
        };
        if cells.filled().is_empty() {
            return Ok(());
        }
        let Some(layout) = &mut self.layout else { return self.start(line, &cells, rows, notes) };
        let ones = layout.ones(&cells).map_err(|(cell, cause)| match cause {
            _ if Keyword::find(line.text, Keyword::is_rule).is_some() => stray(line),
            ReadError::RowLength { .. } if !cells.are_row() => stray(line),
            _ => line.locate(cell, cause),
        })?;
        if let Some(label) = layout.label(&cells) {
            notes.label(line.number, label);
            rows.label_next(label);
            // Labels that repeat 0 or 1 are a column that has lost its name.
            if let Some(number) = bit(label)
                && std::mem::replace(&mut self.is_label_taken[usize::from(number)], true)
            {
                return Err(line.locate(label, ReadError::UnnamedColumn));
            }
        }
        rows.push(line.number, ones)
    }

    /// Takes a `line` that is the first row, or else a heading.
    fn start(&mut self, line: Line, cells: &Cells, rows: &mut Rows, notes: &mut Notes) -> Parsed {
        // One word such as `101` may be a count. Two of the same length are rows.
        let text = line.text.trim();
        let is_like =
            |it: &mut KeptLine| is_packed(it.text.trim()) && it.text.trim().len() == text.len();
        if is_packed(text)
            && let Some(first) = self.headings.pop_if(is_like)
        {
            self.layout = Some(RowLayout::new(text, &Cells::split(text, Separator::Nothing), None));
            return [first.line(), line]
                .into_iter()
                .try_for_each(|it| self.push_record(it, rows, notes));
        }

        let heading = self.headings.last().filter(|it| !is_size(it.line(), cells.filled().len()));
        let heading = heading.map(|line| &*line.text);
        let is_counts = Counts::of(line)
            .is_some_and(|it| it.numbers.len() < 3 && it.numbers.iter().any(|&n| n > 1));
        self.layout =
            heading.and_then(|header| RowLayout::with_blanks(cells, header)).or_else(|| {
                (cells.are_row() && !is_counts).then(|| RowLayout::new(line.text, cells, heading))
            });
        if self.layout.is_some() {
            return self.push_record(line, rows, notes);
        } else if self.headings.len() == MOST_HEADINGS {
            return Err(stray(line));
        }
        self.headings.push(KeptLine::new(line));
        Ok(())
    }
}

/// Whether a `heading` above rows of `width` cells counts them, rather than naming their columns.
fn is_size(heading: Line, width: usize) -> bool {
    Counts::of(heading).is_some_and(|counts| {
        let cells = Cells::of(heading.text);
        let are_names = are_column_numbers(cells.filled()) || cells.span().start > 0;
        !are_names && (counts.numbers.len() != width || counts.numbers.contains(&width))
    })
}
