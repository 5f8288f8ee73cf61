//! Hashing templates, and scoring features in models too large for the inner caches.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use pleach_learn::{Classifier, Feature, Scores, Templates, TrainOptions, Trainer};

const FEATURES_A_DECISION: u32 = 64;
const DECISIONS: usize = 20_000;

/// As in text, a few values of each template are frequent and most are rare.
fn decision(random: &mut fastrand::Rng) -> Vec<Feature> {
    let feature = |template| Feature::new(template).and(50_000_f32.powf(random.f32()) as u32);
    (0..FEATURES_A_DECISION).map(feature).collect()
}

fn scoring(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("score");
    group.throughput(Throughput::Elements(FEATURES_A_DECISION.into()));
    // An arc of a graph parser, the moves of a transition parser, and the parts of a tag.
    for classes in [1, 4, 128] {
        let mut random = fastrand::Rng::with_seed(1);
        let mut trainer = Trainer::new(classes, &TrainOptions::new(Classifier::Perceptron));
        for _ in 0..DECISIONS {
            trainer.update(&decision(&mut random), &[(random.usize(..classes), 1.0)]);
        }
        let (model, mut scores) = (trainer.model(), Scores::new());
        let unseen: Vec<_> = (0..DECISIONS).map(|_| decision(&mut random)).collect();
        let mut decisions = unseen.iter().cycle();
        group.bench_function(format!("model/{classes}"), |bencher| {
            bencher.iter(|| model.score(decisions.next().unwrap(), black_box(&mut scores)));
        });
        group.bench_function(format!("trainer/{classes}"), |bencher| {
            bencher.iter(|| trainer.score(decisions.next().unwrap(), black_box(&mut scores)));
        });
    }
}

fn extraction(criterion: &mut Criterion) {
    let text: String =
        (0..FEATURES_A_DECISION).map(|n| format!("{n}+{}+{} ", n + 9, n * 3)).collect();
    let templates = Templates::parse(&text, |name| name.parse().ok()).unwrap();
    let (atoms, mut features) = (std::array::from_fn(|at| at as u32), Vec::new());
    let mut group = criterion.benchmark_group("extract");
    group.throughput(Throughput::Elements(FEATURES_A_DECISION.into()));
    group.bench_function("triples", |bencher| {
        bencher.iter(|| templates.extract(black_box(&atoms), black_box(&mut features)));
    });
}

criterion_group!(benches, scoring, extraction);
criterion_main!(benches);
