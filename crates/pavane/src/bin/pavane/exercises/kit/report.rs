//! What an exercise found: its work, step by step, and then its answer.

use pavane::model::Cell;
use pavane::write::Figure;
use pavane::{Grid, Puzzle};

use super::Value;

/// The work of an exercise, which is shown in the order that it was added.
#[derive(Debug, Default)]
pub(crate) struct Report {
    pub(super) steps: Vec<Step>,
    pub(super) corrections: Vec<String>,
    pub(super) answer: String,
}

#[derive(Debug)]
pub(super) enum Step {
    Text(String),
    /// Figures that follow each other are lined up, and pictures stand side by side.
    Facts(Vec<(String, Value)>),
    Pictures(Vec<Picture>),
    Table(Table),
}

impl Report {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    /// Adds a paragraph.
    pub(crate) fn say(&mut self, text: impl Into<String>) {
        self.steps.push(Step::Text(text.into()));
    }

    /// Adds a figure. In JSON its key is `label` in snake case, so no two may share a label.
    pub(crate) fn fact(&mut self, label: impl Into<String>, value: impl Into<Value>) {
        let fact = (label.into(), value.into());
        match self.steps.last_mut() {
            Some(Step::Facts(facts)) => facts.push(fact),
            _ => self.steps.push(Step::Facts(vec![fact])),
        }
    }

    pub(crate) fn show(&mut self, picture: Picture) {
        match self.steps.last_mut() {
            Some(Step::Pictures(pictures)) => pictures.push(picture),
            _ => self.steps.push(Step::Pictures(vec![picture])),
        }
    }

    pub(crate) fn table(&mut self, table: Table) {
        self.steps.push(Step::Table(table));
    }

    /// Says where the source text is wrong, and what is right.
    pub(crate) fn correct(&mut self, correction: impl Into<String>) {
        self.corrections.push(correction.into());
    }

    /// Ends the report. No sentence may hold a time, since only a [`Value`] can be left out.
    pub(crate) fn answer(self, answer: impl Into<String>) -> Self {
        Self { answer: answer.into(), ..self }
    }
}

/// A grid with a short caption.
#[derive(Debug)]
pub(crate) struct Picture {
    pub(super) caption: String,
    pub(super) puzzle: Puzzle,
    pub(super) filled: Option<Grid>,
    pub(super) marked: Vec<Cell>,
}

impl Picture {
    pub(crate) fn new(caption: impl Into<String>, puzzle: &Puzzle) -> Self {
        Self { caption: caption.into(), puzzle: puzzle.clone(), filled: None, marked: Vec::new() }
    }

    /// Shows `grid`, such as a solution, with the puzzle's givens set apart.
    pub(crate) fn filled(self, grid: &Grid) -> Self {
        Self { filled: Some(grid.clone()), ..self }
    }

    /// Draws the eye to the digits in `cells`.
    pub(crate) fn marked(self, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { marked: cells.into_iter().collect(), ..self }
    }

    pub(super) fn figure(&self) -> Figure<'_> {
        self.filled.iter().fold(Figure::new(&self.puzzle), Figure::filled).marked(&self.marked)
    }
}

/// A small table. In JSON a row is an object, whose keys are the headings in snake case.
#[derive(Debug)]
pub(crate) struct Table {
    pub(super) headings: Vec<String>,
    pub(super) rows: Vec<Vec<Value>>,
}

impl Table {
    pub(crate) fn new(headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { headings: headings.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    /// Adds a row, with a value for each heading.
    pub(crate) fn row(&mut self, values: impl IntoIterator<Item = Value>) {
        let row: Vec<_> = values.into_iter().collect();
        debug_assert_eq!(row.len(), self.headings.len());
        self.rows.push(row);
    }
}
