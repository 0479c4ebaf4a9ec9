//! Decides what the solver's answer is worth, and asks again if it is worth nothing.

use pavane_cover::{OptionId, Problem};

use crate::error::Failure;
use crate::interior::{self, Iterate, TUNINGS};
use crate::program::Program;
use crate::proof::{self, Combination};
use crate::watch::Watch;
use crate::{RelaxError, Relaxation, Weights};

/// How far a fractional point may be from obeying a row.
const RESIDUAL: f64 = 1e-6;
/// A weight this near to 0 or 1 may be the solver's rendering of it.
const NOISE: f64 = 1e-4;

/// The relaxation of a problem that has no inert option, with no presolve.
pub(crate) fn of(problem: &Problem, watch: &Watch) -> Result<Relaxation, RelaxError> {
    let program = Program::new(problem);
    if program.rows.iter().any(|row| row.is_out_of_reach()) {
        return Ok(Relaxation::Infeasible);
    }
    if program.option_count == 0 {
        return Ok(Relaxation::Integral(Default::default()));
    }
    let mut failure = Failure::NotRun;
    for tuning in TUNINGS {
        watch.check()?;
        match judge(&program, interior::run(&program, tuning, watch)?) {
            Ok(relaxation) => return Ok(relaxation),
            Err(cause) => failure = cause,
        }
    }
    Err(failure.into())
}

/// A proof stands however the solver ended. Only a fractional point needs it to have converged.
fn judge(program: &Program, iterate: Iterate) -> Result<Relaxation, Failure> {
    let Iterate { weights, multipliers, doubt } = iterate;
    let sum = Combination::new(program, &multipliers);
    if sum.is_contradiction() {
        return Ok(Relaxation::Infeasible);
    }
    let corner = program.point(weights.iter().map(|weight| weight.round()).collect());
    if program.admits(&corner, 0.0) && proof::isolates(program, &multipliers, &corner) {
        let chosen = (0..program.option_count).filter(|&option| corner[option] == 1.0);
        return Ok(Relaxation::Integral(chosen.map(OptionId::new).collect()));
    }
    if let Some(failure) = doubt {
        return Err(failure);
    }
    let is_feasible = program.admits(&program.point(weights.clone()), RESIDUAL);
    let weights = clean(program, &sum, weights);
    if is_feasible && weights.iter().any(|(_, weight)| (NOISE..1.0 - NOISE).contains(&weight)) {
        Ok(Relaxation::Fractional(weights))
    } else {
        Err(Failure::Unconfirmed)
    }
}

/// Makes a weight exactly 0 or 1 just where it is close, and all solutions are proved to agree.
fn clean(program: &Program, sum: &Combination, mut weights: Vec<f64>) -> Weights {
    for (option, weight) in weights.iter_mut().enumerate() {
        *weight = match *weight {
            ..NOISE if sum.rules_out(option) => 0.0,
            high if high > 1.0 - NOISE && sum.requires(option) => 1.0,
            between => between.clamp(f64::EPSILON, 1.0 - f64::EPSILON),
        };
    }
    // A row that needs all the options that it has left holds them at 1.
    let left = program.point(weights.iter().map(|weight| weight.ceil()).collect());
    for (weight, is_held) in weights.iter_mut().zip(program.held_up(&left)) {
        if is_held {
            *weight = weight.ceil();
        }
    }
    Weights(weights)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What a solver that ended at `weights` would be believed of two options for one item.
    fn believed(weights: [f64; 2], doubt: Option<Failure>) -> Result<&'static str, Failure> {
        let mut builder = Problem::builder();
        builder.option(["a"]).option(["a"]);
        let iterate = Iterate { weights: weights.into(), multipliers: vec![1.0], doubt };
        judge(&Program::new(&builder.build().unwrap()), iterate).map(|verdict| verdict.name())
    }

    #[test]
    fn one_of_several_solutions_is_not_integral() {
        assert_eq!(believed([1.0, 0.0], None), Err(Failure::Unconfirmed));
        assert_eq!(believed([1.0 - 1e-9, 1e-9], None), Err(Failure::Unconfirmed));
    }

    #[test]
    fn a_fractional_point_must_be_feasible_and_converged() {
        assert_eq!(believed([0.5, 0.5], None), Ok("fractional"));
        assert_eq!(believed([0.5, 0.4], None), Err(Failure::Unconfirmed));
        assert_eq!(believed([0.5, 0.5], Some(Failure::Stalled)), Err(Failure::Stalled));
    }
}
