//! `pleach eval`: the everyday scorer. The content of the files decides which module scores them.

mod brackets;
mod conllu;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::slice;

use anyhow::{Result, bail};

use crate::corpus::Treebank;
use crate::exit;
use crate::input::{self, Context, Input, Source};
use crate::output::OutArgs;

/// Score a parser's output against gold trees
///
/// Bracketed trees may be raw or clean, in any layout. The root, punctuation, function tags and
/// empty elements do not count, and no sentence is skipped.
///
/// CoNLL-U gets the table of the CoNLL 2018 shared task. The two files may divide the same text
/// into different tokens and sentences.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach eval gold.mrg parsed.mrg --by-label
  pleach eval gold.conllu parsed.conllu --by-length
  pleach parse --input trees gold.mrg | pleach eval gold.mrg - --json")]
pub(crate) struct Args {
    /// The right answers: a file or a folder
    gold: PathBuf,

    /// The answers to score, in the same order
    system: PathBuf,

    #[command(flatten)]
    report: ReportArgs,

    #[command(flatten)]
    out: OutArgs,
}

/// What to print.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
struct ReportArgs {
    /// Print one JSON object of percentages
    #[arg(long)]
    json: bool,

    /// Also score each phrase label or relation
    #[arg(long)]
    by_label: bool,

    /// Also score by the length of sentences (for trees) or of arcs (for CoNLL-U)
    #[arg(long)]
    by_length: bool,

    /// Score the best tree of each list, where SYSTEM is the output of `pleach parse --k-best`
    #[arg(long)]
    oracle: bool,
}

pub(crate) fn run(args: Args, context: &Context) -> Result<ExitCode> {
    let gold_sources = context.sources(slice::from_ref(&args.gold))?;
    let system_sources = context.sources(slice::from_ref(&args.system))?;
    if gold_sources[0].path().is_none() && system_sources[0].path().is_none() {
        return Err(exit::usage("only one of GOLD and SYSTEM can be standard input"));
    }
    let mut out = args.out.create(gold_sources.iter().chain(&system_sources))?;
    let gold = Corpus::open(&args.gold, &gold_sources, context)?;
    let system = Corpus::open(&args.system, &system_sources, context)?;

    if gold.form.zip(system.form).is_some_and(|(a, b)| a != b) {
        let (trees, conllu) =
            if gold.form == Some(Treebank::Brackets) { (gold, system) } else { (system, gold) };
        bail!("{} holds bracketed trees, but {} holds CoNLL-U", trees.name, conllu.name);
    }
    match gold.form.or(system.form) {
        Some(Treebank::Conllu) if args.report.oracle => {
            return Err(exit::usage("--oracle is for bracketed trees"));
        }
        Some(Treebank::Conllu) => conllu::run(gold, system, &args.report, &mut out)?,
        // The bracket reader takes more than can be told from a first line, and explains the rest.
        Some(Treebank::Brackets) | None => brackets::run(gold, system, &args.report, &mut out)?,
    }
    out.finish()?;
    Ok(ExitCode::SUCCESS)
}

/// One side of the comparison. Its first file stays open, since a pipe cannot be read twice.
struct Corpus<'a> {
    name: String,
    form: Option<Treebank>,
    sources: &'a [Source],
    first: Input,
}

impl<'a> Corpus<'a> {
    fn open(path: &Path, sources: &'a [Source], context: &Context) -> Result<Self> {
        let (first, form) = sources[0].open_treebank()?;
        Ok(Self { name: context.source(path).to_string(), form, sources, first })
    }

    /// What `read` finds in each file in turn, with its source.
    fn records<T, I: Iterator<Item = Result<T>>>(
        self,
        read: impl Fn(&'a Source, Input) -> I,
    ) -> impl Iterator<Item = Result<(&'a Source, T)>> {
        let mut first = Some(self.first);
        input::records(self.sources, move |source| {
            Ok(read(source, first.take().map_or_else(|| source.open(), Ok)?))
        })
    }
}
