//! New puzzles from old, and one form for them all.
//!
//! Some changes keep a grid valid: reordering the rows of a band, the columns of a stack, the
//! bands or the stacks; transposing; and relabelling the digits. Each such [`Move`], and each
//! sequence of them, is a [`Transformation`]. Two puzzles are *equivalent* if one takes the first
//! to the second. [`Equivalents`] lists them, and [`Canonical`] finds the least.

mod canonical;
mod equivalents;
mod error;
mod moves;
mod transformation;

pub use canonical::Canonical;
pub use equivalents::Equivalents;
pub use error::TransformError;
pub use moves::Move;
pub use transformation::Transformation;
