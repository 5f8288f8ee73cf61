//! The inside pass: I(A, i, j) = Σ P(A → B C) Σₖ I(B, i, k) I(C, k, j), then unary closure.
//!
//! The sum over k is taken once for each pair B C, however many rules share it.

use pleach_simd::Lanes;

use super::likely_pairs::magnitudes;
use super::posterior::{
    FLOOR, LANES, SPLITS, Scratch, Slot, Tables, Vector, add_to, is_zero, power_of_two, slots,
};
use super::{CoarseGrammar, WordScores};

impl Tables {
    #[inline(always)]
    pub(super) fn fill_inside(
        &mut self,
        grammar: &CoarseGrammar,
        words: &WordScores,
        scratch: &mut Scratch,
    ) {
        for start in (0..words.len()).step_by(LANES) {
            let cell = slots(&mut scratch.cell);
            cell.fill([0.0; LANES]);
            for (lane, position) in (0..LANES).zip(start..words.len()) {
                for &(symbol, probability) in words.word(position) {
                    cell[grammar.row_of[symbol as usize] as usize][lane] = probability;
                }
            }
            self.close_and_store(grammar, start, 1, cell, Vector::ZERO);
        }
        for width in 2..=words.len() {
            for start in (0..self.layout.spans(width)).step_by(LANES) {
                let mut scale = Vector::splat(f32::NEG_INFINITY);
                for cut in 1..width {
                    scale = scale.max(self.halves(start, width, cut).2);
                }
                self.join_phrases(grammar, start, width, scale, scratch);
                let cell = &mut slots(&mut scratch.cell)[..grammar.wide];
                self.join_tags(grammar, start, width, scale, cell);
                let factor = self.close_and_store(grammar, start, width, cell, scale);
                let first = self.pair_magnitudes.len();
                self.pair_magnitudes.resize(first + grammar.pair_count, [0; LANES]);
                for (stored, &sum) in
                    self.pair_magnitudes[first..].iter_mut().zip(&*slots(&mut scratch.pairs))
                {
                    *stored = magnitudes(Lanes(sum) * factor);
                }
            }
        }
    }

    #[inline(always)]
    fn join_phrases(
        &self,
        grammar: &CoarseGrammar,
        start: usize,
        width: usize,
        scale: Vector,
        scratch: &mut Scratch,
    ) {
        let pairs = slots(&mut scratch.pairs);
        let packed = slots(&mut scratch.right).as_chunks_mut::<SPLITS>().0;
        pairs.fill([0.0; LANES]);
        for first in (1..width).step_by(SPLITS) {
            let splits = self.splits(start, width, first, scale);
            for &row in &grammar.rights {
                packed[row as usize] = self.right(&splits, row as usize);
            }
            for row in 0..grammar.wide {
                let partners = &grammar.pairs[row];
                if partners.is_empty() {
                    continue;
                }
                let [a, b, c, d] = self.left(&splits, row);
                for &(right, pair) in partners {
                    let [e, f, g, h] = &packed[right as usize];
                    let sum = (a * Lanes(*e) + b * Lanes(*f)) + (c * Lanes(*g) + d * Lanes(*h));
                    add_to(&mut pairs[pair as usize], sum);
                }
            }
        }
        for (parent, slot) in slots(&mut scratch.cell)[..grammar.wide].iter_mut().enumerate() {
            let mut sum = Vector::ZERO;
            for &(pair, probability) in &grammar.pair_rules[parent] {
                sum += Lanes(pairs[pair as usize]) * Vector::splat(probability);
            }
            *slot = sum.0;
        }
    }

    #[inline(always)]
    fn join_tags(
        &self,
        grammar: &CoarseGrammar,
        start: usize,
        width: usize,
        scale: Vector,
        cell: &mut [Slot],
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
                for rule in &grammar.tag_rules[kind][row] {
                    let sister = self.inside(sisters, rule.sister as usize);
                    let score = tag * Vector::splat(rule.probability) * sister;
                    add_to(&mut cell[rule.parent as usize], score);
                }
            }
        }
    }

    /// Adds unary chains to `cell`, which is at `scale`, and stores it with its best score near one.
    /// Returns what that multiplied it by.
    #[inline(always)]
    fn close_and_store(
        &mut self,
        grammar: &CoarseGrammar,
        start: usize,
        width: usize,
        cell: &[Slot],
        scale: Vector,
    ) -> Vector {
        let mut best = Vector::ZERO;
        for &slot in cell {
            best = best.max(Lanes(slot));
        }
        let shift = best.zip(best, |best, _| {
            let exponent = (best.to_bits() >> 23) as i32 - 127;
            if exponent > -100 { exponent as f32 } else { f32::NEG_INFINITY }
        });
        let factor = shift.zip(shift, |shift, _| power_of_two(-shift));

        let block = self.layout.block(start, width);
        (scale + shift).store(&mut self.exponents[block.exponents..]);
        let inside = &mut self.inside[..];
        for (row, &slot) in cell.iter().enumerate() {
            let score = (Lanes(slot) * factor).flush(FLOOR);
            if is_zero(score) {
                continue;
            }
            add_to(&mut inside[block.row(row)..], score);
            for &(parent, probability) in &grammar.closure[row] {
                add_to(
                    &mut inside[block.row(parent as usize)..],
                    score * Vector::splat(probability),
                );
            }
        }
        factor
    }
}
