//! Shift-reduce parsing that backtracks over its conflicts.

use std::collections::VecDeque;
use std::iter;
use std::ops::Range;

use super::{Action, Machine};
use crate::{Grammar, Rule, Symbol, Terminal};

pub(super) struct ShiftReduce<'a> {
    grammar: &'a Grammar,
    words: &'a [Terminal],
    max_empty: usize,
    /// What each move so far has built.
    phrases: Vec<Phrase>,
    /// Places in `phrases`.
    stack: Vec<usize>,
}

struct Phrase {
    symbol: Symbol,
    span: Range<usize>,
    /// The rule of a reduction; none for a shifted word.
    rule: Option<usize>,
    children: Vec<usize>,
}

impl<'a> ShiftReduce<'a> {
    pub(super) fn new(grammar: &'a Grammar, words: &'a [Terminal]) -> Self {
        let longest = grammar.rules.iter().map(|rule| rule.rhs.len()).max().unwrap_or(0);
        Self { grammar, words, max_empty: longest.max(1), phrases: Vec::new(), stack: Vec::new() }
    }

    /// The phrases at and below `tops` that `enter` lets in, in pre-order.
    fn descend(
        &self,
        tops: &[usize],
        enter: impl Fn(&Phrase) -> bool,
    ) -> impl Iterator<Item = &Phrase> {
        let mut pending: Vec<usize> = tops.iter().rev().copied().collect();
        iter::from_fn(move || {
            let mut phrases = iter::from_fn(|| pending.pop()).map(|place| &self.phrases[place]);
            let phrase = phrases.find(|phrase| enter(phrase))?;
            pending.extend(phrase.children.iter().rev());
            Some(phrase)
        })
    }

    fn span(&self, children: &[usize]) -> Range<usize> {
        let end = self.position();
        children.first().map_or(end, |&first| self.phrases[first].span.start)..end
    }

    /// Whether the rule's right side is on top, and reducing it closes no cycle.
    fn can_reduce(&self, rule: &Rule) -> bool {
        let Some(below) = self.stack.len().checked_sub(rule.rhs.len()) else { return false };
        let children = &self.stack[below..];
        let span = self.span(children);
        children.iter().map(|&child| &self.phrases[child].symbol).eq(rule.rhs())
            && (self.descend(children, |phrase| phrase.span == span))
                .all(|phrase| phrase.symbol != rule.lhs.into())
    }
}

impl Machine for ShiftReduce<'_> {
    fn options(&self) -> VecDeque<Action> {
        let mut options = VecDeque::new();
        let word = self.words.get(self.position());
        if word.is_none() && self.stack() == [self.grammar.start().into()] {
            let rules = self.descend(&self.stack, |_| true).filter_map(|phrase| phrase.rule);
            options.push_back(Action::Accept(self.grammar.derivation_tree(rules)));
        }
        let reductions = |empty: bool| {
            let rules = self.grammar.rules.iter().enumerate();
            rules
                .filter(move |(_, rule)| rule.rhs.is_empty() == empty && self.can_reduce(rule))
                .map(|(place, _)| Action::Reduce(place))
        };
        options.extend(reductions(false));
        options.extend(word.copied().map(Action::Shift));
        let empty = self.stack.iter().rev().take_while(|&&top| self.phrases[top].span.is_empty());
        if empty.count() < self.max_empty {
            options.extend(reductions(true));
        }
        options
    }

    fn apply(&mut self, action: &Action) {
        let phrase = if let Action::Reduce(place) = *action {
            let rule = &self.grammar.rules[place];
            let children = self.stack.split_off(self.stack.len() - rule.rhs.len());
            Phrase {
                symbol: rule.lhs.into(),
                span: self.span(&children),
                rule: Some(place),
                children,
            }
        } else {
            let position = self.position();
            let (symbol, span) = (self.words[position].into(), position..position + 1);
            Phrase { symbol, span, rule: None, children: Vec::new() }
        };
        self.stack.push(self.phrases.len());
        self.phrases.push(phrase);
    }

    fn undo(&mut self) {
        self.stack.pop();
        self.stack.extend(self.phrases.pop().into_iter().flat_map(|phrase| phrase.children));
    }

    fn stack(&self) -> Vec<Symbol> {
        self.stack.iter().map(|&place| self.phrases[place].symbol).collect()
    }

    fn position(&self) -> usize {
        self.phrases.last().map_or(0, |last| last.span.end)
    }
}
