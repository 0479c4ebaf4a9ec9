//! Puts the finished parts of a search for clues together.

use std::collections::{BTreeMap, HashSet};

use pavane_enumerate::{MergeError, Part};

use super::ClueSearch;

/// Why some searches are not all the parts of one. Each `index` is that of the search at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum ClueMergeError {
    #[error("part {part} is of another grid than part {other}")]
    #[non_exhaustive]
    OtherGrid { index: usize, part: Part, other: Part },
    #[error("part {part} is for at most {at_most} givens, and part {other} for {usual}")]
    #[non_exhaustive]
    OtherLimit { index: usize, part: Part, at_most: u32, other: Part, usual: u32 },
    #[error("part {part} is of another way to split the search than part {other}")]
    #[non_exhaustive]
    OtherSplit { index: usize, part: Part, other: Part },
    #[error("part {part} is not finished; run it again with this checkpoint")]
    #[non_exhaustive]
    Unfinished { index: usize, part: Part },
    #[error("part {part} is repeated")]
    #[non_exhaustive]
    Repeated { index: usize, part: Part },
    #[error("part {part} has a puzzle that an earlier part has too")]
    #[non_exhaustive]
    Overlap { index: usize, part: Part },
    #[error("the total is too large to be that of any search")]
    TooMany,
    /// There are no parts, or some are missing.
    #[error(transparent)]
    Incomplete(MergeError),
}

impl ClueMergeError {
    /// The place among those merged of the search at fault, if one is.
    pub fn index(&self) -> Option<usize> {
        match *self {
            Self::OtherGrid { index, .. }
            | Self::OtherLimit { index, .. }
            | Self::OtherSplit { index, .. }
            | Self::Unfinished { index, .. }
            | Self::Repeated { index, .. }
            | Self::Overlap { index, .. } => Some(index),
            Self::TooMany | Self::Incomplete(_) => None,
        }
    }
}

impl ClueSearch {
    /// The whole search, from each of its finished parts once, in any order.
    ///
    /// If all of them kept their puzzles then so does the whole, in the order of the parts.
    pub fn merge(searches: &[Self]) -> Result<Self, ClueMergeError> {
        let usual = usual(searches).ok_or(ClueMergeError::Incomplete(MergeError::Empty))?;
        searches.iter().enumerate().try_for_each(|(index, search)| search.fits(index, usual))?;
        let parts = in_order(searches, usual.part.total())?;

        let mut seen = HashSet::new();
        let overlaps =
            |search: &Self| !search.found.iter().flatten().all(|&given| seen.insert(given));
        if let Some(index) = searches.iter().position(overlaps) {
            return Err(ClueMergeError::Overlap { index, part: searches[index].part });
        }

        let mut whole = Self::new(&usual.grid, usual.at_most, Part::WHOLE, None, Vec::new());
        let mut total = 0_u64;
        for (givens, count) in searches.iter().flat_map(Self::counts) {
            total = total.checked_add(count).ok_or(ClueMergeError::TooMany)?;
            *whole.counts.entry(givens).or_default() += count;
        }
        let kept: Option<Vec<_>> = parts.iter().map(|search| search.found.as_deref()).collect();
        Ok(Self { found: kept.map(|kept| kept.concat()), ..whole })
    }

    /// Fails unless this is a finished part of the same search as `usual`.
    fn fits(&self, index: usize, usual: &Self) -> Result<(), ClueMergeError> {
        let (part, other, at_most) = (self.part, usual.part, self.at_most);
        if self.grid != usual.grid {
            Err(ClueMergeError::OtherGrid { index, part, other })
        } else if at_most != usual.at_most {
            Err(ClueMergeError::OtherLimit { index, part, at_most, other, usual: usual.at_most })
        } else if part.total() != other.total() || !self.is_split_like(usual) {
            Err(ClueMergeError::OtherSplit { index, part, other })
        } else if !self.is_finished() {
            Err(ClueMergeError::Unfinished { index, part })
        } else {
            Ok(())
        }
    }

    /// A part of version 1 has no hash. Only up to 6×6 is it known to be split as new ones are.
    fn is_split_like(&self, usual: &Self) -> bool {
        self.split == usual.split || self.split.is_none() && self.grid.shape().size() <= 6
    }
}

/// The first of `searches` with the most common grid, limit and number of parts, and then with the
/// most common hash, if any has one. The rest are compared with it, so that an error names the odd
/// one out.
fn usual(searches: &[ClueSearch]) -> Option<&ClueSearch> {
    fn key(search: &ClueSearch) -> (&[u8], u32, u32) {
        (search.grid.digits(), search.at_most, search.part.total())
    }
    let (mut keys, mut hashes) = (BTreeMap::<_, usize>::new(), BTreeMap::<_, usize>::new());
    for search in searches {
        *keys.entry(key(search)).or_default() += 1;
        *hashes.entry(&search.split).or_default() += usize::from(search.split.is_some());
    }
    searches.iter().rev().max_by_key(|search| (keys[&key(search)], hashes[&search.split]))
}

/// `searches` by their numbers, if they are each of `total` parts once.
fn in_order(searches: &[ClueSearch], total: u32) -> Result<Vec<&ClueSearch>, ClueMergeError> {
    let mut parts = BTreeMap::new();
    for (index, search) in searches.iter().enumerate() {
        if parts.insert(search.part.number(), search).is_some() {
            return Err(ClueMergeError::Repeated { index, part: search.part });
        }
    }
    let numbers: Vec<_> = (1..=total).filter(|number| !parts.contains_key(number)).collect();
    match numbers.is_empty() {
        true => Ok(parts.into_values().collect()),
        false => Err(ClueMergeError::Incomplete(MergeError::Missing { numbers, total })),
    }
}
