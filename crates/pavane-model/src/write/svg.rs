//! Draws a figure as SVG.
//!
//! A picture is a stack of layers, each a function of the figure, with the grid's top left corner
//! at the origin. It has no style sheet and no ids, so any number can stand in one page.

use super::figure::{Figure, Role};
use crate::{Cell, Digit};

/// The side of a cell.
const CELL: usize = 48;
/// The space round the grid, which holds half of its frame.
const MARGIN: usize = 2;
/// The space above the grid for a title.
const HEADROOM: usize = 36;
/// How far below its middle a digit has its baseline, as a share of the font's size.
const BASELINE: f64 = 0.36;

/// From the bottom up.
const LAYERS: [fn(&Figure) -> String; 4] = [cell_lines, box_lines, pencilmarks, digits];

/// A file of its own, with the title above the grid.
pub(super) fn document(figure: &Figure) -> String {
    let Some(title) = &figure.title else { return picture(figure, "", 0) };
    // A long title is set smaller, to fit.
    let width = side(figure) as f64;
    let size = (1.5 * width / title.chars().count() as f64).min(20.0);
    let title = escape(title);
    let heading = format!(
        "<title>{title}</title>\n<text x=\"{}\" y=\"-13\" font-size=\"{size:.1}\">{title}</text>\n",
        width / 2.0
    );
    picture(figure, &heading, HEADROOM)
}

/// An element for a page that has its own captions.
pub(super) fn element(figure: &Figure) -> String {
    picture(figure, "", 0)
}

/// `text` as the content of an element.
pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn picture(figure: &Figure, heading: &str, headroom: usize) -> String {
    let width = side(figure) + 2 * MARGIN;
    let (top, height) = (MARGIN + headroom, width + headroom);
    let layers = LAYERS.map(|layer| layer(figure)).concat();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"-{MARGIN} -{top} {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n\
         <rect x=\"-{MARGIN}\" y=\"-{top}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
         {heading}{layers}</svg>\n"
    )
}

fn side(figure: &Figure) -> usize {
    CELL * figure.shape().size()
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
    let side = side(figure);
    let across = (0..=side).step_by(rows * CELL).map(|y| format!("M0 {y}h{side}"));
    let down = (0..=side).step_by(cols * CELL).map(|x| format!("M{x} 0v{side}"));
    let path: String = across.chain(down).collect();
    format!("<path d=\"{path}\" {style} stroke-linecap=\"square\"/>\n")
}

/// Each candidate has its own place in the cell, as a cell has in a box.
fn pencilmarks(figure: &Figure) -> String {
    let Some(sets) = figure.pencilmarks() else { return String::new() };
    let (rows, cols) = (figure.shape().box_rows(), figure.shape().box_cols());
    let across = 0.9 * CELL as f64 / rows.max(cols) as f64;
    let size = f64::min(14.0, across * if figure.digit_width() > 1 { 0.7 } else { 0.85 });
    let place = |index: usize, count: usize| 0.05 + 0.9 * (index as f64 + 0.5) / count as f64;

    let open = figure.shape().cells().zip(sets).filter(|(_, set)| !set.is_power_of_two());
    let marks = open.flat_map(|(cell, &set)| Digit::each_in(set).map(move |digit| (cell, digit)));
    let marks = marks.map(|(cell, digit)| {
        let within = (place(digit.index() % cols, cols), place(digit.index() / cols, rows));
        text(cell, within, size, &figure.spell(digit))
    });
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
