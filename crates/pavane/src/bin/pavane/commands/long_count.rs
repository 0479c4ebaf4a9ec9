//! `pavane count` with `--part` or `--checkpoint`.

use std::ops::ControlFlow;
use std::path::Path;

use pavane::enumerate::{Checkpoint, Part, Searchable};

use super::count;
use crate::checkpoint;
use crate::reply::Reply;
use crate::session::Session;

pub(super) fn answer(
    session: &Session,
    searched: &impl Searchable,
    part: Option<Part>,
    file: Option<&Path>,
    reply: &mut Reply,
) {
    if file.is_some() && !reply.is_alone {
        return reply.error(None, checkpoint::NOT_ALONE);
    }
    let stored = match file.map(checkpoint::load).transpose() {
        Ok(stored) => stored.flatten(),
        Err(message) => return reply.error(None, &message),
    };

    let mut failure = None;
    let mut save = file.map(|file| {
        |progress: &Checkpoint| {
            failure = checkpoint::store(file, progress).err();
            if failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }
    });
    let save = save.as_mut().map(|save| save as _);
    let outcome = session.search(searched).count_part(part.unwrap_or(Part::WHOLE), stored, save);
    match (outcome, failure) {
        (Err(error), _) => {
            reply.error(None, &checkpoint::refusal(file.unwrap_or(Path::new("")), error))
        }
        (_, Some(message)) => reply.error(None, &message),
        (Ok((count, progress)), None) => match progress.result().filter(|_| part.is_some()) {
            Some(result) => reply.print(result),
            None => count::show(&count, reply),
        },
    }
}
