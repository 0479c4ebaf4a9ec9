//! Large grids: each alphabet is found from the cells, and answered in.

use pavane_model::read::{Cause, Content, Reader};
use pavane_model::{Alphabet, Grid, Shape};

/// A full grid with boxes of `side`, or every third cell of it.
fn grid(side: usize, is_full: bool) -> Grid {
    let shape = Shape::new(side, side).unwrap();
    let digit = |cell: pavane_model::Cell| {
        let (row, col) = (cell.row(), cell.col());
        let digit = (row * side + row / side + col) % shape.size() + 1;
        if is_full || (2 * row + col) % 3 == 0 { digit as u8 } else { 0 }
    };
    Grid::from_digits(shape, &shape.cells().map(digit).collect::<Vec<_>>()).unwrap()
}

fn spell(grid: &Grid, alphabet: Alphabet) -> String {
    let mut text = Vec::new();
    alphabet.write_grid(grid, &mut text);
    String::from_utf8(text).unwrap()
}

fn read(text: &str, alphabet: Option<Alphabet>) -> (Grid, Alphabet) {
    let records: Vec<_> = Reader::new(text.as_bytes()).alphabet(alphabet).collect();
    match &records[..] {
        [Ok(record)] => match &record.content {
            Content::Puzzle(puzzle, alphabet) => (puzzle.givens().clone(), *alphabet),
            _ => panic!("no puzzle in {text}"),
        },
        _ => panic!("{records:?} in {text}"),
    }
}

#[test]
fn each_alphabet_is_detected_in_each_layout() {
    for alphabet in [Alphabet::Compact, Alphabet::Hexadecimal, Alphabet::Letters] {
        for grid in [grid(4, false), grid(4, true), grid(5, false)] {
            let (line, size) = (spell(&grid, alphabet), grid.shape().size());
            let join = |separator| {
                let cells: Vec<_> = line.split_inclusive(|_| true).collect();
                cells.chunks(size).map(|row| row.join(separator) + "\n").collect::<String>()
            };
            let sheet = join(",").replace('.', "");
            let named = format!("big {line} 9.1");
            for text in [line.to_lowercase(), join(""), join(" "), sheet, named, line.clone()] {
                assert_eq!(read(&text, None), (grid.clone(), alphabet), "{text}");
            }
        }
    }
}

#[test]
fn zero_is_sixteen_among_spaces_and_a_blank_where_it_is_common() {
    let grid = grid(4, false);
    let dcode = spell(&grid, Alphabet::Dcode);
    assert_eq!(read(&dcode.replace('.', " "), None), (grid.clone(), Alphabet::Dcode));
    assert_eq!(read(&dcode, Some(Alphabet::Dcode)).0, grid);
    for alphabet in [Alphabet::Compact, Alphabet::Numbers] {
        assert_eq!(read(&spell(&grid, alphabet).replace('.', "0"), None), (grid.clone(), alphabet));
    }
}

#[test]
fn a_zero_that_could_be_either_needs_the_alphabet() {
    let grid = grid(4, false);
    for alphabet in [Alphabet::Compact, Alphabet::Numbers] {
        let text = spell(&grid, alphabet).replacen('.', "0", 1);
        let error = Reader::new(text.as_bytes()).next().unwrap().unwrap_err();
        assert!(matches!(error.cause, Cause::MixedBlanks));
        assert_eq!(read(&text, Some(alphabet)).0, grid);
    }
}

#[test]
fn small_grids_take_letters_when_asked() {
    let grid = grid(3, false);
    assert_eq!(read(&spell(&grid, Alphabet::Letters), Some(Alphabet::Letters)).0, grid);
}
