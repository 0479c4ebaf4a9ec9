//! Experiments on how few givens a puzzle needs, and where.
//!
//! An [`Explorer`] lists the [`Neighbours`] of a puzzle, makes a [`Descent`] through them to fewer
//! givens, and finds the puzzles on a [`Pattern`] of cells. [`census`] lists the essentially
//! different grids of a small board.

mod census;
mod descent;
mod error;
mod explorer;
mod neighbours;
mod pattern;
mod placements;
mod sieve;

pub use census::census;
pub use descent::Descent;
pub use error::ExperimentError;
pub use explorer::Explorer;
pub use neighbours::Neighbours;
pub use pattern::Pattern;
