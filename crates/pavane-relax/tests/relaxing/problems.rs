//! Bare problems: worked examples, and random ones with colours and multiplicities.

use std::cell::RefCell;
use std::collections::BTreeMap;

use pavane_cover::{Problem, Solution};
use pavane_enumerate::Search;
use pavane_oracle::{cover, for_all, problems};
use pavane_propagate::{Forces, Level};
use pavane_relax::{Relax, Relaxation, Weights};

/// A problem from options such as `"a b, a x:red"`. `x` is secondary, and `m` wants 1 or 2.
fn problem(options: &str) -> Problem {
    let mut builder = Problem::builder();
    builder.secondary("x");
    if options.contains('m') {
        builder.bounded("m", 1..=2);
    }
    for option in options.split(',') {
        builder.option(option.split_whitespace());
    }
    builder.build().unwrap()
}

/// The relaxation, which must be of the same kind with and without presolve.
fn relax(problem: &Problem) -> Relaxation {
    let [raw, presolved] = [Level::None, Level::Probing]
        .map(|level| Relax::new().forces(level).solve(problem).unwrap());
    if let (Relaxation::Fractional(raw), Relaxation::Fractional(presolved)) = (&raw, &presolved) {
        let open = |weights: &Weights| weights.undecided().map(|it| it.0).collect::<Vec<_>>();
        assert_eq!((raw.decided(), open(raw)), (presolved.decided(), open(presolved)));
    } else {
        assert_eq!(raw, presolved);
    }
    presolved
}

#[test]
fn worked_examples() {
    for (options, verdict) in [
        ("a b, c, b c", "integral"),
        ("a, a", "fractional"),
        // The equations contradict each other, though no single shows it.
        ("a c, a d, b c, b d, a e, b e", "infeasible"),
        ("a x:red, b x:red", "integral"),
        ("a x:red, a x:red, b x:blue, b x:blue", "fractional"),
        ("a x:red, a x:green, b x:blue, b x", "infeasible"),
        ("a x, a x, b x, b x", "infeasible"),
        ("m", "integral"),
        ("m, m", "fractional"),
        ("m a, m b, m c", "infeasible"),
        ("a, x:red", "integral"),
    ] {
        assert_eq!(relax(&problem(options)).name(), verdict, "{options}");
    }
    let nothing = Problem::builder().build().unwrap();
    assert_eq!(relax(&nothing), Relaxation::Integral(Solution::default()));
}

#[test]
fn presolve_keeps_the_fractions_that_blocking_would_cut_off() {
    let triangle = problem("a b, b c, c a");
    assert!(Forces::new(Level::Blocking).apply(&triangle).is_contradiction());
    assert_eq!(relax(&triangle).name(), "fractional");
}

#[test]
fn an_option_that_every_point_needs_weighs_exactly_one() {
    let mut builder = Problem::builder();
    builder.bounded("a", 0..=1).bounded("b", 2..=2).secondary("x");
    builder.option(["a", "b"]).option(["b", "x"]).option(["b", "x"]);
    let Relaxation::Fractional(weights) = relax(&builder.build().unwrap()) else { panic!() };
    assert_eq!(weights.decided().to_string(), "1");
}

#[test]
fn huge_bounds_do_no_harm() {
    for (bounds, verdict) in [(1..=u32::MAX, "fractional"), (u32::MAX..=u32::MAX, "infeasible")] {
        let mut builder = Problem::builder();
        builder.bounded("a", bounds).option(["a"]).option(["a"]);
        assert_eq!(relax(&builder.build().unwrap()).name(), verdict);
    }
}

/// Holds `weights` against the definition of each item, as no row of the program spells it.
fn assert_feasible(problem: &Problem, weights: &Weights) {
    for item in problem.items() {
        let (mut plain, mut colours) = (0.0, BTreeMap::new());
        for (option, weight) in weights.iter() {
            match problem.entries(option).iter().find(|it| it.item == item).map(|it| it.colour) {
                Some(None) => plain += weight,
                Some(Some(colour)) => {
                    let most = colours.entry(colour).or_insert(weight);
                    *most = weight.max(*most);
                }
                None => {}
            }
        }
        let total = plain + colours.values().sum::<f64>();
        let (min, max) = problem.bounds(item).map_or((0, 1), |it| (it.min(), it.max()));
        assert!(f64::from(min) - 1e-5 < total && total < f64::from(max) + 1e-5, "{total}");
    }
}

/// Checks all that the relaxation claims of `solutions`, and returns its name.
pub(crate) fn assert_agrees(problem: &Problem, solutions: &[Solution]) -> &'static str {
    let relaxation = relax(problem);
    match &relaxation {
        Relaxation::Infeasible => assert_eq!(solutions, []),
        Relaxation::Integral(only) => assert_eq!(solutions, std::slice::from_ref(only)),
        Relaxation::Fractional(weights) => {
            assert_feasible(problem, weights);
            assert!(weights.undecided().all(|(_, it)| 1e-6 < it && it < 1.0 - 1e-6));
            for solution in solutions {
                let lacks = |option| solution.options().binary_search(&option).is_err();
                assert!(weights.iter().all(|(option, it)| it != f64::from(lacks(option))));
            }
        }
    }
    relaxation.name()
}

#[test]
fn small_relaxations_agree_with_brute_force() {
    let tally = RefCell::new(BTreeMap::new());
    for_all(600, problems::small(), |problem| {
        let verdict = assert_agrees(&problem, &cover::solutions(&problem));
        *tally.borrow_mut().entry(verdict).or_insert(0) += 1;
    });
    assert_eq!(tally.borrow().values().filter(|&&times| times >= 50).count(), 3, "{tally:?}");
}

#[test]
fn branch_and_bound_agrees_with_brute_force_at_every_level() {
    for_all(300, problems::small(), |problem| {
        let solutions = cover::solutions(&problem);
        for &level in Level::ALL {
            match Relax::new().forces(level).branch_and_bound(&problem).unwrap().solution {
                Some(solution) => assert!(solutions.contains(&solution)),
                None => assert_eq!(solutions, []),
            }
        }
    });
}

#[test]
fn larger_problems_agree_with_the_engines() {
    for_all(40, problems::large(20..=80), |problem| {
        let solutions: Vec<_> = Search::new(&problem).limit(50).solutions().collect();
        assert_agrees(&problem, &solutions);
        let found = Relax::new().branch_and_bound(&problem).unwrap().solution;
        assert_eq!(found.is_none(), solutions.is_empty());
        assert!(found.is_none_or(|solution| cover::accepts(&problem, &solution)));
    });
}
