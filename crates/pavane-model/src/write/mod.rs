//! Writes puzzles and solutions: for people, for other programs, and as models for other solvers.
//!
//! A [`Figure`] says what to show, and a [`Writer`] puts any number of them into one file. A format
//! that cannot hold a figure refuses it, and writes nothing.
//!
//! ```
//! use pavane_model::Puzzle;
//! use pavane_model::write::{Figure, Format, Writer};
//!
//! let puzzle: Puzzle = "1... ..2. .3.. ...4".parse()?;
//! let (mut writer, mut text) = (Writer::new(Format::Json), Vec::new());
//! writer.write(&Figure::new(&puzzle), &mut text)?;
//! writer.finish(&mut text);
//! assert_eq!(text, b"[[1,0,0,0],[0,0,2,0],[0,3,0,0],[0,0,0,4]]\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod artwork;
mod candidate_drawing;
mod candidates;
mod caption;
mod counts;
mod decorations;
mod drawing;
mod figure;
mod format;
mod fpuzzles;
mod heat;
mod iss;
mod lattice;
mod packing;
mod sheet;
mod svg;
mod tables;
mod writer;

pub use candidates::Candidates;
pub use drawing::Pen;
pub use figure::{Answer, Figure};
pub use format::{Format, WriteError};
pub use packing::PackingFigure;
pub use writer::Writer;
