//! `pavane exercise`: the exercises, theorems and challenges of the source texts, worked out.
//!
//! Each is one file that uses only the public library. It states an [`Exercise`], whose function
//! turns the reader's [`Input`](kit::Input) into a [`Report`](kit::Report). [`kit`] does the rest.

mod kit;
mod texts;

mod exercise_2;
mod exercise_3;

pub(crate) use kit::ExerciseArgs;

use kit::Exercise;

/// Every exercise, in the order of the texts.
const ALL: &[Exercise] = &[
    // Solving.
    exercise_2::EXERCISE,
    exercise_3::EXERCISE,
    // Creating.
    // The relaxation.
    // Variants.
];
