//! Reads puzzles and problems from text, as a stream.
//!
//! Every input takes the same path, and keeps its line and column along it:
//!
//! ```text
//!   bytes ──► lines ──► detect ─┬─► DLX ─────────────────────────────────► a problem
//!                               └─► rows of cells ──► layout ──► assemble ──► puzzles
//! ```
//!
//! A bad puzzle is an error in its place, and the reader goes on to the next.
//!
//! ```
//! use pavane_model::read::Reader;
//!
//! let text = "# Two lines, then a grid.\n1..21..........3\n12345\n1...\n..2.\n.3..\n...4\n";
//! let lines: Vec<_> = Reader::new(text.as_bytes())
//!     .map(|record| record.map(|record| record.line).map_err(|error| error.line))
//!     .collect();
//! assert_eq!(lines, [Ok(2), Err(3), Ok(4)]);
//! ```

mod assemble;
mod detect;
mod error;
mod layout;
mod reader;
mod row;

pub use detect::Format;
pub use error::{Cause, ReadError};
pub use reader::{Content, Reader, Record};
