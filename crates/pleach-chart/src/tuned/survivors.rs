//! What is left of a chart after pruning.

use std::ops::Range;

use super::posterior::{LANES, Tables, Vector, is_zero, power_of_two};
use super::{CoarseGrammar, cell_index};
use crate::Span;

/// The labelled spans, called items, that the coarse pass found plausible, and the plausible ways
/// to build them.
///
/// Items are numbered from zero, those of narrow spans first.
#[derive(Clone, Debug, Default)]
pub struct Survivors {
    words: usize,
    pub(super) threshold: f32,
    /// Where each cell's items begin, and where the last ends.
    starts: Vec<u32>,
    exponents: Vec<f32>,
    items: Vec<Item>,
    branch_starts: Vec<u32>,
    branches: Vec<Branch>,
    live_rows: Vec<usize>,
    /// By symbol, the items of the span whose branches are being found.
    parents: Vec<Option<u32>>,
}

#[derive(Clone, Copy, Debug)]
struct Item {
    symbol: u32,
    inside: f32,
    outside: f32,
}

/// A binary rule applied to three items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// The number of the rule among the grammar's binary rules.
    pub rule: u32,
    /// The item that is built.
    pub parent: u32,
    /// The item on the left.
    pub left: u32,
    /// The item on the right.
    pub right: u32,
    /// Where the left item ends and the right one starts.
    pub cut: u32,
}

impl Survivors {
    #[inline(always)]
    pub(super) fn collect(&mut self, tables: &Tables, grammar: &CoarseGrammar, threshold: f32) {
        (self.words, self.threshold) = (tables.layout.words, threshold);
        self.starts.clear();
        self.starts.push(0);
        self.exponents.clear();
        self.items.clear();
        self.parents.resize(grammar.rows(1), None);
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
                for lane in 0..LANES.min(spans - start) {
                    for &row in &self.live_rows {
                        let at = block.row(row) + lane;
                        let (inside, outside) = (tables.inside[at], tables.outside[at]);
                        if inside * outside > threshold {
                            let symbol = grammar.symbol_of[row];
                            self.items.push(Item { symbol, inside, outside });
                        }
                    }
                    self.starts.push(self.items.len() as u32);
                    self.exponents.push(tables.exponents[block.exponents + lane]);
                }
            }
        }
    }

    #[inline]
    fn cell(&self, span: Span) -> usize {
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

    /// The ways to build the items of `span` from two others, by cut, left item and right item.
    #[inline]
    pub fn branches(&self, span: Span) -> &[Branch] {
        let cell = self.cell(span);
        &self.branches[self.branch_starts[cell] as usize..self.branch_starts[cell + 1] as usize]
    }

    /// Finds the branches whose posterior probability is above `threshold`.
    pub(super) fn connect(&mut self, grammar: &CoarseGrammar, threshold: f32) {
        self.branches.clear();
        self.branch_starts.clear();
        self.branch_starts.push(0);
        for width in 1..=self.words {
            for start in 0..=self.words - width {
                let span = Span::new(start, start + width);
                if !self.items(span).is_empty() {
                    self.connect_span(grammar, span, threshold);
                }
                self.branch_starts.push(self.branches.len() as u32);
            }
        }
    }

    fn connect_span(&mut self, grammar: &CoarseGrammar, span: Span, threshold: f32) {
        let mut most_outside = 0.0f32;
        for item in self.items(span) {
            let Item { symbol, outside, .. } = self.items[item as usize];
            self.parents[symbol as usize] = Some(item);
            most_outside = most_outside.max(outside);
        }
        for cut in span.start() + 1..span.end() {
            let (before, after) = (Span::new(span.start(), cut), Span::new(cut, span.end()));
            let (lefts, rights) = (self.items(before), self.items(after));
            if lefts.is_empty() || rights.is_empty() {
                continue;
            }
            let exponent = |span| self.exponents[self.cell(span)];
            let factor = power_of_two(exponent(before) + exponent(after) - exponent(span));
            let rights =
                rights.clone().zip(&self.items[rights.start as usize..rights.end as usize]);
            for left in lefts {
                let first = self.items[left as usize];
                // No rule can lift a right item with a lower score than this past the threshold.
                let least = threshold / (first.inside * factor * most_outside);
                for (right, second) in rights.clone().filter(|(_, second)| second.inside > least) {
                    let inside = first.inside * factor * second.inside;
                    for rule in grammar.rules_joining(first.symbol, second.symbol) {
                        let Some(parent) = self.parents[rule.parent as usize] else { continue };
                        if inside * self.items[parent as usize].outside * rule.probability
                            > threshold
                        {
                            self.branches.push(Branch {
                                rule: rule.number,
                                parent,
                                left,
                                right,
                                cut: cut as u32,
                            });
                        }
                    }
                }
            }
        }
        for item in self.items(span) {
            self.parents[self.items[item as usize].symbol as usize] = None;
        }
    }
}
