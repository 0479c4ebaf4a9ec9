//! Puts forced moves into words: those of Sudoku, or those of exact cover.

mod sets;

use std::collections::HashSet;

use pavane::cover::{ItemId, OptionId};
use pavane::model::rules::{Instance, Lines};
use pavane::model::{Clue, Constraint, Encoding, Meaning};
use pavane::propagate::{Reason, Step};

use self::sets::{Set, list};
use crate::cover::Cover;
use crate::subject::Sudoku;

/// `r1c1=5` or `r1c1<>5`, in the puzzle's own alphabet; in a Line Sudoku, `r1c1 across`.
pub(crate) fn clue(sudoku: Sudoku, clue: Clue) -> String {
    let spell = |digit| sudoku.alphabet.spell(sudoku.puzzle.shape(), digit);
    let way = |line| if line == Lines::ACROSS { "across" } else { "down" };
    let is_line = !sudoku.puzzle.shape().has_digits();
    match clue {
        Clue::Given(cell, line) if is_line => format!("{cell} {}", way(line)),
        Clue::Eliminated(cell, line) if is_line => format!("{cell} not {}", way(line)),
        Clue::Given(cell, digit) => format!("{cell}={}", spell(digit)),
        Clue::Eliminated(cell, digit) => format!("{cell}<>{}", spell(digit)),
        Clue::Rule(index) => sudoku.rule_name(index),
        other => other.to_string(),
    }
}

/// The `steps` in a puzzle, but for those that only place a given or keep an automaton's state.
pub(crate) fn sudoku_steps(
    sudoku: Sudoku,
    encoding: &Encoding,
    steps: &[Step],
) -> impl Iterator<Item = String> {
    let mut decided: HashSet<_> = sudoku.puzzle.givens().filled().map(|(cell, _)| cell).collect();
    steps.iter().filter_map(move |step| {
        if let Step::Take { option, item } = *step {
            decided.extend(encoding.placement(option).map(|(cell, _)| cell));
            // The one way left through a cell of an automaton rules out the cell's other digits.
            if let (Meaning::Helper(""), Constraint::RuleAt(index, cell)) =
                (encoding.meaning(option), encoding.constraint(item))
            {
                let rule = sudoku.rule_name(index);
                return decided.insert(cell).then(|| format!("{rule} leaves one digit for {cell}"));
            }
        }
        sudoku_step(sudoku, encoding, step)
    })
}

fn sudoku_step(sudoku: Sudoku, encoding: &Encoding, step: &Step) -> Option<String> {
    let is_of_a_kind = |index| {
        sudoku.puzzle.rules().nth(index).is_some_and(|it| it.downcast_ref::<Instance>().is_some())
    };
    let spell = |digit| sudoku.alphabet.spell(sudoku.puzzle.shape(), digit);
    let has_digits = sudoku.puzzle.shape().has_digits();
    // What an item needs: "the only …", or "no …".
    let need = |item: ItemId| match encoding.constraint(item) {
        Constraint::Cell(cell) if !has_digits => format!("line for {cell}"),
        Constraint::Cell(cell) => format!("digit for {cell}"),
        Constraint::House(house, digit) => format!("place for {} in {house}", spell(digit)),
        Constraint::Rule(index, Some(digit)) => {
            format!("place for {} in {}", spell(digit), sudoku.rule_name(index))
        }
        Constraint::Rule(index, None) => format!("way to fill {}", sudoku.rule_name(index)),
        Constraint::RuleAt(index, cell) if is_of_a_kind(index) => {
            format!("digit for {cell} that fits {}", sudoku.rule_name(index))
        }
        Constraint::RuleAt(index, cell) => {
            format!("way to satisfy {} at {cell}", sudoku.rule_name(index))
        }
        other => format!("way to fill {other}"),
    };
    Some(match *step {
        Step::Take { option, item } => match encoding.meaning(option) {
            Meaning::Placement(cell, _) if sudoku.puzzle.givens().get(cell).is_some() => {
                return None;
            }
            Meaning::Placement(cell, digit) => {
                let name = match encoding.constraint(item) {
                    _ if !has_digits => "",
                    Constraint::Cell(_) => "naked single, ",
                    _ => "hidden single, ",
                };
                format!("{}: {name}the only {}", clue(sudoku, Clue::Given(cell, digit)), need(item))
            }
            Meaning::Helper(fact) => format!("{fact}: nothing else fits"),
        },
        Step::Remove { option, ref reason } => {
            let why = match *reason {
                // Between a variant's rules, blocking is seldom what players call locked candidates.
                Reason::Blocks { item } if sudoku.puzzle.is_variant() => {
                    format!("it would leave no {}", need(item))
                }
                Reason::Blocks { item } => {
                    format!("locked candidates, it would leave no {}", need(item))
                }
                Reason::UsedUp { ref bases, ref covers } => {
                    Set { sudoku, encoding, bases, covers, removed: option }.describe()
                }
                Reason::Fails { item } => {
                    format!("trial, it and the singles after it would leave no {}", need(item))
                }
                _ => step.level().to_string(),
            };
            match encoding.meaning(option) {
                Meaning::Placement(cell, digit) => {
                    format!("{}: {why}", clue(sudoku, Clue::Eliminated(cell, digit)))
                }
                Meaning::Helper("") => return None,
                Meaning::Helper(fact) => format!("it cannot be that {fact}: {why}"),
            }
        }
        Step::Contradiction { item } => format!("contradiction: there is no {}", need(item)),
        _ => step.level().to_string(),
    })
}

/// A step in a bare problem.
pub(crate) fn problem_step(cover: Cover, step: &Step) -> String {
    let problem = cover.problem;
    let option = |id: OptionId| format!("option {} ({})", id.number(), cover.name(id));
    let item = |id: ItemId| format!("item {}", problem.item_name(id));
    let items = |ids: &[ItemId]| {
        format!("items {}", list(ids.iter().map(|&id| problem.item_name(id).into())))
    };
    match *step {
        Step::Take { option: taken, item: needy } => {
            format!("take {}: {} cannot do without it", option(taken), item(needy))
        }
        Step::Remove { option: removed, ref reason } => {
            let why = match *reason {
                Reason::Blocks { item: blocked } => {
                    format!("it conflicts with every option of {}", item(blocked))
                }
                Reason::UsedUp { ref bases, ref covers } => {
                    format!("{} use up {}", items(bases), items(covers))
                }
                Reason::Fails { item: starved } => {
                    format!("it and the singles after it leave {} too few options", item(starved))
                }
                _ => step.level().to_string(),
            };
            format!("remove {}: {why}", option(removed))
        }
        Step::Contradiction { item: starved } => {
            format!("contradiction: {} has too few options", item(starved))
        }
        _ => step.level().to_string(),
    }
}
