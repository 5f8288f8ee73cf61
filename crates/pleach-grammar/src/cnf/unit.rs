//! UNIT: removing rules that rewrite one nonterminal as another.

use rustc_hash::FxHashMap;

use super::{CnfStep, MAX_RULES, finite, too_many_rules};
use crate::analysis::Relation;
use crate::semiring::{Equations, Probability, Semiring};
use crate::weights::{SOLVER_BUDGET, too_many_equations};
use crate::{Error, Grammar, Nonterminal, Rule, Symbol};

/// Right sides, by the place of the first rule that has them, each with the total weight of the
/// chains that end in it.
type Endings = Vec<(usize, f64)>;

/// Gives `A` every other rule `B -> β` that unit rules lead to, weighted by the sum over all the
/// chains from `A` to `B`. Within a cycle those sums solve `U = I + P U`.
pub(super) fn unit(grammar: &Grammar) -> Result<Grammar, Error> {
    let units = Relation::new(grammar, unit_child);
    let alternatives = grammar.alternatives();
    let mut endings: Vec<Endings> = grammar.per_nonterminal(Vec::new());
    let mut seen = FxHashMap::default();
    let first_with_rhs = |(place, rule)| *seen.entry(Rule::rhs(rule)).or_insert(place);
    let sides: Vec<usize> = grammar.rules.iter().enumerate().map(first_with_rhs).collect();
    let mut made = 0;
    let mut reserve = |rules: usize| {
        made += rules;
        let advice = "parsing needs no conversion, and takes the grammar as it is";
        if made > MAX_RULES { Err(too_many_rules(CnfStep::Unit, advice)) } else { Ok(()) }
    };
    let mut budget = SOLVER_BUDGET;
    for component in units.components() {
        // Members have no endings yet, so this takes the chains that leave the component at once.
        let mut exits = Vec::new();
        for member in &component {
            let mut found = Vec::new();
            for &place in &alternatives[member.index()] {
                let rule = &grammar.rules[place];
                match unit_child(rule) {
                    Some(child) => found.extend(scaled(&endings[child.index()], rule.weight)),
                    None => found.push((sides[place], rule.weight)),
                }
                if found.len() > 2 * grammar.rules.len() {
                    found = merged(found);
                }
            }
            let found = merged(found);
            reserve(found.len() * component.len())?;
            exits.push(found);
        }
        let cycle =
            units.is_cycle(&component).then(|| chain_equations(grammar, &alternatives, &component));
        for (via, exits) in exits.iter().enumerate().filter(|(_, exits)| !exits.is_empty()) {
            let chains = match &cycle {
                Some(equations) if grammar.is_weighted() => {
                    let mut equations = equations.clone();
                    equations.add_term(via, Probability::one(), []);
                    equations
                        .solve(&mut budget)
                        .ok_or_else(|| too_many_equations(component.len()))?
                }
                _ => vec![Probability::one(); component.len()],
            };
            for (member, chains) in component.iter().zip(chains) {
                endings[member.index()].extend(scaled(exits, chains.to_f64()));
            }
        }
        for member in component {
            endings[member.index()] = merged(std::mem::take(&mut endings[member.index()]));
        }
    }

    let mut result = grammar.without_rules();
    for rule in &grammar.rules {
        for (place, weight) in std::mem::take(&mut endings[rule.lhs.index()]) {
            let weight =
                if grammar.is_weighted() { finite(weight, grammar, rule.lhs)? } else { 1.0 };
            result.push_rule(Rule { lhs: rule.lhs, rhs: grammar.rules[place].rhs.clone(), weight });
        }
    }
    Ok(result)
}

fn unit_child(rule: &Rule) -> Option<Nonterminal> {
    match *rule.rhs {
        [Symbol::Nonterminal(child)] => Some(child),
        _ => None,
    }
}

/// `x = P x`, where `P` holds the unit rules within `component`.
fn chain_equations(
    grammar: &Grammar,
    alternatives: &[Vec<usize>],
    component: &[Nonterminal],
) -> Equations<Probability> {
    let mut equations = Equations::new(component.len());
    for (target, member) in component.iter().enumerate() {
        for rule in alternatives[member.index()].iter().map(|&place| &grammar.rules[place]) {
            if let Some(Ok(child)) = unit_child(rule).map(|child| component.binary_search(&child)) {
                equations.add_term(target, Probability::new(rule.weight), [child]);
            }
        }
    }
    equations
}

fn scaled(endings: &[(usize, f64)], factor: f64) -> impl Iterator<Item = (usize, f64)> {
    // `max` turns the NaN of an impossible rule after an endless cycle into zero.
    endings.iter().map(move |&(place, weight)| (place, (weight * factor).max(0.0)))
}

fn merged(mut endings: Endings) -> Endings {
    endings.sort_by_key(|&(place, _)| place);
    let runs = endings.chunk_by(|a, b| a.0 == b.0);
    runs.map(|run| (run[0].0, run.iter().map(|(_, weight)| weight).sum())).collect()
}
