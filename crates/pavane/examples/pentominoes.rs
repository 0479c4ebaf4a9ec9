//! Packs the twelve pentominoes into a rectangle of 60 squares, with 3, 4, 5 or 6 rows.
//!
//!     cargo run --release --example pentominoes -- 6
//!
//! Each piece is used once and each square is covered once, so both are items. An option is one
//! way to lay one piece on the board.

use std::collections::BTreeSet;
use std::error::Error;

use pavane::Solution;
use pavane::cover::BuildError;
use pavane::prelude::*;

/// Each piece is drawn with its own letter.
const PIECES: &str = "
    .FF  I  L.  .N  PP  TTT  U.U  V..  W..  .X.  .Y  ZZ.
    FF.  I  L.  .N  PP  .T.  UUU  V..  WW.  XXX  YY  .Z.
    .F.  I  L.  NN  P.  .T.       VVV  .WW  .X.  .Y  .ZZ
         I  LL  N.                               .Y
         I";

/// A row and a column.
type Square = (i32, i32);

fn main() -> Result<(), Box<dyn Error>> {
    let rows = std::env::args().nth(1).map_or(Ok(6), |text| text.parse())?;
    if !(3..=6).contains(&rows) {
        return Err("the rectangle has 3, 4, 5 or 6 rows".into());
    }
    let board = Board::new(rows);
    let problem = board.problem()?;
    if let Some(solution) = problem.solve() {
        print!("{}", board.draw(&solution));
    }
    println!("Packings, with turned and mirrored ones: {}", problem.count_solutions());
    Ok(())
}

struct Board {
    rows: i32,
    cols: i32,
    /// Every way to lay a piece. These are the options, in order.
    placements: Vec<(char, Vec<Square>)>,
}

impl Board {
    fn new(rows: i32) -> Self {
        let cols = 60 / rows;
        let mut placements = Vec::new();
        for letter in "FILNPTUVWXYZ".chars() {
            for piece in orientations(piece(letter)) {
                for (down, right) in (0..60).map(|index| (index / cols, index % cols)) {
                    let laid: Vec<_> = piece.iter().map(|(r, c)| (r + down, c + right)).collect();
                    if laid.iter().all(|&(r, c)| r < rows && c < cols) {
                        placements.push((letter, laid));
                    }
                }
            }
        }
        Self { rows, cols, placements }
    }

    fn problem(&self) -> Result<Problem, BuildError> {
        let mut problem = Problem::builder();
        for (letter, squares) in &self.placements {
            let squares = squares.iter().map(|(r, c)| format!("r{r}c{c}"));
            problem.option(squares.chain([letter.to_string()]));
        }
        problem.build()
    }

    fn draw(&self, solution: &Solution) -> String {
        let mut picture = vec![vec!['.'; self.cols as usize]; self.rows as usize];
        for option in solution.options() {
            let (letter, squares) = &self.placements[option.index()];
            for &(r, c) in squares {
                picture[r as usize][c as usize] = *letter;
            }
        }
        picture.into_iter().flat_map(|row| row.into_iter().chain(['\n'])).collect()
    }
}

/// The squares of the drawing that hold `letter`.
fn piece(letter: char) -> Vec<Square> {
    let rows = (0..).zip(PIECES.lines());
    rows.flat_map(|(r, row)| row.match_indices(letter).map(move |(c, _)| (r, c as i32))).collect()
}

/// The different ways to turn and flip a piece: from one for X to eight for F.
fn orientations(mut piece: Vec<Square>) -> BTreeSet<BTreeSet<Square>> {
    let mut found = BTreeSet::new();
    for _ in 0..4 {
        // Two reflections make a quarter turn.
        piece = piece.iter().map(|&(r, c)| (c, r)).collect();
        found.insert(in_corner(&piece));
        piece = piece.iter().map(|&(r, c)| (r, -c)).collect();
        found.insert(in_corner(&piece));
    }
    found
}

/// The piece, pushed into the top left corner.
fn in_corner(piece: &[Square]) -> BTreeSet<Square> {
    let top = piece.iter().map(|&(r, _)| r).min().unwrap_or(0);
    let left = piece.iter().map(|&(_, c)| c).min().unwrap_or(0);
    piece.iter().map(|(r, c)| (r - top, c - left)).collect()
}

#[test]
fn there_are_63_fixed_pentominoes() {
    let all: BTreeSet<_> = "FILNPTUVWXYZ".chars().map(piece).flat_map(orientations).collect();
    assert_eq!(all.len(), 63);
    assert!(all.iter().all(|piece| piece.len() == 5));
}

/// The known figures are 2 and 368, and a rectangle has four symmetries.
#[test]
fn the_counts_are_the_known_ones() {
    for (rows, count) in [(3, 4 * 2), (4, 4 * 368)] {
        assert_eq!(Board::new(rows).problem().unwrap().count_solutions().to_u64(), Some(count));
    }
}

#[test]
fn a_drawing_has_five_squares_of_each_piece() {
    let board = Board::new(6);
    let picture = board.draw(&board.problem().unwrap().solve().unwrap());
    assert!("FILNPTUVWXYZ".chars().all(|letter| picture.matches(letter).count() == 5));
    assert_eq!(picture.lines().map(str::len).collect::<Vec<_>>(), [10; 6]);
}
