//! A printable HTML sheet: numbered puzzles, and their solutions from a new page on.

use super::{Answer, Figure, svg};
use crate::{Alphabet, Puzzle};

/// Six puzzles or twelve solutions fill a page of A4 or of US Letter.
const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Sudoku</title>
<style>
@page { margin: 12mm }
body { font: 10pt Helvetica, Arial, sans-serif; max-width: 186mm; margin: 0 auto; text-align: center }
h2 { font-size: 13pt; margin: 0 0 2mm; break-after: avoid }
figure { display: inline-block; vertical-align: bottom; width: 72mm; max-width: 90vw; margin: 2mm 6mm; break-inside: avoid }
figure.large { width: 170mm }
figcaption { text-align: left; margin-bottom: 1mm; overflow-wrap: anywhere }
svg { display: block; width: 100%; height: auto }
#solutions { break-before: page; font-size: 8pt }
#solutions figure { width: 50mm; margin: 1.5mm 4mm }
#solutions figure.large { width: 82mm }
#solutions p { display: grid; place-items: center; aspect-ratio: 1; margin: 0; outline: 1px dashed #888; outline-offset: -1px }
@media screen { section { margin: 8mm 0 } }
</style>
</head>
<body>
<section id="puzzles">
"#;

/// The largest grid that is still easy to fill in at half the width of a page.
const LARGEST_SMALL: usize = 12;

/// What the back will show. A puzzle is far smaller than its picture, so that is drawn at the end.
#[derive(Debug, Default)]
pub(super) struct Sheet {
    back: Vec<Entry>,
}

#[derive(Debug)]
struct Entry {
    caption: String,
    puzzle: Puzzle,
    alphabet: Alphabet,
    answer: Answer,
}

impl Sheet {
    /// The front's figure with this `number`, counted from 1.
    pub(super) fn add(&mut self, figure: &Figure, number: u64) -> String {
        let title = figure.title.as_deref().map(svg::escape).unwrap_or_default();
        let caption = format!("<b>{number}</b> {title}");
        let front = captioned(figure, &caption, &svg::element(figure));
        if let Some(answer) = figure.answer.clone() {
            let (puzzle, alphabet) = (figure.puzzle.clone(), figure.alphabet);
            self.back.push(Entry { caption, puzzle, alphabet, answer });
        }
        if number == 1 { format!("{HEAD}{front}") } else { front }
    }

    /// Appends all that follows the last figure of the front.
    pub(super) fn finish(self, text: &mut Vec<u8>) {
        if !self.back.is_empty() {
            text.extend(b"</section>\n<section id=\"solutions\">\n<h2>Solutions</h2>\n");
            text.extend(self.back.into_iter().flat_map(|entry| entry.write().into_bytes()));
        }
        text.extend(b"</section>\n</body>\n</html>\n");
    }
}

impl Entry {
    fn write(&self) -> String {
        let figure = Figure::new(&self.puzzle).alphabet(self.alphabet);
        let picture = |grid| svg::element(&figure.clone().filled(grid));
        let (remark, content) = match &self.answer {
            Answer::Unique(grid) => ("", picture(grid)),
            Answer::Several(grid) => (" <i>(one of several solutions)</i>", picture(grid)),
            Answer::None => ("", "<p>This puzzle has no solution.</p>".into()),
            Answer::Unknown => ("", "<p>The search was given up.</p>".into()),
        };
        captioned(&figure, &format!("{}{remark}", self.caption), &content)
    }
}

fn captioned(figure: &Figure, caption: &str, content: &str) -> String {
    let is_large = figure.shape().rows().max(figure.shape().cols()) > LARGEST_SMALL;
    let class = if is_large { r#" class="large""# } else { "" };
    format!("<figure{class}><figcaption>{caption}</figcaption>\n{content}</figure>\n")
}
