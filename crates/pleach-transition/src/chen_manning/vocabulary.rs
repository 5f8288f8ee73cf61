//! The tokens that have embeddings: relations, then tags, then words.
//!
//! A tag is a word's UPOS, XPOS and features, with the UPOS that the tagger nearly chose instead.
//! Tags and words come most frequent first.

use std::cmp::Reverse;
use std::hash::Hash;
use std::ops::Range;

use pleach_tagger::Token;
use pleach_text::canonical;
use rustc_hash::FxHashMap;

/// The token of an empty slot, of any kind.
pub(super) const NULL: u32 = 0;
/// The word and the tag of the root.
pub(super) const ROOT: u32 = 1;
/// A word or a tag that has no token of its own.
pub(super) const UNKNOWN: u32 = 2;
pub(super) const RESERVED: Range<u32> = NULL..UNKNOWN + 1;

pub(super) type Tag = [String; 4];

#[derive(Clone, Debug)]
pub(super) struct Vocabulary {
    pub(super) tags: Vec<Tag>,
    pub(super) words: Vec<String>,
    first_tag: u32,
    first_word: u32,
    /// By any number of leading columns joined by tabs, the most frequent tag that has them.
    tag_tokens: FxHashMap<String, u32>,
    word_tokens: FxHashMap<String, u32>,
}

impl Vocabulary {
    pub(super) fn new(relations: usize, tags: Vec<Tag>, words: Vec<String>) -> Self {
        let first_tag = RESERVED.end + relations as u32;
        let first_word = first_tag + tags.len() as u32;
        let mut tag_tokens = FxHashMap::default();
        for (token, tag) in (first_tag..).zip(&tags) {
            for columns in 1..=tag.len() {
                tag_tokens.entry(tag[..columns].join("\t")).or_insert(token);
            }
        }
        let word_tokens = words.iter().cloned().zip(first_word..).collect();
        Self { tags, words, first_tag, first_word, tag_tokens, word_tokens }
    }

    pub(super) fn len(&self) -> usize {
        self.first_word as usize + self.words.len()
    }

    pub(super) fn relation(id: usize) -> u32 {
        RESERVED.end + id as u32
    }

    pub(super) fn word(&self, form: &str) -> u32 {
        self.word_tokens.get(&key(form)).copied().unwrap_or(UNKNOWN)
    }

    /// An unseen tag stands for the most frequent one that shares the most leading columns.
    pub(super) fn tag(&self, token: &Token) -> u32 {
        let tag = columns(token);
        let known = |columns: usize| self.tag_tokens.get(&tag[..columns].join("\t")).copied();
        (1..=tag.len()).rev().find_map(known).unwrap_or(UNKNOWN)
    }

    /// The tokens of the relations, of the first `tags` tags and of the first `words` words.
    pub(super) fn leading(&self, tags: usize, words: usize) -> [Range<u32>; 3] {
        let first = |start: u32, count: usize| start..start + count as u32;
        [
            RESERVED.end..self.first_tag,
            first(self.first_tag, tags.min(self.tags.len())),
            first(self.first_word, words.min(self.words.len())),
        ]
    }

    /// The parts whose sum is each token's embedding. A tag shares one with every tag that has the
    /// same UPOS, XPOS, feature or rival. Any other token has one part, numbered as it is.
    pub(super) fn parts(&self) -> Vec<Vec<u32>> {
        let mut parts: Vec<Vec<u32>> = (0..self.len() as u32).map(|token| vec![token]).collect();
        let mut shared = FxHashMap::default();
        for (own, tag) in parts[self.first_tag as usize..].iter_mut().zip(&self.tags) {
            let values = tag
                .iter()
                .enumerate()
                .flat_map(|(column, text)| text.split('|').map(move |value| (column, value)));
            let number = |value| {
                let next = (self.len() + shared.len()) as u32;
                *shared.entry(value).or_insert(next)
            };
            *own = values.map(number).collect();
        }
        parts
    }
}

pub(super) fn columns<'a>(Token { tag, rival, .. }: &Token<'a>) -> [&'a str; 4] {
    [tag.upos, tag.xpos, tag.feats, rival.map_or("_", |rival| rival.upos)]
}

/// A word as the vocabulary spells it: in lower case, with `0` for every digit.
pub(super) fn key(form: &str) -> String {
    let fold = |letter: char| if letter.is_ascii_digit() { '0' } else { letter };
    canonical(form).chars().map(fold).flat_map(char::to_lowercase).collect()
}

/// The distinct items with their counts, the most frequent first and ties in their own order.
pub(super) fn by_frequency<T: Hash + Ord>(
    items: impl Iterator<Item = T>,
) -> Vec<(Reverse<u32>, T)> {
    let mut counts = FxHashMap::default();
    items.for_each(|item| *counts.entry(item).or_insert(0) += 1);
    let mut counted: Vec<_> =
        counts.into_iter().map(|(item, count)| (Reverse(count), item)).collect();
    counted.sort_unstable();
    counted
}
