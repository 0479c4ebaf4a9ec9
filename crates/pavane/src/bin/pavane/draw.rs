//! Draws a grid for a terminal.

use anstyle::{AnsiColor, Style};
use pavane::Grid;
use pavane::model::{Alphabet, Cell};

const GIVEN: Style = Style::new().bold();
const FOUND: Style = AnsiColor::Cyan.on_default();
const MARKED: Style = AnsiColor::Yellow.on_default().invert();

/// How cells are set apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pen {
    Colour,
    /// With no escape codes: a given is `[5]`, and a marked cell `*5*`.
    Plain,
}

pub(crate) struct Drawing<'a> {
    pub(crate) grid: &'a Grid,
    pub(crate) givens: &'a Grid,
    /// The cells to draw the eye to, ascending.
    pub(crate) marked: &'a [Cell],
    pub(crate) alphabet: Alphabet,
    pub(crate) pen: Pen,
}

impl Drawing<'_> {
    /// Its lines, which are all equally wide on the screen.
    pub(crate) fn lines(&self) -> Vec<String> {
        let shape = self.grid.shape();
        let widths = shape.digits().map(|digit| self.alphabet.spell(shape, digit).len());
        let width = widths.max().unwrap_or(1);
        let rule = |left, middle, right| {
            let boxes = vec!["─".repeat((width + 2) * shape.box_cols()); shape.box_rows()];
            format!("{left}{}{right}", boxes.join(middle))
        };
        let cells: Vec<_> = shape.cells().map(|cell| self.cell(cell, width)).collect();

        let mut lines = vec![rule("┌", "┬", "┐")];
        for (index, row) in cells.chunks(shape.size()).enumerate() {
            if index > 0 && index % shape.box_rows() == 0 {
                lines.push(rule("├", "┼", "┤"));
            }
            let boxes: Vec<_> = row.chunks(shape.box_cols()).map(<[_]>::concat).collect();
            lines.push(format!("│{}│", boxes.join("│")));
        }
        lines.push(rule("└", "┴", "┘"));
        lines
    }

    fn cell(&self, cell: Cell, width: usize) -> String {
        let Some(digit) = self.grid.get(cell) else { return format!(" {:>width$} ", ".") };
        let digit = self.alphabet.spell(self.grid.shape(), digit);
        let (style, open, close) = if self.marked.binary_search(&cell).is_ok() {
            (MARKED, '*', '*')
        } else if self.givens.get(cell).is_some() {
            (GIVEN, '[', ']')
        } else {
            (FOUND, ' ', ' ')
        };
        match self.pen {
            Pen::Colour => format!("{style} {digit:>width$} {style:#}"),
            Pen::Plain => format!("{open}{digit:>width$}{close}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use pavane::Puzzle;

    use super::*;

    fn draw(pen: Pen) -> String {
        let parse = |start: &str| format!("{start:.<36}").parse::<Puzzle>().unwrap();
        let (grid, givens) = (parse("1234564"), parse("1....6"));
        let (grid, givens, marked) = (grid.givens(), givens.givens(), &[Cell::new(0, 2)]);
        Drawing { grid, givens, marked, alphabet: Alphabet::Compact, pen }.lines().join("\n")
    }

    #[test]
    fn givens_stand_out_without_colour() {
        insta::assert_snapshot!(draw(Pen::Plain), @r"
        ┌─────────┬─────────┐
        │[1] 2 *3*│ 4  5 [6]│
        │ 4  .  . │ .  .  . │
        ├─────────┼─────────┤
        │ .  .  . │ .  .  . │
        │ .  .  . │ .  .  . │
        ├─────────┼─────────┤
        │ .  .  . │ .  .  . │
        │ .  .  . │ .  .  . │
        └─────────┴─────────┘
        ");
    }

    #[test]
    fn with_colour_givens_are_bold() {
        assert!(draw(Pen::Colour).contains("│\x1b[1m 1 \x1b[0m\x1b[36m 2 \x1b[0m"));
    }
}
