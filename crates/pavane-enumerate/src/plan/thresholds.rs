//! The numbers that steer the planner. None of them changes an answer.
//!
//! *Work* is counted in units of 10 to 20 ns, so 100,000 is a millisecond or two. A *share* is an
//! engine's work as a multiple of that of the leading backtracking engine. `cargo xtask cliffs` shows
//! what a change does. An engine or a search for symmetry keeps only its own costs and capacities.
//!
//! A count is split into parts after a trial of the whole portfolio. So a change to any number here,
//! or to what an engine counts as work, can keep new parts from merging with stored ones.

/// Unit tests divide amounts of work by this, so that small problems take the course of large ones.
pub(crate) const SCALE: u64 = if cfg!(test) { 1000 } else { 1 };

// Slices

/// The work between two looks at the clock.
pub(crate) const SLICE: u64 = 50_000 / SCALE;
/// An engine with a small share gets shorter slices, down to this.
pub(crate) const SHORTEST_SLICE: u64 = SLICE / 8;
/// The work that one unit of a caller's budget buys.
pub(crate) const BUDGET_UNIT: u64 = 2 * SLICE;
/// The work that the lanes do on one classic puzzle before the scheduler is set up. Few of even the
/// hardest take longer, and for those the setup is a few percent. No budget is charged for it.
#[cfg(feature = "sudoku")]
pub(crate) const WORK_BEFORE_RUN: u64 = SLICE / 4;
/// The most solutions that are listed in one slice.
pub(crate) const MOST_LISTED: u64 = 1024;
/// The primary engine runs alone for one slice, or for this much work for each entry of the problem.
/// Most searches end within that, and reducing the problem then adds little to the rest.
pub(crate) const ALONE_WORK_PER_ENTRY: u64 = 8 / SCALE;
/// On a large problem that would hold back the other engines for too long.
pub(crate) const MOST_WORK_ALONE: u64 = 2_000_000;
/// The work for each entry in the lanes, which have yet to pay for the puzzle's exact cover.
pub(crate) const ALONE_WORK_PER_ENTRY_IN_LANES: u64 = 64 / SCALE;

// Reduction

/// The lanes take only whole puzzles. So a puzzle is split into components, which leaves it to the
/// engines of the matrix, only if the largest has at most this part of the options.
pub(crate) const LARGEST_COMPONENT_OF_LANES: f64 = 0.75;
/// The most work before the next component gets a turn, while some have shown no solution yet.
pub(crate) const COMPONENT_TURN: u64 = 16 * SLICE;
/// The most entries of a problem whose symmetries are sought.
pub(crate) const MOST_SYMMETRIC_ENTRIES: usize = 1 << 17;
/// The work that a cube has to finish in, before its symmetries are sought.
pub(crate) const WORK_BEFORE_SYMMETRY: u64 = 20_000 / SCALE;
/// It is replaced by smaller cubes only if it also outlasts what setting those up takes: about this
/// much work for each cube and each entry.
pub(crate) const CUBE_WORK_PER_ENTRY: u64 = 1 / SCALE;

// The choice of engines

/// From this size on, propagation beats the matrix on a plain grid.
#[cfg(feature = "sudoku")]
pub(crate) const LARGE_GRID: usize = 10;
/// A problem with more entries gets one engine only, as each would take as much memory again.
pub(crate) const MOST_ENTRIES_FOR_PORTFOLIO: usize = 1 << 22;
/// With at most so many items, and so many options for each, `memo` goes first: there are few sets
/// of items, and many ways to reach each.
pub(crate) const FEW_ITEMS: usize = 24;
pub(crate) const MANY_OPTIONS_PER_ITEM: usize = 8;
/// With a lower limit, `bitset` is likely to be done before `bitslice` has filled its lanes.
pub(crate) const LEAST_LIMIT_FOR_BITSLICE: u64 = 10_000 / SCALE;
/// The work that `bitset` does in a subtree before `bitslice` is even set up.
pub(crate) const FIRST_TRIAL_OF_BITSET: u64 = 2000 / SCALE;
/// `bitslice` gets no subtree so deep that one batch at each depth takes more work than this.
pub(crate) const MOST_WORK_TO_START_BITSLICE: u64 = 1_000_000;
/// The work that `memo` has alone when it goes first.
pub(crate) const MEMO_HEAD_START: u64 = 10_000_000 / SCALE;
/// In a count that is saved, the most nodes that are handed over in one piece: a second or so.
pub(crate) const MOST_UNSAVED_NODES: f64 = 4e6 / (SCALE * SCALE) as f64;

// Bands

/// With a lower limit, the lanes are done before an open puzzle could be prepared for `bands`.
pub(crate) const LEAST_LIMIT_FOR_BANDS: u64 = 200_000 / SCALE;
/// Its cost is worked out once a count with no limit has so many solutions, or after so much work.
pub(crate) const SOLUTIONS_BEFORE_BANDS: u64 = if cfg!(test) { 32 } else { 512 };
pub(crate) const WORK_BEFORE_BANDS: u64 = 1_000_000 / SCALE;
/// An empty band takes long to prepare, though the puzzle may have few solutions. So beyond this much,
/// each unit of work that backtracking has done pays for so many of preparing.
pub(crate) const FREE_BANDS_SETUP: u64 = 200_000 / SCALE;
pub(crate) const BANDS_SETUP_PER_WORK: u64 = 2;
/// What backtracking takes for each solution of a puzzle that has many.
pub(crate) const WORK_PER_SOLUTION: f64 = 6.0;
/// If `bands` then looks faster, and takes less work than this, it takes over at once.
pub(crate) const SHORT_BANDS: f64 = 1e6;
/// Else the others first get this fraction of its work, up to the most, as components or `memo` may
/// yet be quick.
pub(crate) const FRACTION_BEFORE_BANDS: f64 = 1.0 / 64.0;
pub(crate) const MOST_WORK_BEFORE_BANDS: f64 = 4e6;
/// Parts, samples and estimates cannot change their mind. They use `bands` only if backtracking
/// finds so many solutions within this budget.
pub(crate) const SOLUTIONS_TO_CHOOSE_BANDS: u64 = if cfg!(test) { 256 } else { 16_384 };
pub(crate) const BUDGET_TO_CHOOSE_BANDS: u64 = 20 * SCALE;

// Shares

/// Once backtracking has found this many solutions it is plainly not stuck. CDCL stops, and in a
/// listing so do all other engines.
pub(crate) const FEW_SOLUTIONS: usize = 64;
/// CDCL stops after this many solutions of its own, as it keeps a clause for each.
pub(crate) const MOST_CDCL_SOLUTIONS: f64 = 4096.0;
/// Where items have many options, as in packings, CDCL rarely wins. Nor does it against the lanes,
/// but for a deeply hidden contradiction, which it finds at once.
pub(crate) const CDCL_SHARE: f64 = 0.125;
/// On sparse problems it often wins, and on those with very many items, such as 25×25 Sudoku, it wins
/// most long searches.
pub(crate) const CDCL_SHARE_IF_SPARSE: f64 = 0.5;
pub(crate) const CDCL_SHARE_IF_LARGE: f64 = 4.0;
pub(crate) const MANY_ITEMS: usize = 1024;
/// The share of a backtracking engine that does not lead.
pub(crate) const TRAILING_SHARE: f64 = 0.0625;
/// It takes the lead from the primary one if it finds solutions this many times as fast.
pub(crate) const LEAD_MARGIN: f64 = 1.25;
/// While symmetry tries to show that a list is empty, the plain search has an equal share. That falls
/// once symmetry has had this much work.
pub(crate) const PLAIN_WORK_FIRST: f64 = 1e6;
/// The least share of `memo`: until it has done so many times the work of setting it up, and after.
/// While no solution is found, the first is a share of the work of backtracking and CDCL together.
pub(crate) const MEMO_FIRST_SHARE: f64 = 0.125;
pub(crate) const MEMO_FIRST_SETUPS: u64 = 2;
pub(crate) const MEMO_LEAST_SHARE: f64 = 1.0 / 64.0;
/// Its share grows with the number of partial solutions that a state stands for on average, and is
/// equal at this many.
pub(crate) const MERGING_FOR_EQUAL_SHARE: f64 = 4.0;
/// It has the greatest share while backtracking has this many times as much work left, supposing that
/// the layers of `memo` grow no more.
pub(crate) const MEMO_MARGIN: f64 = 4.0;
/// Merging plainly pays once the count of some state has this many bits.
pub(crate) const CONVINCING_BITS: u32 = 20;
/// The greatest share of any engine.
pub(crate) const GREATEST_SHARE: f64 = 8.0;
/// The memory of `memo` until merging plainly pays: at first, and once a state stands for so many
/// partial solutions on average. If it needs more, it is stopped.
pub(crate) const MEMO_TRIAL_MEMORY: [usize; 2] = [32 << 20, 256 << 20];
pub(crate) const MERGING_FOR_MORE_MEMORY: f64 = 2.0;
/// The size of the tree is estimated once backtracking has done this many times the work of that.
pub(crate) const TREE_SIZE_DELAY: u64 = 3;

// Candidates

/// Before any trial, a list of the solutions runs until it has `FIRST_LISTED` more than the first, or
/// has done `LIST_HEAD_START` times the work of finding the first.
pub(crate) const FIRST_LISTED: usize = if cfg!(test) { 2 } else { 32 };
pub(crate) const LIST_HEAD_START: u64 = 16;
/// Then it has this share of the work of the trials, until it has `LISTED_PER_CANDIDATE` solutions
/// for each candidate.
pub(crate) const LIST_SHARE: f64 = 0.25;
pub(crate) const LISTED_PER_CANDIDATE: u64 = if cfg!(test) { 0 } else { 8 };
/// A trial of several candidates at once is abandoned after this multiple of the first solution's work.
pub(crate) const COMBINED_TRIAL_WORK: u64 = 2;
/// Once the trials of a problem have done this much work, and again whenever that has doubled, a
/// count of all the solutions is tried with `TALLY_SHARE` of their work.
pub(crate) const WORK_BEFORE_TALLY: u64 = 1_000_000 / SCALE;
pub(crate) const TALLY_SHARE: f64 = 0.25;
/// Roughly the bytes for each candidate that a tally keeps for each symmetry that it is within.
pub(crate) const SYMMETRY_BYTES_PER_CANDIDATE: usize = 64;
/// What `bands` takes to count the solutions of each candidate, as a multiple of a plain count.
pub(crate) const BANDS_TALLY_COST: f64 = 10.0;
/// The trials of a classic puzzle that go through the lanes together, and roughly the work of each.
#[cfg(feature = "sudoku")]
pub(crate) const CLASSIC_TRIALS: usize = 32;
#[cfg(feature = "sudoku")]
pub(crate) const CLASSIC_TRIAL_WORK: u64 = 100;
/// Roughly the work of setting up a trial of any other puzzle.
#[cfg(feature = "sudoku")]
pub(crate) const TRIAL_SETUP_WORK: u64 = 10_000;

// Threads

/// Where the answer is a choice among solutions, one thread does this much work first. So all but
/// long searches choose the same on any number of threads.
pub(crate) const WORK_ON_ONE_THREAD: u64 = 2_000_000 / SCALE;
/// The bytes of a thread's own matrix for each entry, and what it takes besides.
pub(crate) const THREAD_BYTES_PER_ENTRY: usize = 32;
pub(crate) const THREAD_BYTES: usize = 512 << 10;
/// Each unit of work that the search has done pays for so many of those bytes, and one more thread
/// joins whenever it is paid for. So copying stays a small part of the whole.
pub(crate) const THREAD_BYTES_PER_WORK: usize = 10 * SCALE as usize;

// Parts

/// The cubes for each part: enough that their luck evens out.
pub(crate) const CUBES_PER_PART: usize = 32;
/// With more cubes than this in all, each part has fewer.
pub(crate) const MOST_CUBES: usize = 1 << 18;
/// A count is not cut into cubes of less work than this, unless they are few.
pub(crate) const LEAST_CUBE_WORK: f64 = 20_000.0;
pub(crate) const FEW_CUBES: usize = 256;
/// Before a count is split, it is tried whole, for at least the work of cutting so many cubes.
pub(crate) const TRIAL_PER_CUBE: u64 = 200 / SCALE;
/// While `memo` is in doubt, the trial takes this fraction of one part's expected work, up to the
/// most. Where there is no estimate of that, it takes the least.
pub(crate) const TRIAL_FRACTION: f64 = 1.0 / 32.0;
pub(crate) const MOST_TRIAL: u64 = 200_000_000 / SCALE;
pub(crate) const LEAST_TRIAL: u64 = 1_000_000 / SCALE;
/// For as long again, it seeks components that only probing uncovers. A probe takes this much work,
/// besides the entries that it hides.
pub(crate) const PROBE_WORK: u64 = 50 / SCALE;
/// Each part may spend this fraction of its expected work on finding symmetries.
pub(crate) const SYMMETRY_FRACTION: f64 = 1.0 / 8.0;
/// The memory of the trial. It is fixed, as the split must be the same everywhere.
pub(crate) const TRIAL_MEMORY: usize = 64 << 20;
/// A count is split in the order of `memo` if its states then stand for this many partial solutions.
pub(crate) const MERGING_FOR_MEMO_PARTS: f64 = 2.0;
