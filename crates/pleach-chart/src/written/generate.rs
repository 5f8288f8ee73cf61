//! Listing a language, shortest sentences first.

use std::ops::RangeInclusive;

use pleach_grammar::Terminal;
use rustc_hash::FxHashMap;

use super::compile::HELPER;
use crate::{Chart, CompiledGrammar, Error, Leaf, Limits};

/// Every sentence of a grammar once, however ambiguous: by length, and then in the order in which
/// the words first occur in the grammar. It ends if the language is finite, or with an error if
/// the next sentence is beyond the [`Limits`].
///
/// A sentence's first words are parsed with blanks after them that stand for any word. The chart
/// then tells which words can fill each blank, so the search never meets a dead end and no earlier
/// sentence has to be remembered.
#[derive(Debug)]
pub struct Sentences<'g> {
    compiled: &'g CompiledGrammar,
    chart: Chart<'g>,
    limits: Limits,
    /// The leaves of a blank, and the words under each of their symbols.
    blank: Vec<Leaf>,
    words_under: FxHashMap<u32, Vec<Terminal>>,
    lengths: Option<RangeInclusive<usize>>,
    /// For each position, the words still to come there; the last is in the present sentence.
    choices: Vec<Vec<Terminal>>,
}

impl CompiledGrammar {
    /// The grammar's sentences of at most `max_words`, shortest first.
    ///
    /// ```
    /// use pleach_chart::{CompiledGrammar, Limits};
    ///
    /// let grammar = CompiledGrammar::new("VP -> VP 'again' | 'sing'".parse().unwrap());
    /// let sentences = grammar.sentences(3, Limits::default()).map(|words| words.unwrap().join(" "));
    /// assert!(sentences.eq(["sing", "sing again", "sing again again"]));
    /// ```
    pub fn sentences(&self, max_words: usize, limits: Limits) -> Sentences<'_> {
        let mut words_under: FxHashMap<u32, Vec<Terminal>> = FxHashMap::default();
        for (word, leaves) in self.grammar.terminals().zip(&self.lexicon) {
            leaves.iter().for_each(|leaf| words_under.entry(leaf.symbol).or_default().push(word));
        }
        let lengths = self.grammar.sentence_lengths();
        Sentences {
            compiled: self,
            chart: Chart::with_limits(&self.table, limits),
            limits,
            blank: words_under.keys().map(|&symbol| Leaf::new(HELPER, symbol, 0.0)).collect(),
            words_under,
            lengths: lengths.map(|it| it.shortest..=it.longest.unwrap_or(max_words).min(max_words)),
            choices: Vec::new(),
        }
    }
}

impl Sentences<'_> {
    /// Moves to the next sentence, and says whether there was one.
    fn advance(&mut self) -> Result<bool, Error> {
        let length = self.choices.len();
        while let Some(words) = self.choices.last_mut() {
            words.pop();
            if !words.is_empty() {
                return self.complete(length);
            }
            self.choices.pop();
        }
        // Lengths with no sentence share one budget, as there may be very many in a row.
        let mut steps = 0u64;
        while let Some(length) = self.lengths.as_mut().and_then(Iterator::next) {
            if self.complete(length)? {
                return Ok(true);
            }
            steps += self.chart.steps();
            self.limits.check(steps, 0)?;
        }
        Ok(false)
    }

    /// Extends the chosen words to the first sentence of `length` that begins with them.
    fn complete(&mut self, length: usize) -> Result<bool, Error> {
        while length == 0 || self.choices.len() < length {
            let lexicon = &self.compiled.lexicon;
            let chosen = self.choices.iter().filter_map(|words| words.last());
            let tokens =
                chosen.map(|word| &lexicon[word.index()]).chain(std::iter::repeat(&self.blank));
            self.chart.fill(tokens.take(length))?;
            let parses = self.chart.parses(self.compiled.start())?;
            if length == 0 || parses.root.is_none() {
                return Ok(parses.root.is_some());
            }
            let mut symbols = vec![Vec::new(); length];
            for node in parses.nodes().iter().filter(|node| node.span.len() == 1) {
                symbols[node.span.start()].push(node.symbol);
            }
            for symbols in &symbols[self.choices.len()..] {
                let lists = symbols.iter().filter_map(|symbol| self.words_under.get(symbol));
                let mut words: Vec<Terminal> = lists.flatten().copied().collect();
                words.sort_unstable_by(|a, b| b.cmp(a));
                words.dedup();
                // A word without a rival rules out no parse, so the chart still holds.
                let is_forced = words.len() == 1;
                self.choices.push(words);
                if !is_forced {
                    break;
                }
            }
        }
        Ok(true)
    }
}

impl<'g> Iterator for Sentences<'g> {
    type Item = Result<Vec<&'g str>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let found =
            self.advance().inspect_err(|_| (self.lengths, self.choices) = (None, Vec::new()));
        let grammar = &self.compiled.grammar;
        let words = self.choices.iter().filter_map(|words| Some(grammar.name(*words.last()?)));
        found.map(|found| found.then(|| words.collect())).transpose()
    }
}
