//! What the classifiers see of a configuration, after Zhang and Nivre (2011).
//!
//! Places are named from the pair of words that an arc would join, so that one set of templates
//! serves every system. An atom is `PLACE.ATTRIBUTE`, such as `L.w`, or one of [`STRUCTURE`]. Model
//! files hold templates in these names, so an atom keeps its meaning and new ones get new names.

use pleach_learn::{Atoms, Feature, Templates};

use crate::state::{Arena, State};
use crate::words::{ATTRIBUTES, Word, Words};

/// The templates from which a new model chooses a move.
pub(crate) const MOVE_TEMPLATES: &str = include_str!("templates/moves.txt");
/// The templates from which a new model chooses a relation.
pub(crate) const LABEL_TEMPLATES: &str = include_str!("templates/labels.txt");

#[rustfmt::skip]
const PLACES: [&str; 26] = [
    "L", "R", // the left and the right word of the pair
    "S", "S2", // down the stack from L
    "N", "N2", "N3", // along the buffer from R
    "Ll", "Ll2", "Lr", "Lr2", "Rl", "Rl2", "Rr", // outermost dependents, left and right
    "Lk", "Rk", "Sk", // prepositions and conjunctions among the dependents
    "L-1", "L1", "R-1", "R1", // neighbours in the sentence
    "Lfirst", "Llast", "Rfirst", // the ends of the subtrees
    "C", "V", // the next content word and the next verb, from N on
];

#[rustfmt::skip]
const STRUCTURE: [&str; 30] = [
    "L.d", "Ll.d", "Ll2.d", "Lr.d", "Lr2.d", "Rl.d", "Rl2.d", "Rr.d", "Rr2.d", "Sr.d", // relations
    "L.lv", "L.rv", "R.lv", "R.rv", // how many dependents on each side
    "L.ls", "L.rs", "R.ls", "R.rs", "S.ls", "S.rs", // the sets of their relations
    "dist", "marks", "verbs", // how many words, punctuation marks and verbs lie between L and R
    "agreeLR", "agreeRN", "agreeSR", "agreeRC", // in case, number, gender and person
    "distV", // from R to V
    "depth", "move", // of the stack; the one before
];

const STRUCTURE_START: usize = (1 + PLACES.len()) * ATTRIBUTES.len();

/// Compiled templates for the two classifiers.
#[derive(Clone, Debug)]
pub(crate) struct FeatureSet {
    pub(crate) moves: Templates,
    pub(crate) labels: Templates,
}

impl FeatureSet {
    pub(crate) fn parse([moves, labels]: &[String; 2]) -> Result<Self, pleach_learn::Error> {
        Ok(Self { moves: parse_templates(moves)?, labels: parse_templates(labels)? })
    }
}

pub(crate) fn parse_templates(text: &str) -> Result<Templates, pleach_learn::Error> {
    Templates::parse(text, atom)
}

fn atom(name: &str) -> Option<u8> {
    let find = |names: &[&str], name| names.iter().position(|&other| other == name);
    let number = find(&STRUCTURE, name).map(|at| STRUCTURE_START + at).or_else(|| {
        let (place, attribute) = name.split_once('.')?;
        Some((1 + find(&PLACES, place)?) * ATTRIBUTES.len() + find(&ATTRIBUTES, attribute)?)
    });
    number?.try_into().ok()
}

/// Reusable memory for the features of one configuration.
#[derive(Debug)]
pub(crate) struct Extractor {
    atoms: Box<Atoms>,
    features: Vec<Feature>,
}

impl Extractor {
    pub(crate) fn new() -> Self {
        Self { atoms: Box::new([0; 256]), features: Vec::new() }
    }

    /// The features of the configuration that was last [observed](Self::observe).
    pub(crate) fn extract(&mut self, templates: &Templates) -> &[Feature] {
        templates.extract(&self.atoms, &mut self.features);
        &self.features
    }

    /// The same, in place of what `features` held.
    pub(crate) fn extract_to(&self, templates: &Templates, features: &mut Vec<Feature>) {
        templates.extract(&self.atoms, features);
    }

    pub(crate) fn observe(&mut self, Words(words): &Words, arena: &Arena, state: &State) {
        let [left, right, next] = arena.focus(state);
        let (below, second) = (arena.next(left), arena.next(next));
        // Any number past the end, such as 0 − 1, is no word.
        let word = |number: u32| &words[(number as usize).min(words.len() - 1)];
        let (l, r, n) = (word(left.word), word(right.word), word(next.word));
        #[rustfmt::skip]
        let places: [u32; PLACES.len()] = [
            left.word, right.word,
            below.word, arena.next(below).word,
            next.word, second.word, arena.next(second).word,
            left.left.words[0], left.left.words[1], left.right.words[0], left.right.words[1],
            right.left.words[0], right.left.words[1], right.right.words[0],
            left.marker, right.marker, below.marker,
            left.word.wrapping_sub(1), left.word + 1, right.word.wrapping_sub(1), right.word + 1,
            left.left.edge, left.right.edge, right.left.edge,
            n.next_content, n.next_verb,
        ];
        for (atoms, number) in self.atoms.as_chunks_mut().0[1..].iter_mut().zip(places) {
            *atoms = word(number).atoms;
        }

        let has_verb = (n.next_verb as usize) < words.len() - 1;
        #[rustfmt::skip]
        let structure: [u32; STRUCTURE.len()] = [
            left.label.into(),
            left.left.labels[0].into(), left.left.labels[1].into(),
            left.right.labels[0].into(), left.right.labels[1].into(),
            right.left.labels[0].into(), right.left.labels[1].into(),
            right.right.labels[0].into(), right.right.labels[1].into(),
            below.right.labels[0].into(),
            left.left.count, left.right.count, right.left.count, right.right.count,
            left.left.relations(), left.right.relations(), right.left.relations(), right.right.relations(),
            below.left.relations(), below.right.relations(),
            distance(left.word, right.word),
            r.marks.abs_diff(l.marks).min(3), r.verbs.abs_diff(word(left.word + 1).verbs).min(2),
            agreement(l, r), agreement(r, n), agreement(word(below.word), r),
            agreement(r, word(n.next_content)),
            if has_verb { distance(right.word, n.next_verb) } else { 0 },
            state.stacked().min(4), state.last_move as u32,
        ];
        self.atoms[STRUCTURE_START..][..STRUCTURE.len()].copy_from_slice(&structure);
    }
}

/// One to four exactly, then in widening bands. Words that a swap has reordered are set apart.
fn distance(left: u32, right: u32) -> u32 {
    const BANDS: [u32; 16] = [0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 7, 8];
    BANDS[left.abs_diff(right).min(15) as usize] + if right < left { 16 } else { 0 }
}

/// For each category, whether one word lacks it, the two agree, or they differ.
fn agreement(a: &Word, b: &Word) -> u32 {
    let compare = |at: usize| {
        let (a, b) = (a.concord[at], b.concord[at]);
        u8::from(a != 0 && b != 0) << u8::from(a != b)
    };
    u32::from_le_bytes(std::array::from_fn(compare))
}
