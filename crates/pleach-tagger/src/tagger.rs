//! Tagging a sentence from left to right.

use pleach_conllu::Sentence;
use pleach_learn::{Atoms, Feature, Scores, Templates};
use pleach_text::canonical;

use crate::features::{Described, Description};
use crate::lexicon::{Candidates, Known, Lexicon};
use crate::tagset::{TagId, Tagset};
use crate::word_map::Memo;
use crate::{Model, Token};

/// Another part of speech is a rival if it scores within this of the best.
const RIVAL_GAP: f32 = 1.0;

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

/// A classifier with scratch memory.
#[derive(Debug)]
pub(crate) struct Decoder<'m> {
    tagset: &'m Tagset,
    classifier: &'m Classifier,
    description: Description<'m>,
    memo: Memo<Described<'m>>,
    key: String,
    history: Vec<TagId>,
    atoms: Box<Atoms>,
    features: Vec<Feature>,
    scores: Scores,
    candidates: Candidates,
}

impl<'m> Decoder<'m> {
    pub(crate) fn new(tagset: &'m Tagset, classifier: &'m Classifier) -> Self {
        Self {
            tagset,
            classifier,
            description: Description::default(),
            memo: Memo::default(),
            key: String::new(),
            history: Vec::new(),
            atoms: Box::new([0; 256]),
            features: Vec::new(),
            scores: Scores::new(),
            candidates: Candidates::default(),
        }
    }

    /// Begins a sentence of canonical forms.
    pub(crate) fn start(&mut self, forms: impl Iterator<Item = impl AsRef<str>>) {
        let Self { tagset, classifier, memo, key, .. } = self;
        self.description.fill(forms.map(|form| {
            let form = form.as_ref();
            memo.get(form, || Described::new(&classifier.lexicon, tagset, form, key))
        }));
        self.history.clear();
    }

    /// Tags the next word, within the part of speech `given` if the model has it.
    pub(crate) fn choose(&mut self, given: Option<&str>) -> Choice {
        let known = self.description.known[self.history.len()];
        let choice = match known.and_then(|known| known.only_tag()) {
            Some(tag) if given.is_none() => Choice { tag, rival: None },
            _ => {
                let Classifier { lexicon, templates, weights } = self.classifier;
                self.description.atoms(self.tagset, &self.history, &mut self.atoms);
                templates.extract(&self.atoms, &mut self.features);
                let needed = known.and_then(Known::classes).filter(|_| given.is_none());
                weights.score_among(
                    0..needed.unwrap_or(weights.classes()),
                    &self.features,
                    &mut self.scores,
                );
                let gap = if given.is_some() { f32::INFINITY } else { RIVAL_GAP };
                lexicon.score_candidates(
                    self.tagset,
                    known,
                    &self.scores,
                    gap,
                    &mut self.candidates,
                );
                if let Some(name) = given {
                    self.constrain(name);
                }
                self.best()
            }
        };
        self.history.push(choice.tag);
        choice
    }

    /// Narrows the candidates to the tags that have the part of speech `name`, if any has.
    fn constrain(&mut self, name: &str) {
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
            scored.extend(fitting.map(|id| (self.tagset.score(id, &self.scores), id)));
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

/// Tags one sentence at a time with a [`Model`], reusing its memory.
#[derive(Debug)]
pub struct Tagger<'m> {
    model: &'m Model,
    decoder: Decoder<'m>,
}

impl<'m> Tagger<'m> {
    pub(crate) fn new(model: &'m Model) -> Self {
        Self { model, decoder: Decoder::new(&model.tagset, &model.classifier) }
    }

    /// A token for each of `forms`, in time linear in their number.
    pub fn tag<'a>(&mut self, forms: impl IntoIterator<Item = &'a str>) -> Vec<Token<'a>>
    where
        'm: 'a,
    {
        self.complete(forms.into_iter().map(|form| (form, None)))
    }

    /// As [`tag`](Self::tag), for forms that may come with a UPOS or an XPOS. That part of speech is
    /// kept and the rest is predicted to fit it. One that the model does not
    /// [know](Model::has_tag) is ignored.
    pub fn complete<'a>(
        &mut self,
        words: impl IntoIterator<Item = (&'a str, Option<&'a str>)>,
    ) -> Vec<Token<'a>>
    where
        'm: 'a,
    {
        let words: Vec<_> =
            words.into_iter().map(|(form, given)| (form, canonical(form), given)).collect();
        self.decoder.start(words.iter().map(|(_, canonical, _)| canonical));
        let tokens = words.iter().map(|(form, canonical, given)| {
            self.model.token(form, canonical, self.decoder.choose(*given))
        });
        tokens.collect()
    }

    /// Sets the LEMMA, UPOS, XPOS and FEATS of each word of `sentence`, from the forms alone.
    pub fn annotate(&mut self, sentence: &mut Sentence) {
        let forms: Vec<String> = sentence.forms().map(String::from).collect();
        let tokens = self.tag(forms.iter().map(String::as_str));
        tokens.iter().zip(sentence.words_mut()).for_each(|(token, word)| token.annotate(word));
    }
}
