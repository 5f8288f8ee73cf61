//! What the classifier sees: a window of words, and the tags chosen so far.
//!
//! An atom is named `PLACE.ATTRIBUTE`, such as `-1.word`, or is one of [`CONTEXT`]. Model files hold
//! templates in these names, so an atom keeps its meaning and new ones get new names.

use pleach_learn::{Atoms, Feature, hash};

use crate::lexicon::{Known, Lexicon};
use crate::spelling::{Capitals, affixes, fold, shape};
use crate::tagset::{TagAtoms, TagId, Tagset};

/// The templates that a new model gets.
pub(crate) const TEMPLATES: &str = include_str!("templates.txt");

const PLACES: [&str; 6] = ["-2", "-1", "0", "1", "2", "3"];
const BEHIND: usize = 2;

const ATTRIBUTES: [&str; 22] = [
    "word",        // folded, and 0 if unknown
    "class",       // the ambiguity class
    "cased_class", // that of the spellings with the same capitals
    "top",         // the likeliest part of speech, guessed if need be
    "top_tag",     // the likeliest whole tag
    "count",       // how well known it is, from 0 to 3
    "capitals",
    "shape",
    "length",
    "kin", // for a rare word, the likeliest part of speech of its relative
    "kin_tag",
    "kin_endings",
    "tail", // for a rare word, the likeliest part of speech of what follows its last hyphen
    "suffix1",
    "suffix2",
    "suffix3",
    "suffix4",
    "suffix5",
    "prefix1",
    "prefix2",
    "prefix3",
    "prefix4",
];

const CONTEXT: [&str; 15] = [
    "tag1", // the previous word's whole tag
    "upos1",
    "pos1",
    "case1",
    "concord1",
    "pos2",
    "case2",
    "concord2",
    "pos3",
    "verb_pos", // of the latest verb or auxiliary
    "verb_word",
    "verb_distance",
    "first", // whether the word opens the sentence
    "style", // how freely the sentence uses capitals
    "last_word",
];

const CONTEXT_START: usize = 1 + PLACES.len() * ATTRIBUTES.len();

/// The number of the atom called `name`.
pub(crate) fn atom(name: &str) -> Option<u8> {
    let find = |names: &[&str], name| names.iter().position(|&other| other == name);
    let number = match name.split_once('.') {
        Some((place, attribute)) => {
            1 + find(&PLACES, place)? * ATTRIBUTES.len() + find(&ATTRIBUTES, attribute)?
        }
        None => CONTEXT_START + find(&CONTEXT, name)?,
    };
    number.try_into().ok()
}

/// A sentence as the lexicon sees it.
#[derive(Debug, Default)]
pub(crate) struct Description<'l> {
    /// With padding, so that every word has a whole window.
    attributes: Vec<[u32; ATTRIBUTES.len()]>,
    pub(crate) known: Vec<Option<&'l Known>>,
    style: u32,
}

/// A form as the lexicon sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Described<'l> {
    attributes: [u32; ATTRIBUTES.len()],
    capitals: Capitals,
    known: Option<&'l Known>,
}

impl<'l> Described<'l> {
    /// `form` is canonical, and `key` is scratch memory.
    pub(crate) fn new(lexicon: &'l Lexicon, tagset: &Tagset, form: &str, key: &mut String) -> Self {
        fold(form, key);
        let (capitals, known) = (Capitals::of(form), lexicon.find(key));
        Self {
            attributes: attributes(lexicon, tagset, form, key, capitals, known),
            capitals,
            known,
        }
    }
}

impl<'l> Description<'l> {
    /// Holds `words` in place of the sentence before.
    pub(crate) fn fill(&mut self, words: impl Iterator<Item = Described<'l>>) {
        const EDGE: [u32; ATTRIBUTES.len()] = [u32::MAX; ATTRIBUTES.len()];
        self.known.clear();
        self.attributes.clear();
        self.attributes.extend([EDGE; BEHIND]);
        let (mut cased, mut capitalized) = (0, 0);
        for Described { attributes, capitals, known } in words {
            cased += usize::from(capitals != Capitals::Caseless);
            capitalized += usize::from(!matches!(capitals, Capitals::Caseless | Capitals::None));
            self.known.push(known);
            self.attributes.push(attributes);
        }
        self.attributes.extend([EDGE; PLACES.len() - BEHIND - 1]);
        self.style = match capitalized {
            0 => 0,
            _ if capitalized == cased => 3,
            _ if 2 * capitalized > cased => 2,
            _ => 1,
        };
    }

    /// Sets the atoms for the word after those that were tagged `history`.
    pub(crate) fn atoms(&self, tagset: &Tagset, history: &[TagId], atoms: &mut Atoms) {
        const VERB_REACH: usize = 8;
        let at = history.len();
        atoms[1..CONTEXT_START]
            .copy_from_slice(self.attributes[at..at + PLACES.len()].as_flattened());

        let mut earlier = history.iter().rev().map(|&tag| tagset.info(tag).atoms);
        let verb = earlier.clone().take(VERB_REACH).enumerate().find(|(_, tag)| tag.is_verbal);
        let [one, two, three]: [TagAtoms; 3] =
            std::array::from_fn(|_| earlier.next().unwrap_or_default());
        let word = |at: usize| self.attributes[BEHIND + at][0];
        let context: [u32; CONTEXT.len()] = [
            one.whole,
            one.upos,
            one.pos,
            one.case,
            one.concord,
            two.pos,
            two.case,
            two.concord,
            three.pos,
            verb.map_or(0, |(_, tag)| tag.pos),
            verb.map_or(0, |(between, _)| word(at - 1 - between)),
            verb.map_or(0, |(between, _)| 1 + between.min(3) as u32),
            (at == 0).into(),
            self.style,
            word(self.known.len() - 1),
        ];
        atoms[CONTEXT_START..][..CONTEXT.len()].copy_from_slice(&context);
    }
}

fn attributes(
    lexicon: &Lexicon,
    tagset: &Tagset,
    form: &str,
    key: &str,
    capitals: Capitals,
    known: Option<&Known>,
) -> [u32; ATTRIBUTES.len()] {
    let top_tag = |known: &Known| tagset.info(known.top_tag).atoms.whole;
    let rare = known.is_none_or(Known::is_rare);
    let relative = rare.then(|| lexicon.relative(key)).flatten();
    let tail = rare.then(|| lexicon.find(key.rsplit_once('-')?.1)).flatten();
    let top = known.map_or_else(|| lexicon.guess(key, capitals), |known| known.top_pos);
    let [suffix1, suffix2, suffix3, suffix4, suffix5] = affixes(key.chars().rev());
    let [prefix1, prefix2, prefix3, prefix4] = affixes(key.chars());
    [
        known.map_or(0, |_| hash(key)),
        known.map_or(Feature::new(1).and(top).bits(), |known| known.ambiguity),
        known.map_or(0, |known| known.ambiguity_by_capitals[capitals as usize]),
        top,
        known.map_or(0, top_tag),
        known.map_or(0, |known| 1 + u32::from(known.count > 2) + u32::from(known.count > 12)),
        capitals as u32,
        shape(form),
        key.chars().take(12).count() as u32,
        relative.as_ref().map_or(rare.into(), |relative| relative.known.top_pos),
        relative.as_ref().map_or(rare.into(), |relative| top_tag(relative.known)),
        relative.as_ref().map_or(0, |relative| relative.endings),
        tail.map_or(0, |known| known.top_pos),
        suffix1,
        suffix2,
        suffix3,
        suffix4,
        suffix5,
        prefix1,
        prefix2,
        prefix3,
        prefix4,
    ]
}
