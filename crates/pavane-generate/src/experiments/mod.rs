//! Experiments on how few givens a puzzle needs, and where.
//!
//! An [`Explorer`] lists the [`Neighbours`] of a puzzle, makes a [`Descent`] through them to fewer
//! givens, and finds the puzzles on a [`Pattern`] of cells. [`census`] lists the essentially
//! different grids of a small board, and [`count_grids`] counts all the grids up to 9×9.

mod census;
mod descent;
mod error;
mod explorer;
mod grid_count;
mod neighbours;
mod pattern;
mod placements;
mod sieve;

pub use census::census;
pub use descent::Descent;
pub use error::ExperimentError;
pub use explorer::Explorer;
pub use grid_count::{BandClass, GridCount, count_grids};
pub use neighbours::Neighbours;
pub use pattern::Pattern;
