//! The outside pass, as the inside pass run backwards (Eisner 2016): each product there hands its
//! result's outside score to both of its factors.

use pleach_simd::Lanes;

use super::CoarseGrammar;
use super::posterior::{LANES, SPLITS, Scratch, Slot, Tables, Vector, add_to, is_zero, slots};

/// An item whose posterior is below this passes nothing on.
const NEGLIGIBLE: f32 = 1e-8;

impl Tables {
    #[inline(always)]
    pub(super) fn fill_outside(&mut self, grammar: &CoarseGrammar, scratch: &mut Scratch) {
        for width in (1..=self.layout.words).rev() {
            for start in (0..self.layout.spans(width)).step_by(LANES) {
                let cell = &mut slots(&mut scratch.cell)[..grammar.rows(width)];
                self.descend_chains(grammar, start, width, cell);
                if width > 1 {
                    let scale = self.exponent(self.layout.block(start, width));
                    self.descend_to_tags(grammar, start, width, scale, cell);
                    self.descend_to_phrases(grammar, start, width, scale, scratch);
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
        cell: &mut [Slot],
    ) {
        let block = self.layout.block(start, width);
        for (row, slot) in cell.iter_mut().enumerate() {
            let mut sum = Vector::load(&self.outside[block.row(row)..]);
            for &(parent, probability) in &grammar.closure[row] {
                let above = Vector::load(&self.outside[block.row(parent as usize)..]);
                sum += above * Vector::splat(probability);
            }
            let keep = |outside, inside| if outside * inside < NEGLIGIBLE { 0.0 } else { outside };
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

    #[inline(always)]
    fn descend_to_phrases(
        &mut self,
        grammar: &CoarseGrammar,
        start: usize,
        width: usize,
        scale: Vector,
        scratch: &mut Scratch,
    ) {
        let pairs = slots(&mut scratch.pairs);
        pairs.fill([0.0; LANES]);
        for (parent, &slot) in slots(&mut scratch.cell)[..grammar.wide].iter().enumerate() {
            if !is_zero(Lanes(slot)) {
                for &(pair, probability) in &grammar.pair_rules[parent] {
                    add_to(&mut pairs[pair as usize], Lanes(slot) * Vector::splat(probability));
                }
            }
        }

        let packed = slots(&mut scratch.right).as_chunks_mut::<SPLITS>().0;
        let to_right = slots(&mut scratch.right_outside).as_chunks_mut::<SPLITS>().0;
        for first in (1..width).step_by(SPLITS) {
            let splits = self.splits(start, width, first, scale);
            self.pack_right(&splits, packed);
            to_right.fill([[0.0; LANES]; SPLITS]);
            for row in 0..grammar.wide {
                let partners = &grammar.pairs[row];
                if partners.is_empty() {
                    continue;
                }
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
                for (split, sum) in splits.iter().zip(to_left) {
                    add_to(&mut self.outside[split.left.row(row)..], sum * split.factor);
                }
            }
            let outside = &mut self.outside[..];
            for (row, sums) in to_right.iter().enumerate() {
                for (split, &sum) in splits.iter().zip(sums) {
                    add_to(&mut outside[split.right.row(row)..], Lanes(sum));
                }
            }
        }
    }
}
