//! What is left of a chart after pruning.

use std::ops::Range;

use super::branches::{Branch, Branches};
use super::posterior::{LANES, Tables, Vector, is_zero};
use super::{CoarseGrammar, cell_index};
use crate::Span;

/// The labelled spans, called items, that the coarse pass found plausible, and the plausible ways
/// to build them.
///
/// Items are numbered from zero, those of narrow spans first.
#[derive(Clone, Debug, Default)]
pub struct Survivors {
    pub(super) words: usize,
    pub(super) threshold: f32,
    /// Where each cell's items begin, and where the last ends.
    starts: Vec<u32>,
    /// By cell, the scale of its items' scores.
    pub(super) exponents: Vec<f32>,
    pub(super) items: Vec<Item>,
    branches: Branches,
    live_rows: Vec<usize>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Item {
    pub(super) symbol: u32,
    pub(super) inside: f32,
    pub(super) outside: f32,
}

impl Survivors {
    #[inline(always)]
    pub(super) fn collect(&mut self, tables: &Tables, grammar: &CoarseGrammar, threshold: f32) {
        (self.words, self.threshold) = (tables.layout.words, threshold);
        self.starts.clear();
        self.starts.push(0);
        self.exponents.clear();
        self.items.clear();

        for width in 1..=self.words {
            let spans = tables.layout.spans(width);
            for start in (0..spans).step_by(LANES) {
                let block = tables.layout.block(start, width);
                self.live_rows.clear();
                for row in 0..grammar.rows(width) {
                    let outside = Vector::load(&tables.outside[block.row(row)..]);
                    if !is_zero((tables.inside(block, row) * outside).flush(threshold)) {
                        self.live_rows.push(row);
                    }
                }
                let (lanes, mut end) = (LANES.min(spans - start), self.items.len());
                self.items.resize(end + lanes * self.live_rows.len(), Item::default());
                let (inside, outside) = (&tables.inside[..], &tables.outside[..]);
                for lane in 0..lanes {
                    // Each is written, and overwritten unless it passes: a jump would be mispredicted.
                    for &row in &self.live_rows {
                        let at = block.row(row) + lane;
                        let (inside, outside) = (inside[at], outside[at]);
                        self.items[end] = Item { symbol: grammar.symbol_of[row], inside, outside };
                        end += usize::from(inside * outside > threshold);
                    }
                    self.starts.push(end as u32);
                    self.exponents.push(tables.exponents[block.exponents + lane]);
                }
                self.items.truncate(end);
            }
        }
    }

    /// Finds the branches whose posterior probability is above `threshold`.
    pub(super) fn connect(&mut self, tables: &Tables, grammar: &CoarseGrammar, threshold: f32) {
        let mut branches = std::mem::take(&mut self.branches);
        branches.find(self, tables, grammar, threshold);
        self.branches = branches;
    }

    #[inline]
    pub(super) fn cell(&self, span: Span) -> usize {
        cell_index(self.words, span.start(), span.len())
    }

    /// The items over a span of one word or more.
    #[inline]
    pub fn items(&self, span: Span) -> Range<u32> {
        let cell = self.cell(span);
        self.starts[cell]..self.starts[cell + 1]
    }

    /// An item's symbol.
    #[inline]
    pub fn symbol(&self, item: u32) -> u32 {
        self.items[item as usize].symbol
    }

    /// The expected number of times that an item occurs in the sentence's parse.
    #[inline]
    pub fn posterior(&self, item: u32) -> f32 {
        let item = self.items[item as usize];
        item.inside * item.outside
    }

    /// Times the probability of unary rules from `parent` down to `child`, two items of one span,
    /// this is the expected number of times that they are used there.
    #[doc(hidden)]
    #[inline]
    pub fn around_unary(&self, parent: u32, child: u32) -> f32 {
        self.items[parent as usize].outside * self.items[child as usize].inside
    }

    /// The ways to build the items of `span` from two others, by cut, left item and right item.
    #[inline]
    pub fn branches(&self, span: Span) -> &[Branch] {
        self.branches.of_cell(self.cell(span))
    }
}
