//! Tests of the public interface.

mod reading;
mod trees;
mod writing;

use pleach_conllu::{Reader, Sentence};

const TINY: &str = include_str!("../../../../fixtures/conllu/tiny.conllu");

fn read(text: &str) -> Vec<Sentence> {
    Reader::new(text.as_bytes()).collect::<Result<_, _>>().unwrap()
}

fn print(sentences: &[Sentence]) -> String {
    sentences.iter().map(Sentence::to_string).collect()
}

/// A line with these three columns, and `_` in the rest.
fn line(id: &str, form: &str, head: &str) -> String {
    format!("{id}\t{form}\t_\t_\t_\t_\t{head}\t_\t_\t_\n")
}

/// A sentence with these space-separated heads.
fn with_heads(heads: &str) -> String {
    (1..).zip(heads.split(' ')).map(|(id, head)| line(&id.to_string(), "w", head)).collect()
}
