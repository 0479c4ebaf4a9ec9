//! Counts, lists and checks the solutions of Sudoku puzzles and other exact-cover problems.
//!
//! The everyday questions are methods of a [`Puzzle`] or a [`Problem`], by way of [`Solve`]:
//!
//! ```
//! use pavane::prelude::*;
//!
//! let puzzle: Puzzle = "1... ..2. .3.. ...4".parse()?;
//! assert!(puzzle.is_unique());
//! for solution in puzzle.solutions().take(3) {
//!     println!("{solution}");
//! }
//! # Ok::<(), pavane::read::ReadError>(())
//! ```
//!
//! A [`Search`] adds threads, limits, timeouts and cancellation, and takes batches of puzzles:
//!
//! ```
//! use pavane::prelude::*;
//!
//! let mut problem = Problem::builder();
//! problem.option(["a", "b"]).option(["c"]).option(["b", "c"]).option(["a"]);
//! let count = Search::new(&problem.build()?).threads(4).count();
//! assert_eq!(count.to_u64(), Some(2));
//! # Ok::<(), pavane::cover::BuildError>(())
//! ```
//!
//! [`read`] streams puzzles and problems from text, [`write`](mod@write) puts them in other
//! formats, and [`Forces`] makes the forced moves. A [`Packing`] fills a board with pieces. The rest
//! is in the crates behind this one, which are here as modules.
//!
//! The default feature `cli` builds the `pavane` command, and `relax` the linear relaxation with
//! its solver. A library can do without either.

mod solve;

pub use pavane_cover as cover;
pub use pavane_enumerate as enumerate;
pub use pavane_generate as generate;
pub use pavane_model as model;
pub use pavane_packing as packing;
pub use pavane_propagate as propagate;
#[cfg(feature = "relax")]
pub use pavane_relax as relax;

pub use pavane_cover::{Problem, Solution};
pub use pavane_enumerate::{Count, Engine, Interrupt, Monitor, Search, Verdict};
pub use pavane_model::{Grid, Puzzle, Shape, read, write};
pub use pavane_packing::Packing;
pub use pavane_propagate::{Forces, Level};
pub use solve::Solve;

/// What most programs need: `use pavane::prelude::*`.
pub mod prelude {
    pub use crate::{Grid, Problem, Puzzle, Search, Shape, Solve, Verdict};
}
