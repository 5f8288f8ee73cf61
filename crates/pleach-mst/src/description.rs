//! A tagged sentence as hashes and counts, from which any arc's features follow quickly.
//!
//! Some properties know the names of universal tags. Under other tags those are merely constant.
//! Where UPOS is `_`, XPOS stands in for it, and failing that the end of the word.

use pleach_conllu::Word;
use pleach_learn::{Feature, hash};
use pleach_text::canonical;

use crate::atoms::Properties;

/// The features whose values the two ends of an arc may share.
const AGREEMENT: [&str; 4] = ["Case", "Number", "Gender", "Person"];

/// The groups that are counted between the ends of an arc: verbs, nouns, stops and conjunctions.
const GROUPS: [&[&str]; 4] = [&["VERB"], &["NOUN", "PROPN", "PRON"], &["PUNCT"], &["CCONJ"]];

/// Tags whose words matter more than the tag.
const CLOSED: [&str; 5] = ["ADP", "CCONJ", "PART", "PUNCT", "SCONJ"];

/// Tags that may stand between a phrase's head and the function word that marks it.
const MODIFIERS: [&str; 5] = ["ADJ", "ADV", "AUX", "DET", "NUM"];

/// What a word's own columns say.
#[derive(Clone, Copy, Default)]
pub(crate) struct Token {
    word: u32,
    pub(crate) lemma: u32,
    suffix: u32,
    pub(crate) upos: u32,
    pub(crate) xpos: u32,
    feats: u32,
    /// The word if its tag is closed, and otherwise the tag.
    pub(crate) kind: u32,
    capital: bool,
    is_closed: bool,
    is_modifier: bool,
    /// The place of its UPOS among the sentence's.
    tag: usize,
    agreement: [u32; AGREEMENT.len()],
}

/// Every table is by word number, so that it starts with the root.
#[derive(Default)]
pub(crate) struct Description {
    pub(crate) tokens: Vec<Token>,
    pub(crate) properties: Vec<Properties>,
    /// The distinct UPOS values.
    tags: Vec<u32>,
    /// For each word, how many words up to it are in each of the groups, then have each tag.
    counts: Vec<u32>,
}

impl Description {
    pub(crate) fn fill(&mut self, words: &[Word]) {
        self.tags.clear();
        self.tokens.clear();
        let root = hash("\troot");
        self.tokens.push(Token {
            word: root,
            upos: root,
            xpos: root,
            kind: root,
            ..Token::default()
        });
        for word in words {
            let mut token = Token::new(word);
            token.tag = self.tags.iter().position(|&tag| tag == token.upos).unwrap_or_else(|| {
                self.tags.push(token.upos);
                self.tags.len() - 1
            });
            self.tokens.push(token);
        }

        let width = GROUPS.len() + self.tags.len();
        self.counts.clear();
        self.counts.resize(width, 0);
        for (word, token) in words.iter().zip(&self.tokens[1..]) {
            let row = self.counts.len();
            self.counts.extend_from_within(row - width..);
            for (count, group) in self.counts[row..].iter_mut().zip(GROUPS) {
                *count += u32::from(group.contains(&coarse_tag(word)));
            }
            self.counts[row + GROUPS.len() + token.tag] += 1;
        }
        self.properties = (0..=words.len()).map(|word| self.describe(word)).collect();
    }

    pub(crate) fn words(&self) -> usize {
        self.tokens.len() - 1
    }

    /// The values of [`ARC`](crate::atoms::ARC), but for the last.
    pub(crate) fn arc(&self, head: usize, dependent: usize) -> [u32; 8] {
        let count = self.between(head, dependent);
        let (upper, lower) = (&self.tokens[head], &self.tokens[dependent]);
        let distance = match head.abs_diff(dependent) {
            near @ ..=5 => near,
            6..=7 => 6,
            8..=10 => 8,
            11..=15 => 11,
            16..=25 => 16,
            _ => 26,
        };
        let values = upper.agreement.iter().zip(lower.agreement);
        let agreement = values.fold(0, |code, (&upper, lower)| {
            3 * code + if upper == 0 || lower == 0 { 0 } else { 1 + u32::from(upper == lower) }
        });
        let like_heads = if head == 0 { 0 } else { count(GROUPS.len() + upper.tag) };
        let like_dependents = count(GROUPS.len() + lower.tag);
        let [verbs, nouns, stops, conjunctions] = [0, 1, 2, 3].map(count);
        [distance as u32, like_heads, like_dependents, verbs, nouns, stops, conjunctions, agreement]
    }

    /// Each UPOS that occurs between two words.
    pub(crate) fn tags_between(&self, head: usize, dependent: usize) -> impl Iterator<Item = u32> {
        let count = self.between(head, dependent);
        let columns = (GROUPS.len()..).zip(&self.tags);
        columns.filter(move |&(column, _)| count(column) > 0).map(|(_, &tag)| tag)
    }

    /// For a column of `counts`, how many words lie strictly between two words, up to 3.
    fn between(&self, one: usize, other: usize) -> impl Fn(usize) -> u32 + Copy {
        let width = GROUPS.len() + self.tags.len();
        let (first, last) = (one.min(other), one.max(other).max(one.min(other) + 1) - 1);
        let (before, after) = (&self.counts[first * width..], &self.counts[last * width..]);
        move |column| (after[column] - before[column]).min(3)
    }

    /// The values of [`PROPERTIES`](crate::atoms::PROPERTIES).
    fn describe(&self, word: usize) -> Properties {
        let own = self.tokens[word];
        let near = |offset: isize| {
            let other = word.checked_add_signed(offset).filter(|_| word > 0);
            other.and_then(|other| self.tokens.get(other)).copied().unwrap_or_default()
        };
        let (previous, next) = (near(-1), near(1));
        // Universal Dependencies hang function words below content words, where an arc between two
        // content words cannot see them. These three stand in for them.
        let (before, after) = (self.tokens[..word].iter().rev(), self.tokens[word + 1..].iter());
        let marker = before.clone().find(|token| !token.is_modifier).map_or(0, |token| token.kind);
        let opener = before.clone().find(|token| token.is_closed).map_or(0, |token| token.kind);
        let closer = after.clone().find(|token| token.is_closed).map_or(0, |token| token.kind);
        [
            own.word,
            own.lemma,
            own.suffix,
            own.upos,
            own.xpos,
            own.feats,
            own.agreement[0],
            own.kind,
            own.capital.into(),
            marker,
            opener,
            if word == 0 { 0 } else { closer },
            self.between(0, word)(0),
            self.between(word, self.tokens.len())(0),
            previous.word,
            next.word,
            previous.upos,
            next.upos,
            previous.xpos,
            next.xpos,
            near(-2).upos,
            near(2).upos,
            previous.kind,
            next.kind,
        ]
    }
}

fn coarse_tag(word: &Word) -> &str {
    if word.upos() == "_" { word.xpos() } else { word.upos() }
}

impl Token {
    fn new(word: &Word) -> Self {
        let form = canonical(word.form());
        let lower = form.to_lowercase();
        let spelling = hash(&lower);
        let ending = |length| {
            lower.chars().rev().take(length).fold(Feature::new(0), |all, c| all.and(c.into()))
        };
        let (suffix, tag) = (ending(3), coarse_tag(word));
        let is_closed = CLOSED.contains(&tag);
        let value = |name: &str| {
            let mut features =
                word.feats().split('|').filter_map(|feature| feature.split_once('='));
            features.find(|&(known, _)| known == name).map_or(0, |(_, value)| hash(value))
        };
        let upos = if tag == "_" { ending(2).bits() } else { hash(tag) };
        let feats = hash(word.feats());
        let fine = if word.xpos() == "_" { feats } else { hash(word.xpos()) };
        Self {
            word: spelling,
            lemma: if word.lemma() == "_" { spelling } else { hash(&word.lemma().to_lowercase()) },
            suffix: suffix.bits(),
            upos,
            xpos: Feature::new(upos).and(fine).bits(),
            feats,
            kind: if is_closed { Feature::new(upos).and(spelling).bits() } else { upos },
            capital: form.starts_with(char::is_uppercase),
            is_closed,
            is_modifier: MODIFIERS.contains(&tag),
            tag: 0,
            agreement: AGREEMENT.map(value),
        }
    }
}
