//! A trained tagger, and its place in a model file.

use std::borrow::Cow;
use std::collections::BTreeSet;

use pleach_learn::Templates;
use pleach_store::ModelFile;

use crate::corpus::fingerprint;
use crate::decoder::{Choice, Classifier};
use crate::lemmatizer::Lemmatizer;
use crate::lexicon::Lexicon;
use crate::script::Script;
use crate::stored::{SECTION, Stored, VERSION, Vocabulary};
use crate::tagset::Tagset;
use crate::token::UNSET;
use crate::{Tag, Tagger, Token, features};

/// A trained tagger and lemmatiser. It never changes, and threads can share it.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) tagset: Tagset,
    pub(crate) classifier: Classifier,
    lemmatizer: Lemmatizer,
    vocabulary: Vocabulary,
    templates: String,
    /// Of the training data.
    pub(crate) fingerprint: u32,
}

impl Model {
    /// `None` if the parts do not belong together.
    pub(crate) fn assemble(
        tagset: Tagset,
        vocabulary: Vocabulary,
        templates: String,
        weights: pleach_learn::Model,
        fingerprint: u32,
    ) -> Option<Self> {
        if !vocabulary.is_consistent(tagset.len()) || weights.classes() != tagset.classes() {
            return None;
        }
        let seen = vocabulary.words().map(|word| (word.form, word.tag, word.count));
        let classifier = Classifier {
            lexicon: Lexicon::new(&tagset, seen),
            templates: Templates::parse(&templates, features::atom).ok()?,
            weights,
        };
        let lemmatizer = Lemmatizer::new(&tagset, &vocabulary)?;
        Some(Self { tagset, classifier, lemmatizer, vocabulary, templates, fingerprint })
    }

    /// A tagger with its own scratch memory, for one thread.
    pub fn tagger(&self) -> Tagger<'_> {
        Tagger::new(self)
    }

    /// Every tag of the training data, the most frequent first.
    pub fn tags(&self) -> impl ExactSizeIterator<Item = Tag<'_>> {
        self.tagset.ids().map(|id| self.tagset.tag(id))
    }

    /// Whether `name` is one of the model's UPOS or XPOS values.
    pub fn has_tag(&self, name: &str) -> bool {
        self.tags().any(|tag| tag.upos == name || tag.xpos == name)
    }

    /// Whether the training data had any lemmas. If not, every lemma is `_`.
    pub fn has_lemmas(&self) -> bool {
        self.vocabulary.scripts != [Script::Unset]
    }

    /// Whether these are the sentences and tags that the model learnt from.
    pub fn was_trained_on(&self, data: &[Vec<Token<'_>>]) -> bool {
        self.fingerprint == fingerprint(data)
    }

    /// Adds the tagger to `file`, and its tags to the file's card.
    pub fn store(&self, file: &mut ModelFile) {
        let stored = Stored {
            fingerprint: self.fingerprint,
            tags: self.tagset.ids().map(|id| self.tagset.info(id).columns.clone()).collect(),
            vocabulary: Cow::Borrowed(&self.vocabulary),
            templates: Cow::Borrowed(&self.templates),
            weights: Cow::Borrowed(&self.classifier.weights),
        };
        file.put(SECTION, VERSION, &stored);

        let upos: BTreeSet<&str> = self.tags().map(|tag| tag.upos).collect();
        let xpos = self.tags().map(|tag| tag.xpos).collect();
        let feats = self.tags().flat_map(|tag| tag.feats.split('|')).collect();
        for (name, mut values) in [("upos", upos), ("xpos", xpos), ("features", feats)] {
            values.remove(UNSET);
            if !values.is_empty() {
                file.card_mut().set_labels(name, values);
            }
        }
    }

    /// The tagger in `file`.
    pub fn load(file: &ModelFile) -> Result<Self, pleach_store::Error> {
        let Stored { fingerprint, tags, vocabulary, templates, weights } =
            file.get(SECTION, VERSION)?;
        let tags: Vec<_> =
            tags.iter().map(|[upos, xpos, feats]| Tag { upos, xpos, feats }).collect();
        let (vocabulary, weights) = (vocabulary.into_owned(), weights.into_owned());
        Self::assemble(Tagset::new(&tags), vocabulary, templates.into_owned(), weights, fingerprint)
            .ok_or_else(|| pleach_store::Error::invalid("the tagger's tables do not fit together"))
    }

    pub(crate) fn token<'a>(&'a self, form: &'a str, canonical: &str, choice: Choice) -> Token<'a> {
        Token {
            form,
            lemma: self.lemmatizer.lemma(&self.tagset, canonical, choice.tag),
            tag: self.tagset.tag(choice.tag),
            rival: choice.rival.map(|rival| self.tagset.tag(rival)),
        }
    }
}
