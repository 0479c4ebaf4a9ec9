//! Makes Sudoku puzzles.
//!
//! A [`Transformation`] makes a new puzzle from an old one. [`Equivalents`] lists all that can be
//! made so, and [`Canonical`] finds the one form that they share.

mod equivalence;

pub use equivalence::{Canonical, Equivalents, Move, TransformError, Transformation};
