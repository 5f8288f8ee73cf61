//! The many tags that a rare word could have, laid out to be scored all at once.

use std::cmp::Reverse;

use crate::tagset::{TagId, Tagset};

#[derive(Clone, Debug)]
pub(crate) struct OpenTags {
    /// Those with the most parts first.
    tags: Vec<TagId>,
    /// Column `k` has part `k` of every tag that has so many, so the loops over them are long.
    columns: Vec<Vec<u16>>,
}

impl OpenTags {
    pub(crate) fn new(tagset: &Tagset, mut tags: Vec<TagId>) -> Self {
        tags.sort_unstable();
        tags.dedup();
        tags.sort_by_key(|&tag| Reverse(tagset.info(tag).parts.len()));
        let column = |place: usize| -> Vec<u16> {
            let parts = tags.iter().map_while(|&tag| tagset.info(tag).parts.get(place));
            parts.map(|&class| class as u16).collect()
        };
        let columns = (0..).map(column).take_while(|column| !column.is_empty()).collect();
        Self { tags, columns }
    }

    /// Each tag that scores within `gap` of the best, with its score. `sums` is scratch memory.
    pub(crate) fn near_best(
        &self,
        scores: &[f32],
        gap: f32,
        sums: &mut Vec<f32>,
    ) -> impl Iterator<Item = (f32, TagId)> {
        sums.clear();
        sums.resize(self.tags.len(), 0.0);
        for column in &self.columns {
            sums.iter_mut()
                .zip(column)
                .for_each(|(sum, &class)| *sum += scores[usize::from(class)]);
        }
        let least = sums.iter().copied().fold(f32::NEG_INFINITY, f32::max) - gap;
        sums.iter().copied().zip(self.tags.iter().copied()).filter(move |&(sum, _)| sum >= least)
    }
}
