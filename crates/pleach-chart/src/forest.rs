//! A packed forest whose edges are stored.

use std::iter;

use crate::hypergraph::{Hypergraph, Schedule, components};
use crate::{Edge, KBest, Limits, Node, NodeId, Parses, Span};

/// Every parse of a sentence, with what they have in common stored once.
///
/// Nodes and edges may be added in any order, and edges may form cycles as long as no step of a
/// cycle raises the score.
///
/// ```
/// use pleach_chart::Forest;
///
/// let mut forest = Forest::new();
/// let word = forest.add_node(1, 0..1);
/// forest.add_edge(word, 10, -1.0, &[]);
/// let top = forest.add_node(0, 0..1);
/// forest.add_edge(top, 11, -0.5, &[word]);
/// forest.add_edge(top, 12, -2.0, &[top]);
/// forest.set_root(top);
///
/// let scores: Vec<f64> = forest.k_best().take(3).map(|parse| parse.score()).collect();
/// assert_eq!(scores, [-1.5, -3.5, -5.5]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Forest {
    nodes: Vec<Node>,
    /// The first and last edge into each node; `next` chains those between.
    ends: Vec<Option<(u32, u32)>>,
    edges: Vec<Edge>,
    next: Vec<u32>,
    root: Option<NodeId>,
}

impl Forest {
    /// A forest with no parse.
    pub fn new() -> Self {
        Self::default()
    }

    /// Empties the forest and keeps its memory for the next sentence.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.ends.clear();
        self.edges.clear();
        self.next.clear();
        self.root = None;
    }

    /// Adds `symbol` over `span`. A node that gets no edge is in no parse.
    pub fn add_node(&mut self, symbol: u32, span: impl Into<Span>) -> NodeId {
        self.nodes.push(Node { symbol, span: span.into() });
        self.ends.push(None);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Adds a way to build `head`.
    ///
    /// # Panics
    ///
    /// If there are more than two children, or a child is wider than `head`.
    pub fn add_edge(&mut self, head: NodeId, rule: u32, log_weight: f64, children: &[NodeId]) {
        assert!(children.len() <= 2, "an edge joins at most two nodes");
        let fits = |&child: &NodeId| self.width(child) <= self.width(head);
        assert!(children.iter().all(fits), "a child lies within its parent's span");
        let id = self.edges.len() as u32;
        self.edges.push(Edge::new(rule, log_weight, children));
        self.next.push(id);
        let (_, last) = self.ends[head.index()].get_or_insert((id, id));
        self.next[*last as usize] = id;
        *last = id;
    }

    /// Makes `node` the top of every parse.
    pub fn set_root(&mut self, node: NodeId) {
        self.root = Some(node);
    }

    /// The top of every parse, if it was set.
    pub fn root(&self) -> Option<NodeId> {
        self.root
    }

    /// The symbol and span of a node.
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id.index()]
    }

    /// Every node, in the order they were added.
    pub fn node_ids(&self) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// The ways to build `head`, in the order they were added.
    pub fn edges(&self, head: NodeId) -> impl Iterator<Item = &Edge> {
        let first = self.ends[head.index()].map(|(first, _)| first);
        iter::successors(first, |&id| Some(self.next[id as usize]).filter(|&next| next != id))
            .map(|id| &self.edges[id as usize])
    }

    /// The number of edges in the whole forest.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The parses, best first. Under a cycle they never end.
    pub fn k_best(&self) -> KBest<'_> {
        KBest::new(self, &self.schedule(), self.root)
    }

    /// The forest as something to sum over.
    pub fn parses(&self) -> Parses<'_> {
        Parses::new(Box::new(self), self.schedule(), self.root, Limits::default())
    }

    fn width(&self, node: NodeId) -> usize {
        self.node(node).span.len()
    }

    /// Narrow nodes go first, so only the edges within one span need a graph search.
    fn schedule(&self) -> Schedule {
        let mut arcs = Vec::new();
        for head in self.node_ids() {
            let children = self.edges(head).flat_map(Edge::children);
            let level = children.filter(|&&child| self.width(child) == self.width(head));
            arcs.extend(level.map(|child| (head.0, child.0)));
        }
        let mut components = components(self.nodes.len(), &arcs);
        components.sort_by_key(|(members, _)| self.nodes[members[0].index()].span.len());
        let mut schedule = Schedule::default();
        for (members, is_cycle) in components {
            schedule.push(members.iter().map(|member| NodeId(member.index() as u32)), is_cycle);
        }
        schedule
    }
}

impl Hypergraph for Forest {
    fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    fn incoming(&self, head: NodeId, edges: &mut Vec<Edge>) {
        edges.clear();
        edges.extend(self.edges(head));
    }
}
