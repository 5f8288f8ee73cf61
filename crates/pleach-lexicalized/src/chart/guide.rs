//! What the PCFG found plausible, laid out for the questions that the chart asks.

use std::ops::Range;

use crate::grammar::{Head, SymbolId};

const IMPOSSIBLE: f32 = f32::NEG_INFINITY;

/// A tag that a word may have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leaf {
    pub(crate) position: usize,
    pub(crate) head: Head,
    /// log P(word | tag).
    pub(crate) emission: f32,
}

/// The PCFG's log posteriors of a symbol around a span.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outlook {
    /// Over the span itself.
    pub(super) here: f32,
    /// The best over a span that starts sooner and ends with it.
    pub(super) leftwards: f32,
    /// The best over a span that starts no later and ends later.
    pub(super) rightwards: f32,
}

const HOPELESS: Outlook =
    Outlook { here: IMPOSSIBLE, leftwards: IMPOSSIBLE, rightwards: IMPOSSIBLE };

#[derive(Debug, Default)]
pub(crate) struct Guide {
    pub(super) words: usize,
    /// In order of position.
    pub(super) leaves: Vec<Leaf>,
    /// By symbol, where its table of all spans begins. Most symbols have none.
    tables: Vec<Option<usize>>,
    outlooks: Vec<Outlook>,
}

/// Numbers the spans of a sentence of any length without gaps.
#[inline]
pub(super) fn cell(span: &Range<usize>) -> usize {
    span.end * (span.end - 1) / 2 + span.start
}

pub(super) fn cells(words: usize) -> usize {
    words * (words + 1) / 2
}

impl Guide {
    pub(crate) fn reset(&mut self, words: usize, symbols: usize) {
        self.words = words;
        self.leaves.clear();
        self.outlooks.clear();
        self.tables.clear();
        self.tables.resize(symbols, None);
    }

    pub(crate) fn allow_leaf(&mut self, leaf: Leaf, posterior: f32) {
        self.leaves.push(leaf);
        self.allow(leaf.head.tag, &(leaf.position..leaf.position + 1), posterior);
    }

    pub(crate) fn allow(&mut self, symbol: SymbolId, span: &Range<usize>, posterior: f32) {
        let table = *self.tables[usize::from(symbol)].get_or_insert_with(|| {
            let table = self.outlooks.len();
            self.outlooks.resize(table + cells(self.words), HOPELESS);
            table
        });
        self.outlooks[table + cell(span)].here = posterior.ln();
    }

    /// Works out the outlooks, once all spans are allowed.
    pub(crate) fn finish(&mut self) {
        for table in self.outlooks.chunks_mut(cells(self.words).max(1)) {
            for end in (1..=self.words).rev() {
                let mut leftwards = IMPOSSIBLE;
                for start in 0..end {
                    let longer =
                        if end < self.words { table[cell(&(start..end + 1))] } else { HOPELESS };
                    let outlook = &mut table[cell(&(start..end))];
                    outlook.leftwards = leftwards;
                    outlook.rightwards = longer.here.max(longer.leftwards).max(longer.rightwards);
                    leftwards = leftwards.max(outlook.here);
                }
            }
        }
    }

    #[inline]
    pub(super) fn outlook(&self, symbol: SymbolId, span: &Range<usize>) -> Outlook {
        self.tables[usize::from(symbol)].map_or(HOPELESS, |table| self.outlooks[table + cell(span)])
    }
}
