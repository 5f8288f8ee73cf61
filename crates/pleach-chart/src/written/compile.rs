//! From any grammar to a table of binary rules.

use pleach_grammar::{Grammar, Nonterminal, Symbol};
use rustc_hash::FxHashMap;

use crate::{Leaf, Limits, Parser, Rule, RuleTable};

/// The id of the rules that compiling adds.
pub(super) const HELPER: u32 = u32::MAX;

/// A [`Grammar`] indexed for parsing. It can be shared between threads, each with its own
/// [`Parser`].
///
/// Long rules are split from the left, and rules that begin alike share the symbols for their
/// common prefix, whatever their left sides. Empty and unary rules stay. Derivations therefore
/// match the written grammar's one to one, and no added symbol is ever seen in a result.
#[derive(Clone, Debug)]
pub struct CompiledGrammar {
    pub(super) grammar: Grammar,
    pub(super) table: RuleTable,
    /// The leaves of each word.
    pub(super) lexicon: Vec<Vec<Leaf>>,
    /// How many rules of each nonterminal rewrite it as one word.
    pub(super) lexical_rules: Vec<u32>,
    /// The grammar's nonterminals, which are the first symbols of the table.
    nonterminals: Vec<Nonterminal>,
}

impl CompiledGrammar {
    /// Compiles `grammar`, in time linear in its size.
    pub fn new(grammar: Grammar) -> Self {
        let mut compiler = Compiler {
            symbols: grammar.nonterminals().len() as u32,
            rules: Vec::with_capacity(2 * grammar.rules().len()),
            lexicon: vec![Vec::new(); grammar.terminals().len()],
            word_symbols: vec![None; grammar.terminals().len()],
            prefixes: FxHashMap::default(),
        };
        for (rule, id) in grammar.rules().iter().zip(0..) {
            compiler.add(id, rule);
        }
        let table = RuleTable::new(compiler.symbols as usize, &compiler.rules);
        let nonterminals = grammar.nonterminals().collect();
        let mut lexical_rules = vec![0; grammar.nonterminals().len()];
        for leaf in compiler.lexicon.iter().flatten().filter(|leaf| leaf.id != HELPER) {
            lexical_rules[leaf.symbol as usize] += 1;
        }
        Self { grammar, table, lexicon: compiler.lexicon, lexical_rules, nonterminals }
    }

    /// The grammar as it was given.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// A parser with the default [`Limits`].
    pub fn parser(&self) -> Parser<'_> {
        self.parser_with(Limits::default())
    }

    /// A parser that gives up on a sentence at `limits`.
    pub fn parser_with(&self, limits: Limits) -> Parser<'_> {
        Parser::new(self, limits)
    }

    pub(super) fn start(&self) -> u32 {
        self.grammar.start().index() as u32
    }

    /// The nonterminal that a symbol of the table stands for, unless compiling added it.
    pub(super) fn nonterminal(&self, symbol: u32) -> Option<Nonterminal> {
        self.nonterminals.get(symbol as usize).copied()
    }
}

struct Compiler {
    symbols: u32,
    rules: Vec<Rule>,
    lexicon: Vec<Vec<Leaf>>,
    /// The symbol of each word that has a sibling in some rule.
    word_symbols: Vec<Option<u32>>,
    prefixes: FxHashMap<[u32; 2], u32>,
}

impl Compiler {
    fn add(&mut self, id: u32, rule: &pleach_grammar::Rule) {
        let (parent, log_weight) = (rule.lhs().index() as u32, rule.weight().ln());
        let children: &[u32] = match *rule.rhs() {
            [Symbol::Terminal(word)] => {
                return self.lexicon[word.index()].push(Leaf::new(id, parent, log_weight));
            }
            [] => &[],
            [only] => &[self.symbol(only)],
            [first, ref middle @ .., last] => {
                let first = self.symbol(first);
                let left = middle.iter().fold(first, |left, &next| self.prefix(left, next));
                &[left, self.symbol(last)]
            }
        };
        self.rules.push(Rule::new(id, parent, children, log_weight));
    }

    fn symbol(&mut self, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Nonterminal(symbol) => symbol.index() as u32,
            Symbol::Terminal(word) => *self.word_symbols[word.index()].get_or_insert_with(|| {
                self.lexicon[word.index()].push(Leaf::new(HELPER, self.symbols, 0.0));
                self.symbols += 1;
                self.symbols - 1
            }),
        }
    }

    fn prefix(&mut self, left: u32, next: Symbol) -> u32 {
        let pair = [left, self.symbol(next)];
        *self.prefixes.entry(pair).or_insert_with(|| {
            self.rules.push(Rule::new(HELPER, self.symbols, &pair, 0.0));
            self.symbols += 1;
            self.symbols - 1
        })
    }
}
