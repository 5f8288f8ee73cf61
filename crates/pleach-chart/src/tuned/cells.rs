//! The items of a Viterbi chart, and the loop that joins them.

use std::ops::Range;

use super::fine::{Binary, FineGrammar};
use super::{Branch, Survivors, cell_index};
use crate::Span;

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub(super) symbol: u32,
    pub(super) score: f32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cells {
    pub(super) words: usize,
    pub(super) items: Vec<Item>,
    ranges: Vec<Range<usize>>,
    /// By surviving coarse item, the items that refine it.
    refinements: Vec<Range<usize>>,
}

impl Cells {
    pub(super) fn reset(&mut self, words: usize, survivors: Option<&Survivors>) {
        self.words = words;
        self.items.clear();
        self.ranges.clear();
        self.ranges.resize(words * (words + 1) / 2, 0..0);
        let coarse_items =
            survivors.map_or(0, |survivors| survivors.items(Span::new(0, words)).end);
        self.refinements.resize(coarse_items as usize, 0..0);
    }

    pub(super) fn find(&self, span: Span, symbol: u32) -> Option<usize> {
        self.range(span.start(), span.end()).find(|&item| self.items[item].symbol == symbol)
    }

    #[inline]
    pub(super) fn range(&self, start: usize, end: usize) -> Range<usize> {
        self.ranges[cell_index(self.words, start, end - start)].clone()
    }

    /// Writes `score(item)` to the dense place of each item that ends at `end`.
    pub(super) fn spread(
        &self,
        end: usize,
        column: &mut [f32],
        symbols: usize,
        score: fn(Item) -> f32,
    ) {
        for start in 0..end {
            for &item in &self.items[self.range(start, end)] {
                column[start * symbols + item.symbol as usize] = score(item);
            }
        }
    }

    /// Visits each rule that joins two items into `span`, with the cut, the left item's number and
    /// the total score, which is impossible if the right item is missing. `later` is the column from the row after the span's own.
    #[inline(always)]
    pub(super) fn join(
        &self,
        grammar: &FineGrammar,
        survivors: Option<&Survivors>,
        span: Span,
        later: &[f32],
        mut visit: impl FnMut(&Binary, usize, usize, f32),
    ) {
        let symbols = grammar.coarse_of.len();
        let rights = |cut: usize| &later[(cut - span.start() - 1) * symbols..][..symbols];
        let Some(survivors) = survivors else {
            let cuts = span.start() + 1..span.end();
            for cut in cuts.filter(|&cut| !self.range(cut, span.end()).is_empty()) {
                for left in self.range(span.start(), cut) {
                    let rules = &grammar.by_left[self.items[left].symbol as usize];
                    self.apply(rules, cut, left, rights(cut), &mut visit);
                }
            }
            return;
        };
        // A coarse rule that is given twice must not have its refinements applied twice.
        let is_same =
            |a: &Branch, b: &Branch| (a.parent, a.left, a.right) == (b.parent, b.left, b.right);
        for branch in survivors.branches(span).chunk_by(is_same).map(|same| same[0]) {
            let lefts = self.refinements[branch.left as usize].clone();
            if lefts.is_empty() || self.refinements[branch.right as usize].is_empty() {
                continue;
            }
            let coarse =
                [branch.parent, branch.left, branch.right].map(|item| survivors.symbol(item));
            let Some(&first) = grammar.branch_keys.get(&coarse) else { continue };
            let cut = branch.cut as usize;
            for left in lefts {
                let key = first + grammar.ranks[self.items[left].symbol as usize];
                self.apply(&grammar.by_branch[key as usize], cut, left, rights(cut), &mut visit);
            }
        }
    }

    #[inline(always)]
    fn apply(
        &self,
        rules: &[Binary],
        cut: usize,
        left: usize,
        rights: &[f32],
        visit: &mut impl FnMut(&Binary, usize, usize, f32),
    ) {
        let score = self.items[left].score;
        for rule in rules {
            visit(rule, cut, left, score + rights[rule.right as usize] + rule.log_weight);
        }
    }

    /// Adds a cell, with the refinements of each survivor side by side.
    pub(super) fn push(
        &mut self,
        grammar: &FineGrammar,
        survivors: Option<&Survivors>,
        span: Span,
        found: &[u32],
        best: &[f32],
    ) {
        let first = self.items.len();
        let item = |&symbol: &u32| Item { symbol, score: best[symbol as usize] };
        match survivors {
            Some(survivors) => {
                for coarse in survivors.items(span) {
                    let (start, wanted) = (self.items.len(), survivors.symbol(coarse));
                    let refines = |&&symbol: &&u32| grammar.coarse_of[symbol as usize] == wanted;
                    self.items.extend(found.iter().filter(refines).map(item));
                    self.refinements[coarse as usize] = start..self.items.len();
                }
            }
            None => self.items.extend(found.iter().map(item)),
        }
        self.ranges[cell_index(self.words, span.start(), span.len())] = first..self.items.len();
    }
}
