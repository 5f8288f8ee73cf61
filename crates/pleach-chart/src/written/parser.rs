//! From tokens to a filled chart.

use super::compile::HELPER;
use crate::{Chart, CompiledGrammar, Error, Leaf, Limits, Parsed};

/// Parses one sentence at a time with a [`CompiledGrammar`], and reuses its memory.
#[derive(Clone, Debug)]
pub struct Parser<'g> {
    pub(super) compiled: &'g CompiledGrammar,
    pub(super) chart: Chart<'g>,
    pub(super) words: Vec<String>,
    /// The positions of the tokens that have no leaf.
    pub(super) unknown: Vec<usize>,
}

impl<'g> Parser<'g> {
    pub(super) fn new(compiled: &'g CompiledGrammar, limits: Limits) -> Self {
        let chart = Chart::with_limits(&compiled.table, limits);
        Self { compiled, chart, words: Vec::new(), unknown: Vec::new() }
    }

    /// Whether the grammar derives `words`. This takes far less work than any other question.
    pub fn recognize(&mut self, words: &[impl AsRef<str>]) -> Result<bool, Error> {
        self.fill(words.iter().map(|word| (word.as_ref(), None)))?;
        Ok(self.chart.contains(self.compiled.start(), 0..words.len()))
    }

    /// Finds all parses of `words`, of which there may be none.
    pub fn parse(&mut self, words: &[impl AsRef<str>]) -> Result<Parsed<'_>, Error> {
        self.parse_tagged(words.iter().map(|word| (word.as_ref(), None)))
    }

    /// Finds all parses of words that may each have a tag. The words are the leaves of the trees,
    /// and a tag is matched by the first of these that applies:
    ///
    /// 1. the rule `TAG -> 'word'`;
    /// 2. the terminal `'TAG'`, as in a grammar over tags;
    /// 3. the nonterminal `TAG`, at no cost, which lets in words that the grammar lacks.
    pub fn parse_tagged<'w>(
        &mut self,
        tokens: impl IntoIterator<Item = (&'w str, Option<&'w str>)>,
    ) -> Result<Parsed<'_>, Error> {
        self.fill(tokens)?;
        Parsed::new(self)
    }

    fn fill<'w>(
        &mut self,
        tokens: impl IntoIterator<Item = (&'w str, Option<&'w str>)>,
    ) -> Result<(), Error> {
        self.words.clear();
        self.unknown.clear();
        self.chart.fill(tokens.into_iter().map(|(word, tag)| {
            let leaves = self.compiled.leaves(word, tag);
            self.unknown.extend(leaves.is_empty().then_some(self.words.len()));
            self.words.push(word.to_owned());
            leaves
        }))
    }
}

impl CompiledGrammar {
    fn leaves(&self, word: &str, tag: Option<&str>) -> Vec<Leaf> {
        let of =
            |text| self.grammar.match_token(text).map_or(&[][..], |it| &self.lexicon[it.index()]);
        let Some(tag) = tag else { return of(word).to_vec() };
        let symbol = self.grammar.nonterminal(tag).map(|symbol| symbol.index() as u32);
        match of(word).iter().find(|leaf| Some(leaf.symbol) == symbol) {
            Some(&leaf) => vec![leaf],
            None if !of(tag).is_empty() => of(tag).to_vec(),
            None => symbol.map(|symbol| Leaf::new(HELPER, symbol, 0.0)).into_iter().collect(),
        }
    }
}
