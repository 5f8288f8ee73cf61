//! A treebank PCFG as it is kept in a model file: counts, not probabilities.

use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::lexicon::{Smoothing, Vocabulary};

/// The lexicon keeps a number for each subsymbol of each entry.
const MAX_LEXICON: u64 = 1 << 28;

/// Symbols are numbered category by category.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoredPcfg {
    /// The number of symbols in each category.
    pub(super) widths: Vec<u32>,
    /// Parent, left child and right child, with a count.
    pub(super) binary: Vec<([u32; 3], u32)>,
    /// Parent and child, with a count.
    pub(super) unary: Vec<([u32; 2], u32)>,
    /// An entry of the vocabulary and a subsymbol of its tag, with a count.
    pub(super) lexical: Vec<([u32; 2], u32)>,
    pub(super) smoothing: Smoothing,
}

impl StoredPcfg {
    pub(crate) fn validate(
        &self,
        categories: usize,
        vocabulary: &Vocabulary,
    ) -> Result<(), pleach_store::Error> {
        let symbols: u64 = self.widths.iter().map(|&width| u64::from(width)).sum();
        let has_widths = self.widths.len() == categories && !self.widths.contains(&0);
        // Every symbol is in a rule, so a small file cannot ask for a huge chart.
        let most = 3 * self.binary.len() + 2 * self.unary.len();
        require(has_widths && symbols <= most as u64, "its symbols do not match its categories")?;
        let is_rule =
            |rule: &[u32], count: u32| count > 0 && rule.iter().all(|&s| u64::from(s) < symbols);
        require(
            self.binary.iter().all(|(rule, count)| is_rule(rule, *count))
                && self.unary.iter().all(|(rule, count)| is_rule(rule, *count)),
            "a rule has an unknown symbol",
        )?;
        let width = |entry: u32| {
            vocabulary
                .entries
                .get(entry as usize)
                .map_or(0, |entry| self.widths[entry.tag as usize])
        };
        let size: u64 =
            (0..vocabulary.entries.len() as u32).map(|entry| u64::from(width(entry))).sum();
        require(size <= MAX_LEXICON, "its lexicon is too large")?;
        let has_symbols = self.lexical.iter().all(|&([entry, sub], _)| sub < width(entry));
        require(has_symbols && self.smoothing.is_sound(), "a word has an unknown symbol")
    }
}
