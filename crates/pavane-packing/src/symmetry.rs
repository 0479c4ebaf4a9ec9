//! The turns and reflections of a board that make one solution of another.

use std::collections::HashMap;

use pavane_cover::{OptionId, Solution};

use crate::encoding::Placement;
use crate::motion::Motion;
use crate::{Packing, Piece, Polyform};

/// A turn or reflection of the board, as what it makes of each option.
#[derive(Clone, Debug)]
pub struct Symmetry(Vec<OptionId>);

impl Symmetry {
    /// The option that `option` becomes.
    ///
    /// # Panics
    /// If `option` is not one of the packing's.
    #[inline]
    pub fn of_option(&self, option: OptionId) -> OptionId {
        self.0[option.index()]
    }

    /// The solution that `solution` becomes. It panics likewise.
    pub fn of_solution(&self, solution: &Solution) -> Solution {
        solution.options().iter().map(|&option| self.of_option(option)).collect()
    }
}

impl Packing {
    /// The turns and reflections that take the board to itself, and the set of pieces too. They form
    /// a group, and the first moves nothing.
    ///
    /// A reflection makes each piece its mirror image, so the set must have that as well, in as many
    /// copies. Where several pieces have one shape, the first becomes the first of the other shape,
    /// and so on.
    pub fn symmetries(&self) -> impl ExactSizeIterator<Item = Symmetry> {
        let board = self.board();
        let keeps_board =
            |&it: &Motion| (it.is_within_layers() || !board.is_flat()) && board.moved(it) == *board;
        let with_pieces = |motion| Some((motion, self.pieces_after(motion)?));
        let found: Vec<_> = Motion::all().filter(keeps_board).filter_map(with_pieces).collect();
        found.into_iter().map(|(motion, pieces)| self.symmetry(motion, &pieces))
    }

    /// The piece that each becomes, if there is one for each.
    fn pieces_after(&self, motion: Motion) -> Option<Vec<usize>> {
        let (mut alike, pieces) = (HashMap::<_, Vec<_>>::new(), self.pieces().iter());
        let pieces = pieces.zip(self.orientations());
        for (index, (piece, forms)) in pieces.clone().enumerate().rev() {
            alike.entry((piece.uses(), forms.clone())).or_default().push(index);
        }
        let image = |(piece, forms): (&Piece, &Vec<Polyform>)| {
            let mut forms: Vec<_> = forms.iter().map(|form| form.moved(motion)).collect();
            forms.sort_unstable();
            alike.get_mut(&(piece.uses(), forms))?.pop()
        };
        pieces.map(image).collect()
    }

    fn symmetry(&self, motion: Motion, pieces: &[usize]) -> Symmetry {
        const KEPT: &str = "the motion keeps the board and the set of pieces";
        let (board, encoding, all) = (self.board(), self.encoding(), self.orientations());
        let cell = |&cell| board.find(motion.apply(cell, board.extent())).expect(KEPT);
        let cells: Vec<_> = board.cells().iter().map(cell).collect();
        let orientations = |(forms, &piece): (&Vec<Polyform>, &usize)| -> Vec<_> {
            forms
                .iter()
                .map(|it| all[piece].binary_search(&it.moved(motion)).expect(KEPT))
                .collect()
        };
        let orientations: Vec<_> = all.iter().zip(pieces).map(orientations).collect();
        let image = |(option, placement): (OptionId, &Placement)| {
            let image = Placement {
                piece: pieces[placement.piece],
                orientation: orientations[placement.piece][placement.orientation],
                first_cell: encoding.cells(option).map(|cell| cells[cell]).min().expect(KEPT),
            };
            OptionId::new(encoding.placements.binary_search(&image).expect(KEPT))
        };
        Symmetry(encoding.problem.options().zip(&encoding.placements).map(image).collect())
    }
}
