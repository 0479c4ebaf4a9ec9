//! Reads and replaces the file of a checkpoint.

use std::error::Error;
use std::ffi::OsString;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::str::FromStr;

/// No checkpoint is as large. It keeps a wrong file name from filling the memory.
pub(crate) const LARGEST: u64 = 1 << 30;

pub(crate) const NOT_ALONE: &str = "--checkpoint takes a single puzzle or problem";

/// What `file` holds, if there is such a file.
pub(crate) fn load<T: FromStr<Err: Error>>(file: &Path) -> Result<Option<T>, String> {
    let mut bytes = Vec::new();
    match File::open(file).and_then(|opened| opened.take(LARGEST).read_to_end(&mut bytes)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(refusal(file, error)),
        Ok(_) => String::from_utf8_lossy(&bytes).parse().map(Some).map_err(|it| refusal(file, it)),
    }
}

/// The message that a run cannot go on from `file`.
pub(crate) fn refusal(file: &Path, cause: impl Display) -> String {
    format!("cannot resume from {}: {cause}; it is left as it was", file.display())
}

/// Replaces `file` in one step, so that a crash at any moment leaves the old one or the new.
pub(crate) fn store(file: &Path, checkpoint: &impl Display) -> Result<(), String> {
    let mut draft = OsString::from(file);
    draft.push(".partial");
    let write = || {
        let mut out = File::create(&draft)?;
        out.write_all(format!("{checkpoint}\n").as_bytes())?;
        out.sync_all()?;
        fs::rename(&draft, file)
    };
    write().map_err(|error| {
        let _ = fs::remove_file(&draft);
        format!("cannot save {}: {error}; any earlier checkpoint is kept", file.display())
    })
}
