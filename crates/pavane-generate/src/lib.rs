//! Makes Sudoku puzzles.
//!
//! A [`Generator`] makes random ones that are proven unique, and a [`Minimizer`] drops the spare
//! clues of any puzzle. The feature `relax` adds the [`Method`]s that use linear programming.
//!
//! A [`Transformation`] makes a new puzzle from an old one. [`Equivalents`] lists all that can be
//! made so, and [`Canonical`] finds the one form that they share.
//!
//! The [`experiments`] look for puzzles with few givens, or with givens in set cells, and
//! [`clues`] finds every puzzle of a grid that has few.

pub mod clues;
pub mod experiments;
#[cfg(feature = "relax")]
pub mod lp;

mod attempts;
mod bits;
mod dice;
mod equivalence;
mod fill;
mod generator;
mod givens;
mod judge;
mod method;
mod minimize;
mod omit;
mod orbit;
mod refusal;
mod variant;
mod watch;

pub use attempts::Puzzles;
pub use equivalence::{Canonical, Equivalents, Move, TransformError, Transformation};
pub use generator::Generator;
pub use method::Method;
pub use minimize::Minimizer;
pub use omit::Generated;
pub use orbit::Symmetry;
pub use refusal::GenerateError;
pub use variant::Variant;
