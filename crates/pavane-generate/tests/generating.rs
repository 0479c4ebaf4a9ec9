//! Generated and minimized puzzles, against brute force.

use std::time::Duration;

use pavane_enumerate::{Interrupt, Monitor, Search, Verdict};
use pavane_generate::{GenerateError, Generated, Generator, Minimizer, Symmetry, Variant};
use pavane_model::{Cell, Clue, Encoding, Grid, Puzzle, Shape, native};
use pavane_oracle::sudoku;
use pavane_propagate::{Forces, Level};

fn boxes(text: &str) -> Shape {
    text.parse().unwrap()
}

fn classic() -> Generator {
    Generator::new(Shape::CLASSIC).seed(1)
}

fn make(generator: Generator, count: u64) -> Vec<Generated> {
    let made: Vec<_> = generator.puzzles(count).unwrap().map(Result::unwrap).collect();
    assert_eq!(made.len() as u64, count);
    made
}

fn givens(made: &Generated) -> usize {
    made.puzzle.givens().filled().count()
}

fn assert_unique(made: &Generated) {
    assert_eq!(sudoku::solutions(&made.puzzle, 2), std::slice::from_ref(&made.solution));
}

fn assert_minimal(made: &Generated) {
    assert_unique(made);
    assert!(made.is_minimal);
    for clue in made.puzzle.clues() {
        assert_eq!(
            sudoku::solutions(&made.puzzle.without(clue), 2).len(),
            2,
            "{clue} is redundant"
        );
    }
}

#[test]
fn puzzles_of_each_shape_are_minimal() {
    for shape in ["2x2", "2x3", "3x2", "2x4", "3x3"] {
        make(Generator::new(boxes(shape)), 8).iter().for_each(assert_minimal);
    }
}

#[test]
fn a_seed_gives_the_same_puzzles_however_they_are_shared_out() {
    let all = make(classic().threads(1), 1100);
    assert_eq!(
        all[0].puzzle.to_string(),
        "..3....8..2..7....51..9..2.936..5........9.......8..1.......1..4....6.3....13857."
    );
    assert_eq!(make(classic().threads(2), 1100), all);
    assert_eq!(make(classic(), 3), all[..3]);
    assert_ne!(make(classic().seed(2), 3), all[..3]);

    for picky in [classic().clues(0..=22), Generator::new(boxes("2x3")).variant(Variant::Killer)] {
        assert_eq!(make(picky.clone().threads(1), 9)[..5], make(picky.threads(2), 5));
    }
}

#[test]
fn symmetric_puzzles_can_spare_no_orbit() {
    type Map = fn(u8, u8) -> (u8, u8);
    let maps: [(&str, Map); 6] = [
        ("180", |r, c| (8 - r, 8 - c)),
        ("90", |r, c| (c, 8 - r)),
        ("mirror", |r, c| (r, 8 - c)),
        ("flip", |r, c| (8 - r, c)),
        ("diagonal", |r, c| (c, r)),
        ("antidiagonal", |r, c| (8 - c, 8 - r)),
    ];
    for (name, map) in maps {
        let image = |cell: Cell| {
            let (row, col) = map(cell.row() as u8, cell.col() as u8);
            Cell::new(row, col)
        };
        let full = make(classic().symmetry(Symmetry::Full), 1).remove(0).puzzle;
        assert!(full.givens().filled().all(|(cell, _)| full.givens().get(image(cell)).is_some()));
        for made in make(classic().symmetry(name.parse().unwrap()), 2) {
            assert_unique(&made);
            for (cell, _) in made.puzzle.givens().filled() {
                let orbit = std::iter::successors(Some(cell), |&it| Some(image(it))).take(4);
                let clues = orbit.map(|it| Clue::Given(it, made.puzzle.givens().get(it).unwrap()));
                let rest = clues.fold(made.puzzle.clone(), |rest, clue| rest.without(clue));
                assert_eq!(sudoku::solutions(&rest, 2).len(), 2);
            }
        }
    }
}

#[test]
fn a_range_of_clues_gives_minimal_puzzles_where_it_can() {
    for made in make(classic().clues(26..=27), 4) {
        assert!((26..=27).contains(&givens(&made)));
        assert_minimal(&made);
    }
    for made in make(classic().clues(60..=62).symmetry(Symmetry::Rotate90), 4) {
        assert!((60..=62).contains(&givens(&made)) && !made.is_minimal);
        assert_unique(&made);
    }
}

#[test]
fn the_grade_is_the_one_asked_for() {
    let grade = |made: &Generated| {
        let encoding = Encoding::new(&made.puzzle);
        let finishes = |&level: &Level| Forces::new(level).apply(encoding.problem()).is_solved();
        Level::ALL.iter().copied().find(finishes)
    };
    for &level in &Level::ALL[1..] {
        for made in make(classic().grade(Some(level)), 2) {
            assert_eq!((grade(&made), made.is_minimal), (Some(level), true));
        }
    }
    let large = make(Generator::new(boxes("3x4")).grade(Some(Level::Singles)), 1).remove(0);
    assert_eq!((grade(&large), large.is_minimal), (Some(Level::Singles), false));
}

#[test]
fn variants_are_minimal_and_read_back() {
    for &variant in Variant::ALL {
        let shape = match variant {
            Variant::Futoshiki => Shape::latin(5).unwrap(),
            Variant::Line => Shape::rectangle(5, 7).unwrap(),
            _ => boxes("2x3"),
        };
        for made in make(Generator::new(shape).variant(variant), 5) {
            let read: Puzzle = native::to_json(&made.puzzle, None).unwrap().parse().unwrap();
            assert_eq!(read.is_variant(), variant != Variant::Plain);
            assert_eq!(Search::new(&read).check(), Ok(Verdict::Unique(made.solution)));
            assert_eq!((Search::new(&read).redundant_clue(), made.is_minimal), (Ok(None), true));
        }
    }
}

#[test]
fn a_clue_stays_if_its_proof_outlasts_the_budget() {
    let made = make(Generator::new(boxes("4x4")).budget(1), 12);
    assert!(made.iter().any(|it| !it.is_minimal));
    for made in made {
        assert_eq!(Search::new(&made.puzzle).check(), Ok(Verdict::Unique(made.solution)));
    }
}

#[test]
fn a_grid_of_ones_own_is_the_solution() {
    let grid = make(classic(), 1).remove(0).solution;
    let made = make(classic().solution(grid.clone()), 2);
    assert!(made[0].puzzle != made[1].puzzle && made.iter().all(|it| it.solution == grid));
    made.iter().for_each(assert_minimal);

    let refusal = |generator: Generator| generator.puzzles(1).unwrap_err();
    assert_eq!(refusal(classic().solution(Grid::empty(Shape::CLASSIC))), GenerateError::BadGrid);
    assert_eq!(
        refusal(classic().solution(grid).variant(Variant::Diagonal)),
        GenerateError::BadGrid
    );
}

#[test]
fn uniform_grids_are_all_as_likely_and_the_same_on_any_threads() {
    let mut hits = std::collections::HashMap::<Grid, f64>::new();
    for made in make(Generator::new(boxes("2x2")).uniform(true).clues(16..=16), 288 * 20) {
        *hits.entry(made.solution).or_default() += 1.0;
    }
    let pearson: f64 = hits.values().map(|hits| (hits - 20.0).powi(2) / 20.0).sum();
    assert!(hits.len() == 288 && (pearson - 287.0).abs() < 3.5 * 574_f64.sqrt(), "{pearson}");

    let made = make(classic().uniform(true).threads(1), 6);
    assert_eq!(make(classic().uniform(true).threads(8), 6), made);
    made.iter().for_each(assert_minimal);

    let refusal = |generator: Generator| generator.uniform(true).puzzles(1).unwrap_err();
    assert_eq!(refusal(classic().variant(Variant::Diagonal)), GenerateError::NoUniformGrids);
    assert_eq!(refusal(Generator::new(boxes("2x4"))), GenerateError::NoUniformGrids);
    assert_eq!(
        refusal(classic().solution(made[0].solution.clone())),
        GenerateError::GridIsNotDrawn
    );
}

#[test]
fn impossible_requests_are_refused_and_rare_ones_can_be_stopped() {
    let refusal = |generator: Generator| generator.puzzles(1).unwrap_err();
    assert_eq!(refusal(classic().clues(0..=16)), GenerateError::TooFewClues { fewest: 17 });
    for generator in
        [classic().clues(82..=90), classic().clues(26..=27).symmetry(Symmetry::Rotate90)]
    {
        assert!(matches!(refusal(generator), GenerateError::NoPattern { .. }));
    }
    assert_eq!(refusal(Generator::new(boxes("2x2")).grade(None)), GenerateError::OnlySingles);
    assert!(matches!(refusal(Generator::new(boxes("6x6"))), GenerateError::TooLarge { .. }));
    assert!(matches!(refusal(classic().variant(Variant::Line)), GenerateError::WrongShape { .. }));

    let (rare, monitor) = (classic().clues(0..=17), Monitor::new());
    let mut puzzles = rare.clone().monitor(&monitor).puzzles(2).unwrap();
    puzzles.work();
    assert!(puzzles.tried() > 0 && !puzzles.is_ready());
    monitor.cancel();
    assert!(puzzles.eq([Err(Interrupt::Cancelled)]));
    assert!(rare.timeout(Duration::ZERO).puzzles(2).unwrap().eq([Err(Interrupt::Timeout)]));
}

#[test]
fn minimizing_keeps_the_solution_and_adds_no_clue() {
    let mut puzzles: Vec<_> =
        make(classic().clues(40..=40), 3).into_iter().map(|it| it.puzzle).collect();
    let small: Puzzle = "1234341221434321".parse().unwrap();
    puzzles.extend([small.with_pencilmarks(&small.candidates()).unwrap(), small]);
    for (puzzle, minimal) in puzzles.iter().zip(Minimizer::new().minimize_each(&puzzles)) {
        assert_eq!(minimal, Minimizer::new().minimize(puzzle));
        let minimal = minimal.unwrap();
        assert_minimal(&minimal);
        assert!(minimal.puzzle.clues().all(|clue| puzzle.clues().any(|it| it == clue)));
    }
    let open = Puzzle::new(Grid::empty(Shape::CLASSIC));
    let clashing = format!("11{}", ".".repeat(79)).parse().unwrap();
    let outcomes = Minimizer::new().minimize_each(&[open, puzzles[0].clone(), clashing]);
    let errors: Vec<_> = outcomes.into_iter().map(Result::err).collect();
    assert_eq!(errors, [Some(GenerateError::ManySolutions), None, Some(GenerateError::NoSolution)]);
}
