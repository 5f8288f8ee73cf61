//! Which tags each word was seen with, and what that suggests about words that were not seen.

use std::cmp::Reverse;

use pleach_learn::{Feature, hash};
use rustc_hash::FxHashMap;

use crate::open_tags::OpenTags;
use crate::spelling::{Capitals, affixes, fold};
use crate::tagset::{TagId, Tagset};
use crate::word_map::{WordMap, leading};

/// A word that was seen this often gets only the tags that it was seen with.
const FAMILIAR: u32 = 30;
/// A familiar word is not offered a tag that it had in under one in this many of its uses.
const LEAST_TAG_SHARE: u32 = 300;
/// Words seen no more often than this stand in for unknown ones.
const RARE: u32 = 4;
/// A part of speech is in a word's ambiguity class if it has one in this many of its uses.
const LEAST_SHARE: u32 = 20;
/// An ending predicts a part of speech if this many rare words have it.
const LEAST_WITNESSES: usize = 3;
/// Relatives share at least this many bytes at their start.
const LEAST_STEM: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Lexicon {
    /// Sorted by key.
    words: Vec<Known>,
    places: WordMap<u32>,
    /// The start of each key, which is quicker to search than the words.
    starts: Vec<u64>,
    /// The tags of rare words.
    open_tags: OpenTags,
    /// The commonest part of speech for a use of capitals and an ending.
    endings: FxHashMap<Feature, u32>,
}

/// All the spellings that [`fold`] to one key.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    key: Box<str>,
    pub(crate) count: u32,
    /// The most frequent first.
    pub(crate) tags: Vec<TagId>,
    /// The first of them, where reading it needs no other cache line.
    pub(crate) top_tag: TagId,
    /// Its tags are made of the classes below this.
    classes: usize,
    pub(crate) ambiguity: u32,
    pub(crate) top_pos: u32,
    /// The ambiguity class under each use of capitals, or 0.
    pub(crate) ambiguity_by_capitals: [u32; 5],
}

impl Known {
    pub(crate) fn is_rare(&self) -> bool {
        self.count <= RARE
    }

    /// How many of the first classes have to be scored, if the word is offered only its own tags.
    pub(crate) fn classes(&self) -> Option<usize> {
        (self.count >= FAMILIAR).then_some(self.classes)
    }

    /// The tag of a word that is offered no other, and so needs no classifier.
    pub(crate) fn only_tag(&self) -> Option<TagId> {
        (self.count >= FAMILIAR && self.tags.len() == 1).then_some(self.top_tag)
    }
}

/// Reusable memory for one word's tags and their scores.
#[derive(Debug, Default)]
pub(crate) struct Candidates {
    pub(crate) scored: Vec<(f32, TagId)>,
    sums: Vec<f32>,
}

/// A known word that begins as another does, such as `walks` for `walked`.
pub(crate) struct Relative<'a> {
    pub(crate) known: &'a Known,
    /// The hash of the two endings in which they differ.
    pub(crate) endings: u32,
}

struct Use {
    key: String,
    capitals: Capitals,
    tag: TagId,
    count: u32,
}

impl Lexicon {
    /// From forms, each with a tag and its count.
    pub(crate) fn new<'a>(
        tagset: &Tagset,
        seen: impl Iterator<Item = (&'a str, TagId, u32)>,
    ) -> Self {
        let mut uses = Vec::new();
        for (form, tag, count) in seen.filter(|&(.., count)| count > 0) {
            let mut key = String::with_capacity(form.len());
            fold(form, &mut key);
            uses.push(Use { key, capitals: Capitals::of(form), tag, count });
        }
        uses.sort_by(|a, b| a.key.cmp(&b.key));

        let (mut words, mut open_tags, mut endings) = (Vec::new(), Vec::new(), Vec::new());
        for uses in uses.chunk_by(|a, b| a.key == b.key) {
            let known = summarize(tagset, uses);
            if known.is_rare() {
                open_tags.extend(&known.tags);
                for word in uses {
                    let pos = tagset.info(word.tag).atoms.pos;
                    endings.extend(ending_keys(&word.key, word.capitals).map(|key| (key, pos)));
                }
            }
            words.push(known);
        }
        if open_tags.is_empty() {
            open_tags.extend(tagset.ids());
        }

        endings.sort_unstable();
        let endings =
            endings.chunk_by(|a, b| a.0 == b.0).filter(|all| all.len() >= LEAST_WITNESSES);
        let endings = endings.filter_map(|all| all.chunk_by(|a, b| a == b).max_by_key(|s| s.len()));
        Self {
            places: words.iter().map(|known| &*known.key).zip(0..).collect(),
            starts: words.iter().map(|known| leading(known.key.as_bytes())).collect(),
            endings: endings.map(|same| same[0]).collect(),
            words,
            open_tags: OpenTags::new(tagset, open_tags),
        }
    }

    #[inline]
    pub(crate) fn find(&self, key: &str) -> Option<&Known> {
        self.places.get(key).map(|&place| &self.words[place as usize])
    }

    /// Fills `candidates` with the tags of `word` that may be within `gap` of its best one, and
    /// their scores. There is at least one, and some may come twice.
    pub(crate) fn score_candidates(
        &self,
        tagset: &Tagset,
        word: Option<&Known>,
        scores: &[f32],
        gap: f32,
        candidates: &mut Candidates,
    ) {
        let own = word.map_or(&[][..], |known| &known.tags);
        candidates.scored.clear();
        candidates.scored.extend(own.iter().map(|&tag| (tagset.score(tag, scores), tag)));
        if word.is_none_or(|known| known.count < FAMILIAR) {
            self.open_tags.near_best(scores, gap, &mut candidates.sums, &mut candidates.scored);
        }
    }

    /// The likeliest part of speech of an unknown word, or 0.
    pub(crate) fn guess(&self, key: &str, capitals: Capitals) -> u32 {
        ending_keys(key, capitals)
            .rev()
            .find_map(|key| self.endings.get(&key))
            .map_or(0, |&pos| pos)
    }

    /// Of the neighbours of `key` in the alphabet, the one that differs from it least.
    pub(crate) fn relative(&self, key: &str) -> Option<Relative<'_>> {
        const REACH: usize = 3;
        let start = leading(key.as_bytes());
        let first = self.starts.partition_point(|&other| other < start);
        let alike = self.starts[first..].partition_point(|&other| other == start);
        let place = first + self.words[first..][..alike].partition_point(|known| &*known.key < key);
        let near = self.words.iter().zip(&self.starts).skip(place.saturating_sub(REACH));
        let stems = near.take(2 * REACH + 1).filter_map(|(known, &other)| {
            let mut stem = ((start ^ other).leading_zeros() as usize / 8).min(key.len());
            if start == other {
                stem = key.bytes().zip(known.key.bytes()).take_while(|(a, b)| a == b).count();
            }
            stem = stem.min(known.key.len());
            let is_itself = stem == key.len() && stem == known.key.len();
            Some((known, (0..=stem).rfind(|&end| key.is_char_boundary(end))?))
                .filter(|_| !is_itself)
        });
        let (known, stem) = stems
            .filter(|&(_, stem)| stem >= LEAST_STEM && 2 * stem >= key.len())
            .max_by_key(|&(known, stem)| (stem, Reverse(known.key.len()), known.count))?;
        let endings = Feature::new(hash(&key[stem..])).and(hash(&known.key[stem..])).bits();
        Some(Relative { known, endings })
    }
}

/// Keys for no ending and for the last one to four letters.
fn ending_keys(key: &str, capitals: Capitals) -> impl DoubleEndedIterator<Item = Feature> + use<> {
    let endings = affixes::<4>(key.chars().rev()).into_iter().filter(|&ending| ending != 0);
    [0].into_iter().chain(endings).map(move |ending| Feature::new(capitals as u32).and(ending))
}

fn summarize(tagset: &Tagset, uses: &[Use]) -> Known {
    let pos = |word: &Use| (tagset.info(word.tag).atoms.pos, word.count);
    let parts_of_speech = ranked(uses.iter().map(pos));
    let mut ambiguity_by_capitals = [0; 5];
    for word in uses {
        let class = &mut ambiguity_by_capitals[word.capitals as usize];
        if *class == 0 {
            let alike = uses.iter().filter(|other| other.capitals == word.capitals);
            *class = ambiguity(&ranked(alike.map(pos)));
        }
    }
    let mut tags = ranked(uses.iter().map(|word| (word.tag, word.count)));
    let least = tags[0].1 / LEAST_TAG_SHARE;
    tags.retain(|&(_, count)| count > least);
    Known {
        key: uses[0].key.as_str().into(),
        count: uses.iter().fold(0, |sum, word| word.count.saturating_add(sum)),
        top_tag: tags[0].0,
        classes: tags
            .iter()
            .flat_map(|it| &tagset.info(it.0).parts)
            .max()
            .map_or(0, |last| last + 1),
        tags: tags.into_iter().map(|(tag, _)| tag).collect(),
        ambiguity: ambiguity(&parts_of_speech),
        top_pos: parts_of_speech[0].0,
        ambiguity_by_capitals,
    }
}

/// Each value with the sum of its counts, the largest sum first.
fn ranked(counts: impl Iterator<Item = (u32, u32)>) -> Vec<(u32, u32)> {
    let mut counts: Vec<_> = counts.collect();
    counts.sort_unstable();
    counts.dedup_by(|later, kept| {
        if later.0 == kept.0 {
            kept.1 = kept.1.saturating_add(later.1);
        }
        later.0 == kept.0
    });
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}

/// The hash of the three commonest parts of speech that are not negligible.
fn ambiguity(ranked: &[(u32, u32)]) -> u32 {
    let common = ranked.iter().take(3).filter(|&&(_, count)| count >= ranked[0].1 / LEAST_SHARE);
    common.fold(Feature::new(0), |class, &(pos, _)| class.and(pos)).bits()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Tag;

    #[test]
    fn a_relative_shares_the_longest_stem_of_whole_letters() {
        let words = ["internal", "internationally", "internet", "tré", "trés", "walk", "walks"];
        let tagset = Tagset::new(&[Tag::new("X", "_", "_")]);
        let lexicon = Lexicon::new(&tagset, words.into_iter().map(|word| (word, 0, 1)));
        let relative = |key| lexicon.relative(key).map(|it| &*it.known.key);
        assert_eq!(relative("international"), Some("internationally"));
        assert_eq!(relative("walked"), Some("walk"));
        assert_eq!(relative("walk"), Some("walks"));
        // `è` and `é` begin with the same byte.
        assert_eq!(relative("très"), None);
    }
}
