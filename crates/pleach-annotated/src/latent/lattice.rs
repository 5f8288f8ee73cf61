//! The unrefined rule applications that survive the coarse pass, for the finer ones to rescore.
//!
//! Each item has two nodes: a lower one, built by a word or a binary rule, and an upper one, built
//! from a lower one of the same span by one unary chain or by nothing.

use std::ops::Range;

use pleach_chart::Span;
use pleach_chart::tuned::Survivors;

use super::Latent;
use crate::categories::ROOT;
use crate::lexicon::Sentence;
use crate::parser::spans;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) category: u32,
    pub(super) span: Span,
    /// The subsymbols that the sieve let through.
    pub(super) likely: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// `rule` is the number of the tagged word.
    Word,
    /// From a lower node to its own upper one.
    Rise,
    Unary,
    Binary,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) kind: Kind,
    pub(super) head: u32,
    pub(super) rule: u32,
    pub(super) children: [u32; 2],
    /// Under the latest pass.
    pub(super) posterior: f32,
    /// The sum of its log posteriors under the grammars so far.
    pub(super) score: f32,
}

impl Edge {
    fn new(kind: Kind, head: u32, rule: u32, children: [u32; 2]) -> Self {
        Self { kind, head, rule, children, posterior: 0.0, score: 0.0 }
    }

    #[inline(always)]
    pub(super) fn children(&self) -> &[u32] {
        match self.kind {
            Kind::Word => &[],
            Kind::Rise | Kind::Unary => &self.children[..1],
            Kind::Binary => &self.children,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct TaggedWord {
    pub(super) position: usize,
    pub(super) tag: u32,
    /// P(w | t).
    pub(super) probability: f32,
}

/// Where a span's nodes and edges end. Each begins where those of the one before end.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell {
    pub(super) nodes: usize,
    /// The end of the edges that build lower nodes, which come first.
    pub(super) lower_edges: usize,
    pub(super) edges: usize,
}

/// Children come before parents. Once it is [compact](Self::compact), edges are ordered by head.
#[derive(Debug, Default)]
pub(super) struct Lattice {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) words: Vec<TaggedWord>,
    /// The spans that have nodes, until the lattice is made compact.
    pub(super) cells: Vec<Cell>,
    pub(super) root: Option<u32>,
    /// By item, its lower node and its upper one.
    item_nodes: Vec<[u32; 2]>,
    renumbered: Vec<Option<u32>>,
}

impl Lattice {
    /// Leaves out the unary chains whose coarse posterior is not above `chain_threshold`.
    pub(super) fn build(
        &mut self,
        latent: &Latent,
        sentence: &Sentence<'_>,
        survivors: &Survivors,
        chain_threshold: f32,
    ) {
        self.nodes.clear();
        self.edges.clear();
        self.words.clear();
        self.cells.clear();
        self.item_nodes.clear();
        self.root = None;
        for span in spans(sentence.len()).filter(|&span| !survivors.items(span).is_empty()) {
            let (first, items) = (self.nodes.len() as u32, survivors.items(span));
            let count = items.len() as u32;
            let node = |item| Node { category: survivors.symbol(item), span, likely: 0 };
            self.nodes.extend(items.clone().map(node));
            self.nodes.extend_from_within(first as usize..);
            self.item_nodes.extend((first..first + count).map(|lower| [lower, lower + count]));
            if span.len() == 1 {
                self.add_words(sentence, first..first + count, span);
            }
            self.edges.extend(survivors.branches(span).iter().map(|branch| {
                let children = [branch.left, branch.right];
                let children = children.map(|item| self.item_nodes[item as usize][1]);
                let head = self.item_nodes[branch.parent as usize][0];
                Edge::new(Kind::Binary, head, latent.binary[branch.rule as usize], children)
            }));
            let lower_edges = self.edges.len();
            self.add_unaries(latent, survivors, span, chain_threshold);
            self.cells.push(Cell { nodes: self.nodes.len(), lower_edges, edges: self.edges.len() });
            if span.len() == sentence.len() {
                let root = items.into_iter().find(|&item| survivors.symbol(item) == ROOT);
                self.root = root.map(|item| self.item_nodes[item as usize][1]);
            }
        }
    }

    fn add_words(&mut self, sentence: &Sentence<'_>, lower: Range<u32>, span: Span) {
        for &(tag, probability) in sentence.tags.word(span.start()) {
            let is_tag = |&node: &u32| self.nodes[node as usize].category == tag;
            if let Some(head) = lower.clone().find(is_tag) {
                self.edges.push(Edge::new(Kind::Word, head, self.words.len() as u32, [0; 2]));
                self.words.push(TaggedWord { position: span.start(), tag, probability });
            }
        }
    }

    fn add_unaries(&mut self, latent: &Latent, survivors: &Survivors, span: Span, threshold: f32) {
        for parent in survivors.items(span) {
            let [own, head] = self.item_nodes[parent as usize];
            self.edges.push(Edge::new(Kind::Rise, head, 0, [own, 0]));
            for child in survivors.items(span) {
                let around = survivors.around_unary(parent, child);
                let chains =
                    latent.chains.between(survivors.symbol(parent), survivors.symbol(child));
                for chain in
                    chains.iter().take_while(|chain| chain.probability * around > threshold)
                {
                    let children = [self.item_nodes[child as usize][0], 0];
                    self.edges.push(Edge::new(Kind::Unary, head, chain.rule, children));
                }
            }
        }
    }

    /// Drops the edges whose posterior is not above `threshold`, and all that they alone built.
    pub(super) fn compact(&mut self, threshold: f32) {
        let Self { nodes, edges, renumbered, .. } = self;
        edges.retain(|edge| edge.posterior > threshold);
        edges.sort_by_key(|edge| edge.head);
        renumbered.clear();
        renumbered.resize(nodes.len(), None);
        let mut kept = 0;
        edges.retain_mut(|edge| {
            for at in 0..edge.children().len() {
                let Some(child) = renumbered[edge.children[at] as usize] else { return false };
                edge.children[at] = child;
            }
            edge.head = *renumbered[edge.head as usize].get_or_insert_with(|| {
                nodes[kept] = nodes[edge.head as usize];
                kept += 1;
                kept as u32 - 1
            });
            true
        });
        nodes.truncate(kept);
        self.cells.clear();
        self.root = self.root.and_then(|root| renumbered[root as usize]);
    }
}
