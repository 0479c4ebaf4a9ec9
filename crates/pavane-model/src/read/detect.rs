//! Tells puzzles from exact-cover problems.
//!
//! The exact-cover crate weighs the evidence for its own formats. But nearly any text whose lines
//! repeat is a DLX file, so the first line has a say too, where it is plainly that of a puzzle.

use std::io::Read;

use pavane_cover::read::{Format, sniff};
use pavane_cover::text::{Lines, Located};

use super::hints::{Hints, LONGEST_PUZZLE};
use super::kind::{self, Kind};
use super::token::Span;
use super::variants::Notation;
use super::{ReadError, nested, triples};

/// The most comments and blank lines to look past. Lines seen ahead are kept in memory.
const LONGEST_PREAMBLE: u64 = 1000;

/// What the first line with something on it says.
enum Opening {
    /// A list, a variant, or a declared size.
    Puzzle,
    /// Cells that would pass for items, and which a matrix may have too.
    Cells,
    Other,
}

/// The format of the problem in `lines`, or `None` if they hold puzzles. It only looks ahead.
pub(super) fn problem_format(lines: &mut Lines<impl Read>) -> Result<Option<Format>, ReadError> {
    let format = match lines.look_ahead(opening)? {
        Opening::Puzzle => Ok(None),
        Opening::Cells => sniff(lines).map(|found| found.filter(|&found| found != Format::Dlx)),
        Opening::Other => sniff(lines),
    };
    format.map_err(Located::widen)
}

fn opening(lines: &mut Lines<impl Read>) -> Result<Opening, ReadError> {
    while let Some(line) = lines.next_line().map_err(Located::widen)?
        && line.number <= LONGEST_PREAMBLE
    {
        let line = Span::whole(line.number, line.text);
        // Items may be named like `(0,0) (0,1)`.
        let are_names = line.text.contains("] [") || line.text.contains(") (");
        if (nested::start(line).is_some() && !are_names) || Notation::detect(line).is_some() {
            return Ok(Opening::Puzzle);
        } else if line.text.len() > LONGEST_PUZZLE {
            break;
        } else if is_dcode(line) {
            return Ok(Opening::Cells);
        }
        let is_one_word = line.text.split_whitespace().count() <= 1;
        match Kind::of(line, &Hints::default()) {
            Kind::Comment(text) if triples::declaration(text).is_some() => {
                return Ok(Opening::Puzzle);
            }
            Kind::Blank | Kind::Comment(_) => {}
            Kind::Cells(row) if row.len() > 2 && is_one_word => {
                return Ok(Opening::Cells);
            }
            _ => break,
        }
    }
    Ok(Opening::Other)
}

/// Whether runs of spaces stand for blanks. The next such line may well repeat this one's words.
fn is_dcode(line: Span) -> bool {
    line.text.contains("  ") && kind::dcode(line, &Hints::default()).is_some()
}
