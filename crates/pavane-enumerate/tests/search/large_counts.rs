//! Counts that are too large to list: `memo`, and the symmetry of unused digits.

use num_bigint::BigUint;
use pavane_cover::{Bounds, ItemId, OptionId, Problem};
use pavane_enumerate::{Engine, Search};
use pavane_oracle::{classics, for_all, problems};

fn count(problem: &Problem, engine: Engine) -> String {
    Search::new(problem).engine(engine).count().to_string()
}

#[test]
fn counts_pass_every_width_of_integer() {
    let two = BigUint::from(2_u8);
    let fibonacci =
        (0..300).fold((BigUint::ZERO, BigUint::from(1_u8)), |(a, b), _| (b.clone(), a + b)).1;
    for engine in [Engine::Auto, Engine::Memo] {
        assert_eq!(count(&classics::coin_tosses(64), engine), two.pow(64).to_string());
        assert_eq!(count(&classics::necklaces(200), engine), (two.pow(200) + 2_u8).to_string());
        assert_eq!(count(&classics::dominoes(2, 300), engine), fibonacci.to_string());
        // OEIS A001499.
        assert_eq!(count(&classics::two_per_line(9), engine), "14398171200");
    }
}

/// OEIS A000170, A001147 and A000110.
#[test]
fn short_cuts_change_no_count() {
    let mut partitions = Problem::builder();
    for set in 1..1_u32 << 9 {
        partitions.option((0..9).filter(|it| set >> it & 1 == 1).map(|it| it.to_string()));
    }
    let known = [
        (classics::queens(11), 2_680),
        (classics::pairings(22), 13_749_310_575),
        (partitions.build().unwrap(), 21_147),
    ];
    for (problem, count) in known {
        let search = Search::new(&problem);
        assert_eq!(search.count().to_u64(), Some(count));
        assert_eq!(search.limit(100_000).count().to_u64(), Some(count).filter(|&it| it < 100_000));
    }
}

#[test]
fn a_limit_below_a_merged_count_is_a_lower_bound() {
    let count = Search::new(&classics::coin_tosses(100)).limit(u64::MAX).count();
    assert_eq!(count.to_string(), format!(">={}", u64::MAX));
}

/// In this order of items and options, the frontier would be most of the board.
#[test]
fn the_order_of_the_input_does_not_matter() {
    let board = classics::dominoes(12, 12);
    let mut builder = Problem::builder();
    let items: Vec<ItemId> =
        board.items().map(|it| builder.add_primary(it.index(), Bounds::ONCE)).collect();
    for option in board.options().map(|it| OptionId::new(it.index() * 101 % board.option_count())) {
        builder.add_option(
            board.entries(option).iter().map(|it| items[(it.item.index() * 55 + 7) % 144]),
        );
    }
    assert_eq!(count(&builder.build().unwrap(), Engine::Memo), "53060477521960000");
}

#[test]
fn too_little_memory_changes_no_count() {
    let cramped =
        |problem: &Problem, bytes| Search::new(problem).engine(Engine::Memo).memory(bytes).count();
    assert_eq!(cramped(&classics::dominoes(6, 8), 0).to_u64(), Some(167_089));
    assert_eq!(cramped(&classics::dominoes(8, 8), 6000).to_u64(), Some(12_988_816));
    for_all(30, problems::large(55..=75), |problem| {
        assert_eq!(cramped(&problem, 0), Search::new(&problem).engine(Engine::Links).count());
    });
}

#[cfg(feature = "sudoku")]
#[test]
fn unused_digits_multiply_a_count() {
    use pavane_model::{Grid, Puzzle, Shape};

    let empty = |shape| Search::new(&Puzzle::new(Grid::empty(shape))).count().to_u64();
    assert_eq!(empty(Shape::new(2, 3).unwrap()), Some(28_200_960));
    assert_eq!(empty(Shape::latin(5).unwrap()), Some(161_280));

    // A full grid without its 1s, 2s and 3s, and without its first band.
    let digit = |cell: usize| ((cell / 9 * 3 + cell / 27 + cell) % 9 + 1) as u8;
    let digits: Vec<_> =
        (0..81).map(|it| if it < 27 || digit(it) <= 3 { 0 } else { digit(it) }).collect();
    let puzzles = [Puzzle::new(Grid::from_digits(Shape::CLASSIC, &digits).unwrap())];
    let plain = Search::new(&puzzles[0]).engine(Engine::Lanes).count();
    assert!(plain.to_u64() > Some(10_000));
    assert_eq!(Search::new(&puzzles[0]).count(), plain);
    assert_eq!(Search::new(&puzzles[..]).count_each().next(), Some(plain));
}

#[test]
fn a_draw_that_is_ready_needs_no_search() {
    let (queens, monitor) = (classics::queens(12), pavane_enumerate::Monitor::new());
    // With no memory for a diagram, the 14,200 solutions are listed a subtree at a time.
    let mut samples = Search::new(&queens).threads(1).memory(0).monitor(&monitor).samples(1);
    let mut waits = 0;
    for _ in 0..100 {
        let (is_ready, before) = (samples.is_ready(), monitor.nodes());
        samples.next().unwrap().unwrap();
        assert_eq!(is_ready, monitor.nodes() == before);
        waits += usize::from(!is_ready);
    }
    assert!((2..20).contains(&waits), "{waits}");
}
