//! A matrix as lists in brackets: `[[1, 0], [0, 1]]`, `[1 0; 0 1]`, or a list on each line.

use super::cells::{bit, is_packed};
use crate::read::error::{ReadError, excerpt};
use crate::read::keyword::Keyword;
use crate::read::lists::{List, Shape};
use crate::read::notes::Notes;
use crate::read::parser::Parsed;
use crate::read::rows::Rows;
use crate::read::words::Words;
use crate::text::{Line, Located};

/// Sorts the lists of a text into rows, the names of the columns, and notes.
#[derive(Default)]
pub(in crate::read) struct Literal {
    /// The first row. All others stand in the same brackets, and are as long.
    pub(in crate::read) first: Option<List>,
    pub(super) names: Option<Words>,
}

impl Literal {
    pub(super) fn add(&mut self, list: List, rows: &mut Rows, notes: &mut Notes) -> Parsed {
        let key = list.key.as_deref().unwrap_or_default();
        let is_rule = |key: &&str| Keyword::of(key).is_some_and(Keyword::is_rule);
        let rule = [key, list.group.as_deref().unwrap_or_default()].into_iter().find(is_rule);
        let keyword = Keyword::of(key);
        let is_note = matches!(keyword, Some(Keyword::Size | Keyword::Remark));
        let are_bits = list.values.iter().all(|value| bit(value.text).is_some());
        if list.shape == Shape::Scalar || rule.is_some() || (is_note && !are_bits) {
            let value = list.values.iter().map(|it| it.text).collect::<Vec<_>>().join(" ");
            let line = format!("{key}: {value}");
            notes.setting(Line::new(list.line, &line), rule.unwrap_or(key), &value);
            return Ok(());
        }
        let is_header = match keyword {
            Some(keyword) => keyword == Keyword::Items && !are_bits,
            None => {
                let is_name =
                    |text: &str| text.starts_with(char::is_alphabetic) && bit(text).is_none();
                self.first.is_none() && !are_bits && list.values.iter().all(|it| is_name(it.text))
            }
        };
        if is_header && self.names.is_none() {
            self.names = Some(list.values);
            return Ok(());
        }

        if list.values.len() < 2 || !list.values.iter().all(|value| is_packed(value.text)) {
            notes.label(list.line, key);
            rows.label_next(key);
            return self.add_row(list, rows);
        }
        // In `["1011", "0100"]` each string is a row. No bracket has such a number.
        let parent = u64::MAX - rows.len() as u64;
        for text in list.values.iter() {
            let mut row =
                List { line: text.line, group: list.key.clone(), parent, ..List::default() };
            text.characters().try_for_each(|cell| row.values.push(cell))?;
            self.add_row(row, rows)?;
        }
        Ok(())
    }

    fn add_row(&mut self, list: List, rows: &mut Rows) -> Parsed {
        let mut ones = Vec::new();
        for (column, cell) in (0..).zip(list.values.iter()) {
            let cause = || ReadError::Unexpected { expected: "0 or 1", found: excerpt(cell.text) };
            ones.extend(bit(cell.text).ok_or_else(|| cell.error(|_| cause()))?.then_some(column));
        }
        let (line, parent, found) = (list.line, list.parent, list.values.len());
        let first = self.first.get_or_insert(list);
        let expected = first.values.len();
        if parent != first.parent {
            return Err(Located::on_line(line, ReadError::SecondProblem));
        } else if found != expected {
            return Err(Located::on_line(line, ReadError::RowLength { found, expected }));
        }
        rows.push(line, ones)
    }
}
