//! The number of all grids, against the engines and the published figures.

use pavane_enumerate::Search;
use pavane_generate::experiments::{ExperimentError, GridCount, count_grids};
use pavane_model::{Grid, Puzzle, Shape};

fn counted(shape: &str) -> GridCount {
    count_grids(shape.parse().unwrap()).unwrap()
}

fn solutions(givens: Grid) -> u64 {
    Search::new(&Puzzle::new(givens)).threads(1).count().to_u64().unwrap()
}

#[test]
fn small_shapes_agree_with_the_engines() {
    for (shape, total) in [("2x2", 288), ("2x3", 28_200_960), ("3x2", 28_200_960)] {
        let count = counted(shape);
        assert_eq!(count.total(), total, "{shape}");
        for class in &count.classes {
            assert_eq!(solutions(class.example.clone()), class.completions, "{shape}");
        }
        // Every order of the first row starts as many grids.
        let size = count.shape.size();
        let mut digits: Vec<_> = (1..=size as u8).collect();
        digits.resize(size * size, 0);
        let started = solutions(Grid::from_digits(count.shape, &digits).unwrap());
        assert_eq!(u128::from(started) * (1..=size as u128).product::<u128>(), total, "{shape}");
    }
}

#[test]
fn the_classic_grid_has_the_published_count() {
    let count = counted("3x3");
    assert_eq!(count.total(), 6_670_903_752_021_072_936_960);
    assert_eq!(count.classes.len(), 44);
    // The first box, the rows of the second, and the order within each row of the other two.
    assert_eq!(count.bands(), 362_880 * 56 * 6_u64.pow(6));
    for class in count.classes {
        assert_eq!(class.example.filled().count(), 27);
        assert_eq!(Puzzle::new(class.example).clash(), None);
    }
}

#[test]
fn wide_boxes_are_transposed() {
    let count = counted("2x4");
    assert_eq!(count.shape, Shape::new(4, 2).unwrap());
    assert_eq!(count.total(), 29_136_487_207_403_520);
}

#[test]
fn other_shapes_are_refused() {
    for shape in [Shape::new(2, 5), Shape::new(4, 4), Shape::new(1, 4), Shape::latin(5)] {
        let Ok(shape) = shape else { continue };
        assert_eq!(count_grids(shape), Err(ExperimentError::NoGridCount(shape)));
    }
}
