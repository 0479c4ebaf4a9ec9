//! `Search` from the outside: every way to run it agrees with brute force and with known counts.

#[cfg(feature = "sudoku")]
mod bands;
#[cfg(feature = "sudoku")]
mod batches;
mod candidates;
mod control;
#[cfg(feature = "sudoku")]
mod kinds;
#[cfg(feature = "sudoku")]
mod lanes;
mod large_counts;
mod packings;
mod parts;
mod problems;
#[cfg(feature = "sudoku")]
mod puzzles;
mod random;
mod setups;
mod threads;
#[cfg(feature = "sudoku")]
mod variants;
