//! A reusable buffer with a score for each class.

use std::ops::{Deref, DerefMut};

/// A score for each class, read as a slice. Reuse one between calls.
#[derive(Clone, Debug, Default)]
pub struct Scores {
    /// Longer than `classes`, so that whole vectors can be stored.
    values: Vec<f32>,
    classes: usize,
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
        let most = self.best(&allowed).map_or(0.0, |class| self[class]);
        let mut total = 0.0;
        for (class, score) in self.iter_mut().enumerate() {
            *score = if allowed(class) { *score - most } else { f32::NEG_INFINITY };
            // Double precision keeps the differences between maths libraries out of the result.
            if *score > -16.0 {
                total += f64::from(*score).exp();
            }
        }
        let log_total = total.max(1.0).ln() as f32;
        self.iter_mut().for_each(|score| *score -= log_total);
    }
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
