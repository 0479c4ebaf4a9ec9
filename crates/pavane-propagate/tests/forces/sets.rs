//! Sets are sound and none is missed: on problems made to have some, and on Sudoku.

use std::cell::{Cell, RefCell};

use pavane_cover::Problem;
use pavane_model::{Encoding, Grid, Puzzle};
use pavane_oracle::{cover, for_all};
use pavane_propagate::{Forces, Level, Reason, Step};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

use crate::rules::replay;

/// A ring of bases `b` and covers `c`, with other items `x` around it. Bounds, colours and stray
/// options often spoil the set, or make another.
fn rings() -> impl Strategy<Value = Problem> {
    (2..=4usize).prop_flat_map(|size| {
        let kinds = vec(0..24u8, 2 * size + 5);
        let extras = vec(btree_set(0..5usize, 0..=1), 2 * size);
        let strays = vec((0..2 * size, 0..5usize, 0..2 * size + 8), 6..=9);
        (kinds, extras, strays).prop_map(move |(kinds, extras, strays)| {
            let ring = extras.iter().enumerate().map(|(link, extras)| {
                let ends = [link / 2, size + link.div_ceil(2) % size];
                ends.into_iter().chain(extras.iter().map(|extra| 2 * size + extra)).collect()
            });
            let strays = strays.iter().map(|&(cover, extra, third)| {
                let cover = (cover < size).then_some(size + cover);
                let third =
                    (third == 0 || (2 * size..2 * size + 3).contains(&third)).then_some(third);
                let mut items: Vec<_> =
                    [cover, third, Some(2 * size + extra)].into_iter().flatten().collect();
                items.dedup();
                items
            });
            build(&kinds, ring.chain(strays))
        })
    })
}

/// Makes an item of each kind, of which most are plain, and the options over their numbers.
fn build(kinds: &[u8], options: impl Iterator<Item = Vec<usize>>) -> Problem {
    const COLOURED: u8 = 0;
    let mut builder = Problem::builder();
    for (item, &kind) in kinds.iter().enumerate() {
        let name = item.to_string();
        match kind {
            COLOURED | 1 | 2 => builder.secondary(&name),
            3 | 4 => builder.bounded(&name, 0..=1),
            5 | 6 => builder.bounded(&name, 1..=2),
            7 => builder.bounded(&name, 2..=3),
            _ => builder.primary(&name),
        };
    }
    for (number, items) in options.enumerate() {
        builder.option(items.iter().map(|&item| match kinds[item] {
            COLOURED if number % 3 > 0 => format!("{item}:red"),
            _ => item.to_string(),
        }));
    }
    builder.build().unwrap()
}

#[test]
fn sets_of_every_size_keep_the_solutions_and_none_is_missed() {
    let sizes = RefCell::new([0; 5]);
    for_all(4000, rings(), |problem| {
        replay(&problem);
        let solutions = cover::solutions(&problem);
        for step in Forces::new(Level::Sets).explain(true).apply(&problem).steps() {
            if let Step::Remove { option, reason: Reason::UsedUp { bases, .. } } = step {
                assert!(solutions.iter().all(|solution| !solution.options().contains(option)));
                sizes.borrow_mut()[bases.len()] += 1;
            }
        }
    });
    assert!(sizes.borrow()[2..].iter().all(|&removals| removals >= 10), "{sizes:?}");
}

/// A candidate of a 9×9 grid: its row, column and digit, from 0.
type Candidate = [usize; 3];

/// Every way to see the grid as 9 tables of 9×9: the cells of each house against the digits, and the
/// rows of each digit against its columns.
const VIEWS: [fn(usize, usize, usize) -> Candidate; 4] = [
    |row, col, digit| [row, col, digit],
    |col, row, digit| [row, col, digit],
    |block, cell, digit| [block / 3 * 3 + cell / 3, block % 3 * 3 + cell % 3, digit],
    |digit, row, col| [row, col, digit],
];

#[test]
fn every_subset_and_fish_of_an_open_grid_is_found() {
    let places = || Just(Vec::from_iter(0..9usize)).prop_shuffle();
    let patterns = (0..VIEWS.len(), 0..9usize, any::<bool>(), 2..=4usize, places(), places());
    for_all(48, patterns.no_shrink(), |(view, table, is_turned, size, lines, crossing)| {
        let at = |line, cross| match is_turned {
            true => VIEWS[view](table, cross, line),
            false => VIEWS[view](table, line, cross),
        };
        let block = |lines: &[usize], crossing: &[usize]| -> Vec<_> {
            lines.iter().flat_map(|&a| crossing.iter().map(move |&b| at(a, b))).collect()
        };
        let mut sets = [0x1ff; 81];
        for [row, col, digit] in block(&lines[..size], &crossing[size..]) {
            sets[row * 9 + col] &= !(1 << digit);
        }
        let encoding =
            Encoding::new(&Puzzle::from_candidates("3x3".parse().unwrap(), &sets).unwrap());
        let reduction = Forces::new(Level::Sets).apply(encoding.problem());
        let left = encoding.narrow(reduction.remainder().origins().iter().copied());
        for [row, col, digit] in block(&lines[size..], &crossing[..size]) {
            assert_eq!(left.pencilmarks().unwrap()[row * 9 + col] >> digit & 1, 0);
        }
    });
}

#[test]
fn a_long_search_for_sets_can_be_stopped() {
    let encoding = Encoding::new(&Puzzle::new(Grid::empty("5x5".parse().unwrap())));
    let questions = Cell::new(0);
    let apply = |level, allowed| {
        questions.set(0);
        let stop = || questions.replace(questions.get() + 1) >= allowed;
        Forces::new(level).until(stop).apply(encoding.problem())
    };
    assert!(apply(Level::Blocking, usize::MAX).is_complete());
    assert!(!apply(Level::Sets, questions.get()).is_complete());
}
