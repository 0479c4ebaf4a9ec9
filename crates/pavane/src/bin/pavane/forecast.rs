//! How much of a long count is done, and how long the rest will take.

use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use pavane::enumerate::{Estimate, Searchable};
use pavane::{Monitor, Search};

use crate::amounts;

/// The time that the estimate may take from the count.
const PROBING: Duration = Duration::from_millis(1500);
/// The pace is measured for this long before it is believed.
const SETTLING: Duration = Duration::from_millis(500);
/// A count with more seconds to go than this is hopeless: a year.
const HOPELESS: f64 = 3.2e7;

const ADVICE: &str = "An exact count is out of reach. \
    `pavane estimate` gives the size of the count, and `--limit N` stops at N solutions.";

type Estimator = Box<dyn FnOnce() -> Option<Estimate> + Send>;

/// It does nothing until it is first consulted, which most counts end before.
pub(crate) struct Forecast {
    estimator: Option<Estimator>,
    probing: Option<JoinHandle<Option<Estimate>>>,
    estimate: Option<Estimate>,
    /// The number of parts, of which this count is one.
    parts: u32,
    /// The first share seen, and when. A resumed count does not start from 0.
    first: Option<(f64, Instant)>,
    has_advised: bool,
}

/// What to tell of a count.
pub(crate) struct Outlook {
    pub(crate) summary: String,
    /// Said once, if the count is hopeless.
    pub(crate) advice: Option<&'static str>,
}

impl Forecast {
    pub(crate) fn new<T: Searchable + Send + 'static>(searched: T, parts: u32) -> Self {
        let estimator = move || Search::new(&searched).threads(1).timeout(PROBING).estimate(0).ok();
        let estimator = Some(Box::new(estimator) as Estimator);
        Self { estimator, probing: None, estimate: None, parts, first: None, has_advised: false }
    }

    /// The outlook of the count that `monitor` watches, once there is one.
    pub(crate) fn outlook(&mut self, monitor: &Monitor) -> Option<Outlook> {
        if let Some(estimator) = self.estimator.take() {
            self.probing = std::thread::Builder::new().spawn(estimator).ok();
        }
        if let Some(probing) = self.probing.take_if(|probing| probing.is_finished()) {
            self.estimate = probing.join().ok().flatten();
        }
        let share =
            (self.estimate.as_ref()?.share_done(monitor)? * f64::from(self.parts)).min(0.99);
        let &mut (first, since) = self.first.get_or_insert((share, Instant::now()));
        if since.elapsed() < SETTLING {
            return None;
        }
        let left = since.elapsed().as_secs_f64() * (1.0 - share) / (share - first);
        let summary = match left.is_finite() && left > 0.0 {
            true => format!(
                "about {:.0}% done, {} left",
                100.0 * share,
                amounts::time_span(left.log10())
            ),
            false => format!("about {:.0}% done", 100.0 * share),
        };
        let is_hopeless = left > HOPELESS && share < 0.001;
        let advice =
            (is_hopeless && !std::mem::replace(&mut self.has_advised, true)).then_some(ADVICE);
        Some(Outlook { summary, advice })
    }
}
