//! The kind `tagger`, which is also the first stage of every dependency parser.

use pleach_tagger::{Model, Tagger};

use super::{Backend, Predicts, Worker};
use crate::{Error, ModelFile, Parse, ParseOptions, Token};

/// As many sentences as the tagger and the greedy parser take in step.
pub(super) const BATCH_SIZE: usize = 16;

pub(super) struct Tagging {
    model: Model,
    predicts: Predicts,
}

impl Tagging {
    pub(super) fn load(file: &ModelFile) -> Result<Self, Error> {
        let model = Model::load(file)?;
        let predicts = Predicts {
            tags: model.tags().any(|tag| tag.xpos != "_"),
            upos: model.tags().any(|tag| tag.upos != "_"),
            features: model.tags().any(|tag| tag.feats != "_"),
            lemmas: model.has_lemmas(),
            ..Predicts::default()
        };
        Ok(Self { model, predicts })
    }

    /// What a dependency parser behind this tagger predicts.
    pub(super) fn with_dependencies(&self) -> Predicts {
        Predicts { dependencies: true, ..self.predicts }
    }

    pub(super) fn stage(&self) -> TaggingStage<'_> {
        TaggingStage { tagging: self, tagger: self.model.tagger() }
    }
}

impl Backend for Tagging {
    fn predicts(&self) -> Predicts {
        self.predicts
    }

    fn batch_size(&self) -> usize {
        BATCH_SIZE
    }

    fn worker(&self, _: &ParseOptions) -> Box<dyn Worker + '_> {
        Box::new(self.stage())
    }
}

pub(super) struct TaggingStage<'m> {
    tagging: &'m Tagging,
    tagger: Tagger<'m>,
}

impl TaggingStage<'_> {
    /// Tags `tokens` and shows the result to `next`, whose analysis is given the tagged tokens.
    pub(super) fn tag_then(
        &mut self,
        tokens: Vec<Token>,
        next: impl FnOnce(&[pleach_tagger::Token<'_>]) -> Parse,
    ) -> Parse {
        self.tag_all_then(vec![tokens], |tagged| vec![next(&tagged[0])]).swap_remove(0)
    }

    /// The same for many sentences, of which `next` gives an analysis each.
    pub(super) fn tag_all_then(
        &mut self,
        mut sentences: Vec<Vec<Token>>,
        next: impl FnOnce(&[Vec<pleach_tagger::Token<'_>>]) -> Vec<Parse>,
    ) -> Vec<Parse> {
        let Tagging { model, predicts } = self.tagging;
        let is_only_upos = |name: &mut String| {
            model.tags().all(|tag| tag.xpos != name.as_str()) && name != "_" && model.has_tag(name)
        };
        for token in sentences.iter_mut().flatten().filter(|token| token.upos.is_none()) {
            token.upos = token.tag.take_if(is_only_upos);
        }
        let tagged = self.tagger.complete_batch(sentences.iter().map(|tokens| {
            tokens.iter().map(|it| (&*it.text, it.tag.as_deref().or(it.upos.as_deref())))
        }));
        let parses = next(&tagged);

        let columns = |token: pleach_tagger::Token<'_>| {
            [
                predicts.lemmas.then(|| token.lemma.into_owned()),
                predicts.upos.then(|| token.tag.upos.to_owned()),
                predicts.tags.then(|| token.tag.xpos.to_owned()),
                predicts.features.then(|| token.tag.feats.to_owned()),
            ]
        };
        let mut predicted = Vec::with_capacity(sentences.iter().map(Vec::len).sum());
        predicted.extend(tagged.into_iter().flatten().map(columns));
        let mut predicted = predicted.into_iter();
        let fill_in = |(mut tokens, parse): (Vec<Token>, Parse)| {
            let is_unknown =
                |&at: &usize| tokens[at].tag.as_ref().is_some_and(|tag| !model.has_tag(tag));
            let unusable_tags = (0..tokens.len()).filter(is_unknown).collect();
            for (token, predicted) in tokens.iter_mut().zip(&mut predicted) {
                let fields =
                    [&mut token.lemma, &mut token.upos, &mut token.tag, &mut token.features];
                for (field, value) in fields.into_iter().zip(predicted) {
                    *field = field.take().or(value);
                }
            }
            Parse { tokens, unusable_tags, ..parse }
        };
        sentences.into_iter().zip(parses).map(fill_in).collect()
    }
}

impl Worker for TaggingStage<'_> {
    fn parse(&mut self, tokens: Vec<Token>) -> Parse {
        self.tag_then(tokens, |_| Parse::default())
    }

    fn parse_batch(&mut self, sentences: Vec<Vec<Token>>) -> Vec<Parse> {
        self.tag_all_then(sentences, |tagged| vec![Parse::default(); tagged.len()])
    }
}
