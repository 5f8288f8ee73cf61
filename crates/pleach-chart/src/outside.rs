//! The outside recurrence (Baker 1979; Lari and Young 1990):
//!
//! ```text
//! outside(root) = 1 / inside(root)
//! outside(v)    = Σ over edges with child v of  outside(head) × weight × inside(sibling)
//! ```
//!
//! With that scale, `outside(v) × inside(v)` is the expected number of times that a parse holds `v`.

use pleach_grammar::semiring::Equations;

use crate::hypergraph::Component;
use crate::inside::product;
use crate::{Edge, Error, ErrorKind, Node, NodeId, Parses, Probability, Semiring};

/// How often each node and edge is expected to occur in a parse of the sentence.
///
/// That is the probability that it does, unless a cycle or an empty span lets it occur twice.
#[derive(Debug)]
pub struct Posteriors<'a> {
    parses: &'a Parses<'a>,
    total: Probability,
    inside: Vec<Probability>,
    outside: Vec<Probability>,
}

impl<'a> Posteriors<'a> {
    pub(crate) fn new(parses: &'a Parses<'a>) -> Result<Self, Error> {
        let inside: Vec<Probability> = parses.inside()?;
        let total = parses.root.map_or(Probability::zero(), |root| inside[root.index()]);
        let outside = vec![Probability::zero(); inside.len()];
        let mut posteriors = Self { parses, total, inside, outside };
        if let Some(root) = parses.root.filter(|_| total != Probability::zero()) {
            posteriors.outside[root.index()] = total.inverse();
            posteriors.descend()?;
        }
        if total.ln() == f64::INFINITY {
            return Err(ErrorKind::Unbounded.into());
        }
        if posteriors.nodes().any(|(_, count)| count.is_infinite()) {
            return Err(ErrorKind::InfiniteExpectation.into());
        }
        Ok(posteriors)
    }

    /// The total weight of the parses. If it is zero, so is every expectation.
    pub fn total(&self) -> Probability {
        self.total
    }

    /// Each node with its expectation.
    pub fn nodes(&self) -> impl Iterator<Item = (Node, f64)> {
        let values = self.inside.iter().zip(&self.outside);
        let counts = values.map(|(inside, outside)| inside.times(outside).to_f64());
        self.parses.nodes().iter().copied().zip(counts)
    }

    /// Calls `visit` on each edge, with its head and its expectation.
    pub fn for_each_edge(&self, mut visit: impl FnMut(Node, &Edge, f64)) {
        let mut edges = Vec::new();
        for (head, (&node, outside)) in self.parses.nodes().iter().zip(&self.outside).enumerate() {
            self.parses.graph.incoming(NodeId(head as u32), &mut edges);
            for edge in &edges {
                let below = product(edge, edge.children().iter().copied(), &self.inside);
                visit(node, edge, outside.times(&below).to_f64());
            }
        }
    }

    fn descend(&mut self) -> Result<(), Error> {
        let mut edges = Vec::new();
        let mut budget = self.parses.limits.steps;
        for component in self.parses.schedule.components().rev() {
            let (heads, cycle) = match &component {
                Component::Single(head) => (std::slice::from_ref(head), &[][..]),
                Component::Cycle(members) => (*members, *members),
            };
            if !cycle.is_empty() {
                self.solve_cycle(cycle, &mut edges, &mut budget)?;
            }
            for &head in heads {
                self.parses.graph.incoming(head, &mut edges);
                let above = self.outside[head.index()];
                for (child, slope) in slopes(&edges, &self.inside) {
                    if cycle.binary_search(&child).is_err() {
                        self.outside[child.index()].add(&above.times(&slope));
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds what the members of a cycle pass to each other to what they got from above.
    fn solve_cycle(
        &mut self,
        members: &[NodeId],
        edges: &mut Vec<Edge>,
        budget: &mut u64,
    ) -> Result<(), Error> {
        let mut equations = Equations::new(members.len());
        for (variable, &head) in members.iter().enumerate() {
            equations.add_term(variable, self.outside[head.index()], []);
            self.parses.graph.incoming(head, edges);
            for (child, slope) in slopes(edges, &self.inside) {
                if let Ok(target) = members.binary_search(&child) {
                    equations.add_term(target, slope, [variable]);
                }
            }
        }
        let solution = equations.solve(budget).ok_or_else(|| self.parses.limits.out_of_steps())?;
        for (member, value) in members.iter().zip(solution) {
            self.outside[member.index()] = value;
        }
        Ok(())
    }
}

/// Each child of each edge, with the edge's weight times the inside value of its sibling.
fn slopes(edges: &[Edge], inside: &[Probability]) -> impl Iterator<Item = (NodeId, Probability)> {
    edges.iter().flat_map(move |edge| {
        let children = edge.children();
        let sibling = move |side: usize| children.get(1 - side).copied();
        children
            .iter()
            .enumerate()
            .map(move |(side, &id)| (id, product(edge, sibling(side), inside)))
    })
}
