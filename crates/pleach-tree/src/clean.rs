//! From a tree as published to the tree that parsers learn and are scored on.

use crate::{Label, Node, Step, Tree, TreeBuilder};

/// What [`Tree::cleaned_with`] keeps. The default keeps none of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CleanOptions {
    /// Keep the function tags of phrases, so that `NP-SBJ-1` becomes `NP-SBJ`.
    pub keep_function_tags: bool,
    /// Keep words tagged `-NONE-` and the phrases that hold nothing else.
    pub keep_empty_elements: bool,
    /// Keep the indices of phrases, so that `NP-SBJ-1` becomes `NP-1`.
    pub keep_indices: bool,
}

impl Tree {
    /// The tree under one `ROOT`, without empty elements, the phrases that they leave empty,
    /// function tags or indices. A tree left without words becomes [`Tree::failed`].
    pub fn cleaned(&self) -> Tree {
        self.cleaned_with(&CleanOptions::default())
    }

    /// [`cleaned`](Self::cleaned), but with the function tags of phrases kept.
    pub fn cleaned_keeping_function_tags(&self) -> Tree {
        self.cleaned_with(&CleanOptions { keep_function_tags: true, ..CleanOptions::default() })
    }

    /// [`cleaned`](Self::cleaned), but for what `options` keeps.
    pub fn cleaned_with(&self, options: &CleanOptions) -> Tree {
        let kept = KeptWords::of(self, options);
        if !kept.any_under(self.root()) {
            return Tree::failed();
        }
        let mut builder = TreeBuilder::with_room_for(self);
        builder.open("ROOT");
        // Wrappers are the phrases at the top that cover every kept word and are labelled as such.
        let mut wrappers = 0;
        let mut depth = 0;
        for step in self.root().walk() {
            match step {
                Step::Open(node) if kept.any_under(node) => {
                    if depth == wrappers && is_wrapper(node) && kept.all_under(node) {
                        wrappers += 1;
                    } else {
                        open_cleaned(&mut builder, node, options);
                    }
                    depth += 1;
                }
                Step::Word(word) if kept.any_under(word) => builder.word(word.label()),
                Step::Close(node) if kept.any_under(node) => {
                    if depth > wrappers {
                        builder.close();
                    }
                    depth -= 1;
                }
                _ => {}
            }
        }
        builder.close();
        builder.into_tree()
    }
}

/// `(ROOT word)` counts too, so that cleaning twice changes nothing.
fn is_wrapper(node: Node<'_>) -> bool {
    Label::new(node.label()).is_wrapper() && (node.is_phrase() || node.parent().is_none())
}

#[inline]
fn open_cleaned(builder: &mut TreeBuilder, node: Node<'_>, options: &CleanOptions) {
    builder.open(node.category());
    if (options.keep_function_tags || options.keep_indices) && node.is_phrase() {
        let label = Label::new(node.label());
        for tag in label.function_tags().filter(|_| options.keep_function_tags) {
            builder.extend_label("-");
            builder.extend_label(tag);
        }
        for (mark, index) in [('-', label.index()), ('=', label.gap_index())] {
            if let Some(index) = index.filter(|_| options.keep_indices) {
                builder.extend_label(&format!("{mark}{index}"));
            }
        }
    }
}

/// How many words are kept before each position, and in all.
struct KeptWords(Vec<u32>);

impl KeptWords {
    fn of(tree: &Tree, options: &CleanOptions) -> Self {
        let mut before = Vec::with_capacity(tree.leaves.len() + 1);
        let mut count = 0;
        before.push(count);
        for word in tree.leaves() {
            count += u32::from(options.keep_empty_elements || !word.is_empty_element());
            before.push(count);
        }
        Self(before)
    }

    #[inline]
    fn under(&self, node: Node<'_>) -> u32 {
        self.0[node.span().end] - self.0[node.span().start]
    }

    #[inline]
    fn any_under(&self, node: Node<'_>) -> bool {
        self.under(node) > 0
    }

    fn all_under(&self, node: Node<'_>) -> bool {
        self.0.last() == Some(&self.under(node))
    }
}
