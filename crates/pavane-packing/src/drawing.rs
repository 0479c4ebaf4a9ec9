//! Reads a polyform from its size or its drawing.

use std::str::FromStr;

use crate::Polyform;
use crate::polyform::points;

/// The most cells in the box around a polyform.
const MOST_CELLS: usize = 1 << 20;

/// Why a text is no [`Polyform`], and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {flaw}")]
#[non_exhaustive]
pub struct DrawingError {
    /// The line of the text, counted from 1.
    pub line: usize,
    /// The character of that line, counted from 1.
    pub column: usize,
    /// What is wrong there.
    pub flaw: Flaw,
}

/// What is wrong with a size or a drawing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum Flaw {
    #[error("the drawing has no cell; draw each as `#`")]
    Empty,
    #[error("{found:?} has no meaning in a drawing; `#` is a cell, and `.` is none")]
    Character { found: char },
    #[error("this row is {found} wide, and the first is {expected}; fill each row up with `.`")]
    Ragged { found: usize, expected: usize },
    #[error("the rows of this layer number {found}, and those of the first {expected}")]
    UnevenLayers { found: usize, expected: usize },
    #[error("a size is two or three numbers from 1 up, like 6x10 or 3x4x5")]
    Size,
    #[error("it spans more than {MOST_CELLS} cells")]
    TooLarge,
}

/// A row of a drawing, and where it starts.
#[derive(Clone, Copy)]
struct Row<'a> {
    line: usize,
    column: usize,
    text: &'a str,
}

impl Row<'_> {
    fn error(self, offset: usize, flaw: Flaw) -> DrawingError {
        DrawingError { line: self.line, column: self.column + offset, flaw }
    }
}

impl FromStr for Polyform {
    type Err = DrawingError;

    fn from_str(text: &str) -> Result<Self, DrawingError> {
        let rows = rows(text);
        let layers: Vec<_> =
            rows.split(|it| it.text.is_empty()).filter(|it| !it.is_empty()).collect();
        let form = match layers[..] {
            [] => Err(DrawingError { line: 1, column: 1, flaw: Flaw::Empty }),
            [&[row]] if row.text.starts_with(|c: char| c.is_ascii_digit()) => {
                of_size(row.text).map_err(|flaw| row.error(0, flaw))
            }
            _ => of_layers(&layers),
        };
        form.map(laid_flat)
    }
}

/// `form` in one layer, if it is one cell thick in another direction.
fn laid_flat(form: Polyform) -> Polyform {
    let cells = form.cells().iter();
    match form.extent() {
        [1, _, _] => form,
        [_, 1, _] => Polyform::new(cells.map(|&[layer, _, column]| [0, layer, column]).collect()),
        [_, _, 1] => Polyform::new(cells.map(|&[layer, row, _]| [0, layer, row]).collect()),
        _ => form,
    }
}

/// The rows of `text`, less the indentation that all its lines have. Any other space at the start
/// of a row is kept, and so refused: it may well stand for a missing cell. So is a `/` among several
/// lines, where it could be meant to end a row or a layer.
fn rows(text: &str) -> Vec<Row<'_>> {
    let lines = || text.split('\n').map(str::trim_end);
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let common = lines().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    let is_one_line = lines().filter(|line| !line.is_empty()).count() == 1;
    let mut rows = Vec::new();
    for (text, line) in lines().zip(1..) {
        let mut column = common + 1;
        for text in text.get(common..).unwrap_or_default().split(|c| c == '/' && is_one_line) {
            rows.push(Row { line, column, text });
            column += text.chars().count() + 1;
        }
    }
    rows
}

fn of_size(text: &str) -> Result<Polyform, Flaw> {
    let side = |side: &str| match side.trim() {
        side if side.is_empty() || !side.bytes().all(|it| it.is_ascii_digit()) => Err(Flaw::Size),
        side => side.parse::<usize>().map_err(|_| Flaw::TooLarge),
    };
    let sides: Vec<_> = text.split(['x', 'X', '×']).map(side).collect::<Result<_, _>>()?;
    let extent = match sides[..] {
        _ if sides.contains(&0) => return Err(Flaw::Size),
        [rows, columns] => [1, rows, columns],
        [layers, rows, columns] => [layers, rows, columns],
        _ => return Err(Flaw::Size),
    };
    match extent.into_iter().fold(1, usize::saturating_mul) {
        ..=MOST_CELLS => Ok(Polyform::new(points(extent).collect())),
        _ => Err(Flaw::TooLarge),
    }
}

fn of_layers(layers: &[&[Row]]) -> Result<Polyform, DrawingError> {
    let first = layers[0][0];
    let (height, width) = (layers[0].len(), first.text.chars().count());
    if [layers.len(), height, width].into_iter().fold(1, usize::saturating_mul) > MOST_CELLS {
        return Err(first.error(0, Flaw::TooLarge));
    }
    let mut cells = Vec::new();
    for (layer, rows) in layers.iter().enumerate() {
        for (index, row) in rows.iter().enumerate() {
            for (column, found) in row.text.chars().enumerate() {
                match found {
                    '#' => cells.push([layer, index, column]),
                    '.' => {}
                    _ => return Err(row.error(column, Flaw::Character { found })),
                }
            }
            let found = row.text.len();
            if found != width {
                return Err(row.error(found.min(width), Flaw::Ragged { found, expected: width }));
            }
        }
        if rows.len() != height {
            let flaw = Flaw::UnevenLayers { found: rows.len(), expected: height };
            return Err(rows[0].error(0, flaw));
        }
    }
    if cells.is_empty() { Err(first.error(0, Flaw::Empty)) } else { Ok(Polyform::new(cells)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_form_has_many_spellings() {
        let same = |texts: &[&str]| {
            let forms: Vec<Polyform> = texts.iter().map(|it| it.parse().unwrap()).collect();
            assert!(forms.iter().all(|form| *form == forms[0]), "{texts:?}");
        };
        same(&[
            "2x3",
            " 2 × 3\n",
            "1X2X3",
            "2x1x3",
            "2x3x1",
            "###/###",
            "###\n\n###",
            "\n\t###  \r\n\t###\r\n",
        ]);
        same(&["#.#", ".....\n.#.#.", "...\n\n#.#"]);
        same(&["2x2x2", "##\n##\n\n\n##\n##\n", "##/##//##/##"]);
        assert_eq!("3x4x5".parse::<Polyform>().unwrap().extent(), [3, 4, 5]);
    }

    #[test]
    fn each_flaw_is_found_in_its_place() {
        for (text, line, column, flaw) in [
            ("", 1, 1, Flaw::Empty),
            ("\n ..\n ..", 2, 2, Flaw::Empty),
            ("###\n#", 2, 2, Flaw::Ragged { found: 1, expected: 3 }),
            ("#/##", 1, 4, Flaw::Ragged { found: 2, expected: 1 }),
            ("#\n#\n\n#", 4, 1, Flaw::UnevenLayers { found: 1, expected: 2 }),
            (" ##\n## ", 1, 1, Flaw::Character { found: ' ' }),
            ("##\n#é", 2, 2, Flaw::Character { found: 'é' }),
            ("##/\n##", 1, 3, Flaw::Character { found: '/' }),
            ("60", 1, 1, Flaw::Size),
            ("6x0", 1, 1, Flaw::Size),
            ("6x+2", 1, 1, Flaw::Size),
            ("2x2x2x2", 1, 1, Flaw::Size),
            ("99999x99999", 1, 1, Flaw::TooLarge),
            ("2x99999999999999999999999", 1, 1, Flaw::TooLarge),
        ] {
            assert_eq!(
                text.parse::<Polyform>(),
                Err(DrawingError { line, column, flaw }),
                "{text}"
            );
        }
    }
}
