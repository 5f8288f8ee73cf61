//! Tests of the public interface.

mod clean;
mod heads;
mod properties;
mod reader;
mod writer;

use pleach_tree::{Reader, Tree};

fn tree(text: &str) -> Tree {
    text.parse().unwrap()
}

fn fixture() -> Vec<Tree> {
    let text = include_str!("../../../../fixtures/trees/tiny.mrg");
    Reader::new(text.as_bytes()).collect::<Result<_, _>>().unwrap()
}
