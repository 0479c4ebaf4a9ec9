//! Packings of the standard sets, whose counts are published.

use anyhow::{Context, Result};
use pavane_packing::{Packing, Piece};

/// A board, a set of pieces, its solutions, and those that are distinct up to symmetry.
pub(crate) const PUBLISHED: &[(&str, &str, u64, u64)] = &[
    ("3x20", "pentominoes", 8, 2),
    ("4x15", "pentominoes", 1_472, 368),
    ("5x12", "pentominoes", 4_040, 1_010),
    ("6x10", "pentominoes", 9_356, 2_339),
    ("2x5x6", "pentominoes", 2_112, 264),
    ("3x4x5", "pentominoes", 31_520, 3_940),
    ("3x30", "one-sided pentominoes", 184, 46),
    ("3x3x3", "soma", 11_520, 240),
    ("4x4x4", "bedlam", 460_464, 19_186),
];

/// The native file of a `board` and a `set` of pieces.
pub(crate) fn file(board: &str, set: &str) -> String {
    format!("version = 1\nboard = \"{board}\"\npieces = \"{set}\"\n")
}

/// The same as a packing.
pub(crate) fn standard(board: &str, set: &str) -> Result<Packing> {
    Ok(Packing::new(board.parse()?, Piece::set(set).context("no such set")?)?)
}
