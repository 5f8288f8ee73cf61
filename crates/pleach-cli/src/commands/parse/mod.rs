//! `pleach parse`: sentences in, analyses out.

mod document;
mod grammar;
mod json;
mod jsonl;
mod model;
mod read;
mod recover;
mod sentences;
mod sink;
mod write;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use self::read::InputForm;
pub(super) use self::sentences::{Fault, Sentence, SentenceArgs, sentences_of};
use self::write::OutputForm;
use super::draw::StyleArgs;
use super::grammar::{LimitArgs, ReadArgs};
use crate::input::Context;
use crate::output::OutArgs;
use crate::parallel::Threads;

/// Parse text with the built-in English model, another model or a grammar
#[derive(clap::Args)]
#[command(group = grammar_only())]
pub(crate) struct Args {
    /// Files or folders to parse [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// A model that `pleach train` wrote [default: the built-in English model]
    #[arg(long, short, value_name = "FILE")]
    model: Option<PathBuf>,

    /// A CFG or PCFG in NLTK's syntax, to parse with instead of a model
    #[arg(long, short, value_name = "FILE", conflicts_with_all = ["model", "exact", "viterbi", "max_length"])]
    grammar: Option<PathBuf>,

    /// What one sentence of the input is [default: text, or tokens with --grammar]
    #[arg(long, value_name = "FORM")]
    input: Option<InputForm>,

    /// What to write for each sentence [default: trees or chunks if the model has them, or else
    /// conllu]
    #[arg(long, value_name = "FORM")]
    output: Option<OutputForm>,

    /// Write each phrase of a tree on its own line
    #[arg(long)]
    indent: bool,

    /// Write each tree's score and a tab before it
    #[arg(long)]
    scores: bool,

    /// Write up to K parses of each sentence, best first, then a blank line
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..=10_000))]
    k_best: Option<u32>,

    /// Write all of the grammar's parses of each sentence, best first, then a blank line
    #[arg(long, conflicts_with = "k_best")]
    all: bool,

    /// Search without pruning, which is much slower and seldom better
    #[arg(long)]
    exact: bool,

    /// Choose a neural, latent or lexicalized model's likeliest derivation
    #[arg(long)]
    viterbi: bool,

    /// Give a sentence of more tokens a flagged fallback analysis [default: the model's limit]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max_length: Option<u32>,

    #[command(flatten)]
    reading: ReadArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    threads: Threads,

    #[command(flatten)]
    out: OutArgs,

    #[command(flatten)]
    style: StyleArgs,
}

fn grammar_only() -> clap::ArgGroup {
    let options = ["all", "start", "normalize", "max_steps", "max_memory"];
    clap::ArgGroup::new("grammar_only").args(options).multiple(true).requires("grammar")
}

pub(crate) fn run(args: Args, context: &Context) -> Result<ExitCode> {
    let context = &context.verbatim();
    match &args.grammar {
        Some(path) => grammar::run(&args, path, context),
        None => model::run(&args, context),
    }
}
