//! Counts, checks and lists the solutions of exact-cover problems and, with the features `sudoku` and
//! `packing`, of puzzles and packings. [`Search`] is the way in; it picks among the [`Engine`]s and uses
//! every core.
//!
//! ```
//! use pavane_cover::Problem;
//! use pavane_enumerate::Search;
//!
//! let mut builder = Problem::builder();
//! builder.option(["a", "b"]).option(["c"]).option(["a"]).option(["b", "c"]);
//! let problem = builder.build()?;
//!
//! assert_eq!(Search::new(&problem).count().to_u64(), Some(2));
//! assert_eq!(Search::new(&problem).limit(1).count().to_string(), ">=1");
//! # Ok::<(), pavane_cover::BuildError>(())
//! ```

mod candidates;
mod cubes;
#[cfg(feature = "packing")]
mod distinct;
mod engines;
mod plan;
mod random;
mod schedule;
mod search;
mod symmetry;

pub use candidates::CandidateCounts;
pub use cubes::checkpoint::Checkpoint;
pub use cubes::part::{BadPart, Part};
pub use cubes::record::{MergeError, PartCount};
pub use cubes::stored::FormatError;
#[doc(hidden)]
pub use cubes::stored::parse_record;
pub use engines::simd::{InstructionSet, UnknownInstructionSet};
pub use random::estimate::Estimate;
#[cfg(feature = "sudoku")]
#[doc(hidden)]
pub use random::grids::UniformGrids;
pub use random::magnitude::Magnitude;
pub use random::sample::Samples;
pub use search::answer::{Count, End, Interrupt, Verdict};
#[cfg(feature = "sudoku")]
pub use search::batch::Answers;
pub use search::engine::{Engine, UnknownEngine};
pub use search::monitor::Monitor;
pub use search::parts::ResumeError;
pub use search::{Search, Searchable, Solutions};
