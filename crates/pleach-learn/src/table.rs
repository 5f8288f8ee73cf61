//! The weights during training: for each feature, a row with the weights of all classes.
//!
//! With few classes every row is dense. With many, a row starts sparse, as half a cache line, and
//! turns dense when a sixth class needs a weight. So the frequent features are added by vector
//! instructions, and the many rare ones take little room.

use pleach_simd::{Isa, Lanes};

use crate::index::{BATCH, Index};
use crate::memory::{LINE, Words, prefetch};
use crate::{Feature, Scores};

/// A row is an offset into the pool, with this bit set if it is sparse.
const SPARSE: u32 = 1 << 31;
/// A sparse row is this many weights, then their classes at two a word.
const SPARSE_CLASSES: usize = 5;
const SPARSE_WORDS: usize = 8;

pub(crate) struct Table {
    classes: usize,
    /// Words in a dense row.
    width: usize,
    index: Index,
    /// The rows. The first is dense and all zeros, and stands for every unknown feature.
    pool: Words,
    used: usize,
    /// A free half line that is left from the last sparse row, or 0.
    spare: usize,
}

impl Table {
    pub(crate) fn new(classes: usize) -> Self {
        let width = match classes {
            0..=1 => 1,
            2..=4 => 4,
            _ => classes.next_multiple_of(LINE),
        };
        let pool = Words::zeroed(width);
        Self { classes, width, index: Index::with_capacity(0), pool, used: width, spare: 0 }
    }

    pub(crate) fn classes(&self) -> usize {
        self.classes
    }

    pub(crate) fn features(&self) -> usize {
        self.index.len()
    }

    /// Every place that holds a weight is below this.
    pub(crate) fn places(&self) -> usize {
        self.used
    }

    #[inline]
    pub(crate) fn weight(&self, place: usize) -> f32 {
        f32::from_bits(self.pool[place])
    }

    #[inline]
    pub(crate) fn set_weight(&mut self, place: usize, weight: f32) {
        self.pool[place] = weight.to_bits();
    }

    /// Each feature and its row, in no useful order.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (Feature, u32)> {
        self.index.iter()
    }

    /// The classes that `row` has room for, each with the place of its weight.
    pub(crate) fn entries(&self, row: u32) -> impl Iterator<Item = (usize, usize)> {
        let (start, sparse) = ((row & !SPARSE) as usize, row & SPARSE != 0);
        (0..if sparse { SPARSE_CLASSES } else { self.classes })
            .map(move |slot| {
                (if sparse { sparse_class(&self.pool[start..], slot) } else { slot }, start + slot)
            })
            .filter(|&(class, _)| class < self.classes)
    }

    /// The row of `feature`, which is added if it is new.
    #[inline]
    pub(crate) fn row(&mut self, feature: Feature) -> u32 {
        let mut row = self.index.buckets().find(feature);
        if row == 0 {
            row = if self.width > LINE { self.new_sparse_row() } else { self.reserve(self.width) };
            self.index.set(feature, row);
        }
        row
    }

    /// The place of the weight of `class` in `row`, which belongs to `feature`. If the row has to
    /// turn dense, `moved` hears the old and the new place of each weight.
    #[inline]
    pub(crate) fn place(
        &mut self,
        feature: Feature,
        row: &mut u32,
        class: usize,
        mut moved: impl FnMut(usize, usize),
    ) -> usize {
        assert!(class < self.classes, "class {class} is not among {}", self.classes);
        let start = (*row & !SPARSE) as usize;
        if *row & SPARSE == 0 {
            return start + class;
        }
        for slot in 0..SPARSE_CLASSES {
            let held = sparse_class(&self.pool[start..], slot);
            if held == class || held >= self.classes {
                set_sparse_class(&mut self.pool[start..], slot, class);
                return start + slot;
            }
        }
        *row = self.reserve(self.width);
        self.index.set(feature, *row);
        for slot in 0..SPARSE_CLASSES {
            let place = *row as usize + sparse_class(&self.pool[start..], slot);
            self.pool[place] = self.pool[start + slot];
            moved(start + slot, place);
        }
        *row as usize + class
    }

    fn new_sparse_row(&mut self) -> u32 {
        let mut start = std::mem::take(&mut self.spare);
        if start == 0 {
            start = self.reserve(LINE) as usize;
            self.spare = start + SPARSE_WORDS;
        }
        // Unused slots add zero to scores past the last class, so adding a row needs no branch.
        for slot in 0..SPARSE_CLASSES {
            set_sparse_class(&mut self.pool[start..], slot, self.width + slot);
        }
        start as u32 | SPARSE
    }

    fn reserve(&mut self, words: usize) -> u32 {
        let start = self.used;
        self.used += words;
        assert!(self.used < SPARSE as usize, "a linear model holds at most 8 GB of weights");
        if self.used > self.pool.len() {
            self.pool = self.pool.grown(2 * self.used);
        }
        start as u32
    }

    /// Starts loading the index entry of `feature`.
    #[inline]
    pub(crate) fn prefetch(&self, feature: Feature) {
        self.index.buckets().prefetch(feature);
    }

    /// Starts loading the weight of `class` for `feature`, and returns a place at or near it.
    #[inline]
    pub(crate) fn prefetch_weight(&self, feature: Feature, class: usize) -> usize {
        let row = self.index.buckets().find(feature);
        let place = (row & !SPARSE) as usize + if row & SPARSE == 0 { class } else { 0 };
        prefetch(&self.pool, place);
        place
    }

    /// Sets `scores` to the sum of the rows of `features`.
    pub(crate) fn score(&self, features: &[Feature], scores: &mut Scores) {
        let sums = scores.reset(self.classes, self.width + SPARSE_CLASSES);
        match self.width {
            1 => self.sum_narrow::<1>(features).store(sums),
            4 => self.sum_narrow::<4>(features).store(sums),
            LINE => self.sum_narrow::<LINE>(features).store(sums),
            _ => Isa::detect().run(
                #[inline(always)]
                || self.sum_wide(features, sums),
            ),
        }
    }

    /// The score of class 0 in a table that has no other.
    pub(crate) fn sum(&self, features: &[Feature]) -> f32 {
        assert_eq!(self.classes, 1, "only a model of one class has a single score");
        self.sum_narrow::<1>(features).0[0]
    }

    /// Looks up at most [`BATCH`] features and starts loading their rows.
    #[inline(always)]
    fn find<'a>(&self, features: &[Feature], rows: &'a mut [u32; BATCH]) -> &'a [u32] {
        let pool = &*self.pool;
        self.index
            .buckets()
            .find_all(features, rows, |row| prefetch(pool, (row & !SPARSE) as usize))
    }

    #[inline(always)]
    fn sum_narrow<const N: usize>(&self, features: &[Feature]) -> Lanes<N> {
        let (pool, mut rows, mut sum) = (self.pool.as_chunks::<N>().0, [0; BATCH], Lanes::ZERO);
        for batch in features.chunks(BATCH) {
            for &row in self.find(batch, &mut rows) {
                sum += lanes(&pool[row as usize / N]);
            }
        }
        sum
    }

    #[inline(always)]
    fn sum_wide(&self, features: &[Feature], sums: &mut [f32]) {
        let (pool, mut rows) = (&*self.pool, [0; BATCH]);
        let (mut dense, mut sparse) = ([0; BATCH], [0; BATCH]);
        for batch in features.chunks(BATCH) {
            let (mut dense_count, mut sparse_count) = (0, 0);
            for &row in self.find(batch, &mut rows) {
                (dense[dense_count], sparse[sparse_count]) = (row, row & !SPARSE);
                dense_count += usize::from(row as i32 > 0);
                sparse_count += usize::from(row & SPARSE != 0);
            }
            for start in (0..self.width).step_by(LINE) {
                let mut sum = Lanes::<LINE>::load(&sums[start..]);
                for &row in &dense[..dense_count] {
                    let at = row as usize + start;
                    prefetch(pool, at + LINE);
                    sum += lanes(&pool[at..at + LINE]);
                }
                sum.store(&mut sums[start..]);
            }
            for &row in &sparse[..sparse_count] {
                let row = &pool[row as usize..row as usize + SPARSE_WORDS];
                for slot in 0..SPARSE_CLASSES {
                    sums[sparse_class(row, slot)] += f32::from_bits(row[slot]);
                }
            }
        }
    }
}

#[inline(always)]
fn lanes<const N: usize>(words: &[u32]) -> Lanes<N> {
    let mut lanes = Lanes::ZERO;
    for (lane, &word) in lanes.0.iter_mut().zip(words) {
        *lane = f32::from_bits(word);
    }
    lanes
}

#[inline(always)]
fn sparse_class(row: &[u32], slot: usize) -> usize {
    (row[SPARSE_CLASSES + slot / 2] >> (slot % 2 * 16) & 0xffff) as usize
}

fn set_sparse_class(row: &mut [u32], slot: usize, class: usize) {
    let (word, shift) = (&mut row[SPARSE_CLASSES + slot / 2], slot % 2 * 16);
    *word = *word & !(0xffff << shift) | (class as u32) << shift;
}
