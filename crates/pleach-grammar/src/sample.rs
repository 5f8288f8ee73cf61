//! Random sentences.

use pleach_tree::Tree;

use crate::lengths::total_length;
use crate::{Error, ErrorKind, Grammar};

/// The rule applications that one sample may take, over all its attempts.
const MAX_STEPS: usize = 5_000_000;

/// Draws trees from a grammar: by their probability, or with a symbol's rules equally likely if it
/// has no weights.
///
/// A derivation that cannot end within the word limit is dropped and begun again, so the samples
/// follow the grammar's distribution over sentences up to that length.
#[derive(Clone, Debug)]
pub struct Sampler<'g> {
    grammar: &'g Grammar,
    /// Each symbol's rules, with the running total of their weights.
    choices: Vec<Vec<(f64, usize)>>,
    shortest: Vec<Option<usize>>,
    max_words: usize,
    rng: fastrand::Rng,
}

impl<'g> Sampler<'g> {
    /// A sampler of sentences of at most `max_words`. The same seed gives the same trees.
    pub fn new(grammar: &'g Grammar, seed: u64, max_words: usize) -> Self {
        let mut choices = grammar.per_nonterminal(Vec::new());
        for (place, rule) in grammar.rules().iter().enumerate() {
            let choices: &mut Vec<(f64, usize)> = &mut choices[rule.lhs.index()];
            choices.push((choices.last().map_or(0.0, |(total, _)| *total) + rule.weight, place));
        }
        let (shortest, rng) = (grammar.shortest_yields(), fastrand::Rng::with_seed(seed));
        Self { grammar, choices, shortest, max_words, rng }
    }

    /// The next tree. It is an error if sentences within the word limit are absent or very rare.
    pub fn sample(&mut self) -> Result<Tree, Error> {
        let mut steps = MAX_STEPS;
        let shortest = self.shortest[self.grammar.start().index()];
        while let Some(length) = shortest.filter(|&length| length <= self.max_words && steps > 0) {
            if let Some(places) = self.attempt(length, &mut steps) {
                return Ok(self.grammar.derivation_tree(places));
            }
        }
        let message = format!("sampling found no sentence of at most {} words", self.max_words);
        Err(ErrorKind::TooLarge(message).into())
    }

    /// One leftmost derivation. `length` follows the fewest words that it can still end with.
    fn attempt(&mut self, mut length: usize, steps: &mut usize) -> Option<Vec<usize>> {
        // Empty rules let a derivation grow for ever without gaining a word.
        let max_size = self.max_words.saturating_mul(100).saturating_add(100_000);
        let mut places = Vec::new();
        let mut pending = vec![self.grammar.start()];
        while let Some(symbol) = pending.pop() {
            *steps = steps.checked_sub(1)?;
            let choices = &self.choices[symbol.index()];
            let point = self.rng.f64() * choices.last()?.0;
            let &(_, place) = choices.get(choices.partition_point(|&(total, _)| total <= point))?;
            let rhs = self.grammar.rules[place].rhs();
            length -= self.shortest[symbol.index()]?;
            length = length.checked_add(total_length(rhs, &self.shortest)?)?;
            if length > self.max_words || places.len() + pending.len() > max_size {
                return None;
            }
            places.push(place);
            pending.extend(rhs.iter().rev().filter_map(|symbol| symbol.nonterminal()));
        }
        Some(places)
    }
}
