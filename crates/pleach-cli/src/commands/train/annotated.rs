//! `pleach train pcfg` and `pleach train annotated`, which differ only in their defaults.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pleach::{Card, ModelFile};
use pleach_annotated::{Binarization, Model, Split, TrainOptions};
use pleach_tree::HeadRules;

use super::data::Needs;
use super::job::{Common, Job};
use crate::exit;
use crate::input::Context;

pub(super) const BINARIZATIONS: [(&str, Binarization); 3] = [
    ("left", Binarization::Left),
    ("right", Binarization::Right),
    ("head", Binarization::HeadOutward),
];

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,

    /// The child from which each phrase is built up [default: left for pcfg, right for annotated]
    #[arg(long, value_name = "FROM", value_parser = BINARIZATIONS.map(|(name, _)| name))]
    binarize: Option<String>,

    /// How many sisters a rule remembers, or `all` [default: all for pcfg, 2 for annotated]
    #[arg(long, value_name = "N", value_parser = horizontal)]
    horizontal: Option<Horizontal>,

    /// How many labels name a phrase: 1 its own, 2 its parent's too [default: 1 for pcfg, 2 for annotated]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    vertical: Option<u8>,

    /// Remember one sister fewer in a history seen fewer times [default: 0 for pcfg, 20 for annotated]
    #[arg(long, value_name = "N")]
    rare_history: Option<u32>,

    /// Add splits of Klein and Manning (2003) [default: none for pcfg, all for annotated]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = splits())]
    split: Vec<&'static [Split]>,

    /// Leave splits out; `--no-split all --split NAME` keeps just one
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = splits())]
    #[arg(hide_possible_values = true)]
    no_split: Vec<&'static [Split]>,

    /// A table of head rules [default: Collins's, for English]
    #[arg(long, value_name = "FILE")]
    heads: Option<PathBuf>,
}

#[derive(Clone, Copy)]
struct Horizontal(Option<usize>);

fn horizontal(text: &str) -> Result<Horizontal, &'static str> {
    match text {
        "all" | "inf" => Ok(Horizontal(None)),
        _ => {
            text.parse().map(|count| Horizontal(Some(count))).or(Err("expected a number or `all`"))
        }
    }
}

fn splits() -> impl TypedValueParser<Value = &'static [Split]> {
    let names = Split::ALL.iter().map(|split| split.name()).chain(["all"]);
    PossibleValuesParser::new(names).map(|name| {
        Split::ALL
            .iter()
            .find(|split| split.name() == name)
            .map_or(Split::ALL, std::slice::from_ref)
    })
}

pub(super) fn run(
    kind: &str,
    mut options: TrainOptions,
    args: &Args,
    context: &Context,
) -> Result<()> {
    args.apply_to(&mut options);
    if options.rare_history > 0 && options.horizontal.is_none() {
        return Err(exit::usage("--rare-history needs a number for --horizontal"));
    }
    if let Some(path) = &args.heads {
        let source = context.source(path);
        options.heads = HeadRules::read(source.open()?)
            .map_err(|error| source.error(error.line(), error.kind()))?;
    }
    let job = Job::start(&args.common, context, Needs::Trees, args.heads.as_deref().as_slice())?;
    let model = Model::train(&job.train.trees, &options)?;

    let mut file = ModelFile::new(kind);
    describe(&options, file.card_mut());
    if let Some(name) = args.heads.as_ref().and_then(|path| path.file_name()) {
        file.card_mut().set_setting("heads", name.display());
    }
    model.store(&mut file);
    job.finish(file)
}

impl Args {
    fn apply_to(&self, options: &mut TrainOptions) {
        if let Some(&(_, chosen)) =
            BINARIZATIONS.iter().find(|(name, _)| self.binarize.as_deref() == Some(name))
        {
            options.binarization = chosen;
        }
        options.horizontal = self.horizontal.map_or(options.horizontal, |given| given.0);
        options.vertical = self.vertical.map_or(options.vertical, usize::from);
        let usual = options.horizontal.map_or(0, |_| options.rare_history);
        options.rare_history = self.rare_history.unwrap_or(usual);
        // A single split outranks `all`, whichever way round the two are given.
        for is_all in [true, false] {
            let named = |lists: &[&[Split]]| {
                Vec::from_iter(
                    lists
                        .iter()
                        .filter(|list| (list.len() > 1) == is_all)
                        .flat_map(|list| list.iter().copied()),
                )
            };
            options.splits.extend(named(&self.split));
            let unwanted = named(&self.no_split);
            options.splits.retain(|split| !unwanted.contains(split));
        }
    }
}

/// Records each setting under the name of its flag.
fn describe(options: &TrainOptions, card: &mut Card) {
    if let Some((name, _)) = BINARIZATIONS.iter().find(|(_, it)| *it == options.binarization) {
        card.set_setting("binarize", name);
    }
    card.set_setting(
        "horizontal",
        options.horizontal.map_or("all".into(), |count| count.to_string()),
    );
    card.set_setting("vertical", options.vertical);
    card.set_setting("rare-history", options.rare_history);
    let splits: Vec<&str> = options.splits.iter().map(|split| split.name()).collect();
    card.set_setting("split", if splits.is_empty() { "none".into() } else { splits.join(",") });
}
