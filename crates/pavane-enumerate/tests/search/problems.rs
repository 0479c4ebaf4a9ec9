//! Exact-cover problems: all setups find the same solutions.

use std::collections::HashSet;

use pavane_cover::Problem;
use pavane_enumerate::{Engine, InstructionSet, Search};
use pavane_oracle::{classics, cover, for_all, problems};
use pavane_propagate::Level;

use crate::setups::{Setup, Truth, in_pool};

#[test]
fn all_setups_agree_with_brute_force() {
    for_all(600, problems::small(), |problem| {
        let truth = Truth::new(cover::solutions(&problem));
        Setup::all().for_each(|setup| truth.examine(&problem, setup));
    });
}

/// The sizes lie on both sides of one word of options, of two, and of one vector.
#[test]
fn the_other_engines_agree_with_links_on_larger_problems() {
    let compare = |problem: Problem| {
        let links = Search::new(&problem).engine(Engine::Links).threads(1);
        let truth =
            Truth::new(links.solutions().inspect(|it| assert!(cover::accepts(&problem, it))));
        let is_in_bits = |setup: &Setup| matches!(setup.engine, Engine::Bitset | Engine::Bitslice);
        for setup in Setup::on_threads(&[3]).filter(is_in_bits) {
            truth.judge_count(&setup.search(&problem).count(), u64::MAX, setup);
            truth.judge_list(setup.search(&problem).solutions(), u64::MAX, setup);
        }
        let set = InstructionSet::current();
        truth.examine(
            &problem,
            Setup { engine: Engine::Auto, set, forces: Level::Probing, threads: 2 },
        );
    };
    in_pool(|| {
        for_all(40, problems::large(55..=75), compare);
        for_all(20, problems::large(120..=140), compare);
        for_all(3, problems::large(250..=270), compare);
        for_all(2, problems::large_once(510..=530), compare);
    });
}

#[test]
fn threads_that_share_a_search_lose_no_solution_and_repeat_none() {
    let known = [
        (classics::queens(10), 724),
        (classics::pairings(12), 10_395),
        (classics::two_per_line(6), 67_950),
        (classics::necklaces(14), 16_386),
    ];
    for (problem, count) in known {
        let solutions: HashSet<_> = Search::new(&problem).threads(1).solutions().collect();
        assert_eq!(solutions.len(), count);
        assert!(solutions.iter().step_by(10).all(|it| cover::accepts(&problem, it)));
        let truth = Truth::new(solutions);
        in_pool(|| {
            for setup in Setup::on_threads(&[4]).filter(|setup| setup.engine != Engine::Lanes) {
                truth.judge_list(setup.search(&problem).solutions(), u64::MAX, setup);
            }
        });
    }
}

#[test]
fn threads_that_share_a_count_get_it_right() {
    let known = [
        (classics::queens(11), 2_680),
        (classics::pairings(14), 135_135),
        (classics::pairings(13), 0),
        (classics::two_per_line(6), 67_950),
        (classics::necklaces(18), 262_146),
    ];
    in_pool(|| {
        for (problem, count) in known {
            for setup in Setup::on_threads(&[2, 5]).filter(|setup| setup.engine != Engine::Lanes) {
                assert_eq!(setup.search(&problem).count().to_u64(), Some(count), "{setup:?}");
            }
        }
    });
}
