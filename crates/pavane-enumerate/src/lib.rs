//! Counts, checks and lists the solutions of exact-cover problems and, with the `sudoku` feature,
//! of puzzles. [`Search`] is the way in; it picks among the [`Engine`]s and uses every core.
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

mod answer;
#[cfg(feature = "sudoku")]
mod batch;
mod bitset;
mod crew;
mod engine;
mod estimate;
#[cfg(feature = "sudoku")]
mod lanes;
mod learner;
mod links;
mod memo;
mod monitor;
#[cfg(feature = "sudoku")]
mod network;
mod orbits;
mod parts;
mod plan;
#[cfg(feature = "sudoku")]
mod puzzle;
mod race;
mod run;
mod sample;
mod search;
mod settings;
mod simd;
mod strategy;
mod subtrees;
mod walk;

pub use answer::{Count, End, Interrupt, Verdict};
#[cfg(feature = "sudoku")]
pub use batch::Answers;
pub use engine::{Engine, UnknownEngine};
pub use estimate::{Estimate, Magnitude};
pub use monitor::Monitor;
#[doc(hidden)]
pub use parts::parse_record;
pub use parts::{BadPart, Checkpoint, FormatError, MergeError, Part, PartCount, ResumeError};
pub use sample::Samples;
pub use search::{Search, Searchable, Solutions};
pub use simd::{InstructionSet, UnknownInstructionSet};
