//! `pavane exercise`: the exercises, theorems and challenges of the source texts, worked out.
//!
//! Each is one file that uses only the public library. It states an [`Exercise`], whose function
//! turns the reader's [`Input`](kit::Input) into a [`Report`](kit::Report). [`kit`] does the rest.

mod contest;
mod haimes;
mod kit;
mod texts;

mod another_algorithm;
mod counting_grids;
mod exercise_2;
mod exercise_3;
mod forces;
mod lp_generators;
mod lp_puzzles;

pub(crate) use kit::ExerciseArgs;

use kit::Exercise;

/// Every exercise, in the order of the texts.
const ALL: &[Exercise] = &[
    // Solving.
    exercise_2::EXERCISE,
    exercise_3::EXERCISE,
    forces::EXERCISE,
    another_algorithm::EXERCISE,
    // Creating.
    counting_grids::EXERCISE,
    // The relaxation.
    lp_puzzles::EXERCISE,
    lp_generators::EXERCISE,
    // Variants.
];
