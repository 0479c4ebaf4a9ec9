//! Knuth's DLX file format.
//!
//! The first line that is not a comment names the items: primary, then `|`, then secondary. Each
//! later line is an option. A line that starts with `|` is a comment.
//!
//! ```
//! use pavane_cover::read::{Format, read};
//! use pavane_cover::{dlx, text::Lines};
//!
//! let text = "\
//!     | `a` is covered once, and `b` from one to three times.
//!     a 1:3|b | x
//!     a b x:red
//!     b x:red
//! ";
//! let file = read(&mut Lines::new(text.as_bytes()), Format::Dlx)?;
//! assert_eq!(dlx::write(&file.problem)?, "a 1:3|b | x\na b x:red\nb x:red\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod write;

pub use write::{WriteError, write};
