//! Sudoku and its variants.

use pavane_enumerate::Search;
use pavane_model::Encoding;
use pavane_oracle::mixtures::{self, Kind};
use pavane_oracle::{cover, for_all, puzzles};
use pavane_propagate::Level;
use pavane_relax::{Relax, Relaxation};
use proptest::prop_oneof;

use crate::problems::assert_agrees;

/// The four puzzles of Haimes, "Optimization Based Sudoku Solver", appendix B.1.
pub(crate) const HAIMES: [&str; 4] = [
    ".5..2.37..3.94...1...7.......58..92.3.......5.78..91.......2...8...76.5..21.8..6.",
    ".697..43..1.....7.3....5..2.3......1....9....6......2.7..2....3.9.....4..42..351.",
    ".9.4.85..........62.1.7.9..5...8...7..79.41..8...2...9..2.3.4.54..........58.7.9.",
    "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..",
];
const FIGURE_5: &str =
    ".......6.2...87....7.....95.5.4.....1....2..7...9.............34.96.1...7.....8..";

pub(crate) fn encode(puzzle: &str) -> Encoding {
    Encoding::new(&puzzle.parse().unwrap())
}

/// The verdict, once it is checked against the engines.
fn verdict(encoding: &Encoding) -> &'static str {
    let solutions: Vec<_> = Search::new(encoding.problem()).limit(50).solutions().collect();
    assert_agrees(encoding.problem(), &solutions)
}

#[test]
fn the_published_puzzles_have_their_known_verdicts() {
    let verdicts = HAIMES.map(|puzzle| verdict(&encode(puzzle)));
    assert_eq!(verdicts, ["integral", "integral", "integral", "fractional"]);
    assert_eq!(verdict(&encode(FIGURE_5)), "integral");

    let small = encode("..4.1......3.1..");
    let Ok(Relaxation::Integral(solution)) = Relax::new().solve(small.problem()) else { panic!() };
    assert_eq!(small.decode(&solution).to_string(), "2341143242133124");
}

#[test]
fn branch_and_bound_solves_the_fourth_at_every_level() {
    let encoding = encode(HAIMES[3]);
    for &level in Level::ALL {
        let tree = Relax::new().forces(level).branch_and_bound(encoding.problem()).unwrap();
        assert!(tree.nodes > 1 && cover::accepts(encoding.problem(), &tree.solution.unwrap()));
    }
    assert_eq!(Relax::new().branch_and_bound(encode(HAIMES[1]).problem()).unwrap().nodes, 1);
}

#[test]
fn the_empty_grid_weighs_all_digits_alike() {
    let empty = encode(&".".repeat(81));
    let Ok(Relaxation::Fractional(weights)) = Relax::new().solve(empty.problem()) else { panic!() };
    assert_eq!(weights.undecided().filter(|(_, it)| (it - 1.0 / 9.0).abs() < 1e-6).count(), 729);
}

#[test]
fn several_solutions_are_fractional_and_clashing_givens_infeasible() {
    assert_eq!(verdict(&encode("12......3.......")), "fractional");
    assert_eq!(verdict(&encode("11..............")), "infeasible");
}

#[test]
fn random_puzzles_and_variants_agree_with_the_engines() {
    let puzzles = prop_oneof![puzzles::small(), mixtures::of(Kind::ALL), mixtures::lines()];
    for_all(150, puzzles, |puzzle| {
        let encoding = Encoding::new(&puzzle);
        verdict(&encoding);
        let problem = encoding.problem();
        match Relax::new().branch_and_bound(problem).unwrap().solution {
            Some(solution) => assert!(cover::accepts(problem, &solution)),
            None => assert_eq!(Search::new(problem).solve(), Ok(None)),
        }
    });
}
