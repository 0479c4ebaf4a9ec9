//! Classic puzzles in the lanes: as one spread board, as a tree and in a batch.

use std::time::Duration;

use pavane_enumerate::{End, Engine, InstructionSet, Interrupt, Monitor, Search};
use pavane_model::{Grid, Puzzle, Shape};
use pavane_oracle::{for_all, puzzles, sudoku};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::puzzles::{endless, sparse};
use crate::setups::{Setup, Truth};

/// It needs many early guesses, and has one solution.
const HARD: &str =
    "1.......2.9.4...5...6...7...5.9.3.......7.......85..4.7.....6...3...9.8...2.....1";

fn setups() -> impl Iterator<Item = Setup> {
    Setup::engines().filter(|setup| matches!(setup.engine, Engine::Auto | Engine::Lanes))
}

/// Full grids with most cells blank, and perhaps a few given any digit at all.
fn careless_givens() -> impl Strategy<Value = Puzzle> {
    let blanks = vec(0..81_usize, 0..130);
    let strays = vec((0..81_usize, 1..=9_u8), 0..3);
    (puzzles::full(Shape::CLASSIC), blanks, strays).prop_map(|(full, blanks, strays)| {
        let mut digits = full.digits().to_vec();
        blanks.into_iter().for_each(|cell| digits[cell] = 0);
        strays.into_iter().for_each(|(cell, digit)| digits[cell] = digit);
        Puzzle::new(Grid::from_digits(Shape::CLASSIC, &digits).unwrap())
    })
}

/// Random pencilmarks that keep a full grid, but perhaps for one cell, which may have none.
fn careless_pencilmarks() -> impl Strategy<Value = Puzzle> {
    let stray = proptest::option::of((0..81_usize, 0..8_u64));
    (puzzles::full(Shape::CLASSIC), vec(0..512_u64, 81), stray).prop_map(
        |(full, mut sets, stray)| {
            sets.iter_mut().zip(full.digits()).for_each(|(set, digit)| *set |= 1 << (digit - 1));
            stray.into_iter().for_each(|(cell, set)| sets[cell] = set);
            Puzzle::from_candidates(Shape::CLASSIC, &sets).unwrap()
        },
    )
}

#[test]
fn classic_puzzles_agree_with_brute_force() {
    for_all(100, puzzles::of_shape(Shape::CLASSIC), |puzzle| {
        let truth = Truth::new(sudoku::solutions(&puzzle, usize::MAX));
        setups().for_each(|setup| truth.examine(&puzzle, setup));
    });
}

#[test]
fn careless_puzzles_agree_with_links() {
    let puzzles = prop_oneof![3 => careless_givens(), 1 => careless_pencilmarks()];
    for_all(300, puzzles.no_shrink(), |puzzle| {
        for limit in [2, 60] {
            let count = Search::new(&puzzle).engine(Engine::Links).limit(limit).count();
            for setup in setups() {
                let batch = setup.search(std::slice::from_ref(&puzzle)).limit(limit).count_each();
                assert_eq!(Vec::from_iter(batch), std::slice::from_ref(&count), "{setup:?}");
                assert_eq!(setup.search(&puzzle).limit(limit).count(), count, "{setup:?}");
                let solution = setup.search(&puzzle).solve().unwrap();
                assert_eq!(solution.is_none(), count.to_u64() == Some(0), "{setup:?}");
                assert!(solution.is_none_or(|grid| sudoku::accepts(&puzzle, &grid)), "{setup:?}");
            }
        }
    });
}

#[test]
fn a_search_takes_the_same_course_on_every_instruction_set() {
    for_all(60, prop_oneof![careless_givens(), careless_pencilmarks()].no_shrink(), |puzzle| {
        let course = |set| {
            let monitor = Monitor::new();
            let search = Search::new(&puzzle).threads(1).instruction_set(set).monitor(&monitor);
            (search.check(), search.limit(500).count(), monitor.nodes())
        };
        let courses: Vec<_> = InstructionSet::available().map(course).collect();
        assert!(courses.iter().all(|it| *it == courses[0]), "{courses:?}");
    });
}

/// These end as a single board, in a tree, and in the scheduler.
#[test]
fn a_monitor_sees_each_solution_once_wherever_a_search_ends() {
    for puzzle in [sparse(80), HARD.parse().unwrap(), sparse(39)] {
        let (monitor, expected) =
            (Monitor::new(), Search::new(&puzzle).engine(Engine::Links).count());
        let search = Search::new(&puzzle).engine(Engine::Lanes).threads(1).monitor(&monitor);
        assert_eq!(search.count(), expected);
        assert_eq!(monitor.solutions().found().to_string(), expected.to_string());
        assert_eq!(
            (monitor.engines(), monitor.plan().unwrap()),
            (vec!["lanes"], "count by lanes".into())
        );
        assert_eq!(monitor.nodes() == 0, puzzle == sparse(80));
    }
}

#[test]
fn a_single_puzzle_heeds_its_settings() {
    let (easy, endless, monitor) = (sparse(80), endless(), Monitor::new());
    assert_eq!(Search::new(&easy).limit(0).count().to_string(), ">=0");
    // Time and budget are looked at only between slices.
    assert_eq!(Search::new(&easy).timeout(Duration::ZERO).budget(0).count().to_u64(), Some(1));
    let end = |search: Search<Puzzle>| search.engine(Engine::Lanes).count().end();
    assert_eq!(end(Search::new(&endless).budget(1)), End::Interrupted(Interrupt::Budget));
    let hurried = Search::new(&endless).timeout(Duration::ZERO);
    assert_eq!(end(hurried), End::Interrupted(Interrupt::Timeout));

    let search = Search::new(&easy).monitor(&monitor);
    assert!(search.clone().engine(Engine::Links).check().is_ok());
    assert_eq!(monitor.engines(), ["links"]);
    monitor.cancel();
    assert_eq!(search.solve(), Err(Interrupt::Cancelled));
}
