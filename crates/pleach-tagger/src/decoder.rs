//! Tagging sentences from left to right, several in step so that their look-ups overlap.

use std::borrow::Cow;

use pleach_learn::{Atoms, Query, Templates};

use crate::features::{Described, Description};
use crate::lexicon::{Candidates, Known, Lexicon};
use crate::tagset::{TagId, Tagset};
use crate::word_map::Memo;

/// Another part of speech is a rival if it scores within this of the best.
const RIVAL_GAP: f32 = 1.0;

/// How many sentences are tagged in step.
const LANES: usize = 16;

/// The part of a model that chooses tags.
#[derive(Clone, Debug)]
pub(crate) struct Classifier {
    pub(crate) lexicon: Lexicon,
    pub(crate) templates: Templates,
    pub(crate) weights: pleach_learn::Model,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub(crate) tag: TagId,
    pub(crate) rival: Option<TagId>,
}

pub(crate) struct Word<'a> {
    pub(crate) form: &'a str,
    pub(crate) canonical: Cow<'a, str>,
    /// The part of speech within which it is tagged, if the model has that.
    pub(crate) given: Option<&'a str>,
}

/// A sentence that is being tagged.
#[derive(Debug, Default)]
struct Lane<'m> {
    description: Description<'m>,
    history: Vec<TagId>,
    choices: Vec<Choice>,
}

impl Lane<'_> {
    fn push(&mut self, choice: Choice) {
        self.history.push(choice.tag);
        self.choices.push(choice);
    }

    /// Tags the words that need no classifier, and returns whether one is left that does.
    fn advance(&mut self, words: &[Word<'_>]) -> bool {
        for (at, word) in words.iter().enumerate().skip(self.history.len()) {
            match self.description.known[at].and_then(Known::only_tag) {
                Some(tag) if word.given.is_none() => self.push(Choice { tag, rival: None }),
                _ => return true,
            }
        }
        false
    }
}

/// A classifier with scratch memory.
#[derive(Debug)]
pub(crate) struct Decoder<'m> {
    tagset: &'m Tagset,
    classifier: &'m Classifier,
    memo: Memo<Described<'m>>,
    key: String,
    lanes: Vec<Lane<'m>>,
    queries: Vec<Query>,
    atoms: Box<Atoms>,
    candidates: Candidates,
}

impl<'m> Decoder<'m> {
    pub(crate) fn new(tagset: &'m Tagset, classifier: &'m Classifier) -> Self {
        let (memo, key, lanes, queries, candidates) = Default::default();
        Self {
            tagset,
            classifier,
            memo,
            key,
            lanes,
            queries,
            atoms: Box::new([0; 256]),
            candidates,
        }
    }

    /// Shows each sentence and its tags to `take`, in order.
    pub(crate) fn decode<'a>(
        &mut self,
        sentences: &[Vec<Word<'a>>],
        mut take: impl FnMut(&[Word<'a>], &[Choice]),
    ) {
        let (mut lanes, mut queries) =
            (std::mem::take(&mut self.lanes), std::mem::take(&mut self.queries));
        for group in sentences.chunks(LANES) {
            lanes.resize_with(lanes.len().max(group.len()), Lane::default);
            queries.resize_with(lanes.len(), Query::default);
            let mut active = Vec::from_iter(lanes.iter_mut().zip(group));
            active.iter_mut().for_each(|(lane, words)| self.start(lane, words));
            while !active.is_empty() {
                active.retain_mut(|(lane, words)| lane.advance(words));
                for ((lane, words), query) in active.iter().zip(&mut queries) {
                    self.ask(lane, words[lane.history.len()].given, query);
                }
                self.classifier.weights.score_all(&mut queries[..active.len()]);
                for ((lane, words), query) in active.iter_mut().zip(&queries) {
                    let at = lane.history.len();
                    lane.push(self.choose(
                        lane.description.known[at],
                        words[at].given,
                        &query.scores,
                    ));
                }
            }
            group.iter().zip(&lanes).for_each(|(words, lane)| take(words, &lane.choices));
        }
        (self.lanes, self.queries) = (lanes, queries);
    }

    fn start(&mut self, lane: &mut Lane<'m>, words: &[Word<'_>]) {
        let Self { tagset, classifier, memo, key, .. } = self;
        lane.description.fill(words.iter().map(|Word { canonical, .. }| {
            memo.get(canonical, || Described::new(&classifier.lexicon, tagset, canonical, key))
        }));
        lane.history.clear();
        lane.choices.clear();
    }

    /// Makes `query` the one for the lane's next word.
    fn ask(&mut self, lane: &Lane<'_>, given: Option<&str>, query: &mut Query) {
        lane.description.atoms(self.tagset, &lane.history, &mut self.atoms);
        self.classifier.templates.extract(&self.atoms, &mut query.features);
        let known = lane.description.known[lane.history.len()];
        let needed = known.and_then(Known::classes).filter(|_| given.is_none());
        query.classes = 0..needed.unwrap_or(self.classifier.weights.classes());
    }

    fn choose(&mut self, known: Option<&Known>, given: Option<&str>, scores: &[f32]) -> Choice {
        let gap = if given.is_some() { f32::INFINITY } else { RIVAL_GAP };
        self.classifier.lexicon.score_candidates(
            self.tagset,
            known,
            scores,
            gap,
            &mut self.candidates,
        );
        if let Some(name) = given {
            self.constrain(name, scores);
        }
        self.best()
    }

    /// Narrows the candidates to the tags that have the part of speech `name`, if any has.
    fn constrain(&mut self, name: &str, scores: &[f32]) {
        // A name such as SYM may be both a UPOS and an XPOS.
        let fit = |id| {
            let tag = self.tagset.tag(id);
            (tag.upos == name, tag.xpos == name)
        };
        let best_fit = self.tagset.ids().map(fit).max().unwrap_or_default();
        let scored = &mut self.candidates.scored;
        scored.retain(|&(_, id)| fit(id) == best_fit);
        if scored.is_empty() {
            let fitting = self.tagset.ids().filter(|&id| fit(id) == best_fit);
            scored.extend(fitting.map(|id| (self.tagset.score(id, scores), id)));
        }
    }

    fn best(&self) -> Choice {
        let pos = |tag| self.tagset.info(tag).atoms.pos;
        // Of equals, the more frequent tag has the lower id.
        let order = |a: &&(f32, TagId), b: &&(f32, TagId)| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1));
        let scored = self.candidates.scored.iter();
        let &(most, tag) = scored.clone().max_by(order).expect("every word has a candidate");
        let rivals = scored.filter(|other| most - other.0 < RIVAL_GAP && pos(other.1) != pos(tag));
        Choice { tag, rival: rivals.max_by(order).map(|rival| rival.1) }
    }
}
