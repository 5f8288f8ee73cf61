//! The steps of a cycle: split, re-estimate, merge.

use fastrand::Rng;
use rayon::prelude::*;

use super::corpus::{Corpus, Shard};
use super::counts::{RuleCounts, RuleSmoothing, SubsymbolMap};
use super::expectation::{Parameters, Workspace, expect, map_shards};
use super::kernels::Weights;
use crate::categories::ROOT;
use crate::lexicon::{Refinement, Rows, Smoothing, add};

/// How far the counts of a new subsymbol stray from its twin's, as a share of them.
const NOISE: f32 = 0.3;

pub(super) const RULE_SMOOTHING: RuleSmoothing = RuleSmoothing { spread: 0.02, prior: 5.0 };
pub(super) const WORD_SMOOTHING: Smoothing = Smoothing { word: 5.0, signature: 50.0, spread: 0.05 };

/// A grammar in training.
#[derive(Clone, Debug)]
pub(super) struct Estimate {
    pub(super) rules: RuleCounts,
    pub(super) words: Rows,
    /// For each cycle so far, the subsymbol of the cycle before that each one came from.
    pub(super) origins: Vec<SubsymbolMap>,
}

impl Estimate {
    /// The treebank's own counts, with one subsymbol to a category.
    pub(super) fn unsplit(corpus: &Corpus) -> Self {
        let widths = vec![1; corpus.categories.len()];
        let mut words = Rows::by_entry(&corpus.vocabulary, &widths);
        for (count, entry) in words.values.iter_mut().zip(&corpus.vocabulary.entries) {
            *count = entry.count;
        }
        let fill = |rule: usize, _, dense: &mut [f32]| dense[0] = corpus.rule_counts[rule] as f32;
        Self {
            rules: RuleCounts::from_dense(&corpus.rules, widths, fill),
            words,
            origins: Vec::new(),
        }
    }

    /// Splits every subsymbol but the root in two.
    pub(super) fn split(&mut self, corpus: &Corpus, random: &mut Rng) {
        let halves = |category: u32| if category == ROOT { 1 } else { 2 };
        let old = &self.rules;
        let widths: Vec<usize> =
            (0..).zip(&old.widths).map(|(category, width)| width * halves(category)).collect();
        let mut jitter = || 1.0 + NOISE * (2.0 * random.f32() - 1.0);

        let rules =
            RuleCounts::from_dense(&corpus.rules, widths, |number, [parents, _, rights], dense| {
                let rule = &corpus.rules[number];
                let (of_parent, of_left, of_right) =
                    (halves(rule.parent), halves(rule.left), rule.right.map_or(1, halves));
                let share = 1.0 / (of_parent * of_left * of_right) as f32;
                for (b, c, offset) in old.layout.rows(number) {
                    for left in b * of_left..(b + 1) * of_left {
                        for right in c * of_right..(c + 1) * of_right {
                            let row = &mut dense[(left * rights + right) * parents..][..parents];
                            for (a, count) in row.iter_mut().enumerate() {
                                *count = old.counts[offset + a / of_parent] * share * jitter();
                            }
                        }
                    }
                }
            });
        let mut words = Rows::by_entry(&corpus.vocabulary, &rules.widths);
        for (twins, count) in words.values.chunks_mut(2).zip(&self.words.values) {
            twins[0] = count * jitter() / 2.0;
            twins[1] = count - twins[0];
        }
        let origin = |(category, &width)| {
            (0..width).map(|sub: usize| (sub / halves(category)) as u8).collect()
        };
        self.origins.push((0..).zip(&rules.widths).map(origin).collect());
        (self.rules, self.words) = (rules, words);
    }

    /// The M step, for as long as `task` runs.
    fn with_parameters<T>(&self, corpus: &Corpus, task: impl FnOnce(Parameters<'_>) -> T) -> T {
        let (widths, vocabulary) = (&self.rules.widths, &corpus.vocabulary);
        let (values, ratios) = rayon::join(
            || self.rules.probabilities(&corpus.rules, RULE_SMOOTHING),
            || {
                let refinement =
                    Refinement::new(vocabulary, widths, self.words.clone(), WORD_SMOOTHING);
                let mut ratios = Rows::by_entry(vocabulary, widths);
                let rows = ratios.rows_mut().into_par_iter().zip(&corpus.routes).with_min_len(1024);
                rows.for_each(|(row, route)| refinement.ratios(vocabulary, route, row));
                ratios
            },
        );
        task(Parameters {
            widths,
            weights: Weights { layout: &self.rules.layout, values: &values },
            ratios: &ratios,
        })
    }

    /// One round of EM. Returns the log likelihood before it.
    ///
    /// With `is_hastened`, each count moves further the way that it is going (Salakhutdinov and
    /// Roweis 2003), so that fewer rounds are needed.
    pub(super) fn reestimate(
        &mut self,
        corpus: &Corpus,
        is_hastened: bool,
        workspaces: &mut [Workspace],
    ) -> f64 {
        let (mut rules, mut words, log_likelihood) =
            self.with_parameters(corpus, |parameters| expect(corpus, parameters, workspaces));
        let update_rules = || {
            if is_hastened {
                overshoot(&mut rules, &self.rules.counts);
            }
            self.rules.counts = rules;
            self.rules.prune(&corpus.rules);
        };
        let update_words = || {
            if is_hastened {
                overshoot(&mut words.values, &self.words.values);
                for (number, entry) in corpus.vocabulary.entries.iter().enumerate() {
                    let row = words.row_mut(number);
                    let scale = entry.count / row.iter().sum::<f32>().max(1e-6);
                    row.iter_mut().for_each(|count| *count *= scale);
                }
            }
            self.words = words;
        };
        rayon::join(update_rules, update_words);
        log_likelihood
    }

    /// Undoes the `share` of the latest splits that add least to the likelihood.
    pub(super) fn merge(&mut self, corpus: &Corpus, share: f32, workspaces: &mut [Workspace]) {
        let mut pairs = self.gains(corpus, workspaces);
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut is_merged: Vec<_> =
            self.rules.widths.iter().map(|&width| vec![false; width]).collect();
        for &(_, category, pair) in &pairs[..(pairs.len() as f32 * share) as usize] {
            is_merged[category][2 * pair + 1] = true;
        }
        let renumber = |is_merged: &Vec<bool>| {
            let advance = |kept: &mut u8, &is_merged: &bool| {
                *kept += u8::from(!is_merged);
                Some(*kept - 1)
            };
            is_merged.iter().scan(0, advance).collect()
        };
        let map: SubsymbolMap = is_merged.iter().map(renumber).collect();

        self.rules = self.rules.grouped(&corpus.rules, &map);
        let mut words = Rows::by_entry(&corpus.vocabulary, &self.rules.widths);
        for (number, entry) in corpus.vocabulary.entries.iter().enumerate() {
            for (&group, count) in map[entry.tag as usize].iter().zip(self.words.row(number)) {
                words.row_mut(number)[usize::from(group)] += count;
            }
        }
        self.words = words;
        for (origins, is_merged) in self.origins.last_mut().into_iter().flatten().zip(is_merged) {
            let mut is_merged = is_merged.into_iter();
            origins.retain(|_| is_merged.next() == Some(false));
        }
    }

    /// For each category and pair of twins, the log likelihood that is lost if they are merged at
    /// one node at a time.
    fn gains(&self, corpus: &Corpus, workspaces: &mut [Workspace]) -> Vec<(f64, usize, usize)> {
        let widths = &self.rules.widths;
        let mut totals = self.rules.totals(&corpus.rules);
        for (number, entry) in corpus.vocabulary.entries.iter().enumerate() {
            add(totals.row_mut(entry.tag as usize), self.words.row(number), 1.0);
        }
        let of_shard =
            |shard: &Shard, workspace: &Workspace| shard_gains(shard, workspace, widths, &totals);
        let shards = self.with_parameters(corpus, |parameters| {
            map_shards(corpus, parameters, workspaces, of_shard)
        });
        let mut pairs = Vec::new();
        for (category, width) in widths.iter().enumerate() {
            let gain = |pair: usize| shards.iter().map(|gains| gains[category][pair]).sum();
            pairs.extend((0..width / 2).map(|pair| (gain(pair), category, pair)));
        }
        pairs
    }
}

/// One shard's part of the gains, by category and pair. `totals` is how often each subsymbol occurs.
fn shard_gains(
    shard: &Shard,
    workspace: &Workspace,
    widths: &[usize],
    totals: &Rows,
) -> Vec<Vec<f64>> {
    let mut gains: Vec<_> = widths.iter().map(|width| vec![0.0; width / 2]).collect();
    for (at, node) in shard.nodes.iter().enumerate() {
        let category = node.category as usize;
        let (inside, outside) = workspace.scores(at, widths[category]);
        let twins = inside.chunks(2).zip(outside.chunks(2)).zip(totals.row(category).chunks(2));
        for (gain, ((inside, outside), total)) in gains[category].iter_mut().zip(twins) {
            let apart = inside[0] * outside[0] + inside[1] * outside[1];
            let mixed =
                (inside[0] * total[0] + inside[1] * total[1]) / (total[0] + total[1]).max(1e-9);
            let change = f64::from(mixed * (outside[0] + outside[1]) - apart);
            // Nearly all changes are tiny, and a logarithm is slow.
            *gain -= if change.abs() < 1e-2 {
                change - change * change / 2.0
            } else {
                change.max(-0.9999).ln_1p()
            };
        }
    }
    gains
}

fn overshoot(new: &mut [f32], old: &[f32]) {
    for (new, old) in new.iter_mut().zip(old) {
        *new = if *new > 1e-12 { *new * (*new / old).clamp(0.5, 2.0) } else { 0.0 };
    }
}
