//! The `memo` engine: counts without listing, by merging partial solutions that leave the same rest.
//!
//! Items are dealt with in a fixed [order](order). At any step, only the *frontier* matters to what
//! can follow: the items that both earlier and later options touch. So each step keeps a [`Layer`],
//! a table from states of the frontier to the number of ways to reach them, and makes the next from
//! it. Tiling a 16×16 board with dominoes takes some thousands of states a step, for 10³⁰ tilings.
//! Between independent parts of a problem the frontier is empty, so their counts multiply.
//!
//! A layer that outgrows the memory allowed is carried on in parts, one after the other. That merges
//! less, and at worst is plain backtracking, but the count is the same.

mod diagram;
mod layer;
mod order;
mod schedule;

use num_bigint::BigUint;
use pavane_cover::Problem;

pub(crate) use self::diagram::Diagram;
use self::layer::Layer;
use self::schedule::Schedule;
use crate::walk::Progress;

/// The states that a layer may hold however little memory is left.
const LEAST_LAYER: usize = 16;

/// A layer, and how far the making of the next has got through it.
struct Frame {
    step: usize,
    layer: Layer,
    done: usize,
}

/// A count under way.
pub(crate) struct Memo {
    schedule: Schedule,
    frames: Vec<Frame>,
    /// What the last frame has given so far.
    next: Layer,
    /// The bytes allowed, and those that the frames take.
    memory: usize,
    held: usize,
    found: BigUint,
    states: u64,
    /// The bits in the greatest number of ways that one state has stood for.
    merged_bits: u32,
}

impl Memo {
    /// Roughly the work that [`new`](Self::new) takes.
    pub(crate) fn setup_work(problem: &Problem) -> u64 {
        2000 + order::work(problem)
    }

    pub(crate) fn new(problem: &Problem, memory: usize) -> Self {
        let schedule = Schedule::new(problem);
        let layer = Layer::start(schedule.words());
        let (next, held) = (layer.successor(), layer.bytes());
        let frames = vec![Frame { step: 0, layer, done: 0 }];
        Self {
            schedule,
            frames,
            next,
            memory,
            held,
            found: BigUint::ZERO,
            states: 0,
            merged_bits: 0,
        }
    }

    /// The solutions counted so far. It stays 0 until some layer has been through every step.
    pub(crate) fn found(&self) -> &BigUint {
        &self.found
    }

    /// The states visited so far.
    pub(crate) fn states(&self) -> u64 {
        self.states
    }

    /// The bits in the greatest number of partial solutions that have merged into one state.
    pub(crate) fn merged_bits(&self) -> u32 {
        self.merged_bits
    }

    /// Whether it has had to carry a layer on in parts.
    pub(crate) fn is_cramped(&self) -> bool {
        self.frames.len() > 1
    }

    pub(crate) fn set_memory(&mut self, memory: usize) {
        self.memory = memory;
    }

    /// Goes on for about `work`.
    pub(crate) fn advance(&mut self, work: u64) -> Progress {
        let mut spent = 0;
        let mut scratch = vec![0; self.schedule.words()];
        while let Some(frame) = self.frames.last_mut() {
            let Some(step) = self.schedule.step(frame.step) else {
                // The frontier is empty again, so there is one state.
                self.found += frame.layer.count(0);
                self.pop();
                continue;
            };
            // Growing doubles a table, and half of what is left is kept for the layers after it.
            let room = self.memory.saturating_sub(self.held) / 4;
            while frame.done < frame.layer.len()
                && (self.next.len() < LEAST_LAYER || self.next.bytes() <= room)
            {
                if spent >= work {
                    return Progress::Paused;
                }
                let (state, ways) = frame.layer.entry(frame.done);
                let mut arrivals = 0;
                let tried = step.follow(state, &mut scratch, |_, state| {
                    self.next.add(state, ways);
                    arrivals += 1;
                });
                // A table that has left the processor's cache is several times slower.
                let arrival_work = if self.next.bytes() > 1 << 20 { 16 } else { 3 };
                spent +=
                    1 + tried as u64 / 2 + arrivals * (arrival_work + scratch.len() as u64 / 4);
                frame.done += 1;
                self.states += 1;
            }
            self.move_on();
            spent += 10;
        }
        Progress::Done
    }

    /// Makes a frame of `next`, in place of the last one if that is finished.
    fn move_on(&mut self) {
        let Some(frame) = self.frames.last() else { return };
        let step = frame.step + 1;
        let mut layer = std::mem::take(&mut self.next);
        if frame.done == frame.layer.len() {
            self.pop();
        } else {
            self.next = frame.layer.successor();
        }
        if layer.len() > 0 {
            layer.seal();
            self.merged_bits = self.merged_bits.max(layer.count_bits());
            self.held += layer.bytes();
            self.next = layer.successor();
            self.frames.push(Frame { step, layer, done: 0 });
        }
    }

    fn pop(&mut self) {
        self.held -= self.frames.pop().map_or(0, |frame| frame.layer.bytes());
        self.next = self.frames.last().map(|frame| frame.layer.successor()).unwrap_or_default();
    }
}
