//! Latent grammars as they are kept in a model file: expected counts, a byte each.

use serde::{Deserialize, Serialize};

use super::MAX_WIDTH;
use super::counts::{RuleCounts, RuleSmoothing, SubsymbolMap};
use super::members;
use super::split_merge::{Estimate, RULE_SMOOTHING, WORD_SMOOTHING};
use super::tensors::{Builder, Rule};
use crate::error::require;
use crate::lexicon::{Rows, Smoothing, Vocabulary};

/// Cycles past this could give a category more than [`MAX_WIDTH`] subsymbols.
pub(super) const MAX_CYCLES: usize = MAX_WIDTH.ilog2() as usize;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoredLatent {
    pub(super) rules: Vec<Rule>,
    /// How often each rule occurs in the treebank.
    pub(super) rule_counts: Vec<u32>,
    pub(super) grammars: Vec<StoredGrammar>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct StoredGrammar {
    /// For each cycle, the subsymbol of the cycle before that each one came from.
    pub(super) origins: Vec<SubsymbolMap>,
    /// For each rule and left subsymbol, the set of right subsymbols that have a row.
    rights: Vec<u64>,
    /// Each row's count for each subsymbol of the parent.
    rows: Vec<u8>,
    /// Each vocabulary entry's count for each subsymbol of its tag.
    words: Vec<u8>,
    pub(super) rule_smoothing: RuleSmoothing,
    pub(super) word_smoothing: Smoothing,
}

/// A count is the top bits of a float: eight steps to a doubling, from 2⁻¹³ to 2¹⁹.
const DROPPED_BITS: u32 = 20;
const ZERO_CODE: u32 = (127 - 13) << 3;

fn encode(count: f32) -> u8 {
    let rounded = (count.to_bits() + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS;
    rounded.saturating_sub(ZERO_CODE).min(255) as u8
}

fn decode(code: u8) -> f32 {
    if code == 0 { 0.0 } else { f32::from_bits((u32::from(code) + ZERO_CODE) << DROPPED_BITS) }
}

/// Encodes a row, without the counts that smoothing would drown anyway.
fn encode_row(row: &[f32], codes: &mut Vec<u8>) {
    let floor = 2e-3 * row.iter().sum::<f32>().min(1.0);
    codes.extend(row.iter().map(|&count| if count < floor { 0 } else { encode(count) }));
}

impl StoredGrammar {
    pub(super) fn new(estimate: &Estimate, rules: &[Rule], vocabulary: &Vocabulary) -> Self {
        let RuleCounts { widths, layout, counts } = &estimate.rules;
        let (mut rights, mut rows, mut words) = (Vec::new(), Vec::new(), Vec::new());
        for (number, rule) in rules.iter().enumerate() {
            let first = rights.len();
            rights.resize(first + widths[rule.left as usize], 0);
            for (b, c, offset) in layout.rows(number) {
                rights[first + b] |= 1 << c;
                encode_row(&counts[offset..][..widths[rule.parent as usize]], &mut rows);
            }
        }
        (0..vocabulary.entries.len())
            .for_each(|entry| encode_row(estimate.words.row(entry), &mut words));
        let origins = estimate.origins.clone();
        Self {
            origins,
            rights,
            rows,
            words,
            rule_smoothing: RULE_SMOOTHING,
            word_smoothing: WORD_SMOOTHING,
        }
    }

    pub(super) fn widths(&self) -> Vec<usize> {
        self.origins.last().into_iter().flatten().map(Vec::len).collect()
    }

    /// The number of refined rules with a count.
    pub(super) fn rules(&self) -> usize {
        self.rows.iter().filter(|&&code| code > 0).count()
    }

    pub(super) fn estimate(&self, rules: &[Rule], vocabulary: &Vocabulary) -> Estimate {
        let widths = self.widths();
        let (mut builder, mut rights, mut codes) =
            (Builder::default(), &self.rights[..], &self.rows[..]);
        let mut counts = Vec::new();
        for rule in rules {
            let shape @ [parents, lefts, _] = rule.shape(&widths);
            let (own, own_codes);
            (own, rights) = rights.split_at(lefts);
            (own_codes, codes) = codes.split_at(row_count(own) * parents);
            counts.clear();
            counts.extend(own_codes.iter().copied().map(decode));
            let pairs =
                own.iter().enumerate().flat_map(|(b, &set)| members(set).map(move |c| (b, c)));
            builder.push_rule(
                shape,
                pairs.zip(counts.chunks(parents)).map(|((b, c), row)| (b, c, row)),
            );
        }
        let mut words = Rows::by_entry(vocabulary, &widths);
        words.values.iter_mut().zip(&self.words).for_each(|(count, &code)| *count = decode(code));
        let (layout, counts) = builder.finish();
        Estimate {
            rules: RuleCounts { widths, layout, counts },
            words,
            origins: self.origins.clone(),
        }
    }

    pub(super) fn validate(
        &self,
        rules: &[Rule],
        categories: usize,
        vocabulary: &Vocabulary,
    ) -> Result<(), pleach_store::Error> {
        require(
            (1..=MAX_CYCLES).contains(&self.origins.len()),
            "a grammar has no cycles or too many",
        )?;
        let mut widths = vec![1; categories];
        for map in &self.origins {
            let is_split = |(origins, &before): (&Vec<u8>, &usize)| {
                let is_each_kept = (0..before).all(|origin| origins.contains(&(origin as u8)));
                origins.len() <= 2 * before
                    && is_each_kept
                    && origins.iter().all(|&origin| usize::from(origin) < before)
            };
            require(
                map.len() == categories && map.iter().zip(&widths).all(is_split),
                "a subsymbol has no origin",
            )?;
            widths = map.iter().map(Vec::len).collect();
        }

        let (mut rights, mut codes) = (&self.rights[..], 0);
        for rule in rules {
            let [parents, lefts, right_width] = rule.shape(&widths);
            let own = rights.split_off(..lefts).unwrap_or_default();
            let is_known = |set: &u64| (64 - set.leading_zeros()) as usize <= right_width;
            require(
                own.len() == lefts && own.iter().all(is_known),
                "a rule has an unknown subsymbol",
            )?;
            codes += row_count(own) * parents;
        }
        let words: usize = vocabulary.entries.iter().map(|entry| widths[entry.tag as usize]).sum();
        require(
            rights.is_empty() && codes == self.rows.len() && words == self.words.len(),
            "its counts do not match its subsymbols",
        )?;
        let RuleSmoothing { spread, prior } = self.rule_smoothing;
        let is_sound = (0.0..=1.0).contains(&spread) && (1e-3..1e6).contains(&prior);
        require(is_sound && self.word_smoothing.is_sound(), "its smoothing is out of range")
    }
}

fn row_count(rights: &[u64]) -> usize {
    rights.iter().map(|set| set.count_ones() as usize).sum()
}

impl StoredLatent {
    pub(crate) fn validate(
        &self,
        categories: usize,
        vocabulary: &Vocabulary,
    ) -> Result<(), pleach_store::Error> {
        let is_sound = |rule: &Rule| {
            let mut used = [rule.parent, rule.left]
                .into_iter()
                .chain(rule.right)
                .chain(rule.via.iter().copied());
            used.all(|category| (category as usize) < categories)
                && (rule.right.is_none() || rule.via.is_empty())
        };
        let has_counts =
            self.rule_counts.len() == self.rules.len() && !self.rule_counts.contains(&0);
        require(has_counts && self.rules.iter().all(is_sound), "a rule has an unknown category")?;
        require(!self.grammars.is_empty(), "it has no grammar")?;
        self.grammars
            .iter()
            .try_for_each(|grammar| grammar.validate(&self.rules, categories, vocabulary))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_keep_their_size_and_codes_are_stable() {
        for count in [0.001, 0.37, 1.0, 12_345.0, 400_000.0] {
            assert!((decode(encode(count)) / count - 1.0).abs() < 0.07);
        }
        assert!((0..=255).all(|code| encode(decode(code)) == code));
    }
}
