//! From derivations in the table to trees in the written rules.

use pleach_tree::{Tree, TreeBuilder};

use crate::{Derivation, Error, KBest, Limits, Parser};

/// What a step takes up, in the derivation and in the tree.
const BYTES_PER_STEP: usize = 128;

/// A parse and the natural log of its probability, which is 0 under a grammar without weights.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ScoredTree {
    /// The tree, with the start symbol on top.
    pub tree: Tree,
    /// The sum of the logs of its rules' weights.
    pub log_probability: f64,
}

/// The parses of a sentence, from [`Parsed::trees`](crate::Parsed::trees).
///
/// It ends with an error if the next tree, or remembering those before it, would take more memory
/// than the parser's [`Limits`] allow.
#[derive(Debug)]
pub struct Trees<'a> {
    parser: &'a Parser<'a>,
    derivations: Option<KBest<'a>>,
    limits: Limits,
    builder: TreeBuilder,
}

impl<'a> Trees<'a> {
    pub(super) fn new(parser: &'a Parser<'a>, derivations: KBest<'a>, limits: Limits) -> Self {
        Self { parser, derivations: Some(derivations), limits, builder: TreeBuilder::new() }
    }

    /// Added symbols get no bracket, so their children join those of the rule that they are from.
    fn tree(&mut self, derivation: &Derivation) -> Tree {
        let compiled = self.parser.compiled;
        // For each unfinished step: how many children it still needs, and whether it has a bracket.
        let mut open: Vec<(usize, bool)> = Vec::new();
        for step in derivation.steps() {
            let symbol = compiled.nonterminal(step.symbol);
            if let Some(symbol) = symbol {
                self.builder.open(compiled.grammar.name(symbol));
            }
            if step.children == 0 && !step.span.is_empty() {
                self.builder.word(&self.parser.words[step.span.start()]);
            }
            if let Some((needed, _)) = open.last_mut() {
                *needed -= 1;
            }
            open.push((step.children, symbol.is_some()));
            while let Some((_, has_bracket)) = open.pop_if(|(needed, _)| *needed == 0) {
                if has_bracket {
                    self.builder.close();
                }
            }
        }
        self.builder.finish()
    }
}

impl Iterator for Trees<'_> {
    type Item = Result<ScoredTree, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let derivations = self.derivations.as_mut()?;
        // Nested empty rules can make even the smallest tree exponentially large.
        let bytes = (derivations.peek()?.size as usize).saturating_mul(BYTES_PER_STEP);
        if let Err(error) = self.limits.check(0, bytes.saturating_add(derivations.bytes())) {
            self.derivations = None;
            return Some(Err(error));
        }
        let derivation = derivations.next()?;
        Some(Ok(ScoredTree { tree: self.tree(&derivation), log_probability: derivation.score() }))
    }
}
