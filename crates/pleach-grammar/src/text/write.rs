//! Writing a grammar so that it reads back the same, in NLTK's syntax wherever that can hold it.

use std::fmt::{self, Display, Write};

use super::EPSILONS;
use super::syntax::reads_bare;
use crate::{Grammar, Nonterminal, Rule, Symbol};

/// One rule a line, after a `%start` line if the first rule would not give the start symbol.
impl Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut escaped: Vec<_> = self.nonterminals().map(|s| !reads_bare(self.name(s))).collect();
        // The reader would take these undefined symbols for the empty string or for words, and
        // their primes for quotes.
        let quotes_nothing = !self.rules.iter().any(Rule::has_words);
        for symbol in self.undefined() {
            let name = self.name(symbol);
            escaped[symbol.index()] |=
                quotes_nothing || EPSILONS.contains(&name) || name.ends_with('\'');
        }
        let is_escaped = |symbol: Nonterminal| escaped[symbol.index()];
        if self.rules.first().is_none_or(|first| first.lhs != self.start()) {
            f.write_str("%start ")?;
            self.write_symbol(f, self.start().into(), &|start| !reads_bare(self.name(start)))?;
            f.write_char('\n')?;
        }
        for rule in &self.rules {
            self.write_sides(f, rule.lhs, &rule.rhs, &is_escaped)?;
            self.write_weight(f, rule)?;
            f.write_char('\n')?;
        }
        Ok(())
    }
}

/// Shows itself by calling a closure.
struct Shown<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Display for Shown<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl Grammar {
    /// A symbol as it is written in a rule: a word is in quotes.
    pub fn display_symbol(&self, symbol: impl Into<Symbol>) -> impl Display {
        let symbol = symbol.into();
        Shown(move |f: &mut fmt::Formatter<'_>| {
            self.write_symbol(f, symbol, &|symbol| !reads_bare(self.name(symbol)))
        })
    }

    /// One of the grammar's rules as it is written, without its weight.
    pub fn display_rule(&self, rule: &Rule) -> impl Display {
        self.display_sides(rule.lhs, &rule.rhs)
    }

    pub(super) fn display_sides(&self, lhs: Nonterminal, rhs: &[Symbol]) -> impl Display {
        Shown(move |f: &mut fmt::Formatter<'_>| {
            self.write_sides(f, lhs, rhs, &|symbol| !reads_bare(self.name(symbol)))
        })
    }

    fn write_sides(
        &self,
        f: &mut fmt::Formatter<'_>,
        lhs: Nonterminal,
        rhs: &[Symbol],
        is_escaped: &dyn Fn(Nonterminal) -> bool,
    ) -> fmt::Result {
        self.write_symbol(f, lhs.into(), is_escaped)?;
        f.write_str(" ->")?;
        rhs.iter().try_for_each(|&symbol| {
            f.write_char(' ')?;
            self.write_symbol(f, symbol, is_escaped)
        })
    }

    /// Rust prints the fewest digits that read back exactly, and never an exponent, which NLTK's
    /// syntax lacks.
    fn write_weight(&self, f: &mut fmt::Formatter<'_>, rule: &Rule) -> fmt::Result {
        match self.weighted {
            true if rule.weight.fract() == 0.0 => write!(f, " [{}.0]", rule.weight),
            true => write!(f, " [{}]", rule.weight),
            false => Ok(()),
        }
    }

    fn write_symbol(
        &self,
        f: &mut fmt::Formatter<'_>,
        symbol: Symbol,
        is_escaped: &dyn Fn(Nonterminal) -> bool,
    ) -> fmt::Result {
        let name = self.name(symbol);
        match symbol {
            Symbol::Nonterminal(symbol) if is_escaped(symbol) => {
                write!(f, "<\"{}\">", escape(name))
            }
            Symbol::Nonterminal(_) => f.write_str(name),
            Symbol::Terminal(_) if !name.contains(['\'', '\n', '\r']) => write!(f, "'{name}'"),
            Symbol::Terminal(_) if !name.contains(['"', '\n', '\r']) => write!(f, "\"{name}\""),
            Symbol::Terminal(_) => write!(f, "$\"{}\"", escape(name)),
        }
    }
}

fn escape(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n").replace('\r', r"\r")
}
