//! How few and how many words a symbol can cover.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::analysis::Relation;
use crate::{Grammar, Rule, Symbol};

/// Stands for no bound, and for any length that is too great to count.
const UNBOUNDED: usize = usize::MAX;

/// The range of the lengths of a grammar's sentences, in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SentenceLengths {
    /// The length of the shortest.
    pub shortest: usize,
    /// The length of the longest, unless there is always a longer one.
    pub longest: Option<usize>,
}

/// The length of `symbols`, if `lengths` has one for each of its nonterminals.
pub(crate) fn total_length(symbols: &[Symbol], lengths: &[Option<usize>]) -> Option<usize> {
    symbols.iter().try_fold(0, |total: usize, symbol| {
        let length = symbol.nonterminal().map_or(Some(1), |symbol| lengths[symbol.index()])?;
        Some(total.saturating_add(length))
    })
}

impl Grammar {
    /// How long the grammar's sentences are, if it has any.
    pub fn sentence_lengths(&self) -> Option<SentenceLengths> {
        let shortest = self.shortest_yields();
        let start = self.start().index();
        Some(SentenceLengths {
            shortest: shortest[start]?,
            longest: self.longest_yields()[start].filter(|&length| length != UNBOUNDED),
        })
    }

    /// The fewest words under each nonterminal that derives any string. As in Dijkstra's algorithm
    /// the shortest open symbol is settled next, and a rule opens once its children are settled.
    pub(crate) fn shortest_yields(&self) -> Vec<Option<usize>> {
        let mut shortest = self.per_nonterminal(None);
        let mut uses = self.per_nonterminal(Vec::new());
        let mut unsettled = vec![0; self.rules.len()];
        let mut agenda = BinaryHeap::new();
        for (place, rule) in self.rules.iter().enumerate() {
            for child in rule.children() {
                uses[child.index()].push(place);
                unsettled[place] += 1;
            }
            if unsettled[place] == 0 {
                agenda.push(Reverse((Some(rule.rhs.len()), rule.lhs)));
            }
        }
        while let Some(Reverse((length, symbol))) = agenda.pop() {
            if shortest[symbol.index()].is_some() {
                continue;
            }
            shortest[symbol.index()] = length;
            for &place in &uses[symbol.index()] {
                let rule = &self.rules[place];
                unsettled[place] -= 1;
                if unsettled[place] == 0 && shortest[rule.lhs.index()].is_none() {
                    agenda.push(Reverse((total_length(&rule.rhs, &shortest), rule.lhs)));
                }
            }
        }
        shortest
    }

    /// The most words under each nonterminal that derives any string.
    pub(crate) fn longest_yields(&self) -> Vec<Option<usize>> {
        let shortest = self.shortest_yields();
        let is_productive = |rule: &Rule| total_length(&rule.rhs, &shortest).is_some();
        let uses = Relation::new(self, |rule| {
            is_productive(rule).then(|| rule.children()).into_iter().flatten()
        });
        let alternatives = self.alternatives();
        let mut longest = self.per_nonterminal(None);
        for component in uses.components() {
            let most = |longest: &[Option<usize>]| {
                let places = component.iter().flat_map(|member| &alternatives[member.index()]);
                places.filter_map(|&place| total_length(&self.rules[place].rhs, longest)).max()
            };
            let set = |longest: &mut [Option<usize>], length| {
                component.iter().for_each(|member| longest[member.index()] = length);
            };
            // The members derive each other, so they share the longest way out. If going round
            // once more adds to that, it can be added to for ever.
            let leaving = most(&longest);
            set(&mut longest, leaving);
            if most(&longest) > leaving {
                set(&mut longest, Some(UNBOUNDED));
            }
        }
        longest
    }
}
