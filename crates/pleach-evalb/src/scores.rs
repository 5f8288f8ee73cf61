//! Parseval over a corpus, broken down by label and by sentence length.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeBounds;

use pleach_tree::Tree;

use crate::{Counts, Reference};

/// The running scores of a corpus, under the conventions given at [`Reference`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scores {
    by_label: BTreeMap<String, Counts>,
    by_length: BTreeMap<usize, Counts>,
}

impl Scores {
    /// The scores of no sentences.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one sentence and returns its own counts.
    pub fn add(&mut self, gold: &Tree, system: &Tree) -> Counts {
        let counts = Reference::new(gold).score_each(system, |label, bracket| {
            match self.by_label.get_mut(label) {
                Some(counts) => *counts += bracket,
                None => drop(self.by_label.insert(label.to_owned(), bracket)),
            }
        });
        *self.by_length.entry(counts.words).or_default() += counts;
        counts
    }

    /// The counts of all sentences.
    pub fn total(&self) -> Counts {
        self.of_length(..)
    }

    /// The counts of the sentences whose number of words, punctuation included, is in `lengths`.
    pub fn of_length(&self, lengths: impl RangeBounds<usize>) -> Counts {
        let within = self.by_length.iter().filter(|(length, _)| lengths.contains(length));
        within.map(|(_, counts)| *counts).sum()
    }

    /// Each label with its bracket counts, the commonest in the gold trees first.
    pub fn by_label(&self) -> Vec<(&str, Counts)> {
        let mut labels: Vec<_> =
            self.by_label.iter().map(|(label, counts)| (label.as_str(), *counts)).collect();
        labels.sort_by_key(|(_, counts)| Reverse(counts.gold));
        labels
    }
}
