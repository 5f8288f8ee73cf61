//! The candidates for one sentence, as what sets each apart from the first.

use pleach_annotated::Emissions;
use pleach_tree::Tree;
use rustc_hash::FxHashMap;

use super::features::{Describer, Token};
use crate::grammar::{Grammar, Scorer, with_tags};
use crate::parser::log_emission;

/// How many generative scores a candidate has: its own three, then the head-driven model's.
pub(super) const SCORES: usize = 4;
/// Differences in a score are cut off here, so that one impossible tree cannot swamp the rest.
const LARGEST_GAP: f32 = 40.0;

/// A tree from the first stage.
#[derive(Debug)]
pub(super) struct Candidate {
    pub(super) tree: Tree,
    /// What the first stage maximised, the tree's log probability, and its words' under their tags.
    pub(super) scores: [f32; 3],
}

impl Candidate {
    pub(super) fn all(found: Vec<pleach_annotated::Parse>, emissions: &Emissions<'_>) -> Vec<Self> {
        let candidate = |parse: pleach_annotated::Parse| {
            let tree = with_tags(parse.tree);
            let scores = [parse.score, parse.log_probability, log_emission(&tree, emissions)];
            Self { tree, scores: scores.map(|score| score as f32) }
        };
        found.into_iter().map(candidate).collect()
    }
}

/// Candidates have most of their features in common, and those cancel.
#[derive(Debug, Default)]
pub(super) struct List {
    /// The features whose count is not the same in every candidate.
    pub(super) features: Vec<u32>,
    /// By candidate: its scores less the first one's, and where its `changes` end.
    candidates: Vec<([f32; SCORES], u32)>,
    /// A place in `features`, and how much more often that occurs than in the first candidate.
    changes: Vec<(u16, i16)>,
}

impl List {
    /// How each candidate differs from the first, in scores and in features.
    pub(super) fn differences(&self) -> impl Iterator<Item = (&[f32; SCORES], &[(u16, i16)])> {
        self.candidates.iter().scan(0, |start, (scores, end)| {
            Some((scores, &self.changes[std::mem::replace(start, *end as usize)..*end as usize]))
        })
    }

    /// Each candidate's score, given a weight for each of the list's own features.
    pub(super) fn scores(
        &self,
        of_scores: &[f32; SCORES],
        of_features: &[f32],
    ) -> impl Iterator<Item = f32> {
        self.differences().map(move |(scores, changes)| {
            let change =
                |&(at, times): &(u16, i16)| of_features[usize::from(at)] * f32::from(times);
            dot(scores, of_scores) + changes.iter().map(change).sum::<f32>()
        })
    }

    /// Gives the features new numbers, and drops those that get none.
    pub(super) fn renumber(&mut self, number: impl Fn(u32) -> Option<u32>) {
        let mut kept = Self::default();
        let mut place = |&feature: &u32| {
            kept.features.push(number(feature)?);
            Some((kept.features.len() - 1) as u16)
        };
        let places: Vec<Option<u16>> = self.features.iter().map(&mut place).collect();
        for (scores, changes) in self.differences() {
            let moved = |&(at, times): &(u16, i16)| Some((places[usize::from(at)]?, times));
            kept.changes.extend(changes.iter().filter_map(moved));
            kept.candidates.push((*scores, kept.changes.len() as u32));
        }
        kept.changes.shrink_to_fit();
        *self = kept;
    }
}

fn dot(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Makes lists for one thread.
#[derive(Debug)]
pub(super) struct Extractor<'g> {
    grammar: &'g Grammar,
    scorer: Scorer<'g>,
    describer: Describer,
    /// Where each feature of the sentence is in `tallies`.
    slots: FxHashMap<u32, u32>,
    tallies: Vec<Tally>,
}

#[derive(Clone, Copy, Debug)]
struct Tally {
    feature: u32,
    in_first: i32,
    in_current: i32,
    /// Its place in the list's features, once it has one.
    place: Option<u16>,
}

impl<'g> Extractor<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let (describer, slots, tallies) = Default::default();
        Self { grammar, scorer: grammar.scorer(), describer, slots, tallies }
    }

    pub(super) fn list(&mut self, candidates: &[Candidate]) -> List {
        let Self { grammar, scorer, describer, slots, tallies } = self;
        let mut list = List::default();
        let Some(first) = candidates.first() else { return list };
        let words = grammar.words(first.tree.words());
        let tokens: Vec<Token> = first
            .tree
            .words()
            .zip(&words)
            .map(|(word, known)| Token::new(word, &known.folded))
            .collect();
        slots.clear();
        tallies.clear();
        let mut first_scores = None;
        for Candidate { tree, scores: [objective, probability, emission] } in candidates {
            let head_children = grammar.head_children(tree);
            describer.describe(tree, &head_children, &tokens, |feature| {
                let feature = feature.bits();
                let slot = *slots.entry(feature).or_insert_with(|| {
                    tallies.push(Tally { feature, in_first: 0, in_current: 0, place: None });
                    tallies.len() as u32 - 1
                });
                tallies[slot as usize].in_current += 1;
            });
            for tally in tallies.iter_mut() {
                let count = std::mem::take(&mut tally.in_current);
                if first_scores.is_none() {
                    tally.in_first = count;
                } else if count != tally.in_first {
                    // A sentence with over 65,536 such features goes without the rest.
                    if let (None, Ok(place)) = (tally.place, list.features.len().try_into()) {
                        tally.place = Some(place);
                        list.features.push(tally.feature);
                    }
                    let times = (count - tally.in_first) as i16;
                    list.changes.extend(tally.place.map(|place| (place, times)));
                }
            }

            let head_driven = grammar.score(tree, &head_children, &words, scorer) as f32 + emission;
            let scores = [*objective, *probability, *emission, head_driven];
            let first = *first_scores.get_or_insert(scores);
            let gaps = std::array::from_fn(|at| match scores[at] - first[at] {
                gap if gap.is_nan() => 0.0,
                gap => gap.clamp(-LARGEST_GAP, LARGEST_GAP),
            });
            list.candidates.push((gaps, list.changes.len() as u32));
        }
        list.changes.shrink_to_fit();
        list
    }
}
