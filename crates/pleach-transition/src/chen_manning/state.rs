//! A parse in progress, and the 48 tokens that the network sees of it.

use pleach_tagger::Token;

use super::vocabulary::{NULL, ROOT, Vocabulary};
use crate::{Arc, Configuration, Move, System};

/// The words that are looked at: three from the stack, three from the buffer, and six below each
/// of the two that an arc would join.
pub(super) const WORDS: usize = 18;
const ATTACHED: usize = 12;

/// Those words, then their tags, then the relations of the attached ones.
pub(super) const SLOTS: usize = 2 * WORDS + ATTACHED;

#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) configuration: Configuration,
    /// By word number.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    word: u32,
    tag: u32,
    relation: u32,
}

impl State {
    pub(super) fn new(system: System) -> Self {
        Self { configuration: Configuration::new(system, 0), nodes: Vec::new() }
    }

    pub(super) fn start(&mut self, words: &[Token], vocabulary: &Vocabulary) {
        self.configuration.reset(words.len());
        self.nodes.clear();
        self.nodes.push(Node { word: ROOT, tag: ROOT, relation: NULL });
        self.nodes.extend(words.iter().map(|word| Node {
            word: vocabulary.word(word.form),
            tag: vocabulary.tag(word),
            relation: NULL,
        }));
    }

    /// Returns the arc that the move makes, and its relation.
    pub(super) fn apply(
        &mut self,
        (next, relation): (Move, Option<usize>),
    ) -> Option<(Arc, usize)> {
        let (arc, relation) = self.configuration.apply(next).zip(relation)?;
        self.nodes[arc.dependent].relation = Vocabulary::relation(relation);
        Some((arc, relation))
    }

    pub(super) fn tokens(&self) -> [u32; SLOTS] {
        let configuration = &self.configuration;
        let (mut stack, mut buffer) = (configuration.stack(), configuration.buffer());
        let stack: [_; 3] = std::array::from_fn(|_| stack.next());
        let buffer: [_; 3] = std::array::from_fn(|_| buffer.next());
        let (one, other) =
            configuration.pair().map_or((None, stack[0]), |(l, r)| (Some(l), Some(r)));

        let left = |word: Option<usize>, nth| configuration.left_dependents(word?).nth(nth);
        let right = |word: Option<usize>, nth| configuration.right_dependents(word?).nth(nth);
        let below = [one, other].map(|word| {
            let (leftmost, rightmost) = (left(word, 0), right(word, 0));
            [
                leftmost,
                rightmost,
                left(word, 1),
                right(word, 1),
                left(leftmost, 0),
                right(rightmost, 0),
            ]
        });

        let mut tokens = [NULL; SLOTS];
        for (slot, word) in stack.iter().chain(&buffer).chain(below.as_flattened()).enumerate() {
            let Some(node) = word.map(|word| self.nodes[word]) else { continue };
            tokens[slot] = node.word;
            tokens[WORDS + slot] = node.tag;
            if slot >= WORDS - ATTACHED {
                tokens[WORDS + ATTACHED + slot] = node.relation;
            }
        }
        tokens
    }
}
