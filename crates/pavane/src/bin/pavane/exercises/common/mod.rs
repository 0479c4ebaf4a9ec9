//! Pieces of mathematics that several exercises use.

pub(super) mod grids;
pub(super) mod group;
pub(super) mod variants;
