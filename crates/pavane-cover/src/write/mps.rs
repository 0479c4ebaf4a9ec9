//! The MPS format. Fields start in the columns of fixed MPS, and a long name pushes them right.

use std::cmp::Ordering;

use super::comment;
use super::program::Program;

pub(super) fn write(Program { variables, rows }: &Program) -> String {
    let mut text = String::from("NAME          pavane\nROWS\n N  obj\n");
    let mut columns = vec![Vec::new(); variables.len()];
    for (row, number) in rows.iter().zip(1usize..) {
        let sense = match row.sense {
            Ordering::Less => 'L',
            Ordering::Equal => 'E',
            Ordering::Greater => 'G',
        };
        text += &format!("{} {sense}  c{number}\n", comment('*', &row.about));
        let plus = row.plus.iter().map(|&variable| (variable, "1"));
        for (variable, coefficient) in plus.chain(row.minus.map(|variable| (variable, "-1"))) {
            columns[variable].push((number, coefficient));
        }
    }

    text += "COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n";
    for (name, column) in variables.iter().zip(columns) {
        for (number, coefficient) in column {
            text += &card("", name, &format!("c{number}"), coefficient);
        }
    }
    text += "    MARKER    'MARKER'                 'INTEND'\nRHS\n";
    for (row, number) in rows.iter().zip(1usize..).filter(|(row, _)| row.bound > 0) {
        text += &card("", "rhs", &format!("c{number}"), &row.bound.to_string());
    }
    text += "BOUNDS\n";
    text.extend(variables.iter().map(|name| card("UP", "binary", name, "1")));
    text + "ENDATA\n"
}

fn card(kind: &str, first: &str, second: &str, value: &str) -> String {
    format!(" {kind:<2} {first:<8}  {second:<8}  {value}\n")
}
