//! The first pass over a lattice, under a [dense](super::dense) level. It drops nine edges in ten.
//!
//! All nodes of a span share one scale, so its edges may come in any order.

use pleach_simd::{Isa, Lanes};

use super::dense::{DenseLevel, Scores};
use super::kernels::{power_of_two, support, whole};
use super::lattice::{Cell, Edge, Kind, Lattice};
use super::passes::FLOW_LENIENCE;
use super::{Latent, MAX_WIDTH};

/// Inside scores this far below the best of their span count as zero.
const FLOOR: f32 = 1e-12;
/// The exponent of a span that has no scores. Two of them can still be added.
const EMPTY: i32 = i32::MIN / 4;

#[derive(Debug, Default)]
pub(super) struct Sieve {
    /// By node. The true scores are these times two to its exponent.
    inside: Vec<Scores>,
    outside: Vec<Scores>,
    exponents: Vec<i32>,
    /// By edge, what it adds to its head, and the exponent of that.
    shares: Vec<(Scores, i32)>,
}

impl Sieve {
    /// Leaves `lattice` compact, with the edges whose posterior is above `threshold`. `words` has
    /// the scores of its tagged words under the first grammar.
    pub(super) fn sift(
        &mut self,
        latent: &Latent,
        words: &[[f32; MAX_WIDTH]],
        lattice: &mut Lattice,
        threshold: f32,
    ) {
        for scores in [&mut self.inside, &mut self.outside] {
            scores.clear();
            scores.resize(lattice.nodes.len(), Scores::ZERO);
        }
        self.exponents.resize(lattice.nodes.len(), EMPTY);
        self.shares.resize(lattice.edges.len(), (Scores::ZERO, 0));
        Isa::detect().run(
            #[inline(always)]
            || {
                let mut before = Cell::default();
                for &cell in &lattice.cells {
                    self.build_lower(latent, words, lattice, before, cell);
                    self.build_upper(&latent.dense, &lattice.edges, cell);
                    before = cell;
                }
                self.descend(&latent.dense, lattice, threshold);
            },
        );
        lattice.compact(threshold);
    }

    #[inline(always)]
    fn build_lower(
        &mut self,
        latent: &Latent,
        words: &[[f32; MAX_WIDTH]],
        lattice: &Lattice,
        before: Cell,
        cell: Cell,
    ) {
        let edges = &lattice.edges[before.edges..cell.lower_edges];
        let shares = &mut self.shares[before.edges..cell.lower_edges];
        let mut scale = EMPTY;
        for (edge, share) in edges.iter().zip(&mut *shares) {
            *share = if edge.kind == Kind::Word {
                let tag = lattice.nodes[edge.head as usize].category as usize;
                (latent.grammars[0].levels[0].project(tag, &words[edge.rule as usize]), 0)
            } else {
                let [left, right] = edge.children.map(|child| child as usize);
                let rest = latent.dense.with_left(edge.rule, &self.inside[left]);
                let exponent = self.exponents[left] + self.exponents[right];
                (rest.inside(&self.inside[right]), exponent)
            };
            scale = scale.max(share.1);
        }
        for (edge, &(scores, exponent)) in edges.iter().zip(&*shares) {
            self.inside[edge.head as usize] +=
                scores * Lanes::splat(power_of_two(exponent - scale));
        }

        let lower = &mut self.inside[before.nodes..(before.nodes + cell.nodes) / 2];
        let best = whole(lower.iter().copied().fold(Scores::ZERO, Scores::max));
        let shift = (best.sum().to_bits() >> 23) as i32 - 127;
        let is_empty = !(-100..80).contains(&shift) || scale < EMPTY / 2;
        let factor = Lanes::splat(if is_empty { 0.0 } else { power_of_two(-shift) });
        lower.iter_mut().for_each(|scores| *scores = (*scores * factor).flush(FLOOR));
        self.exponents[before.nodes..cell.nodes].fill(if is_empty { EMPTY } else { scale + shift });
    }

    #[inline(always)]
    fn build_upper(&mut self, dense: &DenseLevel, edges: &[Edge], cell: Cell) {
        let upper = cell.lower_edges..cell.edges;
        for (edge, share) in edges[upper.clone()].iter().zip(&mut self.shares[upper]) {
            let child = edge.children[0] as usize;
            let scores = match edge.kind {
                Kind::Rise => self.inside[child],
                _ => dense.unary(edge.rule).inside(&self.inside[child]).flush(FLOOR),
            };
            *share = (scores, self.exponents[child]);
            self.inside[edge.head as usize] += scores;
        }
    }

    /// Sets the posterior of each edge, and the likely subsymbols of each node.
    #[inline(always)]
    fn descend(&mut self, dense: &DenseLevel, lattice: &mut Lattice, threshold: f32) {
        let Self { inside, outside, exponents, shares } = self;
        let Some(root) = lattice.root.map(|root| root as usize) else { return };
        if inside[root].0[0] == 0.0 {
            return;
        }
        outside[root].0[0] = 1.0 / inside[root].0[0];
        for (edge, &(scores, exponent)) in lattice.edges.iter_mut().zip(&*shares).rev() {
            let head = edge.head as usize;
            let above = outside[head] * Lanes::splat(power_of_two(exponent - exponents[head]));
            edge.posterior = whole(above * scores).sum();
            if edge.posterior <= threshold * FLOW_LENIENCE {
                continue;
            }
            let [left, right] = edge.children.map(|child| child as usize);
            match edge.kind {
                Kind::Word => {}
                Kind::Rise => outside[left] += above,
                Kind::Unary => outside[left] += dense.unary(edge.rule).outside(above),
                Kind::Binary => {
                    outside[left] += dense.left_outside(edge.rule, &inside[right], above);
                    let rest = dense.with_left(edge.rule, &inside[left]);
                    outside[right] += rest.outside(above);
                }
            }
        }
        for (node, (&inside, &outside)) in
            lattice.nodes.iter_mut().zip(inside.iter().zip(&*outside))
        {
            node.likely = support(whole((inside * outside).flush(threshold))) as u8;
        }
    }
}

#[cfg(test)]
mod tests {
    use pleach_chart::tuned::{PosteriorChart, Survivors};
    use pleach_tree::Reader;

    use super::*;
    use crate::latent::passes::Passes;
    use crate::lexicon::Sentence;
    use crate::model::Refined;
    use crate::{LatentOptions, Model};

    /// The same words have several trees, some with chains of unary rules.
    const TREES: &str = "
        (S (NP (N we)) (VP (V cut) (NP (N bread)) (PP (P with) (NP (N steel)))))
        (S (NP (N we)) (VP (V cut) (NP (NP (N bread)) (PP (P with) (NP (N steel))))))
        (S (NP (N we)) (VP (V like) (NP (NP (N bread)) (PP (P with) (NP (N fish))))))
        (S (VP (V fish) (PP (P with) (NP (N bread))) (PP (P like) (NP (N steel)))))
        (NP (NP (N fish)) (PP (P with) (NP (NP (N bread)) (PP (P like) (NP (N steel))))))
        (S (NP (N fish)) (VP (V like) (S (VP (V cut) (NP (N steel))))))
        (S (NP (N fish)) (VP (V like) (NP (N cut) (N steel))))";

    #[test]
    fn posteriors_are_those_of_the_sparse_pass() {
        let text = TREES.repeat(4);
        let trees =
            Vec::from_iter(Reader::new(text.as_bytes()).map(|tree| tree.unwrap().cleaned()));
        // With three cycles both passes are under the same grammar.
        let options =
            LatentOptions { cycles: 3, merge: 0.2, rounds: 4, ..LatentOptions::default() };
        let model = Model::train_latent(&trees, &[], &options, None, |_| {}).unwrap();
        let Refined::Latent(latent) = &model.refined else { unreachable!() };

        let (mut chart, mut survivors) = (PosteriorChart::default(), Survivors::default());
        let (mut sentence, mut lattice) = (Sentence::new(&model.vocabulary), Lattice::default());
        let (mut passes, mut sieve, mut doubtful) = (Passes::default(), Sieve::default(), 0);
        for tree in &trees {
            sentence.look_up(&Vec::from_iter(tree.words()), |_| None);
            chart.fill(&model.coarse, &sentence.tags).unwrap();
            chart.prune(&model.coarse, 1e-5, &mut survivors);
            lattice.build(latent, &sentence, &survivors, 1e-6);
            passes.look_up(&latent.grammars[0], &sentence, &lattice);
            sieve.sift(latent, &passes.words, &mut lattice, 1e-7);
            let sifted = lattice.edges.clone();
            assert!(passes.rescore(&latent.grammars[0], &mut lattice, false, 0.0));
            let key = |edge: &Edge| (edge.kind, edge.head, edge.rule, edge.children);
            for edge in sifted {
                let twin = lattice.edges.iter().find(|twin| key(twin) == key(&edge));
                let wanted = twin.map_or(0.0, |twin| twin.posterior);
                assert!(
                    (edge.posterior - wanted).abs() < 0.03 * wanted + 1e-4,
                    "{edge:?} {wanted}"
                );
                doubtful += usize::from((0.01..0.99).contains(&wanted));
            }
        }
        assert!(doubtful > 50, "{doubtful}");
    }
}
