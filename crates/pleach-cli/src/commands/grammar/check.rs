//! `pleach grammar check`.

use std::io::Write;
use std::process::ExitCode;

use anyhow::Result;
use pleach_grammar::{Grammar, Nonterminal};
use serde::Serialize;

use super::numbers::precise;
use super::options::{self, GrammarOnly};
use crate::input::Context;
use crate::report;

/// How far from 1 a sum may be and still be called 1.
const TOLERANCE: f64 = 1e-6;

/// Report a grammar's useless and nullable symbols, cycles, normal form and lost probability
#[derive(clap::Args)]
pub(super) struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    files: GrammarOnly,
}

pub(super) fn run(args: &Args, context: &Context) -> Result<ExitCode> {
    let (source, mut out) = args.files.open(context)?;
    let (grammar, warnings) = args.files.reading.read(&source)?;
    warnings.iter().for_each(|warning| options::warn(&source, warning));
    let findings = Findings::new(&grammar);
    if args.json {
        writeln!(out, "{}", serde_json::to_string(&findings)?)?;
    } else {
        for (title, value) in findings.rows() {
            writeln!(out, "{title:<20} {value}")?;
        }
    }
    out.finish()?;
    Ok(ExitCode::SUCCESS)
}

#[derive(Serialize)]
struct Findings<'g> {
    start: &'g str,
    rules: usize,
    nonterminals: usize,
    words: usize,
    undefined: Vec<&'g str>,
    unreachable: Vec<&'g str>,
    unproductive: Vec<&'g str>,
    nullable: Vec<&'g str>,
    unary_cycles: Vec<Vec<&'g str>>,
    left_recursion: Vec<Vec<&'g str>>,
    cnf: bool,
    weighted: bool,
    unnormalized: Vec<(&'g str, f64)>,
    finite_mass: Option<f64>,
    consistent: Option<bool>,
}

impl<'g> Findings<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let names = |symbols: Vec<Nonterminal>| -> Vec<&str> {
            symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
        };
        let mass = || grammar.finite_mass().map_err(report::warn).ok();
        let finite_mass = grammar.is_weighted().then(mass).flatten();
        let unnormalized = grammar.unnormalized(TOLERANCE).into_iter();
        Self {
            start: grammar.name(grammar.start()),
            rules: grammar.rules().len(),
            nonterminals: grammar.nonterminals().len(),
            words: grammar.terminals().len(),
            undefined: names(grammar.undefined()),
            unreachable: names(grammar.unreachable()),
            unproductive: names(grammar.unproductive()),
            nullable: names(grammar.nullable()),
            unary_cycles: grammar.unary_cycles().into_iter().map(names).collect(),
            left_recursion: grammar.left_recursion().into_iter().map(names).collect(),
            cnf: grammar.is_cnf(),
            weighted: grammar.is_weighted(),
            unnormalized: unnormalized.map(|(symbol, sum)| (grammar.name(symbol), sum)).collect(),
            finite_mass,
            consistent: finite_mass.map(|mass| (mass - 1.0).abs() <= TOLERANCE),
        }
    }

    fn rows(&self) -> Vec<(&'static str, String)> {
        let or_none = |text: String| if text.is_empty() { "none".to_owned() } else { text };
        let names = |names: &[&str]| or_none(names.join(" "));
        let groups = |groups: &[Vec<&str>]| {
            or_none(groups.iter().map(|group| group.join(" ")).collect::<Vec<_>>().join("; "))
        };
        let mut rows = vec![
            ("start symbol", self.start.to_owned()),
            ("rules", self.rules.to_string()),
            ("nonterminals", self.nonterminals.to_string()),
            ("words", self.words.to_string()),
            ("undefined", names(&self.undefined)),
            ("unreachable", names(&self.unreachable)),
            ("unproductive", names(&self.unproductive)),
            ("nullable", names(&self.nullable)),
            ("unary cycles", groups(&self.unary_cycles)),
            ("left recursion", groups(&self.left_recursion)),
            ("Chomsky normal form", if self.cnf { "yes" } else { "no" }.to_owned()),
            ("weights", self.weights()),
        ];
        rows.extend(self.weighted.then(|| ("probability", self.probability())));
        rows
    }

    fn weights(&self) -> String {
        let sum = |(name, sum): &(&str, f64)| format!("{name} sums to {}", precise(*sum));
        match &self.unnormalized[..] {
            _ if !self.weighted => "none".to_owned(),
            [] => "sum to 1 for every symbol".to_owned(),
            sums => sums.iter().map(sum).collect::<Vec<_>>().join("; "),
        }
    }

    fn probability(&self) -> String {
        let Some((mass, is_consistent)) = self.finite_mass.zip(self.consistent) else {
            return "not known".to_owned();
        };
        let verdict = if is_consistent { "consistent" } else { "inconsistent" };
        format!("{verdict}: finite trees hold {} of it", precise(mass))
    }
}
