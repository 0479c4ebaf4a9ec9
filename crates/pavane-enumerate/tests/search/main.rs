//! `Search` from the outside: every way to run it agrees with brute force and with known counts.

#[cfg(feature = "sudoku")]
mod batches;
mod control;
mod problems;
#[cfg(feature = "sudoku")]
mod puzzles;
mod setups;
#[cfg(feature = "sudoku")]
mod variants;
