//! One thread's parser.

use std::fmt;

use crate::backend::Worker;
use crate::{Model, Parse, Token};

/// How to parse. A model ignores an option that means nothing to its kind.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ParseOptions {
    /// Search without pruning. This is much slower and seldom better.
    pub exact: bool,
    /// A sentence with more tokens gets a [`Fallback`](crate::Fallback). Each kind of model has its
    /// own default.
    pub max_length: Option<usize>,
    /// Have a neural, latent or lexicalized model choose its likeliest derivation, instead of its likeliest
    /// rules or brackets.
    pub viterbi: bool,
    /// Whether phrase structure is wanted. A neural model saves the time of what is not.
    pub trees: bool,
    /// Whether dependencies are wanted.
    pub dependencies: bool,
    /// Whether universal tags, features and lemmas are wanted.
    pub morphology: bool,
}

impl Default for ParseOptions {
    fn default() -> Self {
        Self {
            exact: false,
            max_length: None,
            viterbi: false,
            trees: true,
            dependencies: true,
            morphology: true,
        }
    }
}

/// Parses sentences with a [`Model`], reusing its memory from one to the next.
///
/// Parsing never fails: a sentence that the model cannot analyse gets a flagged stand-in.
pub struct Parser<'m> {
    model: &'m Model,
    worker: Box<dyn Worker + 'm>,
}

impl<'m> Parser<'m> {
    pub(crate) fn new(model: &'m Model, worker: Box<dyn Worker + 'm>) -> Self {
        Self { model, worker }
    }

    /// Parses one sentence, given as words or as [`Token`]s. No tokens give an empty [`Parse`].
    pub fn parse(&mut self, tokens: impl IntoIterator<Item = impl Into<Token>>) -> Parse {
        let tokens: Vec<Token> = tokens.into_iter().map(Into::into).collect();
        if tokens.is_empty() { Parse::default() } else { self.worker.parse(tokens) }
    }

    /// Gives what [`parse`](Self::parse) would for each sentence, and with some models faster.
    pub fn parse_batch<S: IntoIterator<Item: Into<Token>>>(
        &mut self,
        sentences: impl IntoIterator<Item = S>,
    ) -> Vec<Parse> {
        let (mut batch, mut has_tokens) = (Vec::new(), Vec::new());
        for sentence in sentences {
            let tokens: Vec<Token> = sentence.into_iter().map(Into::into).collect();
            has_tokens.push(!tokens.is_empty());
            batch.extend((!tokens.is_empty()).then_some(tokens));
        }
        let mut parses = self.worker.parse_batch(batch).into_iter();
        let next =
            |has_tokens: bool| has_tokens.then(|| parses.next()).flatten().unwrap_or_default();
        has_tokens.into_iter().map(next).collect()
    }

    /// Up to `k` different parses of one sentence, best first.
    pub fn k_best(
        &mut self,
        tokens: impl IntoIterator<Item = impl Into<Token>>,
        k: usize,
    ) -> Vec<Parse> {
        let tokens: Vec<Token> = tokens.into_iter().map(Into::into).collect();
        match k {
            0 => Vec::new(),
            _ if tokens.is_empty() => vec![Parse::default()],
            _ => self.worker.k_best(tokens, k),
        }
    }

    /// Splits text into [sentences and tokens](Model::sentences), and parses each sentence.
    pub fn parse_text(&mut self, text: &str) -> Vec<Parse> {
        self.parse_batch(self.model.sentences(text))
    }
}

impl fmt::Debug for Parser<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Parser").finish_non_exhaustive()
    }
}
