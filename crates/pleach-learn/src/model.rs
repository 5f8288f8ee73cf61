//! A trained linear model.

use std::fmt;

use crate::table::Table;
use crate::{Feature, Scores};

/// Weights for features and classes. `serde` writes it compactly and checks it on reading.
///
/// Every weight is a whole number of one unit, a power of two. Sums are therefore exact, and a
/// model scores the same after it has been stored.
#[derive(Clone)]
pub struct Model {
    pub(crate) table: Table,
    /// The unit is 2 to this power.
    pub(crate) exponent: i8,
    /// Added to each class's score, unless it is empty.
    pub(crate) bias: Vec<f32>,
}

impl Model {
    /// A model with room for `features`, whose unit is at most `precision`.
    pub(crate) fn empty(classes: usize, features: usize, precision: f32) -> Self {
        let exponent = ((precision.to_bits() >> 23 & 0xff) as i32 - 127).clamp(-40, 40) as i8;
        Self { table: Table::new(classes, features), exponent, bias: Vec::new() }
    }

    pub(crate) fn unit(&self) -> f32 {
        f32::from_bits(((i32::from(self.exponent) + 127) as u32) << 23)
    }

    /// The nearest whole number of units.
    pub(crate) fn units(&self, weight: f32) -> i32 {
        (weight / self.unit() + 0.5_f32.copysign(weight)) as i32
    }

    /// Rounds `weights` and keeps those that are not zero.
    pub(crate) fn insert(&mut self, feature: Feature, weights: &mut Vec<(usize, f32)>) {
        weights.retain_mut(|(_, weight)| {
            *weight = self.units(*weight) as f32 * self.unit();
            *weight != 0.0
        });
        if !weights.is_empty() {
            self.table.insert(feature, weights);
        }
    }

    pub(crate) fn set_bias(&mut self, bias: Vec<f32>) {
        self.bias = bias.iter().map(|&weight| self.units(weight) as f32 * self.unit()).collect();
    }

    /// The number of classes.
    pub fn classes(&self) -> usize {
        self.table.classes()
    }

    /// The number of features that have a weight.
    pub fn features(&self) -> usize {
        self.table.features()
    }

    /// Scores every class. Unknown features add nothing.
    pub fn score(&self, features: &[Feature], scores: &mut Scores) {
        self.table.score(features, scores);
        scores.iter_mut().zip(&self.bias).for_each(|(score, bias)| *score += bias);
    }

    /// The score under a model of one class. Panics if there are more.
    ///
    /// Look-ups overlap within a call, so pass many features at once.
    pub fn sum(&self, features: &[Feature]) -> f32 {
        self.table.sum(features) + self.bias.first().unwrap_or(&0.0)
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Model");
        fields.field("classes", &self.classes()).field("features", &self.features());
        fields.finish_non_exhaustive()
    }
}
