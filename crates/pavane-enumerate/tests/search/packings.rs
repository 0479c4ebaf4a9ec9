//! Packings, whole and up to symmetry, against brute force and published counts.

use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};

use pavane_cover::Solution;
use pavane_enumerate::{End, Engine, Interrupt, Monitor, Search};
use pavane_oracle::for_all;
use pavane_oracle::packings::{self, Case, Filling};
use pavane_packing::{Packing, Piece};

use crate::setups::{Setup, in_pool};

fn packing(case: &Case) -> Packing {
    let piece = |(index, (drawing, copies)): (usize, &(&str, _))| {
        let piece = Piece::new(index.to_string(), drawing.parse().unwrap());
        piece.copies(Clone::clone(copies)).flip(case.flip)
    };
    Packing::new(case.board.parse().unwrap(), case.pieces.iter().enumerate().map(piece)).unwrap()
}

fn filling(packing: &Packing, solution: &Solution) -> Filling {
    let placed = |&option| {
        let (piece, cells) = packing.placement(option);
        (piece.name().parse().unwrap(), cells.map(|cell| cell.map(|it| it as i32)).collect())
    };
    solution.options().iter().map(placed).collect()
}

fn standard(board: &str, set: &str, copies: usize) -> Packing {
    let pieces = Piece::set(set).unwrap().into_iter().map(|it| it.copies(copies..=copies));
    Packing::new(board.parse().unwrap(), pieces).unwrap()
}

#[test]
fn small_packings_have_the_solutions_and_the_classes_of_brute_force() {
    let symmetric = Cell::new(0);
    for_all(600, packings::small(), |case| {
        let Some(truth) = case.fillings(1500) else { return };
        let (packing, class) = (packing(&case), case.class());
        let classes: BTreeSet<_> = truth.iter().map(&class).collect();
        let has_symmetric = classes.len() * packing.symmetries().len() > truth.len();
        symmetric.set(symmetric.get() + usize::from(has_symmetric));
        assert!(packing.obstacle().is_none() || truth.is_empty());

        let search = Search::new(&packing).threads(1);
        let all: Vec<_> = search.clone().engine(Engine::Bitslice).solutions().collect();
        let lines: HashSet<_> = all.iter().map(|it| packing.arrangement(it).to_string()).collect();
        assert_eq!((all.len(), lines.len()), (truth.len(), truth.len()));
        let fillings: BTreeSet<_> = all.iter().map(|it| filling(&packing, it)).collect();
        assert_eq!(fillings, truth.into_iter().collect());

        let listed: Vec<_> =
            search.distinct_solutions().map(|it| class(&filling(&packing, &it))).collect();
        assert_eq!(listed.len(), classes.len());
        assert_eq!(BTreeSet::from_iter(listed), classes);
        for engine in [Engine::Auto, Engine::Links, Engine::Bitslice, Engine::Memo] {
            let count = search.clone().engine(engine).count_distinct();
            assert_eq!(count.to_u64(), Some(classes.len() as u64), "{engine}");
        }
        let (limited, few) = (search.limit(3), classes.len().min(3));
        let shown = if few == 3 { ">=3".into() } else { few.to_string() };
        assert_eq!(limited.count_distinct().to_string(), shown);
        assert_eq!(limited.distinct_solutions().count(), few);
    });
    assert!(symmetric.get() > 50, "only {} have symmetric solutions", symmetric.get());
}

#[test]
fn the_standard_sets_have_their_published_counts() {
    let scott = "########/########/########/###..###/###..###/########/########/########";
    for (board, set, copies, all, distinct) in [
        ("3x20", "pentominoes", 1, 8, 2),
        (scott, "pentominoes", 1, 520, 65),
        ("2x3x10", "pentominoes", 1, 96, 12),
        ("3x3x3", "soma", 1, 11_520, 240),
        ("5x8", "tetrominoes", 2, 3_106, 783),
        ("8x8", "dominoes", 32, 12_988_816, 1_629_189),
    ] {
        let packing = standard(board, set, copies);
        let search = Search::new(&packing);
        let counts = [search.count(), search.count_distinct()].map(|it| it.to_u64());
        assert_eq!(counts, [Some(all), Some(distinct)], "{set} in {board}");
    }
}

#[test]
fn a_wide_range_of_copies_is_no_burden_to_a_distinct_count() {
    let square = Piece::new("A", "39x39".parse().unwrap());
    let packing = Packing::new("40x40".parse().unwrap(), [square, Piece::hole().copies(1..=1600)]);
    let count = Search::new(&packing.unwrap()).threads(1).budget(2000).count_distinct();
    assert_eq!(count.to_u64(), Some(1));
}

#[test]
fn every_setup_lists_the_same_distinct_solutions() {
    let soma = standard("3x3x3", "soma", 1);
    let first: BTreeSet<_> = Search::new(&soma).threads(1).distinct_solutions().collect();
    assert_eq!(first.len(), 240);
    in_pool(|| {
        for setup in Setup::on_threads(&[5]) {
            let mut listed: Vec<_> = setup.search(&soma).distinct_solutions().collect();
            listed.sort();
            assert!(listed.iter().eq(&first), "{setup:?}");
        }
    });
}

#[test]
fn a_few_distinct_solutions_of_very_many_come_at_once() {
    let dominoes = standard("20x20", "dominoes", 200);
    let search = Search::new(&dominoes).threads(1).limit(50).budget(1000);
    assert_eq!(search.distinct_solutions().count(), 50);
    assert_eq!(search.count_distinct().to_string(), ">=50");
}

#[test]
fn a_distinct_count_that_is_cut_off_is_a_lower_bound() {
    let (packing, monitor) = (standard("6x10", "pentominoes", 1), Monitor::new());
    let count = Search::new(&packing).threads(1).budget(20).monitor(&monitor).count_distinct();
    assert_eq!(count.end(), End::Interrupted(Interrupt::Budget));
    assert!(count.found().to_string().parse::<u64>().unwrap() < 2339);
    assert_eq!((monitor.components(), monitor.symmetry().and_then(|it| it.to_u64())), (1, Some(4)));
    monitor.cancel();
    let mut none = Search::new(&packing).monitor(&monitor).distinct_solutions();
    assert_eq!((none.next(), none.count_so_far().is_exact()), (None, false));
}

#[test]
fn areas_that_cannot_match_take_no_search() {
    let dominoes = Piece::set("dominoes").unwrap().remove(0).copies(0..=usize::MAX);
    let cube = Packing::new("9x9x9".parse().unwrap(), [dominoes]).unwrap();
    for (packing, areas) in [
        (standard("7x31", "hexominoes", 1), "217 cells, and the pieces have 210"),
        (cube, "729 cells, and the pieces have 728 or 730, but nothing in between"),
    ] {
        assert_eq!(Search::new(&packing).budget(20).count_distinct().to_u64(), Some(0));
        assert_eq!(packing.obstacle(), Some(format!("the board has {areas}")));
    }
}
