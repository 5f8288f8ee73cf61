//! Tags for the training data from taggers that never saw it.

use std::sync::Mutex;

use pleach_store::ModelFile;
use pleach_text::canonical;
use rayon::prelude::*;

use crate::corpus::{Corpus, fingerprint, outside, runs};
use crate::decoder::{Choice, Classifier, Decoder, Word};
use crate::stored::{FOLDS_SECTION, Folds, VERSION};
use crate::train::{learn, lexicon, templates};
use crate::{Error, Model, Progress, Token, TrainOptions};

/// The training data, with each part tagged by a tagger that was trained on the other parts.
///
/// A parser that trains on these tags sees the errors that it will meet. They can be stored beside
/// the tagger, so that many parsers share the work.
#[derive(Clone, Debug)]
pub struct JackKnife(Folds);

impl JackKnife {
    /// Trains a tagger for each fold, in parallel. `progress` counts folds.
    pub fn new(
        data: &[Vec<Token<'_>>],
        options: &TrainOptions,
        progress: impl FnMut(Progress) + Send,
    ) -> Result<Self, Error> {
        options.check()?;
        let corpus = Corpus::new(data)?;
        let all: Vec<usize> = (0..data.len()).collect();
        let folds: Vec<_> = runs(data.len(), options.folds.min(data.len())).collect();
        let reporter = Mutex::new((0, progress));
        let tagged = folds.par_iter().map(|fold| {
            let others: Vec<usize> = outside(&all, fold).copied().collect();
            let classifier = Classifier {
                weights: learn(&corpus, &others, options, &mut |_| {}),
                lexicon: lexicon(&corpus, corpus.counts(&others)),
                templates: templates(),
            };
            let word = |form| Word { form, canonical: form.into(), given: None };
            let sentences = fold.clone().map(|sentence| corpus.forms(sentence).map(word).collect());
            let mut choices = Vec::new();
            Decoder::new(&corpus.tagset, &classifier)
                .decode(&Vec::from_iter(sentences), |_, own| choices.extend_from_slice(own));
            if let Ok((done, progress)) = reporter.lock().as_deref_mut() {
                *done += 1;
                progress(Progress::new(*done, folds.len()));
            }
            choices
        });
        let choices = tagged.collect::<Vec<_>>().concat();
        let (tags, rivals) = choices.iter().map(|choice| (choice.tag, choice.rival)).unzip();
        Ok(Self(Folds { fingerprint: fingerprint(data), tags, rivals }))
    }

    /// The words of `data` with their jack-knifed tags, and the lemmas that `model` gives to those.
    ///
    /// `None` unless both this and `model` were made from `data`.
    pub fn tokens<'a>(
        &self,
        model: &'a Model,
        data: &[Vec<Token<'a>>],
    ) -> Option<Vec<Vec<Token<'a>>>> {
        let Folds { tags, rivals, .. } = &self.0;
        let mut ids = tags.iter().chain(rivals.iter().flatten());
        if [self.0.fingerprint, model.fingerprint] != [fingerprint(data); 2]
            || ids.any(|id| !model.tagset.ids().contains(id))
        {
            return None;
        }
        let mut choices = tags.iter().zip(rivals).map(|(&tag, &rival)| Choice { tag, rival });
        let mut retag =
            |gold: &Token<'a>| Some(model.token(gold.form, &canonical(gold.form), choices.next()?));
        data.iter().map(|sentence| sentence.iter().map(&mut retag).collect()).collect()
    }

    /// Adds the tags to `file`.
    pub fn store(&self, file: &mut ModelFile) {
        file.put(FOLDS_SECTION, VERSION, &self.0);
    }

    /// The tags in `file`, if it has any.
    pub fn load(file: &ModelFile) -> Result<Option<Self>, pleach_store::Error> {
        file.has(FOLDS_SECTION).then(|| file.get(FOLDS_SECTION, VERSION).map(Self)).transpose()
    }
}
