//! `pleach grammar probability`.

use std::io::Write;
use std::process::ExitCode;

use anyhow::Result;
use pleach::Token;
use pleach_chart::{Constituent, Error, Parsed};
use pleach_grammar::Grammar;

use super::batch::Batch;
use super::numbers::precise;
use crate::exit;
use crate::input::{self, Context, Source};
use crate::output::Output;

/// Print the natural logs of the probabilities of each sentence's best parse and of the sentence
#[derive(clap::Args)]
pub(super) struct Args {
    /// Read bracketed trees, and print the natural log of each tree's probability
    #[arg(long, conflicts_with_all = ["posteriors", "input"])]
    trees: bool,

    /// Print each constituent's start, end, symbol, probability and words, then a blank line
    #[arg(long)]
    posteriors: bool,

    #[command(flatten)]
    batch: Batch,
}

pub(super) fn run(args: &Args, context: &Context) -> Result<ExitCode> {
    let files = args.batch.files.open(context)?;
    if args.posteriors {
        return args.batch.run(files, "?\n", posteriors);
    }
    if !files.0.is_weighted() {
        return Err(exit::usage(
            "the grammar has no weights; --normalize makes rules equally likely",
        ));
    }
    if args.trees {
        return score_trees(files);
    }
    args.batch.run(files, "?\t?", |_, parsed, _| {
        let (best, total) = (parsed.best_log_probability()?, parsed.log_probability()?);
        Ok(format!("{}\t{}", precise(best), precise(total)))
    })
}

fn posteriors(grammar: &Grammar, parsed: &Parsed<'_>, tokens: &[Token]) -> Result<String, Error> {
    let words: Vec<&str> = tokens.iter().map(|token| token.text.as_str()).collect();
    let line = |Constituent { symbol, span, value, .. }| {
        let (start, end, name) = (span.start(), span.end(), grammar.name(symbol));
        format!("{start}\t{end}\t{name}\t{}\t{}\n", precise(value), words[start..end].join(" "))
    };
    Ok(parsed.posteriors()?.into_iter().map(line).collect())
}

fn score_trees((grammar, sources, mut out): (Grammar, Vec<Source>, Output)) -> Result<ExitCode> {
    for record in input::records(&sources, |source| source.trees(false)) {
        let (source, (line, mut tree)) = record?;
        // A wrapper that the grammar does not know is the treebank's, not the tree's.
        let (root, label) = (tree.root(), tree.root().label());
        if let [only] = root.children().collect::<Vec<_>>()[..]
            && ["", "ROOT", "TOP"].contains(&label)
            && grammar.nonterminal(label).is_none()
        {
            tree = only.to_tree();
        }
        let log_probability = grammar.tree_log_probability(&tree).unwrap_or_else(|error| {
            source.warn(line, error);
            f64::NEG_INFINITY
        });
        writeln!(out, "{}", precise(log_probability))?;
        out.end_record()?;
    }
    out.finish()?;
    Ok(ExitCode::SUCCESS)
}
