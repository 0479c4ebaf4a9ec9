//! The exact cover of a packing.

use pavane_cover::{Bounds, Builder, ItemId, OptionId, Problem};

use crate::{Packing, Piece, Polyform};

/// One way to put a piece on the board. They are sorted as their options are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Placement {
    pub(crate) piece: usize,
    pub(crate) orientation: usize,
    /// The place among the board's cells of the first one that it covers.
    pub(crate) first_cell: usize,
}

#[derive(Debug)]
pub(crate) struct Encoding {
    pub(crate) problem: Problem,
    /// For each option.
    pub(crate) placements: Vec<Placement>,
    /// The items of the cells follow so many of pieces.
    piece_items: usize,
}

impl Encoding {
    pub(crate) fn new(packing: &Packing) -> Self {
        let (board, mut builder) = (packing.board(), Problem::builder());
        let is_alone = packing.pieces().len() == 1;
        let declare = |piece| declare(piece, board, is_alone, &mut builder);
        let items: Vec<_> = packing.pieces().iter().map(declare).collect();
        let piece_items = items.iter().flatten().count();
        for &cell in board.cells() {
            builder.add_primary(packing.cell_name(cell), Bounds::ONCE);
        }
        // A search could take for ever to find this out.
        if packing.area_mismatch().is_some() {
            builder.add_primary("(area)", Bounds::ONCE);
        }

        let (mut placements, mut cells) = (Vec::new(), Vec::new());
        for (piece, forms) in packing.orientations().iter().enumerate() {
            for (orientation, form) in forms.iter().enumerate() {
                for first_cell in 0..board.cells().len() {
                    if place(form, board, first_cell, &mut cells) {
                        let cells = cells.iter().map(|cell| ItemId::new(piece_items + cell));
                        builder.add_option(items[piece].into_iter().chain(cells));
                        placements.push(Placement { piece, orientation, first_cell });
                    }
                }
            }
        }
        let problem = builder.build().expect("its size was checked, and no option repeats an item");
        Self { problem, placements, piece_items }
    }

    /// The places among the board's cells of those that `option` covers.
    pub(crate) fn cells(&self, option: OptionId) -> impl Iterator<Item = usize> {
        let items = self.problem.entries(option).iter().map(|entry| entry.item.index());
        items.filter_map(|item| item.checked_sub(self.piece_items))
    }
}

/// Adds the item that counts the copies of `piece`, unless the area of the board sees to that. It
/// does for a piece that `is_alone`, and for one with no limits. Without an item, a search is faster.
fn declare(
    piece: &Piece,
    board: &Polyform,
    is_alone: bool,
    builder: &mut Builder,
) -> Option<ItemId> {
    let most = piece.most_on(board);
    let least = most.min(*piece.copies.start());
    match (least, most) {
        (_, 0) => None,
        (1, 1) => Some(builder.add_primary(&piece.name, Bounds::ONCE)),
        (0, 1) => Some(builder.add_secondary(&piece.name)),
        _ if is_alone || (least, most) == (0, board.cells().len() / piece.area()) => None,
        _ => Some(builder.add_primary(&piece.name, Bounds::new(least as u32, most as u32)?)),
    }
}

/// Whether `form` lies within `board` if it starts at `first_cell`. If so, it covers the `cells`.
fn place(form: &Polyform, board: &Polyform, first_cell: usize, cells: &mut Vec<usize>) -> bool {
    let (from, to) = (form.cells()[0], board.cells()[first_cell]);
    let shift = [0, 1, 2].map(|axis| to[axis].wrapping_sub(from[axis]));
    let fits = |axis: usize| {
        from[axis] <= to[axis] && shift[axis] + form.extent()[axis] <= board.extent()[axis]
    };
    cells.clear();
    if (0..3).all(fits) {
        let shifted = form.cells().iter().map(|cell| [0, 1, 2].map(|it| cell[it] + shift[it]));
        cells.extend(shifted.map_while(|point| board.find(point)));
    }
    cells.len() == form.cells().len()
}

/// Whether `name` is like `r1c2` or `l1r2c3`.
pub(crate) fn is_cell_name(name: &str) -> bool {
    let letters: Vec<_> =
        name.split(|c: char| c.is_ascii_digit()).filter(|it| !it.is_empty()).collect();
    matches!(letters[..], ["r", "c"] | ["l", "r", "c"])
        && name.ends_with(|c: char| c.is_ascii_digit())
}
