//! What can be wrong with an input.

use pavane_packing::{Flaw, PackingError, Piece};
use pavane_text::brackets::{BracketError, DEEPEST};
use pavane_text::{Located, TextError};

use super::limits::{LARGEST, LONGEST_DOCUMENT, MOST_VALUES};
use crate::native::VERSION;
use crate::rules::{Jigsaw, RuleError};
use crate::{Cell, Shape, ShapeError};

/// A mistake in the input, with its place.
pub type ReadError = Located<Cause>;

/// Why some text is not a puzzle or a problem.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum Cause {
    #[error(transparent)]
    Text(#[from] TextError),
    #[error(transparent)]
    Problem(#[from] pavane_cover::read::ReadError),
    #[error("the input is empty: it holds no puzzle")]
    Empty,
    #[error("more follows the puzzle")]
    Trailing,
    #[error("the line is too long for any puzzle")]
    TooLong,
    #[error("`{text}` is neither a digit nor a blank (`.` or `0`)")]
    BadCell { text: String },
    #[error("`{text}` is not a digit of a {size}x{size} grid")]
    DigitTooLarge { text: String, size: usize },
    #[error("`0` may be a blank or a digit here, as the puzzle has other blanks too")]
    MixedBlanks,
    #[error("a {0}x{0} puzzle has {expected} cells, but this line has {found}", shape.size())]
    LineLength { found: usize, expected: usize, shape: Shape },
    #[error("a {size}x{size} puzzle is written as numbers, with spaces between them")]
    NeedsNumbers { size: usize },
    #[error("this is a whole puzzle, not a row of a grid")]
    NotARow,
    #[error("the row has {found} cells, but the grid should be {expected} wide")]
    RowLength { found: usize, expected: usize },
    #[error("the grid that starts on line {start} ends after {found} of its {expected} rows")]
    MissingRows { start: u64, found: usize, expected: usize },
    #[error("in pencilmarks, this place holds {expected} or a blank, not `{text}`")]
    MisplacedMark { text: String, expected: u8 },
    #[error("these {size} lines may be one {size}x{size} grid, or {size} smaller puzzles")]
    GridOrLines { size: usize },
    #[error("`{text}` is not a puzzle, nor the title of a grid")]
    NotAPuzzle { text: String },
    #[error("the first line promises {promised} puzzles, but {found} follow it")]
    WrongCount { promised: u64, found: u64 },
    #[error("the line seems to hold a second puzzle, or the rest of a broken one")]
    TwoPuzzles,
    #[error("the spaces cut this puzzle into groups of unequal length")]
    UnevenGroups,
    #[error(
        "no grid is {size} cells wide: a box is from 2x2 to 8x8, and a grid at most {LARGEST} wide"
    )]
    NoSuchSize { size: usize },
    #[error("the grid has {found} rows, but is only {expected} wide")]
    ExtraRows { found: usize, expected: usize },
    #[error(
        "it is unclear which {size} of these rows make a grid; part grids by lines with nothing on them"
    )]
    UnclearRows { size: usize },
    #[error("`{text}` is not a list of distinct candidates from 1 to {size}")]
    BadCandidates { text: String, size: usize },
    #[error("the row has {found} fields, but the header has {expected}")]
    FieldCount { found: usize, expected: usize },
    #[error("the field for the puzzle is empty")]
    EmptyField,
    #[error("`{text}` adds a rule that is not supported in this form")]
    UnknownRule { text: String },
    #[error("a given is three numbers, in the order row, column, digit")]
    NotATriple,
    #[error("there are more givens than any grid has cells")]
    TooManyTriples,
    #[error("`{text}` is not a number from 1 to {size}")]
    OutOfRange { text: String, size: usize },
    #[error("this cell was given another digit before")]
    GivenTwice,
    #[error("these givens go up to {largest}, which leaves the size of the grid open")]
    UnknownSize { largest: usize },
    #[error("`{text}` does not belong here")]
    Unexpected { text: String },
    #[error("this `{text}` is never closed")]
    Unclosed { text: String },
    #[error("the list is empty")]
    EmptyList,
    #[error("the object has no `puzzle` key")]
    NoPuzzleKey,
    #[error("lists are nested more than {DEEPEST} deep")]
    TooDeep,
    #[error("the list holds more than {MOST_VALUES} values; put each puzzle on a line of its own")]
    TooManyValues,
    #[error(transparent)]
    Rule(#[from] RuleError),
    #[error(transparent)]
    Shape(#[from] ShapeError),
    #[error("the puzzle states its own shape, {found}, and that is not {asked}")]
    OtherShape { found: Shape, asked: Shape },
    #[error("expected {expected}")]
    Expected { expected: &'static str },
    #[error("`{text}` is not a number from {least} to {most}")]
    BadNumber { text: String, least: usize, most: usize },
    #[error("this is not valid {language}: {message}")]
    Syntax { language: &'static str, message: String },
    #[error("the text that starts here is too long for any puzzle")]
    LongDocument,
    #[error("this is version {found} of the format, and only version {VERSION} can be read")]
    Version { found: u32 },
    #[error("`{text}` is not a key here; {}", advice_on_keys(text, known))]
    UnknownKey { text: String, known: &'static [&'static str] },
    #[error(transparent)]
    Drawing(Flaw),
    #[error(transparent)]
    Packing(PackingError),
    #[error(
        "`{text}` is no set of pieces; those are {}, and the flat ones can be `one-sided`",
        Vec::from_iter(Piece::set_names()).join(", ")
    )]
    UnknownSet { text: String },
    #[error("`{text}` is a key of the packing, not a piece; move it above the pieces")]
    KeyAmongPieces { text: String },
    #[error("a solid piece can be rotated, but not mirrored; leave out `flip`")]
    FlippedSolid,
    #[error("the key `{key}` is missing")]
    MissingKey { key: &'static str },
    #[error("the key `{text}` is given twice")]
    RepeatedKey { text: String },
    #[error("boxes of {shape} do not make a grid of {size}x{size}")]
    WrongBoxes { shape: Shape, size: usize },
    #[error("signs leave the boxes open: set `boxes` to \"none\" for Futoshiki, or to \"{usual}\"")]
    OpenBoxes { usual: Shape },
    #[error("the grid has {found} rows, but should have {expected}")]
    RowCount { found: usize, expected: usize },
    #[error("this `{text}` is not in line between two cells")]
    StraySign { text: String },
    #[error("`{text}` is not the name of a cell, like r1c2")]
    NotACell { text: String },
    #[error("{text} is outside the {size}x{size} grid")]
    Outside { text: String, size: usize },
    #[error("`{text}` is among the sums, but no cage has that label")]
    NoSuchCage { text: String },
    #[error("the cage `{text}` has no sum")]
    NoSum { text: String },
    #[error("{cell} gives its cage a second sum")]
    TwoSums { cell: Cell },
    #[error("`{text}` is neither an arrow nor a sum")]
    BadArrow { text: String },
    #[error("{cell} points outside the grid")]
    PointsOutside { cell: Cell },
    #[error("the arrows from {cell} go round in a circle, and reach no sum")]
    ArrowLoop { cell: Cell },
    #[error("these walls are too few or too many for the grid")]
    BadWalls,
    #[error("this is a random seed, which only the game can turn into a puzzle; give its game ID")]
    Seed,
    #[error("`{text}` is not a square of a Line Sudoku: a number, `.`, `-` or `|`, between spaces")]
    BadSquare { text: String },
    #[error("the input looks like {looks_like}; {remedy}")]
    #[non_exhaustive]
    Foreign { looks_like: &'static str, remedy: &'static str },
    #[error("{first}; what follows fails too, so reading stops here")]
    #[non_exhaustive]
    NothingRead { first: Box<Cause> },
    #[error("this is the layout of a jigsaw, with no puzzle for it; put it on its puzzle's line")]
    #[non_exhaustive]
    LoneLayout { layout: Jigsaw },
    #[error("`{text}` may change the answer, and is not understood; if it does not, take it out")]
    #[non_exhaustive]
    Unaccounted { text: String },
    #[error("`{text}` gives a size, and does not fit this {size}x{size} puzzle")]
    #[non_exhaustive]
    WrongSize { text: String, size: usize },
    #[error(
        "the cells are letters such as `{text}`; write each letter as a digit from 1 to {size}"
    )]
    #[non_exhaustive]
    OwnLetters { text: String, size: usize },
    #[error(
        "`{text}` is not in line with the other digits of a column, if the grid has these {size} rows"
    )]
    #[non_exhaustive]
    OutOfLine { text: String, size: usize },
    #[error(transparent)]
    Brackets(BracketError),
    #[error("`{text}` is not supported{case}")]
    #[non_exhaustive]
    Unsupported { text: String, case: &'static str },
    #[error("in `{place}`: {cause}")]
    #[non_exhaustive]
    Within { place: String, cause: Box<Cause> },
    #[error("the puzzle in this link is damaged or cut short; copy the whole link again")]
    DamagedLink,
    #[error("this link unpacks to more than {} MiB, which no puzzle needs", LONGEST_DOCUMENT >> 20)]
    LongLink,
}

impl Cause {
    /// `cause`, in the key or the constraint that is called `place`.
    pub(super) fn within(place: String, cause: impl Into<Self>) -> Self {
        Self::Within { place, cause: Box::new(cause.into()) }
    }
}

/// Names the `known` keys that start as `text` does, or else all of them.
fn advice_on_keys(text: &str, known: &[&str]) -> String {
    let start = |key: &str| -> String {
        key.chars().filter(|c| c.is_alphanumeric()).take(5).flat_map(char::to_lowercase).collect()
    };
    let alike: Vec<_> = known.iter().copied().filter(|key| start(key) == start(text)).collect();
    match alike.is_empty() {
        true => format!("the keys are {}", known.join(", ")),
        false => format!("did you mean `{}`?", alike.join("` or `")),
    }
}

impl From<BracketError> for Cause {
    fn from(error: BracketError) -> Self {
        match error {
            BracketError::Unexpected { text } => Self::Unexpected { text },
            BracketError::Unclosed { text } => Self::Unclosed { text },
            BracketError::TooDeep => Self::TooDeep,
            other => Self::Brackets(other),
        }
    }
}

/// Something that was passed over, though it might matter.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum Warning {
    #[error("`{text}` may name a rule, but the puzzle is read without it")]
    #[non_exhaustive]
    MentionedRule { text: String },
    #[error("`{text}` is not known, and is passed over")]
    #[non_exhaustive]
    UnknownField { text: String },
    #[error("this puzzle is read as plain Sudoku: unlike the one before it, it has no layout")]
    NoLayout,
    #[error("as Sudoku this has no solution; if it is a Line Sudoku, add --from line-sudoku")]
    LineSudoku,
    #[error("`{}` may stand for a rule that the file does not state; only stated rules are used", keys.join("`, `"))]
    #[non_exhaustive]
    UnstatedRule { keys: Vec<String> },
    #[error("this line starts a new puzzle; if it belongs to the one above, join their lines")]
    SeparateLine,
}
