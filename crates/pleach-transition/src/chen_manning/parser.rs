//! Greedy parsing.

use pleach_nn::Scratch;
use pleach_tagger::Token;

use super::Model;
use super::state::State;
use crate::Parse;

/// Parses one sentence at a time, reusing its memory.
#[derive(Clone, Debug)]
pub struct Parser<'a> {
    model: &'a Model,
    state: State,
    scratch: Scratch,
}

impl<'a> Parser<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        Self { model, state: State::new(model.system()), scratch: Scratch::default() }
    }

    /// A tree with one root. Its score is the natural log of the probability of its moves.
    pub fn parse(&mut self, tokens: &[Token<'_>]) -> Parse<'a> {
        let Model { classes, vocabulary, predictor } = self.model;
        self.state.start(tokens, vocabulary);
        let (heads, relations) = (vec![0; tokens.len()], vec![""; tokens.len()]);
        let mut parse = Parse { heads, relations, score: 0.0 };
        while !self.state.configuration.is_final() {
            let scores = predictor.score(&self.state.tokens(), &mut self.scratch);
            let allowed = classes.allowed(&self.state.configuration);
            let candidates =
                scores.iter().copied().enumerate().filter(|&(class, _)| allowed[class]);
            let best =
                candidates.clone().reduce(|best, next| if next.1 > best.1 { next } else { best });
            let (class, most) = best.expect("some move is allowed until the parse is over");

            // Double precision keeps the differences between maths libraries out of the result.
            let rivals =
                candidates.map(|(_, score)| f64::from(score - most)).filter(|&gap| gap > -16.0);
            parse.score -= rivals.map(f64::exp).sum::<f64>().max(1.0).ln();

            if let Some((arc, relation)) = self.state.apply(classes.action(class)) {
                parse.heads[arc.dependent - 1] = arc.head;
                parse.relations[arc.dependent - 1] = &classes.relations.names()[relation];
            }
        }
        parse
    }
}
