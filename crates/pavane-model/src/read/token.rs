//! Pieces of text that remember their place, and what the text of one cell can say.

use std::ops::Range;

use pavane_cover::text::Located;
use smallvec::SmallVec;

use super::{Cause, ReadError};

/// The most characters of the input that a message repeats.
const LONGEST_QUOTE: usize = 20;

/// A part of one line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span<'a> {
    pub(super) line: u64,
    /// The place of its first character, counted from 1.
    pub(super) column: usize,
    pub(super) text: &'a str,
}

impl<'a> Span<'a> {
    pub(super) fn whole(line: u64, text: &'a str) -> Self {
        Self { line, column: 1, text }
    }

    pub(super) fn slice(self, bytes: Range<usize>) -> Self {
        let column = self.column + self.text[..bytes.start].chars().count();
        Self { column, text: &self.text[bytes], ..self }
    }

    /// The part before this byte, and the part from it on.
    pub(super) fn split_at(self, at: usize) -> (Self, Self) {
        (self.slice(0..at), self.slice(at..self.text.len()))
    }

    pub(super) fn trim_matches(self, is_padding: impl Fn(char) -> bool) -> Self {
        let end = self.text.trim_end_matches(&is_padding).len();
        self.slice(end - self.text[..end].trim_start_matches(&is_padding).len()..end)
    }

    pub(super) fn trim(self) -> Self {
        self.trim_matches(char::is_whitespace)
    }

    /// The parts between separators, empty ones too.
    pub(super) fn split(self, separates: impl FnMut(char) -> bool) -> impl Iterator<Item = Self> {
        self.text.split(separates).scan(self.column, move |next, text| {
            let column = std::mem::replace(next, *next + text.chars().count() + 1);
            Some(Self { column, text, ..self })
        })
    }

    /// The parts between separators that are not empty.
    pub(super) fn words(self, separates: impl FnMut(char) -> bool) -> impl Iterator<Item = Self> {
        self.split(separates).filter(|word| !word.text.is_empty())
    }

    pub(super) fn characters(self) -> impl Iterator<Item = Self> {
        let characters = self.text.split_inclusive(|_| true).zip(self.column..);
        characters.map(move |(text, column)| Self { column, text, ..self })
    }

    /// Its length in characters.
    pub(super) fn width(self) -> usize {
        self.text.chars().count()
    }

    /// An error at its start, which may quote it.
    pub(super) fn error(self, cause: impl FnOnce(String) -> Cause) -> ReadError {
        let quote: String = self.text.chars().take(LONGEST_QUOTE).collect();
        Located::at(self.line, self.column, cause(quote.escape_debug().to_string()))
    }
}

/// What a cell says, before the size of the grid and its alphabet are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    /// A dot, a space, `null` or nothing.
    Blank,
    /// A sign like `*`, which is a blank in a puzzle that has no other.
    Filler(char),
    /// One or two decimal digits.
    Number(u8),
    /// A letter, with 1 for `A`.
    Letter(u8),
    Other,
}

impl Symbol {
    pub(super) fn of_character(character: char) -> Self {
        match character {
            '0'..='9' => Self::Number(character as u8 - b'0'),
            '０'..='９' => Self::Number((character as u32 - '０' as u32) as u8),
            '.' | '·' | '•' | '．' | ' ' | '\u{a0}' => Self::Blank,
            '_' | '*' | '-' | '?' | '□' => Self::Filler(character),
            'a'..='z' | 'A'..='Z' => Self::Letter(character.to_ascii_uppercase() as u8 - b'A' + 1),
            _ => Self::Other,
        }
    }

    fn of(text: &str) -> Self {
        let mut characters = text.chars();
        if let (Some(only), None) = (characters.next(), characters.next()) {
            return Self::of_character(only);
        }
        match *text.as_bytes() {
            [] | [b'.', b'.'] => Self::Blank,
            [b'_', b'_'] => Self::Filler('_'),
            [tens @ b'0'..=b'9', units @ b'0'..=b'9'] => {
                Self::Number(10 * (tens - b'0') + (units - b'0'))
            }
            _ if ["null", "None", "nil", "NaN", "nan", "NA"].contains(&text) => Self::Blank,
            _ => Self::Other,
        }
    }

    /// Whether it is a blank or a number, as all cells of a grid up to 9×9 are.
    pub(super) fn is_plain(self) -> bool {
        matches!(self, Self::Blank | Self::Filler(_) | Self::Number(_))
    }
}

/// One cell as it was written.
#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) symbol: Symbol,
    line: u64,
    column: usize,
    text: SmallVec<[u8; 16]>,
}

impl Token {
    pub(super) fn new(span: Span) -> Self {
        let Span { line, column, text } = span;
        Self { symbol: Symbol::of(text), line, column, text: SmallVec::from_slice(text.as_bytes()) }
    }

    /// A cell from a program or a spreadsheet, which may write 5 as `5.0`.
    pub(super) fn of_value(span: Span) -> Self {
        let whole = span.text.split_once('.').and_then(|(whole, fraction)| {
            (is_decimal(whole) && fraction.bytes().all(|byte| byte == b'0')).then_some(whole)
        });
        Self::new(Span { text: whole.unwrap_or(span.text), ..span })
    }

    pub(super) fn span(&self) -> Span<'_> {
        let text = str::from_utf8(&self.text).unwrap_or_default();
        Span { line: self.line, column: self.column, text }
    }

    pub(super) fn text(&self) -> &str {
        self.span().text
    }

    pub(super) fn number(&self) -> Option<usize> {
        if let Symbol::Number(number) = self.symbol { Some(number.into()) } else { None }
    }

    pub(super) fn error(&self, cause: impl FnOnce(String) -> Cause) -> ReadError {
        self.span().error(cause)
    }
}

/// Whether `text` is decimal digits and nothing else.
pub(super) fn is_decimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
