//! The tagger as a model file holds it.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::corpus::Corpus;
use crate::script::Script;
use crate::tagset::TagId;

pub(crate) const SECTION: &str = "tagger";
pub(crate) const FOLDS_SECTION: &str = "tagger-folds";
pub(crate) const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(crate) struct Stored<'a> {
    /// Of the training data.
    pub(crate) fingerprint: u32,
    /// UPOS, XPOS and FEATS, the most frequent first.
    pub(crate) tags: Vec<[String; 3]>,
    pub(crate) vocabulary: Cow<'a, Vocabulary>,
    pub(crate) templates: Cow<'a, str>,
    pub(crate) weights: Cow<'a, pleach_learn::Model>,
}

/// Each distinct form, tag and lemma of the training data, in columns, sorted by form.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Vocabulary {
    pub(crate) scripts: Vec<Script>,
    forms: Vec<String>,
    tags: Vec<TagId>,
    script_ids: Vec<u32>,
    counts: Vec<u32>,
}

pub(crate) struct VocabularyWord<'a> {
    pub(crate) form: &'a str,
    pub(crate) tag: TagId,
    pub(crate) script: u32,
    pub(crate) count: u32,
}

impl Vocabulary {
    pub(crate) fn new(corpus: &Corpus<'_>, counts: Vec<u32>) -> Self {
        let (mut vocabulary, mut ids) = (Self { counts, ..Self::default() }, FxHashMap::default());
        for entry in &corpus.entries {
            let id =
                ids.entry(Script::between(&entry.form, entry.lemma)).or_insert_with_key(|new| {
                    vocabulary.scripts.push(new.clone());
                    vocabulary.scripts.len() as u32 - 1
                });
            vocabulary.script_ids.push(*id);
            vocabulary.forms.push(entry.form.to_string());
            vocabulary.tags.push(entry.tag);
        }
        vocabulary
    }

    pub(crate) fn is_consistent(&self, tags: usize) -> bool {
        [self.tags.len(), self.script_ids.len(), self.counts.len()] == [self.forms.len(); 3]
            && self.tags.iter().all(|&tag| (tag as usize) < tags)
            && self.forms.is_sorted()
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = VocabularyWord<'_>> {
        self.forms.iter().enumerate().map(|(at, form)| VocabularyWord {
            form,
            tag: self.tags[at],
            script: self.script_ids[at],
            count: self.counts[at],
        })
    }
}

/// The jack-knifed tags of the training data.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Folds {
    /// Of the training data.
    pub(crate) fingerprint: u32,
    /// For each word of the data.
    pub(crate) tags: Vec<TagId>,
    pub(crate) rivals: Vec<Option<TagId>>,
}
