//! A hash table that holds the weights of up to four classes beside each key, so that a look-up is
//! one cache miss.

use pleach_simd::prefetch;

use crate::Feature;
use crate::index::{BATCH, home};
use crate::memory::{LINE, Words};

/// The most classes that a row holds.
pub(crate) const NARROW: usize = 4;

/// A bucket is a cache line. It begins with this many keys.
const SLOTS: usize = 4;
/// The word that holds the [marks](mark) of the features that did not fit, and went on to the next.
const SPILT: usize = SLOTS;
/// The word that holds the number of keys.
const COUNT: usize = SLOTS + 1;
/// From here each key has two words of weights. Then come two of zeros, for any other key.
const ROWS: usize = SLOTS + 2;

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
        while buckets[at][COUNT] == SLOTS as u32 {
            buckets[at][SPILT] |= mark(feature);
            at = (at + 1) % buckets.len();
        }
        let (bucket, halves) = (&mut buckets[at], weights.map(|weight| u32::from(weight as u16)));
        let slot = bucket[COUNT] as usize;
        (bucket[slot], bucket[COUNT]) = (feature.0, slot as u32 + 1);
        bucket[ROWS + 2 * slot] = halves[0] | halves[1] << 16;
        bucket[ROWS + 2 * slot + 1] = halves[2] | halves[3] << 16;
        self.len += 1;
        Some(())
    }

    pub(crate) fn features(&self) -> impl Iterator<Item = Feature> {
        let buckets = self.words.as_chunks::<LINE>().0.iter();
        buckets.flat_map(|it| &it[..it[COUNT] as usize]).map(|&key| Feature(key))
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, features: &[Feature]) {
        let buckets = self.words.as_chunks::<LINE>().0;
        features.iter().for_each(|&feature| prefetch(buckets, home(feature, buckets.len())));
    }

    pub(crate) fn add_rows(&self, features: &[Feature], sums: &mut [i32]) {
        for batch in features.chunks(2 * BATCH) {
            self.prefetch(batch);
            self.add_fetched(batch, sums);
        }
    }

    /// Compiled for AVX-512, this would take the mask of the matching keys apart.
    #[inline(never)]
    pub(crate) fn add_fetched(&self, features: &[Feature], sums: &mut [i32]) {
        // With a bias, weights are not negative, and two can be summed in the halves of one number.
        const BIAS: u64 = 0x8000_8000_8000_8000;
        const HALVES: u64 = 0x0000_ffff_0000_ffff;
        let buckets = self.words.as_chunks::<LINE>().0;
        for batch in features.chunks(1 << 15) {
            let (mut even, mut odd) = (0, 0);
            for &feature in batch {
                let row = find(buckets, feature) ^ BIAS;
                even += row & HALVES;
                odd += row >> 16 & HALVES;
            }
            for (sum, total) in sums.iter_mut().zip([even, odd, even >> 32, odd >> 32]) {
                *sum = sum.wrapping_add(total as i32 - 0x8000 * batch.len() as i32);
            }
        }
    }
}

/// One of 32 bits, by a part of the hash that does not choose the bucket.
#[inline(always)]
fn mark(feature: Feature) -> u32 {
    1 << (feature.0 >> 5 & 31)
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
        if matches | (mark(feature) & !bucket[SPILT]) != 0 {
            let row = ROWS + 2 * (matches | 1 << SLOTS).trailing_zeros() as usize;
            return u64::from(bucket[row]) | u64::from(bucket[row + 1]) << 32;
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
