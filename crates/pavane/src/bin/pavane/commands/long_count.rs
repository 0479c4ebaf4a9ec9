//! `pavane count` with `--part` or `--checkpoint`.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::ops::ControlFlow;
use std::path::Path;

use pavane::enumerate::{Checkpoint, Part, Searchable};

use super::count;
use crate::reply::Reply;
use crate::session::Session;

/// No checkpoint is as large. It keeps a wrong file name from filling the memory.
const LARGEST: u64 = 256 << 20;

pub(super) fn answer(
    session: &Session,
    searched: &impl Searchable,
    part: Option<Part>,
    file: Option<&Path>,
    reply: &mut Reply,
) {
    if file.is_some() && !reply.is_alone {
        return reply.error(None, "--checkpoint takes a single puzzle or problem");
    }
    let name = file.unwrap_or(Path::new("")).display();
    let refusal = |cause: &dyn std::fmt::Display| {
        format!("cannot resume from {name}: {cause}; it is left as it was")
    };
    let stored = match file.map(load).transpose() {
        Ok(stored) => stored.flatten(),
        Err(error) => return reply.error(None, &refusal(&error)),
    };

    let mut failure = None;
    let mut save = file.map(|file| {
        |checkpoint: &Checkpoint| {
            failure = store(file, checkpoint).err();
            if failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }
    });
    let save = save.as_mut().map(|save| save as _);
    let outcome = session.search(searched).count_part(part.unwrap_or(Part::WHOLE), stored, save);
    match (outcome, failure) {
        (Err(error), _) => reply.error(None, &refusal(&error)),
        (_, Some(error)) => reply
            .error(None, &format!("cannot save {name}: {error}; any earlier checkpoint is kept")),
        (Ok((count, checkpoint)), None) => match checkpoint.result().filter(|_| part.is_some()) {
            Some(result) => reply.print(result),
            None => count::show(&count, reply),
        },
    }
}

/// The checkpoint in `file`, if there is such a file.
fn load(file: &Path) -> io::Result<Option<Checkpoint>> {
    let mut bytes = Vec::new();
    match File::open(file) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        opened => opened?.take(LARGEST).read_to_end(&mut bytes)?,
    };
    String::from_utf8_lossy(&bytes).parse().map(Some).map_err(io::Error::other)
}

/// Replaces `file` in one step, so that a crash at any moment leaves the old one or the new.
fn store(file: &Path, checkpoint: &Checkpoint) -> io::Result<()> {
    let mut draft = OsString::from(file);
    draft.push(".partial");
    let write = || {
        let mut out = File::create(&draft)?;
        out.write_all(format!("{checkpoint}\n").as_bytes())?;
        out.sync_all()?;
        fs::rename(&draft, file)
    };
    write().inspect_err(|_| drop(fs::remove_file(&draft)))
}
