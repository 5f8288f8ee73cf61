//! Sentences scored a second, on short trees that differ in some of their brackets.

use std::hint::black_box;
use std::io;

use criterion::{Criterion, Throughput};
use pleach_evalb::{Counts, Parameters, evalb};
use pleach_tree::{Reader, Tree};

fn main() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/trees/tiny.mrg");
    let read = |text: &str| -> Vec<Tree> { Reader::new(text.as_bytes()).flatten().collect() };
    let raw = read(&std::fs::read_to_string(path).unwrap().repeat(50));
    let gold: String = raw.iter().map(|tree| format!("{}\n", tree.cleaned())).collect();
    let test = gold.replace("(PP ", "(ADVP ");
    let pairs: Vec<_> = read(&gold).into_iter().zip(read(&test)).collect();
    let mut parameters = Parameters::default();
    parameters.apply_file("DELETE_LABEL ROOT\nDELETE_LABEL .\nDELETE_LABEL ,".as_bytes()).unwrap();

    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("scoring");
    group.throughput(Throughput::Elements(pairs.len() as u64));
    group.bench_function("parseval", |b| {
        b.iter(|| black_box(&pairs).iter().map(|(g, s)| Counts::of(g, s)).sum::<Counts>());
    });
    group.bench_function("evalb", |b| {
        b.iter(|| evalb(gold.as_bytes(), test.as_bytes(), &parameters, io::sink(), drop).unwrap());
    });
    group.finish();
    criterion.final_summary();
}
