//! Fitting the weights.
//!
//! The loss of a list is the softmax-margin loss (Gimpel and Smith 2010), with all the candidates
//! that have the fewest errors counted as right:
//!
//! log Σ exp(score + γ · extra errors) − log Σ_right exp(score)
//!
//! Its sum over lists, plus an L2 penalty, is minimised by AdaGrad.

use fastrand::Rng;
use pleach_evalb::Counts;
use pleach_learn::log_softmax;
use rustc_hash::FxHashMap;

use super::list::{List, SCORES};

/// The γ of the loss.
const MARGIN: f32 = 1.0;
const FEATURE_RATE: f32 = 0.03;
const SCORE_RATE: f32 = 0.02;
/// Before any learning, the first stage's own choice stands.
const FIRST_WEIGHTS: [f32; SCORES] = [0.2, 0.0, 0.0, 0.0];

/// A list with how each candidate scores against the gold tree.
pub(super) struct Example {
    pub(super) list: List,
    pub(super) counts: Vec<Counts>,
}

impl Example {
    pub(super) fn oracle(&self) -> Counts {
        self.counts.iter().copied().min_by_key(Counts::errors).unwrap_or_default()
    }

    /// Whether some candidates are better than others.
    pub(super) fn is_instructive(&self) -> bool {
        self.counts.iter().any(|counts| counts.errors() != self.counts[0].errors())
    }

    /// Replaces each candidate's score by the loss's derivative in it, and returns the loss.
    fn differentiate(&self, scores: &mut [f32]) -> f32 {
        let fewest = self.oracle().errors();
        let extra = |at: usize| (self.counts[at].errors() - fewest) as f32;
        let right: Vec<usize> = (0..scores.len()).filter(|&at| extra(at) == 0.0).collect();
        let mut among_right: Vec<f32> = right.iter().map(|&at| scores[at]).collect();
        log_softmax(&mut among_right);
        scores.iter_mut().enumerate().for_each(|(at, score)| *score += MARGIN * extra(at));
        log_softmax(scores);
        let loss = among_right[0] - scores[right[0]];
        scores.iter_mut().for_each(|score| *score = score.exp());
        right.iter().zip(among_right).for_each(|(&at, share)| scores[at] -= share.exp());
        loss
    }
}

#[derive(Clone, Copy, Default)]
struct Parameter {
    weight: f32,
    squares: f32,
    /// The part of the penalty that each list with this feature bears.
    penalty: f32,
}

impl Parameter {
    #[inline]
    fn step(&mut self, gradient: f32, rate: f32) {
        let gradient = gradient + self.penalty * self.weight;
        self.squares += gradient * gradient;
        // The 1 keeps the first steps of a rare feature in proportion to their gradients.
        self.weight -= rate * gradient / (self.squares + 1.0).sqrt();
    }
}

pub(super) struct Learner {
    /// The hash of each feature, by number.
    hashes: Vec<u32>,
    features: Vec<Parameter>,
    scores: [Parameter; SCORES],
}

impl Learner {
    /// Numbers the features that vary in at least `min_count` training lists, in all the lists.
    pub(super) fn new(train: &mut [Example], dev: &mut [Example], min_count: u32, l2: f32) -> Self {
        let mut counts: FxHashMap<u32, u32> = FxHashMap::default();
        for &feature in train.iter().flat_map(|example| &example.list.features) {
            *counts.entry(feature).or_default() += 1;
        }
        let mut kept: Vec<_> = counts.into_iter().filter(|&(_, n)| n >= min_count).collect();
        // Frequent features go together, to share cache lines.
        kept.sort_unstable_by_key(|&(feature, count)| (u32::MAX - count, feature));
        let hashes: Vec<u32> = kept.iter().map(|&(feature, _)| feature).collect();
        let numbers: FxHashMap<u32, u32> = hashes.iter().copied().zip(0..).collect();
        for example in train.iter_mut().chain(dev) {
            example.list.renumber(|feature| numbers.get(&feature).copied());
        }
        let unlearnt = |&(_, count): &(u32, u32)| Parameter {
            penalty: l2 / count as f32,
            ..Parameter::default()
        };
        let scores = FIRST_WEIGHTS.map(|weight| Parameter { weight, ..Parameter::default() });
        Self { hashes, features: kept.iter().map(unlearnt).collect(), scores }
    }

    /// Goes through the lists once in a random order, and returns their mean loss.
    pub(super) fn epoch(&mut self, train: &[Example], number: usize, rng: &mut Rng) -> f64 {
        let mut order: Vec<&Example> = train.iter().collect();
        rng.shuffle(&mut order);
        let (mut sum, mut slopes, mut gradient) = (0.0, Vec::new(), Vec::new());
        let slowing = (number as f32).sqrt().recip();
        for example in order {
            let list = &example.list;
            slopes.clear();
            slopes.extend(list.scores(&self.score_weights(), &self.weights_for(list)));
            sum += f64::from(example.differentiate(&mut slopes));

            let mut of_scores = [0.0; SCORES];
            gradient.clear();
            gradient.resize(list.features.len(), 0.0);
            for ((scores, changes), &slope) in list.differences().zip(&slopes) {
                of_scores.iter_mut().zip(scores).for_each(|(sum, score)| *sum += slope * score);
                for &(at, times) in if slope.abs() > 1e-4 { changes } else { &[] } {
                    gradient[usize::from(at)] += slope * f32::from(times);
                }
            }
            for (&feature, &gradient) in list.features.iter().zip(&gradient) {
                self.features[feature as usize].step(gradient, FEATURE_RATE * slowing);
            }
            for (parameter, gradient) in self.scores.iter_mut().zip(of_scores) {
                parameter.step(gradient, SCORE_RATE * slowing);
            }
        }
        sum / train.len().max(1) as f64
    }

    fn weights_for(&self, list: &List) -> Vec<f32> {
        list.features.iter().map(|&feature| self.features[feature as usize].weight).collect()
    }

    /// The counts of the candidates that the weights now choose.
    pub(super) fn score(&self, examples: &[Example]) -> Counts {
        let chosen = |Example { list, counts }: &Example| {
            let (of_scores, of_features) = (self.score_weights(), self.weights_for(list));
            let scored = list.scores(&of_scores, &of_features).zip(counts);
            scored.min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, &counts)| counts)
        };
        examples.iter().filter_map(chosen).sum()
    }

    pub(super) fn score_weights(&self) -> [f32; SCORES] {
        self.scores.map(|it| it.weight)
    }

    /// The hash and weight of each feature that matters.
    pub(super) fn feature_weights(&self) -> Vec<(u32, f32)> {
        // Rounding drops the weights that are next to nothing, and lets the rest compress.
        let rounded = |it: &Parameter| (it.weight * 256.0).round() / 256.0;
        let weights = self.hashes.iter().copied().zip(self.features.iter().map(rounded));
        weights.filter(|&(_, weight)| weight != 0.0).collect()
    }
}
