//! The analysis of one sentence.

use std::fmt;

use crate::{Token, Tree};

/// The analysis of one sentence. Which parts it has depends on the model.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Parse {
    /// The tokens that were given, with their predicted tags.
    pub tokens: Vec<Token>,
    /// The phrase-structure tree, with a leaf for each token.
    pub tree: Option<Tree>,
    /// The arc into each token. Together they form a tree with one root.
    pub dependencies: Option<Vec<Dependency>>,
    /// Higher is better. For a probabilistic model, this is a natural log of probability.
    pub score: Option<f64>,
    /// Why this is a stand-in and not the model's own analysis, if it is.
    pub fallback: Option<Fallback>,
    /// The indices of the tokens whose given tags the model could not use.
    pub unusable_tags: Vec<usize>,
}

/// A token's head, and its relation to it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dependency {
    /// The head's number, counting tokens from 1, or 0 for the root.
    pub head: usize,
    /// The relation, such as `nsubj`.
    pub label: String,
}

/// Why a sentence has a stand-in analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fallback {
    /// It has more tokens than [`ParseOptions::max_length`](crate::ParseOptions::max_length).
    TooLong,
    /// The model allows no analysis of it.
    NoParse,
}

impl fmt::Display for Fallback {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::TooLong => "too long",
            Self::NoParse => "no parse",
        })
    }
}

impl Parse {
    /// Tokens with no analysis.
    pub fn new(tokens: Vec<Token>) -> Self {
        Self { tokens, ..Self::default() }
    }

    /// Tokens with a tree over them, from which those without a tag take theirs.
    pub fn from_tree(mut tokens: Vec<Token>, tree: Tree) -> Self {
        for (token, (_, tag)) in tokens.iter_mut().zip(tree.tagged_words()) {
            token.tag.get_or_insert_with(|| tag.to_owned());
        }
        Self { tree: Some(tree), ..Self::new(tokens) }
    }

    /// Whether this is a stand-in and not the model's own analysis.
    pub fn fell_back(&self) -> bool {
        self.fallback.is_some()
    }

    /// The sentence on one line, with a single space wherever the text had white space.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for (index, token) in self.tokens.iter().enumerate() {
            if index > 0 && self.tokens[index - 1].space_after {
                text.push(' ');
            }
            text.push_str(&token.text);
        }
        text
    }
}
