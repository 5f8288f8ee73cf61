//! What each subsymbol learnt, for people to read.

use std::collections::BTreeMap;

use super::Latent;
use crate::categories::{Category, Kind};
use crate::lexicon::Vocabulary;

/// A learnt refinement of a tag or phrase.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Subsymbol {
    /// The label and the subsymbol's number, as in `NNP-3`. A part of a phrase begins with `@`.
    pub name: String,
    /// How often it is expected to occur in the training trees.
    pub count: f64,
    /// Its likeliest words, or for a phrase its likeliest children, with their probabilities.
    pub examples: Vec<(String, f64)>,
}

impl Latent {
    pub(crate) fn describe(
        &self,
        categories: &[Category],
        vocabulary: &Vocabulary,
        examples: usize,
    ) -> Vec<Subsymbol> {
        let rules = &self.stored.rules;
        let estimate = self.stored.grammars[0].estimate(rules, vocabulary);
        let name = |category: u32, sub: usize| {
            let Category { kind, label } = &categories[category as usize];
            let mark = if matches!(kind, Kind::Part | Kind::Word) { "@" } else { "" };
            format!("{mark}{label}-{sub}")
        };
        let widths = estimate.rules.widths.iter();
        let mut seen: Vec<Vec<BTreeMap<String, f64>>> =
            widths.map(|&width| vec![BTreeMap::new(); width]).collect();
        let mut record = |category: u32, text: &str, counts: &[f32]| {
            for (seen, &count) in
                seen[category as usize].iter_mut().zip(counts).filter(|(_, count)| **count > 0.0)
            {
                *seen.entry(text.to_owned()).or_default() += f64::from(count);
            }
        };
        for (number, entry) in vocabulary.entries.iter().enumerate() {
            record(
                entry.tag,
                &vocabulary.words[entry.word as usize].form,
                estimate.words.row(number),
            );
        }
        for (number, rule) in rules.iter().enumerate() {
            for (b, c, offset) in estimate.rules.layout.rows(number) {
                let mut text: String = rule
                    .via
                    .iter()
                    .map(|&via| format!("{} > ", categories[via as usize].label))
                    .collect();
                text += &name(rule.left, b);
                text.extend(rule.right.map(|right| format!(" {}", name(right, c))));
                record(rule.parent, &text, &estimate.rules.counts[offset..]);
            }
        }

        let mut order: Vec<u32> = (0..categories.len() as u32).collect();
        order.sort_by_key(|&category| {
            (!categories[category as usize].is_lexical(), name(category, 0))
        });
        let mut described = Vec::new();
        for category in order {
            for (sub, seen) in std::mem::take(&mut seen[category as usize]).into_iter().enumerate()
            {
                let count: f64 = seen.values().sum();
                let mut likeliest: Vec<_> =
                    seen.into_iter().map(|(text, own)| (text, own / count)).collect();
                likeliest.sort_by(|a, b| b.1.total_cmp(&a.1));
                likeliest.truncate(examples);
                described.push(Subsymbol { name: name(category, sub), count, examples: likeliest });
            }
        }
        described
    }
}
