//! The whole planner against brute force.
//!
//! Unit tests shrink the [thresholds](crate::plan::thresholds), so problems that brute force can list
//! take many slices, and meet every engine, reduction and thread that a large one would.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::Debug;
use std::sync::Arc;

use pavane_cover::{Entry, Problem};
use pavane_oracle::{classics, cover, for_all, problems};
use pavane_propagate::Level;
use rayon::ThreadPoolBuilder;

use super::run::Run;
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::search::settings::Settings;
use crate::symmetry::tests::mirrored;
use crate::{Checkpoint, Engine, Monitor, Part, PartCount, Search, Searchable, Verdict};

/// The problems side by side. A `bridge` option touches them all, but a forced move rules it out.
pub(crate) fn union(problems: &[Problem], bridge: bool) -> Problem {
    let (mut builder, mut firsts) = (Problem::builder(), Vec::new());
    for (number, problem) in problems.iter().enumerate() {
        let item = |item| match problem.bounds(item) {
            Some(bounds) => builder.add_primary(format!("{number}{item:?}"), bounds),
            None => builder.add_secondary(format!("{number}{item:?}")),
        };
        let items: Vec<_> = problem.items().map(item).collect();
        for option in problem.options() {
            let copy = |entry: &Entry| Entry {
                item: items[entry.item.index()],
                colour: entry.colour.map(|colour| builder.colour(problem.colour_name(colour))),
            };
            let entries: Vec<_> = problem.entries(option).iter().map(copy).collect();
            builder.add_option(entries);
        }
        firsts.extend(items.first().copied());
    }
    if bridge {
        builder.option(["forced", "contested"]);
        firsts.extend(builder.find_item("contested"));
        builder.add_option(firsts);
    }
    builder.build().unwrap()
}

/// The count of `part`, when it is stopped after every few slices, stored, and resumed otherwise.
fn count_in_fits(subject: &impl Searchable, part: Part, seen: &Seen) -> PartCount {
    let mut checkpoint = None;
    for run in 0.. {
        let engine = [
            Engine::Auto,
            Engine::Auto,
            Engine::Bitset,
            Engine::Auto,
            Engine::Memo,
            Engine::Bands,
            Engine::Lanes,
            Engine::Bitslice,
        ][run % 8];
        let search =
            Search::new(subject).engine(engine).threads(1 + run % 3).budget(1 + run as u64);
        let search = search.forces([Level::Blocking, Level::None][run % 2]);
        let (count, saved) = search.count_part(part, checkpoint, None).unwrap();
        let text = saved.to_string();
        let read: Checkpoint = text.parse().unwrap();
        assert_eq!((&read, count.is_exact()), (&saved, saved.result().is_some()));
        seen.note(["layers", "component", "pieces"].into_iter().filter(|key| text.contains(key)));
        if let Some(result) = read.result() {
            return result.clone();
        }
        checkpoint = Some(read);
    }
    unreachable!()
}

/// What the tests have met, which shows that they reach what they are meant to.
#[derive(Default)]
struct Seen(RefCell<BTreeSet<&'static str>>);

impl Seen {
    fn note(&self, names: impl IntoIterator<Item = &'static str>) {
        self.0.borrow_mut().extend(names);
    }

    #[track_caller]
    fn assert_has(&self, names: &[&str]) {
        assert!(names.iter().all(|name| self.0.borrow().contains(name)), "{:?}", self.0);
    }
}

/// Asks every question by every route. `truth` has all the solutions, ascending.
fn examine<T: Searchable<Solution: Debug>>(subject: &T, truth: &[T::Solution], seen: &Seen) {
    let (total, is_true) = (truth.len() as u64, |it: &T::Solution| truth.binary_search(it).is_ok());
    let sorted = |mut solutions: Vec<_>| {
        solutions.sort();
        solutions
    };
    for threads in [1, 3, 8, 64] {
        let monitor = Monitor::new();
        let search = Search::new(subject).threads(threads).monitor(&monitor);
        assert_eq!(search.count().to_u64(), Some(total));
        assert_eq!(sorted(search.solutions().collect()), truth);
        seen.note(monitor.plan().filter(|it| it.contains("components")).map(|_| "listed apart"));
        assert_eq!(search.solve().unwrap().map(|it| is_true(&it)), truth.first().map(|_| true));
        match search.check().unwrap() {
            Verdict::Multiple(a, b) => assert!(a != b && is_true(&a) && is_true(&b)),
            Verdict::Unique(only) => assert_eq!([only], truth),
            Verdict::None => assert_eq!(total, 0),
        }
        let limited = search.clone().limit(7);
        assert_eq!(limited.count().found().to_string(), total.min(7).to_string());
        let some: BTreeSet<_> = limited.solutions().collect();
        assert!(some.len() as u64 == total.min(7) && some.iter().all(is_true));
        seen.note(monitor.engines());
    }
    let search = Search::new(subject);
    let draws: Vec<_> = search.samples(1).take(3).map(Result::unwrap).collect();
    assert!(draws.len() == 3 * usize::from(total > 0) && draws.iter().all(is_true));
    for total_parts in [1, 3] {
        let parts = (1..=total_parts).map(|number| Part::new(number, total_parts).unwrap());
        let counts: Vec<_> = parts.clone().map(|part| count_in_fits(subject, part, seen)).collect();
        assert_eq!(PartCount::merge(&counts).unwrap().to_u64(), Some(total));
        assert_eq!(sorted(parts.flat_map(|part| search.solutions_of_part(part)).collect()), truth);
    }
}

/// Runs `test` where searches have 64 threads to call on, however many cores there are.
fn with_threads(test: impl FnOnce(&Seen) + Send) {
    ThreadPoolBuilder::new().num_threads(64).build().unwrap().install(|| test(&Seen::default()));
}

#[test]
fn symmetric_problems_agree_with_brute_force() {
    with_threads(|seen| {
        for_all(150, problems::small(), |problem| {
            let problem = mirrored(&problem, true);
            examine(&problem, &cover::solutions(&problem), seen);
        });
        seen.assert_has(&["links", "bitset", "learner", "memo"]);
    });
}

#[test]
fn problems_with_components_agree_with_plain_backtracking() {
    with_threads(|seen| {
        for_all(
            150,
            (problems::small(), problems::small(), 0..4_usize),
            |(first, second, turn)| {
                let third = [classics::queens(5), classics::necklaces(3)][turn / 2].clone();
                let problem = union(&[first, third, second], turn % 2 == 1);
                let mut truth: Vec<_> =
                    Search::new(&problem).engine(Engine::Links).limit(2000).solutions().collect();
                truth.sort();
                if truth.len() < 2000 {
                    examine(&problem, &truth, seen);
                }
            },
        );
        seen.assert_has(&["component", "listed apart"]);
    });
}

#[test]
fn problems_that_memo_or_symmetry_wins_agree_with_plain_backtracking() {
    let problems = [
        classics::dominoes(3, 12),
        classics::dominoes(5, 5),
        classics::necklaces(10),
        classics::pairings(10),
        classics::pairings(11),
        classics::two_per_line(5),
        classics::queens(8),
    ];
    with_threads(|seen| {
        for problem in problems {
            let mut truth: Vec<_> =
                Search::new(&problem).engine(Engine::Links).solutions().collect();
            truth.sort();
            examine(&problem, &truth, seen);
        }
        seen.assert_has(&["layers"]);
    });
}

#[test]
fn parts_share_out_the_longest_component_also_where_only_forces_uncover_it() {
    let mut builder = Problem::builder();
    for _ in 0..300 {
        builder.option(["wide"]);
    }
    let problems = [classics::queens(9), builder.build().unwrap()];
    for bridge in [false, true] {
        let problem = union(&problems, bridge);
        let count = |number| {
            let part = Part::new(number, 3).unwrap();
            Search::new(&problem).count_part(part, None, None).unwrap().0.to_u64().unwrap()
        };
        // Each has some of the 352 solutions of the queens, times all of the other component's.
        let counts = [1, 2, 3].map(count);
        assert!(counts.iter().all(|count| count % 300 == 0 && *count > 0), "{counts:?}");
        assert!(counts.iter().any(|count| count % 352 != 0), "{counts:?}");
        assert_eq!(counts.iter().sum::<u64>(), 352 * 300);
    }
}

#[test]
fn a_search_is_freed_though_its_helper_never_came() {
    let (subject, settings) =
        (classics::queens(8).subject(), Settings { threads: 2, ..Settings::default() });
    // The only thread of the pool is the one that searches.
    ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
        let whole = Factor::whole(Arc::clone(&subject));
        let count = Run::new(whole, Goal::Count(None), &settings, settings.deadline()).finish();
        assert_eq!((count.to_u64(), Arc::strong_count(&subject)), (Some(92), 1));
    });
}

#[cfg(feature = "sudoku")]
mod puzzles {
    use pavane_model::Puzzle;
    use pavane_oracle::mixtures::{self, Kind};
    use pavane_oracle::{puzzles, sudoku, variants};

    use super::*;

    #[test]
    fn plain_puzzles_agree_with_brute_force() {
        let grid =
            "123456789456789123789123456214365897365897214897214365531642978642978531978531642";
        let without = |is_gone: fn(usize, char) -> bool| {
            let cells =
                grid.char_indices().map(|(cell, it)| if is_gone(cell, it) { '.' } else { it });
            cells.collect::<String>().parse::<Puzzle>().unwrap()
        };
        let symmetric = [
            without(|cell, digit| digit <= '3' || cell % 13 == 0),
            without(|cell, digit| cell < 18 || digit <= '2'),
            without(|cell, _| cell % 9 < 3),
            without(|cell, _| cell / 9 % 3 < 2 && cell < 54),
        ];
        with_threads(|seen| {
            let test =
                |puzzle: Puzzle| examine(&puzzle, &sudoku::solutions(&puzzle, usize::MAX), seen);
            for_all(30, puzzles::small(), test);
            symmetric.into_iter().for_each(test);
            seen.assert_has(&[
                "lanes",
                "bitset",
                "learner",
                "memo",
                "component",
                "bands",
                "pieces",
            ]);
        });
    }

    #[test]
    fn variants_agree_with_brute_force() {
        with_threads(|seen| {
            let test =
                |puzzle: Puzzle| examine(&puzzle, &variants::solutions(&puzzle, usize::MAX), seen);
            for_all(20, mixtures::of(&[]), test);
            for_all(60, mixtures::of(Kind::ALL), test);
            for_all(60, mixtures::lines(), test);
            seen.assert_has(&["lanes", "bitset", "learner", "memo", "component"]);
        });
    }
}
