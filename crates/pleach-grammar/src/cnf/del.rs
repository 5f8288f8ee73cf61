//! DEL: removing empty rules.

use super::scales::nonempty_weights;
use super::{CnfStep, MAX_RULES, finite, start, too_many_rules};
use crate::lengths::total_length;
use crate::{Error, Grammar, Nonterminal, Rule, Symbol};

/// Replaces each rule by every nonempty way to leave out some of its nullable symbols.
///
/// Let `e(B)` be the probability that `B` derives nothing. Leaving `B` out costs `e(B)`. The new
/// `B` stands for the old one given that it derives something, so keeping it costs the weight of
/// doing so, and its own rules are divided by the same. The two cancel in every tree.
pub(super) fn del(grammar: &Grammar) -> Result<Grammar, Error> {
    let nullable = grammar.nullable_table();
    if !nullable.contains(&true) {
        return Ok(grammar.clone());
    }
    let top = grammar.start();
    if nullable[top.index()] && grammar.uses_start() {
        return del(&start(grammar));
    }
    let empty = empty_probabilities(grammar, &nullable)?;
    let scales = nonempty_weights(grammar, &nullable, &empty);
    let kept = |symbol: Nonterminal| scales[symbol.index()];
    let longest = grammar.longest_yields();

    let mut result = grammar.without_rules();
    let mut made = 0;
    for rule in &grammar.rules {
        let weight = if kept(rule.lhs) > 0.0 { rule.weight / kept(rule.lhs) } else { 0.0 };
        let mut variants = vec![(Vec::new(), weight)];
        for &symbol in rule.rhs() {
            let optional = symbol.nonterminal().filter(|child| nullable[child.index()]);
            let omitted = optional.map(|child| scaled(&variants, empty[child.index()]));
            if total_length(&[symbol], &longest) == Some(0) {
                variants.clear();
            }
            for (rhs, weight) in &mut variants {
                rhs.push(symbol);
                *weight *= optional.map_or(1.0, kept);
            }
            variants.extend(omitted.into_iter().flatten());
            if made + variants.len() * rule.rhs.len().div_ceil(2) > MAX_RULES {
                return Err(too_many_rules(CnfStep::Del, "apply BIN first"));
            }
        }
        made += variants.len();
        for (rhs, weight) in variants {
            if !rhs.is_empty() || rule.lhs == top {
                result.merge_rule(rule.lhs, rhs.into(), finite(weight, grammar, rule.lhs)?);
            }
        }
    }
    // A symbol that costs everything to keep may have any weights, and these sum to one.
    let alternatives = result.alternatives();
    for rule in result.rules.iter_mut().filter(|rule| kept(rule.lhs) == 0.0) {
        rule.weight = 1.0 / alternatives[rule.lhs.index()].len() as f64;
    }
    Ok(result)
}

fn scaled(variants: &[(Vec<Symbol>, f64)], factor: f64) -> Vec<(Vec<Symbol>, f64)> {
    variants.iter().map(|(rhs, weight)| (rhs.clone(), weight * factor)).collect()
}

fn empty_probabilities(grammar: &Grammar, nullable: &[bool]) -> Result<Vec<f64>, Error> {
    if !grammar.is_weighted() {
        return Ok(grammar.per_nonterminal(0.0));
    }
    let vanishes =
        |rule: &Rule| !rule.has_words() && rule.children().all(|child| nullable[child.index()]);
    let masses = grammar.nonterminals().zip(grammar.tree_masses(vanishes)?);
    masses.map(|(symbol, mass)| finite(mass.to_f64(), grammar, symbol)).collect()
}
