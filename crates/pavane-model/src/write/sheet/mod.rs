//! A printable HTML sheet: pages of numbered puzzles, and then pages of their solutions.
//!
//! A page has a fixed size that fits both A4 and US Letter. Its heading and its rules take the room
//! that they need, and the figures share the rest, so no browser has to choose where a page ends.

mod instructions;

use self::instructions::Instructions;
use super::figure::one_line;
use super::{Answer, Figure, svg};
use crate::{Alphabet, Puzzle, Shape};

/// The most figures on a page.
const MOST_PER_PAGE: usize = 12;
/// The largest grid that is still easy to fill in at half the width of a page.
const LARGEST_SMALL: usize = 12;
/// The puzzles on a page unless the caller chooses: of small grids, and of large ones.
const PUZZLES_PER_PAGE: [usize; 2] = [6, 1];
/// The same for solutions.
const SOLUTIONS_PER_PAGE: [usize; 2] = [12, 4];
/// The width and the height of the figures of a page together, and that of a caption, in millimetres.
const ROOM: [usize; 2] = [186, 240];
const CAPTION: usize = 10;

/// A sheet that is being written.
#[derive(Debug, Default)]
pub(super) struct Sheet {
    /// Escaped. Unless the caller chooses it, the first puzzle does.
    heading: Option<String>,
    per_page: Option<usize>,
    /// The pages that have been started.
    pages: u64,
    /// The last of them, until it is ended.
    page: Option<Page>,
    /// What the back will show. A puzzle is far smaller than its picture, so that is drawn at the end.
    back: Vec<Entry>,
}

#[derive(Debug)]
struct Page {
    places: Places,
    filled: usize,
    instructions: Instructions,
}

/// How many figures a page has, and in how many columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Places {
    count: usize,
    columns: usize,
}

impl Places {
    fn of_grids(count: usize) -> Self {
        let columns = match count {
            ..=2 => 1,
            3..=8 => 2,
            _ => 3,
        };
        Self { count, columns }
    }

    /// Those in which pictures of so many cells across and down come out largest.
    fn of_pictures(count: usize, [across, down]: [usize; 2]) -> Self {
        let size = |&columns: &usize| {
            let (width, height) = (ROOM[0] / columns, ROOM[1] / count.div_ceil(columns) - CAPTION);
            (width * down).min(height * across)
        };
        Self { count, columns: (1..=3).rev().max_by_key(size).unwrap_or(1) }
    }
}

#[derive(Clone, Copy, Debug)]
enum Side {
    Front,
    Back,
}

#[derive(Debug)]
struct Entry {
    caption: String,
    puzzle: Puzzle,
    alphabet: Alphabet,
    answer: Answer,
}

impl Sheet {
    pub(super) fn set_heading(&mut self, heading: &str) {
        self.heading = Some(svg::escape(&one_line(heading)));
    }

    pub(super) fn set_per_page(&mut self, puzzles: usize) {
        self.per_page = Some(puzzles.clamp(1, MOST_PER_PAGE));
    }

    /// The front's figure with this `number`, counted from 1, and all that comes before it.
    pub(super) fn add(&mut self, figure: &Figure, number: u64) -> String {
        let usual = if figure.shape().has_boxes() { "Sudoku" } else { "Puzzles" };
        let mut text = if number == 1 { self.head(usual) } else { String::new() };
        let title = figure.caption().map(svg::escape).unwrap_or_default();
        let caption = format!("<b>{number}</b> {title}");
        let grade = figure.grade.as_deref().map(svg::escape);
        let grade =
            grade.map(|it| format!("<span class=\"grade\">{it}</span>")).unwrap_or_default();

        let places = self.per_page.unwrap_or(PUZZLES_PER_PAGE[size(cells(figure.shape()))]);
        self.take_place(Side::Front, Places::of_grids(places), &mut text)
            .instructions
            .add(figure, number);
        text +=
            &captioned(cells(figure.shape()), &format!("{grade}{caption}"), &svg::element(figure));
        if let Some(answer) = figure.answer.clone() {
            let (puzzle, alphabet) = (figure.puzzle.clone(), figure.alphabet);
            self.back.push(Entry { caption, puzzle, alphabet, answer });
        }
        text
    }

    /// The same for a `picture` of a packing, which is so many `cells` across and down.
    pub(super) fn add_picture(
        &mut self,
        title: Option<&str>,
        cells: [usize; 2],
        picture: &str,
        number: u64,
    ) -> String {
        let mut text = if number == 1 { self.head("Packings") } else { String::new() };
        let caption = format!("<b>{number}</b> {}", title.map(svg::escape).unwrap_or_default());
        let places = Places::of_pictures(self.per_page.unwrap_or(MOST_PER_PAGE), cells);
        self.take_place(Side::Front, places, &mut text);
        text + &captioned(cells, &caption, picture)
    }

    /// All that follows the last figure of the front.
    pub(super) fn finish(mut self) -> String {
        let mut text = String::new();
        self.end_page(&mut text);
        for entry in std::mem::take(&mut self.back) {
            let places = SOLUTIONS_PER_PAGE[size(cells(entry.puzzle.shape()))];
            self.take_place(Side::Back, Places::of_grids(places), &mut text);
            text += &entry.write();
        }
        self.end_page(&mut text);
        text + "</body>\n</html>\n"
    }

    /// The start of the file. Unless the caller has chosen a heading, it has the `usual` one.
    fn head(&mut self, usual: &str) -> String {
        let heading = self.heading.get_or_insert_with(|| usual.into());
        let title = if heading.is_empty() { usual } else { heading };
        let style = include_str!("style.css");
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width\">\n\
             <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n"
        )
    }

    /// The page, with these `places`, on which the next figure goes. If that is a new one, its start
    /// is added to `text`.
    fn take_place(&mut self, side: Side, places: Places, text: &mut String) -> &mut Page {
        if !self
            .page
            .as_ref()
            .is_some_and(|page| page.places == places && page.filled < places.count)
        {
            self.end_page(text);
            self.pages += 1;
            *text += &self.page_start(side, places);
        }
        let new = || Page { places, filled: 0, instructions: Instructions::default() };
        let page = self.page.get_or_insert_with(new);
        page.filled += 1;
        page
    }

    fn page_start(&self, side: Side, Places { count, columns }: Places) -> String {
        let (rows, number) = (count.div_ceil(columns), self.pages);
        let heading = self.heading.as_ref().filter(|heading| !heading.is_empty());
        let heading = heading.map(|it| format!("<h1>{it}</h1>")).unwrap_or_default();
        let (class, subheading) = match side {
            Side::Front => ("front", ""),
            Side::Back => ("back", "<h2>Solutions</h2>"),
        };
        format!(
            "<section class=\"{class}\">\n\
             <header>{heading}{subheading}<span>Page {number}</span></header>\n\
             <div class=\"places\" style=\"--rows: {rows}; --columns: {columns}\">\n"
        )
    }

    /// The rules are known only now. The style sheet moves them above the figures.
    fn end_page(&mut self, text: &mut String) {
        if let Some(page) = self.page.take() {
            *text += &format!("</div>\n{}</section>\n", page.instructions.write());
        }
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
        captioned(cells(figure.shape()), &format!("{}{remark}", self.caption), &content)
    }
}

/// The cells across and down.
fn cells(shape: Shape) -> [usize; 2] {
    [shape.cols(), shape.rows()]
}

/// 0 for a small figure, and 1 for a large one.
fn size([across, down]: [usize; 2]) -> usize {
    usize::from(across.max(down) > LARGEST_SMALL)
}

fn captioned([across, down]: [usize; 2], caption: &str, content: &str) -> String {
    let style = format!("--across: {across}; --down: {down}");
    format!(
        "<div style=\"{style}\"><figure><figcaption>{caption}</figcaption>\n{content}</figure></div>\n"
    )
}
