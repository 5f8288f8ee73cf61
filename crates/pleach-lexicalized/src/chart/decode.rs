//! Choosing trees from the rescored forest.

use pleach_chart::{Forest, NodeId};
use rustc_hash::FxHashMap;

use super::fill::Chart;
use super::guide::Guide;
use super::items::{Edge, Item, Step};
use super::rescore::Rescored;
use crate::Decoding;
use crate::grammar::{Side, Symbols};

/// What the log posterior of a tag or phrase under the PCFG counts for.
const PCFG_WEIGHT: f32 = 0.3;
/// What scores are multiplied by before posteriors are taken, because the model is too sure.
const SHARPNESS: f64 = 0.6;
/// The posterior above which a bracket is worth having.
const BRACKET_COST: f64 = 0.35;
/// What a right tag is worth beside a right bracket.
const TAG_WORTH: f64 = 0.3;
/// What the log probability counts for among trees with the same expected brackets.
const TIE_BREAK: f64 = 1e-3;
/// Stands for the edge that chooses the root, which is not among the forest's own.
const TOP: u32 = u32::MAX;

/// Each node's label, if it is shown, and its number of children, in pre-order.
pub(crate) type Outline<'g> = Vec<(Option<&'g str>, usize)>;

impl Rescored {
    /// Gives `accept` each derivation with its score, best first, for as long as it returns true.
    /// Several derivations may be of one tree.
    pub(crate) fn decode<'g>(
        &self,
        chart: &Chart,
        guide: &Guide,
        symbols: &'g Symbols,
        decoding: Decoding,
        mut accept: impl FnMut(Outline<'g>, f64) -> bool,
    ) {
        let item = |node: u32| &chart.items[self.nodes[node as usize].item as usize];
        let shown: Vec<Option<&Item>> = (self.edges.iter())
            .map(|edge| self.is_shown(edge, chart, symbols).then(|| item(edge.target)))
            .collect();
        let mut scores: Vec<f64> = self.edges.iter().map(|edge| edge.score.into()).collect();
        let mut root_weight = 1.0;
        if decoding == Decoding::Factored {
            for (score, item) in scores.iter_mut().zip(&shown) {
                let posterior =
                    item.map_or(0.0, |it| guide.outlook(it.signature.symbol, &it.span()).here);
                *score += f64::from(PCFG_WEIGHT * posterior);
            }
            self.turn_into_gains(&mut scores, &shown, symbols);
            root_weight = TIE_BREAK;
        }

        let mut forest = Forest::new();
        let nodes: Vec<NodeId> = (0..self.nodes.len() as u32)
            .map(|node| forest.add_node(0, item(node).span()))
            .collect();
        for ((number, edge), &score) in (0..).zip(&self.edges).zip(&scores) {
            let mut children = [nodes[0]; 2];
            let children = &mut children[..edge.sources().len()];
            children
                .iter_mut()
                .zip(edge.sources())
                .for_each(|(to, &from)| *to = nodes[from as usize]);
            if item(edge.target).signature.growth.is_some_and(|it| it.state.side == Side::Left) {
                children.reverse();
            }
            forest.add_edge(nodes[edge.target as usize], number, score, children);
        }
        let top = forest.add_node(0, 0..guide.words);
        for &(root, score) in &self.roots {
            forest.add_edge(top, TOP, root_weight * f64::from(score), &[nodes[root as usize]]);
        }
        forest.set_root(top);

        for derivation in forest.k_best() {
            let label =
                |edge: u32| shown[edge as usize].map(|it| symbols.label(it.signature.symbol));
            let steps = derivation.steps().iter().filter(|step| step.rule != TOP);
            let outline = steps.map(|step| (label(step.rule), step.children)).collect();
            if !accept(outline, derivation.score()) {
                break;
            }
        }
    }

    /// Replaces each edge's score by how much its bracket or tag is expected to be worth
    /// (Goodman 1996).
    fn turn_into_gains(&self, scores: &mut [f64], shown: &[Option<&Item>], symbols: &Symbols) {
        let key = |edge: &Edge, item: &Item| {
            (symbols.label(item.signature.symbol), edge.step == Step::Tag, item.span.clone())
        };
        let mut brackets: FxHashMap<_, f64> = FxHashMap::default();
        for ((edge, item), posterior) in self.edges.iter().zip(shown).zip(self.posteriors(scores)) {
            if let Some(item) = item {
                *brackets.entry(key(edge, item)).or_default() += posterior;
            }
        }
        for ((edge, item), score) in self.edges.iter().zip(shown).zip(scores) {
            let gain = match item.map(|item| brackets[&key(edge, item)]) {
                Some(posterior) if edge.step == Step::Tag => TAG_WORTH * posterior,
                Some(posterior) => posterior.min(1.0) - BRACKET_COST,
                None => 0.0,
            };
            *score = gain + TIE_BREAK * *score;
        }
    }

    /// The posterior of each edge, by inside-outside.
    fn posteriors(&self, scores: &[f64]) -> Vec<f64> {
        let mut inside = vec![f64::NEG_INFINITY; self.nodes.len()];
        let through = |edge: &Edge, score: f64, inside: &[f64]| {
            SHARPNESS * score
                + edge.sources().iter().map(|&node| inside[node as usize]).sum::<f64>()
        };
        for (edge, &score) in self.edges.iter().zip(scores) {
            let target = edge.target as usize;
            inside[target] = log_add(inside[target], through(edge, score, &inside));
        }
        let whole =
            |&(root, score): &(u32, f32)| inside[root as usize] + SHARPNESS * f64::from(score);
        let total = self.roots.iter().map(whole).fold(f64::NEG_INFINITY, log_add);

        // Each node's posterior is shared among its edges as its inside score is.
        let mut nodes = vec![0.0; self.nodes.len()];
        self.roots.iter().for_each(|root| nodes[root.0 as usize] = (whole(root) - total).exp());
        let mut edges = vec![0.0; self.edges.len()];
        for (at, edge) in self.edges.iter().enumerate().rev() {
            let target = edge.target as usize;
            if nodes[target] > 0.0 && inside[target].is_finite() {
                edges[at] =
                    nodes[target] * (through(edge, scores[at], &inside) - inside[target]).exp();
                edge.sources().iter().for_each(|&node| nodes[node as usize] += edges[at]);
            }
        }
        edges
    }
}

fn log_add(a: f64, b: f64) -> f64 {
    let (high, low) = (a.max(b), a.min(b));
    if low == f64::NEG_INFINITY { high } else { high + (low - high).exp().ln_1p() }
}
