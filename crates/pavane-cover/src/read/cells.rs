//! Splits a line of a matrix into cells, as a spreadsheet, a script or a person wrote them.

use std::ops::Range;

use super::Limit;

/// The cells of one line. Each is a slice of it, without spaces or quotes around it.
pub(super) struct Cells<'a> {
    pub(super) all: Vec<&'a str>,
    /// What stands between them, unless that is spaces.
    pub(super) separator: Option<char>,
}

impl<'a> Cells<'a> {
    /// Splits at whichever separator `text` has.
    pub(super) fn of(text: &'a str) -> Self {
        let row = without_brackets(text);
        let is_outside_quotes = |&c: &char| row.split('"').step_by(2).any(|part| part.contains(c));
        let inner = row.trim().trim_end_matches(';');
        let mut candidates = ['\t', ';', ','].into_iter().filter(is_outside_quotes);
        // An indent, or a `;` that closes the row, separates nothing.
        let separator = candidates.clone().find(|&c| inner.contains(c));
        let padding = || candidates.next_back().filter(|_| !inner.contains(' '));
        Self::split(text, separator.or_else(padding))
    }

    /// Splits at `separator`. It stops once there are more cells than any matrix has.
    pub(super) fn split(text: &'a str, separator: Option<char>) -> Self {
        let mut row = without_brackets(text);
        if separator != Some(';') {
            row = row.trim_end().trim_end_matches(';');
        }
        let mut is_quoted = false;
        let cells = row.split(|c: char| {
            is_quoted ^= c == '"';
            !is_quoted && separator.map_or(c.is_whitespace(), |separator| c == separator)
        });
        let cells = cells.filter(|cell| separator.is_some() || !cell.is_empty());
        let all = cells.map(unquoted).take(Limit::Items.most() + 2).collect();
        Self { all, separator }
    }

    /// From the first cell with something in it to the last. A spreadsheet pads rows with others.
    pub(super) fn span(&self) -> Range<usize> {
        let is_filled = |cell: &&str| !cell.is_empty();
        let end = self.all.iter().rposition(is_filled).map_or(0, |last| last + 1);
        self.all.iter().position(is_filled).unwrap_or(0)..end
    }

    pub(super) fn filled(&self) -> &[&'a str] {
        &self.all[self.span()]
    }

    /// Whether they count up from 0 or 1, as the numbers over the columns do.
    pub(super) fn are_column_numbers(&self) -> bool {
        let cells = self.filled();
        let counts_from = |first: usize| (first..).zip(cells).all(|(n, c)| c.parse() == Ok(n));
        (cells.len() > 1 && counts_from(1)) || (cells.len() > 2 && counts_from(0))
    }

    /// Whether they are a row of the matrix, if perhaps a mistyped one, and not a title or header.
    pub(super) fn are_row(&self) -> bool {
        let bits = self.filled().iter().filter(|cell| bit(cell).is_some()).count();
        let is_title = self.filled().len() == 2 && self.filled().iter().any(|cell| cell.len() > 3);
        let is_mostly_bits = 2 * bits >= self.filled().len() && !is_title;
        bits > 0 && (bits == self.filled().len() || is_mostly_bits) && !self.are_column_numbers()
    }
}

/// The value of a cell that is 0 or 1, which programs also write as `1.0` or `TRUE`.
pub(super) fn bit(cell: &str) -> Option<bool> {
    match cell {
        "0" | "FALSE" | "False" | "false" => Some(false),
        "1" | "TRUE" | "True" | "true" => Some(true),
        _ => {
            let mantissa = cell.trim_end_matches("e+00").trim_end_matches("E+00");
            let (digit, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
            let is_whole = fraction.bytes().all(|byte| byte == b'0');
            (is_whole && matches!(digit, "0" | "1")).then_some(digit == "1")
        }
    }
}

fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(cell, str::trim)
}

/// A row of a Python or MATLAB matrix, such as `A = [[1, 0],`, without what surrounds its cells.
fn without_brackets(text: &str) -> &str {
    let row = match text.split_once('[') {
        Some((before, rest)) if before.trim().is_empty() || before.trim_end().ends_with('=') => {
            rest.trim_start_matches(['[', ' '])
        }
        _ => text,
    };
    let closed = row.trim_end().trim_end_matches([',', ';']);
    if closed.ends_with(']') { closed.trim_end_matches([']', ' ']) } else { row }
}
