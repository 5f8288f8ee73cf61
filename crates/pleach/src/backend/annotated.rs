//! Treebank grammars: the kinds `pcfg`, `annotated` and `latent`.

use pleach_annotated::{Model, Parser};

use super::{Backend, Predicts, Worker};
use crate::{Fallback, Parse, ParseOptions, Token};

impl Backend for Model {
    fn predicts(&self) -> Predicts {
        Predicts { trees: true, k_best: true, tags: true, ..Predicts::default() }
    }

    fn worker(&self, options: &ParseOptions) -> Box<dyn Worker + '_> {
        let mut own = pleach_annotated::ParseOptions::default();
        own.exact = options.exact;
        own.max_length = options.max_length.unwrap_or(own.max_length);
        if options.viterbi {
            own.decoding = pleach_annotated::Decoding::Viterbi;
        }
        Box::new(GrammarWorker { model: self, parser: self.parser(&own) })
    }
}

struct GrammarWorker<'m> {
    model: &'m Model,
    parser: Parser<'m>,
}

impl Worker for GrammarWorker<'_> {
    fn parse(&mut self, tokens: Vec<Token>) -> Parse {
        let (words, tags) = words_and_tags(&tokens);
        let found = self.parser.parse(&words, tags.as_deref());
        self.convert(tokens, found)
    }

    fn k_best(&mut self, tokens: Vec<Token>, k: usize) -> Vec<Parse> {
        let (words, tags) = words_and_tags(&tokens);
        let found = self.parser.k_best(&words, tags.as_deref(), k);
        found.into_iter().map(|parse| self.convert(tokens.clone(), parse)).collect()
    }
}

impl GrammarWorker<'_> {
    fn convert(&self, tokens: Vec<Token>, found: pleach_annotated::Parse) -> Parse {
        let is_unknown = |tag: &String| !self.model.has_tag(tag);
        let unusable =
            (0..tokens.len()).filter(|&at| tokens[at].tag.as_ref().is_some_and(is_unknown));
        Parse {
            unusable_tags: unusable.collect(),
            score: Some(found.score).filter(|score| score.is_finite()),
            fallback: found.fallback.map(|fallback| match fallback {
                pleach_annotated::Fallback::TooLong => Fallback::TooLong,
                _ => Fallback::NoParse,
            }),
            ..Parse::from_tree(tokens, found.tree)
        }
    }
}

/// The words, and their tags if any has one. An empty tag stands for none.
pub(super) fn words_and_tags(tokens: &[Token]) -> (Vec<&str>, Option<Vec<&str>>) {
    let tags = tokens.iter().map(|token| token.tag.as_deref().unwrap_or_default());
    let is_tagged = tokens.iter().any(|token| token.tag.is_some());
    (tokens.iter().map(|token| token.text.as_str()).collect(), is_tagged.then(|| tags.collect()))
}
