//! The words by which people name a puzzle, its title and its rules, in headers, keys and labels.

use super::token::is_decimal;

/// Names of the column or key that holds the puzzle, the likeliest first.
const PUZZLE: &[&str] = &[
    "puzzle",
    "puzzles",
    "quiz",
    "quizzes",
    "question",
    "questions",
    "givens",
    "mission",
    "sudoku",
    "sudokus",
    "board",
    "boards",
    "grid",
    "grids",
    "problem",
    "problems",
];
const TITLE: &[&str] = &["title", "name", "id"];
/// Names of rules beyond Sudoku's own. To ignore one would be to solve another puzzle.
const RULE: &[&str] = &[
    "cages",
    "extra_cages",
    "sums",
    "jigsaw",
    "less",
    "boxes",
    "regions",
    "inequalities",
    "diagonal",
    "diagonals",
    "constraints",
    "rules",
    "variant",
];
/// What else comes before the number of a puzzle.
const LABEL: &[&str] = &["game", "no", "nr"];
/// What starts a remark about a puzzle, such as `Difficulty: Easy`.
const REMARK: &[&str] =
    &["number", "difficulty", "level", "rating", "clues", "author", "source", "date", "time"];

fn rank(names: &[&str], word: &str) -> Option<usize> {
    names.iter().position(|name| name.eq_ignore_ascii_case(word))
}

/// Which of `names` fits best among `known`.
fn best<'a>(known: &[&str], names: impl Iterator<Item = &'a str>) -> Option<usize> {
    let ranked = names.enumerate().filter_map(|(index, name)| Some((rank(known, name)?, index)));
    ranked.min().map(|(_, index)| index)
}

/// Which of these columns or keys holds the puzzle.
pub(super) fn puzzle_among<'a>(names: impl Iterator<Item = &'a str>) -> Option<usize> {
    best(PUZZLE, names)
}

/// Which of these columns or keys holds the title.
pub(super) fn title_among<'a>(names: impl Iterator<Item = &'a str>) -> Option<usize> {
    best(TITLE, names)
}

pub(super) fn is_rule(name: &str) -> bool {
    rank(RULE, name).is_some()
}

/// Whether `text` is like `Grid 01`, `Puzzle #3:` or `[Puzzle]`, which no damaged puzzle is.
pub(super) fn is_label(text: &str) -> bool {
    let mut words = text.split([' ', '#', ':', '.', '[', ']']).filter(|word| !word.is_empty());
    words.next().is_some_and(|word| rank(LABEL, word).or(rank(PUZZLE, word)).is_some())
        && words.next().is_none_or(|number| is_decimal(number) && number.len() < 9)
        && words.next().is_none()
        && !text.contains("..")
}

/// Whether `text` says something about a puzzle or the file, and stands for no puzzle itself.
pub(super) fn is_remark(text: &str) -> bool {
    let is_fact = text.split_once(':').is_some_and(|(name, _)| {
        name.split(' ').next().is_some_and(|word| rank(REMARK, word).is_some())
    });
    let is_markup = rank(&["[code]", "[/code]"], text).is_some()
        || text
            .strip_prefix("```")
            .is_some_and(|language| language.chars().all(char::is_alphabetic));
    is_fact || is_markup || (text.len() == 5 && text.starts_with("sep="))
}

/// Whether `text` starts with what a spreadsheet shows for a failed formula, which is no comment.
pub(super) fn is_failed_formula(text: &str) -> bool {
    let failures = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    failures.iter().any(|failure| text.starts_with(failure))
}

/// Whether `text` is like `2006-08-03` or `03.08.2006`, which would pass for ten cells.
pub(super) fn is_date(text: &str) -> bool {
    let is_year = |part: &str| part.len() == 4 && matches!(part.parse(), Ok(1900..2100u16));
    let is_day = |part: &str| part.len() == 2 && matches!(part.parse(), Ok(1..=31u8));
    match text.splitn(4, ['-', '.', '/']).collect::<Vec<_>>()[..] {
        [a, b, c] => is_day(b) && ((is_year(a) && is_day(c)) || (is_day(a) && is_year(c))),
        _ => false,
    }
}

/// `text` as a title, unless it is empty. A spreadsheet's guard against formulas is taken off.
pub(super) fn title(text: &str) -> Option<Box<str>> {
    let guarded = text.strip_prefix('\'').filter(|rest| !rest.starts_with(char::is_alphabetic));
    let text = guarded.unwrap_or(text).trim();
    (!text.is_empty()).then(|| text.into())
}
