//! Throughput of reading, cleaning and writing raw treebank text.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use pleach_tree::{HeadRules, Reader, Tree};

fn main() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/trees/tiny.mrg");
    let text = std::fs::read_to_string(path).unwrap().repeat(50);
    let read = || Reader::new(black_box(text.as_bytes())).map(Result::unwrap);
    let trees: Vec<Tree> = read().collect();
    let rules = HeadRules::default();

    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("trees");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("read", |b| b.iter(|| read().map(black_box).count()));
    group.bench_function("read and clean", |b| {
        b.iter(|| read().map(|tree| tree.cleaned()).map(black_box).count());
    });
    group.bench_function("write", |b| {
        b.iter(|| trees.iter().map(Tree::to_string).map(black_box).count());
    });
    group.bench_function("heads", |b| {
        b.iter(|| trees.iter().map(|tree| rules.head_words(tree)).map(black_box).count());
    });
    group.finish();
    criterion.final_summary();
}
