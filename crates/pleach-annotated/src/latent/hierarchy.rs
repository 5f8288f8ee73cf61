//! Latent grammars ready to parse with, each with its projections to earlier cycles.

use pleach_simd::{Buffer, Lanes};

use super::chains::Chains;
use super::counts::SubsymbolMap;
use super::dense::{DENSE_CYCLES, DenseLevel};
use super::kernels::{Weights, whole};
use super::split_merge::Estimate;
use super::stored::{StoredGrammar, StoredLatent};
use super::tensors::{Layout, Rule};
use crate::frequencies::Frequencies;
use crate::lexicon::{Refinement, Vocabulary};

#[derive(Clone, Debug)]
pub(crate) struct Latent {
    pub(crate) stored: StoredLatent,
    pub(super) grammars: Vec<Hierarchy>,
    /// The rule that each of the coarse grammar's binary rules is.
    pub(super) binary: Vec<u32>,
    pub(super) chains: Chains,
    /// The first grammar's coarsest level.
    pub(super) dense: DenseLevel,
}

/// One grammar.
#[derive(Clone, Debug)]
pub(super) struct Hierarchy {
    /// From the coarsest to the grammar itself.
    pub(super) levels: Vec<Level>,
    pub(super) refinement: Refinement,
}

/// A grammar with its subsymbols grouped as they were after an earlier cycle.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub(super) widths: Vec<usize>,
    layout: Layout,
    probabilities: Buffer,
    /// By category, the group of each of the grammar's own subsymbols, and its share of the group.
    groups: Vec<Vec<(u8, f32)>>,
    /// By category, the set of this level's subsymbols within each of the level before.
    pub(super) refinements: Vec<Vec<u64>>,
}

impl Level {
    #[inline(always)]
    pub(super) fn weights(&self) -> Weights<'_> {
        Weights { layout: &self.layout, values: &self.probabilities }
    }

    /// A word's scores under this level's subsymbols, from those under the grammar's own.
    #[inline(always)]
    pub(super) fn project<const W: usize>(&self, tag: usize, finest: &[f32]) -> Lanes<W> {
        let mut scores = Lanes::ZERO;
        for (&(group, share), score) in self.groups[tag].iter().zip(finest) {
            scores.0[usize::from(group) % W] += share * score;
        }
        whole(scores)
    }
}

impl Hierarchy {
    fn new(stored: &StoredGrammar, rules: &[Rule], vocabulary: &Vocabulary) -> Self {
        let Estimate { rules: mut counts, words, origins } = stored.estimate(rules, vocabulary);
        let refinement = Refinement::new(vocabulary, &counts.widths, words, stored.word_smoothing);
        let mut groups: SubsymbolMap =
            counts.widths.iter().map(|&width| (0..width as u8).collect()).collect();
        let mut levels = Vec::new();
        let mut cycle = origins.len();
        while cycle > 0 {
            // Parsing under other cycles' grammars too costs more than the extra pruning saves.
            let coarser = if cycle > DENSE_CYCLES { DENSE_CYCLES } else { 0 };
            let mut map: SubsymbolMap =
                counts.widths.iter().map(|&width| (0..width as u8).collect()).collect();
            origins[coarser..cycle].iter().rev().for_each(|origins| follow(&mut map, origins));

            let shares =
                |(category, groups): (u32, &Vec<u8>)| shares(groups, refinement.prior(category));
            levels.push(Level {
                widths: counts.widths.clone(),
                layout: counts.layout.clone(),
                probabilities: counts.probabilities(rules, stored.rule_smoothing),
                groups: (0..).zip(&groups).map(shares).collect(),
                refinements: map.iter().map(|map| members_of_groups(map)).collect(),
            });
            if coarser > 0 {
                counts = counts.grouped(rules, &map);
                follow(&mut groups, &map);
            }
            cycle = coarser;
        }
        levels.reverse();
        Self { levels, refinement }
    }

    pub(super) fn finest(&self) -> &Level {
        &self.levels[self.levels.len() - 1]
    }
}

/// Sends each number in `map` on through `next`.
fn follow(map: &mut SubsymbolMap, next: &SubsymbolMap) {
    for (map, next) in map.iter_mut().zip(next) {
        map.iter_mut().for_each(|sub| *sub = next[usize::from(*sub)]);
    }
}

fn shares(groups: &[u8], prior: &[f32]) -> Vec<(u8, f32)> {
    let subs = || groups.iter().copied().zip(prior.iter().copied());
    let total = |group: u8| subs().filter(|sub| sub.0 == group).map(|sub| sub.1).sum::<f32>();
    subs().map(|(group, prior)| (group, prior / total(group))).collect()
}

fn members_of_groups(groups: &[u8]) -> Vec<u64> {
    let mut sets = vec![0; groups.len()];
    groups.iter().enumerate().for_each(|(sub, &group)| sets[usize::from(group)] |= 1 << sub);
    sets
}

impl Latent {
    pub(crate) fn new(stored: StoredLatent, vocabulary: &Vocabulary) -> Self {
        let hierarchy = |grammar| Hierarchy::new(grammar, &stored.rules, vocabulary);
        let grammars: Vec<_> = stored.grammars.iter().map(hierarchy).collect();
        let is_binary = |&rule: &u32| stored.rules[rule as usize].right.is_some();
        let binary = (0..stored.rules.len() as u32).filter(is_binary).collect();
        let chains = Chains::new(&stored, grammars[0].finest().widths.len());
        let dense = DenseLevel::new(&grammars[0].levels[0], &stored.rules);
        Self { stored, grammars, binary, chains, dense }
    }

    /// The rules without subsymbols, in their own order.
    pub(crate) fn coarse_rules(&self) -> Frequencies {
        let mut counts = Frequencies { binary: Vec::new(), unary: Vec::new() };
        for (rule, &count) in self.stored.rules.iter().zip(&self.stored.rule_counts) {
            match rule.right {
                Some(right) => counts.binary.push(([rule.parent, rule.left, right], count.into())),
                None => counts.unary.push(([rule.parent, rule.left], count.into())),
            }
        }
        counts
    }

    pub(crate) fn symbols(&self) -> usize {
        self.grammars.iter().flat_map(|grammar| &grammar.finest().widths).sum()
    }

    pub(crate) fn rules(&self) -> usize {
        self.stored.grammars.iter().map(StoredGrammar::rules).sum()
    }
}
