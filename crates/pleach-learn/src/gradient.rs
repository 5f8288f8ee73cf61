//! The update for a whole structure, gathered before it is applied.

use crate::Feature;

/// Changes to many weights, for [`Trainer::apply`](crate::Trainer::apply).
///
/// Add the gold structure's features with 1 and the predicted one's with −1. What the two share
/// cancels, and never takes room in the model.
#[derive(Clone, Debug, Default)]
pub struct Gradient {
    /// The feature in the high half of the key and the class in the low half.
    entries: Vec<(u64, f32)>,
}

impl Gradient {
    /// No changes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds `amount` to the change of each feature's weight for `class`.
    pub fn add(&mut self, features: &[Feature], class: usize, amount: f32) {
        let key = |feature: &Feature| u64::from(feature.0) << 32 | class as u64;
        self.entries.extend(features.iter().map(|feature| (key(feature), amount)));
    }

    /// Moves the net changes that are not zero into `net`.
    pub(crate) fn drain_into(&mut self, net: &mut Vec<(Feature, usize, f32)>) {
        self.entries.sort_unstable_by_key(|entry| entry.0);
        net.clear();
        for same in self.entries.chunk_by(|a, b| a.0 == b.0) {
            let (key, amount) = (same[0].0, same.iter().map(|entry| entry.1).sum());
            if amount != 0.0 {
                net.push((Feature((key >> 32) as u32), key as u32 as usize, amount));
            }
        }
        self.entries.clear();
    }
}
