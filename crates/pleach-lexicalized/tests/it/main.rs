//! The head-driven parser and the reranker, through their public interfaces.

mod head_driven;
mod reranker;

use pleach_store::ModelFile;
use pleach_tree::{Reader, Tree};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures");

/// Sentences that no treebank prepares a parser for.
const AWKWARD: [&str; 6] = [
    "WE EAT SUSHI",
    "--",
    "🌳 🌳",
    "see https://example.org/a?b=c",
    "the of ran",
    "Tea ( green ) helps",
];

fn tiny() -> Vec<Tree> {
    let text = std::fs::read(format!("{FIXTURES}/trees/tiny.mrg")).unwrap();
    Reader::new(&text[..]).map(Result::unwrap).collect()
}

fn words(sentence: &str) -> Vec<&str> {
    sentence.split(' ').collect()
}

fn bytes(store: impl FnOnce(&mut ModelFile)) -> Vec<u8> {
    let (mut file, mut bytes) = (ModelFile::new("test"), Vec::new());
    store(&mut file);
    file.write(&mut bytes).unwrap();
    bytes
}

fn frozen(kind: &str) -> ModelFile {
    ModelFile::open(format!("{FIXTURES}/models/{kind}-v1.pleach")).unwrap()
}
