//! What is written reads back, and a title stays text.

use pavane_model::read::{Content, Reader};
use pavane_model::write::{Answer, Figure, Format, WriteError, Writer};
use pavane_model::{Alphabet, Grid, Puzzle, Shape};
use pavane_oracle::{for_all, puzzles};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const READABLE: [Format; 8] = [
    Format::Toml,
    Format::Line,
    Format::Grid,
    Format::Csv,
    Format::Json,
    Format::Triples,
    Format::Matlab,
    Format::Dcode,
];

/// Titles that a careless writer would let pass for something else.
const TITLES: &[&str] = &[
    "Monday",
    "17",
    "A",
    "1 2 3",
    "size 4",
    "box 3x2",
    "=1+1",
    "a, \"b\"; c",
    "x = [1 2];\n3 3 3",
    "Söndag | <b>",
];

fn write<'a>(
    format: Format,
    figures: impl IntoIterator<Item = Figure<'a>>,
) -> Result<String, WriteError> {
    let (mut writer, mut text) = (Writer::new(format), Vec::new());
    figures.into_iter().try_for_each(|figure| writer.write(&figure, &mut text))?;
    writer.finish(&mut text);
    Ok(String::from_utf8(text).unwrap())
}

fn small() -> Puzzle {
    "1... ..2. .3.. ...4".parse().unwrap()
}

/// A valid grid with some of its cells left, from none to all.
fn thinned(shape: Shape) -> impl Strategy<Value = Puzzle> {
    let (size, rows, cols) = (shape.size(), shape.box_rows(), shape.box_cols());
    let labels = Just(Vec::from_iter(1..=size as u8)).prop_shuffle();
    let kept = select(&[0, 3, 30, 30, 60, 100][..]);
    (labels, kept, vec(0..100, shape.cell_count())).prop_map(move |(labels, kept, dice)| {
        let full =
            shape.cells().map(|at| labels[(at.row() * cols + at.row() / rows + at.col()) % size]);
        let digits: Vec<_> =
            full.zip(dice).map(|(d, die)| if die < kept { d } else { 0 }).collect();
        Puzzle::new(Grid::from_digits(shape, &digits).unwrap())
    })
}

/// From one to five puzzles of one shape, some with titles.
fn files() -> impl Strategy<Value = Vec<(Puzzle, Option<&'static str>)>> {
    let boxes = [(2, 2), (2, 3), (3, 2), (2, 4), (3, 3), (3, 3), (3, 4), (4, 4), (5, 5), (6, 6)];
    let shapes = select(boxes.map(|(rows, cols)| Shape::new(rows, cols).unwrap()).to_vec());
    let title = || proptest::option::weighted(0.3, select(TITLES));
    shapes.prop_flat_map(move |shape| vec((thinned(shape), title()), 1..=5)).no_shrink()
}

fn assert_reads_back(format: Format, file: &[(Puzzle, Option<&str>)]) {
    let shape = file[0].0.shape();
    let figures = file.iter().map(|(puzzle, title)| Figure::new(puzzle).title(*title));
    let text = match write(format, figures) {
        Ok(text) => text,
        Err(WriteError::Size { .. }) => return assert_eq!(format, Format::Dcode),
        Err(WriteError::Pencilmarks(_)) => return assert!(file[0].0.pencilmarks().is_some()),
        Err(error) => panic!("{error}"),
    };
    // Without a blank, dCode's 16x16 digits are just those of hexadecimal.
    let is_full = |(puzzle, _): &(Puzzle, _)| puzzle.givens().filled().count() == 256;
    let alphabet = (format == Format::Dcode && file.iter().any(is_full)).then_some(Alphabet::Dcode);
    let boxes = (!format.records(shape)).then_some(shape);
    let reader = Reader::new(text.as_bytes()).shape(boxes).alphabet(alphabet);
    let read = reader.map(|record| match record.map(|record| record.content) {
        Ok(Content::Puzzle(puzzle, _)) => puzzle,
        other => panic!("{other:?} in {format}:\n{text}"),
    });
    assert!(read.eq(file.iter().map(|(puzzle, _)| puzzle.clone())), "{format}:\n{text}");
}

#[test]
fn files_of_puzzles_read_back() {
    for format in READABLE {
        for_all(150, files(), |file| assert_reads_back(format, &file));
    }
}

#[test]
fn pencilmarks_and_clashes_read_back_or_are_refused() {
    for_all(60, puzzles::small(), |puzzle| {
        let file = [(puzzle, None)];
        READABLE.into_iter().for_each(|format| assert_reads_back(format, &file));
    });
}

#[test]
fn a_title_is_never_markup() {
    let puzzle = small();
    for format in [Format::Svg, Format::Html] {
        let figure = Figure::new(&puzzle).title("<script>&\0\u{ffff}!").answer(Answer::None);
        let text = write(format, [figure]).unwrap();
        assert_eq!(text.matches("&lt;script&gt;&amp;  !").count(), 2);
        assert!(!text.contains("<script"));
    }
}

#[test]
fn a_title_is_never_a_formula_or_code() {
    let puzzle = small();
    let start = |format, title| {
        let text = write(format, [Figure::new(&puzzle).title(title)]).unwrap();
        text.lines().next().unwrap().to_owned()
    };
    for formula in ["=A1", "+A1", "-A1", "@A1", "＝A1"] {
        assert_eq!(start(Format::Csv, formula), format!("\"'{formula}\",,,"));
    }
    assert_eq!(start(Format::Csv, "\t =A1"), r#""'=A1",,,"#);
    assert_eq!(start(Format::Csv, "a\",=A1"), r#""a"",=A1",,,"#);
    assert_eq!(start(Format::Matlab, "{\rexit"), "% { exit");
}

#[test]
fn a_picture_has_each_digit_and_each_pencilmark_once() {
    let texts = |figure| write(Format::Svg, [figure]).unwrap().matches("<text").count();
    let (puzzle, solved) = (small(), "1243342143122134".parse::<Puzzle>().unwrap());
    let marked = puzzle.contradicting(puzzle.clues().next().unwrap());
    assert_eq!(texts(Figure::new(&puzzle)), 4);
    assert_eq!(texts(Figure::new(&marked)), 3 + 3 + 12 * 4);
    assert_eq!(texts(Figure::new(&marked).filled(solved.givens())), 16);
}

#[test]
fn a_picture_or_a_model_holds_one_puzzle() {
    let puzzle = small();
    let is_full = |&&format: &&Format| {
        write(format, [Figure::new(&puzzle), Figure::new(&puzzle)]) == Err(WriteError::Full(format))
    };
    let names: Vec<_> = Format::ALL.iter().filter(is_full).map(|format| format.name()).collect();
    assert_eq!(names, ["svg", "dlx", "knuth", "lp", "mps", "cnf"]);
}
