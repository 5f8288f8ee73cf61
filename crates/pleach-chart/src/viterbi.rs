//! The best derivation of every node, with back-pointers that never loop.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::hypergraph::{Component, Hypergraph, Schedule};
use crate::{Edge, NodeId};

/// A cycle whose scores still rise after this many passes is taken to rise for ever.
const MAX_PASSES: usize = 1000;

/// A derivation, known by its top edge. The greater of two is the better.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub(crate) score: f64,
    /// The number of steps. It breaks ties, so a cycle that costs nothing starves no parse.
    pub(crate) size: u32,
    /// The place of the top edge among those into the node.
    pub(crate) edge: u32,
}

impl Choice {
    /// Worse than every derivation.
    const NONE: Self = Self { score: f64::NEG_INFINITY, size: u32::MAX, edge: u32::MAX };

    /// Applies the edge at `place` to one derivation of each child, if each has one.
    #[inline]
    pub(crate) fn join(
        place: usize,
        edge: &Edge,
        mut child: impl FnMut(usize, NodeId) -> Option<Self>,
    ) -> Option<Self> {
        // Adding zero turns -0.0, which would sort below it, into 0.0.
        let mut joined = Self { score: edge.log_weight + 0.0, size: 1, edge: place as u32 };
        for (side, &node) in edge.children().iter().enumerate() {
            let part = child(side, node)?;
            joined.score += part.score;
            joined.size = joined.size.saturating_add(part.size);
        }
        Some(joined)
    }

    /// Whether the score is higher by more than rounding explains.
    fn outscores(&self, other: &Self) -> bool {
        self.score - other.score > 1e-12 * (1.0 + self.score.abs().min(f64::MAX))
    }
}

impl Ord for Choice {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let ties = || (other.size, other.edge).cmp(&(self.size, self.edge));
        self.score.total_cmp(&other.score).then_with(ties)
    }
}

impl PartialOrd for Choice {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Choice {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Choice {}

/// `best(v) = max over edges e into v of weight(e) + Σ best(child of e)`.
#[derive(Debug)]
pub(crate) struct BackPointers {
    choices: Vec<Choice>,
    /// Whether going round some cycle raises the score, so that no derivation is the best.
    pub(crate) is_unbounded: bool,
}

impl BackPointers {
    pub(crate) fn new(graph: &dyn Hypergraph, schedule: &Schedule) -> Self {
        let mut best =
            Self { choices: vec![Choice::NONE; graph.nodes().len()], is_unbounded: false };
        let mut edges = Vec::new();
        for component in schedule.components() {
            match component {
                Component::Single(node) => {
                    graph.incoming(node, &mut edges);
                    let choices = edges.iter().enumerate();
                    let top = choices.filter_map(|(place, edge)| best.through(place, edge)).max();
                    best.choices[node.index()] = top.unwrap_or(Choice::NONE);
                }
                Component::Cycle(nodes) => best.settle_cycle(graph, nodes, &mut edges),
            }
        }
        best
    }

    #[inline]
    pub(crate) fn get(&self, node: NodeId) -> Option<Choice> {
        Some(self.choices[node.index()]).filter(|choice| choice.edge != Choice::NONE.edge)
    }

    /// The best derivation that has `edge` on top.
    #[inline]
    pub(crate) fn through(&self, place: usize, edge: &Edge) -> Option<Choice> {
        Choice::join(place, edge, |_, child| self.get(child))
    }

    /// Knuth (1977), "A generalization of Dijkstra's algorithm": the best unsettled node cannot
    /// gain from the others, so it is settled next. Only weights above one can belie that.
    fn settle_cycle(&mut self, graph: &dyn Hypergraph, nodes: &[NodeId], edges: &mut Vec<Edge>) {
        let mut agenda = BinaryHeap::new();
        let mut waiting: FxHashMap<NodeId, Vec<(NodeId, usize, Edge)>> = FxHashMap::default();
        for &head in nodes {
            graph.incoming(head, edges);
            let mut top = None;
            for (place, edge) in edges.iter().enumerate() {
                top = top.max(self.through(place, edge));
                for &child in edge.children().iter().filter(|&&child| self.get(child).is_none()) {
                    waiting.entry(child).or_default().push((head, place, *edge));
                }
            }
            agenda.extend(top.map(|choice| (choice, head)));
        }
        let mut is_final = true;
        while let Some((choice, node)) = agenda.pop() {
            if let Some(settled) = self.get(node) {
                is_final &= !choice.outscores(&settled);
                continue;
            }
            self.choices[node.index()] = choice;
            for (head, place, edge) in waiting.remove(&node).unwrap_or_default() {
                agenda.extend(self.through(place, &edge).map(|choice| (choice, head)));
            }
        }
        if !is_final && !self.is_unbounded {
            let settled: Vec<Choice> =
                nodes.iter().map(|node| self.choices[node.index()]).collect();
            if !self.relax(graph, nodes, edges) {
                // The raised choices point round the cycle, and the settled ones do not.
                self.is_unbounded = true;
                nodes.iter().zip(settled).for_each(|(node, it)| self.choices[node.index()] = it);
            }
        }
    }

    /// Bellman and Ford's passes over a cycle's edges. Returns whether the scores stop rising,
    /// which they do within one pass for each node, or never.
    fn relax(&mut self, graph: &dyn Hypergraph, nodes: &[NodeId], edges: &mut Vec<Edge>) -> bool {
        for _ in 0..=nodes.len().min(MAX_PASSES) {
            let mut has_risen = false;
            for &head in nodes {
                graph.incoming(head, edges);
                for (place, edge) in edges.iter().enumerate() {
                    let Some(choice) = self.through(place, edge) else { continue };
                    if choice.score == f64::INFINITY {
                        return false;
                    }
                    if choice.outscores(&self.choices[head.index()]) {
                        (self.choices[head.index()], has_risen) = (choice, true);
                    }
                }
            }
            if !has_risen {
                return true;
            }
        }
        false
    }
}
