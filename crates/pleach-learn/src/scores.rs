//! A reusable buffer with a score for each class.

use std::ops::{Deref, DerefMut};

/// A score for each class, read as a slice. Reuse one between calls.
#[derive(Clone, Debug, Default)]
pub struct Scores {
    /// Longer than `classes`, so that whole vectors can be stored.
    values: Vec<f32>,
    classes: usize,
    /// Scratch memory for a model's whole-number sums.
    units: Vec<i32>,
}

impl Scores {
    /// An empty buffer.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn reset(&mut self, classes: usize, padded: usize) -> &mut [f32] {
        self.classes = classes;
        self.values.clear();
        self.values.resize(padded, 0.0);
        &mut self.values
    }

    /// Zeros, to which a model adds its whole-number weights.
    #[inline(always)]
    pub(crate) fn start_sums(&mut self, classes: usize, padded: usize) -> &mut [i32] {
        self.classes = classes;
        self.units.resize(padded, 0);
        self.values.resize(padded, 0.0);
        self.units.fill(0);
        &mut self.units
    }

    /// Sets the scores to the sums, times `unit`.
    #[inline(always)]
    pub(crate) fn convert_sums(&mut self, unit: f32) {
        for (value, &units) in self.values.iter_mut().zip(&self.units) {
            *value = units as f32 * unit;
        }
    }

    /// The allowed class with the highest score; the first of them in a tie.
    #[inline]
    pub fn best(&self, mut allowed: impl FnMut(usize) -> bool) -> Option<usize> {
        let mut best = None;
        for (class, &score) in self.iter().enumerate() {
            if best.is_none_or(|(_, most)| score > most) && allowed(class) {
                best = Some((class, score));
            }
        }
        best.map(|(class, _)| class)
    }

    /// Turns the scores into log probabilities over the allowed classes (log-softmax). The others
    /// get minus infinity.
    pub fn normalize(&mut self, allowed: impl Fn(usize) -> bool) {
        for (class, score) in self.iter_mut().enumerate() {
            *score = if allowed(class) { *score } else { f32::NEG_INFINITY };
        }
        log_softmax(self);
    }
}

/// Turns `scores` into log probabilities that sum to one.
pub fn log_softmax(scores: &mut [f32]) {
    let most = scores.iter().copied().fold(f32::MIN, f32::max);
    let gaps = scores.iter().map(|score| score - most).filter(|&gap| gap > -16.0);
    // Double precision keeps the differences between maths libraries out of the result.
    let total: f64 = gaps.map(|gap| f64::from(gap).exp()).sum();
    let log_total = most + total.max(1.0).ln() as f32;
    scores.iter_mut().for_each(|score| *score -= log_total);
}

impl Deref for Scores {
    type Target = [f32];

    #[inline]
    fn deref(&self) -> &[f32] {
        &self.values[..self.classes]
    }
}

impl DerefMut for Scores {
    #[inline]
    fn deref_mut(&mut self) -> &mut [f32] {
        &mut self.values[..self.classes]
    }
}
