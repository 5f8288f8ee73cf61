//! A hash table from features to rows, whose look-up is one cache line and one vector compare.

use pleach_simd::prefetch;

use crate::Feature;
use crate::memory::{LINE, Words};

/// Features whose cache misses are overlapped.
pub(crate) const BATCH: usize = 64;

/// A bucket is a cache line: this many keys, then their rows. Row 0 marks a free slot.
const SLOTS: usize = LINE / 2;

/// Features a bucket, on average, at which the table grows. Few buckets overflow below it.
const LOAD: usize = 4;

#[derive(Clone)]
pub(crate) struct Index {
    words: Words,
    len: usize,
}

impl Index {
    pub(crate) fn with_capacity(features: usize) -> Self {
        Self { words: Words::zeroed((features / LOAD + 1) * LINE), len: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn buckets(&self) -> Buckets<'_> {
        Buckets(self.words.as_chunks().0)
    }

    /// Points `feature` at `row`, which is not 0.
    pub(crate) fn set(&mut self, feature: Feature, row: u32) {
        if self.len >= self.buckets().0.len() * LOAD {
            let mut grown = Self::with_capacity(2 * self.len);
            self.iter().for_each(|(feature, row)| grown.set(feature, row));
            *self = grown;
        }
        let mut at = self.buckets().home(feature);
        let buckets = self.words.as_chunks_mut::<LINE>().0;
        loop {
            let (keys, rows) = buckets[at].split_at_mut(SLOTS);
            if let Some(slot) = (0..SLOTS).find(|&slot| rows[slot] == 0 || keys[slot] == feature.0)
            {
                self.len += usize::from(rows[slot] == 0);
                (keys[slot], rows[slot]) = (feature.0, row);
                return;
            }
            at = (at + 1) % buckets.len();
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Feature, u32)> {
        let slots = self.buckets().0.iter().flat_map(|bucket| bucket.iter().zip(&bucket[SLOTS..]));
        slots.filter(|&(_, &row)| row != 0).map(|(&key, &row)| (Feature(key), row))
    }
}

/// Buckets are in the order of their hashes, so a stored model fills them in sequence.
#[inline(always)]
pub(crate) fn home(feature: Feature, buckets: usize) -> usize {
    ((u64::from(feature.0) * buckets as u64) >> 32) as usize
}

/// The index, borrowed for a run of look-ups.
#[derive(Clone, Copy)]
pub(crate) struct Buckets<'a>(&'a [[u32; LINE]]);

impl Buckets<'_> {
    #[inline(always)]
    fn home(self, feature: Feature) -> usize {
        home(feature, self.0.len())
    }

    #[inline(always)]
    pub(crate) fn prefetch(self, feature: Feature) {
        prefetch(self.0, self.home(feature));
    }

    /// The rows of at most [`BATCH`] features. `found` hears of each at once, to prefetch it.
    #[inline(always)]
    pub(crate) fn find_all<'r>(
        self,
        features: &[Feature],
        rows: &'r mut [u32; BATCH],
        found: impl Fn(u32),
    ) -> &'r [u32] {
        for (home, &feature) in rows.iter_mut().zip(features) {
            *home = self.home(feature) as u32;
            prefetch(self.0, *home as usize);
        }
        for (row, &feature) in rows.iter_mut().zip(features) {
            *row = self.find_from(*row as usize, feature);
            found(*row);
        }
        &rows[..features.len()]
    }

    /// The row of `feature`, or 0.
    #[inline(always)]
    pub(crate) fn find(self, feature: Feature) -> u32 {
        self.find_from(self.home(feature), feature)
    }

    #[inline(always)]
    fn find_from(self, mut at: usize, feature: Feature) -> u32 {
        loop {
            let bucket = &self.0[at];
            let row = matching_row(bucket, feature.0);
            // Whether a feature is known cannot be predicted, so the one branch tests both ways
            // of ending at once.
            if row | u32::from(bucket[LINE - 1] == 0) != 0 {
                return row;
            }
            at = if at + 1 == self.0.len() { 0 } else { at + 1 };
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
#[inline(always)]
fn matching_row(bucket: &[u32; LINE], key: u32) -> u32 {
    use std::arch::x86_64::*;
    // SAFETY: every x86-64 processor has SSE2, and the four loads cover exactly the bucket.
    unsafe {
        let quarters = bucket.as_ptr().cast::<__m128i>();
        let key = _mm_set1_epi32(key as i32);
        let low = _mm_cmpeq_epi32(_mm_loadu_si128(quarters), key);
        let high = _mm_cmpeq_epi32(_mm_loadu_si128(quarters.add(1)), key);
        let low = _mm_and_si128(low, _mm_loadu_si128(quarters.add(2)));
        let high = _mm_and_si128(high, _mm_loadu_si128(quarters.add(3)));
        let four = _mm_or_si128(low, high);
        let two = _mm_or_si128(four, _mm_shuffle_epi32::<0b1110>(four));
        _mm_cvtsi128_si32(_mm_or_si128(two, _mm_shuffle_epi32::<1>(two))) as u32
    }
}

#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
fn matching_row(bucket: &[u32; LINE], key: u32) -> u32 {
    (0..SLOTS).fold(0, |row, slot| row | if bucket[slot] == key { bucket[SLOTS + slot] } else { 0 })
}
