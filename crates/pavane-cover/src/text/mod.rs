//! The first stage of every reader: bytes become numbered lines, and mistakes keep their place.

mod lines;
mod located;

pub use lines::{Line, Lines, TextError};
pub use located::Located;
