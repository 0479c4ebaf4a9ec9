//! What can be wrong with the text of a problem.

use super::Limit;
use crate::text::TextError;
use crate::{BuildError, OptionId};

/// Why a text is not a problem. A long name is cut short in it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum ReadError {
    #[error(transparent)]
    Text(#[from] TextError),
    #[error(transparent)]
    Build(#[from] BuildError),
    #[error("the problem is past the limit of {0}")]
    TooLarge(Limit),
    #[error("these zeros and ones may be a puzzle or an exact-cover matrix")]
    MatrixOrPuzzle,
    #[error("expected {expected}, but found `{found}`")]
    Unexpected { expected: &'static str, found: String },
    #[error("the input ends where {expected} should follow")]
    Unfinished { expected: &'static str },
    #[error("a name cannot hold the control character {0:?}")]
    ControlCharacter(char),
    #[error("no line names the items")]
    NoItems,
    #[error("a second `|` among the items")]
    SecondBar,
    #[error(
        "`{word}` is not an item: a name is not empty, holds no `:` or `|`, and starts no `//`"
    )]
    BadName { word: String },
    #[error("`{word}` needs bounds like `2|A` or `1:3|A`")]
    MalformedBounds { word: String },
    #[error("the bound {bound} of item `{item}` is past the limit of {}", Limit::Options.most())]
    LargeBound { item: String, bound: String },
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
    #[error("`{word}` gives this option a cost, and costs are not supported")]
    Cost { word: String },
    #[error("an option cannot hold `|`: costs are not supported, and a comment needs its own line")]
    BarInOption,
    #[error("a cell of the matrix is empty, where it should be 0 or 1")]
    EmptyCell,
    #[error("the row has {found} cells, but the first row of the matrix has {expected}")]
    RowLength { found: usize, expected: usize },
    #[error("the header names {found} items, but the matrix has {expected} columns")]
    HeaderLength { found: usize, expected: usize },
    #[error("this column of the matrix has no name in the header")]
    UnnamedColumn,
    #[error("a matrix has plain primary items only; write a DLX file to use `|`")]
    BarInHeader,
}

/// Something in a text that is allowed, but probably not meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// An option is [inert](crate::Problem::is_inert). It keeps its number.
    #[error("option {} has no primary item, and is ignored", .0.number())]
    InertOption(OptionId),
    /// A row of a matrix has no 1, or an option has no item. It keeps its number.
    #[error("option {} covers nothing, and is ignored", .0.number())]
    EmptyOption(OptionId),
    /// This many more options are inert or empty, from this line on.
    #[error("{0} more options from here on have no primary item, and are ignored")]
    MoreIgnored(usize),
    /// The first item that must be covered, but is in no option.
    #[error("no option covers item `{0}`, so there is no solution")]
    UncoveredItem(String),
}

/// As much of `text` as a message should quote, with nothing in it that a terminal would obey.
pub(super) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut excerpt = String::new();
    for (index, c) in text.chars().enumerate().take(LONGEST + 1) {
        match c {
            _ if index == LONGEST => excerpt.push('…'),
            _ if c.is_control() => excerpt.extend(c.escape_debug()),
            _ => excerpt.push(c),
        }
    }
    excerpt
}
