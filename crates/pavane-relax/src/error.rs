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
    #[error("the linear program was not solved: {0}")]
    Unsolved(#[from] Failure),
}

/// How the solver failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// It claimed an answer, which did not pass the check.
    #[error("the solver's answer did not pass the check")]
    Unconfirmed,
    /// It used up its iterations.
    #[error("the solver used up its iterations")]
    Iterations,
    /// Its steps became too short.
    #[error("the solver stalled")]
    Stalled,
    /// Rounding errors overwhelmed it.
    #[error("the solver met a numerical error")]
    Numerical,
    /// It could not be started, or ended without a result.
    #[error("the solver did not run")]
    NotRun,
}
