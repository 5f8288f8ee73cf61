//! Recursive descent, with its recursion on a stack.

use std::collections::VecDeque;
use std::iter;

use super::{Action, Machine};
use crate::lengths::total_length;
use crate::{Grammar, Nonterminal, Symbol, Terminal};

pub(super) struct TopDown<'a> {
    grammar: &'a Grammar,
    words: &'a [Terminal],
    alternatives: Vec<Vec<usize>>,
    shortest: Vec<Option<usize>>,
    /// What is still to be found, leftmost last.
    predictions: Vec<Prediction>,
    position: usize,
    moves: Vec<Move>,
}

#[derive(Clone, Copy)]
struct Prediction {
    symbol: Symbol,
    /// The move that made it.
    parent: Option<usize>,
}

struct Move {
    taken: Prediction,
    position: usize,
    /// The rule of an expansion; none for a match.
    rule: Option<usize>,
}

impl<'a> TopDown<'a> {
    pub(super) fn new(grammar: &'a Grammar, words: &'a [Terminal]) -> Self {
        Self {
            grammar,
            words,
            alternatives: grammar.alternatives(),
            shortest: grammar.shortest_yields(),
            predictions: vec![Prediction { symbol: grammar.start().into(), parent: None }],
            position: 0,
            moves: Vec::new(),
        }
    }

    /// The loop that `next` closes, if going round it again is hopeless: the predictions need more
    /// words than are left, or it has gone round once for each of them (Frost and Hafiz 2006).
    fn hopeless_loop(&self, next: Prediction) -> Option<Vec<Nonterminal>> {
        let parent = |prediction: Prediction| prediction.parent.map(|place| &self.moves[place]);
        let open: Vec<Symbol> = iter::successors(parent(next), |above| parent(above.taken))
            .take_while(|above| above.position == self.position)
            .map(|above| above.taken.symbol)
            .collect();
        let last_time = open.iter().position(|&symbol| symbol == next.symbol)?;
        let rounds = open.iter().filter(|&&symbol| symbol == next.symbol).count();
        let left = self.words.len() - self.position;
        let needed = total_length(&self.stack(), &self.shortest);
        (rounds > left || needed.is_none_or(|needed| needed > left))
            .then(|| open[..=last_time].iter().rev().filter_map(|s| s.nonterminal()).collect())
    }
}

impl Machine for TopDown<'_> {
    fn options(&self) -> VecDeque<Action> {
        let word = self.words.get(self.position);
        let Some(&next) = self.predictions.last() else {
            let tree = || self.grammar.derivation_tree(self.moves.iter().filter_map(|m| m.rule));
            return word.is_none().then(|| Action::Accept(tree())).into_iter().collect();
        };
        match next.symbol {
            Symbol::Terminal(wanted) => {
                (word == Some(&wanted)).then_some(Action::Match(wanted)).into_iter().collect()
            }
            Symbol::Nonterminal(symbol) => {
                if let Some(cycle) = self.hopeless_loop(next) {
                    return [Action::LeftRecursion(cycle)].into();
                }
                // Trying each word of a lexicon in turn would show nothing.
                let may_fit = |&place: &usize| match self.grammar.rules[place].rhs.first() {
                    Some(Symbol::Terminal(first)) => word == Some(first),
                    _ => true,
                };
                let places = self.alternatives[symbol.index()].iter().copied();
                places.filter(may_fit).map(Action::Expand).collect()
            }
        }
    }

    fn apply(&mut self, action: &Action) {
        let Some(taken) = self.predictions.pop() else { return };
        let (position, parent) = (self.position, Some(self.moves.len()));
        let rule = if let Action::Expand(place) = *action {
            let rhs = self.grammar.rules[place].rhs.iter().rev();
            self.predictions.extend(rhs.map(|&symbol| Prediction { symbol, parent }));
            Some(place)
        } else {
            self.position += 1;
            None
        };
        self.moves.push(Move { taken, position, rule });
    }

    fn undo(&mut self) {
        let Some(last) = self.moves.pop() else { return };
        let made = last.rule.map_or(0, |place| self.grammar.rules[place].rhs.len());
        self.predictions.truncate(self.predictions.len() - made);
        self.predictions.push(last.taken);
        self.position = last.position;
    }

    fn stack(&self) -> Vec<Symbol> {
        self.predictions.iter().rev().map(|prediction| prediction.symbol).collect()
    }

    fn position(&self) -> usize {
        self.position
    }
}
