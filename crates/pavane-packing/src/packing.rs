//! A board with its pieces.

use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

use pavane_cover::{OptionId, Problem};

use crate::arrangement::letters;
use crate::encoding::{Encoding, is_cell_name};
use crate::{Piece, Point, Polyform};

/// The most entries of the problem: its options' lengths together. The reader of DLX takes as many.
const MOST_ENTRIES: usize = 30_000_000;

/// Why a board and some pieces make no [`Packing`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum PackingError {
    #[error("there are no pieces")]
    NoPieces,
    #[error(
        "{name:?} cannot name a piece; start with a letter or a digit, add only those or _ - + ', \
         and avoid the names of cells, like r1c1"
    )]
    BadName { name: String },
    #[error("two pieces are called `{name}`")]
    RepeatedName { name: String },
    #[error("piece `{name}` cannot be used at least {least} and at most {most} times")]
    NoCopies { name: String, least: usize, most: usize },
    #[error("the pieces have too many places: over {MOST_ENTRIES} cells, all added up")]
    TooLarge,
}

/// A board that is to be filled with pieces. It is immutable, and a clone shares its tables.
#[derive(Clone, Debug)]
pub struct Packing(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    board: Polyform,
    pieces: Vec<Piece>,
    /// For each piece.
    orientations: Vec<Vec<Polyform>>,
    /// For each piece, the marks of its copies, if those are single letters.
    letters: Option<Vec<Vec<char>>>,
    /// It is made when it is first needed.
    encoding: OnceLock<Encoding>,
}

impl Packing {
    /// The task of filling `board` with `pieces`. If their areas do not match, it has no solution.
    pub fn new(
        board: Polyform,
        pieces: impl IntoIterator<Item = Piece>,
    ) -> Result<Self, PackingError> {
        let pieces: Vec<_> = pieces.into_iter().collect();
        if pieces.is_empty() {
            return Err(PackingError::NoPieces);
        }
        let (mut names, mut orientations, mut entries) = (HashSet::new(), Vec::new(), 0);
        for piece in &pieces {
            let (name, (least, most)) = (piece.name.clone(), piece.uses().into_inner());
            if !is_piece_name(&name) {
                return Err(PackingError::BadName { name });
            } else if !names.insert(&piece.name) {
                return Err(PackingError::RepeatedName { name });
            } else if least > most {
                return Err(PackingError::NoCopies { name, least, most });
            }
            let ways =
                if piece.most_on(&board) == 0 { Vec::new() } else { piece.orientations(&board) };
            for way in &ways {
                let shifts =
                    |axis: usize| (board.extent()[axis] + 1).saturating_sub(way.extent()[axis]);
                let places = (shifts(0) * shifts(1) * shifts(2)).min(board.cells().len());
                entries = places.saturating_mul(piece.area() + 1).saturating_add(entries);
            }
            if entries > MOST_ENTRIES {
                return Err(PackingError::TooLarge);
            }
            orientations.push(ways);
        }
        let letters = letters(&board, &pieces);
        Ok(Self(Arc::new(Parts {
            board,
            pieces,
            orientations,
            letters,
            encoding: OnceLock::new(),
        })))
    }

    /// The cells to fill.
    pub fn board(&self) -> &Polyform {
        &self.0.board
    }

    /// The pieces, in the order that they were given.
    pub fn pieces(&self) -> &[Piece] {
        &self.0.pieces
    }

    /// Its exact cover, which has the same solutions.
    ///
    /// The items are the pieces by their names, and the cells as `r2c7`, or in a solid as `l1r2c7`.
    /// A piece whose number of copies needs no watching has no item. Where the areas do not match, a
    /// further item, `(area)`, is in no option.
    pub fn problem(&self) -> &Problem {
        &self.encoding().problem
    }

    /// The piece that `option` places, and the cells that it covers, in reading order.
    ///
    /// # Panics
    /// If `option` is not one of its problem's.
    pub fn placement(&self, option: OptionId) -> (&Piece, impl Iterator<Item = Point>) {
        let cells = self.encoding().cells(option).map(|cell| self.board().cells()[cell]);
        (&self.pieces()[self.encoding().placements[option.index()].piece], cells)
    }

    /// What the problem calls the cell at `point`.
    pub fn cell_name(&self, point: Point) -> String {
        let [layer, row, column] = point.map(|it| it + 1);
        let layer = if self.board().is_flat() { String::new() } else { format!("l{layer}") };
        format!("{layer}r{row}c{column}")
    }

    pub(crate) fn orientations(&self) -> &[Vec<Polyform>] {
        &self.0.orientations
    }

    pub(crate) fn letters(&self) -> Option<&[Vec<char>]> {
        self.0.letters.as_deref()
    }

    pub(crate) fn encoding(&self) -> &Encoding {
        self.0.encoding.get_or_init(|| Encoding::new(self))
    }
}

fn is_piece_name(name: &str) -> bool {
    name.starts_with(char::is_alphanumeric)
        && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '+' | '\''))
        && !is_cell_name(name)
}
