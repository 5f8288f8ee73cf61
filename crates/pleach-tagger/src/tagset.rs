//! The tags of a treebank, each split into the parts that the classifier scores.
//!
//! A tag's score is the sum of the scores of its UPOS, its XPOS and each of its features. So a
//! tag that was seen twice still profits from all that was learnt about its case or its tense.

use std::collections::BTreeSet;

use pleach_learn::{Feature, hash};
use rustc_hash::FxHashMap;

use crate::Tag;
use crate::token::UNSET;

/// A treebank with more XPOS values than this spells out its morphology in them.
const MOST_PLAIN_XPOS: usize = 150;

/// A tag's place in the [`Tagset`].
pub(crate) type TagId = u32;

#[derive(Clone, Debug)]
pub(crate) struct Tagset {
    tags: Vec<TagInfo>,
    classes: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct TagInfo {
    pub(crate) columns: [String; 3],
    /// The classes whose scores are summed.
    pub(crate) parts: Vec<usize>,
    pub(crate) atoms: TagAtoms,
}

/// Views of a tag, as hashes for features.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TagAtoms {
    pub(crate) whole: u32,
    pub(crate) upos: u32,
    /// UPOS, with XPOS if that is a plain part of speech.
    pub(crate) pos: u32,
    pub(crate) case: u32,
    /// Number, gender and noun class.
    pub(crate) concord: u32,
    pub(crate) is_verbal: bool,
}

#[derive(PartialEq, Eq, Hash)]
enum Part<'a> {
    Upos(&'a str),
    Xpos(&'a str),
    Feature(&'a str, &'a str),
}

impl Tagset {
    /// `tags` come most frequent first, which settles ties.
    pub(crate) fn new<'a>(tags: &[Tag<'a>]) -> Self {
        let xpos: BTreeSet<&str> = tags.iter().map(|tag| tag.xpos).collect();
        let plain_xpos = xpos.len() <= MOST_PLAIN_XPOS;
        let mut classes = FxHashMap::default();
        let mut describe = |&tag: &Tag<'a>| {
            let mut parts = vec![Part::Upos(tag.upos)];
            if plain_xpos || tag.feats == UNSET {
                parts.push(Part::Xpos(tag.xpos));
            }
            parts.extend(tag.features().map(|(name, value)| Part::Feature(name, value)));
            let class = |part| {
                let next = classes.len();
                *classes.entry(part).or_insert(next)
            };
            TagInfo {
                columns: [tag.upos, tag.xpos, tag.feats].map(String::from),
                parts: parts.into_iter().map(class).collect(),
                atoms: TagAtoms::new(tag, plain_xpos),
            }
        };
        let tags = tags.iter().map(&mut describe).collect();
        Self { tags, classes: classes.len() }
    }

    pub(crate) fn classes(&self) -> usize {
        self.classes
    }

    pub(crate) fn len(&self) -> usize {
        self.tags.len()
    }

    pub(crate) fn ids(&self) -> std::ops::Range<TagId> {
        0..self.tags.len() as TagId
    }

    #[inline]
    pub(crate) fn info(&self, id: TagId) -> &TagInfo {
        &self.tags[id as usize]
    }

    #[inline]
    pub(crate) fn tag(&self, id: TagId) -> Tag<'_> {
        let [upos, xpos, feats] = &self.info(id).columns;
        Tag { upos, xpos, feats }
    }

    /// The sum of the scores of the tag's parts.
    #[inline]
    pub(crate) fn score(&self, id: TagId, scores: &[f32]) -> f32 {
        self.info(id).parts.iter().map(|&class| scores[class]).sum()
    }
}

impl TagAtoms {
    fn new(tag: Tag<'_>, plain_xpos: bool) -> Self {
        let upos = Feature::new(hash(tag.upos));
        let with_xpos = upos.and(hash(tag.xpos));
        let values = |names: &[&str]| {
            let named = tag.features().filter(|(name, _)| names.contains(name));
            named.fold(Feature::new(0), |all, (_, value)| all.and(hash(value))).bits()
        };
        Self {
            whole: with_xpos.and(hash(tag.feats)).bits(),
            upos: if tag.upos == UNSET { with_xpos } else { upos }.bits(),
            pos: if plain_xpos || tag.upos == UNSET { with_xpos } else { upos }.bits(),
            case: values(&["Case"]),
            concord: values(&["Gender", "NounClass", "Number"]),
            is_verbal: matches!(tag.upos, "VERB" | "AUX"),
        }
    }
}
