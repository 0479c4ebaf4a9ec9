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
mod fields;
mod layer;
mod lookahead;
mod order;
mod schedule;

use fearless_simd::Level;
use num_bigint::BigUint;
use pavane_cover::Problem;

pub(crate) use self::diagram::Diagram;
use self::layer::Layer;
use self::lookahead::Lookahead;
use self::schedule::Schedule;
use crate::walk::Progress;

/// The states that a layer may hold however little memory is left.
const LEAST_LAYER: usize = 16;
/// How states go into a layer, and what work that counts as.
struct Tariff {
    /// How many go in together.
    batch: usize,
    tries_per_work: usize,
    /// The work for each, in a small layer and in one that has left the processor's cache.
    arrival: [usize; 2],
}

/// The tariff with short cuts, and the one by which budgets are spent.
const SWIFT: Tariff = Tariff { batch: 128, tries_per_work: 16, arrival: [3, 5] };
const PLAIN: Tariff = Tariff { batch: 1, tries_per_work: 2, arrival: [3, 16] };

/// A layer, and how far the making of the next has got through it.
struct Frame {
    step: usize,
    layer: Layer,
    done: usize,
}

/// A count under way.
pub(crate) struct Memo {
    schedule: Schedule,
    lookahead: Option<Lookahead>,
    frames: Vec<Frame>,
    /// What the last frame has given so far.
    next: Layer,
    /// States with their counts, on their way into `next`.
    arrivals: Vec<u64>,
    /// The bytes allowed, and those that the frames take.
    memory: usize,
    held: usize,
    found: BigUint,
    states: u64,
    /// The bits in the greatest number of ways that one state has stood for.
    merged_bits: u32,
    /// The ways that a state of the latest layer stands for, on average.
    merged: u64,
}

impl Memo {
    /// Roughly the work that [`new`](Self::new) takes.
    pub(crate) fn setup_work(problem: &Problem) -> u64 {
        2000 + order::work(problem)
    }

    /// Given an instruction set for `short_cuts`, it looks ahead for dead ends.
    pub(crate) fn new(problem: &Problem, memory: usize, short_cuts: Option<Level>) -> Self {
        let schedule = Schedule::new(problem);
        let layer = Layer::start(schedule.words());
        let (next, held) = (layer.successor(), layer.bytes());
        let frames = vec![Frame { step: 0, layer, done: 0 }];
        Self {
            schedule,
            lookahead: short_cuts.map(|level| Lookahead::new(problem, level)),
            frames,
            next,
            arrivals: Vec::new(),
            memory,
            held,
            found: BigUint::ZERO,
            states: 0,
            merged_bits: 0,
            merged: 1,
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

    /// How many partial solutions a state has lately stood for, on average.
    pub(crate) fn merged(&self) -> u64 {
        self.merged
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
        while let Some(frame) = self.frames.last() {
            if self.schedule.step(frame.step).is_none() {
                // The frontier is empty again, so there is one state.
                self.found += frame.layer.count(0);
                self.pop();
            } else {
                // Constant lengths let the compiler unroll every loop over words and limbs.
                let progress = match self.next.shape() {
                    (1, 2) => self.expand(&mut [0], 2, work, &mut spent),
                    (1, 3) => self.expand(&mut [0], 3, work, &mut spent),
                    (2, 2) => self.expand(&mut [0; 2], 2, work, &mut spent),
                    (_, limbs) => self.expand(&mut scratch, limbs, work, &mut spent),
                };
                if progress == Progress::Paused {
                    return Progress::Paused;
                }
                self.move_on();
                spent += 10;
            }
            spent += self.take_short_cuts();
        }
        Progress::Done
    }

    /// Takes the last frame through its step, until that is done, `next` is full or `work` is spent.
    #[inline(always)]
    fn expand(
        &mut self,
        scratch: &mut [u64],
        limbs: usize,
        work: u64,
        spent: &mut u64,
    ) -> Progress {
        let room = self.room();
        let Some(frame) = self.frames.last_mut() else { return Progress::Done };
        let Some(step) = self.schedule.step(frame.step) else { return Progress::Done };
        let (words, arrivals) = (scratch.len(), &mut self.arrivals);
        let Tariff { batch, tries_per_work, arrival } =
            if self.lookahead.is_some() { SWIFT } else { PLAIN };
        while frame.done < frame.layer.len()
            && (self.next.len() < LEAST_LAYER || self.next.bytes() <= room)
        {
            if *spent >= work {
                return Progress::Paused;
            }
            let end = frame.layer.len().min(frame.done + batch);
            while frame.done < end && arrivals.len() < batch * (words + limbs) {
                let (state, ways) = frame.layer.entry(frame.done);
                let (state, ways) = (&state[..words], &ways[..limbs - 1]);
                frame.done += 1;
                self.states += 1;
                let lookahead = self.lookahead.as_mut();
                if lookahead.is_some_and(|it| step.forks(state) && it.rejects(state, spent)) {
                    continue;
                }
                let tried = step.follow(
                    state,
                    scratch,
                    #[inline(always)]
                    |_, state| {
                        arrivals.extend_from_slice(state);
                        arrivals.extend_from_slice(ways);
                        arrivals.push(0);
                    },
                );
                *spent += 1 + (tried / tries_per_work) as u64;
            }
            self.next.add_all(words, limbs, arrivals);
            let arrival_work = arrival[usize::from(self.next.bytes() > 1 << 20)];
            *spent += (arrivals.len() / (words + limbs) * (arrival_work + words / 4)) as u64;
            arrivals.clear();
        }
        Progress::Done
    }

    /// The bytes that `next` may take. Growing doubles a table, and half of what is left is kept for
    /// the layers after it.
    fn room(&self) -> usize {
        self.memory.saturating_sub(self.held) / 4
    }

    /// Gets ready for the last frame, if it may take short cuts, and returns the work of that.
    fn take_short_cuts(&mut self) -> u64 {
        let room = self.room();
        let (Some(lookahead), Some(frame)) = (&mut self.lookahead, self.frames.last()) else {
            return 0;
        };
        let states = frame.layer.len() - frame.done;
        if frame.done == 0 && frame.layer.bytes() < room / 4 {
            self.next.reserve(states + states / 2);
        }
        lookahead.turn_to(&self.schedule, frame.step, states)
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
            self.merged = layer.mean_count();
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
