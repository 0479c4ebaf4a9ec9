//! The ways to run a search, and the questions that each must answer rightly.

use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::Hash;
use std::sync::LazyLock;

use pavane_enumerate::{Count, End, Engine, InstructionSet, Search, Searchable, Verdict};
use pavane_propagate::Level;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// The settings on which no answer may depend.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setup {
    pub(crate) engine: Engine,
    pub(crate) set: InstructionSet,
    pub(crate) forces: Level,
    pub(crate) threads: usize,
}

impl Setup {
    /// Each engine on each instruction set that it can use, on one thread and without forces.
    pub(crate) fn engines() -> impl Iterator<Item = Self> {
        Engine::ALL.iter().flat_map(|&engine| {
            let sets = if engine == Engine::Links { 1 } else { usize::MAX };
            let setup = move |set| Self { engine, set, forces: Level::None, threads: 1 };
            InstructionSet::available().take(sets).map(setup)
        })
    }

    /// [`engines`](Self::engines), on each of these numbers of threads.
    pub(crate) fn on_threads(threads: &[usize]) -> impl Iterator<Item = Self> {
        Self::engines().flat_map(|it| threads.iter().map(move |&threads| Self { threads, ..it }))
    }

    /// [`engines`](Self::engines) on one thread and on three, and each engine after each forces.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let set = InstructionSet::current();
        let forced = Engine::ALL.iter().flat_map(move |&engine| {
            Level::ALL[1..].iter().map(move |&forces| Self { engine, set, forces, threads: 2 })
        });
        Self::on_threads(&[1, 3]).chain(forced)
    }

    pub(crate) fn search<T: ?Sized>(self, subject: &T) -> Search<'_, T> {
        let search = Search::new(subject).engine(self.engine).instruction_set(self.set);
        search.forces(self.forces).threads(self.threads)
    }
}

/// Runs `test` where searches have several threads to call on, however many cores there are.
pub(crate) fn in_pool(test: impl FnOnce() + Send) {
    static POOL: LazyLock<ThreadPool> =
        LazyLock::new(|| ThreadPoolBuilder::new().num_threads(8).build().unwrap());
    POOL.install(test);
}

/// All the solutions of something, against which answers are judged.
pub(crate) struct Truth<S>(HashSet<S>);

impl<S: Clone + Eq + Hash + Debug + Send + 'static> Truth<S> {
    pub(crate) fn new(solutions: impl IntoIterator<Item = S>) -> Self {
        Self(solutions.into_iter().collect())
    }

    /// Asks every question of `subject`.
    pub(crate) fn examine(&self, subject: &impl Searchable<Solution = S>, setup: Setup) {
        let search = setup.search(subject);
        self.judge_count(&search.count(), u64::MAX, setup);
        self.judge_list(search.solutions(), u64::MAX, setup);
        self.judge_list(search.solve().unwrap(), 1, setup);
        self.judge_verdict(search.check().unwrap(), setup);
        let limited = search.limit(3);
        self.judge_count(&limited.count(), 3, setup);
        self.judge_list(limited.solutions(), 3, setup);
    }

    #[track_caller]
    pub(crate) fn judge_count(&self, count: &Count, limit: u64, setup: Setup) {
        let total = self.0.len() as u64;
        let (found, end) =
            if total < limit { (total, End::Exhausted) } else { (limit, End::Limit) };
        assert_eq!((count.found().to_string(), count.end()), (found.to_string(), end), "{setup:?}");
    }

    /// The list must have `limit` distinct solutions, or else all of them.
    #[track_caller]
    pub(crate) fn judge_list(&self, list: impl IntoIterator<Item = S>, limit: u64, setup: Setup) {
        let mut seen = HashSet::new();
        for solution in list {
            assert!(self.0.contains(&solution), "{solution:?} is no solution: {setup:?}");
            assert!(seen.insert(solution), "a solution came twice: {setup:?}");
        }
        assert_eq!(seen.len() as u64, limit.min(self.0.len() as u64), "{setup:?}");
    }

    #[track_caller]
    pub(crate) fn judge_verdict(&self, verdict: Verdict<S>, setup: Setup) {
        let shown = match verdict {
            Verdict::None => vec![],
            Verdict::Unique(only) => vec![only],
            Verdict::Multiple(first, second) => vec![first, second],
        };
        self.judge_list(shown, 2, setup);
    }
}
