use num_bigint::BigUint;
use pavane_cover::{Entry, ItemId, Matrix, Problem, Remainder};
use pavane_oracle::{classics, cover, for_all, problems};

use super::graph;
use super::orbits::{Orbit, Orbits};
use crate::cubes::cube::Term;

/// `problem` with the mirror image of each option, in which each item has changed places with its
/// like from the other end. Unless `exact`, one image is left out.
pub(crate) fn mirrored(problem: &Problem, exact: bool) -> Problem {
    let mut builder = Problem::builder();
    for item in problem.items() {
        match problem.bounds(item) {
            Some(bounds) => builder.add_primary(item.index(), bounds),
            None => builder.add_secondary(item.index()),
        };
    }
    let image = |item: ItemId| {
        let is_like = |&other: &ItemId| problem.bounds(other) == problem.bounds(item);
        let likes: Vec<_> = problem.items().filter(is_like).collect();
        likes[likes.len() - 1 - likes.partition_point(|&other| other < item)]
    };
    let options = problem.options().take(9).map(|option| problem.entries(option));
    let images = options.clone().map(|it| (it, true)).skip(usize::from(!exact));
    for (entries, is_image) in options.map(|it| (it, false)).chain(images) {
        let copy = |entry: &Entry| Entry {
            item: if is_image { image(entry.item) } else { entry.item },
            colour: entry.colour.map(|colour| builder.colour(problem.colour_name(colour))),
        };
        let entries: Vec<_> = entries.iter().map(copy).collect();
        builder.add_option(entries);
    }
    builder.build().unwrap()
}

/// The count by forks as far as they go, and by brute force from there.
fn count(matrix: &Matrix, forks: &mut u32) -> u64 {
    let Some(Orbits { orbits, .. }) = Orbits::of(matrix, usize::MAX, &mut 0) else {
        return cover::solutions(Remainder::of(matrix).problem()).len() as u64;
    };
    *forks += 1;
    let share = |Orbit { option, size }| {
        let mut rest = matrix.clone();
        rest.take(option);
        size * count(&rest, forks)
    };
    orbits.into_iter().map(share).sum()
}

#[test]
fn orbits_keep_the_count_of_symmetric_and_nearly_symmetric_problems() {
    let forks = std::cell::RefCell::new(0);
    for_all(500, problems::small(), |problem| {
        for problem in [mirrored(&problem, true), mirrored(&problem, false), problem] {
            let found = count(&Matrix::new(&problem), &mut forks.borrow_mut());
            assert_eq!(found, cover::solutions(&problem).len() as u64);
        }
    });
    assert!(forks.into_inner() > 300);
}

#[test]
fn orbits_of_one_size_can_share_a_term() {
    let matrix = Matrix::new(&classics::queens(7));
    let terms = Orbits::of(&matrix, usize::MAX, &mut 0).unwrap().few_terms(|_| false);
    let share = |term: &Term| {
        let mut rest = matrix.clone();
        let count = |rest| cover::solutions(Remainder::of(rest).problem()).len();
        &term.weight * if term.cube.apply(&mut rest) { count(&rest) } else { 0 }
    };
    assert_eq!((terms.len(), terms.iter().map(share).sum::<BigUint>()), (2, 40_u8.into()));
}

#[test]
fn an_orbit_has_all_options_that_are_alike() {
    let sizes = |problem: Problem| {
        let orbits = Orbits::of(&Matrix::new(&problem), usize::MAX, &mut 0)
            .map_or(Vec::new(), |it| it.orbits);
        orbits.iter().map(|orbit| orbit.size).collect::<Vec<_>>()
    };
    assert_eq!(sizes(classics::pairings(12)), [11]);
    assert_eq!(sizes(classics::queens(8)), [2; 4]);
    assert_eq!(sizes(classics::dominoes(6, 6)), [2]);
    assert_eq!(sizes(classics::dominoes(4, 6)), [0_u64; 0]);
}

/// Every edge of a hexagon and of two triangles gets the same label, yet no symmetry mixes them.
#[test]
fn vertices_that_only_look_alike_are_kept_apart() {
    let mut builder = Problem::builder();
    for (start, len) in [(0, 6), (6, 3), (9, 3)] {
        for place in 0..len {
            let ends = [place, (place + 1) % len].map(|end| format!("v{}", start + end));
            builder.option(["hub", &ends[0], &ends[1]]);
        }
    }
    let mut graph = graph::Graph::of(&Matrix::new(&builder.build().unwrap()));
    let labels = graph.labels().unwrap();
    assert!(labels[..12].iter().all(|&label| label == labels[0]));
    for edge in 1..12 {
        assert_eq!(graph.symmetry(&labels, 0, edge).is_some(), edge < 6, "{edge}");
    }
}
