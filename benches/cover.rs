//! Counting the solutions of classic exact-cover problems: by engine, and by number of threads.

use criterion::Criterion;
use pavane_enumerate::{Engine, Search};
use pavane_oracle::classics;

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    engines(&mut criterion);
    threads(&mut criterion);
    criterion.final_summary();
}

/// One problem that is plain, and one each with secondary items, colours and multiplicities.
fn engines(criterion: &mut Criterion) {
    let problems = [
        ("pairings-14", classics::pairings(14)),
        ("queens-11", classics::queens(11)),
        ("necklaces-16", classics::necklaces(16)),
        ("two-per-line-6", classics::two_per_line(6)),
    ];
    for (name, problem) in problems {
        let mut group = criterion.benchmark_group(format!("count/{name}"));
        for engine in [Engine::Auto, Engine::Links, Engine::Bitset, Engine::Bitslice] {
            let search = Search::new(&problem).engine(engine).threads(1);
            group.bench_function(engine.name(), |bencher| bencher.iter(|| search.count()));
        }
    }
}

fn threads(criterion: &mut Criterion) {
    let problem = classics::queens(13);
    let mut group = criterion.benchmark_group("threads/queens-13");
    for threads in [1, 2] {
        let search = Search::new(&problem).threads(threads);
        group.bench_function(threads.to_string(), |bencher| bencher.iter(|| search.count()));
    }
}
