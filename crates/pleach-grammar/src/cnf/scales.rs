//! The weight with which each nullable symbol derives something, by which DEL scales its rules.
//!
//! Any positive scale keeps every sentence's probability. These also keep sums of weights at one,
//! or near it where the grammar's weights were rounded.

use crate::analysis::Relation;
use crate::{Grammar, Nonterminal, Rule, Symbol};

/// A recursive group's sums may miss one by this much, half of what NLTK allows. Solving it exactly
/// would pass its rounding errors, multiplied by the recursion, to the symbols above.
const TOLERANCE: f64 = 0.005;
const MAX_SWEEPS: usize = 32;

/// `n(A) = Σ weight(A → α) · (Π (e(B) + n(B)) − Π e(B))` over `B` in `α`, but at most 1, where `e`
/// is `empty`. It is 1 for the start symbol and for those that are not nullable.
pub(super) fn nonempty_weights(grammar: &Grammar, nullable: &[bool], empty: &[f64]) -> Vec<f64> {
    let mut scales = grammar.per_nonterminal(1.0);
    if !grammar.is_weighted() {
        return scales;
    }
    let mut is_open = grammar.per_nonterminal(false);
    for (symbol, longest) in longest_with_weight(grammar, nullable).into_iter().enumerate() {
        if nullable[symbol] && symbol != grammar.start().index() {
            // More weight than rounding explains may go to derivations that never end.
            is_open[symbol] = longest > Some(0) || 1.0 - empty[symbol] > 2.0 * TOLERANCE;
            // With exact weights, this first guess is the answer.
            let guess = if empty[symbol] < 1.0 { 1.0 - empty[symbol] } else { 1.0 };
            scales[symbol] = if is_open[symbol] { guess } else { 0.0 };
        }
    }
    let alternatives = grammar.alternatives();
    let actual = |symbol: Nonterminal, scales: &[f64]| -> f64 {
        let rules = alternatives[symbol.index()].iter().map(|&place| &grammar.rules[place]);
        let sum: f64 = rules.map(|rule| nonempty_weight(rule, empty, scales)).sum();
        if sum.is_normal() { sum.min(1.0) } else { scales[symbol.index()] }
    };
    let uses = Relation::new(grammar, |rule| {
        is_open[rule.lhs.index()].then(|| rule.children()).into_iter().flatten()
    });
    for group in uses.components().filter(|group| is_open[group[0].index()]) {
        let sweep = |scales: &mut [f64]| {
            group.iter().for_each(|&member| scales[member.index()] = actual(member, scales));
        };
        if !uses.is_cycle(&group) {
            sweep(&mut scales);
            continue;
        }
        let (mut least_miss, mut best) = (f64::INFINITY, Vec::new());
        for _ in 0..MAX_SWEEPS {
            let sums = group.iter().map(|&member| actual(member, &scales) / scales[member.index()]);
            let miss = sums.map(|sum| (sum - 1.0).abs()).fold(0.0, f64::max);
            if miss < least_miss {
                least_miss = miss;
                best = group.iter().map(|member| scales[member.index()]).collect();
            }
            if miss <= TOLERANCE {
                break;
            }
            sweep(&mut scales);
        }
        group.iter().zip(best).for_each(|(member, scale)| scales[member.index()] = scale);
    }
    scales
}

/// The rule's term of `n`, found without a subtraction, which would lose a small one.
fn nonempty_weight(rule: &Rule, empty: &[f64], scales: &[f64]) -> f64 {
    let (mut nothing, mut something) = (rule.weight, 0.0);
    for symbol in rule.rhs() {
        let (e, n) =
            symbol.nonterminal().map_or((0.0, 1.0), |it| (empty[it.index()], scales[it.index()]));
        (nothing, something) = (nothing * e, something * (e + n) + nothing * n);
    }
    something
}

/// Each nullable symbol's longest yield by rules of positive weight, with other symbols as words.
fn longest_with_weight(grammar: &Grammar, nullable: &[bool]) -> Vec<Option<usize>> {
    let mut positive = grammar.without_rules();
    let word = Symbol::from(positive.add_terminal(""));
    let reduced = |symbol: &Symbol| {
        symbol.nonterminal().filter(|child| nullable[child.index()]).map_or(word, Symbol::from)
    };
    for rule in grammar.rules.iter().filter(|rule| rule.weight > 0.0 && nullable[rule.lhs.index()])
    {
        positive.merge_rule(rule.lhs, rule.rhs.iter().map(reduced).collect(), 1.0);
    }
    positive.longest_yields()
}
