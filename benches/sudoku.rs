//! Checking, counting, filling and reducing Sudoku puzzles, on one thread.

use criterion::{Criterion, Throughput};
use pavane_enumerate::{InstructionSet, Search};
use pavane_model::{Encoding, Grid, Puzzle, Shape};
use pavane_propagate::{Forces, Level};

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let puzzles: Vec<_> = (0..1_000).map(|seed| minimal(Shape::CLASSIC, seed)).collect();
    batches(&mut criterion, &puzzles);
    forces(&mut criterion, &puzzles[..100]);
    single_puzzles(&mut criterion);
    criterion.final_summary();
}

fn batches(criterion: &mut Criterion, puzzles: &[Puzzle]) {
    let mut group = criterion.benchmark_group("check/minimal-9x9");
    group.throughput(Throughput::Elements(puzzles.len() as u64));
    for set in InstructionSet::available() {
        let search = Search::new(puzzles).instruction_set(set).threads(1);
        group.bench_function(set.to_string(), |bencher| {
            bencher.iter(|| search.check_each().collect::<Vec<_>>());
        });
    }
}

fn forces(criterion: &mut Criterion, puzzles: &[Puzzle]) {
    let encodings: Vec<_> = puzzles.iter().map(Encoding::new).collect();
    let mut group = criterion.benchmark_group("forces/minimal-9x9");
    group.throughput(Throughput::Elements(puzzles.len() as u64));
    for &level in Level::ALL {
        let solves = |it: &&Encoding| Forces::new(level).apply(it.problem()).is_solved();
        group.bench_function(level.name(), |bencher| {
            bencher.iter(|| encodings.iter().filter(solves).count());
        });
    }
}

fn single_puzzles(criterion: &mut Criterion) {
    let shape = |side| Shape::new(side, side).unwrap();
    let blank = |side| Puzzle::new(Grid::empty(shape(side)));
    let (blank_9, blank_25, minimal_16) = (blank(3), blank(5), minimal(shape(4), 0));
    criterion.bench_function("count/a-million-of-blank-9x9", |bencher| {
        bencher.iter(|| Search::new(&blank_9).threads(1).limit(1_000_000).count());
    });
    criterion.bench_function("solve/blank-25x25", |bencher| {
        bencher.iter(|| Search::new(&blank_25).threads(1).solve());
    });
    criterion.bench_function("check/minimal-16x16", |bencher| {
        bencher.iter(|| Search::new(&minimal_16).threads(1).check());
    });
}

/// A minimal puzzle that depends on `seed` alone: a patterned grid, thinned in a scrambled order.
fn minimal(shape: Shape, seed: u64) -> Puzzle {
    let (size, tall, wide) = (shape.size(), shape.box_rows(), shape.box_cols());
    let pattern = |row: usize, col| ((row % tall * wide + row / tall + col) % size + 1) as u8;
    let mut digits: Vec<_> = shape.cells().map(|cell| pattern(cell.row(), cell.col())).collect();
    let puzzle = |digits: &[u8]| Puzzle::new(Grid::from_digits(shape, digits).unwrap());
    let mut order = Vec::from_iter(0..digits.len());
    order.sort_by_key(|&cell| scramble(seed << 32 | cell as u64));
    for cell in order {
        let digit = std::mem::take(&mut digits[cell]);
        if !Search::new(&puzzle(&digits)).threads(1).check().unwrap().is_unique() {
            digits[cell] = digit;
        }
    }
    puzzle(&digits)
}

/// A fixed function whose values look unrelated.
fn scramble(number: u64) -> u64 {
    (0..3).fold(number, |it, _| (it ^ it >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}
