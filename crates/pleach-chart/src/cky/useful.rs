//! The part of a chart that lies under a root, as a hypergraph whose edges are never stored.

use super::Chart;
use super::rows::{BLOCK, Bits, ones};
use super::table::Body;
use crate::hypergraph::{Hypergraph, Schedule};
use crate::{Edge, Error, Node, NodeId, Parses, Span};

/// A node's share of the schedule, and of the inside and outside values.
const BYTES_PER_NODE: usize = 64;

/// Marks items from the top down, in copies of the chart's rows.
pub(super) struct Marker<'c> {
    chart: &'c Chart<'c>,
    by_start: Bits,
    by_end: Bits,
    pending: Vec<Node>,
    nodes: usize,
    /// What one pass over the marked items will cost.
    steps: u64,
}

impl<'c> Marker<'c> {
    pub(super) fn new(chart: &'c Chart<'c>) -> Self {
        let (by_start, by_end) = (chart.by_start.bits.blank(), chart.by_end.bits.blank());
        Self { chart, by_start, by_end, pending: Vec::new(), nodes: 0, steps: 0 }
    }

    /// Marks an item of the chart and all that it can be built from.
    pub(super) fn mark_from(&mut self, symbol: u32, span: Span) -> Result<(), Error> {
        let chart = self.chart;
        self.mark(symbol, span.start(), span.end());
        while let Some(Node { symbol, span }) = self.pending.pop() {
            let (start, end) = (span.start(), span.end());
            let (starting, ending) = (chart.by_start.at(start), chart.by_end.at(end));
            let rules = &chart.table.by_parent[symbol];
            self.steps += rules.len() as u64;
            for rule in rules {
                match rule.body {
                    Body::Binary(left, right) => {
                        if let Some(rows) = starting(left).zip(ending(right)) {
                            self.mark_splits((left, right), rows, span);
                        }
                    }
                    Body::Unary(child) => {
                        if starting(child).is_some_and(|row| chart.by_start.bits.get(row, end)) {
                            self.mark(child, start, end);
                        }
                    }
                    Body::Empty => {}
                }
            }
            chart.limits.check(self.steps, chart.bytes() + self.nodes * BYTES_PER_NODE)?;
        }
        Ok(())
    }

    #[inline]
    fn mark_splits(&mut self, (left, right): (u32, u32), rows: (usize, usize), span: Span) {
        let (chart, (left_row, right_row)) = (self.chart, rows);
        let (start, end) = (span.start(), span.end());
        for block in start / BLOCK..=end / BLOCK {
            let splits = chart.splits(left_row, right_row, block);
            self.steps += u64::from(splits.count_ones().max(1));
            for split in ones(block, splits & !self.by_start.block(left_row, block)) {
                self.mark(left, start, split);
            }
            for split in ones(block, splits & !self.by_end.block(right_row, block)) {
                self.mark(right, split, end);
            }
        }
    }

    fn mark(&mut self, symbol: u32, start: usize, end: usize) {
        let rows = self.chart.by_start.find(symbol, start).zip(self.chart.by_end.find(symbol, end));
        let (by_start, by_end) = rows.expect("only items of the chart are marked");
        if self.by_start.insert(by_start, end) {
            self.by_end.insert(by_end, start);
            self.pending.push(Node { symbol, span: Span::new(start, end) });
            self.nodes += 1;
        }
    }

    /// Numbers the marked items, and puts them in order from the bottom up.
    pub(super) fn finish(self, root: Option<(u32, Span)>) -> Parses<'c> {
        let (chart, marked) = (self.chart, self.by_start);
        let mut nodes = Vec::with_capacity(self.nodes);
        let mut first_ids = Vec::with_capacity(marked.raw().len());
        for (row, &(symbol, start)) in chart.by_start.keys.iter().enumerate() {
            for block in 0..marked.blocks {
                first_ids.push(nodes.len() as u32);
                let spans = ones(block, marked.block(row, block)).map(|end| start as usize..end);
                nodes.extend(spans.map(|span| Node { symbol, span: span.into() }));
            }
        }

        let key = |(node, id): (&Node, u32)| {
            let cell = (node.span.len() as u64) << 32 | node.span.start() as u64;
            (cell, chart.table.level[node.symbol as usize], NodeId(id))
        };
        let mut order: Vec<_> = nodes.iter().zip(0..).map(key).collect();
        order.sort_unstable();
        let mut schedule = Schedule::default();
        for component in order.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let is_cycle = chart.table.level_is_cycle[component[0].1 as usize];
            schedule.push(component.iter().map(|&(_, _, id)| id), is_cycle);
        }

        let graph = Useful { chart, marked, first_ids, nodes };
        let root = root.and_then(|(symbol, span)| graph.find(symbol, span.start(), span.end()));
        Parses::new(Box::new(graph), schedule, root, chart.limits)
    }
}

impl Chart<'_> {
    /// The positions within one block at which the left row ends and the right one starts.
    #[inline]
    fn splits(&self, left_row: usize, right_row: usize, block: usize) -> usize {
        self.by_start.bits.block(left_row, block) & self.by_end.bits.block(right_row, block)
    }
}

/// A node's id is the number of marks before its own.
struct Useful<'c> {
    chart: &'c Chart<'c>,
    marked: Bits,
    /// The number of marks before each block.
    first_ids: Vec<u32>,
    nodes: Vec<Node>,
}

impl Useful<'_> {
    #[inline]
    fn find_in_row(&self, row: usize, end: usize) -> Option<NodeId> {
        let (block, bit) = (row * self.marked.blocks + end / BLOCK, 1 << (end % BLOCK));
        let marks = self.marked.raw()[block];
        (marks & bit != 0).then(|| NodeId(self.first_ids[block] + (marks & (bit - 1)).count_ones()))
    }

    #[inline]
    fn find(&self, symbol: u32, start: usize, end: usize) -> Option<NodeId> {
        self.find_in_row(self.chart.by_start.find(symbol, start)?, end)
    }
}

impl Hypergraph for Useful<'_> {
    fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    fn incoming(&self, head: NodeId, edges: &mut Vec<Edge>) {
        let (chart, Node { symbol, span }) = (self.chart, self.nodes[head.index()]);
        let (start, end) = (span.start(), span.end());
        edges.clear();
        if span.len() == 1 {
            let leaves = &chart.leaves[chart.leaf_range(start)];
            let leaves = &leaves[leaves.partition_point(|leaf| leaf.symbol < symbol)..];
            let leaves = leaves.iter().take_while(|leaf| leaf.symbol == symbol);
            edges.extend(leaves.map(|leaf| Edge::new(leaf.id, leaf.log_weight, &[])));
        }
        let (starting, ending) = (chart.by_start.at(start), chart.by_end.at(end));
        for rule in &chart.table.by_parent[symbol] {
            let edge = |children: &[NodeId]| Edge::new(rule.id, rule.log_weight, children);
            match rule.body {
                Body::Empty => edges.extend(span.is_empty().then(|| edge(&[]))),
                Body::Unary(child) => {
                    edges.extend(self.find(child, start, end).map(|id| edge(&[id])))
                }
                Body::Binary(left, right) => {
                    let Some((left, right_row)) = starting(left).zip(ending(right)) else {
                        continue;
                    };
                    for block in start / BLOCK..=end / BLOCK {
                        for split in ones(block, chart.splits(left, right_row, block)) {
                            let pair =
                                self.find_in_row(left, split).zip(self.find(right, split, end));
                            edges.extend(pair.map(|(left, right)| edge(&[left, right])));
                        }
                    }
                }
            }
        }
    }
}
