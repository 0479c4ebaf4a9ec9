//! Packings by brute force, and random ones. They are plain cells here, with no exact cover.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Cells, each as its layer, row and column.
pub type Cells = BTreeSet<[i32; 3]>;
/// For each piece on the board: its place among the pieces, and its cells.
pub type Filling = BTreeSet<(usize, Cells)>;

/// A board and its pieces.
#[derive(Clone, Debug)]
pub struct Case {
    /// Its drawing, with `/` between rows and `//` between layers.
    pub board: &'static str,
    /// The drawing of each piece, and how often it is used.
    pub pieces: Vec<(&'static str, RangeInclusive<usize>)>,
    /// Whether pieces may be turned over on a flat board.
    pub flip: bool,
}

/// Small packings on symmetric boards, with pieces that repeat, are optional or are not connected.
pub fn small() -> impl Strategy<Value = Case> {
    let flat = [
        "######",
        "###/###",
        "###/###/###",
        "####/####/####",
        "###/#.#/###",
        ".##./####/####/.##.",
        ".#../.###/###./..#.",
        "##.##/##.##",
    ];
    let solid = [
        "##/##//##/##",
        "###/###//###/###",
        "##/##//##/##//##/##",
        "##/#.//#./..",
        "##./###//###/.##",
    ];
    let shapes = [
        "#",
        "##",
        "##",
        "#.#",
        "#./.#",
        "###",
        "##/#.",
        "##/#.",
        "##/##",
        "###/#..",
        "###/..#",
        "##./.##",
        ".##/##.",
        "###/.#.",
        "##/#.//.#/..",
        "##/#.//../#.",
        "##/#.//#./..",
    ];
    let copies =
        select(vec![1..=1, 1..=1, 2..=2, 3..=3, 4..=4, 0..=1, 0..=2, 1..=3, 0..=usize::MAX]);
    let pieces = vec((select(shapes.to_vec()), copies.clone()), 1..=3);
    (select([&flat[..], &solid].concat()), pieces, copies, any::<bool>()).prop_map(
        |(board, mut pieces, copies, flip)| {
            // Single cells make the areas match more often, and a mirror image lets reflections count.
            pieces.push(("#", *copies.start()..=4.min(*copies.end())));
            let image = match pieces[0].0 {
                "###/#.." => Some("###/..#"),
                "##/#.//.#/.." => Some("##/#.//../#."),
                _ => None,
            };
            pieces.extend(image.map(|image| (image, pieces[0].1.clone())));
            Case { board, pieces, flip }
        },
    )
}

impl Case {
    /// Every way to fill the board, or `None` if there are more than `most`.
    pub fn fillings(&self, most: usize) -> Option<Vec<Filling>> {
        let shapes: Vec<_> = self.pieces.iter().map(|piece| self.turned(&cells(piece.0))).collect();
        let mut found = Vec::new();
        self.fill(&shapes, &cells(self.board), &mut Filling::new(), &mut found, most);
        (found.len() <= most).then_some(found)
    }

    /// Puts each piece in each way on the first of the `empty` cells.
    fn fill(
        &self,
        shapes: &[BTreeSet<Cells>],
        empty: &Cells,
        placed: &mut Filling,
        found: &mut Vec<Filling>,
        most: usize,
    ) {
        let used = |placed: &Filling, piece| placed.iter().filter(|it| it.0 == piece).count();
        let Some(&first) = empty.first() else {
            let is_met =
                self.pieces.iter().enumerate().all(|(at, it)| it.1.contains(&used(placed, at)));
            return found.extend(is_met.then(|| placed.clone()));
        };
        for (piece, ways) in shapes.iter().enumerate() {
            for covered in ways.iter().map(|shape| starting_at(shape, first)) {
                let has_copy = used(placed, piece) < *self.pieces[piece].1.end();
                if has_copy && covered.is_subset(empty) && found.len() <= most {
                    placed.insert((piece, covered.clone()));
                    self.fill(shapes, &(empty - &covered), placed, found, most);
                    placed.remove(&(piece, covered));
                }
            }
        }
    }

    /// A function that gives the same for two fillings just if a symmetry turns one into the other.
    pub fn class(&self) -> impl Fn(&Filling) -> Vec<(usize, [usize; 2], Cells)> {
        let board = cells(self.board);
        let kinds = |motion: Motion| -> Vec<_> {
            let kind = |(drawing, copies): &(&str, RangeInclusive<usize>)| {
                let shape = cells(drawing).into_iter().map(motion).collect();
                // A piece that is larger than the board has no shape worth the name.
                let ways =
                    Some(self.turned(&shape)).filter(|_| cells(drawing).len() <= board.len());
                (ways.unwrap_or_default(), [*copies.start(), *copies.end()])
            };
            self.pieces.iter().map(kind).collect()
        };
        let sorted = |mut kinds: Vec<_>| {
            kinds.sort();
            kinds
        };
        let own = kinds(&|cell| cell);
        let mut symmetries = Vec::new();
        for motion in motions(true, self.is_flat()) {
            let image: Cells = board.iter().copied().map(&motion).collect();
            let (from, to) = (
                image.first().copied().unwrap_or_default(),
                board.first().copied().unwrap_or_default(),
            );
            if starting_at(&image, to) == board && sorted(kinds(&motion)) == sorted(own.clone()) {
                symmetries
                    .push(move |cell| [0, 1, 2].map(|it| motion(cell)[it] - from[it] + to[it]));
            }
        }
        // The cells tell the shape, so a piece is known by its copies and its rank among its like.
        move |filling| {
            let image = |symmetry| {
                let piece = |(piece, cells): &(usize, Cells)| {
                    let rank = own[..*piece].iter().filter(|&it| *it == own[*piece]).count();
                    (rank, own[*piece].1, cells.iter().copied().map(symmetry).collect::<Cells>())
                };
                Vec::from_iter(filling.iter().map(piece).collect::<BTreeSet<_>>())
            };
            symmetries.iter().map(image).min().unwrap_or_default()
        }
    }

    fn is_flat(&self) -> bool {
        !self.board.contains("//")
    }

    /// The ways that `shape` can lie on the board, each starting at the origin.
    fn turned(&self, shape: &Cells) -> BTreeSet<Cells> {
        let image = |motion| starting_at(&shape.iter().copied().map(motion).collect(), [0; 3]);
        let images = motions(false, self.is_flat() && !self.flip).into_iter().map(image);
        images.filter(|it| !self.is_flat() || it.iter().all(|cell| cell[0] == 0)).collect()
    }
}

type Motion<'a> = &'a dyn Fn([i32; 3]) -> [i32; 3];

/// All that quarter turns make, perhaps with a mirror, and perhaps only within the layers.
fn motions(mirrors: bool, within_layers: bool) -> Vec<impl Fn([i32; 3]) -> [i32; 3]> {
    let steps: [(bool, Motion); 3] = [
        (true, &|[a, b, c]| [a, c, -b]),
        (!within_layers, &|[a, b, c]| [b, -a, c]),
        (mirrors, &|[a, b, c]| [a, b, -c]),
    ];
    // A motion is known by what it makes of this point.
    let mut known = BTreeSet::from([[1, 2, 3]]);
    for _ in 0..8 {
        let steps = steps.iter().filter(|step| step.0);
        known =
            steps.flat_map(|step| known.iter().copied().map(step.1)).chain(known.clone()).collect();
    }
    let motion = |image: [i32; 3]| {
        move |cell: [i32; 3]| image.map(|it| it.signum() * cell[it.unsigned_abs() as usize - 1])
    };
    known.into_iter().map(motion).collect()
}

fn cells(drawing: &str) -> Cells {
    let mut cells = Cells::new();
    for (layer, rows) in (0..).zip(drawing.split("//")) {
        for (row, text) in (0..).zip(rows.split('/')) {
            cells.extend(
                (0..).zip(text.chars()).filter(|it| it.1 == '#').map(|it| [layer, row, it.0]),
            );
        }
    }
    cells
}

/// `cells`, moved so that the first is at `start`.
fn starting_at(cells: &Cells, start: [i32; 3]) -> Cells {
    let first = cells.first().copied().unwrap_or_default();
    cells.iter().map(|cell| [0, 1, 2].map(|axis| cell[axis] - first[axis] + start[axis])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cube_has_24_rotations_and_a_square_4() {
        let sizes = [(true, false), (false, false), (true, true), (false, true)];
        assert_eq!(sizes.map(|(mirrors, flat)| motions(mirrors, flat).len()), [48, 24, 8, 4]);
    }

    #[test]
    fn dominoes_fill_a_square_of_16_in_36_ways_and_9_distinct_ones() {
        let case = Case { board: "####/####/####/####", pieces: vec![("##", 8..=8)], flip: true };
        let fillings = case.fillings(99).unwrap();
        assert_eq!(
            (fillings.len(), BTreeSet::from_iter(fillings.iter().map(case.class())).len()),
            (36, 9)
        );
    }
}
