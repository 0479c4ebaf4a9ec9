//! The engines picked for one search, ready to run.

use num_bigint::BigUint;

use crate::race::{Counter, Rival};
use crate::walk::{Piece, Translated, Translation};

/// The lead engine, and those that [race](crate::race) it.
#[allow(missing_debug_implementations, reason = "no other crate can name it")]
pub struct Plan<T> {
    pub(crate) lead: Piece<T>,
    /// The solutions that each one found by the lead or the counter stands for.
    pub(crate) weight: BigUint,
    pub(crate) rival: Option<Rival<T>>,
    pub(crate) counter: Option<Counter>,
}

impl<T: 'static> Plan<T> {
    /// The plan with `lead` and nothing beside it.
    pub(crate) fn new(lead: Piece<T>) -> Self {
        Self { lead, weight: 1_u8.into(), rival: None, counter: None }
    }

    pub(crate) fn translate<U: 'static>(self, translation: Translation<T, U>) -> Plan<U> {
        Plan {
            lead: Box::new(Translated { walk: self.lead, translation: translation.clone() }),
            weight: self.weight,
            rival: self.rival.and_then(|rival| rival.translate(translation)),
            counter: self.counter,
        }
    }
}
