//! A word with its lemma and tag: what a tagger learns from and what it gives.

use std::borrow::Cow;

use pleach_conllu::Word;

/// What CoNLL-U writes for no value.
pub(crate) const UNSET: &str = "_";

/// The three tag columns of CoNLL-U, each `_` where it has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Tag<'a> {
    /// The universal part of speech.
    pub upos: &'a str,
    /// The treebank's own part of speech. The tags of phrase-structure trees go here.
    pub xpos: &'a str,
    /// Morphological features, as in `Case=Nom|Number=Sing`.
    pub feats: &'a str,
}

impl<'a> Tag<'a> {
    /// A tag with these columns.
    pub const fn new(upos: &'a str, xpos: &'a str, feats: &'a str) -> Self {
        Self { upos, xpos, feats }
    }

    /// The name and the value of each feature. One without `=`, as in CoNLL-X, has an empty value.
    pub fn features(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        // For such short strings, searching for one of several characters is the quicker.
        let features = self.feats.split(['|']).filter(|&feature| feature != UNSET);
        features.map(|feature| feature.split_once(['=']).unwrap_or((feature, "")))
    }
}

/// A word and its analysis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The word as it was given.
    pub form: &'a str,
    /// Its lemma, or `_`.
    pub lemma: Cow<'a, str>,
    /// Its tag.
    pub tag: Tag<'a>,
    /// Another part of speech that the tagger nearly chose. It tells a parser what to doubt.
    pub rival: Option<Tag<'a>>,
}

impl<'a> Token<'a> {
    /// A token with no rival tag.
    pub fn new(form: &'a str, lemma: impl Into<Cow<'a, str>>, tag: Tag<'a>) -> Self {
        Self { form, lemma: lemma.into(), tag, rival: None }
    }

    /// Sets the LEMMA, UPOS, XPOS and FEATS of `word`.
    pub fn annotate(&self, word: &mut Word) {
        let Tag { upos, xpos, feats } = self.tag;
        word.set_analysis([&self.lemma, upos, xpos, feats].map(Some), None);
    }
}

impl<'a> From<&'a Word> for Token<'a> {
    fn from(word: &'a Word) -> Self {
        Self::new(word.form(), word.lemma(), Tag::new(word.upos(), word.xpos(), word.feats()))
    }
}
