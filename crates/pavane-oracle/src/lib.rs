//! The reference that the tests compare Pavane with: checkers, brute force, and random inputs.
//!
//! The checkers and searches here follow the definitions word for word. They share no code with the
//! matrix, the encoding or the engines, so a mistake there is not repeated here.
//!
//! ```
//! use pavane_oracle::{cover, for_all, problems};
//!
//! for_all(10, problems::small(), |problem| {
//!     assert!(cover::solutions(&problem).iter().all(|found| cover::accepts(&problem, found)));
//! });
//! ```

pub mod classics;
pub mod cover;
pub mod instances;
pub mod mixtures;
pub mod packings;
pub mod problems;
pub mod puzzles;
pub mod sudoku;
pub mod variants;

mod kinds;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Runs `test` on `cases` inputs, the same ones each time unless `PROPTEST_RNG_SEED` is set.
///
/// # Panics
/// If `test` does, with the simplest input found that makes it.
pub fn for_all<S: Strategy>(cases: u32, inputs: S, test: impl Fn(S::Value)) {
    let mut config = Config { cases, failure_persistence: None, ..Config::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        test(input);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}
