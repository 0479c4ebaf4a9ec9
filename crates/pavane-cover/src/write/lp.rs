//! CPLEX's LP format.

use std::cmp::Ordering;

use super::comment;
use super::program::{Program, Row};

/// Where lines are broken. Some versions of CPLEX read no more than 255 characters.
const WIDTH: usize = 100;

pub(super) fn write(Program { variables, rows }: &Program) -> String {
    let mut text = format!("Minimize\n obj: 0 {}\nSubject To\n", variables[0]);
    for (row, number) in rows.iter().zip(1..) {
        text += &comment('\\', &row.about);
        text += &wrap([format!("c{number}:")].into_iter().chain(terms(row, variables)));
    }
    text + "Binary\n" + &wrap(variables.iter().cloned()) + "End\n"
}

fn terms(row: &Row, names: &[String]) -> impl Iterator<Item = String> {
    // A row cannot be empty.
    let first = row.plus.first().map_or_else(|| format!("0 {}", names[0]), |&x| names[x].clone());
    let plus = row.plus.iter().skip(1).map(|&x| format!("+ {}", names[x]));
    let minus = row.minus.map(|x| format!("- {}", names[x]));
    let sense = match row.sense {
        Ordering::Less => "<=",
        Ordering::Equal => "=",
        Ordering::Greater => ">=",
    };
    [first].into_iter().chain(plus).chain(minus).chain([format!("{sense} {}", row.bound)])
}

/// `words` in indented lines.
fn wrap(words: impl Iterator<Item = String>) -> String {
    let (mut text, mut line_start) = (String::new(), 0);
    for word in words {
        if text.len() - line_start + word.len() >= WIDTH {
            text.push('\n');
            line_start = text.len();
        }
        text.push(' ');
        text += &word;
    }
    text + "\n"
}
