//! Draws a grid in box-drawing characters, for a terminal or a text file.

use anstyle::{AnsiColor, Style};

use super::figure::{Figure, Role};
use crate::Cell;

const GIVEN: Style = Style::new().bold();
const FOUND: Style = AnsiColor::Cyan.on_default();
const MARKED: Style = AnsiColor::Yellow.on_default().invert();

/// How a drawing sets digits apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pen {
    /// With a terminal's escape codes.
    Colour,
    /// A given is `[5]`, and a marked cell `*5*`.
    Brackets,
    /// Not at all, so that the drawing reads back.
    Plain,
}

impl Figure<'_> {
    /// The lines of its grid, all equally wide on the screen, with no title and no pencilmarks.
    pub fn draw(&self, pen: Pen) -> Vec<String> {
        let (shape, width) = (self.shape(), self.digit_width());
        let rule = |left, middle, right| {
            let boxes = vec!["─".repeat((width + 2) * shape.box_cols()); shape.box_rows()];
            format!("{left}{}{right}", boxes.join(middle))
        };
        let cells: Vec<_> = shape.cells().map(|cell| self.draw_cell(cell, width, pen)).collect();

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

    fn draw_cell(&self, cell: Cell, width: usize, pen: Pen) -> String {
        let Some(digit) = self.grid().get(cell) else { return format!(" {:>width$} ", ".") };
        let digit = self.spell(digit);
        let (style, open, close) = match self.role(cell) {
            Role::Given => (GIVEN, '[', ']'),
            Role::Found => (FOUND, ' ', ' '),
            Role::Marked => (MARKED, '*', '*'),
        };
        match pen {
            Pen::Colour => format!("{style} {digit:>width$} {style:#}"),
            Pen::Brackets => format!("{open}{digit:>width$}{close}"),
            Pen::Plain => format!(" {digit:>width$} "),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Puzzle;

    fn draw(pen: Pen) -> Vec<String> {
        let parse = |start: &str| format!("{start:.<36}").parse::<Puzzle>().unwrap();
        let (filled, puzzle) = (parse("1234564"), parse("1....6"));
        Figure::new(&puzzle).filled(filled.givens()).marked(&[Cell::new(0, 2)]).draw(pen)
    }

    #[test]
    fn givens_stand_out_without_colour() {
        let expected = [
            "┌─────────┬─────────┐",
            "│[1] 2 *3*│ 4  5 [6]│",
            "│ 4  .  . │ .  .  . │",
            "├─────────┼─────────┤",
            "│ .  .  . │ .  .  . │",
            "│ .  .  . │ .  .  . │",
            "├─────────┼─────────┤",
            "│ .  .  . │ .  .  . │",
            "│ .  .  . │ .  .  . │",
            "└─────────┴─────────┘",
        ];
        assert_eq!(draw(Pen::Brackets), expected);
    }

    #[test]
    fn with_colour_givens_are_bold() {
        assert!(draw(Pen::Colour)[1].starts_with("│\x1b[1m 1 \x1b[0m\x1b[36m 2 \x1b[0m"));
    }
}
