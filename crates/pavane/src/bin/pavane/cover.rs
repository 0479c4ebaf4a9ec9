//! An exact-cover problem with what its input says of the options, and how its solutions are shown.

use std::io::Write;

use pavane::cover::OptionId;
use pavane::cover::read::File;
use pavane::write::{Format, PackingFigure, Pen, WriteError};
use pavane::{Packing, Problem, Solution};
use serde_json::Value;

use crate::output::Sink;
use crate::subject::Subject;

/// What stands between two options on a line. No item has a bar in its name.
const SEPARATOR: &str = " | ";

/// Where a problem comes from.
#[derive(Clone, Copy)]
pub(crate) enum Origin<'a> {
    File(&'a File),
    /// With its title.
    Packing(&'a Packing, Option<&'a str>),
}

/// How a set of options is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// A packing as its board. Else by numbers for a program, and by names for a person.
    Usual,
    /// The same, but never as a board.
    Options,
    Names,
}

#[derive(Clone, Copy)]
pub(crate) struct Cover<'a> {
    pub(crate) problem: &'a Problem,
    origin: Origin<'a>,
    style: Style,
}

impl<'a> Cover<'a> {
    pub(crate) fn new(origin: Origin<'a>) -> Self {
        let problem = match origin {
            Origin::File(file) => &file.problem,
            Origin::Packing(packing, _) => packing.problem(),
        };
        Self { problem, origin, style: Style::Usual }
    }

    /// The same, with solutions shown by the names of their options if those are `wanted`.
    pub(crate) fn by_names(self, wanted: bool) -> Self {
        if wanted { Self { style: Style::Names, ..self } } else { self }
    }

    /// The same, for sets of options that may overlap, and so make no board.
    pub(crate) fn by_options(self) -> Self {
        Self { style: Style::Options, ..self }
    }

    pub(crate) fn packing(self) -> Option<&'a Packing> {
        if let Origin::Packing(packing, _) = self.origin { Some(packing) } else { None }
    }

    /// `solution` as a board, if that is how it is shown.
    pub(crate) fn figure(self, solution: &Solution) -> Option<PackingFigure<'a>> {
        let (Origin::Packing(packing, title), Style::Usual) = (self.origin, self.style) else {
            return None;
        };
        Some(PackingFigure::filled(packing, solution).title(title))
    }

    /// The label of `option`, or else its items. For a packing, that is its piece and its cells.
    pub(crate) fn name(self, option: OptionId) -> String {
        match self.origin {
            Origin::File(file) => match file.label(option) {
                // A label neither steers the terminal nor ends the line.
                Some(label) => label.replace(char::is_control, " "),
                None => self.items(option),
            },
            Origin::Packing(packing, _) => {
                let (piece, cells) = packing.placement(option);
                cells.fold(piece.name().into(), |name, cell| name + " " + &packing.cell_name(cell))
            }
        }
    }

    /// The items of `option`, as a DLX file has them.
    fn items(self, option: OptionId) -> String {
        let words = self.problem.entries(option).iter().map(|entry| {
            let name = self.problem.item_name(entry.item);
            let colour = entry.colour.map(|colour| self.problem.colour_name(colour));
            colour.map_or(name.into(), |colour| format!("{name}:{colour}"))
        });
        words.collect::<Vec<String>>().join(" ")
    }

    fn names(self, solution: &Solution) -> Vec<String> {
        solution.options().iter().map(|&option| self.name(option)).collect()
    }

    fn board(self, solution: &Solution) -> Option<String> {
        let packing = self.packing().filter(|_| self.style == Style::Usual)?;
        Some(packing.arrangement(solution).to_string())
    }
}

/// The numbers of `options`, for JSON.
fn numbers(options: &Solution) -> Value {
    options.options().iter().map(|option| option.number()).collect()
}

impl Subject for Cover<'_> {
    type Solution = Solution;

    #[inline]
    fn write(&self, solution: &Solution, text: &mut Vec<u8>) {
        match (self.style, self.origin) {
            (Style::Names, _) => text.extend(self.names(solution).join(SEPARATOR).bytes()),
            // Writing to memory cannot fail.
            (Style::Usual, Origin::Packing(packing, _)) => {
                _ = write!(text, "{}", packing.arrangement(solution))
            }
            _ => solution.write_to(text),
        }
    }

    fn list(&self, solution: &Solution, pen: Pen, text: &mut Vec<u8>) {
        match self.figure(solution) {
            Some(figure) => {
                text.extend(figure.draw(pen).iter().flat_map(|it| it.bytes().chain(*b"\n")))
            }
            None => self.by_names(true).write(solution, text),
        }
    }

    fn to_json(&self, solution: &Solution) -> Value {
        self.board(solution).map_or_else(|| numbers(solution), Value::from)
    }

    fn to_fields(&self, solution: &Solution) -> Vec<(&'static str, Value)> {
        // JSON has every form, whichever a line would have.
        let board = Self::new(self.origin).board(solution);
        let options = if board.is_some() { "options" } else { "solution" };
        let rest = [(options, numbers(solution)), ("names", self.names(solution).into())];
        board.map(|board| ("solution", board.into())).into_iter().chain(rest).collect()
    }

    fn write_in(
        &self,
        format: Format,
        solution: &Solution,
        sink: &mut Sink,
    ) -> Result<(), WriteError> {
        sink.packing(&self.figure(solution).ok_or(WriteError::NoGrid(format))?)
    }

    fn differences(&self, pair: [&Solution; 2]) -> Vec<Value> {
        unshared(pair).options().iter().map(|option| option.number().into()).collect()
    }

    fn list_pair(&self, pair: [&Solution; 2]) -> Vec<String> {
        pair.map(|solution| self.by_names(self.packing().is_none()).line(solution)).into()
    }

    fn draw(&self, solution: &Solution, pen: Pen) -> String {
        let width = self.problem.option_count().to_string().len();
        let line =
            |&option: &OptionId| format!("{:>width$}: {}", option.number(), self.name(option));
        match (self.figure(solution), solution.options()) {
            (Some(figure), _) => figure.draw(pen).join("\n"),
            (None, []) => "The solution has no options.".into(),
            (None, options) => options.iter().map(line).collect::<Vec<_>>().join("\n"),
        }
    }

    fn draw_pair(&self, pair: [&Solution; 2], pen: Pen) -> String {
        let [first, second] = pair.map(|solution| self.draw(solution, pen));
        match self.packing() {
            Some(_) => format!("{first}\n\n{second}"),
            None => {
                format!("{first}\n\n{second}\n\nThey differ in these options: {}", unshared(pair))
            }
        }
    }

    fn obstacle(&self) -> Option<String> {
        if let Some(reason) = self.packing().and_then(Packing::obstacle) {
            return Some(reason);
        }
        let problem = self.problem;
        let mut is_covered = vec![false; problem.item_count()];
        for entry in problem.options().flat_map(|option| problem.entries(option)) {
            is_covered[entry.item.index()] = true;
        }
        let is_needed = |item| problem.bounds(item).is_some_and(|bounds| bounds.min() > 0);
        let item = problem.items().find(|&item| is_needed(item) && !is_covered[item.index()])?;
        Some(match self.packing() {
            Some(_) => format!("no piece can cover {}", problem.item_name(item)),
            None => format!("no option covers item `{}`", problem.item_name(item)),
        })
    }
}

/// The options that just one of two solutions has.
fn unshared(pair: [&Solution; 2]) -> Solution {
    let is_shared =
        |option: &OptionId| pair.iter().all(|s| s.options().binary_search(option).is_ok());
    pair.iter().flat_map(|s| s.options()).copied().filter(|option| !is_shared(option)).collect()
}
