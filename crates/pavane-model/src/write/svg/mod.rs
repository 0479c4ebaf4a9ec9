//! Draws a figure as SVG.
//!
//! A picture is a stack of layers, each a function of the figure or of its [`Decorations`], with the
//! grid's top left corner at the origin. It has no style sheet and no ids, so any number can stand
//! in one page.

mod clues;
mod heat;
mod key;
mod marks;
mod overlay;
mod palette;
mod point;
mod shapes;

use self::clues::Margins;
pub(super) use self::overlay::Overlay;
use super::artwork::Artwork;
use super::candidate_drawing::places;
use super::decorations::{Decorations, Medium};
use super::figure::{Figure, Role};
use crate::rules::{Lines, Mark};
use crate::{Cell, Digit};

/// The side of a cell.
const CELL: usize = 48;
/// The space round the grid, which holds half of its frame.
const MARGIN: usize = 2;
/// The space above the grid for a title.
pub(super) const HEADROOM: usize = 36;
/// How far below its middle a digit has its baseline, as a share of the font's size.
const BASELINE: f64 = 0.36;

/// The size of a footnote, the space for each of its lines, and a generous width of a character.
const FOOTNOTE: f64 = 12.0;
pub(super) const LEADING: usize = 16;
pub(super) const CHARACTER: usize = 7;

/// A file of its own, with the title above the grid.
pub(super) fn document(figure: &Figure) -> String {
    overlaid_document(figure, &Overlay::of_figure(figure))
}

/// The same, with `overlay` in place of the figure's own pencilmarks and weights.
pub(super) fn overlaid_document(figure: &Figure, overlay: &Overlay) -> String {
    picture(figure, overlay, figure.caption())
}

/// An element for a page that has its own captions.
pub(super) fn element(figure: &Figure) -> String {
    picture(figure, &Overlay::of_figure(figure), None)
}

/// `text` as the content of an element.
pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn picture(figure: &Figure, overlay: &Overlay, title: Option<&str>) -> String {
    let decorations = Decorations::of(figure.puzzle, Medium::Svg);
    let (artwork, places) = (&decorations.artwork, Places::new(figure, &decorations, overlay));
    let (margins, (width, height)) = (Margins::of(artwork, figure.shape()), extent(figure));
    let heading = title.map(|it| heading(it, width, margins.top)).unwrap_or_default();

    // Under the grid come its clues, the legend, the key and the footnotes.
    let height = height + margins.bottom;
    let legend = heat::legend(&overlay.legend, width, height);
    let height = height + if legend.is_empty() { 0 } else { heat::LEGEND_ROOM };
    let (key, key_room) = key::draw(artwork, width, height);
    let height = height + key_room;
    let notes = overlay.notes.iter().chain(&decorations.footnotes);
    let notes: Vec<_> = notes.flat_map(|it| wrap(it, width / CHARACTER)).collect();

    let has_small_digits = !overlay.tiles.is_empty() || !overlay.pencilmarks.is_empty();
    let from_the_bottom = [
        marks::tints(&decorations),
        shapes::fills(artwork),
        marks::strokes(&decorations),
        shapes::solids(artwork),
        shapes::thick_lines(artwork),
        heat::tiles(figure, &places, &overlay.tiles),
        shapes::thin_lines(artwork, figure.grid(), has_small_digits),
        cell_lines(figure),
        box_lines(figure),
        marks::walls(&decorations),
        marks::cages(&decorations),
        marks::labels(&decorations),
        marks::signs(&decorations),
        clues::labels(artwork),
        marks::blocks(&decorations),
        pencilmarks(figure, &places, &overlay.pencilmarks),
        if decorations.shape.has_digits() { digits(figure) } else { lines(figure) },
        legend,
        key,
        footnotes(&notes, height),
    ];
    let layers = from_the_bottom.concat();
    let headroom = if title.is_some() { HEADROOM } else { 0 };
    let footroom = if notes.is_empty() { 0 } else { LEADING * notes.len() + LEADING / 2 };
    let (left, top) = (MARGIN + margins.left, MARGIN + margins.top + headroom);
    let (width, height) = (left + width + margins.right + MARGIN, top + height + footroom + MARGIN);
    frame([left, top], [width, height], &(heading + &layers))
}

/// An `svg` element of this size, with the origin of its `content` so far from its corner.
pub(super) fn frame([left, top]: [usize; 2], [width, height]: [usize; 2], content: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"-{left} -{top} {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n\
         <rect x=\"-{left}\" y=\"-{top}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
         {content}</svg>\n"
    )
}

/// The `title` over a grid of this `width` and the `margin` of its clues. A long one is set smaller.
pub(super) fn heading(title: &str, width: usize, margin: usize) -> String {
    let size = (1.5 * width as f64 / title.chars().count() as f64).min(20.0);
    let (title, x, y) = (escape(title), width as f64 / 2.0, 13 + margin);
    format!(
        "<title>{title}</title>\n<text x=\"{x}\" y=\"-{y}\" font-size=\"{size:.1}\">{title}</text>\n"
    )
}

/// The width and height of the grid.
fn extent(figure: &Figure) -> (usize, usize) {
    (CELL * figure.shape().cols(), CELL * figure.shape().rows())
}

fn cell_lines(figure: &Figure) -> String {
    lattice(figure, 1, 1, r##"stroke="#888""##)
}

fn box_lines(figure: &Figure) -> String {
    let (shape, style) = (figure.shape(), r##"stroke="#000" stroke-width="3""##);
    lattice(figure, shape.box_rows(), shape.box_cols(), style)
}

/// Lines round each block of `rows` by `cols` cells.
fn lattice(figure: &Figure, rows: usize, cols: usize, style: &str) -> String {
    let (width, height) = extent(figure);
    let across = (0..=height).step_by(rows * CELL).map(|y| format!("M0 {y}h{width}"));
    let down = (0..=width).step_by(cols * CELL).map(|x| format!("M{x} 0v{height}"));
    path(across.chain(down), &format!("{style} stroke-linecap=\"square\""))
}

/// Each candidate has its own place in the cell, as a cell has in a box.
struct Places {
    rows: usize,
    cols: usize,
    /// The part of each side of the cell that they take, in shares of it.
    start: f64,
    span: f64,
    font_size: f64,
}

impl Places {
    fn new(figure: &Figure, decorations: &Decorations, overlay: &Overlay) -> Self {
        let (rows, cols) = places(figure.shape());
        // They keep clear of the outlines and labels of cages, and of what stands on borders and
        // corners. Tiles are opaque, so they leave a rim in which lines and symbols show.
        let needs_rim = |mark: &Mark| match mark {
            Mark::Corner(..) => true,
            Mark::Line(..) | Mark::Symbol(..) | Mark::Ring(..) => !overlay.tiles.is_empty(),
            _ => false,
        };
        let (start, span) = match decorations {
            it if !it.cages.is_empty() => (0.26, 0.6),
            it if it.artwork.marks().any(needs_rim) => (0.2, 0.6),
            it if !it.signs.is_empty() || !it.artwork.is_empty() => (0.14, 0.72),
            _ => (0.05, 0.9),
        };
        let across = span * CELL as f64 / rows.max(cols) as f64;
        let font_size = f64::min(14.0, across * if figure.digit_width() > 1 { 0.7 } else { 0.85 });
        Self { rows, cols, start, span, font_size }
    }

    /// The middle of the place of `digit`, in shares of the cell.
    fn of(&self, digit: Digit) -> (f64, f64) {
        let Self { rows, cols, start, span, .. } = *self;
        let place = |index: usize, count: usize| start + span * (index as f64 + 0.5) / count as f64;
        (place(digit.index() % cols, cols), place(digit.index() / cols, rows))
    }

    /// The width and height of a place.
    fn extent(&self) -> (f64, f64) {
        let side = self.span * CELL as f64;
        (side / self.cols as f64, side / self.rows as f64)
    }
}

fn pencilmarks(figure: &Figure, places: &Places, marks: &[(Cell, Digit)]) -> String {
    let size = places.font_size;
    let marks = marks.iter().map(|&(cell, it)| text(cell, places.of(it), size, &figure.spell(it)));
    group(size, r##"fill="#444""##, marks.collect())
}

/// Givens are bold as well as black, so that they stand out in print without colour.
fn digits(figure: &Figure) -> String {
    let size = if figure.digit_width() > 1 { 26.0 } else { 30.0 };
    let styles = [
        (Role::Given, r#"font-weight="bold""#),
        (Role::Found, r##"fill="#1c5fb8""##),
        (Role::Marked, r##"fill="#c2410c" text-decoration="underline""##),
    ];
    let groups = styles.map(|(role, style)| {
        let cells = figure.grid().filled().filter(|&(cell, _)| figure.role(cell) == role);
        let digits = cells.map(|(cell, digit)| text(cell, (0.5, 0.5), size, &figure.spell(digit)));
        group(size, style, digits.collect())
    });
    groups.concat()
}

/// The lines of a Line Sudoku run from side to side, and so join up. A given one is the thicker.
fn lines(figure: &Figure) -> String {
    let styles = [
        (Role::Given, r##"stroke="#000" stroke-width="7""##),
        (Role::Found, r##"stroke="#1c5fb8" stroke-width="4""##),
        (Role::Marked, r##"stroke="#c2410c" stroke-width="4" stroke-dasharray="8 4""##),
    ];
    let paths = styles.map(|(role, style)| {
        let cells = figure.grid().filled().filter(|&(cell, _)| figure.role(cell) == role);
        path(cells.map(|(cell, line)| marks::line(cell, line == Lines::ACROSS)), style)
    });
    paths.concat()
}

pub(super) fn footnotes(lines: &[String], top: usize) -> String {
    let line = |(line, number): (&String, usize)| {
        format!("<text y=\"{}\">{}</text>", top + LEADING * number + MARGIN, escape(line))
    };
    group(FOOTNOTE, r#"text-anchor="start""#, lines.iter().zip(1..).map(line).collect())
}

/// `text` in lines of at most `width` characters, where its words allow.
pub(super) fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < width => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// What `draw` makes of the marks of the artwork, each on a line.
fn layer(artwork: &Artwork, draw: impl Fn(&Mark) -> Option<String>) -> String {
    artwork.marks().filter_map(draw).map(|element| element + "\n").collect()
}

fn path(parts: impl Iterator<Item = String>, style: &str) -> String {
    let data: String = parts.collect();
    if data.is_empty() { data } else { format!("<path d=\"{data}\" {style}/>\n") }
}

fn group(size: f64, style: &str, texts: String) -> String {
    if texts.is_empty() {
        texts
    } else {
        format!("<g font-size=\"{size:.1}\" {style}>{texts}</g>\n")
    }
}

/// `content`, centred on a point that is given in shares of `cell`.
fn text(cell: Cell, (across, down): (f64, f64), size: f64, content: &str) -> String {
    let tenths = |length: f64| (10.0 * length).round() / 10.0;
    let x = tenths((cell.col() as f64 + across) * CELL as f64);
    let y = tenths((cell.row() as f64 + down) * CELL as f64 + BASELINE * size);
    format!("<text x=\"{x}\" y=\"{y}\">{content}</text>")
}
