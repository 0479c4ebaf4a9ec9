//! Each model, read back by a solver of a few lines, has just the solutions of its problem.

use std::collections::BTreeMap;

use pavane_cover::text::Lines;
use pavane_cover::write::{Format, Model, WriteError};
use pavane_cover::{OptionId, Problem, Solution, dlx, read};
use pavane_oracle::{cover, for_all, problems};

/// A linear constraint on variables that are 0 or 1: the sum of `terms` is from `min` to `max`.
#[derive(Default)]
struct Row {
    terms: Vec<(i64, String)>,
    min: i64,
    max: i64,
}

impl Row {
    fn bound(&mut self, sense: &str, bound: i64) {
        self.min = if matches!(sense, "<=" | "L") { i64::MIN } else { bound };
        self.max = if matches!(sense, ">=" | "G") { i64::MAX } else { bound };
    }
}

/// The variables of a file, and its rows.
type System = (Vec<String>, Vec<Row>);

fn read_lp(text: &str) -> System {
    let (_, text) = text.split_once("Subject To\n").unwrap();
    let (constraints, variables) =
        text.strip_suffix("End\n").unwrap().split_once("Binary\n").unwrap();
    let lines = constraints.lines().filter(|line| !line.starts_with('\\'));
    let mut words = lines.flat_map(str::split_whitespace);
    let (mut rows, mut row, mut factor) = (Vec::new(), Row::default(), 1);
    while let Some(word) = words.next() {
        match word {
            "+" => factor = 1,
            "-" => factor = -1,
            "0" => factor = 0,
            "<=" | "=" | ">=" => {
                row.bound(word, words.next().unwrap().parse().unwrap());
                rows.push(std::mem::take(&mut row));
            }
            label if label.ends_with(':') => factor = 1,
            name => row.terms.push((factor, name.into())),
        }
    }
    (variables.split_whitespace().map(Into::into).collect(), rows)
}

fn read_mps(text: &str) -> System {
    let (mut variables, mut rows) = (Vec::new(), BTreeMap::<&str, (&str, Row)>::new());
    for line in text.lines().filter(|line| line.starts_with(' ') && !line.contains("MARKER")) {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["N", _] => {}
            [sense, name] => rows.entry(name).or_insert((sense, Row::default())).1.bound(sense, 0),
            ["UP", _, name, "1"] => variables.push(name.into()),
            [column, name, value] => {
                let ((sense, row), value) = (rows.get_mut(name).unwrap(), value.parse().unwrap());
                match column {
                    "rhs" => row.bound(sense, value),
                    _ => row.terms.push((value, column.into())),
                }
            }
            _ => panic!("{line}"),
        }
    }
    (variables, rows.into_values().map(|(_, row)| row).collect())
}

/// Variable `n` is named `x_n` for the first `options`.
fn read_cnf(text: &str, options: usize) -> System {
    let name = |n: usize| format!("{}_{n}", if n <= options { 'x' } else { 's' });
    let mut lines = text.lines().filter(|line| !line.starts_with('c'));
    let header = lines.next().unwrap().strip_prefix("p cnf ").unwrap();
    let (variables, clauses) = header.split_once(' ').unwrap();
    let clause = |line: &str| {
        let literals = line.strip_suffix('0').unwrap().split_whitespace();
        let term = |n: i64| (n.signum(), name(n.unsigned_abs() as usize));
        let terms: Vec<_> = literals.map(|literal| term(literal.parse().unwrap())).collect();
        let negated = terms.iter().filter(|(sign, _)| *sign < 0).count();
        Row { terms, min: 1 - negated as i64, max: i64::MAX }
    };
    let rows: Vec<_> = lines.map(clause).collect();
    assert_eq!(rows.len().to_string(), clauses);
    ((1..=variables.parse().unwrap()).map(name).collect(), rows)
}

/// The options of each assignment that satisfies the rows, ascending, and with any repeats.
fn solutions((variables, rows): System) -> Vec<Solution> {
    let mut uses = vec![Vec::new(); variables.len()];
    // For each row, the least and the most that its sum can still be.
    let mut reach = vec![(0, 0); rows.len()];
    for (index, row) in rows.iter().enumerate() {
        for &(factor, ref name) in &row.terms {
            uses[variables.iter().position(|known| known == name).unwrap()].push((index, factor));
            reach[index] = (reach[index].0 + factor.min(0), reach[index].1 + factor.max(0));
        }
    }
    let (mut found, mut stack) = (Vec::new(), vec![(0, Vec::new(), reach)]);
    while let Some((next, ones, reach)) = stack.pop() {
        if rows.iter().zip(&reach).any(|(row, &(least, most))| least > row.max || most < row.min) {
            continue;
        }
        let Some(name) = variables.get(next) else {
            found.push(ones.into_iter().collect());
            continue;
        };
        for value in [0, 1] {
            let mut reach = reach.clone();
            for &(row, factor) in &uses[next] {
                reach[row].0 += value * factor - factor.min(0);
                reach[row].1 += value * factor - factor.max(0);
            }
            let number = name.strip_prefix("x_").filter(|_| value == 1);
            let option = number.map(|n| OptionId::new(n.parse::<usize>().unwrap() - 1));
            stack.push((next + 1, ones.iter().copied().chain(option).collect(), reach));
        }
    }
    found.sort();
    found
}

fn text(problem: &Problem, format: Format) -> Result<String, WriteError> {
    Model::new(problem).comment("A comment\nEnd").write(format)
}

fn parse(text: &str) -> Problem {
    read::read(&mut Lines::new(text.as_bytes()), read::Format::Dlx).unwrap().problem
}

fn assert_models_agree(problem: &Problem) {
    let (expected, text) = (cover::solutions(problem), |format| text(problem, format).unwrap());
    assert_eq!(solutions(read_lp(&text(Format::Lp))), expected, "LP");
    assert_eq!(solutions(read_mps(&text(Format::Mps))), expected, "MPS");
    assert_eq!(solutions(read_cnf(&text(Format::Cnf), problem.option_count())), expected, "CNF");
}

#[test]
fn no_model_adds_loses_or_repeats_a_solution() {
    for_all(300, problems::small(), |problem| assert_models_agree(&problem));
}

#[test]
fn both_kinds_of_dlx_read_back() {
    for_all(300, problems::small(), |problem| {
        for format in [Format::Dlx, Format::Knuth] {
            match text(&problem, format) {
                Ok(text) => assert_eq!(cover::solutions(&parse(&text)), cover::solutions(&problem)),
                Err(error) => assert_eq!(Err(error), dlx::write(&problem).map_err(Into::into)),
            }
        }
    });
}

#[test]
fn a_long_item_is_counted_and_its_row_is_wrapped() {
    let problem = |options| parse(&format!("a\n{}", "a\n".repeat(options)));
    let cnf = text(&problem(26), Format::Cnf).unwrap();
    assert!(cnf.contains("p cnf 51 "));
    // Each variable of the counter is tried right after the option that decides it.
    let (mut variables, rows) = read_cnf(&cnf, 26);
    variables.sort_by_key(|name| (name[2..].parse::<usize>().unwrap() - 1) % 25);
    assert_eq!(solutions((variables, rows)).len(), 26);

    let lp = text(&problem(200), Format::Lp).unwrap();
    assert!(lp.lines().all(|line| line.len() <= 100));
    assert_eq!(solutions(read_lp(&lp)).len(), 200);
}

#[test]
fn knuth_gets_short_names_and_a_legend() {
    let problem = parse("wednesday i1 | van\nwednesday van:north\ni1 van:south");
    let legend = "| i2 is wednesday\n| van:0 is north\n| van:1 is south\n";
    let expected = format!("{legend}i2 i1 | van\ni2 van:0\ni1 van:1\n");
    assert_eq!(Model::new(&problem).write(Format::Knuth), Ok(expected));
}

#[test]
fn what_is_too_large_for_a_format_is_refused() {
    let colours: String = (0..100).map(|colour| format!("a x:{colour}\n")).collect();
    let refusal = text(&parse(&format!("a | x\n{colours}")), Format::Knuth);
    assert!(matches!(refusal, Err(WriteError::TooManyColours { .. })));
    let refusal = text(&parse(&format!("4000|a\n{}", "a\n".repeat(8000))), Format::Cnf);
    assert!(matches!(refusal, Err(WriteError::TooManyVariables { .. })));
}
