//! Choosing trees from a rescored lattice.

use pleach_chart::tuned::Survivors;
use pleach_chart::{Derivation, Forest, NodeId};
use pleach_simd::Lanes;

use super::hierarchy::Level;
use super::kernels::{Child, NOTHING, support, with_lanes};
use super::lattice::{Edge, Kind, Lattice};
use super::passes::{Passes, lenience};
use super::sieve::Sieve;
use super::tensors::lanes;
use super::{Decoding, Latent, MAX_WIDTH, members};
use crate::lexicon::Sentence;
use crate::parser::Analysis;

/// The posterior that a rule or a subsymbol needs at each level, at the first try.
const THRESHOLD: f32 = 1e-3;
/// The posterior that a unary chain needs under the coarse grammar.
const CHAIN_THRESHOLD: f32 = 1e-4;

#[derive(Debug, Default)]
pub(crate) struct LatentScratch {
    lattice: Lattice,
    sieve: Sieve,
    passes: Passes,
    forest: Forest,
    /// Where each lattice node's forest nodes begin among `forest_nodes`.
    firsts: Vec<usize>,
    forest_nodes: Vec<NodeId>,
}

impl LatentScratch {
    /// Up to `count` derivations made of `survivors`.
    pub(crate) fn parse(
        &mut self,
        latent: &Latent,
        sentence: &Sentence<'_>,
        survivors: &Survivors,
        loosening: f32,
        decoding: Decoding,
        count: usize,
    ) -> Vec<Analysis> {
        self.lattice.build(latent, sentence, survivors, CHAIN_THRESHOLD * loosening);
        let (first, threshold) = (&latent.grammars[0], THRESHOLD * loosening);
        self.passes.look_up(first, sentence, &self.lattice);
        let mesh = threshold * lenience(first, &first.levels[0]);
        self.sieve.sift(latent, &self.passes.words, &mut self.lattice, mesh);
        let voters = if decoding == Decoding::Viterbi { 1 } else { latent.grammars.len() };
        // The first grammar goes last, so that its scores are the ones that stay.
        for (number, grammar) in latent.grammars[..voters].iter().enumerate().rev() {
            if voters > 1 {
                self.passes.look_up(grammar, sentence, &self.lattice);
            }
            if !self.passes.rescore(grammar, &mut self.lattice, number == 0, threshold) {
                return Vec::new();
            }
            let log = |edge: &Edge| f64::from(edge.posterior.min(1.0)).ln() as f32;
            self.lattice.edges.iter_mut().for_each(|edge| edge.score += log(edge));
        }
        let level = first.finest();
        self.grow_forest(level, decoding);

        let analysis = |derivation: Derivation| Analysis {
            outline: self.outline(latent, &derivation),
            score: derivation.score(),
            log_probability: self.log_probability(level, &derivation),
        };
        self.forest.k_best().take(count).map(analysis).collect()
    }

    /// For max-rule decoding the forest is the lattice; for Viterbi it has a node for each live
    /// subsymbol. Either way a rule's number is that of its lattice edge.
    fn grow_forest(&mut self, level: &Level, decoding: Decoding) {
        let Self { lattice, passes, forest, firsts, forest_nodes, .. } = self;
        let live = |node: u32| match (passes.states[node as usize].live, decoding) {
            (live, Decoding::Viterbi) => live,
            (live, Decoding::MaxRule) => live.min(1),
        };
        forest.clear();
        firsts.clear();
        forest_nodes.clear();
        for (number, node) in (0..).zip(&lattice.nodes) {
            firsts.push(forest_nodes.len());
            forest_nodes
                .extend(members(live(number)).map(|_| forest.add_node(node.category, node.span)));
        }
        let subs = |node: u32| {
            members(live(node)).zip(forest_nodes[firsts[node as usize]..].iter().copied())
        };
        let find =
            |node: u32, wanted: usize| subs(node).find(|&(sub, _)| sub == wanted).map(|(_, id)| id);
        if let Some(root) = lattice.root.and_then(|root| find(root, 0)) {
            forest.set_root(root);
        }

        for (number, edge) in (0..).zip(&lattice.edges) {
            // Adds the edge with these subsymbols of its head and its children, if all are live.
            let mut add = |a: usize, below: [usize; 2], score: f64| {
                let head = find(edge.head, a)?;
                let mut children = [head; 2];
                for (at, &child) in edge.children().iter().enumerate() {
                    children[at] = find(child, below[at])?;
                }
                forest.add_edge(head, number, score, &children[..edge.children().len()]);
                Some(())
            };
            if decoding == Decoding::MaxRule {
                add(0, [0, 0], edge.score.into());
            } else if let Kind::Word | Kind::Rise = edge.kind {
                for a in members(live(edge.head)) {
                    let weight = if edge.kind == Kind::Word {
                        passes.word_scores(edge.rule)[a]
                    } else {
                        1.0
                    };
                    add(a, [a, 0], f64::from(weight).ln());
                }
            } else {
                let [left, right] = edge.children;
                let rights = if edge.kind == Kind::Binary { live(right) } else { 1 };
                let weights = level.weights();
                let is_live =
                    |&(b, c, _): &(usize, usize, usize)| live(left) >> b & rights >> c & 1 == 1;
                for (b, c, offset) in weights.layout.rows(edge.rule as usize).filter(is_live) {
                    for a in members(live(edge.head)) {
                        add(a, [b, c], f64::from(weights.values[offset + a]).ln());
                    }
                }
            }
        }
    }

    fn edges<'a>(
        &'a self,
        derivation: &'a Derivation,
    ) -> impl DoubleEndedIterator<Item = (u32, &'a Edge)> {
        let edges = derivation
            .steps()
            .iter()
            .map(|step| (step.symbol, &self.lattice.edges[step.rule as usize]));
        edges.filter(|(_, edge)| edge.kind != Kind::Rise)
    }

    fn outline(&self, latent: &Latent, derivation: &Derivation) -> Vec<(u32, usize)> {
        let mut outline = Vec::new();
        for (category, edge) in self.edges(derivation) {
            outline.push((category, edge.children().len()));
            if edge.kind == Kind::Unary {
                outline.extend(
                    latent.stored.rules[edge.rule as usize].via.iter().map(|&via| (via, 1)),
                );
            }
        }
        outline
    }

    /// The log of the sum over all ways to give the derivation's tree subsymbols.
    fn log_probability(&self, level: &Level, derivation: &Derivation) -> f64 {
        let mut stack: Vec<([f32; MAX_WIDTH], u64)> = Vec::new();
        let mut sum = 0.0;
        for (category, edge) in self.edges(derivation).rev() {
            let width = level.widths[category as usize];
            let mut scores = [0.0; MAX_WIDTH];
            let below = stack.len() - edge.children().len();
            if edge.kind == Kind::Word {
                scores[..width].copy_from_slice(&self.passes.word_scores(edge.rule)[..width]);
            } else {
                let mut children =
                    stack[below..].iter().rev().map(|(scores, live)| Child { scores, live: *live });
                let (left, right) =
                    (children.next().unwrap_or(NOTHING), children.next().unwrap_or(NOTHING));
                with_lanes!(lanes(width), W => level.weights().inside::<W>(edge.rule as usize, left, right).store(&mut scores));
            }
            let total = Lanes(scores).sum().max(f32::MIN_POSITIVE);
            let scores = (Lanes(scores) * Lanes::splat(1.0 / total)).flush(1e-9);
            sum += f64::from(total).ln();
            stack.truncate(below);
            stack.push((scores.0, support(scores)));
        }
        sum
    }
}
