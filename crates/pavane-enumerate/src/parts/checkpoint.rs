//! A count in progress, and its stored form: one line of JSON that ends in its own checksum.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use pavane_cover::Problem;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::{Cube, Part, PartCount};

const FORMAT: &str = "pavane-checkpoint";
const VERSION: u32 = 1;

/// Why a stored [`Checkpoint`] or [`PartCount`] cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant and fields")]
pub enum FormatError {
    #[error("it is damaged, or is no {format} record")]
    Damaged { format: &'static str },
    #[error("it is a {format} record of version {version}, which needs a later Pavane")]
    Later { format: &'static str, version: u32 },
}

/// How far a count has got. It prints as one line, and is parsed from that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    /// The count of the cubes that are done.
    pub(super) so_far: PartCount,
    /// The rest; the last is next.
    pub(super) pending: Vec<Cube>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format: String,
    version: u32,
    fingerprint: String,
    deal: String,
    part: u32,
    parts: u32,
    counted: String,
    pending: Vec<Cube>,
    #[serde(skip_serializing_if = "String::is_empty")]
    checksum: String,
}

impl Checkpoint {
    /// The part that is being counted.
    pub fn part(&self) -> Part {
        self.so_far.part
    }

    /// The result, once nothing is left to do.
    pub fn result(&self) -> Option<&PartCount> {
        self.pending.is_empty().then_some(&self.so_far)
    }

    fn stored(&self) -> Result<Stored, serde_json::Error> {
        let PartCount { fingerprint, deal, part, count } = self.so_far.clone();
        let stored = Stored {
            format: FORMAT.into(),
            version: VERSION,
            fingerprint,
            deal,
            part: part.number,
            parts: part.total,
            counted: count.to_string(),
            pending: self.pending.clone(),
            checksum: String::new(),
        };
        Ok(Stored {
            checksum: hex(Sha256::new_with_prefix(serde_json::to_string(&stored)?)),
            ..stored
        })
    }
}

impl fmt::Display for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self.stored().and_then(|it| serde_json::to_string(&it)).map_err(|_| fmt::Error)?,
        )
    }
}

impl FromStr for Checkpoint {
    type Err = FormatError;

    fn from_str(text: &str) -> Result<Self, FormatError> {
        let Stored { fingerprint, deal, part, parts, counted, pending, checksum, .. } =
            parse(text, FORMAT, VERSION)?;
        let read = || {
            let so_far = PartCount {
                fingerprint,
                deal,
                part: Part::new(part, parts).ok()?,
                count: decimal(&counted)?,
            };
            Some(Self { so_far, pending })
                .filter(|it| it.stored().is_ok_and(|it| it.checksum == checksum))
        };
        read().ok_or(FormatError::Damaged { format: FORMAT })
    }
}

/// Reads a JSON record of `format`, up to version `latest`.
pub(super) fn parse<T: DeserializeOwned>(
    text: &str,
    format: &'static str,
    latest: u32,
) -> Result<T, FormatError> {
    #[derive(Deserialize)]
    struct Head {
        format: String,
        version: u32,
    }
    let damaged = FormatError::Damaged { format };
    let head = serde_json::from_str(text).ok().filter(|head: &Head| head.format == format);
    match head.map_or(0, |head| head.version) {
        0 => Err(damaged),
        version if version > latest => Err(FormatError::Later { format, version }),
        _ => serde_json::from_str(text).map_err(|_| damaged),
    }
}

pub(super) fn decimal(text: &str) -> Option<BigUint> {
    text.parse().ok().filter(|_| text.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Names a problem by its items' bounds and its options' entries, in order. Names play no part.
pub(super) fn fingerprint(problem: &Problem) -> String {
    let mut numbers = vec![problem.item_count() as u32];
    for item in problem.items() {
        numbers.extend(problem.bounds(item).map_or([0, 0], |bounds| [bounds.min(), bounds.max()]));
    }
    for entries in problem.options().map(|option| problem.entries(option)) {
        numbers.push(entries.len() as u32);
        for entry in entries {
            numbers.extend([
                entry.item.index() as u32,
                entry.colour.map_or(0, |it| it.index() as u32 + 1),
            ]);
        }
    }
    hex(Sha256::new_with_prefix(numbers.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<_>>()))
}

/// The first 128 bits of a digest.
pub(super) fn hex(digest: Sha256) -> String {
    digest.finalize().iter().take(16).map(|byte| format!("{byte:02x}")).collect()
}
