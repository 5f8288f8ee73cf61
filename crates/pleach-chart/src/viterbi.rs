//! The best derivation of every node, with back-pointers that never loop.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::hypergraph::{Component, Hypergraph, Schedule};
use crate::{Edge, NodeId};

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
pub(crate) struct BackPointers(Vec<Choice>);

impl BackPointers {
    pub(crate) fn new(graph: &dyn Hypergraph, schedule: &Schedule) -> Self {
        let mut best = Self(vec![Choice::NONE; graph.nodes().len()]);
        let mut edges = Vec::new();
        for component in schedule.components() {
            match component {
                Component::Single(node) => {
                    graph.incoming(node, &mut edges);
                    let choices = edges.iter().enumerate();
                    let top = choices.filter_map(|(place, edge)| best.through(place, edge)).max();
                    best.0[node.index()] = top.unwrap_or(Choice::NONE);
                }
                Component::Cycle(nodes) => best.settle_cycle(graph, nodes, &mut edges),
            }
        }
        best
    }

    #[inline]
    pub(crate) fn get(&self, node: NodeId) -> Option<Choice> {
        Some(self.0[node.index()]).filter(|choice| choice.edge != Choice::NONE.edge)
    }

    /// The best derivation that has `edge` on top.
    #[inline]
    pub(crate) fn through(&self, place: usize, edge: &Edge) -> Option<Choice> {
        Choice::join(place, edge, |_, child| self.get(child))
    }

    /// Knuth (1977), "A generalization of Dijkstra's algorithm": the best unsettled node cannot
    /// gain from the others, so it is settled next.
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
        while let Some((choice, node)) = agenda.pop() {
            if self.get(node).is_some() {
                continue;
            }
            self.0[node.index()] = choice;
            for (head, place, edge) in waiting.remove(&node).unwrap_or_default() {
                agenda.extend(self.through(place, &edge).map(|choice| (choice, head)));
            }
        }
    }
}
