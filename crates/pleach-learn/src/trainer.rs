//! Online training with weight averaging.

use std::fmt;

use pleach_simd::prefetch;

use crate::table::Table;
use crate::{
    Classifier, Feature, Gradient, MAX_CLASSES, Model, Scores, TrainOptions, Verdict, bayes,
};

/// AdaGrad's sum of squares starts here, so that a tiny first gradient makes a tiny step.
const FIRST_SQUARE: f32 = 1.0;

/// So many features cost little, and a small treebank needs all that it has.
const ADMITTED_AT_ONCE: usize = 20_000;
const WAITING_PLACES: usize = 1 << 23;

/// What is kept about a weight besides its value. Scoring never reads it.
#[derive(Clone, Copy, Default)]
struct History {
    /// Σ time × step. The average weight is the present one less this over the present time.
    timed_steps: f32,
    /// Σ gradient².
    squares: f32,
}

/// A linear model that is being trained.
///
/// For single decisions, call [`learn`](Self::learn). For structures, decode with
/// [`score`](Self::score), [`apply`](Self::apply) a [`Gradient`], and [`tick`](Self::tick).
pub struct Trainer {
    options: TrainOptions,
    table: Table,
    /// By place in the table.
    history: Vec<History>,
    /// How many updates the features without weights have had, by the low bits of their hashes.
    waits: Vec<u8>,
    time: u64,
    class_counts: Vec<f64>,
    spare_scores: Scores,
    changes: Vec<(usize, f32)>,
    net: Vec<(Feature, usize, f32)>,
}

impl Trainer {
    /// A model whose weights are all zero.
    ///
    /// # Panics
    ///
    /// Unless `classes` is from 1 to [`MAX_CLASSES`].
    pub fn new(classes: usize, options: &TrainOptions) -> Self {
        assert!((1..=MAX_CLASSES).contains(&classes), "a model cannot have {classes} classes");
        Self {
            options: options.clone(),
            table: Table::new(classes),
            history: Vec::new(),
            waits: Vec::new(),
            time: 0,
            class_counts: vec![0.0; classes],
            spare_scores: Scores::new(),
            changes: Vec::new(),
            net: Vec::new(),
        }
    }

    /// Scores every class with the present weights, which are not averaged.
    pub fn score(&self, features: &[Feature], scores: &mut Scores) {
        self.table.score(features, scores);
    }

    /// The present score under a model of one class. Panics if there are more.
    pub fn sum(&self, features: &[Feature]) -> f32 {
        self.table.sum(features)
    }

    /// Learns from one decision and ticks. `scores` is left with the scores from before the update.
    pub fn learn(
        &mut self,
        features: &[Feature],
        scores: &mut Scores,
        verdict: impl Fn(usize) -> Verdict,
    ) {
        self.score(features, scores);
        let mut changes = std::mem::take(&mut self.changes);
        self.options.changes(scores, verdict, &mut self.spare_scores, &mut changes);
        self.update(features, &changes);
        self.changes = changes;
        self.tick();
    }

    /// For each class and amount in `changes`, steps that class's weight of every feature.
    pub fn update(&mut self, features: &[Feature], changes: &[(usize, f32)]) {
        let Some(&(first_class, _)) = changes.first() else { return };
        for &feature in features {
            prefetch(&self.history, self.table.prefetch_weight(feature, first_class));
        }
        for &feature in features {
            let Some(mut row) = self.admit(feature) else { continue };
            for &(class, amount) in changes {
                self.step(feature, &mut row, class, amount);
            }
        }
        for &(class, amount) in changes {
            self.class_counts[class] += f64::from(amount);
        }
    }

    /// Steps each weight by its net change in `gradient`, which is left empty.
    pub fn apply(&mut self, gradient: &mut Gradient) {
        let mut net = std::mem::take(&mut self.net);
        gradient.drain_into(&mut net);
        for batch in net.chunks(32) {
            batch.iter().for_each(|&(feature, ..)| self.table.prefetch(feature));
            for &(feature, class, _) in batch {
                prefetch(&self.history, self.table.prefetch_weight(feature, class));
            }
            for &(feature, class, amount) in batch {
                let Some(mut row) = self.admit(feature) else { continue };
                self.step(feature, &mut row, class, amount);
            }
        }
        self.net = net;
    }

    /// Ends an example. The model is the average of the weights at every tick.
    pub fn tick(&mut self) {
        self.time += 1;
    }

    /// Ends a pass over the data with the L2 penalty's proximal step, w ← w / (1 + λη).
    pub fn end_epoch(&mut self) {
        if self.options.penalty == 0.0 || !self.is_adaptive() {
            return;
        }
        for (place, history) in self.history.iter_mut().enumerate() {
            if history.squares > 0.0 {
                let rate = self.options.rate / (FIRST_SQUARE + history.squares).sqrt();
                let weight = self.table.weight(place);
                let shrunk = weight / (1.0 + self.options.penalty * rate);
                history.timed_steps += self.time as f32 * (shrunk - weight);
                self.table.set_weight(place, shrunk);
            }
        }
    }

    /// The model so far: averaged, pruned, and rounded as it will be stored.
    pub fn model(&self) -> Model {
        let TrainOptions { classifier, rate, prune, .. } = self.options;
        let counting = classifier == Classifier::NaiveBayes;
        let total = self.class_counts.iter().sum();
        let least = if counting { prune } else { prune * rate };
        let value = |place: usize| match self.history.get(place) {
            Some(history) if !counting => {
                self.table.weight(place) - history.timed_steps / self.time.max(1) as f32
            }
            _ => self.table.weight(place),
        };

        // In the order of the pool, memory is read in sequence and frequent features stay together.
        let mut rows: Vec<_> = self.table.rows().collect();
        rows.sort_unstable_by_key(|&(_, row)| row);
        let mut largest = 0.0_f32;
        rows.retain(|&(_, row)| {
            let sizes = self.table.entries(row).map(|(_, place)| value(place).abs());
            let size = sizes.fold(0.0, f32::max);
            largest = largest.max(size);
            size >= least
        });

        // The unit is the power of two below an eighth of a step, unless 16 bits then fall short.
        let unit = (rate / 8.0).max(if counting { 0.0 } else { largest / 16000.0 });
        let exponent = ((unit.to_bits() >> 23) as i32 - 127).clamp(-40, 40) as i8;
        let mut model = Model::empty(self.table.classes(), rows.len(), exponent);
        let scale = model.unit().recip();
        let round = |weight: f32| (weight * scale + 0.5_f32.copysign(weight)) as i16;
        let (mut weights, mut rounded) = (Vec::new(), Vec::new());
        for (feature, row) in rows {
            weights.clear();
            weights.extend(self.table.entries(row).map(|(class, place)| (class, value(place))));
            if counting {
                bayes::weigh(&mut weights, &self.class_counts, total);
            }
            rounded.clear();
            rounded.extend(weights.iter().map(|&(class, weight)| (class, round(weight))));
            rounded.retain(|&(_, units)| units != 0);
            model.insert(feature, &rounded).expect("a model is smaller than its trainer");
        }
        if counting {
            model.bias = bayes::log_priors(&self.class_counts, total).map(round).collect();
        }
        model
    }

    /// The row of `feature`, or `None` while it has still to earn one.
    #[inline]
    fn admit(&mut self, feature: Feature) -> Option<u32> {
        if let Some(row) = self.table.row(feature) {
            return Some(row);
        }
        if self.options.patience > 0 && self.table.features() >= ADMITTED_AT_ONCE {
            self.waits.resize(WAITING_PLACES, 0);
            let wait = &mut self.waits[(feature.0 ^ feature.0 >> 16) as usize % WAITING_PLACES];
            if *wait < self.options.patience {
                *wait += 1;
                return None;
            }
        }
        Some(self.table.add(feature))
    }

    fn is_adaptive(&self) -> bool {
        matches!(self.options.classifier, Classifier::Logistic | Classifier::Svm)
    }

    #[inline]
    fn step(&mut self, feature: Feature, row: &mut u32, class: usize, amount: f32) {
        let histories = &mut self.history;
        let place = self.table.place(feature, row, class, |from, to| {
            if let Some(history) = histories.get_mut(from).map(std::mem::take) {
                histories.resize(histories.len().max(to + 1), History::default());
                histories[to] = history;
            }
        });
        let mut step = amount;
        if self.options.classifier != Classifier::NaiveBayes {
            if place >= self.history.len() {
                self.history.resize(self.table.places(), History::default());
            }
            step *= self.options.rate;
            if self.is_adaptive() {
                self.history[place].squares += amount * amount;
                step /= (FIRST_SQUARE + self.history[place].squares).sqrt();
            }
            self.history[place].timed_steps += self.time as f32 * step;
        }
        self.table.set_weight(place, self.table.weight(place) + step);
    }
}

impl fmt::Debug for Trainer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Trainer");
        fields.field("options", &self.options).field("features", &self.table.features());
        fields.finish_non_exhaustive()
    }
}
