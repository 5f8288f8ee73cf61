//! The E step: inside-outside over subsymbols, on trees whose shape is given.

use std::sync::OnceLock;

use pleach_simd::{Buffer, Isa, Lanes, prefetch};
use rayon::prelude::*;

use super::corpus::{Corpus, Node, Shard};
use super::kernels::{Child, Descent, NOTHING, Weights, support, whole, with_lanes};
use super::relay::relay;
use super::tensors::lanes;
use super::{MAX_WIDTH, members};
use crate::lexicon::{Rows, add};

/// A subsymbol with less than this share of its node's inside score is passed over.
const NEGLIGIBLE: f32 = 1e-5;

/// How many nodes before their use scores are asked for.
const AHEAD: usize = 8;

/// What the E step takes as given.
#[derive(Clone, Copy)]
pub(super) struct Parameters<'a> {
    pub(super) widths: &'a [usize],
    pub(super) weights: Weights<'a>,
    /// By entry of the vocabulary, P(w | tₓ) / P(w | t).
    pub(super) ratios: &'a Rows,
}

/// The scores of one shard. Each node's inside scores sum to one, as do its posteriors.
#[derive(Default)]
pub(super) struct Workspace {
    /// Where each node's vectors begin.
    offsets: Vec<u32>,
    inside: Buffer,
    outside: Buffer,
    live: Vec<u64>,
    /// One over what each node's inside scores summed to.
    scales: Vec<f32>,
    /// Expected counts, still to be multiplied by the rules' probabilities.
    pub(super) uses: Buffer,
    pub(super) log_likelihood: f64,
    descent: Box<Descent>,
}

impl Workspace {
    /// The inside and outside scores of a node.
    pub(super) fn scores(&self, node: usize, width: usize) -> (&[f32], &[f32]) {
        let offset = self.offsets[node] as usize;
        (&self.inside[offset..][..width], &self.outside[offset..][..width])
    }

    fn run(&mut self, shard: &Shard, parameters: Parameters<'_>) {
        self.offsets.clear();
        let mut size = 0usize;
        for node in &shard.nodes {
            let lanes = lanes(parameters.widths[node.category as usize]);
            size = size.next_multiple_of(lanes.min(16));
            self.offsets.push(size as u32);
            size += lanes;
        }
        self.inside.reset(size + MAX_WIDTH);
        self.outside.reset(size);
        self.uses.reset(parameters.weights.values.len());
        self.live.resize(shard.nodes.len(), 0);
        self.scales.resize(shard.nodes.len(), 0.0);

        let lanes_of = |node: &Node| lanes(parameters.widths[node.category as usize]);
        Isa::detect().run(
            #[inline(always)]
            || {
                for (at, node) in shard.nodes.iter().enumerate() {
                    self.fetch_ahead(shard, at + 2 * AHEAD, at + AHEAD, false);
                    with_lanes!(lanes_of(node), W => self.ascend::<W>(at, node, at < shard.words, parameters));
                }
                for (at, node) in shard.nodes.iter().enumerate().skip(shard.words).rev() {
                    self.fetch_ahead(shard, at.wrapping_sub(2 * AHEAD), at.wrapping_sub(AHEAD), true);
                    with_lanes!(lanes_of(node), W => self.descend::<W>(at, node, parameters.weights));
                }
            },
        );
        let product = |scales: &[f32]| {
            scales
                .iter()
                .filter(|&&scale| scale > 0.0)
                .map(|&scale| f64::from(scale))
                .product::<f64>()
        };
        self.log_likelihood =
            -self.scales.chunks(8).map(|scales| product(scales).ln()).sum::<f64>();
    }

    /// A shard is larger than the cache, and a node's children are anywhere in it. So this asks for
    /// the places of the children of node `far`, and for the scores of those of node `near`.
    #[inline(always)]
    fn fetch_ahead(&self, shard: &Shard, far: usize, near: usize, with_outside: bool) {
        let children = |at: usize| {
            let node = shard.nodes.get(at).filter(|_| at >= shard.words)?;
            Some([node.left as usize, node.right.unwrap_or(node.left) as usize])
        };
        for child in children(far).into_iter().flatten() {
            prefetch(&self.offsets, child);
            prefetch(&self.live, child);
        }
        for child in children(near).into_iter().flatten() {
            for line in [0, 16] {
                prefetch(&self.inside, self.offsets[child] as usize + line);
                if with_outside {
                    prefetch(&self.outside, self.offsets[child] as usize + line);
                }
            }
        }
    }

    #[inline(always)]
    fn ascend<const W: usize>(
        &mut self,
        at: usize,
        node: &Node,
        is_word: bool,
        parameters: Parameters<'_>,
    ) {
        let mut scores = Lanes::<W>::ZERO;
        if is_word {
            let ratios = parameters.ratios.row(node.rule as usize);
            scores.0[..ratios.len()].copy_from_slice(ratios);
        } else {
            let [left, right] = children(node, &self.offsets, &self.inside, &self.live);
            scores = parameters.weights.inside(node.rule as usize, left, right);
        }
        let total = scores.sum();
        if total > 1e-30 {
            self.scales[at] = 1.0 / total;
            scores = scores * Lanes::splat(1.0 / total);
        } else {
            // Pruning left this node no derivation. The rest of its tree still counts.
            let width = parameters.widths[node.category as usize];
            self.scales[at] = 0.0;
            scores.0[..width].fill(1.0 / width as f32);
        }
        let scores = whole(scores.flush(NEGLIGIBLE));
        self.live[at] = support(scores);
        scores.store(&mut self.inside[self.offsets[at] as usize..]);
    }

    #[inline(always)]
    fn descend<const W: usize>(&mut self, at: usize, node: &Node, weights: Weights<'_>) {
        let Self { offsets, inside, outside, live, scales, uses, descent, .. } = self;
        let (own, uses) = (offsets[at] as usize, &mut uses[..]);
        if node.is_root {
            outside[own] = 1.0;
        }
        let from_above =
            (Lanes::<W>::load(&outside[own..]) * Lanes::splat(scales[at])).flush(1e-12);
        let pair = children(node, offsets, inside, live);
        weights.outside(node.rule as usize, pair, from_above, descent);
        weights.count(node.rule as usize, pair, from_above, uses);
        for (child, scores) in [(Some(node.left), &descent.left), (node.right, &descent.right)] {
            let Some(child) = child else { continue };
            let outside = &mut outside[offsets[child as usize] as usize..];
            members(live[child as usize]).for_each(|sub| outside[sub] = scores[sub]);
        }
    }
}

#[inline(always)]
fn children<'a>(node: &Node, offsets: &[u32], inside: &'a [f32], live: &[u64]) -> [Child<'a>; 2] {
    let child = |at: u32| Child::at(inside, offsets[at as usize], live[at as usize]);
    [child(node.left), node.right.map_or(NOTHING, child)]
}

/// Scores the shards in parallel, one to a workspace. Each is shown to `inspect` at once, and to
/// `collect` in order.
fn for_each_shard(
    corpus: &Corpus,
    parameters: Parameters<'_>,
    workspaces: &mut [Workspace],
    inspect: impl Fn(usize, &Workspace) + Sync,
    mut collect: impl FnMut(&Shard, &Workspace) + Send,
) {
    let shards = &corpus.shards;
    relay(
        &Vec::from_iter(shards.iter().map(|shard| shard.nodes.len())),
        workspaces,
        |number, workspace| {
            workspace.run(&shards[number], parameters);
            inspect(number, workspace);
        },
        |number, workspace| collect(&shards[number], workspace),
    );
}

/// What `summarize` makes of the scores of each shard.
pub(super) fn map_shards<T: Send + Sync>(
    corpus: &Corpus,
    parameters: Parameters<'_>,
    workspaces: &mut [Workspace],
    summarize: impl Fn(&Shard, &Workspace) -> T + Sync,
) -> Vec<T> {
    let summaries = Vec::from_iter(corpus.shards.iter().map(|_| OnceLock::new()));
    let inspect = |number: usize, workspace: &Workspace| {
        summaries[number].get_or_init(|| summarize(&corpus.shards[number], workspace));
    };
    for_each_shard(corpus, parameters, workspaces, inspect, |_, _| {});
    summaries.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// The expected counts of rules and of words, and the log likelihood.
pub(super) fn expect(
    corpus: &Corpus,
    parameters: Parameters<'_>,
    workspaces: &mut [Workspace],
) -> (Buffer, Rows, f64) {
    let mut rules = Buffer::zeros(parameters.weights.values.len());
    let mut words = Rows::by_entry(&corpus.vocabulary, parameters.widths);
    let mut log_likelihood = 0.0;
    for_each_shard(
        corpus,
        parameters,
        workspaces,
        |_, _| {},
        |shard, workspace| {
            add(&mut rules, &workspace.uses, 1.0);
            for (at, node) in shard.nodes[..shard.words].iter().enumerate() {
                let counts = words.row_mut(node.rule as usize);
                let (inside, outside) = workspace.scores(at, counts.len());
                for ((count, inside), outside) in counts.iter_mut().zip(inside).zip(outside) {
                    *count += inside * outside;
                }
            }
            log_likelihood += workspace.log_likelihood;
        },
    );
    let weighed = rules.par_iter_mut().zip(parameters.weights.values).with_min_len(1 << 16);
    weighed.for_each(|(count, weight)| *count *= weight);
    (rules, words, log_likelihood)
}
