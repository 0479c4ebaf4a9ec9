//! Packings of polyominoes and polycubes, as exact-cover problems.
//!
//! A [`Packing`] is a board and some [`Piece`]s, which are to fill it. Both are [`Polyform`]s: sets
//! of cells, flat or solid. Its problem has an item for each cell and each piece, and an option for
//! each *placement* of a piece on the board. An [`Arrangement`] shows a solution as the board again.
//!
//! ```
//! use pavane_cover::{OptionId, Solution};
//! use pavane_packing::{Packing, Piece};
//!
//! let corner = Piece::new("L", "##\n#.".parse()?).copies(2..=2);
//! let packing = Packing::new("2x3".parse()?, [corner])?;
//! assert_eq!(packing.problem().option_count(), 8);
//!
//! let solution: Solution = [0, 7].map(OptionId::new).into_iter().collect();
//! assert_eq!(packing.arrangement(&solution).to_string(), "LLl/Lll");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arrangement;
mod drawing;
mod encoding;
mod motion;
mod obstacle;
mod packing;
mod piece;
mod polyform;
mod standard;
mod symmetry;

pub use arrangement::{Arrangement, Placed};
pub use drawing::{DrawingError, Flaw};
pub use packing::{Packing, PackingError};
pub use piece::Piece;
pub use polyform::{Point, Polyform};
pub use symmetry::Symmetry;
