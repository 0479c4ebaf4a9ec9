//! Futoshiki: signs between neighbours. They are clues, so the spare ones go after the givens.

use pavane_model::rules::Less;
use pavane_model::{Grid, Puzzle};

use super::{neighbours, with_rules};
use crate::dice::Dice;

/// `full` with signs between a random half of its neighbours. With all, few puzzles keep a given.
pub(super) fn draw(full: Grid, dice: &mut Dice) -> Puzzle {
    let shape = full.shape();
    let pairs = shape.cells().flat_map(|low| neighbours(shape, low).map(move |high| (low, high)));
    let rising = pairs.filter(|&(low, high)| full.get(low) < full.get(high));
    let mut signs = dice.shuffled(rising.map(|(low, high)| Less::new(low, high)));
    signs.truncate(signs.len() / 2);
    with_rules(Puzzle::new(full), signs)
}
