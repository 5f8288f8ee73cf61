//! Reading, converting and parsing with written grammars.

#![allow(missing_docs)]

use std::collections::BTreeSet;
use std::hint::black_box;
use std::path::Path;
use std::{env, fs};

use criterion::{Criterion, criterion_group, criterion_main};
use pleach_chart::CompiledGrammar;
use pleach_grammar::{Grammar, Sampler};

/// 50,000 rules over 2,000 symbols and 5,000 words: half lexical, 2% unary, and the rest of two to
/// five symbols or words.
fn generated() -> Grammar {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut rules = BTreeSet::new();
    while rules.len() < 50_000 {
        let (length, percent_words) = match rng.u8(..100) {
            ..50 => (1, 100),
            50..52 => (1, 0),
            _ => (rng.usize(2..=5), 10),
        };
        let item = |_| match rng.u8(..100) < percent_words {
            true => format!(" 'w{}'", rng.u16(..5000)),
            false => format!(" N{}", rng.u16(..2000)),
        };
        let rhs: String = (0..length).map(item).collect();
        rules.insert(format!("N{} ->{rhs}\n", rules.len() % 2000));
    }
    let mut grammar: Grammar = rules.into_iter().collect::<String>().parse().unwrap();
    grammar.normalize();
    grammar
}

fn count_all(grammar: &CompiledGrammar, sentences: &[Vec<&str>]) {
    let mut parser = grammar.parser();
    for words in sentences {
        black_box(parser.parse(words).unwrap().count().unwrap());
    }
}

fn large(criterion: &mut Criterion) {
    let grammar = generated();
    let text = grammar.to_string();
    let mut sampler = Sampler::new(&grammar, 1, 20);
    let samples = std::iter::repeat_with(|| sampler.sample().unwrap());
    let trees: Vec<_> = samples.filter(|tree| tree.words().len() == 20).take(10).collect();
    let sentences: Vec<Vec<&str>> = trees.iter().map(|tree| tree.words().collect()).collect();
    let compiled = CompiledGrammar::new(grammar.clone());

    let mut group = criterion.benchmark_group("50,000 rules");
    group.sample_size(10);
    group.bench_function("read", |b| b.iter(|| text.parse::<Grammar>().unwrap()));
    group.bench_function("cnf", |b| b.iter(|| grammar.to_cnf().unwrap()));
    group.bench_function("compile", |b| b.iter(|| CompiledGrammar::new(grammar.clone())));
    group.bench_function("count 10 x 20 words", |b| b.iter(|| count_all(&compiled, &sentences)));
}

/// Every span has every split, so this measures the cost of an edge.
fn dense(criterion: &mut Criterion) {
    let grammar = CompiledGrammar::new("N -> N N [0.4] | 'fish' [0.6]".parse().unwrap());
    let words = ["fish"; 100];
    let (mut parser, mut recognizer) = (grammar.parser(), grammar.parser());
    let parsed = parser.parse(&words).unwrap();

    let mut group = criterion.benchmark_group("100 fish");
    group.bench_function("recognize", |b| b.iter(|| recognizer.recognize(&words).unwrap()));
    group.bench_function("count", |b| b.iter(|| parsed.count().unwrap()));
    group.bench_function("probability", |b| b.iter(|| parsed.log_probability().unwrap()));
    group.bench_function("posteriors", |b| b.iter(|| parsed.posteriors().unwrap()));
    group.bench_function("1000 best", |b| b.iter(|| parsed.trees().unwrap().take(1000).count()));
}

fn atis(criterion: &mut Criterion) {
    let Some(root) = env::var_os("PLEACH_DATA") else {
        return eprintln!("ATIS skipped: PLEACH_DATA is not set");
    };
    let [text, cases] = ["atis.cfg", "atis_sentences.txt"].map(|name| {
        let bytes = fs::read(Path::new(&root).join("data/grammars").join(name)).unwrap();
        String::from_utf8_lossy(&bytes).into_owned()
    });
    let lines = cases.lines().filter_map(|line| line.split_once(" : "));
    let sentences: Vec<Vec<&str>> =
        lines.map(|(_, words)| words.split_whitespace().collect()).collect();
    let load = || CompiledGrammar::new(text.parse().unwrap());
    let compiled = load();

    let mut group = criterion.benchmark_group("ATIS");
    group.bench_function("read and compile", |b| b.iter(load));
    group.bench_function("count", |b| b.iter(|| count_all(&compiled, &sentences)));
}

criterion_group!(benches, large, dense, atis);
criterion_main!(benches);
