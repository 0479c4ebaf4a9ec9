//! Draws a packing as SVG. A picture is rows of *panels*: the layers of the board, and of each piece.

use std::collections::HashSet;

use pavane_packing::{Piece, Point, Polyform};

use super::PackingFigure;
use super::colours::{Colour, colours};
use crate::write::svg::{CHARACTER, HEADROOM, LEADING, escape, footnotes, frame, heading, wrap};

/// The side of a cell of the board, and of a piece beside it.
const CELL: usize = 36;
const SMALL_CELL: usize = 18;
/// The space between panels, and that under one for its caption.
const GAP: usize = 24;
const CAPTION: usize = 20;
/// Layers go on in a new row beyond this width, and pieces beyond the board's or the least.
const WIDEST: usize = 30 * CELL;
const NARROWEST: usize = 10 * CELL;
const MARGIN: usize = 4;
/// The fill of a cell with nothing on it.
const EMPTY: &str = "#f2f2f2";

/// What covers a cell: a number for its piece, by which walls are drawn, its fill and its mark.
type Paint<'a> = (Option<usize>, String, &'a str);

/// Some elements with their top left corner at the origin, and their size.
#[derive(Default)]
struct Block {
    width: usize,
    height: usize,
    elements: String,
}

impl Block {
    /// The `blocks` from left to right, in rows no wider than `limit` unless one block is.
    fn flow(blocks: impl IntoIterator<Item = Self>, gap: usize, limit: usize) -> Self {
        let (mut all, mut x, mut y) = (Self::default(), 0, 0);
        for Self { width, height, elements } in blocks {
            if x > 0 && x + width > limit {
                (x, y) = (0, all.height + gap / 2);
            }
            all.elements += &format!("<g transform=\"translate({x} {y})\">\n{elements}</g>\n");
            (all.width, all.height) = (all.width.max(x + width), all.height.max(y + height));
            x += width + gap;
        }
        all
    }

    /// The same with `text` under it, from its left edge on.
    fn captioned(self, text: &str) -> Self {
        let (y, width) = (self.height + CAPTION - 5, CHARACTER * text.chars().count());
        let text = escape(text);
        let caption =
            format!("<text y=\"{y}\" font-size=\"12\" text-anchor=\"start\">{text}</text>\n");
        Self {
            width: self.width.max(width),
            height: self.height + CAPTION,
            elements: self.elements + &caption,
        }
    }
}

/// One `layer` of `form`, in cells of this `side`.
fn panel<'a>(
    form: &Polyform,
    layer: usize,
    side: usize,
    paint: impl Fn(Point) -> Paint<'a>,
) -> Block {
    let [_, rows, columns] = form.extent();
    let piece = |point| form.find(point).map(|_| paint(point).0);
    let (mut fills, mut marks, mut walls) = (String::new(), String::new(), String::new());
    let mut marked = HashSet::new();
    for &point @ [_, row, column] in form.cells().iter().filter(|cell| cell[0] == layer) {
        let ((own, fill, mark), x, y) = (paint(point), column * side, row * side);
        fills += &format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{side}\" height=\"{side}\" fill=\"{fill}\"/>\n"
        );
        let is_walled = |row, column| piece([layer, row, column]) != Some(own);
        let (above, before) = (row.wrapping_sub(1), column.wrapping_sub(1));
        let sides = [
            (is_walled(above, column), x, y, 'h'),
            (is_walled(row, before), x, y, 'v'),
            (piece([layer, row + 1, column]).is_none(), x, y + side, 'h'),
            (piece([layer, row, column + 1]).is_none(), x + side, y, 'v'),
        ];
        for (_, x, y, direction) in sides.into_iter().filter(|side| side.0) {
            walls += &format!("M{x} {y}{direction}{side}");
        }
        if !mark.is_empty() && is_new_patch(point, piece, &mut marked) {
            let size = (side / 2).min(3 * side / 2 / mark.chars().count());
            let (x, y, mark) = (x + side / 2, y + side / 2 + size * 9 / 25, escape(mark));
            marks += &format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\">{mark}</text>\n");
        }
    }
    let (width, height, thickness) = (columns * side, rows * side, side as f64 / 16.0);
    // The outline of the box shows how the layers of a solid lie on each other.
    let outline = match form.is_flat() {
        true => String::new(),
        false => format!(
            "<path d=\"M0 0h{width}v{height}H0z\" fill=\"none\" stroke=\"#bbb\" stroke-dasharray=\"2 2\"/>\n"
        ),
    };
    let elements = format!(
        "{outline}<g stroke=\"#000\" stroke-opacity=\".15\">\n{fills}</g>\n\
         <path d=\"{walls}\" stroke=\"#000\" stroke-width=\"{thickness}\" stroke-linecap=\"square\"/>\n{marks}"
    );
    Block { width, height, elements }
}

/// Whether `start` is not yet `marked`. It then is, with the whole patch of its `piece` in its layer.
fn is_new_patch<P: PartialEq>(
    start: Point,
    piece: impl Fn(Point) -> P,
    marked: &mut HashSet<Point>,
) -> bool {
    let (is_new, mut waiting) = (!marked.contains(&start), vec![start]);
    while let Some(point @ [layer, row, column]) = waiting.pop() {
        if piece(point) == piece(start) && marked.insert(point) {
            waiting.extend([row + 1, row.wrapping_sub(1)].map(|row| [layer, row, column]));
            waiting.extend([column + 1, column.wrapping_sub(1)].map(|column| [layer, row, column]));
        }
    }
    is_new
}

/// The layers of the board, with what is on them.
fn board(figure: &PackingFigure) -> Block {
    let (arrangement, colours) = (&figure.arrangement, colours(&figure.arrangement));
    let paint = |point| match arrangement.at(point).map(|index| (index, colours[index])) {
        Some((index, Some(colour))) => (Some(index), colour.for_svg(), arrangement.mark(point)),
        Some((index, None)) => (Some(index), "#fff".into(), ""),
        None => (None, EMPTY.into(), ""),
    };
    let board = arrangement.packing().board();
    let layer = |layer| match panel(board, layer, CELL, paint) {
        only if board.is_flat() => only,
        panel => panel.captioned(&format!("Layer {}", layer + 1)),
    };
    Block::flow((0..board.extent()[0]).map(layer), GAP, WIDEST)
}

/// The layers of the `piece` at `index`, above its name and its number of copies.
fn piece((index, piece): (usize, &Piece)) -> Block {
    let fill = if piece.is_hole() { "#fff".into() } else { Colour::of_piece(index).for_svg() };
    let layer = |layer| panel(piece.form(), layer, SMALL_CELL, |_| (None, fill.clone(), ""));
    let copies = match piece.uses().into_inner() {
        (1, 1) => String::new(),
        (0, 1) => ", optional".into(),
        (0, usize::MAX) => ", any number".into(),
        (least, usize::MAX) => format!(" × {least} or more"),
        (least, most) if least == most => format!(" × {most}"),
        (least, most) => format!(" × {least} to {most}"),
    };
    let layers = Block::flow((0..piece.form().extent()[0]).map(layer), GAP / 4, WIDEST);
    layers.captioned(&format!("{}{copies}", piece.name()))
}

/// All that a figure shows.
pub(super) struct Picture(Block);

impl Picture {
    pub(super) fn of(figure: &PackingFigure) -> Self {
        let mut all = board(figure);
        if figure.arrangement.placed().is_empty() {
            let pieces = figure.arrangement.packing().pieces();
            // A large set is laid out roughly as a square.
            let limit = all.width.max(NARROWEST).max(pieces.len().isqrt() * 5 * SMALL_CELL);
            let pieces = Block::flow(pieces.iter().enumerate().map(piece), GAP, limit);
            all = Block::flow([all, pieces], 2 * GAP, 0);
        }
        let legend = wrap(&figure.legend().join("; "), all.width / CHARACTER);
        all.elements += &footnotes(&legend, all.height);
        all.width =
            legend.iter().map(|it| CHARACTER * it.chars().count()).fold(all.width, usize::max);
        all.height += LEADING * legend.len() + LEADING / 2 * legend.len().min(1);
        Self(all)
    }

    /// Its width and height, in cells of the board.
    pub(super) fn cells(&self) -> [usize; 2] {
        [self.0.width, self.0.height].map(|it| it.div_ceil(CELL))
    }

    pub(super) fn element(&self, title: Option<&str>) -> String {
        let Block { width, height, elements } = &self.0;
        let heading = title.map(|title| heading(title, *width, 0)).unwrap_or_default();
        let top = MARGIN + if title.is_some() { HEADROOM } else { 0 };
        frame([MARGIN, top], [width + 2 * MARGIN, top + height + MARGIN], &(heading + elements))
    }
}
