//! Several threads on one search.
//!
//! The unfinished pieces of the tree lie in one pile. A thread takes a piece, splits it if others
//! would go without, advances it for a slice, and puts it back. The thread that owns the search
//! takes turns like any other, and alone collects the harvest. Its helpers are rayon tasks that
//! leave when they find nothing to do, so neither side ever blocks a pool on the other.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::walk::{Harvest, Piece, Progress, Quota};

/// The uncollected solutions at which helpers leave. It bounds memory behind a slow consumer.
const BACKLOG: usize = 4096;

/// The uncollected slices for each thread at which helpers leave: the owner has stopped asking.
const UNWATCHED_SLICES: usize = 64;

/// The owner's end of a search. Dropping it sends the helpers away.
pub(crate) struct Crew<T>(Arc<Site<T>>);

struct Site<T> {
    state: Mutex<State<T>>,
    changed: Condvar,
}

struct State<T> {
    pile: Vec<Piece<T>>,
    /// The pieces being advanced.
    in_hand: usize,
    /// The helpers that have been sent for and have not left.
    helpers: usize,
    threads: usize,
    /// The size of a slice, as the owner last set it.
    quota: Quota,
    /// What has come in since the owner last collected, and from how many slices.
    harvest: Harvest<T>,
    slices: usize,
    dismissed: bool,
}

impl<T: Send + 'static> Crew<T> {
    /// A crew of the owner alone.
    pub(crate) fn new(piece: Piece<T>) -> Self {
        let state = State {
            pile: vec![piece],
            in_hand: 0,
            helpers: 0,
            threads: 1,
            quota: Quota { work: 0, solutions: 0 },
            harvest: Harvest::default(),
            slices: 0,
            dismissed: false,
        };
        Self(Arc::new(Site { state: Mutex::new(state), changed: Condvar::new() }))
    }

    /// Lets up to `threads` threads work, the owner among them.
    pub(crate) fn grow(&self, threads: usize) {
        self.0.lock().threads = threads;
    }

    /// Works for a slice, and returns what the whole crew has brought in since the last call.
    pub(crate) fn advance(&self, quota: Quota) -> (Harvest<T>, Progress) {
        let mut state = self.0.lock();
        (state.quota, state.slices) = (quota, 0);
        if state.pile.is_empty() && state.in_hand > 0 && state.harvest.found == 0 {
            // The wait is short, so that the caller can watch its deadline.
            let waited = self.0.changed.wait_timeout(state, Duration::from_millis(5));
            state = waited.unwrap_or_else(PoisonError::into_inner).0;
        }
        if let Some(piece) = state.pile.pop() {
            state = Site::work(&self.0, state, piece);
        }
        let done = state.pile.is_empty() && state.in_hand == 0;
        (std::mem::take(&mut state.harvest), if done { Progress::Done } else { Progress::Paused })
    }
}

impl<T> Drop for Crew<T> {
    fn drop(&mut self) {
        self.0.lock().dismissed = true;
    }
}

impl<T> Site<T> {
    fn lock(&self) -> MutexGuard<'_, State<T>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T: Send + 'static> Site<T> {
    /// Advances `piece` for a slice, with the lock released meanwhile.
    fn work<'a>(
        site: &'a Arc<Self>,
        mut state: MutexGuard<'a, State<T>>,
        mut piece: Piece<T>,
    ) -> MutexGuard<'a, State<T>> {
        state.in_hand += 1;
        if state.in_hand + state.pile.len() < state.threads {
            drop(state);
            let share = piece.split();
            state = site.lock();
            state.pile.extend(share);
            site.changed.notify_one();
        }
        let vacancies = state.threads.saturating_sub(state.helpers + 1);
        for _ in 0..vacancies.min(state.pile.len()) {
            state.helpers += 1;
            let site = Arc::clone(site);
            rayon::spawn(move || Self::help(&site));
        }
        let quota = state.quota;
        drop(state);

        let mut harvest = Harvest::default();
        let progress = piece.advance(quota, &mut harvest);

        let mut state = site.lock();
        state.harvest.absorb(harvest, |solution| solution);
        state.pile.extend((progress == Progress::Paused).then_some(piece));
        state.in_hand -= 1;
        state.slices += 1;
        if state.threads > 1 {
            site.changed.notify_one();
        }
        state
    }

    fn help(site: &Arc<Self>) {
        let mut state = site.lock();
        while !state.dismissed
            && state.harvest.solutions.len() < BACKLOG
            && state.slices < UNWATCHED_SLICES * state.threads
        {
            let Some(piece) = state.pile.pop() else { break };
            state = Self::work(site, state, piece);
        }
        state.helpers -= 1;
    }
}
