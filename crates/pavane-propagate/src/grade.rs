//! How hard a problem is: the weakest level that finishes it.

use pavane_cover::Problem;

use crate::{Forces, Level};

/// The weakest level that solves `problem`, or `None` if it takes a search or has not exactly one
/// solution. The order of the items and options makes no difference.
///
/// For a time limit, use [`Forces::until`] and [`Reduction::level`](crate::Reduction::level).
///
/// ```
/// use pavane_cover::Problem;
/// use pavane_propagate::{Level, grade};
///
/// let mut builder = Problem::builder();
/// builder.option(["a", "b"]).option(["c"]).option(["b", "c"]);
/// assert_eq!(grade(&builder.build()?), Some(Level::Singles));
/// # Ok::<(), pavane_cover::BuildError>(())
/// ```
pub fn grade(problem: &Problem) -> Option<Level> {
    let reduction = Forces::new(Level::Probing).apply(problem);
    reduction.is_solved().then(|| reduction.level())
}
