//! Building a tree in the order in which it is written.

use crate::shape::{Shape, append};
use crate::{Node, Step, Tree};

/// Builds a [`Tree`] from left to right, and can then build another in the same memory.
///
/// ```
/// let mut builder = pleach_tree::TreeBuilder::new();
/// builder.open("NP");
/// builder.tagged_word("old", "JJ");
/// builder.word("mill");
/// builder.close();
/// assert_eq!(builder.finish().to_string(), "(NP (JJ old) mill)");
/// ```
///
/// # Panics
///
/// A tree is one bracket, so it is a bug to add a word outside it, to open a second, or to close
/// more brackets than were opened. A tree holds fewer than 2³² nodes and bytes of text.
#[derive(Clone, Debug, Default)]
pub struct TreeBuilder {
    shape: Shape,
    text: String,
}

impl TreeBuilder {
    /// A builder that holds nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Opens a tag or phrase.
    #[inline]
    pub fn open(&mut self, label: &str) {
        assert!(self.shape.is_open() || self.shape.is_empty(), "a tree has one root");
        self.shape.open(append(&mut self.text, label));
    }

    /// Adds a word to the open bracket.
    #[inline]
    pub fn word(&mut self, text: &str) {
        assert!(self.shape.is_open(), "a word needs an open bracket");
        self.shape.word(append(&mut self.text, text));
    }

    /// Closes the innermost open bracket.
    #[inline]
    pub fn close(&mut self) {
        assert!(self.shape.is_open(), "no bracket is open");
        self.shape.close();
    }

    /// Adds `(tag word)`.
    #[inline]
    pub fn tagged_word(&mut self, word: &str, tag: &str) {
        self.open(tag);
        self.word(word);
        self.close();
    }

    /// Adds a copy of `node` and all below it.
    pub fn subtree(&mut self, node: Node<'_>) {
        for step in node.walk() {
            match step {
                Step::Open(bracket) => self.open(bracket.label()),
                Step::Word(word) => self.word(word.label()),
                Step::Close(_) => self.close(),
            }
        }
    }

    /// Closes the brackets that are still open and returns the tree, or [`Tree::failed`] if nothing
    /// was added. The builder is empty again.
    pub fn finish(&mut self) -> Tree {
        if self.shape.is_empty() {
            return Tree::failed();
        }
        while self.shape.is_open() {
            self.shape.close();
        }
        // Copies are of the exact size, and the grown buffers stay for the next tree.
        let tree = self.shape.clone().into_tree(self.text.clone());
        self.shape.clear();
        self.text.clear();
        tree
    }
}
