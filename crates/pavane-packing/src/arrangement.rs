//! A solution as the board: which piece lies on each cell, and by what mark it is shown.

use std::fmt;

use pavane_cover::Solution;

use crate::polyform::points;
use crate::{Packing, Piece, Point, Polyform};

/// The marks of one character, in the order in which they are handed out.
pub(crate) const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/// Pieces on a board.
///
/// It prints as one line: the mark of each cell, with `/` between rows and `//` between layers. A
/// hole, or a place that is no cell, is `.`, and a cell that is not filled yet is `#`. Marks that
/// are words have spaces between them. No two solutions print alike.
#[derive(Clone, Debug)]
pub struct Arrangement<'a> {
    packing: &'a Packing,
    placed: Vec<Placed>,
    /// For each cell of the board, the place in `placed` of what covers it.
    cells: Vec<Option<usize>>,
}

/// One copy of a piece in an [`Arrangement`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placed {
    /// The place of its piece among the packing's.
    pub piece: usize,
    /// What shows it, and no other. That is a letter or a digit, and where possible the piece's name
    /// or initial. If all copies together could need more than 62, it is the name, with the number of
    /// the copy if there can be several: `Y.12`. Every hole is `.`.
    pub mark: String,
}

impl Packing {
    /// The board with the placements of `solution`, which need not fill it.
    ///
    /// # Panics
    /// If an option is not one of its problem's.
    pub fn arrangement(&self, solution: &Solution) -> Arrangement<'_> {
        let (encoding, letters) = (self.encoding(), self.letters());
        let mut options = solution.options().to_vec();
        options.sort_by_key(|option| encoding.placements[option.index()].first_cell);
        let (mut copies, mut placed) = (vec![0; self.pieces().len()], Vec::new());
        let mut cells = vec![None; self.board().cells().len()];
        for option in options {
            let index = encoding.placements[option.index()].piece;
            let (piece, copy) = (&self.pieces()[index], copies[index]);
            let mark = match letters.and_then(|letters| letters[index].get(copy)) {
                _ if piece.is_hole() => ".".into(),
                Some(letter) => letter.to_string(),
                None if piece.most_on(self.board()) == 1 => piece.name.clone(),
                None => format!("{}.{}", piece.name, copy + 1),
            };
            copies[index] += 1;
            encoding.cells(option).for_each(|cell| cells[cell] = Some(placed.len()));
            placed.push(Placed { piece: index, mark });
        }
        Arrangement { packing: self, placed, cells }
    }
}

/// For each of the `pieces`, a letter for each copy that `board` could hold, if there are enough.
pub(crate) fn letters(board: &Polyform, pieces: &[Piece]) -> Option<Vec<Vec<char>>> {
    let wishes: [fn(&Piece) -> Option<char>; 3] = [
        |piece| piece.name.parse().ok(),
        |piece| piece.name.chars().next(),
        |piece| piece.name.chars().next().map(other_case),
    ];
    let wanted = |piece: &Piece| if piece.is_hole() { 0 } else { piece.most_on(board) };
    let (mut free, mut all) = (String::from(LETTERS), vec![Vec::new(); pieces.len()]);
    for wish in wishes {
        for (piece, own) in pieces.iter().zip(&mut all).filter(|(it, own)| own.len() < wanted(it)) {
            let place = wish(piece).and_then(|letter| free.find(letter));
            own.extend(place.map(|place| free.remove(place)));
        }
    }
    let mut free = free.chars();
    for (piece, own) in pieces.iter().zip(&mut all) {
        while own.len() < wanted(piece) {
            own.push(free.next()?);
        }
    }
    Some(all)
}

fn other_case(letter: char) -> char {
    if letter.is_uppercase() { letter.to_ascii_lowercase() } else { letter.to_ascii_uppercase() }
}

impl<'a> Arrangement<'a> {
    /// The packing whose board this is.
    pub fn packing(&self) -> &'a Packing {
        self.packing
    }

    /// The pieces on the board, in the reading order of their first cells.
    pub fn placed(&self) -> &[Placed] {
        &self.placed
    }

    /// The place among the [`placed`](Self::placed) of what covers `point`, if anything does.
    pub fn at(&self, point: Point) -> Option<usize> {
        self.cells[self.packing.board().find(point)?]
    }

    /// What shows `point`.
    pub fn mark(&self, point: Point) -> &str {
        match self.packing.board().find(point).map(|cell| self.cells[cell]) {
            Some(Some(index)) => &self.placed[index].mark,
            Some(None) => "#",
            None => ".",
        }
    }
}

impl fmt::Display for Arrangement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = if self.packing.letters().is_some() { "" } else { " " };
        for point in points(self.packing.board().extent()) {
            f.write_str(match point {
                [0, 0, 0] => "",
                [_, 0, 0] => "//",
                [_, _, 0] => "/",
                _ => gap,
            })?;
            f.write_str(self.mark(point))?;
        }
        Ok(())
    }
}
