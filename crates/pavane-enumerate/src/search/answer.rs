//! What a search says: a count, a verdict, or that it was stopped.

use std::fmt;
use std::hash::Hash;

use num_bigint::BigUint;

use crate::schedule::run::Run;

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
    /// It did as much work as its [budget](crate::Search::budget) allows.
    #[error("the search used up its budget")]
    Budget,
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

/// A number of solutions, of any size, or a lower bound on it. It prints as `12` or `>=12`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Count {
    found: Number,
    end: End,
}

/// Large only if it must be, so that a batch of counts allocates nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Number {
    Small(u64),
    Large(Box<BigUint>),
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(number) => number.fmt(f),
            Self::Large(number) => number.fmt(f),
        }
    }
}

impl Count {
    pub(crate) fn new(found: u64, end: End) -> Self {
        Self { found: Number::Small(found), end }
    }

    /// The count of a search that nothing interrupted, and that `found` no more than its `limit`.
    #[cfg(feature = "sudoku")]
    #[inline]
    pub(crate) fn settled(found: u64, limit: Option<u64>) -> Self {
        Self::new(found, if limit == Some(found) { End::Limit } else { End::Exhausted })
    }

    pub(crate) fn large(found: BigUint, end: End) -> Self {
        match u64::try_from(&found) {
            Ok(small) => Self::new(small, end),
            Err(_) => Self { found: Number::Large(Box::new(found)), end },
        }
    }

    pub(crate) fn to_big(&self) -> BigUint {
        match &self.found {
            Number::Small(number) => (*number).into(),
            Number::Large(number) => (**number).clone(),
        }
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
        match self.found {
            Number::Small(number) if self.is_exact() => Some(number),
            _ => None,
        }
    }

    /// The number found, however the search ended, in decimal.
    pub fn found(&self) -> impl fmt::Display + use<> {
        self.found.clone()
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

/// What comes of solving, checking or counting.
pub(crate) struct Outcome<S> {
    /// The solutions that were asked for and found. A count asks for none.
    pub(crate) solutions: [Option<S>; 2],
    pub(crate) count: Count,
}

impl<S: Clone + Eq + Hash + Send + 'static> Outcome<S> {
    /// Takes `run` to its end.
    pub(crate) fn of(mut run: Run<S>) -> Self {
        Self { solutions: [run.next(), run.next()], count: run.finish() }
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
    pub(crate) fn of(solutions: impl IntoIterator<Item = S>) -> Self {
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
