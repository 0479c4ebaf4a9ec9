//! A count in progress, and its stored form: one line of JSON that ends in its own checksum.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::digest::hex;
use super::stored::{Head, parse_record};
use super::{Cube, FormatError, Part, PartCount};

const FORMAT: &str = "pavane-checkpoint";
const VERSION: u32 = 1;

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
    #[serde(flatten)]
    head: Head,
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
        let stored = Stored {
            head: Head::new(FORMAT, VERSION, &self.so_far),
            counted: self.so_far.count.to_string(),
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
        let Stored { head, counted, pending, checksum } = parse_record(text, FORMAT, VERSION)?;
        let read = head.with_count(&counted).map(|so_far| Self { so_far, pending });
        let is_intact = |it: &Self| it.stored().is_ok_and(|it| it.checksum == checksum);
        read.filter(is_intact).ok_or(FormatError::Damaged { format: FORMAT })
    }
}
