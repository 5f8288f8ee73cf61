//! The chart of the coarse pass, and its layout.
//!
//! All spans of one width are independent, so sixteen neighbouring ones make a vector, and each
//! rule is applied to all of them at once. Scores are plain probabilities; each cell is scaled by
//! its own power of two, so none underflows however long the sentence is.

use std::ops::Range;

use pleach_simd::{Buffer, Isa, Lanes};

use super::likely_pairs::LikelyPairs;
use super::{CoarseGrammar, Survivors, WordScores};

pub(super) const LANES: usize = 16;
pub(super) type Vector = Lanes<LANES>;

/// Splits are taken this many at a time, so that a left child's scores stay in registers.
pub(super) const SPLITS: usize = 4;

/// Scores this far below the best of their cell count as zero.
pub(super) const FLOOR: f32 = 1e-10;

/// An item's posterior is divided among its branches, so they are held to a lower threshold.
const BRANCH_LENIENCE: f32 = 0.2;

/// What has a posterior below this passes nothing on, unless the caller chooses.
const NEGLIGIBLE: f32 = 1e-8;

/// Inside and outside scores of every symbol over every span (Baker 1979).
#[derive(Debug)]
pub struct PosteriorChart {
    isa: Isa,
    tables: Tables,
    scratch: Scratch,
}

#[derive(Debug, Default)]
pub(super) struct Tables {
    pub(super) layout: Layout,
    /// With any chain of unary rules on top.
    pub(super) inside: Buffer,
    /// With any chain of unary rules above, and divided by the sentence's probability.
    pub(super) outside: Buffer,
    /// Each cell's scale as a base-two logarithm; minus infinity where it is empty.
    pub(super) exponents: Vec<f32>,
    /// For each block in the order of the inside pass, the magnitude of each pair of wide children.
    pub(super) pair_magnitudes: Vec<[u8; LANES]>,
    /// For each block and cut, the lanes in which two wide children are likely to meet there.
    pub(super) likely_cuts: Vec<u16>,
}

/// Memory for one block of sixteen spans.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    /// A vector for each row.
    pub(super) cell: Buffer,
    /// A vector for each pair of wide children.
    pub(super) pairs: Buffer,
    /// For each wide row, a vector for each of [`SPLITS`] splits.
    pub(super) right: Buffer,
    pub(super) right_outside: Buffer,
    pub(super) likely: LikelyPairs,
}

/// Tables are ordered by width, then row, then start.
#[derive(Debug, Default)]
pub(super) struct Layout {
    pub(super) words: usize,
    offsets: Vec<usize>,
    /// By width, where the cuts of its blocks begin, and where the last end.
    cut_offsets: Vec<usize>,
}

/// Where sixteen neighbouring cells lie.
#[derive(Clone, Copy)]
pub(super) struct Block {
    first: usize,
    stride: usize,
    pub(super) exponents: usize,
}

impl Block {
    #[inline(always)]
    pub(super) fn row(self, row: usize) -> usize {
        self.first + row * self.stride
    }
}

impl Layout {
    /// Returns the size of a table.
    fn arrange(&mut self, grammar: &CoarseGrammar, words: usize) -> usize {
        self.words = words;
        self.offsets.clear();
        self.cut_offsets.clear();
        self.cut_offsets.push(0);
        let mut size = 0;
        for width in 1..=words {
            let cuts = self.spans(width).div_ceil(LANES) * (width - 1);
            self.cut_offsets.push(self.cut_offsets[width - 1] + cuts);
            self.offsets.push(size);
            size += grammar.rows(width) * self.spans(width).next_multiple_of(LANES);
        }
        size + 2 * LANES
    }

    #[inline(always)]
    pub(super) fn spans(&self, width: usize) -> usize {
        self.words + 1 - width
    }

    /// The places of the cuts of the block that holds a span.
    #[inline(always)]
    pub(super) fn cuts(&self, start: usize, width: usize) -> Range<usize> {
        let first = self.cut_offsets[width - 1] + start / LANES * (width - 1);
        first..first + width - 1
    }

    /// Lanes past the last span read the next row, but their exponent says that they are empty.
    #[inline(always)]
    pub(super) fn block(&self, start: usize, width: usize) -> Block {
        Block {
            first: self.offsets[width - 1] + start,
            stride: self.spans(width).next_multiple_of(LANES),
            exponents: (width - 1) * (self.words + LANES) + start,
        }
    }
}

/// The children of a block of spans, cut at one point.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) left: Block,
    pub(super) right: Block,
    /// Brings the children's product to the parents' scale.
    pub(super) factor: Vector,
}

impl Tables {
    /// The blocks on either side of a cut, and the exponent of their product.
    #[inline(always)]
    pub(super) fn halves(&self, start: usize, width: usize, cut: usize) -> (Block, Block, Vector) {
        let left = self.layout.block(start, cut);
        let right = self.layout.block(start + cut, width - cut);
        (left, right, self.exponent(left) + self.exponent(right))
    }

    #[inline(always)]
    pub(super) fn exponent(&self, block: Block) -> Vector {
        Vector::load(&self.exponents[block.exponents..])
    }

    #[inline(always)]
    pub(super) fn split(&self, start: usize, width: usize, cut: usize, scale: Vector) -> Split {
        let (left, right, exponent) = self.halves(start, width, cut);
        Split { left, right, factor: exponent.zip(scale, |own, scale| power_of_two(own - scale)) }
    }

    /// The splits from `first` on. Those past the last are copies of it that weigh nothing.
    #[inline(always)]
    pub(super) fn splits(
        &self,
        start: usize,
        width: usize,
        first: usize,
        scale: Vector,
    ) -> [Split; SPLITS] {
        let mut splits = [self.split(start, width, first, scale); SPLITS];
        for (offset, split) in splits.iter_mut().enumerate().skip(1) {
            if first + offset < width {
                *split = self.split(start, width, first + offset, scale);
            } else {
                split.factor = Vector::ZERO;
            }
        }
        splits
    }

    #[inline(always)]
    pub(super) fn inside(&self, block: Block, row: usize) -> Vector {
        Vector::load(&self.inside[block.row(row)..])
    }

    /// A row's scores as the right child of each split, copied together to be aligned.
    #[inline(always)]
    pub(super) fn right(&self, splits: &[Split; SPLITS], row: usize) -> [Slot; SPLITS] {
        let mut right = [[0.0; LANES]; SPLITS];
        for (right, split) in right.iter_mut().zip(splits) {
            *right = self.inside(split.right, row).0;
        }
        right
    }

    /// A row's scores as the left child of each split, at the parents' scale.
    #[inline(always)]
    pub(super) fn left(&self, splits: &[Split; SPLITS], row: usize) -> [Vector; SPLITS] {
        let mut left = [Vector::ZERO; SPLITS];
        for (left, split) in left.iter_mut().zip(splits) {
            *left = self.scaled(split.left, row, split.factor);
        }
        left
    }

    #[inline(always)]
    pub(super) fn scaled(&self, block: Block, row: usize, factor: Vector) -> Vector {
        (self.inside(block, row) * factor).flush(FLOOR * 1e-4)
    }

    /// For each kind of rule with a tag: where the tag is, where its sister is, and the factor.
    #[inline(always)]
    pub(super) fn tag_splits(
        &self,
        start: usize,
        width: usize,
        scale: Vector,
    ) -> impl Iterator<Item = (usize, Block, Block, Vector)> + use<> {
        let first = self.split(start, width, 1, scale);
        let last = self.split(start, width, width - 1, scale);
        [
            (0, first.left, first.right, first.factor),
            (1, last.right, last.left, last.factor),
            (2, first.left, first.right, first.factor),
        ]
        .into_iter()
        .take(if width == 2 { 3 } else { 2 })
    }
}

/// A vector in memory.
pub(super) type Slot = [f32; LANES];

#[inline(always)]
pub(super) fn slots(buffer: &mut [f32]) -> &mut [Slot] {
    buffer.as_chunks_mut().0
}

#[inline(always)]
pub(super) fn add_to(slot: &mut [f32], value: Vector) {
    (Vector::load(slot) + value).store(slot);
}

#[inline(always)]
pub(super) fn is_zero(vector: Vector) -> bool {
    vector.0.iter().fold(0, |bits, lane| bits | lane.to_bits()) == 0
}

/// Two to a whole power, or zero if that is negligible or undefined.
#[inline(always)]
pub(super) fn power_of_two(exponent: f32) -> f32 {
    let exponent = if exponent > -100.0 { exponent } else { -127.0 };
    let exponent = if exponent < 100.0 { exponent } else { 100.0 };
    // Adding 2²³ leaves the biased exponent in the low bits, without a conversion.
    f32::from_bits((exponent + (8_388_608.0 + 127.0)).to_bits() << 23)
}

impl Default for PosteriorChart {
    fn default() -> Self {
        Self { isa: Isa::detect(), tables: Tables::default(), scratch: Scratch::default() }
    }
}

impl PosteriorChart {
    /// Scores a sentence, and returns its log probability if the grammar can parse it.
    ///
    /// # Panics
    ///
    /// If a word's symbol is not in the grammar.
    pub fn fill(&mut self, grammar: &CoarseGrammar, words: &WordScores) -> Option<f64> {
        self.fill_roughly(grammar, words, NEGLIGIBLE)
    }

    /// Like [`fill`](Self::fill), but what has a posterior below `floor` adds nothing to the
    /// posteriors of its parts. That is quicker, and does no harm to a threshold well above `floor`.
    /// No item or branch below `floor` is sure to survive.
    #[doc(hidden)]
    pub fn fill_roughly(
        &mut self,
        grammar: &CoarseGrammar,
        words: &WordScores,
        floor: f32,
    ) -> Option<f64> {
        let Self { isa, tables, scratch } = self;
        let count = words.len();
        let size = tables.layout.arrange(grammar, count);
        tables.inside.reset(size);
        tables.outside.reset(size);
        tables.pair_magnitudes.clear();
        tables.likely_cuts.resize(tables.layout.cut_offsets[count], 0);
        tables.exponents.clear();
        tables.exponents.resize(count * (count + LANES), f32::NEG_INFINITY);
        if count == 0 || grammar.root >= grammar.rows(count) {
            return None;
        }
        scratch.cell.reset(grammar.rows(1) * LANES);
        scratch.pairs.reset(grammar.pair_count * LANES);
        scratch.right.reset(grammar.wide * SPLITS * LANES);
        scratch.right_outside.reset(grammar.wide * SPLITS * LANES);

        isa.run(
            #[inline(always)]
            || tables.fill_inside(grammar, words, scratch),
        );
        let whole = tables.layout.block(0, count);
        let total = tables.inside[whole.row(grammar.root)];
        if total == 0.0 {
            return None;
        }
        tables.outside[whole.row(grammar.root)] = 1.0 / total;
        isa.run(
            #[inline(always)]
            || tables.fill_outside(grammar, floor.max(NEGLIGIBLE), scratch),
        );
        let exponent = f64::from(tables.exponents[whole.exponents]);
        Some(f64::from(total).ln() + exponent * std::f64::consts::LN_2)
    }

    /// Keeps in `survivors` the labelled spans of the latest sentence whose posterior probability
    /// is above `threshold`. Those below about 10⁻⁸ never survive.
    pub fn prune(&self, grammar: &CoarseGrammar, threshold: f32, survivors: &mut Survivors) {
        self.isa.run(
            #[inline(always)]
            || survivors.collect(&self.tables, grammar, threshold),
        );
        survivors.connect(&self.tables, grammar, threshold * BRANCH_LENIENCE);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tuned::BinaryGrammar;

    #[test]
    fn every_instruction_set_gives_the_same_bits() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut rules = BinaryGrammar::new(9, 0);
        for _ in 0..80 {
            rules.add_binary(random.u32(..5), random.u32(..9), random.u32(..9), random.f32() / 9.0);
        }
        rules.add_unary(0, 1, 0.25);
        let grammar = CoarseGrammar::new(&rules);
        let mut words = WordScores::default();
        for _ in 0..40 {
            words.push_word((5..9).map(|tag| (tag, random.f32())));
        }
        let results = Isa::available().into_iter().map(|isa| {
            let mut chart = PosteriorChart { isa, ..PosteriorChart::default() };
            (chart.fill(&grammar, &words).unwrap(), chart.tables.outside.to_vec())
        });
        let results: Vec<_> = results.collect();
        assert!(results.iter().all(|result| *result == results[0]));
    }
}
