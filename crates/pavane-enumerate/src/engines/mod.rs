//! The engines. Each is a [`Walk`](walk::Walk), and none knows why it was chosen.

pub(crate) mod bitset;
mod bitslice;
pub(crate) mod cdcl;
pub(crate) mod handover;
pub(crate) mod links;
pub(crate) mod memo;
pub(crate) mod piecewise;
pub(crate) mod simd;
#[cfg(feature = "sudoku")]
pub(crate) mod sudoku;
pub(crate) mod tally;
#[cfg(all(test, feature = "_oracle"))]
mod tests;
#[cfg(feature = "sudoku")]
mod threads;
pub(crate) mod walk;
