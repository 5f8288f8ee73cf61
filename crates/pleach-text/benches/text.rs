//! Decoding and splitting, in bytes a second.

use std::hint::black_box;
use std::io;

use criterion::{Criterion, Throughput};
use pleach_text::{Decoder, sentences};

const PARAGRAPH: &str = "Dr. Lee’s well-kept limes weren't pleached until Jan. 3, when the café\r\n\
    paid $1,200 for the work. “They will shade the walk by June,” she said, and the\r\n\
    gardeners agreed with her (see https://example.com/limes).\r\n\r\n";

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let text = PARAGRAPH.repeat(500);
    let mut group = criterion.benchmark_group("text");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("decode", |bencher| {
        bencher.iter(|| io::copy(&mut Decoder::new(black_box(text.as_bytes())), &mut io::sink()));
    });
    group.bench_function("split", |bencher| bencher.iter(|| sentences(black_box(&text))));
    group.finish();
    criterion.final_summary();
}
