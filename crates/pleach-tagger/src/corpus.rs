//! Training data as numbers: each distinct form, tag and lemma is an entry.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::Range;

use pleach_learn::{Feature, MAX_CLASSES, hash};
use pleach_text::canonical;
use rustc_hash::FxHashMap;

use crate::tagset::{TagId, Tagset};
use crate::{Error, ErrorKind, Tag, Token};

pub(crate) struct Corpus<'a> {
    pub(crate) tagset: Tagset,
    /// Sorted.
    pub(crate) entries: Vec<Entry<'a>>,
    /// The entry of each word of each sentence.
    pub(crate) sentences: Vec<Vec<usize>>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Entry<'a> {
    pub(crate) form: Cow<'a, str>,
    pub(crate) tag: TagId,
    pub(crate) lemma: &'a str,
}

impl<'a> Corpus<'a> {
    pub(crate) fn new(data: &'a [Vec<Token<'a>>]) -> Result<Self, Error> {
        let mut counts: FxHashMap<Tag<'a>, usize> = FxHashMap::default();
        data.iter().flatten().for_each(|token| *counts.entry(token.tag).or_default() += 1);
        let mut tags: Vec<Tag<'a>> = counts.keys().copied().collect();
        tags.sort_unstable_by_key(|tag| (Reverse(counts[tag]), *tag));
        let tagset = Tagset::new(&tags);
        if tags.is_empty() {
            return Err(ErrorKind::NoData.into());
        } else if tagset.classes() > MAX_CLASSES {
            return Err(ErrorKind::TooManyTags(tagset.classes()).into());
        }

        let ids: FxHashMap<Tag<'a>, TagId> = tags.into_iter().zip(0..).collect();
        let entry = |token: &'a Token<'a>| Entry {
            form: canonical(token.form),
            tag: ids[&token.tag],
            lemma: &token.lemma,
        };
        let mut places: FxHashMap<_, _> = data.iter().flatten().map(|t| (entry(t), 0)).collect();
        let mut entries: Vec<Entry<'a>> = places.keys().cloned().collect();
        entries.sort_unstable();
        places.extend(entries.iter().cloned().zip(0..));
        let numbered = |tokens: &'a Vec<_>| tokens.iter().map(|t| places[&entry(t)]).collect();
        Ok(Self { tagset, sentences: data.iter().map(numbered).collect(), entries })
    }

    /// How often each entry occurs in the sentences with these numbers.
    pub(crate) fn counts<'s>(&self, sentences: impl IntoIterator<Item = &'s usize>) -> Vec<u32> {
        let mut counts = vec![0; self.entries.len()];
        for &sentence in sentences {
            self.sentences[sentence].iter().for_each(|&entry| counts[entry] += 1);
        }
        counts
    }

    pub(crate) fn forms(&self, sentence: usize) -> impl Iterator<Item = &str> {
        self.sentences[sentence].iter().map(|&entry| &*self.entries[entry].form)
    }
}

/// Cuts `0..len` into `parts` runs of nearly equal length. Runs keep documents together, so a word
/// is as often new to the other runs as it would be in new text.
pub(crate) fn runs(len: usize, parts: usize) -> impl Iterator<Item = Range<usize>> {
    (0..parts).map(move |part| len * part / parts..len * (part + 1) / parts)
}

/// `items` without those in `run`.
pub(crate) fn outside<'s, T>(items: &'s [T], run: &Range<usize>) -> impl Iterator<Item = &'s T> {
    items[..run.start].iter().chain(&items[run.end..])
}

/// A hash of the sentences and their tags.
pub(crate) fn fingerprint(data: &[Vec<Token<'_>>]) -> u32 {
    let sentence = |all: Feature, tokens: &Vec<Token<'_>>| {
        let columns = tokens.iter().flat_map(|t| [t.form, t.tag.upos, t.tag.xpos, t.tag.feats]);
        columns.fold(all.and(tokens.len() as u32), |all, column| all.and(hash(column)))
    };
    data.iter().fold(Feature::new(0), sentence).bits()
}
