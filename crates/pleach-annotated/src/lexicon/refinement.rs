//! How the words of a tag divide among its subsymbols.

use serde::{Deserialize, Serialize};

use super::{Route, Vocabulary};

/// A row of numbers for each of several things, as wide as that thing's tag has subsymbols.
#[derive(Clone, Debug)]
pub(crate) struct Rows {
    starts: Vec<usize>,
    pub(crate) values: Vec<f32>,
}

impl Rows {
    pub(crate) fn zeros(widths: impl Iterator<Item = usize>) -> Self {
        let mut starts = vec![0];
        let mut end = 0;
        starts.extend(widths.map(|width| {
            end += width;
            end
        }));
        Self { starts, values: vec![0.0; end] }
    }

    /// A row for each of the vocabulary's entries.
    pub(crate) fn by_entry(vocabulary: &Vocabulary, widths: &[usize]) -> Self {
        Self::zeros(vocabulary.entries.iter().map(|entry| widths[entry.tag as usize]))
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[f32] {
        &self.values[self.starts[row]..self.starts[row + 1]]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [f32] {
        &mut self.values[self.starts[row]..self.starts[row + 1]]
    }

    pub(crate) fn rows_mut(&mut self) -> Vec<&mut [f32]> {
        let mut rest = &mut self.values[..];
        let widths = self.starts.windows(2).map(|ends| ends[1] - ends[0]);
        widths.filter_map(|width| rest.split_off_mut(..width)).collect()
    }

    /// A row, and one that comes after it.
    fn two(&mut self, earlier: usize, later: usize) -> (&mut [f32], &mut [f32]) {
        let starts = &self.starts;
        let (before, after) = self.values.split_at_mut(starts[later]);
        let width = starts[later + 1] - starts[later];
        (&mut before[starts[earlier]..starts[earlier + 1]], &mut after[..width])
    }
}

/// How far each level of the back-off chain leans on the next.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Smoothing {
    /// How many occurrences of a word its signature is worth.
    pub(crate) word: f32,
    /// How many words of a signature the more general one is worth.
    pub(crate) signature: f32,
    /// The share of every word that is spread over all its tag's subsymbols.
    pub(crate) spread: f32,
}

impl Smoothing {
    pub(crate) fn is_sound(self) -> bool {
        let is_prior = |prior: f32| (1e-3..1e6).contains(&prior);
        is_prior(self.word) && is_prior(self.signature) && (0.0..=1.0).contains(&self.spread)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Refinement {
    /// By entry, how often each subsymbol produced it.
    pub(crate) counts: Rows,
    /// By category, P(x | t).
    priors: Rows,
    /// By slot, P(x | t, signature).
    signatures: Rows,
    smoothing: Smoothing,
}

impl Refinement {
    pub(crate) fn new(
        vocabulary: &Vocabulary,
        widths: &[usize],
        counts: Rows,
        smoothing: Smoothing,
    ) -> Self {
        let mut priors = Rows::zeros(widths.iter().copied());
        let mut signatures =
            Rows::zeros(vocabulary.slots.iter().map(|slot| widths[slot.tag as usize]));
        for (number, entry) in vocabulary.entries.iter().enumerate() {
            add(priors.row_mut(entry.tag as usize), counts.row(number), 1.0);
            if let Some((slot, weight)) = entry.evidence {
                add(signatures.row_mut(slot as usize), counts.row(number), weight);
            }
        }
        for category in 0..widths.len() {
            let row = priors.row_mut(category);
            row.iter_mut().for_each(|count| *count += 1e-3);
            let total: f32 = row.iter().sum();
            row.iter_mut().for_each(|count| *count /= total);
        }

        for (number, slot) in vocabulary.slots.iter().enumerate().rev() {
            if let Some(general) = slot.general {
                let (general, own) = signatures.two(general as usize, number);
                add(general, own, 1.0);
            }
        }
        for (number, slot) in vocabulary.slots.iter().enumerate() {
            let (general, own) = match slot.general {
                Some(general) => {
                    let (general, own) = signatures.two(general as usize, number);
                    (&*general, own)
                }
                None => (priors.row(slot.tag as usize), signatures.row_mut(number)),
            };
            let scale = 1.0 / (own.iter().sum::<f32>() + smoothing.signature);
            for (own, general) in own.iter_mut().zip(general) {
                *own = (*own + smoothing.signature * general) * scale;
            }
        }
        Self { counts, priors, signatures, smoothing }
    }

    /// P(x | t).
    pub(crate) fn prior(&self, tag: u32) -> &[f32] {
        self.priors.row(tag as usize)
    }

    /// Sets `ratios` to P(x | t, w) / P(x | t) for each subsymbol x.
    pub(crate) fn ratios(&self, vocabulary: &Vocabulary, route: &Route, ratios: &mut [f32]) {
        let Smoothing { word: weight, spread, .. } = self.smoothing;
        let prior = self.prior(route.tag);
        ratios.copy_from_slice(route.slot.map_or(prior, |slot| self.signatures.row(slot as usize)));
        let mut add_level = |entries: &mut dyn Iterator<Item = u32>| {
            let mut total = weight;
            for entry in entries {
                add(ratios, self.counts.row(entry as usize), 1.0 / weight);
                total += vocabulary.entries[entry as usize].count;
            }
            if total > weight {
                ratios.iter_mut().for_each(|ratio| *ratio *= weight / total);
            }
        };
        let is_other_case = |&entry: &u32| {
            Some(entry) != route.own && vocabulary.entries[entry as usize].tag == route.tag
        };
        add_level(&mut route.any_case.clone().filter(is_other_case));
        add_level(&mut route.own.into_iter());
        for (ratio, prior) in ratios.iter_mut().zip(prior) {
            *ratio = (1.0 - spread) * *ratio / prior + spread;
        }
    }
}

#[inline]
pub(crate) fn add(sum: &mut [f32], values: &[f32], weight: f32) {
    sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += value * weight);
}
