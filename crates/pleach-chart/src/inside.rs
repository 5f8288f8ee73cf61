//! The inside recurrence, once, for every semiring:
//!
//! ```text
//! inside(A, i, j) = Σ over edges (A, i, j) -> children of  weight × Π inside(child)
//! ```
//!
//! Where nodes depend on each other, the recurrence is a system of equations and is solved as one.

use pleach_grammar::semiring::Equations;

use crate::hypergraph::Component;
use crate::{Edge, Error, NodeId, Parses, Semiring};

pub(crate) fn inside<S: Semiring>(parses: &Parses<'_>) -> Result<Vec<S>, Error> {
    let mut values = vec![S::zero(); parses.nodes().len()];
    let mut edges = Vec::new();
    let mut budget = parses.limits.steps;
    let out_of_steps = || parses.limits.out_of_steps();
    for component in parses.schedule.components() {
        match component {
            Component::Single(head) => {
                parses.graph.incoming(head, &mut edges);
                let mut sum = S::zero();
                // The splits of one rule lie together, and share its weight.
                for run in edges.chunk_by(|a, b| a.log_weight == b.log_weight) {
                    let mut below = S::zero();
                    for edge in run {
                        match edge.children() {
                            [left, right] => {
                                below.add(&values[left.index()].times(&values[right.index()]))
                            }
                            [only] => below.add(&values[only.index()]),
                            _ => below.add(&S::one()),
                        }
                    }
                    sum.add(&below.times(&S::from_log_weight(run[0].log_weight)));
                }
                let cost = sum.cost().saturating_mul(edges.len() as u64);
                budget = budget.checked_sub(cost).ok_or_else(out_of_steps)?;
                values[head.index()] = sum;
            }
            Component::Cycle(members) => {
                let variable = |node: NodeId| members.binary_search(&node).ok();
                let mut equations = Equations::new(members.len());
                for (target, &head) in members.iter().enumerate() {
                    parses.graph.incoming(head, &mut edges);
                    for edge in &edges {
                        let children = edge.children().iter().copied();
                        let known = children.clone().filter(|&child| variable(child).is_none());
                        let coefficient = product(edge, known, &values);
                        equations.add_term(target, coefficient, children.filter_map(variable));
                    }
                }
                let solution = equations.solve(&mut budget).ok_or_else(out_of_steps)?;
                for (member, value) in members.iter().zip(solution) {
                    values[member.index()] = value;
                }
            }
        }
    }
    Ok(values)
}

/// The edge's weight times the values of `nodes`.
#[inline]
pub(crate) fn product<S: Semiring>(
    edge: &Edge,
    nodes: impl IntoIterator<Item = NodeId>,
    values: &[S],
) -> S {
    let weight = S::from_log_weight(edge.log_weight);
    nodes.into_iter().fold(weight, |product, node| product.times(&values[node.index()]))
}
