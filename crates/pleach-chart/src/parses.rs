//! Questions about all the parses of a sentence.

use std::fmt;

use crate::hypergraph::{Hypergraph, Schedule};
use crate::inside::inside;
use crate::{Error, Forest, KBest, Limits, Node, NodeId, Posteriors, Semiring};

/// What an edge takes up in a [`Forest`].
const BYTES_PER_EDGE: usize = 32;

/// The parses in a [`Chart`](crate::Chart) or a [`Forest`], packed, and ready to be summed over
/// or listed.
pub struct Parses<'a> {
    pub(crate) graph: Box<dyn Hypergraph + Send + 'a>,
    pub(crate) schedule: Schedule,
    pub(crate) root: Option<NodeId>,
    pub(crate) limits: Limits,
}

impl<'a> Parses<'a> {
    pub(crate) fn new(
        graph: Box<dyn Hypergraph + Send + 'a>,
        schedule: Schedule,
        root: Option<NodeId>,
        limits: Limits,
    ) -> Self {
        Self { graph, schedule, root, limits }
    }

    /// Every symbol over a span that the parses are made of.
    pub fn nodes(&self) -> &[Node] {
        self.graph.nodes()
    }

    /// The sum over parses of the product of their rules' values.
    pub fn total<S: Semiring>(&self) -> Result<S, Error> {
        self.root.map_or(Ok(S::zero()), |root| Ok(self.inside()?.swap_remove(root.index())))
    }

    /// The same sum for the derivations of each of the [`nodes`](Self::nodes).
    pub fn inside<S: Semiring>(&self) -> Result<Vec<S>, Error> {
        inside(self)
    }

    /// How often each node and edge is expected to occur in a parse.
    pub fn posteriors(&self) -> Result<Posteriors<'_>, Error> {
        Posteriors::new(self)
    }

    /// The parses, best first. Under a cycle they never end.
    pub fn k_best(&self) -> KBest<'_> {
        KBest::new(&*self.graph, &self.schedule, self.root)
    }

    /// A copy with every edge stored. There may be cubically many.
    pub fn to_forest(&self) -> Result<Forest, Error> {
        let mut forest = Forest::new();
        for node in self.nodes() {
            forest.add_node(node.symbol, node.span);
        }
        let mut edges = Vec::new();
        for head in forest.node_ids() {
            self.graph.incoming(head, &mut edges);
            self.limits.check(0, (forest.edge_count() + edges.len()) * BYTES_PER_EDGE)?;
            for edge in &edges {
                forest.add_edge(head, edge.rule, edge.log_weight, edge.children());
            }
        }
        self.root.into_iter().for_each(|root| forest.set_root(root));
        Ok(forest)
    }
}

impl fmt::Debug for Parses<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parses").field("nodes", &self.nodes().len()).finish_non_exhaustive()
    }
}
