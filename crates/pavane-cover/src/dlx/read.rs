//! Reads a DLX file, and stops at its first mistake.

use std::io::Read;

use crate::text::{Line, Lines, Located, TextError};
use crate::{Bounds, BuildError, Builder, Entry, ItemId, OptionId, Problem};

/// Why a text is not a DLX file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum ReadError {
    #[error(transparent)]
    Text(#[from] TextError),
    #[error(transparent)]
    Build(#[from] BuildError),
    #[error("the text is not UTF-8")]
    NotUtf8,
    #[error("a name cannot hold the control character {0:?}")]
    ControlCharacter(char),
    #[error("no line names the items")]
    NoItems,
    #[error("a second `|` among the items")]
    SecondBar,
    #[error("`{word}` is not an item: a name is not empty, and holds neither `:` nor `|`")]
    BadName { word: String },
    #[error("`{word}` needs bounds like `2|A` or `1:3|A`, below 2^32")]
    MalformedBounds { word: String },
    #[error("the lower bound {min} of item `{item}` is above its upper bound {max}")]
    ReversedBounds { item: String, min: u32, max: u32 },
    #[error("the upper bound of item `{item}` is 0")]
    ZeroBound { item: String },
    #[error("item `{item}` is secondary, and so cannot have bounds")]
    BoundedSecondary { item: String },
    #[error("item `{item}` is declared twice")]
    RepeatedItem { item: String },
    #[error("unknown item `{item}`: it is not among the items on line {items_line}")]
    UnknownItem { item: String, items_line: u64 },
    #[error("item `{item}` is in this option twice")]
    RepeatedEntry { item: String },
    #[error("item `{item}` is primary, and so cannot have a colour")]
    ColouredPrimary { item: String },
    #[error("no colour follows `{item}:`")]
    MissingColour { item: String },
    #[error("an option cannot hold `|`: costs are not supported, and a comment needs its own line")]
    BarInOption,
}

/// Something in a DLX file that is allowed, but probably not meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// An option is [inert](Problem::is_inert). It keeps its number.
    #[error("option {} has no primary item, and is ignored", .0.number())]
    InertOption(OptionId),
}

/// What a DLX file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// The problem, with its items and options in the order of the file.
    pub problem: Problem,
    /// What its author should be told.
    pub warnings: Vec<Located<Warning>>,
}

/// Reads all that is left of `lines` as one problem.
pub fn read(lines: &mut Lines<impl Read>) -> Result<File, Located<ReadError>> {
    let mut parser = Parser::default();
    let mut last_line = 1;
    while let Some(line) = lines.next_line().map_err(Located::widen)? {
        last_line = line.number;
        parser.read_line(line)?;
    }
    parser.finish().map_err(|cause| Located::on_line(last_line, cause))
}

#[derive(Default)]
struct Parser {
    builder: Builder,
    /// The line that named the items, once it has been read.
    items_line: Option<u64>,
    /// The number of primary items, once the `|` after them has been read.
    bar: Option<usize>,
    /// For each item, the last line that used it.
    last_use: Vec<u64>,
    /// The option being read.
    entries: Vec<Entry>,
    warnings: Vec<Located<Warning>>,
}

impl Parser {
    fn read_line(&mut self, line: Line) -> Result<(), Located<ReadError>> {
        if line.bytes.trim_ascii_start().starts_with(b"|") {
            return Ok(());
        }
        let at = |offset: usize, cause| {
            let column = String::from_utf8_lossy(&line.bytes[..offset]).chars().count() + 1;
            Located::at(line.number, column, cause)
        };
        let text =
            str::from_utf8(line.bytes).map_err(|e| at(e.valid_up_to(), ReadError::NotUtf8))?;
        if text.trim_start().chars().next().is_none_or(|first| first == '|') {
            return Ok(());
        }
        for word in text.split_whitespace() {
            let offset = word.as_ptr().addr() - text.as_ptr().addr();
            self.read_word(word, line.number).map_err(|cause| at(offset, cause))?;
        }
        match self.items_line {
            Some(_) => self.end_option(line.number),
            None => self.items_line = Some(line.number),
        }
        Ok(())
    }

    fn read_word(&mut self, word: &str, line: u64) -> Result<(), ReadError> {
        if let Some(control) = word.chars().find(|c| c.is_control()) {
            return Err(ReadError::ControlCharacter(control));
        }
        match self.items_line {
            Some(items_line) => self.add_entry(word, line, items_line),
            None if word != "|" => self.declare(word),
            None if self.bar.replace(self.last_use.len()).is_some() => Err(ReadError::SecondBar),
            None => Ok(()),
        }
    }

    fn declare(&mut self, word: &str) -> Result<(), ReadError> {
        let (times, name) = word.split_once('|').map_or((None, word), |(t, name)| (Some(t), name));
        if name.is_empty() || name.contains([':', '|']) {
            return Err(ReadError::BadName { word: word.into() });
        }
        if self.builder.find_item(name).is_some() {
            return Err(ReadError::RepeatedItem { item: name.into() });
        }
        match (self.bar, times) {
            (None, None) => self.builder.add_primary(name, Bounds::ONCE),
            (None, Some(times)) => self.builder.add_primary(name, bounds(times, name)?),
            (Some(_), None) => self.builder.add_secondary(name),
            (Some(_), Some(_)) => return Err(ReadError::BoundedSecondary { item: name.into() }),
        };
        self.last_use.push(0);
        Ok(())
    }

    fn add_entry(&mut self, word: &str, line: u64, items_line: u64) -> Result<(), ReadError> {
        if word.contains('|') {
            return Err(ReadError::BarInOption);
        }
        let (name, colour) = word.split_once(':').map_or((word, None), |(n, c)| (n, Some(c)));
        let Some(item) = self.builder.find_item(name) else {
            return Err(ReadError::UnknownItem { item: name.into(), items_line });
        };
        if std::mem::replace(&mut self.last_use[item.index()], line) == line {
            return Err(ReadError::RepeatedEntry { item: name.into() });
        }
        let colour = match colour {
            Some(_) if self.is_primary(item) => {
                return Err(ReadError::ColouredPrimary { item: name.into() });
            }
            Some("") => return Err(ReadError::MissingColour { item: name.into() }),
            colour => colour.map(|colour| self.builder.colour(colour)),
        };
        self.entries.push(Entry { item, colour });
        Ok(())
    }

    fn end_option(&mut self, line: u64) {
        let is_inert = !self.entries.iter().any(|entry| self.is_primary(entry.item));
        let option = self.builder.add_option(self.entries.drain(..));
        if is_inert {
            self.warnings.push(Located::on_line(line, Warning::InertOption(option)));
        }
    }

    fn is_primary(&self, item: ItemId) -> bool {
        self.bar.is_none_or(|primary_count| item.index() < primary_count)
    }

    fn finish(self) -> Result<File, ReadError> {
        self.items_line.ok_or(ReadError::NoItems)?;
        Ok(File { problem: self.builder.build()?, warnings: self.warnings })
    }
}

/// The bounds `2` or `1:3`, which stood before `item`.
fn bounds(times: &str, item: &str) -> Result<Bounds, ReadError> {
    let (min, max) = times.split_once(':').unwrap_or((times, times));
    let (Ok(min), Ok(max)) = (min.parse(), max.parse()) else {
        return Err(ReadError::MalformedBounds { word: format!("{times}|{item}") });
    };
    Bounds::new(min, max).ok_or_else(|| match min {
        0 => ReadError::ZeroBound { item: item.into() },
        _ => ReadError::ReversedBounds { item: item.into(), min, max },
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &[u8]) -> Result<File, Located<ReadError>> {
        read(&mut Lines::new(text))
    }

    #[test]
    fn a_file_is_the_problem_that_the_builder_makes() {
        let file = parse(b"| caf\xe9\n\n a 2|b\t0:3|c | x\r\na x:red\n | no\nb c\nb c").unwrap();
        let mut builder = Problem::builder();
        builder.primary("a").bounded("b", 2..=2).bounded("c", 0..=3).secondary("x");
        builder.option(["a", "x:red"]).option(["b", "c"]).option(["b", "c"]);
        assert_eq!(file.problem, builder.build().unwrap());
    }

    #[test]
    fn an_option_with_no_primary_item_keeps_its_number() {
        let file = parse(b"a | x\nx\na").unwrap();
        let warning = "line 2: option 1 has no primary item, and is ignored";
        assert_eq!(file.problem.option_count(), 2);
        assert_eq!(file.warnings.iter().map(|w| w.to_string()).collect::<Vec<_>>(), [warning]);
    }

    #[test]
    fn each_mistake_has_its_place_and_cause() {
        let cases: [(&[u8], _, _); 15] = [
            (b"a | x | y", (1, 7), "a second `|`"),
            (b"a b:c", (1, 3), "is not an item"),
            (b"a| x", (1, 1), "is not an item"),
            (b"a |x", (1, 3), "needs bounds"),
            (b"5000000000|a", (1, 1), "needs bounds"),
            (b"a 4:2|b", (1, 3), "is above its upper bound"),
            (b"0|a", (1, 1), "is 0"),
            (b"a | 2|x", (1, 5), "cannot have bounds"),
            (b"a | a", (1, 5), "declared twice"),
            ("é\né q".as_bytes(), (2, 3), "unknown item `q`"),
            (b"a | x\na x:1 x:1", (2, 7), "in this option twice"),
            (b"a\na:1", (2, 1), "cannot have a colour"),
            (b"a | x\na x:", (2, 3), "no colour follows"),
            (b"a\na |12", (2, 3), "costs are not supported"),
            (b"a b\xe9", (1, 4), "not UTF-8"),
        ];
        for (text, (line, column), cause) in cases {
            let error = parse(text).unwrap_err();
            assert_eq!((error.line, error.column), (line, Some(column)), "{error}");
            assert!(error.to_string().contains(cause), "{error}");
        }
        assert!(matches!(parse(b"| nothing\n").unwrap_err().cause, ReadError::NoItems));
    }
}
