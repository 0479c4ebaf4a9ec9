//! Stopping a search, and keeping it small: limits, timeouts, cancellation, laziness and depth.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::thread;
use std::time::Duration;

use pavane_enumerate::{End, Engine, Interrupt, Monitor, Search};
use pavane_oracle::{classics, cover};
use pavane_propagate::Level;

use crate::setups::{Setup, in_pool};

#[test]
fn a_limit_is_met_exactly() {
    let endless = classics::pairings(40);
    in_pool(|| {
        for setup in Setup::on_threads(&[1, 4]) {
            for limit in [0, 1, 2, 5_000] {
                let search = setup.search(&endless).limit(limit);
                assert_eq!(search.count().to_string(), format!(">={limit}"), "{setup:?}");
                assert_eq!(search.count().end(), End::Limit, "{setup:?}");
                assert_eq!(search.solutions().collect::<HashSet<_>>().len() as u64, limit);
            }
        }
    });
}

#[test]
fn a_count_is_exact_only_below_its_limit() {
    let problem = classics::queens(8);
    for setup in Setup::engines() {
        let count = |limit| setup.search(&problem).limit(limit).count().to_string();
        assert_eq!([91, 92, 93].map(count), [">=91", ">=92", "92"], "{setup:?}");
    }
}

#[test]
fn a_timeout_is_never_taken_for_an_answer() {
    let hopeless = classics::pairings(41);
    for setup in Setup::all() {
        let search = setup.search(&hopeless).timeout(Duration::from_millis(2));
        let count = search.count();
        assert_eq!((count.end(), count.to_u64()), (End::Interrupted(Interrupt::Timeout), None));
        assert_eq!(search.solve(), Err(Interrupt::Timeout), "{setup:?}");
        assert_eq!(search.check(), Err(Interrupt::Timeout), "{setup:?}");
    }
}

#[test]
fn a_timeout_too_long_for_the_clock_is_none() {
    let count = Search::new(&classics::queens(6)).timeout(Duration::MAX).count();
    assert_eq!(count.to_u64(), Some(4));
}

#[test]
fn another_thread_can_cancel_a_running_search() {
    let hopeless = classics::pairings(41);
    for setup in Setup::on_threads(&[1, 2]) {
        let monitor = Monitor::new();
        thread::scope(|scope| {
            let search = scope.spawn(|| setup.search(&hopeless).monitor(&monitor).check());
            while monitor.nodes() == 0 && !search.is_finished() {
                thread::yield_now();
            }
            monitor.cancel();
            assert_eq!(search.join().unwrap(), Err(Interrupt::Cancelled), "{setup:?}");
        });
    }
}

#[test]
fn a_cancelled_monitor_stops_later_searches_and_their_forces() {
    let (problem, monitor) = (classics::queens(8), Monitor::new());
    monitor.cancel();
    for &level in Level::ALL {
        let count = Search::new(&problem).forces(level).monitor(&monitor).count();
        assert_eq!(count.end(), End::Interrupted(Interrupt::Cancelled));
    }
}

#[test]
fn solutions_are_found_as_they_are_asked_for() {
    let endless = classics::pairings(40);
    for setup in Setup::on_threads(&[1, 2]) {
        let monitor = Monitor::new();
        let mut solutions = setup.search(&endless).monitor(&monitor).solutions();
        assert!(solutions.by_ref().take(3).all(|solution| cover::accepts(&endless, &solution)));
        assert_eq!(solutions.count_so_far().to_string(), ">=3");
        assert!(monitor.solutions().found().to_string().len() < 5, "{setup:?}");
    }
}

#[test]
fn a_visitor_can_break_off() {
    let (endless, mut visits) = (classics::pairings(40), 0);
    let count = Search::new(&endless).for_each(|_| {
        visits += 1;
        if visits < 20_000 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert_eq!((visits, count.to_string()), (20_000, ">=20000".into()));
}

#[test]
fn searches_can_be_nested_in_a_pool_of_one_thread() {
    let problem = classics::pairings(12);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    pool.install(|| {
        let search = Search::new(&problem).engine(Engine::Links).threads(2);
        let inner = search.solutions().step_by(5_000).map(|_| search.count().to_u64());
        assert_eq!(inner.collect::<Vec<_>>(), [Some(10_395); 3]);
    });
}

#[test]
fn a_deep_search_needs_no_deep_stack() {
    let deep = classics::coin_tosses(4_000);
    let search = move || {
        for &engine in Engine::ALL {
            let solution = Search::new(&deep).engine(engine).threads(1).solve().unwrap().unwrap();
            assert!(cover::accepts(&deep, &solution), "{engine}");
        }
    };
    thread::Builder::new().stack_size(128 << 10).spawn(search).unwrap().join().unwrap();
}
