//! Inside-outside over subsymbols on a lattice, each level pruning for the next.

use pleach_simd::{Buffer, Isa, Lanes};

use super::hierarchy::{Hierarchy, Level};
use super::kernels::{Child, Descent, NOTHING, power_of_two, support, whole, with_lanes};
use super::lattice::{Edge, Kind, Lattice, Node};
use super::tensors::lanes;
use super::{MAX_WIDTH, members};
use crate::lexicon::Sentence;

/// Inside scores below this share of their node's count as zero.
const FLOOR: f32 = 1e-9;
/// The last level only feeds the decoder, which is cheap, so it prunes less.
const FINAL_LENIENCE: f32 = 0.1;
/// An edge below this share of the threshold does not even pass its outside score on.
pub(super) const FLOW_LENIENCE: f32 = 0.5;

/// The scores of a node are those in the buffers times 2^`exponent`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct State {
    /// The subsymbols that have an inside score, or after the outside pass a posterior.
    pub(super) live: u64,
    offset: u32,
    exponent: i32,
    is_reached: bool,
}

#[derive(Debug, Default)]
pub(super) struct Passes {
    pub(super) states: Vec<State>,
    /// The states of the level before.
    earlier: Vec<State>,
    inside: Buffer,
    outside: Buffer,
    /// For each tagged word, P(w | tₓ) under the grammar in hand.
    pub(super) words: Vec<[f32; MAX_WIDTH]>,
    descent: Box<Descent>,
}

/// What the threshold is multiplied by at one of a grammar's levels.
pub(super) fn lenience(grammar: &Hierarchy, level: &Level) -> f32 {
    if std::ptr::eq(level, grammar.finest()) { FINAL_LENIENCE } else { 1.0 }
}

impl Passes {
    /// Scores under `grammar` the tagged words that `lattice` still has.
    pub(super) fn look_up(
        &mut self,
        grammar: &Hierarchy,
        sentence: &Sentence<'_>,
        lattice: &Lattice,
    ) {
        self.words.resize(lattice.words.len(), [0.0; MAX_WIDTH]);
        for edge in lattice
            .edges
            .iter()
            .take_while(|edge| lattice.nodes[edge.head as usize].span.len() == 1)
        {
            if edge.kind == Kind::Word {
                let word = lattice.words[edge.rule as usize];
                let scores = &mut self.words[edge.rule as usize]
                    [..grammar.finest().widths[word.tag as usize]];
                sentence.ratios(&grammar.refinement, word.position, word.tag, scores);
                scores.iter_mut().for_each(|score| *score *= word.probability);
            }
        }
    }

    /// Leaves in `lattice` the edges whose posterior under `grammar` is above `threshold`, and
    /// returns whether there is a parse. With `is_sifted`, the sieve has done its coarsest level.
    pub(super) fn rescore(
        &mut self,
        grammar: &Hierarchy,
        lattice: &mut Lattice,
        is_sifted: bool,
        threshold: f32,
    ) -> bool {
        let Some(root) = lattice.root else { return false };
        let skips = is_sifted && grammar.levels.len() > 1;
        let live = |node: &Node| if skips { node.likely.into() } else { 1 };
        self.states.clear();
        self.states.extend(
            lattice.nodes.iter().map(|node| State { live: live(node), ..State::default() }),
        );
        for level in &grammar.levels[usize::from(skips)..] {
            let threshold = threshold * lenience(grammar, level);
            let has_parse = Isa::detect().run(
                #[inline(always)]
                || self.run_level(level, lattice, root as usize, threshold),
            );
            if !has_parse {
                return false;
            }
            lattice.edges.retain(|edge| edge.posterior > threshold);
        }
        true
    }

    pub(super) fn word_scores(&self, word: u32) -> &[f32; MAX_WIDTH] {
        &self.words[word as usize]
    }

    #[inline(always)]
    fn run_level(
        &mut self,
        level: &Level,
        lattice: &mut Lattice,
        root: usize,
        threshold: f32,
    ) -> bool {
        let Lattice { nodes, edges, .. } = lattice;
        let category = |edges: &[Edge]| nodes[edges[0].head as usize].category as usize;
        let same_head = |a: &Edge, b: &Edge| a.head == b.head;
        std::mem::swap(&mut self.states, &mut self.earlier);
        self.states.clear();
        self.states.resize(nodes.len(), State::default());
        let mut size = 0usize;
        for edges in edges.chunk_by(same_head) {
            let lanes = lanes(level.widths[category(edges)]);
            size = size.next_multiple_of(lanes.min(16));
            self.states[edges[0].head as usize].offset = size as u32;
            size += lanes;
        }
        self.inside.reset(size + MAX_WIDTH);
        self.outside.reset(size);

        for edges in edges.chunk_by(same_head) {
            let category = category(edges);
            with_lanes!(lanes(level.widths[category]), W => self.ascend::<W>(level, category, edges));
        }
        let top = &mut self.states[root];
        if top.live & 1 == 0 {
            return false;
        }
        top.is_reached = true;
        self.outside[top.offset as usize] = 1.0 / self.inside[top.offset as usize];
        for edges in edges.chunk_by_mut(same_head).rev() {
            let lanes = lanes(level.widths[category(edges)]);
            with_lanes!(lanes, W => self.descend::<W>(level, edges, threshold));
        }
        true
    }

    /// The exponent of an edge's children together, if they all have scores.
    #[inline(always)]
    fn exponent(&self, edge: &Edge) -> Option<i32> {
        let mut sum = 0;
        for &child in edge.children() {
            let state = &self.states[child as usize];
            if state.live == 0 {
                return None;
            }
            sum += state.exponent;
        }
        Some(sum)
    }

    #[inline(always)]
    fn ascend<const W: usize>(&mut self, level: &Level, category: usize, edges: &[Edge]) {
        let head = edges[0].head as usize;
        let Some(scale) = edges.iter().filter_map(|edge| self.exponent(edge)).max() else { return };
        let mut sum = Lanes::<W>::ZERO;
        for edge in edges {
            let Some(exponent) = self.exponent(edge) else { continue };
            let [left, right] = children(edge, &self.states, &self.inside);
            let scores = match edge.kind {
                Kind::Word => level.project(category, &self.words[edge.rule as usize]),
                Kind::Rise => Lanes::load(left.scores),
                Kind::Unary | Kind::Binary => {
                    level.weights().inside(edge.rule as usize, left, right)
                }
            };
            sum += scores * Lanes::splat(power_of_two(exponent - scale));
        }

        let mut sum = whole(sum);
        let refinements = &level.refinements[category];
        let allowed = members(self.earlier[head].live).fold(0, |set, sub| set | refinements[sub]);
        for lane in 0..W {
            sum.0[lane] = if allowed >> lane & 1 == 1 { sum.0[lane] } else { 0.0 };
        }
        let sum = whole(sum);
        let shift = (sum.sum().to_bits() >> 23) as i32 - 127;
        if (-100..80).contains(&shift) {
            let scores = whole((sum * Lanes::splat(power_of_two(-shift))).flush(FLOOR));
            let state = &mut self.states[head];
            (state.live, state.exponent) = (support(scores), scale + shift);
            scores.store(&mut self.inside[state.offset as usize..]);
        }
    }

    /// Hands a node's outside scores down its edges, and leaves only its likely subsymbols live.
    #[inline(always)]
    fn descend<const W: usize>(&mut self, level: &Level, edges: &mut [Edge], threshold: f32) {
        let head = edges[0].head as usize;
        let State { offset, exponent: scale, is_reached, .. } = self.states[head];
        self.states[head].live = 0;
        edges.iter_mut().for_each(|edge| edge.posterior = 0.0);
        if !is_reached {
            return;
        }
        let outside = Lanes::<W>::load(&self.outside[offset as usize..]);
        let posteriors = whole(outside * Lanes::load(&self.inside[offset as usize..]));
        let total = posteriors.sum();
        if total <= threshold {
            return;
        }
        self.states[head].live = support(posteriors.flush(threshold));
        let outside = outside
            .zip(posteriors, |outside, posterior| if posterior > FLOOR { outside } else { 0.0 });

        for edge in edges {
            let Some(exponent) = self.exponent(edge) else { continue };
            let from_above = outside * Lanes::splat(power_of_two(exponent - scale));
            let Self { states, inside, outside, descent, .. } = self;
            let pair @ [left, _] = children(edge, states, inside);
            match edge.kind {
                Kind::Word => {
                    edge.posterior = total;
                    continue;
                }
                Kind::Rise => from_above.store(&mut descent.left),
                Kind::Unary | Kind::Binary => {
                    level.weights().outside(edge.rule as usize, pair, from_above, descent)
                }
            }
            edge.posterior =
                members(left.live).map(|sub| left.scores[sub] * descent.left[sub]).sum();
            if edge.posterior > threshold * FLOW_LENIENCE {
                for (&child, scores) in edge.children().iter().zip([&descent.left, &descent.right])
                {
                    let state = &mut states[child as usize];
                    state.is_reached = true;
                    let outside = &mut outside[state.offset as usize..];
                    members(state.live).for_each(|sub| outside[sub] += scores[sub]);
                }
            }
        }
    }
}

#[inline(always)]
fn children<'a>(edge: &Edge, states: &[State], inside: &'a [f32]) -> [Child<'a>; 2] {
    let child = |node: u32| {
        let state = &states[node as usize];
        Child::at(inside, state.offset, state.live)
    };
    let right = if edge.kind == Kind::Binary { child(edge.children[1]) } else { NOTHING };
    [child(edge.children[0]), right]
}
