//! `pleach parse`: sentences in, analyses out.

mod model;
mod read;
mod write;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use self::read::InputForm;
use self::write::OutputForm;
use crate::input::Context;
use crate::output::OutArgs;
use crate::parallel::Threads;

const EXAMPLES: &str = "\
Examples:
  echo \"I shot an elephant in my pajamas.\" | pleach parse --indent
  pleach parse articles/ --output json --out articles.jsonl
  pleach parse --model my.pleach --input trees test.mrg --out parsed.mrg";

/// Parse text with the built-in English model, or with another
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Files or folders to parse [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// A model that `pleach train` wrote [default: the built-in one]
    #[arg(long, short, value_name = "FILE")]
    model: Option<PathBuf>,

    /// What one sentence of the input is [default: text]
    #[arg(long, value_name = "FORM")]
    input: Option<InputForm>,

    /// What to write for each sentence [default: trees if the model has them, or else conllu]
    #[arg(long, value_name = "FORM")]
    output: Option<OutputForm>,

    /// Write each phrase of a tree on its own line
    #[arg(long)]
    indent: bool,

    /// Write each tree's score and a tab before it
    #[arg(long)]
    scores: bool,

    /// Write the K best parses of each sentence, then a blank line
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    k_best: Option<u32>,

    /// Search without pruning, which is much slower and seldom better
    #[arg(long)]
    exact: bool,

    /// Give a sentence of more tokens a flagged fallback analysis [default: the model's limit]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max_length: Option<u32>,

    #[command(flatten)]
    threads: Threads,

    #[command(flatten)]
    out: OutArgs,
}

pub(crate) fn run(args: Args, context: &Context) -> Result<ExitCode> {
    model::run(&args, context)
}
