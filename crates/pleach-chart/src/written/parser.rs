//! From tokens to a filled chart.

use pleach_grammar::Symbol;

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
    /// and tags are matched as in [`CompiledGrammar::match_tagged`].
    ///
    /// A nonterminal `TAG` costs the weight of `TAG -> 'word'`, or else of `TAG -> 'TAG'` if that is
    /// its only word. Otherwise it costs nothing, which lets in words that the grammar lacks.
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
    /// The symbol that a token stands for. Without a tag that is its word, and with one it is the
    /// first that exists of:
    ///
    /// 1. the nonterminal `TAG`, if some rule rewrites it as one word;
    /// 2. the terminal `'TAG'`, as in a grammar over tags;
    /// 3. the nonterminal `TAG`.
    pub fn match_tagged(&self, word: &str, tag: Option<&str>) -> Option<Symbol> {
        let terminal = |text| self.grammar.match_token(text).map(Symbol::from);
        let Some(tag) = tag else { return terminal(word) };
        match self.grammar.match_label(tag) {
            Some(symbol) if self.lexical_rules[symbol.index()] > 0 => Some(symbol.into()),
            symbol => terminal(tag).or(symbol.map(Symbol::from)),
        }
    }

    fn leaves(&self, word: &str, tag: Option<&str>) -> Vec<Leaf> {
        let symbol = match self.match_tagged(word, tag) {
            Some(Symbol::Nonterminal(symbol)) => symbol.index(),
            Some(Symbol::Terminal(terminal)) => return self.lexicon[terminal.index()].clone(),
            None => return Vec::new(),
        };
        let rule_for = |text: &str| {
            let leaves = &self.lexicon[self.grammar.match_token(text)?.index()];
            leaves.iter().copied().find(|leaf| leaf.symbol == symbol as u32)
        };
        let own_name = tag.filter(|_| self.lexical_rules[symbol] == 1);
        let leaf = rule_for(word).or_else(|| rule_for(own_name?));
        vec![leaf.unwrap_or(Leaf::new(HELPER, symbol as u32, 0.0))]
    }
}
