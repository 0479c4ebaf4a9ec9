//! Samples are uniform, and estimates come near the truth as often as they claim.

use std::collections::HashMap;

use pavane_cover::{Problem, Solution};
use pavane_enumerate::Search;
use pavane_oracle::{classics, cover};

use crate::setups::Setup;

fn draws(search: &Search<Problem>, count: usize) -> Vec<Solution> {
    search.samples(7).take(count).map(Result::unwrap).collect()
}

/// Pearson's statistic for draws sorted into classes, in standard deviations above its mean.
fn chi_squared(problem: &Problem, draws: &[Solution], classes: usize) -> f64 {
    let mut all: Vec<_> = Search::new(problem).solutions().collect();
    all.sort_unstable();
    let (mut sizes, mut hits) = (HashMap::<usize, f64>::new(), HashMap::<usize, f64>::new());
    let class = |rank: usize| rank * classes / all.len();
    (0..all.len()).for_each(|rank| *sizes.entry(class(rank)).or_default() += 1.0);
    draws
        .iter()
        .for_each(|it| *hits.entry(class(all.binary_search(it).unwrap())).or_default() += 1.0);
    let term = |(class, size): (&usize, &f64)| {
        let expected = size * draws.len() as f64 / all.len() as f64;
        (hits.get(class).unwrap_or(&0.0) - expected).powi(2) / expected
    };
    let freedom = classes as f64 - 1.0;
    (sizes.iter().map(term).sum::<f64>() - freedom) / (2.0 * freedom).sqrt()
}

/// The first is listed whole, the second has a diagram, and the third is forked.
#[test]
fn samples_pass_a_chi_squared_test() {
    let cases =
        [(classics::queens(8), 92), (classics::dominoes(2, 24), 500), (classics::queens(12), 500)];
    for (problem, classes) in cases {
        let deviation = chi_squared(&problem, &draws(&Search::new(&problem), 20_000), classes);
        assert!(deviation.abs() < 3.5, "{deviation}");
    }
}

#[test]
fn a_seed_gives_the_same_samples_on_every_engine() {
    let problem = classics::two_per_line(6);
    let first = draws(&Search::new(&problem), 3);
    Setup::on_threads(&[2]).for_each(|setup| assert_eq!(draws(&setup.search(&problem), 3), first));
}

#[test]
fn samples_come_from_counts_of_any_size_and_not_from_none() {
    let board = classics::dominoes(4, 100);
    let tilings = draws(&Search::new(&board), 20);
    assert!(tilings.iter().all(|it| cover::accepts(&board, it)));
    assert!(tilings.windows(2).all(|pair| pair[0] != pair[1]));
    assert_eq!(draws(&Search::new(&classics::queens(3)), 1), []);
}

#[test]
fn a_count_that_is_quick_is_not_estimated() {
    let estimate = Search::new(&classics::queens(8)).estimate(1).unwrap();
    assert_eq!(estimate.exact().unwrap().to_u64(), Some(92));
    assert_eq!(estimate.mean().to_f64(), 92.0);
}
