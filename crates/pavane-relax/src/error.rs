//! Why there is no answer.

/// A relaxation, or a search by branch and bound, that ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RelaxError {
    /// The [`timeout`](crate::Relax::timeout) ran out.
    #[error("timed out")]
    Timeout,
    /// The test given to [`until`](crate::Relax::until) returned true.
    #[error("cancelled")]
    Cancelled,
    /// The solver reached nothing that could be trusted, with any of its settings.
    #[error("the linear program was not solved: {reason}")]
    #[non_exhaustive]
    Unsolved {
        /// How it failed, in words.
        reason: &'static str,
    },
}

/// How one run of the solver failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Unconfirmed,
    Iterations,
    Stalled,
    Numerical,
    NotRun,
}

impl From<Failure> for RelaxError {
    fn from(failure: Failure) -> Self {
        let reason = match failure {
            Failure::Unconfirmed => "the solver's answer did not pass the check",
            Failure::Iterations => "the solver used up its iterations",
            Failure::Stalled => "the solver stalled",
            Failure::Numerical => "the solver met a numerical error",
            Failure::NotRun => "the solver did not run",
        };
        Self::Unsolved { reason }
    }
}
