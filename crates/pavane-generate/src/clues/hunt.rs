//! A search for clues in progress, and its stored form: one line of JSON with a checksum.

mod merge;

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use pavane_enumerate::Part;
use pavane_model::{Grid, Puzzle, Shape};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

pub use self::merge::HuntMergeError;
use super::hitting::{Node, Outcome};
use super::{Cells, CluesError, puzzle};

const FORMAT: &str = "pavane-clues";
const VERSION: u32 = 1;

/// How far a search for clues has got. It prints as one line, and is parsed from that.
#[derive(Clone, Debug, PartialEq)]
pub struct Hunt {
    grid: Grid,
    at_most: u32,
    part: Part,
    /// The nodes still to search; the last are next.
    pending: Vec<Node>,
    /// The share of the search that each is taken for, in parts of [`WHOLE`].
    shares: Vec<u64>,
    counts: BTreeMap<u32, u64>,
    /// The givens of the puzzles found, if they are kept.
    found: Option<Vec<Cells>>,
}

const WHOLE: u64 = 1 << 52;

/// Sets of cells are in hexadecimal, with the first cell as the lowest bit.
#[derive(Serialize, Deserialize)]
struct Stored {
    format: String,
    version: u32,
    #[serde(rename = "box")]
    shape: String,
    grid: Vec<u8>,
    at_most: u32,
    part: String,
    /// The given cells, the barred cells, and the share.
    pending: Vec<(String, String, u64)>,
    counts: BTreeMap<u32, u64>,
    found: Option<Vec<String>>,
    #[serde(skip_serializing_if = "String::is_empty")]
    checksum: String,
}

impl Hunt {
    pub(super) fn new(grid: &Grid, at_most: u32, part: Part, pending: Vec<Node>) -> Self {
        let shares = vec![WHOLE / pending.len().max(1) as u64; pending.len()];
        Self {
            grid: grid.clone(),
            at_most,
            part,
            pending,
            shares,
            counts: BTreeMap::new(),
            found: None,
        }
    }

    /// Has a search that has not begun keep its [`puzzles`](Self::puzzles), and not just count them.
    #[must_use]
    pub fn keeping_puzzles(self) -> Self {
        Self { found: Some(self.found.unwrap_or_default()), ..self }
    }

    /// `saved` in place of this search, if that is the same one further on.
    pub fn resume(self, saved: Self) -> Result<Self, CluesError> {
        let is_same =
            (&self.grid, self.at_most, self.part) == (&saved.grid, saved.at_most, saved.part);
        if is_same { Ok(saved) } else { Err(CluesError::OtherSearch) }
    }

    /// Whether every puzzle has been found.
    pub fn is_finished(&self) -> bool {
        self.pending.is_empty()
    }

    /// Roughly how much of it is done, from 0 to 1.
    pub fn share_done(&self) -> f64 {
        (1.0 - self.shares.iter().map(|&it| it as f64).sum::<f64>() / WHOLE as f64).max(0.0)
    }

    /// Each number of givens that a puzzle found so far has, ascending, with how many have it.
    pub fn counts(&self) -> impl Iterator<Item = (u32, u64)> {
        self.counts.iter().map(|(&givens, &count)| (givens, count))
    }

    /// The puzzles found so far, if it is [keeping](Self::keeping_puzzles) them.
    pub fn puzzles(&self) -> impl Iterator<Item = Puzzle> {
        self.found.iter().flatten().map(|&given| puzzle(&self.grid, given))
    }

    pub(super) fn grid(&self) -> &Grid {
        &self.grid
    }

    pub(super) fn at_most(&self) -> u32 {
        self.at_most
    }

    pub(super) fn next_nodes(&self, most: usize) -> &[Node] {
        &self.pending[self.pending.len().saturating_sub(most)..]
    }

    /// Replaces the next nodes with their outcomes, and returns the givens of the new puzzles.
    pub(super) fn record(&mut self, outcomes: Vec<Outcome>) -> Vec<Cells> {
        let rest = self.pending.len() - outcomes.len();
        self.pending.truncate(rest);
        let mut new = Vec::new();
        for (Outcome { children, found, .. }, share) in
            outcomes.into_iter().zip(self.shares.split_off(rest))
        {
            self.shares.extend(children.iter().map(|_| share / children.len() as u64));
            self.pending.extend(children);
            new.extend(found);
        }
        new.iter().for_each(|given| *self.counts.entry(given.count_ones()).or_default() += 1);
        self.found.iter_mut().for_each(|found| found.extend(&new));
        new
    }

    fn stored(&self) -> Result<Stored, serde_json::Error> {
        let hex = |cells: &Cells| format!("{cells:x}");
        let pending = self.pending.iter().zip(&self.shares);
        let stored = Stored {
            format: FORMAT.into(),
            version: VERSION,
            shape: self.grid.shape().to_string(),
            grid: self.grid.digits().into(),
            at_most: self.at_most,
            part: self.part.to_string(),
            pending: pending
                .map(|(node, &share)| (hex(&node.given), hex(&node.barred), share))
                .collect(),
            counts: self.counts.clone(),
            found: self.found.as_ref().map(|found| found.iter().map(hex).collect()),
            checksum: String::new(),
        };
        Ok(Stored {
            checksum: format!("{:x}", Sha256::digest(serde_json::to_string(&stored)?)),
            ..stored
        })
    }

    fn restore(stored: Stored) -> Option<Self> {
        let shape = stored.shape.parse().ok().filter(|shape: &Shape| shape.size() <= 9)?;
        let cells = |hex: &String| {
            Cells::from_str_radix(hex, 16).ok().filter(|it| it >> shape.cell_count() == 0)
        };
        let node = |(given, barred, share): &(_, _, u64)| {
            Some((Node { given: cells(given)?, barred: cells(barred)? }, *share))
        };
        let (pending, shares) = stored.pending.iter().map(node).collect::<Option<_>>()?;
        let found =
            stored.found.map(|found| found.iter().map(cells).collect::<Option<_>>().ok_or(()));
        let (grid, part) =
            (Grid::from_digits(shape, &stored.grid).ok()?, stored.part.parse().ok()?);
        let (at_most, counts, found) = (stored.at_most, stored.counts, found.transpose().ok()?);
        let hunt = Self { grid, at_most, part, pending, shares, counts, found };
        (stored.format == FORMAT && hunt.stored().ok()?.checksum == stored.checksum).then_some(hunt)
    }
}

impl fmt::Display for Hunt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self.stored().and_then(|it| serde_json::to_string(&it)).map_err(|_| fmt::Error)?,
        )
    }
}

impl FromStr for Hunt {
    type Err = CluesError;

    fn from_str(text: &str) -> Result<Self, CluesError> {
        let record: serde_json::Value =
            serde_json::from_str(text).map_err(|_| CluesError::Damaged)?;
        match record["version"]
            .as_u64()
            .and_then(|it| it.try_into().ok())
            .filter(|_| record["format"] == FORMAT)
        {
            Some(VERSION) => serde_json::from_value(record)
                .ok()
                .and_then(Self::restore)
                .ok_or(CluesError::Damaged),
            Some(version) if version > VERSION => Err(CluesError::Later(version)),
            _ => Err(CluesError::Damaged),
        }
    }
}
