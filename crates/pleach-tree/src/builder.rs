//! Building a tree in the order in which it is written.

use crate::tree::{NO_PARENT, Slot};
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
#[derive(Clone, Debug)]
pub struct TreeBuilder {
    slots: Vec<Slot>,
    leaves: Vec<u32>,
    text: String,
    /// The innermost open bracket. The links to parents serve as the stack.
    current: u32,
}

impl Default for TreeBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl TreeBuilder {
    /// A builder that holds nothing.
    pub fn new() -> Self {
        Self { slots: Vec::new(), leaves: Vec::new(), text: String::new(), current: NO_PARENT }
    }

    /// A builder with room for `tree` and a bracket around it.
    pub(crate) fn with_room_for(tree: &Tree) -> Self {
        Self {
            slots: Vec::with_capacity(tree.slots.len() + 1),
            leaves: Vec::with_capacity(tree.leaves.len()),
            text: String::with_capacity(tree.text.len() + 8),
            current: NO_PARENT,
        }
    }

    /// Opens a tag or phrase.
    #[inline]
    pub fn open(&mut self, label: &str) {
        assert!(self.is_open() || self.slots.is_empty(), "a tree has one root");
        self.current = self.push(label, 0);
    }

    /// Adds a word to the open bracket.
    #[inline]
    pub fn word(&mut self, text: &str) {
        assert!(self.is_open(), "a word needs an open bracket");
        let index = self.push(text, 1);
        self.leaves.push(index);
    }

    /// Closes the innermost open bracket.
    #[inline]
    pub fn close(&mut self) {
        assert!(self.is_open(), "no bracket is open");
        let end = self.slots.len() as u32;
        let slot = &mut self.slots[self.current as usize];
        slot.end = end;
        slot.words_end = self.leaves.len() as u32;
        self.current = slot.parent;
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
        if self.slots.is_empty() {
            return Tree::failed();
        }
        while self.is_open() {
            self.close();
        }
        // Copies are of the exact size, and the grown buffers stay for the next tree.
        let (slots, leaves, text) = (self.slots.clone(), self.leaves.clone(), self.text.clone());
        self.clear();
        Tree { slots, leaves, text }
    }

    /// Hands over the buffers of a builder whose root is closed.
    pub(crate) fn into_tree(self) -> Tree {
        debug_assert!(!self.is_open() && !self.slots.is_empty());
        Tree { slots: self.slots, leaves: self.leaves, text: self.text }
    }

    pub(crate) fn clear(&mut self) {
        self.slots.clear();
        self.leaves.clear();
        self.text.clear();
        self.current = NO_PARENT;
    }

    #[inline]
    pub(crate) fn is_open(&self) -> bool {
        self.current != NO_PARENT
    }

    pub(crate) fn has_words(&self) -> bool {
        !self.leaves.is_empty()
    }

    pub(crate) fn open_brackets(&self) -> usize {
        let slot = |index: u32| self.slots.get(index as usize);
        std::iter::successors(slot(self.current), |open| slot(open.parent)).count()
    }

    /// The label of the open bracket, if it has no children yet.
    #[inline]
    pub(crate) fn childless_label(&self) -> Option<&str> {
        let slot = self.slots.last().filter(|_| self.current as usize == self.slots.len() - 1)?;
        Some(&self.text[slot.text_start as usize..])
    }

    /// Adds to the end of the label of the bracket that was just opened.
    pub(crate) fn extend_label(&mut self, suffix: &str) {
        debug_assert!(self.childless_label().is_some());
        self.text.push_str(suffix);
        self.slots[self.current as usize].text_end = narrow(self.text.len());
    }

    #[inline]
    fn push(&mut self, text: &str, words: u32) -> u32 {
        let end = narrow(self.slots.len() + 1);
        let text_start = self.text.len() as u32;
        let words_start = self.leaves.len() as u32;
        self.text.push_str(text);
        self.slots.push(Slot {
            text_start,
            text_end: narrow(self.text.len()),
            words_start,
            words_end: words_start + words,
            parent: self.current,
            end,
        });
        end - 1
    }
}

#[inline]
fn narrow(size: usize) -> u32 {
    u32::try_from(size).expect("a tree holds fewer than 2^32 nodes and bytes")
}
