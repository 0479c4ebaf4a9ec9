//! The stored form of a search for clues: one line of JSON that ends in its own checksum.

use std::collections::BTreeMap;
use std::fmt;
use std::iter::repeat_n;
use std::str::FromStr;

use pavane_enumerate::{FormatError, parse_record};
use pavane_model::{Grid, Shape};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::{ClueSearch, Task};
use crate::clues::bands::{BandSearch, Pass};
use crate::clues::hitting::Node;
use crate::clues::{Cells, CluesError};

const FORMAT: &str = "pavane-clues";
/// Version 1 has neither `split` nor `passes`.
const VERSION: u32 = 2;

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
    #[serde(default, skip_serializing_if = "Option::is_none")]
    split: Option<String>,
    /// The given cells, the barred cells, and the share.
    pending: Vec<(String, String, u64)>,
    /// In a search by bands, the pass of each pending node, as runs: how many nodes, and their pass.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    passes: Vec<(usize, Pass)>,
    counts: BTreeMap<u32, u64>,
    found: Option<Vec<String>>,
    #[serde(skip_serializing_if = "String::is_empty")]
    checksum: String,
}

impl Stored {
    /// The checksum of all other fields. Its own must be empty.
    fn checksum(&self) -> Result<String, serde_json::Error> {
        Ok(format!("{:x}", Sha256::digest(serde_json::to_string(self)?)))
    }
}

impl ClueSearch {
    fn stored(&self) -> Result<Stored, serde_json::Error> {
        let hex = |cells: &Cells| format!("{cells:x}");
        let pending = self.pending.iter().map(|task| task.node).zip(&self.shares);
        let runs = self.pending.chunk_by(|a, b| a.pass == b.pass);
        let stored = Stored {
            format: FORMAT.into(),
            version: VERSION,
            shape: self.grid.shape().to_string(),
            grid: self.grid.digits().into(),
            at_most: self.at_most,
            part: self.part.to_string(),
            split: self.split.clone(),
            pending: pending
                .map(|(node, &share)| (hex(&node.given), hex(&node.barred), share))
                .collect(),
            passes: runs.filter_map(|run| Some((run.len(), run[0].pass?))).collect(),
            counts: self.counts.clone(),
            found: self.found.as_ref().map(|found| found.iter().map(hex).collect()),
            checksum: String::new(),
        };
        Ok(Stored { checksum: stored.checksum()?, ..stored })
    }

    fn restore(mut stored: Stored) -> Option<Self> {
        let checksum = std::mem::take(&mut stored.checksum);
        stored.checksum().ok().filter(|right| *right == checksum)?;
        let Stored { at_most, split, counts, .. } = stored;
        let shape = stored.shape.parse().ok().filter(|shape: &Shape| shape.size() <= 9)?;
        let cells = |hex: &String| {
            Cells::from_str_radix(hex, 16).ok().filter(|it| it >> shape.cell_count() == 0)
        };
        let mut passes = stored.passes.iter().flat_map(|&(count, pass)| repeat_n(pass, count));
        let task = |(given, barred, share): &(_, _, u64)| {
            let (node, pass) =
                (Node { given: cells(given)?, barred: cells(barred)? }, passes.next());
            let is_valid = pass.map_or(stored.passes.is_empty(), |pass| {
                BandSearch::suits(shape, at_most) && pass.admits(node, at_most)
            });
            is_valid.then_some((Task { node, pass }, *share))
        };
        let (pending, shares) = stored.pending.iter().map(task).collect::<Option<_>>()?;
        let found = match stored.found {
            Some(found) => Some(found.iter().map(cells).collect::<Option<_>>()?),
            None => None,
        };
        let (grid, part) =
            (Grid::from_digits(shape, &stored.grid).ok()?, stored.part.parse().ok()?);
        Some(Self { grid, at_most, part, split, pending, shares, counts, found })
    }
}

impl fmt::Display for ClueSearch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self.stored().and_then(|it| serde_json::to_string(&it)).map_err(|_| fmt::Error)?,
        )
    }
}

impl FromStr for ClueSearch {
    type Err = CluesError;

    fn from_str(text: &str) -> Result<Self, CluesError> {
        match parse_record(text, FORMAT, VERSION) {
            Err(FormatError::Later { version, .. }) => Err(CluesError::Later(version)),
            stored => stored.ok().and_then(Self::restore).ok_or(CluesError::Damaged),
        }
    }
}
