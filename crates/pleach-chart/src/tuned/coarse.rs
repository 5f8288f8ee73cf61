//! A small grammar, laid out for inside-outside over many spans at once.

use std::collections::{BTreeMap, BTreeSet};

use super::BinaryGrammar;
use crate::groups::Groups;

/// Chains of unary rules that are less likely than this are left out of the closure.
const NEGLIGIBLE_CHAIN: f32 = 1e-6;
const LONGEST_CHAIN: usize = 64;

/// A grammar of at most a few hundred symbols, for a [`PosteriorChart`](super::PosteriorChart).
///
/// Symbols become rows of the chart. The *wide* ones, which can cover several words, come first;
/// the rest are tags, which need rows only at width one and take part in only one split of a span.
#[derive(Clone, Debug)]
pub struct CoarseGrammar {
    pub(super) row_of: Vec<u32>,
    pub(super) symbol_of: Vec<u32>,
    pub(super) wide: usize,
    pub(super) root: usize,
    /// By left row: the right row and the number of each pair of wide children.
    pub(super) pairs: Groups<(u32, u32)>,
    pub(super) pair_count: usize,
    /// The rows that are on the right of some pair.
    pub(super) rights: Vec<u32>,
    /// By parent row: the pair and the probability.
    pub(super) pair_rules: Groups<(u32, f32)>,
    /// By the tag's row: the rules for a tag before a wide symbol, after one, and before a tag.
    pub(super) tag_rules: [Groups<TagRule>; 3],
    /// By child row: each row above it by one or more unary rules, with their total probability.
    pub(super) closure: Groups<(u32, f32)>,
    /// By [pair of children](Self::children), sorted by parent.
    pub(super) numbered: Groups<NumberedRule>,
    /// By pair of children, the [bits](parent_bit) of their rules' parents.
    pub(super) reach: Vec<u64>,
}

/// Stands for a row in a set, which may then seem to hold other rows too.
#[inline]
pub(super) fn parent_bit(row: u32) -> u64 {
    1 << (row % u64::BITS)
}

#[derive(Clone, Copy, Debug)]
pub(super) struct TagRule {
    pub(super) parent: u32,
    pub(super) sister: u32,
    pub(super) probability: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct NumberedRule {
    pub(super) parent: u32,
    pub(super) probability: f32,
    pub(super) number: u32,
}

impl CoarseGrammar {
    /// Lays `grammar` out, in memory that grows with the square of its symbols. A rule of
    /// probability zero costs nothing.
    pub fn new(grammar: &BinaryGrammar) -> Self {
        let symbols = grammar.symbols;
        let chains = unary_closure(grammar);
        let mut is_wide = vec![false; symbols];
        let binary = || grammar.binary.iter().zip(0..).filter(|(rule, _)| rule.probability > 0.0);
        binary().for_each(|(rule, _)| is_wide[rule.parent as usize] = true);
        for &(child, parent) in chains.keys() {
            is_wide[parent as usize] |= is_wide[child as usize];
        }
        let wide = is_wide.iter().filter(|&&is_wide| is_wide).count();
        let mut symbol_of: Vec<u32> = (0..symbols as u32).collect();
        symbol_of.sort_by_key(|&symbol| !is_wide[symbol as usize]);
        let mut row_of = vec![0; symbols];
        (0..).zip(&symbol_of).for_each(|(row, &symbol)| row_of[symbol as usize] = row);
        let row = |symbol: u32| row_of[symbol as usize];

        let mut pairs = BTreeMap::new();
        let mut pair_rules = Vec::new();
        let mut tag_rules = [Vec::new(), Vec::new(), Vec::new()];
        for (rule, _) in binary() {
            let (parent, left, right) = (row(rule.parent), row(rule.left), row(rule.right));
            let with = |sister| TagRule { parent, sister, probability: rule.probability };
            match (is_wide[rule.left as usize], is_wide[rule.right as usize]) {
                (true, true) => {
                    let next = pairs.len() as u32;
                    let pair = *pairs.entry((left, right)).or_insert(next);
                    pair_rules.push((parent, (pair, rule.probability)));
                }
                (false, true) => tag_rules[0].push((left, with(right))),
                (true, false) => tag_rules[1].push((right, with(left))),
                (false, false) => tag_rules[2].push((left, with(right))),
            }
        }

        let mut by_parent: Vec<_> = binary().collect();
        by_parent.sort_by_key(|(rule, _)| rule.parent);
        let numbered = by_parent.into_iter().map(|(rule, number)| {
            let (parent, probability) = (rule.parent, rule.probability);
            (rule.left * symbols as u32 + rule.right, NumberedRule { parent, probability, number })
        });
        let mut reach = vec![0; symbols * symbols];
        for (rule, _) in binary() {
            reach[rule.left as usize * symbols + rule.right as usize] |=
                parent_bit(row(rule.parent));
        }
        let closure = chains.iter().map(|(&(child, parent), &p)| (row(child), (row(parent), p)));
        Self {
            wide,
            root: row(grammar.root) as usize,
            pair_count: pairs.len(),
            rights: Vec::from_iter(BTreeSet::from_iter(pairs.keys().map(|&(_, right)| right))),
            pairs: Groups::new(wide, pairs.into_iter().map(|((l, r), pair)| (l, (r, pair)))),
            pair_rules: Groups::new(wide, pair_rules),
            tag_rules: tag_rules.map(|rules| Groups::new(symbols, rules)),
            closure: Groups::new(symbols, closure),
            numbered: Groups::new(symbols * symbols, numbered),
            reach,
            row_of,
            symbol_of,
        }
    }

    /// Numbers a pair of symbols.
    #[inline]
    pub(super) fn children(&self, left: u32, right: u32) -> u32 {
        left * self.row_of.len() as u32 + right
    }

    #[inline(always)]
    pub(super) fn rows(&self, width: usize) -> usize {
        if width == 1 { self.row_of.len() } else { self.wide }
    }
}

/// U + U² + …, by child and parent. Every prefix of a chain that is kept is kept too.
fn unary_closure(grammar: &BinaryGrammar) -> BTreeMap<(u32, u32), f32> {
    let above = Groups::new(grammar.symbols, grammar.unary.iter().map(|rule| (rule.child, rule)));
    let mut total = BTreeMap::new();
    let mut chains: Vec<_> =
        grammar.unary.iter().map(|rule| ((rule.child, rule.parent), rule.probability)).collect();
    chains.retain(|&(_, probability)| probability > 0.0);
    for _ in 0..LONGEST_CHAIN {
        let mut longer = BTreeMap::new();
        for ((child, top), probability) in chains {
            *total.entry((child, top)).or_insert(0.0) += probability;
            for rule in &above[top as usize] {
                *longer.entry((child, rule.parent)).or_insert(0.0) +=
                    probability * rule.probability;
            }
        }
        chains = longer.into_iter().filter(|&(_, p)| p >= NEGLIGIBLE_CHAIN).collect();
    }
    total
}
