//! The Rust blocks of the README and the docs, as doctests. `build.rs` gathers them.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/blocks.rs"));
