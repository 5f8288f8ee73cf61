//! The names that feature templates use, and the places of their values.
//!
//! `h.upos` is a property of a participant, here the head. `distance` describes the arc itself.

/// What is known of a word. `kind` is the word if its tag is closed, and otherwise the tag. `marker`
/// is the kind before its modifiers; `opener` and `closer` are the nearest closed words each side.
pub(crate) const PROPERTIES: [&str; 24] = [
    "word",
    "lemma",
    "suffix",
    "upos",
    "xpos",
    "feats",
    "case",
    "kind",
    "capital",
    "marker",
    "opener",
    "closer",
    "verbs-before",
    "verbs-after",
    "prev-word",
    "next-word",
    "prev-upos",
    "next-upos",
    "prev-xpos",
    "next-xpos",
    "prev2-upos",
    "next2-upos",
    "prev-kind",
    "next-kind",
];

/// A value for each of [`PROPERTIES`].
pub(crate) type Properties = [u32; PROPERTIES.len()];

/// The words that a template can look at. Only a relation's features see past the first two.
#[derive(Clone, Copy)]
pub(crate) enum Participant {
    Head,
    Dependent,
    Grandparent,
    FirstChild,
    LastChild,
    LeftSibling,
    RightSibling,
}

const PARTICIPANTS: [&str; 7] = ["h", "d", "g", "first", "last", "left", "right"];

/// What is known of an arc. The plurals count words between its ends, and `left-relation` is that
/// of the dependent's left sibling.
pub(crate) const ARC: [&str; 9] = [
    "distance",
    "like-heads",
    "like-dependents",
    "verbs",
    "nouns",
    "stops",
    "conjunctions",
    "agreement",
    "left-relation",
];

/// Place 0 is reserved.
pub(crate) const ARC_START: usize = 1;

impl Participant {
    pub(crate) fn start(self) -> usize {
        start(self as usize)
    }
}

fn start(participant: usize) -> usize {
    ARC_START + ARC.len() + participant * PROPERTIES.len()
}

pub(crate) fn place(name: &str) -> Option<u8> {
    let find = |names: &[&str], name| names.iter().position(|&known| known == name);
    let place = match name.split_once('.') {
        Some((who, what)) => start(find(&PARTICIPANTS, who)?) + find(&PROPERTIES, what)?,
        None => ARC_START + find(&ARC, name)?,
    };
    place.try_into().ok()
}
