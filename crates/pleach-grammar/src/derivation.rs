//! Between trees and leftmost derivations.

use std::iter;

use pleach_tree::{Node, Tree, TreeBuilder};

use crate::{Grammar, Symbol};

/// The sentential forms that lead from the tree's top to its words, when the leftmost nonterminal
/// is always rewritten first.
///
/// ```
/// let tree = "(S (NP we) (VP sing))".parse().unwrap();
/// let forms = pleach_grammar::leftmost_derivation(&tree).map(|form| form.join(" "));
/// assert!(forms.eq(["S", "NP VP", "we VP", "we sing"]));
/// ```
pub fn leftmost_derivation(tree: &Tree) -> impl Iterator<Item = Vec<&str>> {
    let forms = iter::successors(Some(vec![tree.root()]), |form| {
        let leftmost = form.iter().position(|node| !node.is_word())?;
        let mut next = form.clone();
        next.splice(leftmost..=leftmost, form[leftmost].children());
        Some(next)
    });
    forms.map(|form| form.into_iter().map(Node::label).collect())
}

impl Grammar {
    /// The tree of a complete leftmost derivation, given as places in `rules`.
    pub(crate) fn derivation_tree(&self, places: impl IntoIterator<Item = usize>) -> Tree {
        let mut builder = TreeBuilder::new();
        let mut open = Vec::new();
        for place in places {
            builder.open(self.name(self.rules[place].lhs));
            open.push(self.rules[place].rhs.iter());
            while let Some(rest) = open.last_mut() {
                match rest.next() {
                    Some(Symbol::Nonterminal(_)) => break,
                    Some(&word) => builder.word(self.name(word)),
                    None => {
                        builder.close();
                        open.pop();
                    }
                }
            }
        }
        builder.finish()
    }
}
