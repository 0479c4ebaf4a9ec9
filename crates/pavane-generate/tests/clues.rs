//! The search for clues finds each minimal puzzle once, however it is cut or interrupted.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::time::Duration;

use pavane_enumerate::{Interrupt, Monitor, Part, Search};
use pavane_generate::clues::{ClueSearch, Clues, CluesError};
use pavane_model::{Grid, Puzzle, Shape};

const SIX: &str = "123456456123214365365214531642642531";

fn grid(text: &str) -> Grid {
    text.parse::<Puzzle>().unwrap().givens().clone()
}

fn puzzles(clues: &Clues, at_most: u32, part: Part) -> Vec<String> {
    let mut search = clues.search(at_most, part).keeping_puzzles();
    clues.run(&mut search, |_, _| ControlFlow::Continue(())).unwrap();
    search.puzzles().map(|puzzle| puzzle.to_string()).collect()
}

fn sorted(mut puzzles: Vec<String>) -> Vec<String> {
    puzzles.sort_unstable();
    puzzles
}

fn all_small_grids() -> Vec<Grid> {
    Search::new(&Puzzle::new(Grid::empty(Shape::new(2, 2).unwrap()))).solutions().collect()
}

#[test]
fn the_minimal_puzzles_of_all_small_grids_are_as_published() {
    let mut counts = [0; 17];
    for grid in all_small_grids() {
        for puzzle in puzzles(&Clues::new(&grid).unwrap().threads(1), 16, Part::WHOLE) {
            counts[puzzle.chars().filter(|&cell| cell != '.').count()] += 1;
        }
    }
    assert_eq!((&counts[3..8], counts.iter().sum()), (&[0, 25_728, 58_368, 1_536, 0][..], 85_632));
}

#[test]
fn a_small_grid_has_the_puzzles_of_brute_force() {
    let (all, text) = (all_small_grids(), "1234341221434321");
    let chosen = grid(text);
    let agreement = |other: &Grid| {
        (0..16).filter(|&it| other.digits()[it] == chosen.digits()[it]).map(|it| 1 << it).sum()
    };
    let agreements: Vec<u32> = all.iter().map(agreement).collect();
    let is_unique = |given: u32| agreements.iter().filter(|&it| it & given == given).count() == 1;
    let is_minimal = |given: &u32| {
        is_unique(*given) && (0..16).all(|it| given >> it & 1 == 0 || !is_unique(given ^ 1 << it))
    };
    let spell = |given: u32| {
        text.char_indices()
            .map(|(it, digit)| if given >> it & 1 == 1 { digit } else { '.' })
            .collect()
    };
    let expected = (0..1 << 16)
        .filter(|it: &u32| it.count_ones() <= 7)
        .filter(is_minimal)
        .map(spell)
        .collect();
    assert_eq!(sorted(puzzles(&Clues::new(&chosen).unwrap(), 7, Part::WHOLE)), sorted(expected));
}

/// Equivalent grids have as many puzzles, though their searches share nothing.
#[test]
fn parts_and_mirror_images_agree() {
    let clues = Clues::new(&grid(SIX)).unwrap();
    let fewest = clues.fewest().unwrap();
    assert!(Search::new(&fewest).check().unwrap().is_unique());
    let at_most = fewest.clues().count() as u32;
    assert_eq!(puzzles(&clues, at_most - 1, Part::WHOLE), [""; 0]);

    let whole = sorted(puzzles(&clues, at_most, Part::WHOLE));
    assert_eq!(whole.iter().collect::<BTreeSet<_>>().len(), whole.len());
    let parts = (1..=3).flat_map(|it| puzzles(&clues, at_most, Part::new(it, 3).unwrap()));
    assert_eq!(sorted(parts.collect()), whole);
    let reverse = |text: &str| text.chars().rev().collect::<String>();
    let turned = puzzles(&Clues::new(&grid(&reverse(SIX))).unwrap(), at_most, Part::WHOLE);
    assert_eq!(sorted(turned.iter().map(|it| reverse(it)).collect()), whole);
}

#[test]
fn a_search_goes_on_from_its_stored_form() {
    let clues = Clues::new(&grid("1234341221434321")).unwrap();
    let mut search = clues.search(16, Part::WHOLE).keeping_puzzles();
    while !search.is_finished() {
        assert!(clues.run(&mut search, |_, _| ControlFlow::Break(())).is_err());
        search = clues.search(16, Part::WHOLE).resume(search.to_string().parse().unwrap()).unwrap();
    }
    assert_eq!(
        search.puzzles().map(|it| it.to_string()).collect::<Vec<_>>(),
        puzzles(&clues, 16, Part::WHOLE)
    );
    let damaged = search.to_string().replace("\"at_most\":16", "\"at_most\":15");
    assert_eq!(damaged.parse::<ClueSearch>(), Err(CluesError::Damaged));
    assert_eq!(clues.search(5, Part::WHOLE).resume(search), Err(CluesError::OtherSearch));
}

#[test]
fn a_timeout_or_a_monitor_stops_each_stage() {
    let (clues, cancelled) = (Clues::new(&grid(SIX)).unwrap(), Monitor::new());
    cancelled.cancel();
    // Before the unavoidable sets are known, and after.
    for _ in 0..2 {
        for (clues, interrupt) in [
            (clues.clone().timeout(Duration::ZERO), Interrupt::Timeout),
            (clues.clone().monitor(&cancelled), Interrupt::Cancelled),
        ] {
            assert_eq!(clues.try_search(12, Part::new(5, 100_000).unwrap()), Err(interrupt));
            assert_eq!(clues.fewest(), Err(interrupt));
            let mut search = clues.search(12, Part::WHOLE);
            assert_eq!(clues.run(&mut search, |_, _| ControlFlow::Continue(())), Err(interrupt));
            assert_eq!(search, clues.search(12, Part::WHOLE));
        }
        assert!(clues.unavoidable().count() > 0);
    }
}

fn finished(clues: &Clues, mut search: ClueSearch) -> ClueSearch {
    clues.run(&mut search, |_, _| ControlFlow::Continue(())).unwrap();
    search
}

#[test]
fn merged_parts_are_the_whole_search() {
    let clues = Clues::new(&grid("1234341221434321")).unwrap();
    let whole = finished(&clues, clues.search(6, Part::WHOLE));
    for total in [1, 2, 7, 40] {
        let part = |number| clues.search(6, Part::new(number, total).unwrap());
        let mut parts: Vec<_> =
            (1..=total).rev().map(|it| finished(&clues, part(it).keeping_puzzles())).collect();
        let merged =
            ClueSearch::merge(&parts).unwrap().puzzles().map(|it| it.to_string()).collect();
        assert_eq!(sorted(merged), sorted(puzzles(&clues, 6, Part::WHOLE)));

        // Some of the puzzles must not pass for all of them.
        parts[0] = finished(&clues, part(total));
        assert_eq!(ClueSearch::merge(&parts).as_ref(), Ok(&whole));
    }
}

/// The complete list of puzzles with 17 givens has twenty of this grid.
#[test]
fn the_parts_of_a_search_by_bands_find_the_published_puzzles() {
    let text = "123456789456789123789132564264918357875324691931675248392861475547293816618547932";
    let clues = Clues::new(&grid(text)).unwrap();
    let part = |number| clues.search(17, Part::new(number, 3).unwrap()).keeping_puzzles();

    let mut late = part(1);
    let end =
        clues.clone().timeout(Duration::ZERO).run(&mut late, |_, _| ControlFlow::Continue(()));
    assert_eq!((end, &late), (Err(Interrupt::Timeout), &part(1)));

    let whole = ClueSearch::merge(&[1, 2, 3].map(|number| finished(&clues, part(number)))).unwrap();
    assert_eq!(whole.counts().collect::<Vec<_>>(), [(17, 20)]);
    assert!(whole.puzzles().all(|puzzle| Search::new(&puzzle).check().unwrap().is_unique()));
}
