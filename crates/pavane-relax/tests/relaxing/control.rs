//! Timeouts, cancellation and the meter.

use std::cell::Cell;
use std::time::Duration;

use pavane_model::Encoding;
use pavane_relax::{Meter, Relax, RelaxError};

use crate::puzzles::{HAIMES, encode};

#[test]
fn a_timeout_is_no_verdict() {
    let (relax, encoding) = (Relax::new().timeout(Duration::ZERO), encode(HAIMES[3]));
    assert_eq!(relax.solve(encoding.problem()), Err(RelaxError::Timeout));
    assert_eq!(relax.branch_and_bound(encoding.problem()), Err(RelaxError::Timeout));
    assert!(Relax::new().timeout(Duration::MAX).solve(encoding.problem()).is_ok());
}

#[test]
fn a_stop_does_not_wait_for_the_solver() {
    let empty = Encoding::new(&".".repeat(256).parse().unwrap());
    let (asked, meter) = (Cell::new(0), Meter::new());
    // Presolve asks once, and the solver is started after the second time.
    let relax = Relax::new().meter(&meter).until(|| asked.replace(asked.get() + 1) == 2);
    assert_eq!(relax.solve(empty.problem()), Err(RelaxError::Cancelled));
    assert_eq!(meter.programs(), 0);
}

#[test]
fn the_meter_follows_a_search_and_can_end_it() {
    let (meter, encoding) = (Meter::new(), encode(HAIMES[3]));
    let relax = Relax::new().meter(&meter).until(|| meter.nodes() == 2);
    assert_eq!(relax.branch_and_bound(encoding.problem()), Err(RelaxError::Cancelled));
    assert_eq!((meter.nodes(), meter.programs()), (2, 1));
    assert!(meter.iterations() > 1);
}
