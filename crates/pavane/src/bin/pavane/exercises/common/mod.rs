//! What several exercises share: the puzzles of the texts, and pieces of mathematics.

pub(super) mod contest;
pub(super) mod grids;
pub(super) mod group;
pub(super) mod haimes;
pub(super) mod texts;
pub(super) mod variants;
