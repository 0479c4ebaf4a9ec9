//! What the keys of a packing mean.

use std::ops::RangeInclusive;

use pavane_packing::{Packing, PackingError, Piece, Polyform};
use pavane_text::{Located, Span};

use super::tree::Node;
use crate::read::cells::token::is_decimal;
use crate::read::error::{Cause, ReadError};

pub(in crate::read::forms) const KEYS: &[&str] =
    &["version", "title", "board", "pieces", "copies", "optional", "flip", "holes"];
const KEYS_OF_PIECE: &[&str] = &["shape", "copies", "optional", "flip"];

/// Whether `file` is meant as a packing.
pub(super) fn is_packing(file: &Node) -> bool {
    file.get("pieces").or(file.get("board")).is_some()
}

/// Whether `text` is a size or a drawing. A program may call a puzzle its board too, but none is so.
pub(in crate::read::forms) fn is_board(text: &str) -> bool {
    let is_size = (2..=3).contains(&text.split('x').count()) && text.split('x').all(is_decimal);
    let is_drawn = |c: char| c.is_whitespace() || r"#./\n".contains(c);
    is_size || (text.contains('#') && text.chars().all(is_drawn))
}

pub(super) fn read(file: &Node) -> Result<Packing, ReadError> {
    file.allow(KEYS)?;
    let (board, table) = (polyform(file.require("board")?)?, file.require("pieces")?);
    let drawn = table.entries().unwrap_or_default();
    let mut pieces = Vec::new();
    if table.entries().is_err() {
        let name = table.text().ok().filter(|_| table.list().is_err());
        let name =
            name.ok_or_else(|| table.expected("the name of a set, or a table of named pieces"))?;
        let unknown = || table.error(Cause::UnknownSet { text: Span::whole(1, &name).quote() });
        for piece in Piece::set(&name).ok_or_else(unknown)? {
            pieces.push(with_use(piece, &board, |key| file.get(key))?);
        }
    }
    for (name, node) in drawn {
        // A key that belongs above `[pieces]` would else be taken for a piece.
        if KEYS.contains(&&*name.text) {
            return Err(name.span().error(|text| Cause::KeyAmongPieces { text }));
        }
        let shape = match node.entries() {
            Ok(_) => node.allow(KEYS_OF_PIECE).and_then(|()| node.require("shape"))?,
            Err(_) => node,
        };
        let piece = Piece::new(&*name.text, polyform(shape)?);
        pieces.push(with_use(piece, &board, |key| node.get(key).or(file.get(key)))?);
    }
    if let Some(node) = file.get("holes") {
        pieces.push(Piece::hole().copies(copies(node)?));
    }
    Packing::new(board, pieces).map_err(|error| {
        let name = match &error {
            PackingError::BadName { name } | PackingError::RepeatedName { name } => Some(name),
            _ => None,
        };
        let key = drawn.iter().find(|(key, _)| name.is_some_and(|name| *name == *key.text));
        key.map_or(table.place(), |(key, _)| key.span()).error(|_| Cause::Packing(error))
    })
}

/// The size or the drawing that `node` has.
fn polyform(node: &Node) -> Result<Polyform, ReadError> {
    // In a list of anything else, each entry could as well be a layer, or a row of single cells.
    let is_row = |row: &&Node| {
        row.list().is_err() && row.text().is_ok_and(|text| !text.contains(['\n', '/']))
    };
    if let Some(entry) = node.list().unwrap_or_default().iter().find(|it| !is_row(it)) {
        return Err(entry.expected("one row in quotes, or \"\" to end a layer"));
    }
    let lines = node.lines().map_err(|_| node.expected("a size or a drawing, in quotes"))?;
    node.text()?.parse().map_err(|error: pavane_packing::DrawingError| {
        let line = lines.get(error.line - 1).copied().unwrap_or(node.place());
        Located::at(line.line, line.column + error.column - 1, Cause::Drawing(error.flaw))
    })
}

/// `piece`, used as the keys say that `get` finds.
fn with_use<'a>(
    mut piece: Piece,
    board: &Polyform,
    get: impl Fn(&str) -> Option<&'a Node>,
) -> Result<Piece, ReadError> {
    let (least, most) = get("copies").map_or(Ok(1..=1), copies)?.into_inner();
    let is_optional = get("optional").map_or(Ok(false), Node::flag)?;
    if let Some(node) = get("flip") {
        if node.flag()? && !board.is_flat() && !piece.form().extent().contains(&1) {
            return Err(node.error(Cause::FlippedSolid));
        }
        piece = piece.flip(node.flag()?);
    }
    match get("optional").filter(|_| is_optional && least > 1 && least < most) {
        Some(node) => Err(node.expected("either `optional` or a range of copies")),
        None => Ok(piece.copies(if is_optional { 0 } else { least }..=most)),
    }
}

/// A number, `"any"`, or a range like `"1-3"`.
fn copies(node: &Node) -> Result<RangeInclusive<usize>, ReadError> {
    let text = node.number().map(|it| it.to_string()).or_else(|_| node.text()).unwrap_or_default();
    let number = |text: &str| text.trim().parse::<u32>().ok().map(|it| it as usize);
    let range = match text.split_once('-') {
        _ if text == "any" => Some(0..=usize::MAX),
        Some((least, most)) => number(least).zip(number(most)).map(|(least, most)| least..=most),
        None => number(&text).map(|number| number..=number),
    };
    let expected = || node.expected("a whole number, a range like \"1-3\", or \"any\"");
    range.filter(|range| !range.is_empty()).ok_or_else(expected)
}
