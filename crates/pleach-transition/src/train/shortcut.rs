//! Training a [`Shortcut`] on the decisions that the full classifier learns from.

use pleach_learn::{Scores, Templates, TrainOptions, Trainer, Verdict};

use crate::features::{Extractor, parse_templates};
use crate::shortcut::Shortcut;

/// The templates of a new model's shortcuts for moves and for relations.
const TEMPLATES: [&str; 2] =
    [include_str!("../templates/easy_moves.txt"), include_str!("../templates/easy_labels.txt")];
/// The leads at which each is trusted, where training asks for 1. Lower ones cost accuracy.
const LEADS: [f32; 2] = [1.4, 1.05];

pub(super) struct ShortcutLearner {
    templates: &'static str,
    features: Templates,
    lead: f32,
    trainer: Trainer,
    scores: Scores,
}

impl ShortcutLearner {
    /// One for moves and one for relations, with so many classes.
    pub(super) fn both(classes: [usize; 2], options: &TrainOptions) -> [Self; 2] {
        let mut options = options.clone();
        // With fewer features to add up, each needs longer steps.
        options.rate *= 3.0;
        std::array::from_fn(|at| Self {
            templates: TEMPLATES[at],
            features: parse_templates(TEMPLATES[at]).expect("the built-in templates are valid"),
            lead: LEADS[at],
            trainer: Trainer::new(classes[at], &options),
            scores: Scores::new(),
        })
    }

    /// Learns from the observed configuration.
    pub(super) fn learn(&mut self, extractor: &mut Extractor, verdict: impl Fn(usize) -> Verdict) {
        self.trainer.learn(extractor.extract(&self.features), &mut self.scores, verdict);
    }

    pub(super) fn end_epoch(&mut self) {
        self.trainer.end_epoch();
    }

    pub(super) fn model(&self) -> Shortcut {
        let (templates, features) = (self.templates.into(), self.features.clone());
        Shortcut { templates, features, weights: self.trainer.model(), lead: self.lead }
    }
}
