//! The unrefined symbols of a binarised treebank, which the coarse pass parses with.

use pleach_grammar::{BinaryTree, Role};
use pleach_tree::Tree;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::interner::Interner;
use crate::{Error, ErrorKind};

/// The category at the top of every tree.
pub(crate) const ROOT: u32 = 0;

/// The coarse grammar keeps a table of all pairs of categories.
const MAX_CATEGORIES: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Kind {
    Phrase,
    /// Some of the children of a phrase with this label.
    Part,
    Tag,
    /// An untagged word under a phrase with this label.
    Word,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Category {
    pub(crate) kind: Kind,
    pub(crate) label: String,
}

impl Category {
    /// The label in output trees, from which the nodes that binarising added are gone.
    pub(crate) fn shown(&self) -> Option<&str> {
        matches!(self.kind, Kind::Phrase | Kind::Tag).then_some(&self.label)
    }

    pub(crate) fn is_lexical(&self) -> bool {
        matches!(self.kind, Kind::Tag | Kind::Word)
    }
}

/// The trees that have words, cleaned but for their function tags.
pub(crate) fn cleaned(trees: &[Tree]) -> Result<Vec<Tree>, Error> {
    let cleaned = trees.par_iter().map(Tree::cleaned_keeping_function_tags);
    let cleaned: Vec<_> =
        cleaned.filter(|tree| tree.root().is_phrase() && !tree.is_failed()).collect();
    if cleaned.is_empty() { Err(ErrorKind::NoData.into()) } else { Ok(cleaned) }
}

/// Whether the node at `place` is an only child that has an only child.
pub(crate) fn is_within_chain(tree: &BinaryTree<'_>, place: usize) -> bool {
    // In pre-order an only child comes straight after its parent.
    place > 0 && tree.nodes()[place - 1..=place].iter().all(|node| node.children().len() == 1)
}

/// Numbers categories as training meets them, and so the root first.
#[derive(Default)]
pub(crate) struct Categories<'t>(Interner<(Kind, &'t str)>);

impl<'t> Categories<'t> {
    pub(crate) fn id(&mut self, role: Role<'t>) -> u32 {
        self.0.id(match role {
            Role::Phrase(node) => (Kind::Phrase, node.category()),
            Role::Part { phrase, .. } => (Kind::Part, phrase.category()),
            Role::Tag(node) => (Kind::Tag, node.label()),
            Role::Word(word) => (Kind::Word, word.parent().map_or("", |parent| parent.category())),
        })
    }

    pub(crate) fn label(&self, id: u32) -> &'t str {
        self.0.values()[id as usize].1
    }

    pub(crate) fn finish(self) -> Result<Vec<Category>, Error> {
        let found = self.0.values().len();
        if found > MAX_CATEGORIES {
            return Err(ErrorKind::TooManyCategories { found, limit: MAX_CATEGORIES }.into());
        }
        let own = |&(kind, label): &(Kind, &str)| Category { kind, label: label.to_owned() };
        Ok(self.0.values().iter().map(own).collect())
    }
}

pub(crate) fn validate(categories: &[Category]) -> Result<(), pleach_store::Error> {
    require(categories.len() <= MAX_CATEGORIES, "it has too many categories")?;
    require(categories.first().is_some_and(|root| root.kind == Kind::Phrase), "it has no root")
}
