//! The part of the chart near its best parse, scored again with each phrase's place known.

use super::fill::Chart;
use super::guide::Guide;
use super::items::{Edge, Step};
use crate::grammar::{Above, Event, ROOT, Scorer, State, Symbols};

/// An item of the chart in one of the places where it can hang.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placed {
    pub(super) item: u32,
    above: Above,
    /// The same item in another place.
    next: Option<u32>,
}

/// A forest of [`Placed`] items.
#[derive(Debug, Default)]
pub(crate) struct Rescored {
    pub(super) nodes: Vec<Placed>,
    pub(super) edges: Vec<Edge>,
    /// The nodes that can be the root, each with the score of choosing its head.
    pub(super) roots: Vec<(u32, f32)>,
    /// By item of the chart: the best score of the rest of a parse, and its first node.
    outside: Vec<f32>,
    firsts: Vec<Option<u32>>,
}

impl Rescored {
    /// Takes the edges of all parses within `margin` of the best, and says whether there are any.
    pub(crate) fn build(
        &mut self,
        chart: &Chart,
        guide: &Guide,
        symbols: &Symbols,
        scorer: &mut Scorer<'_>,
        margin: f32,
    ) -> bool {
        self.nodes.clear();
        self.edges.clear();
        self.roots.clear();
        self.outside.clear();
        self.outside.resize(chart.items.len(), f32::NEG_INFINITY);
        self.firsts.clear();
        self.firsts.resize(chart.items.len(), None);

        let inside = |item: u32| chart.items[item as usize].inside;
        let mut best = f32::NEG_INFINITY;
        for &item in chart.finished(&(0..guide.words)) {
            let whole = chart.items[item as usize].signature.as_modifier(false);
            if whole.symbol == ROOT {
                let score = scorer.score(&Event::Attach(State::TOP, whole), Above::UNKNOWN);
                let node = self.place(item, State::TOP.above(&whole, symbols));
                self.roots.push((node, score));
                self.outside[item as usize] = score;
                best = best.max(score + inside(item));
            }
        }

        for edge in chart.edges.iter().rev() {
            let below: f32 = edge.sources().iter().map(|&item| inside(item)).sum();
            let through = self.outside[edge.target as usize] + edge.score + below;
            if through.is_infinite() || through < best - margin {
                continue;
            }
            for &source in edge.sources() {
                let outside = &mut self.outside[source as usize];
                *outside = outside.max(through - inside(source));
            }
            let mut next = self.firsts[edge.target as usize];
            while let Some(target) = next {
                next = self.nodes[target as usize].next;
                self.copy(edge, target, chart, symbols, scorer);
            }
        }
        self.edges.reverse();
        !self.roots.is_empty()
    }

    /// Adds `edge` as a way to build the node `target`.
    fn copy(
        &mut self,
        edge: &Edge,
        target: u32,
        chart: &Chart,
        symbols: &Symbols,
        scorer: &mut Scorer<'_>,
    ) {
        let above = self.nodes[target as usize].above;
        let event = edge.event(&chart.items);
        let places = match &event {
            Some(Event::Project(projection)) => [above.of_head(projection, symbols); 2],
            Some(Event::Attach(state, modifier)) => [above, state.above(modifier, symbols)],
            _ => [above; 2],
        };
        let mut sources = [0; 2];
        for (at, &item) in edge.sources().iter().enumerate() {
            let is_tag = symbols.traits(chart.items[item as usize].signature.symbol).is_tag;
            sources[at] = self.place(item, if is_tag { Above::UNKNOWN } else { places[at] });
        }
        let score = event.map_or(edge.score, |event| scorer.score(&event, above));
        self.edges.push(Edge::new(edge.step, target, &sources, score));
    }

    fn place(&mut self, item: u32, above: Above) -> u32 {
        let next = self.firsts[item as usize];
        let mut known = std::iter::successors(next, |&node| self.nodes[node as usize].next);
        known.find(|&node| self.nodes[node as usize].above == above).unwrap_or_else(|| {
            let node = self.nodes.len() as u32;
            self.nodes.push(Placed { item, above, next });
            self.firsts[item as usize] = Some(node);
            node
        })
    }

    /// Whether `edge` puts a bracket in the tree. The noun phrase over a lone base one does not.
    pub(super) fn is_shown(&self, edge: &Edge, chart: &Chart, symbols: &Symbols) -> bool {
        if edge.step != Step::Close {
            return edge.step == Step::Tag;
        }
        let phrase = &chart.items[self.nodes[edge.sources()[0] as usize].item as usize];
        let is_cover = |child| {
            symbols.traits(child).is_base_np
                && symbols.label(child) == symbols.label(phrase.signature.symbol)
        };
        !(phrase.is_bare && phrase.signature.growth.is_some_and(|it| is_cover(it.state.anchor)))
    }
}
