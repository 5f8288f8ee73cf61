//! The view of a sentence's parses that every dynamic program here works on.

use std::ops::Range;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::Span;

/// Names a node of one forest or chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    /// The node's number, counted from zero in the order the nodes were added.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol over a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Node {
    /// The symbol's id.
    pub symbol: u32,
    /// The tokens that it covers.
    pub span: Span,
}

/// One way to build a node: a rule applied to at most two other nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub(crate) rule: u32,
    pub(crate) log_weight: f64,
    children: [NodeId; 2],
    arity: u8,
}

impl Edge {
    #[inline]
    pub(crate) fn new(rule: u32, log_weight: f64, children: &[NodeId]) -> Self {
        let mut padded = [NodeId(0); 2];
        padded[..children.len()].copy_from_slice(children);
        Self { rule, log_weight, children: padded, arity: children.len() as u8 }
    }

    /// The caller's number for the rule.
    pub fn rule(&self) -> u32 {
        self.rule
    }

    /// The natural log of the rule's weight.
    pub fn log_weight(&self) -> f64 {
        self.log_weight
    }

    /// The nodes that the rule joins, from left to right.
    #[inline]
    pub fn children(&self) -> &[NodeId] {
        &self.children[..usize::from(self.arity)]
    }
}

/// Nodes and the edges into them. A forest stores its edges; a chart finds them when asked.
pub(crate) trait Hypergraph: Sync {
    fn nodes(&self) -> &[Node];

    /// Replaces the contents of `edges` by the ways to build `head`, always in the same order.
    fn incoming(&self, head: NodeId, edges: &mut Vec<Edge>);
}

impl<G: Hypergraph> Hypergraph for &G {
    fn nodes(&self) -> &[Node] {
        G::nodes(self)
    }

    fn incoming(&self, head: NodeId, edges: &mut Vec<Edge>) {
        G::incoming(self, head, edges);
    }
}

/// Nodes in an order that puts children first, except within a cycle.
#[derive(Clone, Debug, Default)]
pub(crate) struct Schedule {
    nodes: Vec<NodeId>,
    /// Where each cycle's nodes lie, in ascending order.
    cycles: Vec<Range<usize>>,
}

/// A strongly connected component of a hypergraph.
pub(crate) enum Component<'a> {
    Single(NodeId),
    /// The members are sorted.
    Cycle(&'a [NodeId]),
}

impl Schedule {
    pub(crate) fn push(&mut self, component: impl IntoIterator<Item = NodeId>, is_cycle: bool) {
        let first = self.nodes.len();
        self.nodes.extend(component);
        if is_cycle {
            self.nodes[first..].sort_unstable();
            self.cycles.push(first..self.nodes.len());
        }
    }

    pub(crate) fn has_cycle(&self) -> bool {
        !self.cycles.is_empty()
    }

    pub(crate) fn components(&self) -> impl DoubleEndedIterator<Item = Component<'_>> {
        // Each stretch is the single nodes since the previous cycle, and then a cycle.
        (0..=self.cycles.len()).flat_map(|stretch| {
            let first = stretch.checked_sub(1).map_or(0, |previous| self.cycles[previous].end);
            let cycle = self.cycles.get(stretch);
            let singles = &self.nodes[first..cycle.map_or(self.nodes.len(), |cycle| cycle.start)];
            let cycle = cycle.map(|cycle| Component::Cycle(&self.nodes[cycle.clone()]));
            singles.iter().copied().map(Component::Single).chain(cycle)
        })
    }
}

/// The strongly connected components of `count` vertices, each after those it points to, with
/// whether it holds a cycle.
pub(crate) fn components(count: usize, arcs: &[(u32, u32)]) -> Vec<(Vec<NodeIndex>, bool)> {
    let mut graph = DiGraph::<(), ()>::with_capacity(count, arcs.len());
    for _ in 0..count {
        graph.add_node(());
    }
    graph.extend_with_edges(arcs);
    // Unlike petgraph's Tarjan, its Kosaraju does not recurse.
    let with_flag = |members: Vec<NodeIndex>| {
        let is_cycle = members.len() > 1 || graph.contains_edge(members[0], members[0]);
        (members, is_cycle)
    };
    kosaraju_scc(&graph).into_iter().map(with_flag).collect()
}
