//! The generator that uses the linear relaxation, against brute force.

use std::time::Duration;

use pavane_enumerate::Interrupt;
use pavane_generate::lp::{Ending, Pick};
use pavane_generate::{GenerateError, Generated, Generator, Method, Symmetry, Variant};
use pavane_model::{Encoding, Shape};
use pavane_oracle::{sudoku, variants};
use pavane_propagate::Level;

fn generator(shape: &str, pick: Pick) -> Generator {
    Generator::new(shape.parse().unwrap()).seed(1).method(Method::Lp(pick))
}

/// Puzzles that brute force finds unique.
fn make(generator: Generator, count: u64) -> Vec<Generated> {
    let made: Vec<_> = generator.puzzles(count).unwrap().map(Result::unwrap).collect();
    assert_eq!(made.len() as u64, count);
    for made in &made {
        assert_eq!(variants::solutions(&made.puzzle, 2), std::slice::from_ref(&made.solution));
    }
    made
}

#[test]
fn every_rule_makes_unique_puzzles_and_knows_which_are_minimal() {
    for &pick in Pick::ALL {
        for shape in ["2x2", "2x3", "3x2"] {
            for Generated { puzzle, is_minimal, .. } in make(generator(shape, pick), 3) {
                let is_needed = |clue| sudoku::solutions(&puzzle.without(clue), 2).len() == 2;
                assert_eq!(puzzle.clues().all(is_needed), is_minimal);
            }
        }
    }
}

#[test]
fn the_guard_steps_in_only_where_the_unguarded_run_fails() {
    let mut failures = 0;
    for &pick in Pick::ALL {
        let generator = generator("2x3", pick);
        for (guarded, number) in make(generator.clone(), 8).into_iter().zip(0..) {
            let unguarded = generator.unguarded(pick, number).unwrap();
            let endings = [Ending::Impossible, Ending::Unique, Ending::Ambiguous];
            assert_eq!(unguarded.ending, endings[sudoku::solutions(&unguarded.puzzle, 2).len()]);
            assert_eq!(unguarded.puzzle == guarded.puzzle, unguarded.ending == Ending::Unique);
            if unguarded.ending != Ending::Unique {
                assert_eq!(generator.guarded(pick, number).unwrap(), guarded);
                failures += 1;
            }
        }
    }
    assert!(failures > 0, "the sample must put the guard to work");
}

#[test]
fn a_seed_gives_the_same_puzzles_on_any_threads() {
    let generator = generator("2x3", Pick::TrueMin);
    let alone = make(generator.clone().threads(1), 5);
    assert_eq!(make(generator.clone().threads(2), 3), alone[..3]);
    assert_ne!(make(generator.seed(2), 1), alone[..1]);
}

#[test]
fn other_requests_are_met() {
    let generator = generator("2x3", Pick::NearMin);
    for clues in [0..=9, 20..=20, 36..=36] {
        let made = make(generator.clone().clues(clues.clone()), 2);
        assert!(made.iter().all(|made| clues.contains(&made.puzzle.clues().count())));
    }
    let easy = make(generator.clone().grade(Some(Level::Singles)), 1).remove(0);
    let grade = pavane_propagate::grade(Encoding::new(&easy.puzzle).problem());
    assert_eq!(grade, Some(Level::Singles));
    let set = make(generator.clone().seed(2).solution(easy.solution.clone()), 2);
    assert!(set.iter().all(|made| made.solution == easy.solution));
    assert!(make(generator.clone().variant(Variant::Diagonal), 2)[0].puzzle.is_variant());
    make(generator.budget(1), 2);
}

#[test]
fn what_cannot_be_grown_is_refused() {
    let refusal = |generator: Generator| generator.puzzles(1).unwrap_err();
    let classic = generator("3x3", Pick::Random);
    assert_eq!(refusal(classic.clone().symmetry(Symmetry::Mirror)), GenerateError::LpSymmetry);
    assert_eq!(
        refusal(classic.variant(Variant::Killer)),
        GenerateError::LpVariant(Variant::Killer)
    );
    let too_large = GenerateError::LpTooLarge { side: 25, most: 16 };
    assert_eq!(refusal(generator("5x5", Pick::Random)), too_large);
    let omitting = Generator::new(Shape::new(5, 5).unwrap());
    assert_eq!(omitting.unguarded(Pick::Random, 0), Err(too_large));
}

#[test]
fn a_timeout_ends_the_run() {
    let puzzles = generator("4x4", Pick::Random).timeout(Duration::ZERO).puzzles(2).unwrap();
    assert_eq!(puzzles.collect::<Vec<_>>(), [Err(Interrupt::Timeout)]);
}
