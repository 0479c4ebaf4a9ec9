//! Says what one line looks like, with no regard to the lines around it.

use super::embedded::Embedded;
use super::fields::Fields;
use super::hints::Hints;
use super::row::{Row, Style, is_bar};
use super::token::{Span, Symbol, Token};
use super::{Format, nested, words};

#[derive(Debug)]
pub(super) enum Kind<'a> {
    Blank,
    /// A comment without its sign, or a remark such as `Difficulty: Easy`.
    Comment(Span<'a>),
    /// A horizontal line of a frame.
    Rule,
    /// The start of a list in brackets, and the name that it is given.
    List {
        name: Option<&'a str>,
        from: Span<'a>,
    },
    /// A puzzle among other things.
    Embedded(Embedded<'a>),
    /// A puzzle, a row of one or a triple.
    Cells(Row),
    /// A title, a header or a mistake.
    Text,
}

impl<'a> Kind<'a> {
    pub(super) fn of(line: Span<'a>, hints: &Hints) -> Self {
        if let Some(row) = dcode(line, hints) {
            return Self::Cells(row);
        }
        let (content, comment) = split_comment(line);
        match (Self::of_content(content, hints), comment) {
            (Self::Blank, Some(comment)) => Self::Comment(comment),
            // The sign may be that of `Puzzle #3`, with the puzzle still to come.
            (Self::Text, Some(_)) => Embedded::find(line).map_or(Self::Text, Self::Embedded),
            (Self::List { name, from }, Some(_)) => {
                let start = from.text.as_ptr().addr() - line.text.as_ptr().addr();
                Self::List { name, from: line.split_at(start).1 }
            }
            (kind, _) => kind,
        }
    }

    fn of_content(line: Span<'a>, hints: &Hints) -> Self {
        let text = line.text.trim();
        if words::is_label(text) || words::is_date(text) {
            return Self::Text;
        }
        let line = nested::lone_row(line).unwrap_or(line);
        if let Some((name, from)) = nested::start(line) {
            return Self::List { name, from };
        }
        if let Some(embedded) = Embedded::find(line) {
            return Self::Embedded(embedded);
        }
        if words::is_remark(text) {
            return Self::Comment(line);
        }
        if let Some(kind) = Self::of_fields(line) {
            return kind;
        }
        if text.is_empty() {
            return Self::Blank;
        }
        if let Some(row) = Row::of_bordered(line) {
            return Self::Cells(row);
        }
        if is_rule(text) {
            return Self::Rule;
        }
        let row = Row::of(line.trim_matches(|c| c.is_whitespace() || c == '"'));
        let has_letters = hints.alphabet == Some(crate::Alphabet::Letters)
            && row.style != Style::Ragged
            && row.symbols().all(|symbol| symbol != Symbol::Other);
        if row.is_cells() || has_letters { Self::Cells(row) } else { Self::Text }
    }

    /// What a line of a spreadsheet is, if this is one.
    fn of_fields(line: Span) -> Option<Self> {
        let fields = Fields::of(line);
        if fields.len() < 3 {
            return None;
        }
        if fields.len() > 3 && fields.values().all(|value| value.text.len() == fields.len()) {
            let tokens = fields.values().flat_map(Span::characters).map(Token::new).collect();
            let row = Row::new(line.line, tokens, Style::Characters);
            return Some(if row.is_cells() { Self::Cells(row) } else { Self::Text });
        }
        let row =
            Row::new(line.line, fields.values().map(Token::of_value).collect(), Style::Fields);
        let is_group = |token: &Token| {
            token.symbol == Symbol::Other && !token.text().contains(char::is_alphabetic)
        };
        // Tabs also indent, and pad.
        let is_padded = row.len() == 3 && row.symbols().any(|symbol| symbol == Symbol::Blank);
        if fields.delimiter == '\t' && (is_padded || row.tokens.iter().any(is_group)) {
            return None;
        }
        // A title is padded with empty fields, which are no evidence of cells.
        let mut filled = row.tokens.iter().filter(|token| !token.text().is_empty());
        let is_cell = |token: &Token| match token.symbol {
            Symbol::Number(number) => row.len() == 3 || row.len() >= number.into(),
            symbol => symbol != Symbol::Other,
        };
        let is_quoted = line.text.starts_with('"') && !line.text.ends_with('"');
        let is_name = is_quoted && matches!(row.tokens[0].symbol, Symbol::Letter(_));
        let is_title = filled.clone().count() == 1 && (is_name || !is_cell(&row.tokens[0]));
        let is_prose = filled.clone().next().is_some() && !filled.any(is_cell);
        let is_text = is_title || (is_prose && row.symbols().any(|symbol| symbol == Symbol::Blank));
        Some(if is_text || !row.is_cells() { Self::Text } else { Self::Cells(row) })
    }
}

/// The cells of a line whose blanks are spaces, as dCode takes them.
///
/// Only its length tells it from a spaced row. So it must be a whole 9×9 or 16×16 puzzle, unless
/// the format is given: then the spaces that an editor took off its end are put back.
pub(super) fn dcode(line: Span, hints: &Hints) -> Option<Row> {
    let text = line.text;
    let is_cell = |c: char| c == ' ' || c.is_ascii_alphanumeric();
    if hints.format == Some(Format::Dcode) && !text.is_empty() && text.chars().all(is_cell) {
        let mut lengths = hints.shapes().map(crate::Shape::cell_count);
        let usual =
            [81, 256].into_iter().find(|&usual| hints.shape.is_none() && usual >= text.len());
        let length = lengths.find(|&length| hints.shape.is_some() || length == text.len());
        let padded = format!("{text:0$}", length.or(usual).unwrap_or(0));
        return Some(Row::of_characters(Span { text: &padded, ..line }));
    }
    let is_dcode = match text.len() {
        81 => text.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9')),
        256 => {
            let is_spaced_puzzle = matches!(text.split_whitespace().count(), 81 | 100)
                && !text.contains(char::is_alphabetic);
            !is_spaced_puzzle && text.bytes().all(|byte| byte == b' ' || byte.is_ascii_hexdigit())
        }
        _ => false,
    };
    (is_dcode && text.contains(' ')).then(|| Row::of_characters(line))
}

/// What stands before a `#`, `%` or `//` that starts a word, and what follows that sign.
pub(super) fn split_comment(line: Span) -> (Span, Option<Span>) {
    let starts_comment = |&(at, sign): &(usize, &str)| {
        line.text[..at].chars().next_back().is_none_or(char::is_whitespace)
            && (sign != "/" || line.text[at..].starts_with("//"))
            && !words::is_failed_formula(&line.text[at..])
    };
    let Some((at, _)) = line.text.match_indices(['#', '%', '/']).find(starts_comment) else {
        return (line, None);
    };
    let (content, comment) = line.split_at(at);
    (content, Some(comment.trim_matches(|c| c.is_whitespace() || matches!(c, '#' | '%' | '/'))))
}

fn is_rule(text: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '~' | '—' | '─'..='╿') && !is_bar(c);
    let is_joint = |c: char| is_bar(c) || c.is_whitespace() || "+*.:',`/\\".contains(c);
    let strokes = text.chars().filter(|&c| is_stroke(c)).count();
    let dots = text.matches('.').count();
    (strokes > dots || text.chars().all(is_bar))
        && text.chars().all(|c| is_stroke(c) || is_joint(c))
}
