//! Drops the states that are plainly dead ends, long before the order gets to the item that shows it.
//!
//! In a packing most states leave some hole that nothing fits, and each has a brood of its own. In
//! other problems hardly any do. So each large layer is sampled, and more seldom if it does not pay.

use fearless_simd::Level;
use pavane_cover::Problem;

use super::schedule::Schedule;
use crate::bitset::{Panorama, Window};

/// The fewest states in a layer that is worth a window, if it also has two for each option.
const LEAST_STATES: usize = 2048;
/// The most words in a state for which a window is made.
const MOST_WORDS: usize = 16;
/// After this many states of a layer, looking goes on only while one in `RARITY` is a dead end.
const SAMPLE: u32 = 128;
const RARITY: u32 = 6;

pub(super) struct Lookahead {
    problem: Problem,
    level: Level,
    least_states: usize,
    /// Made when first needed. There is none for a problem that is too large.
    panorama: Option<Option<Panorama>>,
    window: Option<Window>,
    /// The states looked at through it, and the dead ends among them.
    seen: u32,
    dead: u32,
    /// The large layers still to be passed over, and how many will be after the next failure.
    rest: u32,
    next_rest: u32,
}

impl Lookahead {
    pub(super) fn new(problem: &Problem, level: Level) -> Self {
        let problem = problem.clone();
        Self {
            least_states: LEAST_STATES.max(2 * problem.option_count()),
            problem,
            level,
            panorama: None,
            window: None,
            seen: 0,
            dead: 0,
            rest: 0,
            next_rest: 0,
        }
    }

    /// Turns to a layer of `states` that is about to take `step`, and returns the work of that.
    pub(super) fn turn_to(&mut self, schedule: &Schedule, step: usize, states: usize) -> u64 {
        if self.window.take().is_some() && self.seen >= SAMPLE {
            self.next_rest = 0;
        }
        if states < self.least_states || schedule.words() > MOST_WORDS {
            return 0;
        }
        if self.rest > 0 {
            self.rest -= 1;
            return 0;
        }
        (self.window, self.seen, self.dead) = (self.window(schedule, step), 0, 0);
        self.window.as_ref().map_or(0, |window| 500 + 10 * window.options().len() as u64)
    }

    /// Whether `state` is known to lead to no solution. Adds the cost of looking to `work`.
    #[inline]
    pub(super) fn rejects(&mut self, state: &[u64], work: &mut u64) -> bool {
        let Some(window) = &mut self.window else { return false };
        let is_dead = window.is_dead_end(state, work);
        self.seen += 1;
        self.dead += u32::from(is_dead);
        if self.seen >= SAMPLE && self.dead < self.seen / RARITY {
            (self.window, self.rest) = (None, self.next_rest);
            self.next_rest = self.next_rest.saturating_mul(2) | 1;
        }
        is_dead
    }

    /// The window on the frontier before `step`.
    fn window(&mut self, schedule: &Schedule, step: usize) -> Option<Window> {
        let problem = &self.problem;
        let panorama = self.panorama.get_or_insert_with(|| Panorama::new(problem, self.level));
        let mut window = panorama.as_ref()?.window(
            |item| schedule.is_in_frontier(item, step),
            |option| schedule.step_of(option) >= step,
            64 * schedule.words(),
        )?;
        for place in 0..window.options().len() {
            let entries = problem.entries(window.options()[place]).iter();
            for &entry in entries.filter(|entry| schedule.is_in_frontier(entry.item, step)) {
                schedule.obstacles(entry).for_each(|bit| window.rule_out(bit, place));
            }
        }
        for place in 0..window.items().len() {
            let obstacles = schedule.obstacles(window.items()[place].into());
            obstacles.for_each(|bit| window.cover(bit, place));
        }
        Some(window)
    }
}

#[cfg(all(test, feature = "_oracle"))]
mod tests {
    use std::cell::Cell;

    use pavane_oracle::{cover, for_all, problems};

    use super::*;
    use crate::memo::Memo;
    use crate::{Engine, Search};

    /// The count with a window on every layer, and the states that this spared.
    fn count(problem: &Problem, memory: usize) -> (String, u64) {
        let mut plain = Memo::new(problem, memory, None);
        let lookahead =
            Some(Lookahead { least_states: 0, ..Lookahead::new(problem, Level::new()) });
        let mut eager = Memo { lookahead, ..Memo::new(problem, memory, None) };
        plain.advance(u64::MAX);
        eager.advance(u64::MAX);
        assert_eq!(plain.found(), eager.found());
        (eager.found().to_string(), plain.states().saturating_sub(eager.states()))
    }

    #[test]
    fn only_dead_ends_are_dropped() {
        let spared = Cell::new(0);
        for_all(500, problems::small(), |problem| {
            assert_eq!(count(&problem, 1 << 20).0, cover::solutions(&problem).len().to_string());
        });
        for_all(30, problems::large(55..=75), |problem| {
            let truth = Search::new(&problem).engine(Engine::Links).count().to_string();
            for (found, states) in [count(&problem, 0), count(&problem, 1 << 30)] {
                assert_eq!(found, truth);
                spared.set(spared.get() + states);
            }
        });
        assert!(spared.get() > 1000, "{spared:?}");
    }
}
