//! What a search says: a count, a verdict, or that it was stopped.

use std::fmt;

/// Why a search stopped before it had its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Interrupt {
    /// Its time ran out.
    #[error("the search timed out")]
    Timeout,
    /// The caller stopped it.
    #[error("the search was cancelled")]
    Cancelled,
}

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// It found every solution, and they were fewer than any limit.
    Exhausted,
    /// It found as many as the limit.
    Limit,
    /// It was stopped.
    Interrupted(Interrupt),
}

/// A number of solutions, or a lower bound on it. It prints as `12` or `>=12`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Count {
    found: u128,
    end: End,
}

impl Count {
    pub(crate) fn new(found: u128, end: End) -> Self {
        Self { found, end }
    }

    /// How the search ended.
    pub fn end(&self) -> End {
        self.end
    }

    /// Whether this is the number of all solutions.
    pub fn is_exact(&self) -> bool {
        self.end == End::Exhausted
    }

    /// The number of all solutions, if that is known and fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.found.try_into().ok().filter(|_| self.is_exact())
    }

    /// The number found, however the search ended, in decimal.
    pub fn found(&self) -> impl fmt::Display + use<> {
        self.found
    }

    /// The first few `solutions`, unless the search was stopped before it had them all.
    pub(crate) fn vouch<T>(&self, solutions: T) -> Result<T, Interrupt> {
        match self.end {
            End::Interrupted(interrupt) => Err(interrupt),
            End::Exhausted | End::Limit => Ok(solutions),
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_exact() { "" } else { ">=" }, self.found)
    }
}

/// Whether there is no solution, one, or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict<S> {
    /// There is none.
    None,
    /// This is the only one.
    Unique(S),
    /// Here are two of them.
    Multiple(S, S),
}

impl<S> Verdict<S> {
    pub(crate) fn of(solutions: Vec<S>) -> Self {
        let mut solutions = solutions.into_iter();
        match (solutions.next(), solutions.next()) {
            (None, _) => Self::None,
            (Some(only), None) => Self::Unique(only),
            (Some(first), Some(second)) => Self::Multiple(first, second),
        }
    }

    /// Whether there is exactly one solution.
    pub fn is_unique(&self) -> bool {
        matches!(self, Self::Unique(_))
    }
}
