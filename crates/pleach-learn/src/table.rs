//! The weights during training: for each feature, a row with the weights of all classes.
//!
//! With few classes every row is dense. With many, a row starts sparse, as half a cache line. It
//! doubles as more classes need a weight, and turns dense once that is cheaper. So the frequent
//! features are added by vector instructions, and the many rare ones take little room.

use pleach_simd::{Isa, Lanes, prefetch};

use crate::index::{BATCH, Index};
use crate::memory::{LINE, Words};
use crate::{Feature, Scores};

/// A sparse row is made of chunks: this many weights, then their classes at two a word.
const CHUNK_CLASSES: usize = 5;
const CHUNK: usize = 8;
const MOST_CHUNKS: usize = 4;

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
        let (start, chunks) = self.unpack(row);
        let entry = move |slot| match chunks {
            0 => (slot, start + slot),
            _ => {
                let (chunk, slot) = (start + slot / CHUNK_CLASSES * CHUNK, slot % CHUNK_CLASSES);
                (sparse_class(&self.pool[chunk..], slot), chunk + slot)
            }
        };
        let slots = if chunks == 0 { self.classes } else { chunks * CHUNK_CLASSES };
        (0..slots).map(entry).take_while(|&(class, _)| class < self.classes)
    }

    /// A row's offset in the pool, and its chunks, of which a dense row has none. Where rows can be
    /// sparse, offsets are multiples of a chunk and their low bits hold the count.
    #[inline(always)]
    fn unpack(&self, row: u32) -> (usize, usize) {
        let chunks = if self.width > LINE { row as usize % CHUNK } else { 0 };
        (row as usize - chunks, chunks)
    }

    #[inline]
    pub(crate) fn row(&self, feature: Feature) -> Option<u32> {
        Some(self.index.buckets().find(feature)).filter(|&row| row != 0)
    }

    /// Gives a new feature its row.
    pub(crate) fn add(&mut self, feature: Feature) -> u32 {
        let row = self.new_row(1);
        self.index.set(feature, row);
        row
    }

    /// The place of the weight of `class` in `row`, which belongs to `feature`. If the row has to
    /// grow, `moved` hears the old and the new place of each weight.
    #[inline]
    pub(crate) fn place(
        &mut self,
        feature: Feature,
        row: &mut u32,
        class: usize,
        mut moved: impl FnMut(usize, usize),
    ) -> usize {
        assert!(class < self.classes, "class {class} is not among {}", self.classes);
        if let Some(place) = self.claim(*row, class) {
            return place;
        }
        let entries: Vec<_> = self.entries(*row).collect();
        *row = self.new_row(2 * self.unpack(*row).1);
        self.index.set(feature, *row);
        for (class, old) in entries {
            let new = self.claim(*row, class).expect("the new row is larger");
            self.pool[new] = self.pool[old];
            moved(old, new);
        }
        self.claim(*row, class).expect("the new row is larger")
    }

    /// The place that `class` has in `row`, or is now given. `None` if the row is full.
    #[inline]
    fn claim(&mut self, row: u32, class: usize) -> Option<usize> {
        let (start, chunks) = self.unpack(row);
        for at in (start..).step_by(CHUNK).take(chunks) {
            let chunk = &mut self.pool[at..at + CHUNK];
            let fits = |held: usize| held == class || held >= self.classes;
            if let Some(slot) = (0..CHUNK_CLASSES).find(|&slot| fits(sparse_class(chunk, slot))) {
                set_sparse_class(chunk, slot, class);
                return Some(at + slot);
            }
        }
        (chunks == 0).then_some(start + class)
    }

    /// A row of so many chunks, unless a dense one is about as small.
    fn new_row(&mut self, chunks: usize) -> u32 {
        if chunks > MOST_CHUNKS || 2 * chunks * CHUNK >= self.width {
            return self.reserve(self.width);
        }
        let mut start = if chunks == 1 { std::mem::take(&mut self.spare) } else { 0 };
        if start == 0 {
            start = self.reserve((chunks * CHUNK).max(LINE)) as usize;
            self.spare = if chunks == 1 { start + CHUNK } else { self.spare };
        }
        // Unused slots add zero to scores past the last class, so adding a chunk needs no branch.
        for chunk in self.pool[start..].chunks_mut(CHUNK).take(chunks) {
            (0..CHUNK_CLASSES).for_each(|slot| set_sparse_class(chunk, slot, self.width + slot));
        }
        (start + chunks) as u32
    }

    fn reserve(&mut self, words: usize) -> u32 {
        let start = self.used;
        self.used += words;
        assert!(u32::try_from(self.used).is_ok(), "a linear model holds at most 16 GB of weights");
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
        let (start, chunks) = self.unpack(self.index.buckets().find(feature));
        let place = if chunks == 0 { start + class } else { start };
        prefetch(&self.pool, place);
        place
    }

    /// Sets `scores` to the sum of the rows of `features`.
    pub(crate) fn score(&self, features: &[Feature], scores: &mut Scores) {
        let sums = scores.reset(self.classes, self.width + CHUNK_CLASSES);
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
        self.index.buckets().find_all(features, rows, |row| prefetch(pool, row as usize))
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
        let (mut dense, mut sparse) = ([0; BATCH], [0; BATCH * MOST_CHUNKS]);
        for batch in features.chunks(BATCH) {
            let (mut dense_count, mut sparse_count) = (0, 0);
            for &row in self.find(batch, &mut rows) {
                let (first, chunks) = (row / CHUNK as u32, row as usize % CHUNK);
                dense[dense_count] = row;
                dense_count += usize::from(row != 0 && chunks == 0);
                let all: [u32; MOST_CHUNKS] = std::array::from_fn(|chunk| first + chunk as u32);
                sparse[sparse_count..][..MOST_CHUNKS].copy_from_slice(&all);
                sparse_count += chunks;
            }
            sparse[..sparse_count].iter().for_each(|&chunk| prefetch(pool, chunk as usize * CHUNK));
            for start in (0..self.width).step_by(LINE) {
                let mut sum = Lanes::<LINE>::load(&sums[start..]);
                for &row in &dense[..dense_count] {
                    let at = row as usize + start;
                    prefetch(pool, at + LINE);
                    sum += lanes(&pool[at..at + LINE]);
                }
                sum.store(&mut sums[start..]);
            }
            for &chunk in &sparse[..sparse_count] {
                let chunk = &pool.as_chunks::<CHUNK>().0[chunk as usize];
                for slot in 0..CHUNK_CLASSES {
                    sums[sparse_class(chunk, slot)] += f32::from_bits(chunk[slot]);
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
    (row[CHUNK_CLASSES + slot / 2] >> (slot % 2 * 16) & 0xffff) as usize
}

fn set_sparse_class(row: &mut [u32], slot: usize, class: usize) {
    let (word, shift) = (&mut row[CHUNK_CLASSES + slot / 2], slot % 2 * 16);
    *word = *word & !(0xffff << shift) | (class as u32) << shift;
}
