//! The weights of a relaxation in the reader's terms: cells and digits, or else options.

use pavane::cover::OptionId;
use pavane::model::{Cell, Digit, Encoding};
use pavane::relax::Weights;
use pavane::write::{Format, Pen, WriteError};
use pavane::{Grid, Problem, Solution};
use serde_json::{Value, json};

use crate::cover::Cover;
use crate::reply::Reply;
use crate::subject::{Subject, Sudoku};

/// The decimals of a weight in text, and in JSON.
const TEXT_PLACES: i32 = 3;
const JSON_PLACES: i32 = 6;

/// A puzzle or a bare problem, as `relax` shows it.
pub(super) trait Relaxed {
    type Subject: Subject;

    fn subject(&self) -> &Self::Subject;

    fn problem(&self) -> &Problem;

    /// What `options` come to, whether or not they are a whole solution.
    fn decode(&self, options: &Solution) -> <Self::Subject as Subject>::Solution;

    /// The same, as one line.
    fn line(&self, options: &Solution) -> String {
        self.subject().line(&self.decode(options))
    }

    fn weights_line(&self, weights: &Weights) -> String;

    /// What is undecided.
    fn weights_to_json(&self, weights: &Weights) -> Value;

    /// `weights`, for a terminal.
    fn draw_weights(&self, weights: &Weights, pen: Pen) -> String;

    /// Replies with a heat map in SVG.
    fn picture(&self, weights: &Weights, reply: &mut Reply);
}

pub(super) struct RelaxedSudoku<'a> {
    pub(super) sudoku: Sudoku<'a>,
    pub(super) encoding: Encoding,
}

impl RelaxedSudoku<'_> {
    /// The placements that are undecided, in order of cell and digit.
    fn placements(&self, weights: &Weights) -> Vec<(Cell, Digit, f64)> {
        let place = |(option, weight)| {
            self.encoding.placement(option).map(|(cell, digit)| (cell, digit, weight))
        };
        weights.undecided().filter_map(place).collect()
    }

    /// The same by cell, with the digits spelled.
    fn cells(&self, weights: &Weights) -> Vec<(Cell, Vec<(String, f64)>)> {
        let Sudoku { puzzle, alphabet, .. } = self.sudoku;
        let spell = |&(_, digit, weight): &_| (alphabet.spell(puzzle.shape(), digit), weight);
        let placements = self.placements(weights);
        let cells = placements.chunk_by(|a, b| a.0 == b.0);
        cells.map(|digits| (digits[0].0, digits.iter().map(spell).collect())).collect()
    }
}

impl<'a> Relaxed for RelaxedSudoku<'a> {
    type Subject = Sudoku<'a>;

    fn subject(&self) -> &Sudoku<'a> {
        &self.sudoku
    }

    fn problem(&self) -> &Problem {
        self.encoding.problem()
    }

    fn decode(&self, options: &Solution) -> Grid {
        self.encoding.decode(options)
    }

    fn weights_line(&self, weights: &Weights) -> String {
        let cells = self.cells(weights).into_iter();
        let cells = cells.map(|(cell, digits)| format!(" {cell}={}", shares(&digits, ",")));
        self.line(&weights.decided()) + &cells.collect::<String>()
    }

    fn weights_to_json(&self, weights: &Weights) -> Value {
        let entry = |(cell, digits): (Cell, Vec<(String, f64)>)| {
            let digits = digits.into_iter().map(|(digit, it)| (digit, rounded(it, JSON_PLACES)));
            json!({ "cell": cell.to_string(), "weights": digits.collect::<Value>() })
        };
        self.cells(weights).into_iter().map(entry).collect()
    }

    fn draw_weights(&self, weights: &Weights, pen: Pen) -> String {
        let (grid, placements) = (self.decode(&weights.decided()), self.placements(weights));
        let figure = self.sudoku.figure().filled(&grid).weighted(&placements);
        let mut lines = [figure.draw(pen), figure.footnotes()].concat();
        lines.extend(figure.legend(pen));
        let cells = self.cells(weights);
        lines.push(format!("Undecided cells: {}", cells.len()));
        let width = cells.iter().map(|(cell, _)| cell.to_string().len()).max().unwrap_or(0);
        for (cell, digits) in cells {
            lines.push(format!("{:width$}  {}", cell.to_string(), shares(&digits, " ")));
        }
        lines.join("\n")
    }

    fn picture(&self, weights: &Weights, reply: &mut Reply) {
        let (grid, placements) = (self.decode(&weights.decided()), self.placements(weights));
        reply.figure(&self.sudoku.figure().filled(&grid).weighted(&placements));
    }
}

impl Relaxed for Cover<'_> {
    type Subject = Self;

    fn subject(&self) -> &Self {
        self
    }

    fn problem(&self) -> &Problem {
        self.problem
    }

    fn decode(&self, options: &Solution) -> Solution {
        options.clone()
    }

    fn weights_line(&self, weights: &Weights) -> String {
        let used = used(weights).map(|(option, weight)| (option.number().to_string(), weight));
        shares(&used.collect::<Vec<_>>(), " ")
    }

    fn weights_to_json(&self, weights: &Weights) -> Value {
        let entry = |(option, weight): (OptionId, f64)| json!({ "option": option.number(), "weight": rounded(weight, JSON_PLACES) });
        weights.undecided().map(entry).collect()
    }

    fn draw_weights(&self, weights: &Weights, _: Pen) -> String {
        let width = self.problem.option_count().to_string().len();
        let line = |(option, weight): (OptionId, f64)| {
            format!("{:>width$}: {}  {}", option.number(), text(weight), self.name(option))
        };
        used(weights).map(line).collect::<Vec<_>>().join("\n")
    }

    fn picture(&self, _: &Weights, reply: &mut Reply) {
        reply.refuse(&WriteError::NoGrid(Format::Svg));
    }
}

fn used(weights: &Weights) -> impl Iterator<Item = (OptionId, f64)> {
    weights.iter().filter(|&(_, weight)| weight > 0.0)
}

/// Names with their weights: `3:0.250,7:0.750`.
fn shares(weights: &[(String, f64)], separator: &str) -> String {
    let shares = weights.iter().map(|(name, weight)| format!("{name}:{}", text(*weight)));
    shares.collect::<Vec<_>>().join(separator)
}

fn text(weight: f64) -> String {
    format!("{:.*}", TEXT_PLACES as usize, rounded(weight, TEXT_PLACES))
}

/// A positive weight to so many decimals, but never rounded to 0 or 1, which mean certainty.
fn rounded(weight: f64, places: i32) -> f64 {
    let one = 10_f64.powi(places);
    if weight == 1.0 { weight } else { (weight * one).round().clamp(1.0, one - 1.0) / one }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_certain_weight_is_shown_as_one() {
        assert_eq!([1e-9, 0.25, 1.0 - 1e-9, 1.0].map(text), ["0.001", "0.250", "0.999", "1.000"]);
    }
}
