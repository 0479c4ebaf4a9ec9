//! The standard sets of pieces. Those whose pieces have well-known names are drawn, and the others
//! are computed.

use std::collections::BTreeSet;

use crate::arrangement::LETTERS;
use crate::motion::Motion;
use crate::{Piece, Point, Polyform};

/// The pieces of a set.
enum Source {
    /// Each name, followed by its drawing.
    Drawn(&'static str),
    /// All that are connected and have so many cells: flat ones, or solid ones too.
    Flat(usize),
    Solid(usize),
}

const SETS: [(&str, Source); 12] = [
    ("dominoes", Source::Drawn("D ##")),
    ("trominoes", Source::Drawn("I ###  L ##/#.")),
    ("tetrominoes", Source::Drawn("I ####  L ..#/###  O ##/##  S .##/##.  T ###/.#.")),
    (
        "pentominoes",
        Source::Drawn(
            "F .##/##./.#.  I #####  L #./#./#./##  N .#/.#/##/#.  P ##/##/#.  T ###/.#./.#.
             U #.#/###  V #../#../###  W #../##./.##  X .#./###/.#.  Y .#/##/.#/.#  Z ##./.#./.##",
        ),
    ),
    ("hexominoes", Source::Flat(6)),
    ("heptominoes", Source::Flat(7)),
    ("octominoes", Source::Flat(8)),
    ("tetracubes", Source::Solid(4)),
    ("pentacubes", Source::Solid(5)),
    ("hexacubes", Source::Solid(6)),
    (
        "soma",
        Source::Drawn(
            "V ##/#.  L ###/#..  T ###/.#.  Z ##./.##  A ##/#.//.#/..  B ##/#.//../#.  P ##/#.//#./..",
        ),
    ),
    (
        "bedlam",
        Source::Drawn(
            "A ##/#.//../#.  B ###/#..//..#/...  C ###/#..//.#./...  D ###/#..//#../...
             E ###/..#//.../..#  F .##/##./.#.  G .##/##.//..#/...  H .##/##.//.#./...
             J ###/.#.//.#./...  K ###/.#.//.../.#.  L .##/.#.//.../##.  W ##./.##/..#  X .#./###/.#.",
        ),
    ),
];

impl Piece {
    /// The standard set that has one of the [`set_names`](Self::set_names), in any case.
    ///
    /// With `one-sided` before the name of a flat set, no piece may be turned over, and each that
    /// differs from its mirror image comes with that. The image of `F` is called `F'`.
    ///
    /// ```
    /// use pavane_packing::Piece;
    ///
    /// assert_eq!(Piece::set("pentominoes").map(|set| set.len()), Some(12));
    /// assert_eq!(Piece::set("one-sided pentominoes").map(|set| set.len()), Some(18));
    /// ```
    pub fn set(name: &str) -> Option<Vec<Self>> {
        let name = name.trim().to_lowercase();
        if let Some(name) = name.strip_prefix("one-sided") {
            let set = Self::set(name.trim_start_matches('-'))?;
            let is_flat =
                set.iter().all(|piece| piece.form.is_flat() && !piece.name.ends_with('\''));
            return is_flat.then(|| set.into_iter().flat_map(sides).collect());
        }
        Some(match SETS.iter().find(|set| set.0 == name)?.1 {
            Source::Drawn(text) => {
                let words: Vec<_> = text.split_whitespace().collect();
                let piece = |pair: &[&str]| Some(Self::new(pair[0], pair[1].parse().ok()?));
                words.chunks(2).map(piece).collect::<Option<_>>()?
            }
            Source::Flat(cells) => named(connected(cells, &[1, 2])),
            Source::Solid(cells) => named(connected(cells, &[0, 1, 2])),
        })
    }

    /// The names of the standard sets.
    pub fn set_names() -> impl Iterator<Item = &'static str> {
        SETS.iter().map(|set| set.0)
    }
}

/// A flat `piece` that may not be turned over, and likewise its other side if that differs.
fn sides(piece: Piece) -> Vec<Piece> {
    let turns = Motion::all().filter(|it| it.is_within_layers() && it.is_rotation());
    let width = piece.form.extent()[2];
    let mirrored = |&[layer, row, column]: &Point| [layer, row, width - 1 - column];
    let image = Polyform::new(piece.form.cells().iter().map(mirrored).collect());
    let differs = !piece.form.images(turns).contains(&image);
    let other = differs.then(|| Piece::new(format!("{}'", piece.name), image));
    [piece].into_iter().chain(other).map(|side| side.flip(false)).collect()
}

/// The connected forms with so many `cells` that extend along these `axes`, each in the least of
/// its rotations. That is a flat one, if it has any.
fn connected(cells: usize, axes: &[usize]) -> BTreeSet<Polyform> {
    let least = |form: Polyform| {
        let images = form.images(Motion::all().filter(|it| it.is_rotation())).into_iter();
        images.min_by_key(Polyform::extent).unwrap_or(form)
    };
    let mut forms = BTreeSet::from([Polyform::new(vec![[0; 3]])]);
    for _ in 1..cells {
        let mut larger = BTreeSet::new();
        for form in forms {
            // Moved away from the origin, it has room to grow on every side.
            let old: Vec<_> = form.cells().iter().map(|cell| cell.map(|it| it + 1)).collect();
            for (mut new, &axis) in
                old.iter().flat_map(|&cell| axes.iter().map(move |it| (cell, it)))
            {
                for place in [new[axis] - 1, new[axis] + 1] {
                    new[axis] = place;
                    if !old.contains(&new) {
                        larger.insert(least(Polyform::new([&old[..], &[new]].concat())));
                    }
                }
            }
        }
        forms = larger;
    }
    forms
}

/// Pieces of these `forms`, named by letters if there are enough of those, and else by numbers.
fn named(forms: BTreeSet<Polyform>) -> Vec<Piece> {
    let has_letters = forms.len() <= LETTERS.len();
    let name = |index: usize| match has_letters {
        true => LETTERS[index..=index].to_owned(),
        false => (index + 1).to_string(),
    };
    forms.into_iter().enumerate().map(|(index, form)| Piece::new(name(index), form)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sizes are those of OEIS A000105, A000162 and A000988.
    #[test]
    fn each_set_has_its_published_size() {
        let size = |name: &str| Piece::set(name).map(|set| set.len());
        let sizes: Vec<_> = Piece::set_names().filter_map(size).collect();
        assert_eq!(sizes, [1, 2, 5, 12, 35, 108, 369, 8, 29, 166, 7, 13]);
        let names = ["one-sided tetrominoes", "One-Sided-Hexominoes", "one-sided soma", "tangram"];
        assert_eq!(names.map(size), [Some(7), Some(60), None, None]);
    }

    #[test]
    fn the_drawn_polyominoes_are_the_computed_ones() {
        let rotations = |form: &Polyform| form.images(Motion::all().filter(|it| it.is_rotation()));
        for (name, cells) in Piece::set_names().zip(2..=5) {
            let drawn: BTreeSet<_> =
                Piece::set(name).unwrap().iter().map(|it| rotations(it.form())).collect();
            assert_eq!(drawn, connected(cells, &[1, 2]).iter().map(rotations).collect());
        }
    }
}
