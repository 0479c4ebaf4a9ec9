//! What the keys of a native file mean.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use pavane_text::Span;

use super::cell_lists::{Cells, named_cell, named_cells, places, with_instances};
use super::drawing::{Drawing, Ink};
use super::packing;
use super::tree::Node;
use crate::native::VERSION;
use crate::read::builder::{VariantBuilder, number};
use crate::read::error::{Cause, ReadError};
use crate::read::forms::line_sudoku;
use crate::read::record::{Content, Outcome, Record};
use crate::rules::{Cage, Diagonal, Jigsaw, Less, Region, kinds};
use crate::{Alphabet, Cell, Puzzle, Shape};

/// The keys that are not those of a kind of rule.
const OWN_KEYS: [&str; 14] = [
    "version",
    "title",
    "size",
    "boxes",
    "givens",
    "candidates",
    "jigsaw",
    "diagonals",
    "regions",
    "cages",
    "sums",
    "extra_cages",
    "less",
    "lines",
];
pub(in crate::read::forms) static KEYS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    OWN_KEYS.into_iter().chain(kinds::ALL.iter().map(|kind| kind.key())).collect()
});
const KEYS_OF_LINES: &[&str] = &["version", "title", "lines", "candidates"];
const KEYS_OF_CAGE: &[&str] = &["cells", "sum", "repeats"];

/// The puzzle or packing of `file`, which needs no version of its own if it has a `shared_version`.
pub(super) fn read(file: &Node, shared_version: Option<u32>) -> Outcome {
    let version = match shared_version.filter(|_| file.get("version").is_none()) {
        Some(version) => version,
        None => file.require("version")?.number()?,
    };
    if version != VERSION {
        return Err(file.get("version").unwrap_or(file).error(Cause::Version { found: version }));
    }
    let content = match packing::is_packing(file) {
        true => Content::Packing(packing::read(file)?),
        false => Content::Puzzle(puzzle(file)?, Alphabet::Compact),
    };
    let title = file.get("title").map(Node::text).transpose()?.map(Box::from);
    Ok(Record { line: file.place().line, title, content })
}

fn puzzle(file: &Node) -> Result<Puzzle, ReadError> {
    file.allow(&KEYS)?;
    let puzzle = match file.get("lines") {
        Some(lines) => {
            file.allow(KEYS_OF_LINES)?;
            line_sudoku::grid(lines.place(), &lines.lines()?)?
        }
        None => with_digits(file)?,
    };
    match file.get("candidates") {
        Some(node) => with_candidates(&puzzle, node),
        None => Ok(puzzle),
    }
}

fn with_digits(file: &Node) -> Result<Puzzle, ReadError> {
    let square = square(file)?;
    let (mut digits, mut signs) = (vec![0; square.cell_count()], Vec::new());
    if let Some(node) = file.get("givens") {
        let drawing = Drawing::of(node, Ink::Givens)?;
        let cells = drawing.cells(square)?;
        digits = cells.iter().map(|&(_, text)| given(text, square)).collect::<Result<_, _>>()?;
        signs = drawing.signs(&cells)?;
    }
    let has_signs = !signs.is_empty() || file.get("less").is_some();
    let mut builder = VariantBuilder::new(shape(file, square, has_signs)?, &digits);
    let items = |key| file.get(key).map_or(Ok(&[][..]), Node::list);

    if let Some(node) = file.get("jigsaw") {
        let cells = Drawing::of(node, Ink::Labels)?.cells(square)?;
        let regions = groups(&cells).into_values().map(|region| places(&region));
        builder = builder.with(Jigsaw::new(regions), node.place(), &cells)?;
    }
    for node in items("diagonals")? {
        let diagonal = match &*node.text()? {
            "falling" => Diagonal::Falling,
            "rising" => Diagonal::Rising,
            _ => return Err(node.expected("\"falling\" or \"rising\"")),
        };
        builder = builder.with(diagonal, node.place(), &[])?;
    }
    for node in items("regions")? {
        let cells = named_cells(node, square)?;
        builder = builder.with(Region::new(places(&cells)), node.place(), &cells)?;
    }
    if file.get("cages").or(file.get("sums")).is_some() {
        builder = with_cages(builder, file, square)?;
    }
    for node in items("extra_cages")? {
        node.allow(KEYS_OF_CAGE)?;
        let cells = named_cells(node.require("cells")?, square)?;
        let sum = node.require("sum")?.number()?;
        let cage = match node.get("repeats").map_or(Ok(false), Node::flag)? {
            true => Cage::with_repeats(places(&cells), sum),
            false => Cage::new(places(&cells), sum),
        };
        builder = builder.with(cage, node.place(), &cells)?;
    }
    for node in items("less")? {
        for line in node.lines()? {
            signs.extend(chain(line, square)?);
        }
    }
    let builder =
        signs.into_iter().try_fold(builder, |builder, (less, at)| builder.with(less, at, &[]));
    let with_kind = |builder, &kind| with_instances(builder, file, kind, square);
    Ok(kinds::ALL.iter().try_fold(builder?, with_kind)?.finish())
}

/// The Latin square of the puzzle's size, which is stated, or else that of a drawing or the boxes.
fn square(file: &Node) -> Result<Shape, ReadError> {
    let inks = [
        ("givens", Ink::Givens),
        ("jigsaw", Ink::Labels),
        ("cages", Ink::Labels),
        ("candidates", Ink::Candidates),
    ];
    let drawn = inks.into_iter().find_map(|(key, ink)| Some((file.get(key)?, ink)));
    let (node, size) = match (file.get("size"), boxes(file)?, drawn) {
        (Some(node), ..) => (node, node.number()? as usize),
        (None, Some(shape), _) => (file, shape.size()),
        (None, None, Some((node, ink))) => (node, Drawing::of(node, ink)?.height()),
        (None, None, None) => return Err(file.error(Cause::MissingKey { key: "size" })),
    };
    Shape::latin(size).map_err(|error| node.error(error.into()))
}

/// The shape that `boxes` names, unless that is missing or `none`.
fn boxes(file: &Node) -> Result<Option<Shape>, ReadError> {
    let Some(node) = file.get("boxes") else { return Ok(None) };
    match &*node.text()? {
        "none" => Ok(None),
        text => text.parse().map(Some).map_err(|error| node.error(Cause::Shape(error))),
    }
}

fn shape(file: &Node, square: Shape, has_signs: bool) -> Result<Shape, ReadError> {
    let size = square.size();
    match (file.get("boxes"), boxes(file)?, Shape::for_size(size)) {
        (Some(node), Some(shape), _) if shape.size() != size => {
            Err(node.error(Cause::WrongBoxes { shape, size }))
        }
        (Some(_), stated, _) => Ok(stated.unwrap_or(square)),
        (None, _, Some(usual)) if file.get("jigsaw").is_none() => match has_signs {
            true => Err(file.error(Cause::OpenBoxes { usual })),
            false => Ok(usual),
        },
        _ => Ok(square),
    }
}

fn with_cages(
    mut builder: VariantBuilder,
    file: &Node,
    square: Shape,
) -> Result<VariantBuilder, ReadError> {
    let mut cages = groups(&Drawing::of(file.require("cages")?, Ink::Labels)?.cells(square)?);
    for (label, sum) in file.require("sums")?.entries()? {
        let label = label.span();
        let cells = cages.remove(label.text);
        let cells = cells.ok_or_else(|| label.error(|text| Cause::NoSuchCage { text }))?;
        builder = builder.with(Cage::new(places(&cells), sum.number()?), label, &cells)?;
    }
    match cages.values().map(|cells| cells[0]).min_by_key(|&(cell, _)| cell) {
        Some((_, label)) => Err(label.error(|text| Cause::NoSum { text })),
        None => Ok(builder),
    }
}

fn with_candidates(puzzle: &Puzzle, node: &Node) -> Result<Puzzle, ReadError> {
    let shape = puzzle.shape();
    let set = |(cell, text): (Cell, Span)| {
        let digits: Vec<_> = match text.text {
            "." => return Ok(puzzle.givens().get(cell).map_or(shape.all_digits(), |it| it.bit())),
            "x" => Vec::new(),
            _ if shape.size() > 9 || text.text.contains(',') => text.split(|c| c == ',').collect(),
            _ => text.characters().collect(),
        };
        let bits = digits.into_iter().map(|it| Ok(1 << (number(it, 1..=shape.size())? - 1)));
        let set = bits.into_iter().try_fold(0, |set, bit: Result<u64, ReadError>| Ok(set | bit?));
        set.map(|set| puzzle.givens().get(cell).map_or(set, |given| set & given.bit()))
    };
    let cells = Drawing::of(node, Ink::Candidates)?.cells(shape)?;
    Ok(puzzle.with_candidates(cells.into_iter().map(set).collect::<Result<_, ReadError>>()?))
}

fn given(text: Span, square: Shape) -> Result<u8, ReadError> {
    match text.text {
        "." | "0" | "_" => Ok(0),
        _ => Ok(number(text, 1..=square.size())? as u8),
    }
}

/// The cells of each label. A `.` is no label.
fn groups<'a>(cells: &[(Cell, Span<'a>)]) -> BTreeMap<&'a str, Cells<'a>> {
    let mut groups = BTreeMap::<_, Cells>::new();
    for &(cell, label) in cells.iter().filter(|(_, label)| label.text != ".") {
        groups.entry(label.text).or_default().push((cell, label));
    }
    groups
}

/// The inequalities in a text like `r1c1 < r2c2 > r3c3`, each with the name of its second cell.
fn chain(line: Span<'_>, square: Shape) -> Result<Vec<(Less, Span<'_>)>, ReadError> {
    let names: Vec<_> = line.split(|c| c == '<' || c == '>').map(Span::trim).collect();
    if names.len() < 2 {
        return Err(line.error(|_| Cause::Expected { expected: "an inequality, like r1c1 < r2c2" }));
    }
    let link = |(pair, sign): (&[Span<'_>], &str)| {
        let (first, second) = (named_cell(pair[0], square)?, named_cell(pair[1], square)?);
        Ok(if sign == "<" { Less::new(first, second) } else { Less::new(second, first) })
    };
    let links = names.windows(2).zip(line.text.matches(['<', '>'])).map(link);
    links.zip(&names[1..]).map(|(less, &name)| less.map(|less| (less, name))).collect()
}
