//! A trained linear model, laid out for scoring.
//!
//! Scoring waits on memory, so weights are 16-bit and rows are as short as they can be:
//!
//! | classes | a feature's row |
//! |---|---|
//! | 1 | none: the weight sits in the index |
//! | 2 to 4 | none: the weights sit in a table of their own |
//! | more, with few weights | one to three chunks of four pairs of a class and a weight |
//! | more, with many weights | a cache line for every 32 classes |

use std::fmt;
use std::ops::Range;

use pleach_simd::{Isa, prefetch};

use crate::index::{BATCH, Index};
use crate::memory::{LINE, Words};
use crate::narrow::{NARROW, NarrowTable};
use crate::{Feature, Scores};

/// Words in a chunk of a sparse row. The low bits of a row's offset count its chunks.
const CHUNK: usize = 4;
const MOST_CHUNKS: usize = CHUNK - 1;
/// Classes in a line of a dense row. Word `i` holds classes `i` and `i + 16`.
const BLOCK: usize = 2 * LINE;
/// Keeps a weight that sits in the index from looking like no row.
const PRESENT: u32 = 1 << 16;

/// Weights for features and classes. `serde` writes it compactly and checks it on reading.
///
/// Every weight is a whole number of one unit. Sums are therefore exact, and a model scores the
/// same on every processor and after it has been stored.
#[derive(Clone)]
pub struct Model {
    classes: usize,
    /// The unit is 2 to this power.
    pub(crate) exponent: i8,
    /// Added to each class's score, unless it is empty.
    pub(crate) bias: Vec<i16>,
    /// Takes the place of the index and the pool, if there are few enough classes.
    narrow: Option<NarrowTable>,
    index: Index,
    /// The rows. The first is all zeros, and stands for every unknown feature.
    pool: Words,
    used: usize,
    /// Where the next sparse row goes, if it fits in the rest of that line.
    spare: usize,
}

impl Model {
    pub(crate) fn empty(classes: usize, features: usize, exponent: i8) -> Self {
        let narrow = (2..=NARROW).contains(&classes).then(|| NarrowTable::with_capacity(features));
        let index = Index::with_capacity(if narrow.is_some() { 0 } else { features });
        let pool = Words::zeroed(LINE);
        Self { classes, exponent, bias: Vec::new(), narrow, index, pool, used: LINE, spare: 0 }
    }

    pub(crate) fn unit(&self) -> f32 {
        f32::from_bits(((i32::from(self.exponent) + 127) as u32) << 23)
    }

    /// Adds a new feature. `None` if the model is full.
    pub(crate) fn insert(&mut self, feature: Feature, weights: &[(usize, i16)]) -> Option<()> {
        if weights.iter().all(|&(_, weight)| weight == 0) {
            return Some(());
        }
        if let Some(narrow) = &mut self.narrow {
            let mut row = [0; NARROW];
            weights.iter().for_each(|&(class, weight)| row[class] = weight);
            return narrow.insert(feature, row);
        }
        let bits = |weight: i16| u32::from(weight as u16);
        let chunks = weights.len().div_ceil(CHUNK);
        let row = match (self.classes, weights) {
            (1, [(_, weight), ..]) => PRESENT | bits(*weight),
            _ if chunks <= MOST_CHUNKS && chunks < self.classes.div_ceil(BLOCK) => {
                if self.spare.is_multiple_of(LINE) || self.spare % LINE + chunks * CHUNK > LINE {
                    self.spare = self.reserve(LINE)?;
                }
                let start = self.spare;
                self.spare += chunks * CHUNK;
                // The padding adds zero to different classes, so that the additions can overlap.
                let padded = weights.iter().copied().chain((0..).map(|class| (class, 0)));
                for (word, (class, weight)) in self.pool[start..self.spare].iter_mut().zip(padded) {
                    *word = bits(weight) << 16 | class as u32;
                }
                (start + chunks) as u32
            }
            _ => {
                let start = self.reserve(self.classes.div_ceil(BLOCK) * LINE)?;
                for &(class, weight) in weights {
                    let (word, half) = (class / BLOCK * LINE + class % LINE, class / LINE % 2);
                    self.pool[start + word] |= bits(weight) << (half * 16);
                }
                start as u32
            }
        };
        self.index.set(feature, row);
        Some(())
    }

    fn reserve(&mut self, words: usize) -> Option<usize> {
        let start = self.used;
        self.used = u32::try_from(start + words).ok()? as usize;
        if self.used > self.pool.len() {
            self.pool = self.pool.grown(self.used.max(self.pool.len() * 2));
        }
        Some(start)
    }

    /// Each feature in ascending order, with its weights that are not zero, by class.
    pub(crate) fn for_each_row(&self, mut visit: impl FnMut(Feature, &[(usize, i16)])) {
        let mut features: Vec<_> = self.index.iter().map(|(feature, _)| feature).collect();
        features.extend(self.narrow.iter().flat_map(NarrowTable::features));
        features.sort_unstable();
        let (mut sums, mut weights) = (vec![0; self.classes.next_multiple_of(BLOCK)], Vec::new());
        for feature in features {
            self.add_rows(0..self.classes, &[feature], &mut sums);
            let units = sums.iter_mut().map(|sum| std::mem::take(sum) as i16);
            weights.clear();
            weights.extend(units.enumerate().filter(|&(_, units)| units != 0));
            visit(feature, &weights);
        }
    }

    /// The number of classes.
    pub fn classes(&self) -> usize {
        self.classes
    }

    /// The number of features that have a weight.
    pub fn features(&self) -> usize {
        self.narrow.as_ref().map_or(self.index.len(), NarrowTable::len)
    }

    /// Scores every class. Unknown features add nothing.
    pub fn score(&self, features: &[Feature], scores: &mut Scores) {
        self.score_among(0..self.classes, features, scores);
    }

    /// As [`score`](Self::score), and faster, but only the scores of `classes` mean anything.
    pub fn score_among(&self, classes: Range<usize>, features: &[Feature], scores: &mut Scores) {
        let unit = self.unit();
        let padded =
            if self.classes <= NARROW { NARROW } else { self.classes.next_multiple_of(BLOCK) };
        Isa::detect().run(
            #[inline(always)]
            || {
                let sums = scores.start_sums(self.classes, padded);
                sums.iter_mut().zip(&self.bias).for_each(|(sum, &bias)| *sum = bias.into());
                self.add_rows(classes, features, sums);
                scores.convert_sums(unit);
            },
        );
    }

    /// The score under a model of one class. Panics if there are more.
    ///
    /// Look-ups overlap within a call, so pass many features at once.
    pub fn sum(&self, features: &[Feature]) -> f32 {
        assert_eq!(self.classes, 1, "only a model of one class has a single score");
        let mut sum = [self.bias.first().map_or(0, |&bias| bias.into())];
        Isa::detect().run(
            #[inline(always)]
            || self.add_rows(0..1, features, &mut sum),
        );
        sum[0] as f32 * self.unit()
    }

    #[inline(always)]
    fn add_rows(&self, classes: Range<usize>, features: &[Feature], sums: &mut [i32]) {
        if let Some(narrow) = &self.narrow {
            return narrow.add_rows(features, sums);
        }
        let wanted = classes.start / BLOCK..classes.end.min(self.classes).div_ceil(BLOCK);
        let (buckets, pool, mut rows) = (self.index.buckets(), &*self.pool, [0; BATCH]);
        for batch in features.chunks(BATCH) {
            if self.classes == 1 {
                let weights = buckets.find_all(batch, &mut rows, |_| {}).iter();
                sums[0] = sums[0].wrapping_add(weights.map(|&row| low(row)).sum());
                continue;
            }
            let rows = buckets.find_all(batch, &mut rows, |row| {
                let is_dense = (row as usize).is_multiple_of(CHUNK);
                prefetch(pool, row as usize + usize::from(is_dense) * wanted.start * LINE);
            });
            add_wide(pool, rows, wanted.clone(), sums);
        }
    }
}

#[inline(always)]
fn low(word: u32) -> i32 {
    i32::from(word as i16)
}

#[inline(always)]
fn high(word: u32) -> i32 {
    word as i32 >> 16
}

#[inline(always)]
fn add_wide(pool: &[u32], rows: &[u32], wanted: Range<usize>, sums: &mut [i32]) {
    // Rows are sorted into the two kinds without a branch, since their kind cannot be predicted.
    let (mut dense, mut dense_count) = ([0; BATCH], 0);
    let (mut sparse, mut sparse_count) = ([0; BATCH * MOST_CHUNKS], 0);
    for &row in rows {
        let (first, chunks) = (row / CHUNK as u32, row as usize % CHUNK);
        dense[dense_count] = row / LINE as u32;
        dense_count += usize::from(row != 0 && chunks == 0);
        sparse[sparse_count..][..MOST_CHUNKS].copy_from_slice(&[first, first + 1, first + 2]);
        sparse_count += chunks;
    }

    let (lines, blocks) = (pool.as_chunks::<LINE>().0, sums.as_chunks_mut::<BLOCK>().0);
    for block in wanted.clone().skip(1) {
        dense[..dense_count].iter().for_each(|&row| prefetch(lines, row as usize + block));
    }
    for (block, sums) in blocks.iter_mut().enumerate().take(wanted.end).skip(wanted.start) {
        let (mut lows, mut highs) = ([0; LINE], [0; LINE]);
        for &row in &dense[..dense_count] {
            let line = &lines[row as usize + block];
            for word in 0..LINE {
                lows[word] += low(line[word]);
                highs[word] += high(line[word]);
            }
        }
        for word in 0..LINE {
            sums[word] = sums[word].wrapping_add(lows[word]);
            sums[word + LINE] = sums[word + LINE].wrapping_add(highs[word]);
        }
    }
    for &chunk in &sparse[..sparse_count] {
        for word in pool.as_chunks::<CHUNK>().0[chunk as usize] {
            let sum = &mut sums[usize::from(word as u16)];
            *sum = sum.wrapping_add(high(word));
        }
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Model");
        fields.field("classes", &self.classes()).field("features", &self.features());
        fields.finish_non_exhaustive()
    }
}
