//! `pleach grammar probability`.

use std::process::ExitCode;

use anyhow::Result;
use pleach::Token;
use pleach_chart::{Constituent, Error, Parsed};
use pleach_grammar::Grammar;

use super::batch::Batch;
use super::numbers::precise;
use super::tree_scores;
use crate::exit;
use crate::input::Context;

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
        return args
            .batch
            .run(files, "?\n", |grammar, parsed, tokens, _| posteriors(grammar, parsed, tokens));
    }
    if !files.0.is_weighted() {
        return Err(exit::usage(
            "the grammar has no weights; --normalize makes rules equally likely",
        ));
    }
    if args.trees {
        return tree_scores::run(files);
    }
    args.batch.run(files, "?\t?", |_, parsed, _, remarks| {
        let logs = [parsed.best_log_probability(), parsed.log_probability()];
        Ok(logs.map(|log| remarks.check(log).map_or_else(|| "?".to_owned(), precise)).join("\t"))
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
