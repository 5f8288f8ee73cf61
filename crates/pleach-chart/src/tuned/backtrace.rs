//! From a filled Viterbi chart to its best parses.
//!
//! The chart has no back-pointers. An edge's *regret* is how far the best parse through it falls
//! short of the best of all. Going down from the root, the edges within some slack make a small
//! forest that holds every parse within that slack; the slack grows until those are enough.

use rustc_hash::FxHashMap;

use super::cells::Cells;
use super::fine::{FineGrammar, log};
use super::viterbi::IMPOSSIBLE;
use super::{Survivors, ViterbiChart, WordScores};
use crate::{Derivation, Forest, NodeId, Span};

/// What each round adds to the slack, in nats.
const SLACK_STEP: f32 = 3.0;
/// Keeps all parses that tie but for rounding, so that the best is the same for any count.
const ROUNDING: f32 = 1e-3;

impl ViterbiChart {
    pub(super) fn best(
        &mut self,
        grammar: &FineGrammar,
        words: &WordScores,
        survivors: Option<&Survivors>,
        count: usize,
    ) -> Vec<Derivation> {
        let whole = Span::new(0, words.len());
        let root = self.cells.find(whole, grammar.root);
        let Some(root) = root.filter(|_| count > 0) else { return Vec::new() };
        let mut slack = if count == 1 { ROUNDING } else { SLACK_STEP };
        loop {
            let mut descent = Descent {
                grammar,
                survivors,
                cells: &self.cells,
                slack,
                is_whole: true,
                forest: Forest::new(),
                reached: FxHashMap::default(),
                is_wanted: vec![false; (words.len() + 1).pow(2)],
                parents: vec![None; grammar.coarse_of.len()],
            };
            let top = descent.reach(root, whole, 0.0);
            descent.forest.set_root(top);
            descent.run(words, &mut self.column);

            let parses: Vec<_> = descent.forest.k_best().take(count).collect();
            let spread = parses[0].score() - parses[parses.len() - 1].score();
            if descent.is_whole || (parses.len() == count && spread <= f64::from(slack)) {
                return parses;
            }
            slack += SLACK_STEP.max(slack / 4.0);
        }
    }
}

struct Descent<'a> {
    grammar: &'a FineGrammar,
    survivors: Option<&'a Survivors>,
    cells: &'a Cells,
    slack: f32,
    /// Whether no edge has been left out.
    is_whole: bool,
    forest: Forest,
    /// The node and least regret of each item in the forest.
    reached: FxHashMap<usize, (NodeId, f32)>,
    /// By start and end, whether a span has an item in the forest.
    is_wanted: Vec<bool>,
    /// By symbol, the same as `reached` for the span in hand.
    parents: Vec<Option<(NodeId, f32)>>,
}

impl Descent<'_> {
    fn run(&mut self, words: &WordScores, column: &mut [f32]) {
        let symbols = self.parents.len();
        for end in (1..=words.len()).rev() {
            self.cells.spread(end, column, symbols, |item| item.score);
            for start in 0..end {
                if self.is_wanted[start * (words.len() + 1) + end] {
                    let (own, later) = column[start * symbols..].split_at(symbols);
                    self.expand(words, Span::new(start, end), own, later);
                }
            }
            self.cells.spread(end, column, symbols, |_| IMPOSSIBLE);
        }
    }

    fn reach(&mut self, item: usize, span: Span, regret: f32) -> NodeId {
        self.is_wanted[span.start() * (self.cells.words + 1) + span.end()] = true;
        let symbol = self.cells.items[item].symbol;
        let new_node = || (self.forest.add_node(symbol, span), regret);
        let (node, least) = self.reached.entry(item).or_insert_with(new_node);
        *least = least.min(regret);
        *node
    }

    /// The head and regret of an edge that builds `parent` with `score`, if it is within the slack.
    #[inline]
    fn admit(&mut self, parent: u32, score: f32, own: &[f32]) -> Option<(NodeId, f32)> {
        let (head, regret) = self.parents[parent as usize].filter(|_| score > IMPOSSIBLE)?;
        // Pruning can leave a symbol with less than its best edge's score.
        let regret = regret + (own[parent as usize] - score).max(0.0);
        self.is_whole &= regret <= self.slack;
        (regret <= self.slack).then_some((head, regret))
    }

    fn expand(&mut self, words: &WordScores, span: Span, own: &[f32], later: &[f32]) {
        let (grammar, cells) = (self.grammar, self.cells);
        let items = cells.range(span.start(), span.end());
        for item in items.clone() {
            self.parents[cells.items[item].symbol as usize] = self.reached.get(&item).copied();
        }

        self.expand_chains(span, own);
        if span.len() == 1 {
            for &(symbol, probability) in words.word(span.start()) {
                if let Some((head, _)) = self.admit(symbol, log(probability), own) {
                    self.forest.add_edge(head, 0, log(probability).into(), &[]);
                }
            }
        }
        cells.join(grammar, self.survivors, span, later, |rule, cut, left, score| {
            let Some((head, regret)) = self.admit(rule.parent, score, own) else { return };
            let (before, after) = (Span::new(span.start(), cut), Span::new(cut, span.end()));
            let right = cells.find(after, rule.right).expect("the column holds the chart's items");
            let children = [self.reach(left, before, regret), self.reach(right, after, regret)];
            self.forest.add_edge(head, rule.number, rule.log_weight.into(), &children);
        });

        items.for_each(|item| self.parents[cells.items[item].symbol as usize] = None);
    }

    /// Passes regrets down unary rules until they settle, and then adds those rules' edges.
    fn expand_chains(&mut self, span: Span, own: &[f32]) {
        let (grammar, cells) = (self.grammar, self.cells);
        let mut edges = Vec::new();
        let mut is_settled = false;
        while !is_settled {
            is_settled = true;
            edges.clear();
            for item in cells.range(span.start(), span.end()) {
                let child = cells.items[item].symbol as usize;
                for rule in &grammar.by_child[child] {
                    let score = own[child] + rule.log_weight;
                    let Some((head, regret)) = self.admit(rule.parent, score, own) else {
                        continue;
                    };
                    let node = self.reach(item, span, regret);
                    edges.push((head, rule, node));
                    if self.parents[child].is_none_or(|(_, least)| regret < least) {
                        self.parents[child] = Some((node, regret));
                        is_settled = false;
                    }
                }
            }
        }
        for (head, rule, node) in edges {
            self.forest.add_edge(head, rule.number, rule.log_weight.into(), &[node]);
        }
    }
}
