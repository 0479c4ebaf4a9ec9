//! Makes Sudoku puzzles.
//!
//! A [`Generator`] makes random ones that are proven unique, and a [`Minimizer`] drops the spare
//! clues of any puzzle. The feature `relax` adds the [`Method`]s that use linear programming.
//!
//! A [`Transformation`] makes a new puzzle from an old one. [`Equivalents`] lists all that can be
//! made so, and [`Canonical`] finds the one form that they share.
//!
//! The [`experiments`] look for puzzles with few givens, or with givens in set cells.

pub mod clues;

mod attempts;
mod dice;
mod equivalence;
pub mod experiments;
mod fill;
mod generator;
mod givens;
mod judge;
#[cfg(feature = "relax")]
pub mod lp;
mod method;
mod minimize;
mod omit;
mod orbit;
mod refusal;
mod variant;

pub use attempts::Puzzles;
pub use equivalence::{Canonical, Equivalents, Move, TransformError, Transformation};
pub use generator::Generator;
pub use method::Method;
pub use minimize::Minimizer;
pub use omit::Generated;
pub use orbit::Symmetry;
pub use refusal::GenerateError;
pub use variant::Variant;
