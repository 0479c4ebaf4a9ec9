//! The colours of the pieces, the same on a terminal and in a picture.

use std::collections::BTreeSet;

use pavane_packing::Arrangement;

/// A colour of a terminal's cube: red, green and blue, each from 0 to 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Colour([u8; 3]);

/// All are light enough for black letters. Those that come first differ the most.
const PALETTE: [[u8; 3]; 18] = [
    [5, 2, 2],
    [2, 3, 5],
    [5, 5, 1],
    [2, 4, 2],
    [4, 3, 5],
    [5, 3, 1],
    [2, 5, 5],
    [5, 3, 4],
    [3, 3, 0],
    [0, 3, 3],
    [4, 5, 3],
    [4, 1, 4],
    [5, 4, 3],
    [3, 2, 1],
    [3, 4, 5],
    [1, 5, 0],
    [3, 3, 3],
    [2, 2, 4],
];

impl Colour {
    /// That of the piece at `index`, unless a neighbour has it.
    pub(super) fn of_piece(index: usize) -> Self {
        Self(PALETTE[index % PALETTE.len()])
    }

    pub(super) fn for_terminal(self) -> anstyle::Color {
        let [red, green, blue] = self.0;
        anstyle::Ansi256Color(16 + 36 * red + 6 * green + blue).into()
    }

    pub(super) fn for_svg(self) -> String {
        let [red, green, blue] = self.0.map(|level| if level == 0 { 0 } else { 55 + 40 * level });
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

/// A colour for each piece that is placed, and none for a hole. A piece keeps its own colour from one
/// solution to the next, but takes a spare one rather than share it with a neighbour in its layer.
pub(super) fn colours(arrangement: &Arrangement) -> Vec<Option<Colour>> {
    let mut earlier = vec![BTreeSet::new(); arrangement.placed().len()];
    for &[layer, row, column] in arrangement.packing().board().cells() {
        let here = arrangement.at([layer, row, column]);
        for next in [[layer, row + 1, column], [layer, row, column + 1]] {
            if let Some((here, next)) = here.zip(arrangement.at(next)).filter(|(a, b)| a != b) {
                earlier[here.max(next)].insert(here.min(next));
            }
        }
    }
    let mut colours = Vec::<Option<Colour>>::new();
    for (placed, neighbours) in arrangement.placed().iter().zip(earlier) {
        let is_free = |&colour: &Colour| neighbours.iter().all(|&it| colours[it] != Some(colour));
        let spare = (arrangement.packing().pieces().len()..).take(PALETTE.len());
        let free = [placed.piece].into_iter().chain(spare).map(Colour::of_piece).find(is_free);
        let is_hole = arrangement.packing().pieces()[placed.piece].is_hole();
        colours.push((!is_hole).then(|| free.unwrap_or(Colour::of_piece(placed.piece))));
    }
    colours
}
