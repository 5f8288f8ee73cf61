//! `pleach train lexicalized`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use pleach::{Card, ModelFile};
use pleach_lexicalized::{Complements, Model, TrainOptions};
use pleach_tree::HeadRules;

use super::data::Needs;
use super::job::{Common, Job};
use crate::input::Context;

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,

    /// Collins's model 1, or model 2 with complements [default: 2 if there are function tags]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=2))]
    collins: Option<u8>,

    /// As a head, a word that has a tag at most this often is the unknown word
    #[arg(long, value_name = "N", default_value_t = TrainOptions::default().rare)]
    rare: u32,

    #[command(flatten)]
    heads: HeadsArg,
}

/// The flag of the kinds that keep their head rules in the model.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct HeadsArg {
    /// A table of head rules [default: Collins's, for English]
    #[arg(long, value_name = "FILE")]
    heads: Option<PathBuf>,
}

impl HeadsArg {
    pub(super) fn path(&self) -> Option<&Path> {
        self.heads.as_deref()
    }

    /// The text of the table, checked here so that an error can name the file.
    pub(super) fn table(&self, context: &Context) -> Result<String> {
        let Some(path) = &self.heads else { return Ok(HeadRules::COLLINS.to_owned()) };
        let source = context.source(path);
        let table = source.read_to_string()?;
        table.parse::<HeadRules>().map_err(|error| source.error(error.line(), error.kind()))?;
        Ok(table)
    }

    pub(super) fn describe(&self, card: &mut Card) {
        if let Some(name) = self.path().and_then(Path::file_name) {
            card.set_setting("heads", name.display());
        }
    }
}

pub(super) fn run(args: &Args, context: &Context) -> Result<()> {
    let mut options = TrainOptions::default();
    (options.rare, options.heads) = (args.rare, args.heads.table(context)?);
    options.complements = match args.collins {
        None => Complements::WhereTagged,
        Some(1) => Complements::Never,
        Some(_) => Complements::Always,
    };
    let job = Job::start(&args.common, context, Needs::Trees, args.heads.path().as_slice())?;
    let model = Model::train(&job.train.trees, &options)?;

    let mut file = ModelFile::new("lexicalized");
    file.card_mut().set_setting("collins", if model.has_complements() { 2 } else { 1 });
    file.card_mut().set_setting("rare", options.rare);
    args.heads.describe(file.card_mut());
    model.store(&mut file);
    job.finish(file)
}
