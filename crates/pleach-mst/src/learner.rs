//! The updates: a structured SVM for arcs, and a multiclass one for their relations.

use pleach_conllu::Relations;
use pleach_learn::{Classifier, Gradient, Scores, Templates, TrainOptions, Trainer, Verdict};
use rayon::prelude::*;

use crate::description::Description;
use crate::features::{Extractor, Tree};
use crate::model::Scorer;
use crate::shortlist::Shortlist;
use crate::{ArcScores, atoms};

/// Sentences that are decoded in parallel with the same weights. It is fixed, so that the model
/// does not depend on the number of threads.
const BATCH: usize = 16;

/// A sentence and its gold tree.
pub(crate) struct Example {
    pub(crate) description: Description,
    pub(crate) tree: Tree,
    pub(crate) relations: Vec<usize>,
    /// Until there is one, every arc competes, with rough features.
    pub(crate) shortlist: Option<Shortlist>,
}

/// A [`Scorer`] in training. Each `learn` makes one pass over the examples.
pub(crate) struct Learner {
    text: &'static str,
    templates: Templates,
    trainer: Trainer,
    dropout: f32,
}

impl Learner {
    pub(crate) fn new(text: &'static str, classes: usize, rate: f32, dropout: f32) -> Self {
        let templates =
            Templates::parse(text, atoms::place).expect("the built-in templates are valid");
        let mut options = TrainOptions::new(Classifier::Svm);
        options.rate = rate;
        Self { text, templates, trainer: Trainer::new(classes, &options), dropout }
    }

    pub(crate) fn learn_arcs(
        &mut self,
        examples: &[Example],
        decode: impl Fn(&ArcScores) -> Vec<usize> + Sync,
        rng: &mut fastrand::Rng,
    ) {
        for batch in examples.chunks(BATCH) {
            let samples: Vec<Templates> = batch.iter().map(|_| self.sample(rng)).collect();
            let gradient = |(example, templates)| self.gradient(example, templates, &decode);
            for mut gradient in batch.par_iter().zip(&samples).map(gradient).collect::<Vec<_>>() {
                self.trainer.apply(&mut gradient);
                self.trainer.tick();
            }
        }
        self.trainer.end_epoch();
    }

    /// Each wrong arc gets a point's start, so that the gold tree learns to beat every other by as
    /// many points as that has wrong arcs (Taskar and others, 2004).
    fn gradient(
        &self,
        Example { description, tree, shortlist, .. }: &Example,
        templates: &Templates,
        decode: impl Fn(&ArcScores) -> Vec<usize>,
    ) -> Gradient {
        let features = if shortlist.is_some() { Extractor::arc } else { Extractor::rough };
        let (extractor, mut gradient) = (&mut Extractor::new(), Gradient::new());
        let scores = ArcScores::from_fn(description.words(), |head, word| {
            if shortlist.as_ref().is_some_and(|shortlist| !shortlist.contains(head, word)) {
                return f32::NEG_INFINITY;
            }
            let cost = f32::from(head != tree.heads[word - 1]);
            cost + self.trainer.sum(features(extractor, templates, description, head, word))
        });
        for (word, (&gold, guess)) in (1..).zip(tree.heads.iter().zip(decode(&scores))) {
            if guess != gold {
                gradient.add(features(extractor, templates, description, gold, word), 0, 1.0);
                gradient.add(features(extractor, templates, description, guess, word), 0, -1.0);
            }
        }
        gradient
    }

    /// Later words see the relations that were predicted for earlier ones, as they will in use.
    pub(crate) fn learn_labels(
        &mut self,
        examples: &[Example],
        relations: &Relations,
        rng: &mut fastrand::Rng,
    ) {
        let (mut extractor, mut scores) = (Extractor::new(), Scores::new());
        for Example { description, tree, relations: gold, .. } in examples {
            let templates = self.sample(rng);
            let mut chosen = Vec::with_capacity(gold.len());
            for (&head, &gold) in tree.heads.iter().zip(gold) {
                let allowed = relations.ids(head);
                let features = extractor.relation(&templates, description, tree, &chosen);
                self.trainer.learn(features, &mut scores, |id| match allowed.contains(&id) {
                    true => Verdict::from(id == gold),
                    false => Verdict::Illegal,
                });
                chosen.push(scores.best(|id| allowed.contains(&id)).unwrap_or(gold));
            }
        }
        self.trainer.end_epoch();
    }

    pub(crate) fn scorer(&self) -> Scorer {
        Scorer::new(self.text, self.trainer.model()).expect("the built-in templates are valid")
    }

    fn sample(&self, rng: &mut fastrand::Rng) -> Templates {
        self.templates.sample(|| rng.f32() >= self.dropout)
    }
}
