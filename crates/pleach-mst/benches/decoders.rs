//! Both decoders on random scores, which make many cycles.
#![allow(missing_docs)]

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use pleach_mst::{ArcScores, chu_liu_edmonds, eisner};

fn decoders(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("decode");
    let mut rng = fastrand::Rng::with_seed(1);
    for words in [25, 100, 400] {
        let scores = ArcScores::from_fn(words, |_, _| rng.f32());
        // Arcs a second stay level for a quadratic algorithm.
        group.throughput(Throughput::Elements((words * words) as u64));
        group.bench_function(BenchmarkId::new("chu_liu_edmonds", words), |bencher| {
            bencher.iter(|| chu_liu_edmonds(&scores));
        });
        group.bench_function(BenchmarkId::new("eisner", words), |bencher| {
            bencher.iter(|| eisner(&scores));
        });
    }
    group.finish();
}

criterion_group!(benches, decoders);
criterion_main!(benches);
