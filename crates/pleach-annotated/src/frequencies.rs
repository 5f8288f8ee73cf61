//! Rule counts, and the grammar that they give by relative frequency.

use pleach_chart::tuned::BinaryGrammar;

use crate::categories::ROOT;

/// A rule is rare if it makes up less than this share of all: twice in half a million words.
const RARE: f64 = 6e-6;

/// How often each rule occurred, parent first.
pub(crate) struct Frequencies {
    pub(crate) binary: Vec<([u32; 3], f64)>,
    pub(crate) unary: Vec<([u32; 2], f64)>,
}

impl Frequencies {
    /// Sums the counts of rules that are the same.
    pub(crate) fn merged(self) -> Self {
        fn merge<T: Copy + Ord>(mut rules: Vec<(T, f64)>) -> Vec<(T, f64)> {
            rules.sort_by_key(|&(rule, _)| rule);
            let groups = rules.chunk_by(|a, b| a.0 == b.0);
            groups.map(|group| (group[0].0, group.iter().map(|rule| rule.1).sum())).collect()
        }
        Self { binary: merge(self.binary), unary: merge(self.unary) }
    }

    /// Sets the counts of rare binary rules to zero.
    pub(crate) fn without_rare(mut self) -> Self {
        let floor = RARE * self.binary.iter().map(|rule| rule.1).sum::<f64>();
        self.binary.iter_mut().filter(|rule| rule.1 < floor).for_each(|rule| rule.1 = 0.0);
        self
    }

    /// How often each symbol is rewritten.
    pub(crate) fn totals(&self, symbols: usize) -> Vec<f64> {
        let mut totals = vec![0.0; symbols];
        self.binary.iter().for_each(|([parent, ..], count)| totals[*parent as usize] += count);
        self.unary.iter().for_each(|([parent, _], count)| totals[*parent as usize] += count);
        totals
    }

    /// The rules in the same order, by relative frequency.
    pub(crate) fn grammar(&self, symbols: usize) -> BinaryGrammar {
        let totals = self.totals(symbols);
        let share = |parent: u32, count: f64| (count / totals[parent as usize].max(1.0)) as f32;
        let mut grammar = BinaryGrammar::new(symbols, ROOT);
        for &([parent, left, right], count) in &self.binary {
            grammar.add_binary(parent, left, right, share(parent, count));
        }
        for &([parent, child], count) in &self.unary {
            grammar.add_unary(parent, child, share(parent, count));
        }
        grammar
    }
}
