//! The words of the training data with their tags, and the tags that any word may have.

use std::borrow::Cow;
use std::ops::Range;

use pleach_text::canonical;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::signature::{Case, Clue, ENDING, case, clues};
use crate::categories::Category;
use crate::error::require;
use crate::interner::Interner;

/// Words seen at most this often stand for those never seen.
const RARE: f32 = 10.0;
/// How many words of its own a signature needs to weigh as much as the more general one.
const SIGNATURE_PRIOR: f32 = 10.0;
/// How many occurrences of a word its signature is worth.
const WORD_PRIOR: f32 = 0.4;
/// A tag that a word was not seen with is tried only if it is at least this likely.
const UNLIKELY_TAG: f32 = 1e-4;

/// A word as the lexicon knows it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Token<'a> {
    form: Cow<'a, str>,
    /// Whether it has a capital where any word would, which then says little.
    is_initial: bool,
}

pub(crate) fn tokens<'a>(words: impl Iterator<Item = &'a str>) -> impl Iterator<Item = Token<'a>> {
    let mut at_start = true;
    words.map(move |word| {
        let form = canonical(word);
        let is_initial = at_start && form.starts_with(char::is_uppercase);
        at_start =
            matches!(&*form, "\"" | ":") || at_start && !form.contains(char::is_alphanumeric);
        Token { form, is_initial }
    })
}

/// Words that differ only in case are stored next to each other.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoredWord {
    pub(crate) form: String,
    is_initial: bool,
    /// Each category that the word had, and how often.
    tags: Vec<(u32, u32)>,
}

impl StoredWord {
    /// Counts a corpus, and returns for each of its tokens the number of its entry.
    pub(crate) fn count<'a>(
        corpus: impl Iterator<Item = (Token<'a>, u32)>,
    ) -> (Vec<Self>, Vec<u32>) {
        let mut pairs = Interner::default();
        let seen: Vec<u32> = corpus.map(|pair| pairs.id(pair)).collect();
        let pairs = pairs.values();
        let mut counts = vec![0; pairs.len()];
        seen.iter().for_each(|&pair| counts[pair as usize] += 1);

        let mut order: Vec<usize> = (0..pairs.len()).collect();
        order.sort_by_cached_key(|&pair| {
            let (token, tag) = &pairs[pair];
            (token.form.to_lowercase(), &token.form, token.is_initial, *tag)
        });
        let mut entry_of = vec![0; pairs.len()];
        (0..).zip(&order).for_each(|(entry, &pair)| entry_of[pair] = entry);
        let words = order.chunk_by(|&a, &b| pairs[a].0 == pairs[b].0).map(|group| {
            let token = &pairs[group[0]].0;
            let tags = group.iter().map(|&pair| (pairs[pair].1, counts[pair])).collect();
            Self { form: token.form.to_string(), is_initial: token.is_initial, tags }
        });
        (words.collect(), seen.into_iter().map(|pair| entry_of[pair as usize]).collect())
    }

    pub(crate) fn validate(
        words: &[Self],
        categories: &[Category],
    ) -> Result<(), pleach_store::Error> {
        let is_sound = |&(tag, count): &(u32, u32)| {
            count > 0 && categories.get(tag as usize).is_some_and(Category::is_lexical)
        };
        let is_sound = |word: &Self| !word.tags.is_empty() && word.tags.iter().all(is_sound);
        require(!words.is_empty() && words.iter().all(is_sound), "a word has no proper tag")
    }
}

/// A word with one of its tags.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub(crate) word: u32,
    pub(crate) tag: u32,
    pub(crate) count: f32,
    /// For a rare word, its most specific slot and the weight of one occurrence there.
    pub(super) evidence: Option<(u32, f32)>,
}

/// A signature with one of its tags. A slot comes after the one that it backs off to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub(super) tag: u32,
    pub(super) general: Option<u32>,
    weight: f32,
}

#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    pub(crate) words: Vec<StoredWord>,
    pub(crate) entries: Vec<Entry>,
    /// Where each word's entries begin, and where the last ends.
    starts: Vec<u32>,
    by_lower_case: FxHashMap<String, Range<u32>>,
    tag_counts: Vec<f32>,
    /// The signature that a clue leads to from another. Signature zero is all rare words.
    narrower: FxHashMap<(u32, Clue), u32>,
    signature_slots: Vec<Vec<u32>>,
    pub(super) slots: Vec<Slot>,
}

/// All that the vocabulary knows about a token.
#[derive(Clone, Debug)]
pub(crate) struct Context {
    own: Range<u32>,
    /// The entries of the word in any case, which include its own.
    any_case: Range<u32>,
    /// The most that other cases may count for.
    case_trust: f32,
    signatures: [u32; ENDING + 3],
    depth: usize,
}

/// The back-off chain of a token under one tag.
#[derive(Clone, Debug)]
pub(crate) struct Route {
    pub(crate) tag: u32,
    pub(super) own: Option<u32>,
    pub(super) any_case: Range<u32>,
    pub(super) slot: Option<u32>,
}

impl Vocabulary {
    pub(crate) fn new(words: Vec<StoredWord>, categories: usize) -> Self {
        let mut vocabulary = Self {
            words: Vec::new(),
            entries: Vec::new(),
            starts: vec![0],
            by_lower_case: FxHashMap::with_capacity_and_hasher(words.len(), Default::default()),
            tag_counts: vec![0.0; categories],
            narrower: FxHashMap::default(),
            signature_slots: vec![Vec::new()],
            slots: Vec::new(),
        };
        let total = |word: &StoredWord| word.tags.iter().map(|&(_, n)| n as f32).sum::<f32>();
        // In a treebank without rare words, the rarest must serve.
        let rare = words.iter().map(total).fold(f32::INFINITY, f32::min).max(RARE);
        for (number, word) in (0..).zip(&words) {
            let weight = 1.0 / total(word);
            for &(tag, count) in &word.tags {
                let count = count as f32;
                let evidence = (total(word) <= rare)
                    .then(|| (vocabulary.add_evidence(word, tag, count * weight), weight));
                vocabulary.entries.push(Entry { word: number, tag, count, evidence });
                vocabulary.tag_counts[tag as usize] += count;
            }
            vocabulary.starts.push(vocabulary.entries.len() as u32);
            let variants = vocabulary.by_lower_case.entry(word.form.to_lowercase());
            variants.or_insert(number..number).end = number + 1;
        }
        Self { words, ..vocabulary }
    }

    /// Adds `weight` to the tag's slot in each of the word's signatures, and returns the last.
    fn add_evidence(&mut self, word: &StoredWord, tag: u32, weight: f32) -> u32 {
        let mut slot = self.add_to_slot(0, tag, None, weight);
        let mut signature = 0;
        for clue in clues(&word.form, word.is_initial) {
            signature = *self.narrower.entry((signature, clue)).or_insert_with(|| {
                self.signature_slots.push(Vec::new());
                self.signature_slots.len() as u32 - 1
            });
            slot = self.add_to_slot(signature, tag, Some(slot), weight);
        }
        slot
    }

    fn add_to_slot(&mut self, signature: u32, tag: u32, general: Option<u32>, weight: f32) -> u32 {
        let slot = self.slot(signature, tag).unwrap_or_else(|| {
            self.signature_slots[signature as usize].push(self.slots.len() as u32);
            self.slots.push(Slot { tag, general, weight: 0.0 });
            self.slots.len() as u32 - 1
        });
        self.slots[slot as usize].weight += weight;
        slot
    }

    fn slot(&self, signature: u32, tag: u32) -> Option<u32> {
        let mut slots = self.signature_slots[signature as usize].iter().copied();
        slots.find(|&slot| self.slots[slot as usize].tag == tag)
    }

    pub(crate) fn context(&self, token: &Token<'_>) -> Context {
        let variants = self.by_lower_case.get(&token.form.to_lowercase()).cloned().unwrap_or(0..0);
        let own = variants.clone().find(|&word| {
            let word = &self.words[word as usize];
            word.form == token.form && word.is_initial == token.is_initial
        });
        let entries =
            |words: Range<u32>| self.starts[words.start as usize]..self.starts[words.end as usize];
        // Within a sentence a capital marks a name, whatever the word is in lower case.
        let is_name = !token.is_initial && case(&token.form) == Case::Capitalised;
        let mut context = Context {
            own: entries(own.map_or(0..0, |word| word..word + 1)),
            any_case: entries(variants),
            case_trust: if is_name { 0.3 } else { 0.9 },
            signatures: [0; ENDING + 3],
            depth: 1,
        };
        for clue in clues(&token.form, token.is_initial) {
            let general = context.signatures[context.depth - 1];
            let Some(&signature) = self.narrower.get(&(general, clue)) else { break };
            context.signatures[context.depth] = signature;
            context.depth += 1;
        }
        context
    }

    /// Sets `chances` to P(t | w) for each category t.
    pub(crate) fn tag_chances(&self, context: &Context, chances: &mut Vec<f32>) {
        chances.clear();
        chances.resize(self.tag_counts.len(), 0.0);
        // From the specific to the general, each level takes its share of what is left.
        let mut left = 1.0;
        let mut add_level = |counts: &mut dyn Iterator<Item = (u32, f32)>,
                             total: f32,
                             share: f32| {
            if total > 0.0 {
                counts
                    .for_each(|(tag, count)| chances[tag as usize] += left * share * count / total);
                left *= 1.0 - share;
            }
        };
        let own = self.seen(context.own.clone());
        let total = own.clone().map(|(_, count)| count).sum::<f32>();
        add_level(&mut own.clone(), total, total / (total + WORD_PRIOR));

        let others =
            self.seen(context.any_case.clone().filter(|entry| !context.own.contains(entry)));
        let total = others.clone().map(|(_, count)| count).sum::<f32>();
        add_level(&mut others.clone(), total, context.case_trust * total / (total + WORD_PRIOR));

        for &signature in context.signatures[..context.depth].iter().rev() {
            let slots = self.signature_slots[signature as usize].iter();
            let slots = slots.map(|&slot| self.slots[slot as usize]).map(|s| (s.tag, s.weight));
            let total = slots.clone().map(|(_, weight)| weight).sum::<f32>();
            let share = if signature == 0 { 1.0 } else { total / (total + SIGNATURE_PRIOR) };
            add_level(&mut slots.clone(), total, share);
        }
    }

    fn seen(
        &self,
        entries: impl Iterator<Item = u32> + Clone,
    ) -> impl Iterator<Item = (u32, f32)> + Clone {
        entries.map(|entry| self.entries[entry as usize]).map(|entry| (entry.tag, entry.count))
    }

    /// The tags worth trying, given their [chances](Self::tag_chances).
    pub(crate) fn likely_tags(
        &self,
        context: &Context,
        chances: &[f32],
    ) -> impl Iterator<Item = u32> {
        let was_seen = |tag: u32| self.seen(context.own.clone()).any(|(seen, _)| seen == tag);
        let tags = (0..)
            .zip(chances)
            .filter(move |&(tag, &p)| p >= UNLIKELY_TAG || p > 0.0 && was_seen(tag));
        tags.map(|(tag, _)| tag)
    }

    /// P(w | t), given P(t | w). An unseen word counts as seen once.
    pub(crate) fn probability(&self, context: &Context, tag: u32, chance: f32) -> f32 {
        let count = self.seen(context.own.clone()).map(|(_, count)| count).sum::<f32>().max(1.0);
        (chance * count / self.tag_counts[tag as usize].max(1.0)).clamp(1e-12, 1.0)
    }

    pub(crate) fn route(&self, context: &Context, tag: u32) -> Route {
        let mut signatures = context.signatures[..context.depth].iter().rev();
        Route {
            tag,
            own: context.own.clone().find(|&entry| self.entries[entry as usize].tag == tag),
            any_case: context.any_case.clone(),
            slot: signatures.find_map(|&signature| self.slot(signature, tag)),
        }
    }

    /// The route of each entry, for training.
    pub(crate) fn routes(&self) -> Vec<Route> {
        let route = |entry: &Entry| {
            let StoredWord { form, is_initial, .. } = &self.words[entry.word as usize];
            let token = Token { form: form.into(), is_initial: *is_initial };
            self.route(&self.context(&token), entry.tag)
        };
        self.entries.iter().map(route).collect()
    }
}
