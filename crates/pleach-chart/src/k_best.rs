//! Lazy k-best lists.

use std::collections::BinaryHeap;
use std::fmt;

use rustc_hash::FxHashMap;

use crate::hypergraph::{Hypergraph, Schedule};
use crate::viterbi::{BackPointers, Choice};
use crate::{Derivation, Edge, NodeId, Step};

/// The parses of a sentence from best to worst, each found only when it is asked for.
///
/// This is algorithm 3 of Huang and Chiang (2005), "Better k-best parsing". A derivation is an
/// edge with a rank for each child, and the next best at a node is either a new edge or an earlier
/// derivation with one rank raised by one. Among equal scores the derivation with fewer steps
/// comes first, then the one whose edge was added first.
pub struct KBest<'a> {
    graph: &'a dyn Hypergraph,
    best: BackPointers,
    lists: FxHashMap<NodeId, List>,
    root: Option<NodeId>,
    next_rank: usize,
    /// The number of edges and derivations in all lists.
    entries: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ranked {
    choice: Choice,
    /// Which derivation of each child is used; 0 is its best.
    ranks: [u32; 2],
}

/// The derivations of one node that have been found, and those that may come next.
struct List {
    edges: Vec<Edge>,
    found: Vec<Ranked>,
    candidates: BinaryHeap<Ranked>,
    exhausted: bool,
}

impl<'a> KBest<'a> {
    pub(crate) fn new(
        graph: &'a dyn Hypergraph,
        schedule: &Schedule,
        root: Option<NodeId>,
    ) -> Self {
        let best = BackPointers::new(graph, schedule);
        let root = root.filter(|&root| best.get(root).is_some());
        Self { graph, best, lists: FxHashMap::default(), root, next_rank: 0, entries: 0 }
    }

    /// The list of a node that has a derivation.
    fn list(&mut self, node: NodeId) -> &mut List {
        self.lists.entry(node).or_insert_with(|| {
            let mut edges = Vec::new();
            self.graph.incoming(node, &mut edges);
            self.entries += 2 * edges.len();
            let first = self.best.get(node).expect("only derivable nodes are visited");
            let ranked = |choice| Ranked { choice, ranks: [0, 0] };
            let candidates = (edges.iter().enumerate())
                .filter_map(|(place, edge)| self.best.through(place, edge))
                .filter(|choice| choice.edge != first.edge)
                .map(ranked)
                .collect();
            List { edges, found: vec![ranked(first)], candidates, exhausted: false }
        })
    }

    fn choice(&self, node: NodeId, rank: u32) -> Option<Choice> {
        match rank {
            0 => self.best.get(node),
            _ => Some(self.lists.get(&node)?.found.get(rank as usize)?.choice),
        }
    }

    /// Finds one more derivation of `node`, or marks its list exhausted.
    ///
    /// A node waits only for the successor of a proper part of its own last derivation, so the
    /// stack never holds a node twice, even under a cycle.
    fn extend(&mut self, node: NodeId) {
        let mut stack = vec![node];
        'stack: while let Some(&head) = stack.last() {
            let list = self.list(head);
            let last = list.found[list.found.len() - 1];
            let place = last.choice.edge as usize;
            let edge = list.edges[place];
            // The left rank rises only while the right one is 0, so no pair is reached twice.
            let sides = usize::from(last.ranks[1] > 0)..edge.children().len();
            for side in sides.clone() {
                let child = edge.children()[side];
                let list = self.list(child);
                if list.found.len() == last.ranks[side] as usize + 1 && !list.exhausted {
                    stack.push(child);
                    continue 'stack;
                }
            }
            for side in sides {
                let mut ranks = last.ranks;
                ranks[side] += 1;
                let next = Choice::join(place, &edge, |side, node| self.choice(node, ranks[side]));
                self.list(head).candidates.extend(next.map(|choice| Ranked { choice, ranks }));
            }
            let list = self.list(head);
            match list.candidates.pop() {
                Some(next) => list.found.push(next),
                None => list.exhausted = true,
            }
            self.entries += 2;
            stack.pop();
        }
    }

    /// Whether going round some cycle raises the score, so that there is no best parse.
    pub(crate) fn is_unbounded(&self) -> bool {
        self.best.is_unbounded
    }

    /// Roughly the memory that the lists hold.
    pub(crate) fn bytes(&self) -> usize {
        self.entries * size_of::<Ranked>() + self.lists.len() * size_of::<List>()
    }

    /// The score and size of the next derivation, without spelling it out.
    pub(crate) fn peek(&mut self) -> Option<Choice> {
        let (root, rank) = (self.root?, self.next_rank);
        let list = self.list(root);
        if list.found.len() == rank && !list.exhausted {
            self.extend(root);
        }
        self.choice(root, rank as u32)
    }
}

impl Iterator for KBest<'_> {
    type Item = Derivation;

    fn next(&mut self) -> Option<Derivation> {
        let top = self.peek()?;
        let mut steps = Vec::with_capacity(top.size as usize);
        let mut pending = vec![(self.root?, self.next_rank)];
        while let Some((id, rank)) = pending.pop() {
            let node = self.graph.nodes()[id.index()];
            let list = self.list(id);
            let Ranked { choice, ranks } = list.found[rank];
            let edge = &list.edges[choice.edge as usize];
            let children = edge.children().len();
            steps.push(Step { symbol: node.symbol, rule: edge.rule, span: node.span, children });
            let parts = edge.children().iter().zip(ranks);
            pending.extend(parts.rev().map(|(&child, rank)| (child, rank as usize)));
        }
        self.next_rank += 1;
        Some(Derivation::new(steps, top.score))
    }
}

impl fmt::Debug for KBest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KBest").field("next_rank", &self.next_rank).finish_non_exhaustive()
    }
}
