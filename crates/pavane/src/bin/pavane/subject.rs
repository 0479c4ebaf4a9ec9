//! What the commands need of anything that they are asked about, and how a puzzle provides it.

use pavane::model::{Alphabet, Cell, native};
use pavane::write::{Figure, Format, Pen, WriteError};
use pavane::{Grid, Puzzle, Shape};
use serde_json::Value;

use crate::output::Sink;

/// Two drawings stand side by side if they fit in this many columns.
const SCREEN_WIDTH: usize = 80;

/// What the commands need to show solutions, whatever they are solutions of.
pub(crate) trait Subject {
    type Solution;

    /// Appends `solution` as one line, with no line end.
    fn write(&self, solution: &Self::Solution, text: &mut Vec<u8>);

    fn to_json(&self, solution: &Self::Solution) -> Value;

    /// The same for a person, who gets many. It may take several lines.
    fn list(&self, solution: &Self::Solution, _: Pen, text: &mut Vec<u8>) {
        self.write(solution, text);
    }

    /// The fields of a JSON object that gives `solution`.
    fn to_fields(&self, solution: &Self::Solution) -> Vec<(&'static str, Value)> {
        vec![("solution", self.to_json(solution))]
    }

    /// Adds `solution` to the file that `sink` writes in `format`.
    fn write_in(
        &self,
        format: Format,
        solution: &Self::Solution,
        sink: &mut Sink,
    ) -> Result<(), WriteError>;

    /// The cells or options in which two solutions differ.
    fn differences(&self, pair: [&Self::Solution; 2]) -> Vec<Value>;

    /// Two solutions as a few lines of a list, for a person.
    fn list_pair(&self, pair: [&Self::Solution; 2]) -> Vec<String>;

    /// `solution` as one line.
    fn line(&self, solution: &Self::Solution) -> String {
        let mut text = Vec::new();
        self.write(solution, &mut text);
        String::from_utf8_lossy(&text).into()
    }

    /// `solution`, for a terminal.
    fn draw(&self, solution: &Self::Solution, pen: Pen) -> String;

    /// Two solutions and where they differ, for a terminal.
    fn draw_pair(&self, pair: [&Self::Solution; 2], pen: Pen) -> String;

    /// The obvious reason that there is no solution, if there is such a reason.
    fn obstacle(&self) -> Option<String>;
}

/// A puzzle, to be answered in the alphabet that it came in.
#[derive(Clone, Copy)]
pub(crate) struct Sudoku<'a> {
    pub(crate) puzzle: &'a Puzzle,
    pub(crate) alphabet: Alphabet,
    pub(crate) title: Option<&'a str>,
}

impl<'a> Sudoku<'a> {
    pub(crate) fn figure(self) -> Figure<'a> {
        Figure::new(self.puzzle).alphabet(self.alphabet).title(self.title)
    }

    /// Its cells, or its pencilmarks, as one line.
    pub(crate) fn cells(self) -> String {
        let mut text = Vec::new();
        self.alphabet.write_puzzle(self.puzzle, &mut text);
        String::from_utf8_lossy(&text).into()
    }

    /// One line of cells or, for a variant, its native object.
    pub(crate) fn puzzle_as_json(self) -> Value {
        if !self.puzzle.is_variant() {
            return self.cells().into();
        }
        let object = native::to_json(self.puzzle, self.title).ok();
        object.and_then(|text| text.parse().ok()).unwrap_or_default()
    }

    /// Its puzzle with just these candidates, which are of its shape.
    pub(crate) fn pencilled(self, sets: &[u64]) -> Puzzle {
        self.puzzle.with_pencilmarks(sets).expect("the sets are of its shape")
    }

    /// Its boxes turned on their side, if its givens do not clash in those.
    fn turned_boxes(self) -> Option<Shape> {
        let shape = Some(self.puzzle.shape()).filter(|_| !self.puzzle.is_variant())?;
        let turned = Shape::new(shape.box_cols(), shape.box_rows()).ok()?;
        let givens = Grid::from_digits(turned, self.puzzle.givens().digits()).ok()?;
        Puzzle::new(givens).clash().is_none().then_some(turned)
    }

    /// What messages call the rule at `index`.
    pub(crate) fn rule_name(self, index: usize) -> String {
        self.puzzle.rules().nth(index).map(ToString::to_string).unwrap_or_default()
    }

    /// The obvious reason that one of its rules cannot be obeyed, if there is such a reason.
    pub(crate) fn rule_obstacle(self) -> Option<String> {
        self.puzzle.rules().find_map(|rule| rule.obstacle(self.puzzle.shape()))
    }
}

impl Subject for Sudoku<'_> {
    type Solution = Grid;

    #[inline]
    fn write(&self, grid: &Grid, text: &mut Vec<u8>) {
        self.alphabet.write_filling(self.puzzle, grid, text);
    }

    fn to_json(&self, grid: &Grid) -> Value {
        self.line(grid).into()
    }

    fn write_in(&self, _: Format, grid: &Grid, sink: &mut Sink) -> Result<(), WriteError> {
        sink.figure(&self.figure().filled(grid))
    }

    fn differences(&self, [first, second]: [&Grid; 2]) -> Vec<Value> {
        first.differences(second).map(|cell| cell.to_string().into()).collect()
    }

    fn list_pair(&self, [first, second]: [&Grid; 2]) -> Vec<String> {
        let cells: Vec<_> = first.differences(second).map(|cell| cell.to_string()).collect();
        vec![self.line(first), self.line(second), format!("they differ in {}", cells.join(" "))]
    }

    fn draw(&self, grid: &Grid, pen: Pen) -> String {
        let figure = self.figure().filled(grid);
        [figure.draw(pen), figure.footnotes()].concat().join("\n")
    }

    fn draw_pair(&self, pair: [&Grid; 2], pen: Pen) -> String {
        let cells: Vec<_> = pair[0].differences(pair[1]).collect();
        let [left, right] = pair.map(|grid| self.figure().filled(grid).marked(&cells).draw(pen));
        let width = self.figure().draw(Pen::Plain)[0].chars().count();
        let mut lines: Vec<_> = if 2 * width + 2 <= SCREEN_WIDTH {
            left.iter().zip(right).map(|(left, right)| format!("{left}  {right}")).collect()
        } else {
            [left, right].concat()
        };
        lines.extend(self.figure().footnotes());
        let names: Vec<_> = cells.iter().map(Cell::to_string).collect();
        let count =
            if names.len() == 1 { "1 cell".into() } else { format!("{} cells", names.len()) };
        format!("{}\nThey differ in {count}: {}", lines.join("\n"), names.join(" "))
    }

    fn obstacle(&self) -> Option<String> {
        let Some((first, second)) = self.puzzle.clash() else { return self.rule_obstacle() };
        let digit = self.alphabet.spell(self.puzzle.shape(), self.puzzle.givens().get(first)?);
        let advice = self.turned_boxes().map(|shape| format!("; with --box {shape} none do"));
        let advice = advice.unwrap_or_default();
        Some(format!("the givens clash: {first} and {second} are both {digit}{advice}"))
    }
}
