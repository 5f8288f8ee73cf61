//! The relations of a treebank, numbered for a classifier.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::Word;

/// Numbers for relations, those under the root first and then those under words.
///
/// A parser that chooses among the [`ids`](Self::ids) for each head puts `root`, or whatever the
/// treebank calls it, exactly where the head is 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relations {
    /// Each of the two runs is sorted, and neither is empty.
    names: Vec<String>,
    under_root: usize,
}

impl Relations {
    /// Numbers two sets of names. An empty one gets `root` or `dep`, so that any arc has a name.
    pub fn new<'a>(
        under_root: impl IntoIterator<Item = &'a str>,
        under_words: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let sets = [BTreeSet::from_iter(under_root), BTreeSet::from_iter(under_words)];
        let under_root = sets[0].len().max(1);
        let names = sets.into_iter().zip(["root", "dep"]).flat_map(|(set, fallback)| {
            if set.is_empty() { BTreeSet::from([fallback]) } else { set }
        });
        Self { names: names.map(str::to_owned).collect(), under_root }
    }

    /// The relations that these words have.
    pub fn of<'a>(words: impl Iterator<Item = &'a Word> + Clone) -> Self {
        let under = |root| words.clone().filter(move |word| (word.head() == Some(0)) == root);
        Self::new(under(true).map(Word::deprel), under(false).map(Word::deprel))
    }

    /// Every name, by its number. A name seen under both kinds of head comes twice.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The numbers of the relations that an arc from `head` may have. There is at least one.
    pub fn ids(&self, head: usize) -> Range<usize> {
        if head == 0 { 0..self.under_root } else { self.under_root..self.names.len() }
    }

    /// The names of those relations.
    pub fn under(&self, head: usize) -> &[String] {
        &self.names[self.ids(head)]
    }

    /// The number of the relation `name` on an arc from `head`.
    pub fn id(&self, head: usize, name: &str) -> Option<usize> {
        let place = self.under(head).binary_search_by(|known| known.as_str().cmp(name)).ok()?;
        Some(self.ids(head).start + place)
    }
}
