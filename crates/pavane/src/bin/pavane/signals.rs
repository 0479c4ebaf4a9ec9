//! Ctrl-C and SIGTERM: an instant end, or a request that is noted for another thread to see.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use signal_hook::consts::{SIGINT, SIGTERM};

/// Ends the process at once on Ctrl-C. If no handler can be set, the system does the same.
pub(crate) fn exit_on_interrupt() {
    let always = Arc::new(AtomicBool::new(true));
    let _ = signal_hook::flag::register_conditional_shutdown(SIGINT, 128 + SIGINT, always);
}

/// The request to stop, once one has come.
#[derive(Clone, Default)]
pub(crate) struct Stop(Arc<AtomicUsize>);

impl Stop {
    /// Notes these signals from now on.
    pub(crate) fn listen(&self) {
        for signal in [SIGINT, SIGTERM] {
            let _ = signal_hook::flag::register_usize(signal, Arc::clone(&self.0), signal as usize);
        }
    }

    /// The exit status that the signal calls for.
    pub(crate) fn status(&self) -> Option<u8> {
        Some(self.0.load(Relaxed) as u8).filter(|&signal| signal != 0).map(|signal| 128 + signal)
    }
}
