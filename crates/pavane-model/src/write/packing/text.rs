//! Draws a packing in text.

use anstyle::{Ansi256Color, Style};

use super::PackingFigure;
use super::colours::colours;
use crate::write::Pen;

/// The layers of a solid stand side by side, as far as they fit in this many columns.
const SCREEN_WIDTH: usize = 80;
const GAP: &str = "   ";

impl PackingFigure<'_> {
    /// The lines of its board, and under those the names of any pieces that their marks do not give.
    pub fn draw(&self, pen: Pen) -> Vec<String> {
        let (arrangement, colours) = (&self.arrangement, colours(&self.arrangement));
        let [layers, rows, columns] = arrangement.packing().board().extent();
        let width =
            arrangement.placed().iter().map(|it| it.mark.chars().count()).max().unwrap_or(1);
        let (padding, gap) = if pen == Pen::Colour { (" ", "") } else { ("", " ") };
        let cell = |point| {
            let text = format!("{padding}{:width$}{padding}", arrangement.mark(point));
            match arrangement.at(point).and_then(|it| colours[it]).filter(|_| pen == Pen::Colour) {
                Some(colour) => {
                    let black = Style::new().fg_color(Some(Ansi256Color(16).into()));
                    let style = black.bg_color(Some(colour.for_terminal()));
                    format!("{style}{text}{style:#}")
                }
                None => text,
            }
        };
        let layer_width = columns * (width + 2 * padding.len() + gap.len());
        let across = ((SCREEN_WIDTH + GAP.len()) / (layer_width + GAP.len())).max(1);

        let mut lines = Vec::new();
        for group in Vec::from_iter(0..layers).chunks(across) {
            lines.extend((group[0] > 0).then(String::new));
            for row in 0..rows {
                let cells = |&layer| Vec::from_iter((0..columns).map(|it| cell([layer, row, it])));
                let parts: Vec<_> = group.iter().map(|layer| cells(layer).join(gap)).collect();
                lines.push(parts.join(GAP).trim_end().into());
            }
        }
        lines.extend(self.legend());
        lines
    }
}
