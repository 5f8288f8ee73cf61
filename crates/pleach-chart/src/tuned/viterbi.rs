//! Viterbi CKY in log space: V(A, i, j) = max log P(A → B C) + V(B, i, k) + V(C, k, j).
//!
//! Spans are filled by their end. A span's right children all share that end, so one column of
//! the chart is kept dense, for look-up by symbol, and the rest only as short lists.

use super::cells::Cells;
use super::fine::{FineGrammar, log};
use super::{Survivors, WordScores};
use crate::{Derivation, Span};

pub(super) const IMPOSSIBLE: f32 = f32::NEG_INFINITY;

/// A refined item's rough posterior may be this far below the threshold for coarse ones.
const REFINED_LENIENCE: f32 = 0.1;

/// Where a [`ViterbiChart`] looks for parses.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Search<'a> {
    /// Everywhere.
    Exact,
    /// Over the spans that have a survivor, under any symbol.
    Spans(&'a Survivors),
    /// Among the likelier refinements of the survivors and their branches.
    Items(&'a Survivors),
}

impl<'a> Search<'a> {
    fn items(self) -> Option<&'a Survivors> {
        if let Self::Items(survivors) = self { Some(survivors) } else { None }
    }

    fn skips(self, span: Span) -> bool {
        matches!(self, Self::Spans(survivors) | Self::Items(survivors) if survivors.items(span).is_empty())
    }
}

/// The best score of each symbol over each span.
#[derive(Clone, Debug, Default)]
pub struct ViterbiChart {
    pub(super) cells: Cells,
    /// Scores by start and symbol, for the spans with one end. All impossible between columns.
    pub(super) column: Vec<f32>,
    /// By coarse symbol, how far below its best refinement another may be in the span in hand.
    beams: Vec<Option<f32>>,
    floors: Vec<f32>,
    /// The symbols of the span in hand.
    found: Vec<u32>,
    agenda: Vec<u32>,
    /// By symbol, the child through which a unary rule gave it its score.
    sources: Vec<Option<u32>>,
    is_kept: Vec<bool>,
}

impl ViterbiChart {
    /// The `count` best parses, best first, or as many as there are.
    ///
    /// A step's rule is its number among the binary or the unary rules, and zero for a word.
    ///
    /// # Panics
    ///
    /// If a word's symbol is not in the grammar, or the survivors are of another sentence.
    pub fn parse(
        &mut self,
        grammar: &FineGrammar,
        words: &WordScores,
        search: Search<'_>,
        count: usize,
    ) -> Vec<Derivation> {
        if words.is_empty() {
            return Vec::new();
        }
        self.fill(grammar, words, search);
        self.best(grammar, words, search.items(), count)
    }

    fn fill(&mut self, grammar: &FineGrammar, words: &WordScores, search: Search<'_>) {
        let survivors = search.items();
        let (length, symbols) = (words.len(), grammar.coarse_of.len());
        self.cells.reset(length, survivors);
        self.column.resize(self.column.len().max(length * symbols), IMPOSSIBLE);
        self.sources.resize(symbols, None);
        self.is_kept.resize(symbols, false);
        self.beams.clear();
        self.beams.resize(grammar.coarse_symbols, Some(f32::INFINITY));

        for end in 1..=length {
            for start in (0..end).rev() {
                let span = Span::new(start, end);
                if search.skips(span) {
                    continue;
                }
                if let Some(survivors) = survivors {
                    self.beams.fill(None);
                    let floor = survivors.threshold * REFINED_LENIENCE;
                    for item in survivors.items(span) {
                        if let Some(beam) = self.beams.get_mut(survivors.symbol(item) as usize) {
                            *beam = Some(log(survivors.posterior(item) / floor));
                        }
                    }
                }
                self.fill_cell(grammar, words, survivors, span);
                if survivors.is_some() {
                    self.narrow(grammar, start);
                }
                self.cells.push(
                    grammar,
                    survivors,
                    span,
                    &self.found,
                    &self.column[start * symbols..],
                );
            }
            self.cells.spread(end, &mut self.column, symbols, |_| IMPOSSIBLE);
        }
    }

    fn fill_cell(
        &mut self,
        grammar: &FineGrammar,
        words: &WordScores,
        survivors: Option<&Survivors>,
        span: Span,
    ) {
        let Self { cells, column, beams, found, agenda, sources, .. } = self;
        let symbols = grammar.coarse_of.len();
        let (best, later) = column[span.start() * symbols..].split_at_mut(symbols);
        found.clear();
        let offer = |best: &mut [f32], found: &mut Vec<u32>, symbol: u32, score: f32| {
            let at = symbol as usize;
            let is_better = score > best[at] && beams[grammar.coarse_of[at] as usize].is_some();
            if is_better {
                if best[at] == IMPOSSIBLE {
                    found.push(symbol);
                }
                best[at] = score;
            }
            is_better
        };

        if span.len() == 1 {
            for &(symbol, probability) in words.word(span.start()) {
                offer(best, found, symbol, log(probability));
            }
        }
        cells.join(grammar, survivors, span, later, |rule, _, _, score| {
            // Seldom true, and so the only branch of the inner loop is easy to predict.
            if score > best[rule.parent as usize] {
                offer(best, found, rule.parent, score);
            }
        });

        // Unary closure. No rule raises a score, so going round a cycle never improves one.
        found.iter().for_each(|&symbol| sources[symbol as usize] = None);
        agenda.clone_from(found);
        let mut next = 0;
        while let Some(&child) = agenda.get(next) {
            next += 1;
            for rule in &grammar.by_child[child as usize] {
                let score = best[child as usize] + rule.log_weight;
                if offer(best, found, rule.parent, score) {
                    sources[rule.parent as usize] = Some(child);
                    agenda.push(rule.parent);
                }
            }
        }
    }

    /// Drops the symbols whose rough posterior is too low: that of their coarse item, times how
    /// well they fit the span beside its other refinements.
    fn narrow(&mut self, grammar: &FineGrammar, start: usize) {
        let Self { column, beams, found, sources, is_kept, floors, .. } = self;
        let best = &mut column[start * grammar.coarse_of.len()..];
        let merit = |best: &[f32], symbol: usize| best[symbol] + grammar.log_shares[symbol];
        floors.clear();
        floors.resize(beams.len(), IMPOSSIBLE);
        for symbol in found.iter().map(|&symbol| symbol as usize) {
            let coarse = grammar.coarse_of[symbol] as usize;
            floors[coarse] = floors[coarse].max(merit(best, symbol) - beams[coarse].unwrap_or(0.0));
        }
        for &symbol in &*found {
            if merit(best, symbol as usize) >= floors[grammar.coarse_of[symbol as usize] as usize] {
                // What stays keeps the unary chain that it stands on.
                let chain = std::iter::successors(Some(symbol), |&above| sources[above as usize]);
                chain.for_each(|symbol| is_kept[symbol as usize] = true);
            }
        }
        found.retain(|&symbol| {
            let is_kept = std::mem::take(&mut is_kept[symbol as usize]);
            if !is_kept {
                best[symbol as usize] = IMPOSSIBLE;
            }
            is_kept
        });
    }
}
