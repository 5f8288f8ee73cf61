//! The outside pass, as the inside pass run backwards (Eisner 2016): each product there hands its
//! result's outside score to both of its factors.

use std::hint::black_box;

use pleach_simd::Lanes;

use super::CoarseGrammar;
use super::posterior::{LANES, SPLITS, Scratch, Slot, Tables, Vector, add_to, is_zero, slots};

impl Tables {
    /// What has a posterior below `floor` passes nothing on.
    #[inline(always)]
    pub(super) fn fill_outside(
        &mut self,
        grammar: &CoarseGrammar,
        floor: f32,
        scratch: &mut Scratch,
    ) {
        for width in (1..=self.layout.words).rev() {
            for start in (0..self.layout.spans(width)).step_by(LANES).rev() {
                let cell = &mut slots(&mut scratch.cell)[..grammar.rows(width)];
                self.descend_chains(grammar, start, width, floor, cell);
                if width > 1 {
                    let scale = self.exponent(self.layout.block(start, width));
                    self.descend_to_tags(grammar, start, width, scale, cell);
                    self.descend_to_pairs(grammar, floor, scratch);
                    self.descend_to_phrases(start, width, scale, floor, scratch);
                }
            }
        }
    }

    /// Completes the block's outside scores with unary chains, and copies them to `cell`.
    #[inline(always)]
    fn descend_chains(
        &mut self,
        grammar: &CoarseGrammar,
        start: usize,
        width: usize,
        floor: f32,
        cell: &mut [Slot],
    ) {
        let block = self.layout.block(start, width);
        for (row, slot) in cell.iter_mut().enumerate() {
            let mut sum = Vector::load(&self.outside[block.row(row)..]);
            for &(parent, probability) in &grammar.closure[row] {
                let above = Vector::load(&self.outside[block.row(parent as usize)..]);
                sum += above * Vector::splat(probability);
            }
            let keep = |outside, inside| if outside * inside < floor { 0.0 } else { outside };
            *slot = sum.zip(self.inside(block, row), keep).0;
        }
        for (row, &slot) in cell.iter().enumerate() {
            Lanes(slot).store(&mut self.outside[block.row(row)..]);
        }
    }

    #[inline(always)]
    fn descend_to_tags(
        &mut self,
        grammar: &CoarseGrammar,
        start: usize,
        width: usize,
        scale: Vector,
        cell: &[Slot],
    ) {
        for (kind, tags, sisters, factor) in self.tag_splits(start, width, scale) {
            for row in grammar.wide..grammar.rows(1) {
                if grammar.tag_rules[kind][row].is_empty() {
                    continue;
                }
                let tag = self.scaled(tags, row, factor);
                if is_zero(tag) {
                    continue;
                }
                let (inside, outside) = (&self.inside[..], &mut self.outside[..]);
                let mut sum = Vector::ZERO;
                for rule in &grammar.tag_rules[kind][row] {
                    let above = Lanes(cell[rule.parent as usize]) * Vector::splat(rule.probability);
                    let sister = sisters.row(rule.sister as usize);
                    sum += above * Vector::load(&inside[sister..]);
                    add_to(&mut outside[sister..], above * tag);
                }
                add_to(&mut outside[tags.row(row)..], sum * factor);
            }
        }
    }

    /// Finds the outside scores of the block's pairs of wide children, and which pairs are likely.
    #[inline(always)]
    fn descend_to_pairs(&mut self, grammar: &CoarseGrammar, floor: f32, scratch: &mut Scratch) {
        let pairs = slots(&mut scratch.pairs);
        pairs.fill([0.0; LANES]);
        for (parent, &slot) in slots(&mut scratch.cell)[..grammar.wide].iter().enumerate() {
            if !is_zero(Lanes(slot)) {
                for &(pair, probability) in &grammar.pair_rules[parent] {
                    add_to(&mut pairs[pair as usize], Lanes(slot) * Vector::splat(probability));
                }
            }
        }

        let first = self.pair_magnitudes.len() - grammar.pair_count;
        scratch.likely.choose(grammar, &self.pair_magnitudes[first..], pairs, floor);
        self.pair_magnitudes.truncate(first);
    }

    #[inline(always)]
    fn descend_to_phrases(
        &mut self,
        start: usize,
        width: usize,
        scale: Vector,
        floor: f32,
        scratch: &mut Scratch,
    ) {
        let (pairs, likely) = (slots(&mut scratch.pairs), &scratch.likely);
        let packed = slots(&mut scratch.right).as_chunks_mut::<SPLITS>().0;
        let to_right = slots(&mut scratch.right_outside).as_chunks_mut::<SPLITS>().0;
        for first in (1..width).step_by(SPLITS) {
            let splits = self.splits(start, width, first, scale);
            for &row in &likely.rights {
                packed[row] = self.right(&splits, row);
                to_right[row] = [[0.0; LANES]; SPLITS];
            }
            let mut posteriors = [Vector::ZERO; SPLITS];
            for (row, partners) in likely.by_left() {
                let left = self.left(&splits, row);
                let mut to_left = [Vector::ZERO; SPLITS];
                for &(right, pair) in partners {
                    let above = Lanes(pairs[pair as usize]);
                    let (right, to_right) =
                        (&packed[right as usize], &mut to_right[right as usize]);
                    for split in 0..SPLITS {
                        to_left[split] += above * Lanes(right[split]);
                        add_to(&mut to_right[split], above * left[split]);
                    }
                }
                for (at, split) in splits.iter().enumerate() {
                    add_to(&mut self.outside[split.left.row(row)..], to_left[at] * split.factor);
                    posteriors[at] += to_left[at] * left[at];
                }
            }
            let cuts = &mut self.likely_cuts[self.layout.cuts(start, width)][first - 1..];
            for (lanes, posteriors) in cuts.iter_mut().zip(black_box(posteriors)) {
                *lanes = lanes_above(posteriors, floor);
            }
            let outside = &mut self.outside[..];
            for &row in &likely.rights {
                for (split, &sum) in splits.iter().zip(&to_right[row]) {
                    add_to(&mut outside[split.right.row(row)..], Lanes(sum));
                }
            }
        }
    }
}

#[inline(always)]
fn lanes_above(scores: Vector, floor: f32) -> u16 {
    let mut set = 0;
    for lane in 0..LANES {
        set |= u16::from(scores.0[lane] > floor) << lane;
    }
    set
}
