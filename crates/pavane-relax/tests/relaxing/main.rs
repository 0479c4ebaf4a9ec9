//! The relaxation and branch and bound, against known answers, brute force and the exact engines.

mod control;
mod problems;
mod puzzles;
