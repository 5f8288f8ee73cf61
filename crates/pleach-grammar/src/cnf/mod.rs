//! Chomsky normal form, in the five steps of Lange and Leiß (2009), "To CNF or not to CNF?".

mod del;
mod scales;
mod unit;

use std::fmt;

use rustc_hash::FxHashMap;

use crate::{Error, ErrorKind, Grammar, Nonterminal, Rule, Symbol};

/// No step makes more rules than this.
const MAX_RULES: usize = 5_000_000;

/// One step towards Chomsky normal form.
///
/// Each can be applied to any grammar, and keeps its language and the probability of every
/// sentence. Weights that summed to one still do, unless some went to derivations that never end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CnfStep {
    /// Adds a new start symbol if the old one is on the right of a rule.
    Start,
    /// Gives a nonterminal to each word that is not alone on the right of its rule.
    Term,
    /// Splits rules of more than two symbols.
    Bin,
    /// Removes empty rules, but for one on the start symbol if the empty sentence is derived.
    Del,
    /// Removes rules that rewrite one nonterminal as another.
    Unit,
}

impl CnfStep {
    /// The steps in order. BIN goes before DEL, which is exponential in the length of a rule, and
    /// UNIT after DEL, which makes unit rules.
    pub const ALL: [Self; 5] = [Self::Start, Self::Term, Self::Bin, Self::Del, Self::Unit];

    /// The grammar after this step.
    pub fn apply(self, grammar: &Grammar) -> Result<Grammar, Error> {
        match self {
            Self::Start => Ok(start(grammar)),
            Self::Term => Ok(term(grammar)),
            Self::Bin => Ok(bin(grammar)),
            Self::Del => del::del(grammar).map(round_to_one),
            Self::Unit => unit::unit(grammar).map(round_to_one),
        }
    }
}

impl fmt::Display for CnfStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Start => "START",
            Self::Term => "TERM",
            Self::Bin => "BIN",
            Self::Del => "DEL",
            Self::Unit => "UNIT",
        })
    }
}

/// # Chomsky normal form
impl Grammar {
    /// Whether every rule is `A -> B C` or `A -> 'word'`, or the empty rule of a start symbol that
    /// is on the right of no rule.
    pub fn is_cnf(&self) -> bool {
        self.rules.iter().all(|rule| match *rule.rhs {
            [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => true,
            [] => rule.lhs == self.start() && !self.uses_start(),
            _ => false,
        })
    }

    /// A grammar in Chomsky normal form that gives every sentence, the empty one too, the same
    /// probability. A grammar in that form is returned as it is.
    pub fn to_cnf(&self) -> Result<Self, Error> {
        let steps = if self.is_cnf() { &[][..] } else { &CnfStep::ALL };
        steps.iter().try_fold(self.clone(), |grammar, step| step.apply(&grammar))
    }

    fn uses_start(&self) -> bool {
        self.rules.iter().flat_map(Rule::children).any(|child| child == self.start())
    }

    /// Adds a nonterminal with this name, or with a number after it if the name is taken.
    pub(crate) fn add_fresh_nonterminal(&mut self, wanted: &str) -> Nonterminal {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while self.nonterminal(&name).is_some() {
            number += 1;
            name = format!("{wanted}_{number}");
        }
        self.add_nonterminal(&name)
    }

    fn add_rules(&mut self, rules: impl IntoIterator<Item = Rule>) {
        rules.into_iter().for_each(|rule| self.push_rule(rule));
    }
}

fn certain(lhs: Nonterminal, rhs: &[Symbol]) -> Rule {
    Rule { lhs, rhs: rhs.into(), weight: 1.0 }
}

fn start(grammar: &Grammar) -> Grammar {
    if !grammar.uses_start() {
        return grammar.clone();
    }
    let mut result = grammar.without_rules();
    let top = result.add_fresh_nonterminal("S0");
    result.set_start(top);
    result.add_rule(top, &[grammar.start().into()]);
    result.add_rules(grammar.rules.iter().cloned());
    result
}

fn term(grammar: &Grammar) -> Grammar {
    let mut result = grammar.without_rules();
    let mut proxies = FxHashMap::default();
    let mut added = Vec::new();
    for rule in &grammar.rules {
        let mut rhs = rule.rhs.to_vec();
        for word in rhs.iter_mut().filter(|s| rule.rhs.len() > 1 && s.nonterminal().is_none()) {
            *word = *proxies.entry(*word).or_insert_with(|| {
                let proxy = result.add_fresh_nonterminal(&proxy_name(grammar.name(*word)));
                added.push(certain(proxy, &[*word]));
                Symbol::from(proxy)
            });
        }
        result.push_rule(Rule { rhs: rhs.into(), ..*rule });
    }
    result.add_rules(added);
    result
}

/// `T_word`, with each character that NLTK may not take in a name as its code in hexadecimal.
fn proxy_name(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c.is_alphabetic() && c < '\u{250}';
    let spell = |c: char| if is_plain(c) { c.to_string() } else { format!("x{:X}", u32::from(c)) };
    format!("T_{}", word.chars().map(spell).collect::<String>())
}

/// `A -> B C D` becomes `A -> X1 D` and `X1 -> B C`. Rules that begin alike share their new
/// symbols, which can be done because only the top rule carries the weight.
fn bin(grammar: &Grammar) -> Grammar {
    let mut result = grammar.without_rules();
    let mut pairs = FxHashMap::default();
    let mut added = Vec::new();
    for rule in &grammar.rules {
        let rhs = match *rule.rhs {
            [first, ref middle @ .., last] if !middle.is_empty() => {
                let left = middle.iter().fold(first, |left, &right| {
                    *pairs.entry([left, right]).or_insert_with(|| {
                        let pair = result.add_fresh_nonterminal(&format!("X{}", added.len() + 1));
                        added.push(certain(pair, &[left, right]));
                        Symbol::from(pair)
                    })
                });
                [left, last].into()
            }
            _ => rule.rhs.clone(),
        };
        result.push_rule(Rule { rhs, ..*rule });
    }
    result.add_rules(added);
    result
}

/// Rounding can lift a certain rule just above 1, which NLTK refuses to read.
fn round_to_one(mut grammar: Grammar) -> Grammar {
    for rule in grammar.rules.iter_mut().filter(|rule| (1.0..1.0 + 1e-12).contains(&rule.weight)) {
        rule.weight = 1.0;
    }
    grammar
}

fn finite(weight: f64, grammar: &Grammar, symbol: Nonterminal) -> Result<f64, Error> {
    match weight.is_finite() {
        true => Ok(weight),
        false => Err(ErrorKind::Divergent(grammar.name(symbol).to_owned()).into()),
    }
}

fn too_many_rules(step: CnfStep, advice: &str) -> Error {
    ErrorKind::TooLarge(format!("{step} would make more than {MAX_RULES} rules; {advice}")).into()
}
