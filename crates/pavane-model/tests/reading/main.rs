//! The reader on whole inputs: what it accepts, what it refuses, and when it answers.

mod alphabets;
mod forms;
mod streams;
mod variants;

use pavane_model::read::{Content, ReadError, Reader, Record};

const LINE: &str =
    "1.3...7.9.5..8..2.7..1....6..4.6....56.8.1.34....3.5..3....8..2.7..1..4.9.2...6.8";

/// Each record in short: its line, and then its shape, its size or the column of its mistake.
fn outline(reader: Reader<&[u8]>) -> String {
    let describe = |record: Result<Record, ReadError>| match record {
        Ok(Record { line, content: Content::Puzzle(puzzle, _), .. }) => {
            format!("{line}:{}", puzzle.shape())
        }
        Ok(Record { content: Content::Problem(file), .. }) => {
            format!("dlx{}", file.problem.option_count())
        }
        Ok(other) => panic!("unexpected {other:?}"),
        Err(error) => format!("{}!{}", error.line, error.column.unwrap_or(0)),
    };
    reader.map(describe).collect::<Vec<_>>().join(" ")
}

fn read(text: &str) -> String {
    outline(Reader::new(text.as_bytes()))
}

fn rows(width: usize, separator: &str) -> String {
    let row = |row: &[u8]| row.escape_ascii().to_string();
    LINE.as_bytes().chunks(width).map(row).collect::<Vec<_>>().join(separator)
}
