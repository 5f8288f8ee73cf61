//! The two backtracking parsers of the textbooks, one step at a time.
//!
//! They take exponential time, and are here to be watched.

mod shift_reduce;
mod top_down;

use std::collections::VecDeque;

use pleach_tree::Tree;

use crate::{Grammar, Nonterminal, Symbol, Terminal};
use shift_reduce::ShiftReduce;
use top_down::TopDown;

/// What a backtracking parser does in one step. Rules are places in [`Grammar::rules`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Action {
    /// The leftmost prediction is replaced by the right side of this rule.
    Expand(usize),
    /// The leftmost prediction is the next word, and both are taken away.
    Match(Terminal),
    /// The next word goes on the stack.
    Shift(Terminal),
    /// The right side of this rule, on top of the stack, is replaced by its left side.
    Reduce(usize),
    /// These symbols led back to the first of them without a word being read, and going round
    /// again cannot help with the words that are left.
    LeftRecursion(Vec<Nonterminal>),
    /// The parser returns to the last state in which it had another choice.
    Backtrack,
    /// The sentence has this parse.
    Accept(Tree),
}

/// An action and the state after it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TraceStep {
    /// What was done.
    pub action: Action,
    /// From left to right: the symbols still to be found, top-down; those found, in shift-reduce.
    pub stack: Vec<Symbol>,
    /// How many words have been read.
    pub position: usize,
}

/// The steps of a depth-first search for the parses of a sentence. It always ends, but maybe only
/// after very many steps, so take as many as are wanted.
///
/// ```
/// use pleach_grammar::{Action, Grammar, Trace};
///
/// let grammar: Grammar = "VP -> VP 'again' | 'sing'".parse()?;
/// let words = ["sing", "again"].map(|word| grammar.terminal(word).unwrap());
/// let mut actions = Trace::top_down(&grammar, &words).map(|step| step.action);
/// assert!(actions.any(|action| matches!(action, Action::LeftRecursion(_))));
/// assert!(actions.any(|action| matches!(action, Action::Accept(_))));
/// # Ok::<(), pleach_grammar::Error>(())
/// ```
pub struct Trace<'a>(Box<dyn Iterator<Item = TraceStep> + Send + 'a>);

impl<'a> Trace<'a> {
    /// Recursive descent: predicts from the start symbol, trying rules in their written order.
    pub fn top_down(grammar: &'a Grammar, words: &'a [Terminal]) -> Self {
        Self(Box::new(Search::new(TopDown::new(grammar, words))))
    }

    /// Shift-reduce: tries each reduction, then a shift, then each empty rule. So that it ends, it
    /// lets no more empty phrases lie together on the stack than the longest rule has symbols.
    pub fn shift_reduce(grammar: &'a Grammar, words: &'a [Terminal]) -> Self {
        Self(Box::new(Search::new(ShiftReduce::new(grammar, words))))
    }
}

impl Iterator for Trace<'_> {
    type Item = TraceStep;

    fn next(&mut self) -> Option<TraceStep> {
        self.0.next()
    }
}

impl std::fmt::Debug for Trace<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Trace").finish_non_exhaustive()
    }
}

/// A nondeterministic parser that can take its moves back.
trait Machine {
    /// What may be done next, in the order in which to try it.
    fn options(&self) -> VecDeque<Action>;
    /// Makes one of the moves on offer.
    fn apply(&mut self, action: &Action);
    /// Takes back the last move.
    fn undo(&mut self);
    fn stack(&self) -> Vec<Symbol>;
    fn position(&self) -> usize;
}

struct Search<M> {
    machine: M,
    /// The untried options of each state on the way to the present one.
    untried: Vec<VecDeque<Action>>,
}

impl<M: Machine> Search<M> {
    fn new(machine: M) -> Self {
        Self { untried: vec![machine.options()], machine }
    }
}

impl<M: Machine> Iterator for Search<M> {
    type Item = TraceStep;

    fn next(&mut self) -> Option<TraceStep> {
        let action = self.untried.last_mut()?.pop_front().unwrap_or(Action::Backtrack);
        match action {
            Action::Backtrack => {
                let open = self.untried.iter().rposition(|options| !options.is_empty())?;
                for _ in self.untried.drain(open + 1..) {
                    self.machine.undo();
                }
            }
            Action::Accept(_) | Action::LeftRecursion(_) => {}
            _ => {
                self.machine.apply(&action);
                self.untried.push(self.machine.options());
            }
        }
        Some(TraceStep { action, stack: self.machine.stack(), position: self.machine.position() })
    }
}
