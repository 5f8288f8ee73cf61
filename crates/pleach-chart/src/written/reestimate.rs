//! Learning a grammar's weights from sentences without trees.

use pleach_grammar::Grammar;

use crate::{CompiledGrammar, Error, Limits, Parser};

/// When [`reestimate`] stops.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReestimateOptions {
    /// The most updates to make.
    pub rounds: usize,
    /// Stop once a round raises the log likelihood by less than this share of it.
    pub tolerance: f64,
    /// A sentence that is beyond these is left out.
    pub limits: Limits,
}

impl Default for ReestimateOptions {
    fn default() -> Self {
        Self { rounds: 50, tolerance: 1e-7, limits: Limits::default() }
    }
}

/// The state of [`reestimate`] after some number of updates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Round {
    /// The number of updates so far; 0 for the grammar that was given.
    pub number: usize,
    /// The natural log of the probability of the sentences that are used.
    pub log_likelihood: f64,
    /// The places of the sentences that have probability zero, and are left out.
    pub unparsed: Vec<usize>,
}

/// Inside-outside estimation (Baker 1979), the EM algorithm for a PCFG. Each round gives a rule
/// the weight `E[uses of the rule] / E[uses of its left side]`, which never lowers the likelihood.
///
/// The grammar is [normalised](Grammar::normalize) first. A symbol that no parse uses keeps its
/// weights. `progress` hears of each round, the last being that of the grammar returned, and
/// `beyond_limits` of each sentence that is left out as too much work.
pub fn reestimate<W: AsRef<str>>(
    grammar: Grammar,
    sentences: &[Vec<W>],
    options: &ReestimateOptions,
    progress: impl FnMut(&Round),
    beyond_limits: impl FnMut(usize, Error),
) -> Grammar {
    let untagged: Vec<Vec<_>> = (sentences.iter())
        .map(|words| words.iter().map(|word| (word.as_ref(), None)).collect())
        .collect();
    reestimate_tagged(grammar, &untagged, options, progress, beyond_limits)
}

/// [`reestimate`] from words that may each have a tag, as in [`Parser::parse_tagged`].
pub fn reestimate_tagged(
    mut grammar: Grammar,
    sentences: &[Vec<(&str, Option<&str>)>],
    options: &ReestimateOptions,
    mut progress: impl FnMut(&Round),
    mut beyond_limits: impl FnMut(usize, Error),
) -> Grammar {
    grammar.normalize();
    let mut used: Vec<usize> = (0..sentences.len()).collect();
    let mut round = Round { number: 0, log_likelihood: f64::NEG_INFINITY, unparsed: Vec::new() };
    let mut candidate = grammar.clone();
    for number in 0..=options.rounds {
        let compiled = CompiledGrammar::new(candidate);
        let mut parser = compiled.parser_with(options.limits);
        let mut counts = vec![0.0; grammar.rules().len()];
        let mut log_likelihood = 0.0;
        used.retain(|&place| {
            match expect(&mut parser, &sentences[place], &mut counts) {
                Ok(f64::NEG_INFINITY) => round.unparsed.push(place),
                Ok(log_probability) => {
                    log_likelihood += log_probability;
                    return true;
                }
                Err(error) => beyond_limits(place, error),
            }
            false
        });
        // Only rounding, once the weights have settled, makes this negative.
        let gain = log_likelihood - round.log_likelihood;
        if gain < 0.0 {
            break;
        }
        grammar = compiled.grammar;
        (round.number, round.log_likelihood) = (number, log_likelihood);
        progress(&round);
        if gain <= options.tolerance * log_likelihood.abs() || used.is_empty() {
            break;
        }
        candidate = maximize(&grammar, &counts);
    }
    grammar
}

/// Adds the expected uses of each rule to `counts`, and returns the sentence's log probability.
fn expect(
    parser: &mut Parser<'_>,
    tokens: &[(&str, Option<&str>)],
    counts: &mut [f64],
) -> Result<f64, Error> {
    let parsed = parser.parse_tagged(tokens.iter().copied())?;
    let posteriors = parsed.parses.posteriors()?;
    posteriors.for_each_edge(|_, edge, uses| {
        if let Some(count) = counts.get_mut(edge.rule() as usize) {
            *count += uses;
        }
    });
    Ok(posteriors.total().ln())
}

fn maximize(grammar: &Grammar, counts: &[f64]) -> Grammar {
    let mut totals = vec![0.0; grammar.nonterminals().len()];
    for (rule, count) in grammar.rules().iter().zip(counts) {
        totals[rule.lhs().index()] += count;
    }
    let mut result = grammar.clone();
    for (place, (rule, count)) in grammar.rules().iter().zip(counts).enumerate() {
        let total = totals[rule.lhs().index()];
        if total > 0.0 {
            result.set_weight(place, count / total);
        }
    }
    result
}
