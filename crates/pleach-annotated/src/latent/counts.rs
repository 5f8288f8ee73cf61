//! A latent grammar as expected counts, and the probabilities that follow from them.

use pleach_simd::{Buffer, Isa, Lanes};
use serde::{Deserialize, Serialize};

use super::kernels::with_lanes;
use super::tensors::{Builder, Layout, Rule, lanes};
use crate::lexicon::{Rows, add};

/// A row is dropped when it is expected less often than this, or than this share of its rule's
/// likeliest row.
const NEGLIGIBLE: f32 = 1e-3;

/// How far the rules of a subsymbol lean on those of its whole category.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct RuleSmoothing {
    /// The share that every subsymbol takes from its category.
    pub(super) spread: f32,
    /// How many occurrences of a subsymbol its category is worth besides.
    pub(super) prior: f32,
}

/// The expected counts of refined rules.
#[derive(Clone, Debug)]
pub(super) struct RuleCounts {
    /// The number of subsymbols of each category.
    pub(super) widths: Vec<usize>,
    pub(super) layout: Layout,
    pub(super) counts: Buffer,
}

/// For each category, a number for each of its subsymbols.
pub(super) type SubsymbolMap = Vec<Vec<u8>>;

/// The number of groups that `map` puts each category's subsymbols in.
pub(super) fn group_widths(map: &SubsymbolMap) -> Vec<usize> {
    map.iter().map(|groups| groups.iter().max().map_or(0, |&last| usize::from(last) + 1)).collect()
}

impl RuleCounts {
    /// Builds each rule from a dense array that `fill` writes, ordered by left subsymbol, right
    /// subsymbol and then the parent's.
    pub(super) fn from_dense(
        rules: &[Rule],
        widths: Vec<usize>,
        mut fill: impl FnMut(usize, [usize; 3], &mut [f32]),
    ) -> Self {
        let (mut builder, mut dense) = (Builder::default(), Vec::new());
        for (number, rule) in rules.iter().enumerate() {
            let shape @ [parents, _, rights] = rule.shape(&widths);
            dense.clear();
            dense.resize(shape.iter().product(), 0.0);
            fill(number, shape, &mut dense);
            let rows =
                dense.chunks(parents).enumerate().filter(|(_, row)| row.iter().any(|&n| n > 0.0));
            builder.push_rule(shape, rows.map(|(at, row)| (at / rights, at % rights, row)));
        }
        let (layout, counts) = builder.finish();
        Self { widths, layout, counts }
    }

    /// Adds up the subsymbols that `map` puts in one group.
    pub(super) fn grouped(&self, rules: &[Rule], map: &SubsymbolMap) -> Self {
        Self::from_dense(rules, group_widths(map), |number, [parents, _, rights], dense| {
            let rule = &rules[number];
            let group = |category: u32, sub: usize| usize::from(map[category as usize][sub]);
            for (b, c, offset) in self.layout.rows(number) {
                let right = rule.right.map_or(0, |right| group(right, c));
                let row = &mut dense[(group(rule.left, b) * rights + right) * parents..];
                for (&a, count) in map[rule.parent as usize].iter().zip(&self.counts[offset..]) {
                    row[usize::from(a)] += count;
                }
            }
        })
    }

    /// Drops the rows that are hardly ever used, which is most of them.
    pub(super) fn prune(&mut self, rules: &[Rule]) {
        let (mut builder, mut totals) = (Builder::default(), Vec::new());
        for (number, rule) in rules.iter().enumerate() {
            let (lanes, extent) = self.layout.extent(number);
            totals.clear();
            with_lanes!(lanes, W => {
                let rows = self.counts[extent].chunks(W);
                totals.extend(rows.map(|row| Lanes::<W>::load(row).sum()));
            });
            let floor = NEGLIGIBLE * totals.iter().copied().fold(0.0, f32::max).min(1.0);
            let kept = self.layout.rows(number).zip(&totals).filter(|&(_, &total)| total > floor);
            let rows = kept.map(|((b, c, offset), _)| (b, c, &self.counts[offset..][..lanes]));
            builder.push_rule(rule.shape(&self.widths), rows);
        }
        (self.layout, self.counts) = builder.finish();
    }

    /// How often each subsymbol is rewritten, in rows padded as the rules' are.
    pub(super) fn totals(&self, rules: &[Rule]) -> Rows {
        let mut totals = Rows::zeros(self.widths.iter().map(|&width| lanes(width)));
        for (number, rule) in rules.iter().enumerate() {
            let (lanes, extent) = self.layout.extent(number);
            let total = totals.row_mut(rule.parent as usize);
            self.counts[extent].chunks(lanes).for_each(|row| add(total, row, 1.0));
        }
        totals
    }

    /// Smoothed relative frequencies, in the same layout.
    pub(super) fn probabilities(&self, rules: &[Rule], smoothing: RuleSmoothing) -> Buffer {
        // A probability is `own` times the subsymbol's count plus `shared` times the category's.
        let mut own = self.totals(rules);
        let mut shared = own.clone();
        for (category, &width) in self.widths.iter().enumerate() {
            let whole = own.row(category).iter().sum::<f32>().max(1.0);
            let factors = own.row_mut(category).iter_mut().zip(shared.row_mut(category));
            for (own, shared) in factors.take(width) {
                let kept = (1.0 - smoothing.spread) / (*own + smoothing.prior);
                (*own, *shared) = (kept, (1.0 - kept * *own) / whole);
            }
        }

        let mut probabilities = Buffer::zeros(self.counts.len());
        Isa::detect().run(
            #[inline(always)]
            || {
                for (number, rule) in rules.iter().enumerate() {
                    let ((lanes, extent), parent) =
                        (self.layout.extent(number), rule.parent as usize);
                    with_lanes!(lanes, W => {
                        let own = Lanes::<W>::load(own.row(parent));
                        let shared = Lanes::load(shared.row(parent));
                        let rows = self.counts[extent.clone()].chunks(W);
                        for (row, out) in rows.zip(probabilities[extent].chunks_mut(W)) {
                            let row = Lanes::load(row);
                            (row * own + Lanes::splat(row.sum()) * shared).store(out);
                        }
                    });
                }
            },
        );
        probabilities
    }
}
