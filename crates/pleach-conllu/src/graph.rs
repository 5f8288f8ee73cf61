//! Conversion to petgraph.

use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Error, Sentence, Word};

impl Sentence {
    /// The tree as a graph with an edge from each head to its dependent, weighted by the relation.
    ///
    /// Node `n` is word `n`. Node 0 is the root, and its weight is `None`.
    pub fn to_graph(&self) -> Result<DiGraph<Option<&Word>, &str>, Error> {
        let heads = self.tree()?;
        let mut graph = DiGraph::with_capacity(heads.len() + 1, heads.len());
        graph.add_node(None);
        for word in self.words() {
            graph.add_node(Some(word));
        }
        for (index, (word, head)) in self.words().iter().zip(heads).enumerate() {
            graph.add_edge(NodeIndex::new(head), NodeIndex::new(index + 1), word.deprel());
        }
        Ok(graph)
    }
}
