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
use crate::wide::{BLOCK, CHUNK, MOST_CHUNKS, WideRows, low};
use crate::{Feature, Query, Scores};

/// By how many queries each step of a look-up runs ahead of the next.
const AHEAD: usize = 3;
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
        Isa::detect().run(
            #[inline(always)]
            || {
                self.add_rows(classes, features, self.start_sums(scores));
                scores.convert_sums(self.unit());
            },
        );
    }

    /// As [`score_among`](Self::score_among) for each query, and faster, since the weights of the
    /// next ones are on their way while those of one are added.
    pub fn score_all(&self, queries: &mut [Query]) {
        Isa::detect().run(
            #[inline(always)]
            || {
                for at in 0..queries.len() + 2 * AHEAD {
                    if let Some(query) = queries.get(at) {
                        self.fetch_buckets(&query.features);
                    }
                    if let Some(query) = queries.get_mut(at.wrapping_sub(AHEAD)) {
                        self.fetch_rows(query);
                    }
                    if let Some(query) = queries.get_mut(at.wrapping_sub(2 * AHEAD)) {
                        self.answer(query);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn fetch_buckets(&self, features: &[Feature]) {
        match &self.narrow {
            Some(narrow) => narrow.prefetch(features),
            None => {
                let buckets = self.index.buckets();
                features.iter().for_each(|&feature| buckets.prefetch(feature));
            }
        }
    }

    #[inline(always)]
    fn fetch_rows(&self, query: &mut Query) {
        if self.classes > NARROW {
            let buckets = self.index.buckets();
            let rows = query.features.iter().take(BATCH).map(|&feature| buckets.find(feature));
            query.rows.sort(rows);
            query.rows.prefetch_sparse(&self.pool);
            query.rows.prefetch_dense(&self.pool, self.blocks(&query.classes));
        }
    }

    #[inline(always)]
    fn answer(&self, Query { features, classes, scores, rows }: &mut Query) {
        let sums = self.start_sums(scores);
        if let Some(narrow) = &self.narrow {
            narrow.add_fetched(features, sums);
        } else if self.classes > NARROW {
            rows.add(&self.pool, self.blocks(classes), sums);
            if features.len() > BATCH {
                self.add_rows(classes.clone(), &features[BATCH..], sums);
            }
        } else {
            self.add_rows(classes.clone(), features, sums);
        }
        scores.convert_sums(self.unit());
    }

    #[inline(always)]
    fn start_sums<'s>(&self, scores: &'s mut Scores) -> &'s mut [i32] {
        let padded =
            if self.classes <= NARROW { NARROW } else { self.classes.next_multiple_of(BLOCK) };
        let sums = scores.start_sums(self.classes, padded);
        sums.iter_mut().zip(&self.bias).for_each(|(sum, &bias)| *sum = bias.into());
        sums
    }

    /// The blocks that hold `classes`.
    #[inline(always)]
    fn blocks(&self, classes: &Range<usize>) -> Range<usize> {
        classes.start / BLOCK..classes.end.min(self.classes).div_ceil(BLOCK)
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
        let wanted = self.blocks(&classes);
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
            let mut sorted = WideRows::default();
            sorted.sort(rows.iter().copied());
            sorted.prefetch_dense(pool, wanted.start + 1..wanted.end);
            sorted.add(pool, wanted.clone(), sums);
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
