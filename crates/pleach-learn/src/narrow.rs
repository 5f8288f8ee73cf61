//! A hash table that holds the weights of up to four classes beside each key, so that a look-up is
//! one cache miss.

use pleach_simd::prefetch;

use crate::Feature;
use crate::index::{BATCH, home};
use crate::memory::{LINE, Words};

/// The most classes that a row holds.
pub(crate) const NARROW: usize = 4;

/// A bucket is a cache line: this many keys, a word of [`SPILT`] and their number, and two words of
/// weights for each key.
const SLOTS: usize = 5;
/// Some feature did not fit in this bucket, and went on to the next.
const SPILT: u32 = 1 << 8;

#[derive(Clone)]
pub(crate) struct NarrowTable {
    words: Words,
    len: usize,
}

impl NarrowTable {
    /// Half of the slots stay free, so that few buckets spill.
    pub(crate) fn with_capacity(features: usize) -> Self {
        Self { words: Words::zeroed((2 * features / SLOTS + 1) * LINE), len: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Adds a new feature. `None` if the table is full.
    pub(crate) fn insert(&mut self, feature: Feature, weights: [i16; NARROW]) -> Option<()> {
        let buckets = self.words.as_chunks_mut::<LINE>().0;
        // A search must come to an end, so the last slot is never taken.
        if self.len + 1 >= buckets.len() * SLOTS {
            return None;
        }
        let mut at = home(feature, buckets.len());
        while buckets[at][SLOTS] & !SPILT == SLOTS as u32 {
            buckets[at][SLOTS] |= SPILT;
            at = (at + 1) % buckets.len();
        }
        let (bucket, halves) = (&mut buckets[at], weights.map(|weight| u32::from(weight as u16)));
        let slot = bucket[SLOTS] as usize;
        (bucket[slot], bucket[SLOTS]) = (feature.0, slot as u32 + 1);
        bucket[SLOTS + 1 + 2 * slot] = halves[0] | halves[1] << 16;
        bucket[SLOTS + 2 + 2 * slot] = halves[2] | halves[3] << 16;
        self.len += 1;
        Some(())
    }

    pub(crate) fn features(&self) -> impl Iterator<Item = Feature> {
        let buckets = self.words.as_chunks::<LINE>().0.iter();
        buckets.flat_map(|it| &it[..(it[SLOTS] & !SPILT) as usize]).map(|&key| Feature(key))
    }

    pub(crate) fn add_rows(&self, features: &[Feature], sums: &mut [i32]) {
        let buckets = self.words.as_chunks::<LINE>().0;
        for batch in features.chunks(2 * BATCH) {
            batch.iter().for_each(|&feature| prefetch(buckets, home(feature, buckets.len())));
            let mut total = [0; NARROW];
            for &feature in batch {
                let row = find(buckets, feature);
                total = std::array::from_fn(|at| total[at] + i32::from((row >> (16 * at)) as i16));
            }
            sums.iter_mut().zip(total).for_each(|(sum, total)| *sum = sum.wrapping_add(total));
        }
    }
}

/// The four weights of `feature`, or zeros.
#[inline(always)]
fn find(buckets: &[[u32; LINE]], feature: Feature) -> u64 {
    let mut at = home(feature, buckets.len());
    loop {
        let bucket = &buckets[at];
        // Whether a feature is known cannot be predicted, so it takes no branch. Free slots come
        // last and have no weights, so one that matches does no harm.
        let matches =
            (0..SLOTS).fold(0_u32, |all, slot| all | u32::from(bucket[slot] == feature.0) << slot);
        let slot = (matches | 1 << (SLOTS - 1)).trailing_zeros() as usize;
        let [low, high] = [1, 2].map(|half| u64::from(bucket[SLOTS + half + 2 * slot]));
        let row = std::hint::select_unpredictable(matches == 0, 0, low | high << 32);
        if row | u64::from(bucket[SLOTS] < SPILT) != 0 {
            return row;
        }
        at = if at + 1 == buckets.len() { 0 } else { at + 1 };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn features_that_share_a_bucket_spill_and_are_found() {
        // All of these start at the first bucket or the last.
        let features = (0..20).flat_map(|number| [Feature(number), Feature(!number)]);
        let weights = |feature: Feature| [-1, feature.0 as i16, i16::MAX, i16::MIN];
        let mut table = NarrowTable::with_capacity(40);
        features.clone().for_each(|it| table.insert(it, weights(it)).unwrap());
        for (feature, expected) in
            features.map(|it| (it, weights(it))).chain([(Feature(99), [0; 4])])
        {
            let mut sums = [0; NARROW];
            table.add_rows(&[feature], &mut sums);
            assert_eq!(sums, expected.map(i32::from));
        }
        assert_eq!((table.len(), table.features().count()), (40, 40));
    }
}
