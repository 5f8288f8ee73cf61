//! The flat tree.

use std::hash::{Hash, Hasher};

use crate::{Node, TreeBuilder};

/// A phrase-structure tree: labelled brackets over words.
///
/// Nodes lie in one array in pre-order, so a parent's index is below its children's and a subtree
/// is a run of indices. Going through [`nodes`](Self::nodes) in reverse visits children before
/// parents.
///
/// Any bracket may hold words beside other brackets, or nothing at all. A word may hold any
/// characters: only the writer escapes them.
#[derive(Clone)]
pub struct Tree {
    pub(crate) slots: Vec<Slot>,
    /// The index in `slots` of each word.
    pub(crate) leaves: Vec<u32>,
    /// Holds every label and word, and perhaps what stood between them in the input.
    pub(crate) text: String,
}

/// The stored form of a node. Every range is half-open.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) text_start: u32,
    pub(crate) text_end: u32,
    pub(crate) words_start: u32,
    pub(crate) words_end: u32,
    pub(crate) parent: u32,
    /// The index after this node's last descendant.
    pub(crate) end: u32,
}

/// The root's `parent`.
pub(crate) const NO_PARENT: u32 = u32::MAX;

impl Tree {
    /// `(())`, which parsers write for a sentence that they could not parse.
    pub fn failed() -> Self {
        let mut builder = TreeBuilder::new();
        builder.open("");
        builder.open("");
        builder.finish()
    }

    /// Whether the tree has no words, as [`Tree::failed`] has none.
    pub fn is_failed(&self) -> bool {
        self.leaves.is_empty()
    }

    /// The outermost bracket. Its label is empty in `( (S ...) )`.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node::new(self, 0)
    }

    /// The node at `index` in pre-order.
    ///
    /// # Panics
    ///
    /// If the tree has no such node.
    #[inline]
    pub fn node(&self, index: usize) -> Node<'_> {
        assert!(index < self.slots.len(), "no node {index} in a tree of {}", self.slots.len());
        Node::new(self, index as u32)
    }

    /// Every node, words included, in pre-order.
    #[inline]
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator + Clone {
        self.root().subtree()
    }

    /// The nodes that are words, from left to right.
    #[inline]
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator + Clone {
        self.root().leaves()
    }

    /// The words, from left to right. Empty elements count until the tree is cleaned.
    #[inline]
    pub fn words(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator + Clone {
        self.leaves().map(Node::label)
    }

    /// Each `(word, tag)`. A word with no bracket of its own takes its parent's label for a tag.
    #[inline]
    pub fn tagged_words(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&str, &str)> + ExactSizeIterator + Clone {
        self.leaves().map(|word| (word.label(), word.parent().map_or("", Node::label)))
    }

    /// All that tells one tree from another.
    fn identity(&self) -> impl Iterator<Item = (&str, usize, bool)> {
        self.nodes().map(|node| (node.label(), node.subtree().len(), node.is_word()))
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.identity().eq(other.identity())
    }
}

impl Eq for Tree {}

impl Hash for Tree {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().for_each(|node| node.hash(state));
    }
}
