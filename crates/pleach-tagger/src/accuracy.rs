//! How often a tagger agrees with gold tokens.

use crate::Token;

/// The percentage of words that have the gold value, column by column.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Accuracy {
    /// UPOS.
    pub upos: f64,
    /// XPOS.
    pub xpos: f64,
    /// FEATS as a whole.
    pub feats: f64,
    /// LEMMA.
    pub lemmas: f64,
}

impl Accuracy {
    /// Compares two analyses of the same sentences.
    pub fn of(gold: &[Vec<Token<'_>>], predicted: &[Vec<Token<'_>>]) -> Self {
        let pairs = || gold.iter().flatten().zip(predicted.iter().flatten());
        let percent = |same: fn(&Token<'_>, &Token<'_>) -> bool| {
            let right = pairs().filter(|(gold, predicted)| same(gold, predicted)).count();
            100.0 * right as f64 / pairs().count().max(1) as f64
        };
        Self {
            upos: percent(|a, b| a.tag.upos == b.tag.upos),
            xpos: percent(|a, b| a.tag.xpos == b.tag.xpos),
            feats: percent(|a, b| a.tag.feats == b.tag.feats),
            lemmas: percent(|a, b| a.lemma == b.lemma),
        }
    }
}
