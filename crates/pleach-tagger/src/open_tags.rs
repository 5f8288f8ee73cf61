//! The many tags that a rare word could have, laid out to be scored all at once.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::tagset::{TagId, Tagset};

/// Tags that begin with the same parts share the sum of those.
#[derive(Clone, Debug)]
pub(crate) struct OpenTags {
    /// Those with the most parts first.
    tags: Vec<TagId>,
    /// Each sum is an earlier one and the score of a class. The first is zero, and is not listed.
    /// Then come the sums that are shared, and then one for each tag.
    steps: Vec<(u32, u32)>,
}

impl OpenTags {
    pub(crate) fn new(tagset: &Tagset, mut tags: Vec<TagId>) -> Self {
        tags.sort_unstable();
        tags.dedup();
        tags.sort_by_key(|&tag| Reverse(tagset.info(tag).parts.len()));
        let (mut steps, mut numbers) = (Vec::new(), FxHashMap::default());
        // Going by depth keeps a step far from the one that it has to wait for.
        let mut sums = vec![0; tags.len()];
        for depth in 1..tags.first().map_or(0, |&tag| tagset.info(tag).parts.len()) {
            for (sum, &tag) in sums.iter_mut().zip(&tags) {
                let parts = &tagset.info(tag).parts;
                if depth < parts.len() {
                    let step = (*sum, parts[depth - 1] as u32);
                    *sum = *numbers.entry(step).or_insert_with(|| {
                        steps.push(step);
                        steps.len() as u32
                    });
                }
            }
        }
        let last = |(sum, &tag)| Some((sum, *tagset.info(tag).parts.last()? as u32));
        steps.extend(sums.into_iter().zip(&tags).filter_map(last));
        Self { tags, steps }
    }

    /// Adds to `found` each tag that scores within `gap` of the best, with its score. `sums` is
    /// scratch memory.
    pub(crate) fn near_best(
        &self,
        scores: &[f32],
        gap: f32,
        sums: &mut Vec<f32>,
        found: &mut Vec<(f32, TagId)>,
    ) {
        const LANES: usize = 8;
        let end = 1 + self.steps.len();
        sums.resize(end + LANES, 0.0);
        let sums = &mut sums[..];
        for (at, &(earlier, class)) in (1..end).zip(&self.steps) {
            sums[at] = sums[earlier as usize] + scores[class as usize];
        }
        sums[end..].fill(f32::NEG_INFINITY);
        let blocks = sums[end - self.tags.len()..].as_chunks::<LANES>().0;
        let larger = |a: f32, b: f32| if a > b { a } else { b };
        let most = blocks.iter().fold([f32::NEG_INFINITY; LANES], |most, block| {
            std::array::from_fn(|lane| larger(most[lane], block[lane]))
        });
        let least = most.into_iter().fold(f32::NEG_INFINITY, larger) - gap;
        for (block, tags) in blocks.iter().zip(self.tags.chunks(LANES)) {
            if block.iter().fold(false, |any, &sum| any | (sum >= least)) {
                let scored = block.iter().copied().zip(tags.iter().copied());
                found.extend(scored.filter(|&(sum, _)| sum >= least));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Tag;

    #[test]
    fn the_tags_near_the_best_are_those_found_by_scoring_each() {
        let feats = ["_", "A=1", "A=2", "A=1|B=1", "A=1|B=2", "B=1", "A=1|B=1|C=1"];
        let tags = ["X", "Y", "Z"].map(|upos| feats.map(|feats| Tag::new(upos, "t", feats)));
        let (tagset, mut random) = (Tagset::new(tags.as_flattened()), fastrand::Rng::with_seed(1));
        let mut sums = Vec::new();
        for count in (1..40).chain((1..40).rev()) {
            let mut ids = Vec::from_iter((0..count).map(|_| random.u32(tagset.ids())));
            let scores = Vec::from_iter((0..tagset.classes()).map(|_| random.f32() - 0.5));
            let mut found = Vec::new();
            OpenTags::new(&tagset, ids.clone()).near_best(&scores, 0.4, &mut sums, &mut found);
            found.sort_by_key(|&(_, id)| id);

            ids.sort_unstable();
            ids.dedup();
            let mut wanted = Vec::from_iter(ids.iter().map(|&id| (tagset.score(id, &scores), id)));
            let most = wanted.iter().map(|it| it.0).fold(f32::MIN, f32::max);
            wanted.retain(|it| it.0 >= most - 0.4);
            assert_eq!(found, wanted);
        }
    }
}
