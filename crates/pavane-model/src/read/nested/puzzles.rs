//! Finds the puzzles in a parsed list or object.

use super::syntax::{Entry, List, Value};
use crate::read::hints::{Hints, LARGEST, LONGEST_PUZZLE};
use crate::read::row::{Row, Style};
use crate::read::token::{Symbol, Token};
use crate::read::triples::{self, Triples};
use crate::read::{Cause, Format, Outcome, assemble, words};

/// Whether `list` holds whole puzzles, and so cannot be a row of one.
pub(super) fn is_whole(list: &List) -> bool {
    list.entries.len() > LARGEST + 2
        || list.entries.iter().any(|entry| entry.key.is_some() || entry.starts_row)
        || list.entries.iter().all(|entry| !is_cell(&entry.value)) && !list.entries.is_empty()
}

/// The puzzles of `list`, or in place of each what is wrong with it.
pub(super) fn of_list(list: &List, hints: &Hints) -> Vec<Outcome> {
    let entries = &list.entries[..];
    if entries.is_empty() {
        return vec![Err(list.bracket.error(|_| Cause::EmptyList))];
    }
    if entries.iter().any(|entry| entry.key.is_some()) {
        return of_object(list, hints);
    }
    if 2 * entries.iter().filter(|entry| is_cell(&entry.value)).count() > entries.len() {
        let rows = entries.chunk_by(|_, next| !next.starts_row).map(cells);
        return of_rows(rows.collect(), hints);
    }
    // No puzzle has more rows than the largest has triples.
    let could_be_rows = entries.len() <= LARGEST * LARGEST;
    match entries.iter().map(|entry| could_be_rows.then(|| as_row(&entry.value))?).collect() {
        Some(rows) => of_rows(rows, hints),
        None => entries.iter().flat_map(|entry| of_value(&entry.value, hints)).collect(),
    }
}

fn of_value(value: &Value, hints: &Hints) -> Vec<Outcome> {
    match value {
        Value::List(list) => of_list(list, hints),
        Value::Text(text) | Value::Word(text) if text.text().len() > LONGEST_PUZZLE => {
            vec![Err(text.error(|_| Cause::TooLong))]
        }
        Value::Text(text) if text.text().contains("\\n") => {
            let mut lines = text.span().words(|c| c == '\\');
            let first = lines.next().map(Row::of);
            let rest = lines.map(|line| Row::of(line.trim_matches(|c| c == 'n' || c == 'r')));
            let rows: Vec<_> = first.into_iter().chain(rest).filter(|row| row.len() > 0).collect();
            if rows.is_empty() {
                vec![assemble::text(text.span(), hints)]
            } else {
                of_rows(rows, hints)
            }
        }
        Value::Text(text) | Value::Word(text) => vec![assemble::text(text.span(), hints)],
    }
}

fn of_object(object: &List, hints: &Hints) -> Vec<Outcome> {
    let keys = || object.entries.iter().map(|entry| entry.key.as_deref().map_or("", Token::text));
    let value = |index: usize| &object.entries[index].value;
    let rule = object.entries.iter().find(|entry| {
        entry.key.as_ref().is_some_and(|key| words::is_rule(key.text())) && !is_void(&entry.value)
    });
    if let Some(Entry { key: Some(key), .. }) = rule {
        return vec![Err(key.error(|text| Cause::UnknownRule { text }))];
    }
    let Some(puzzle) = words::puzzle_among(keys()) else {
        return vec![Err(object.bracket.error(|_| Cause::NoPuzzleKey))];
    };
    let shape = keys().position(|key| key == "box").map(|index| token(value(index)).text().parse());
    let hints = Hints { declared: shape.and_then(Result::ok).or(hints.declared), ..*hints };
    let mut outcomes = of_value(value(puzzle), &hints);
    if let ([Ok(record)], Some(index)) = (&mut outcomes[..], words::title_among(keys()))
        && let Value::Text(title) | Value::Word(title) = value(index)
        && !is_void(value(index))
    {
        record.title = words::title(&unescape(title.text()));
    }
    outcomes
}

/// `rows`, of which there is at least one, as a grid, as triples or as a puzzle each.
fn of_rows(rows: Vec<Row>, hints: &Hints) -> Vec<Outcome> {
    if rows.iter().all(triples::is_triple) {
        let mut triples = Triples::new(rows[0].line, hints.declared);
        rows.into_iter().for_each(|row| triples.push(row));
        return vec![triples.finish(hints)];
    }
    let width = assemble::width(&rows);
    let is_line = |row: &Row| {
        let fits =
            |size| row.tokens.iter().all(|t| t.symbol.is_plain() && t.number() <= Some(size));
        hints.line_shape(row).is_some_and(|shape| fits(shape.size()))
    };
    let are_lines = rows.len() == 1 && width > 9
        || width > LARGEST + 2 && rows.len() != width
        || hints.format != Some(Format::Grid)
            && rows.iter().all(is_line)
            && (rows.len() != width || rows.iter().any(Row::repeats));
    if are_lines {
        rows.iter().map(|row| assemble::line(row, hints)).collect()
    } else {
        vec![assemble::grid(&rows, hints)]
    }
}

/// The cells of a flat list or of a text, unless `value` is sure to be a puzzle or more.
fn as_row(value: &Value) -> Option<Row> {
    match value {
        Value::List(list) if list.entries.is_empty() => Some(cells_of([&list.bracket])),
        Value::List(list) => (!is_whole(list)).then(|| cells(&list.entries)),
        Value::Text(text) | Value::Word(text) => {
            (text.text().len() <= LARGEST).then(|| Row::of(text.span()))
        }
    }
}

fn cells(entries: &[Entry]) -> Row {
    cells_of(entries.iter().map(|entry| token(&entry.value)))
}

fn cells_of<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> Row {
    let tokens: Vec<_> = tokens.into_iter().cloned().collect();
    Row::new(tokens.first().map_or(1, |token| token.span().line), tokens, Style::Words)
}

/// The token that an error about `value` points at.
fn token(value: &Value) -> &Token {
    match value {
        Value::Word(token) | Value::Text(token) => token,
        Value::List(list) => &list.bracket,
    }
}

fn is_cell(value: &Value) -> bool {
    match value {
        Value::Word(word) => word.text().len() < 16,
        Value::Text(text) => text.symbol != Symbol::Other,
        Value::List(_) => false,
    }
}

fn is_void(value: &Value) -> bool {
    match value {
        Value::List(list) => list.entries.is_empty(),
        Value::Word(token) | Value::Text(token) => {
            ["", "null", "None", "false", "False", "classic"].contains(&token.text())
        }
    }
}

/// The text that a JSON string stands for.
fn unescape(text: &str) -> String {
    let mut units = Vec::new();
    let mut rest = text.chars();
    while let Some(character) = rest.next() {
        match (character == '\\').then(|| rest.next()).flatten() {
            Some('u') => {
                let code: String = rest.by_ref().take(4).collect();
                units.push(u16::from_str_radix(&code, 16).unwrap_or(0xfffd));
            }
            Some('n' | 'r' | 't') => units.push(b' '.into()),
            escaped => units.extend(escaped.unwrap_or(character).encode_utf16(&mut [0; 2]).iter()),
        }
    }
    String::from_utf16_lossy(&units)
}
