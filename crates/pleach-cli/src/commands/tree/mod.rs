//! `pleach tree`: tools for files of bracketed trees, and the options that they share.

mod clean;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use pleach_tree::{Brackets, Layout, Tree, WriteOptions};

use crate::input::{self, Context};
use crate::output::{OutArgs, Output};

/// Work with files of bracketed trees
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Clean(clean::Args),
}

pub(crate) fn run(args: Args, context: &Context) -> Result<ExitCode> {
    match args.command {
        Command::Clean(args) => clean::run(args, context),
    }
}

/// Where trees come from, and where the answer for each goes.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
struct StreamArgs {
    /// Files or folders of trees, in any layout [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Pass over trees with unbalanced brackets, with a warning for each
    #[arg(long)]
    skip_damaged: bool,

    #[command(flatten)]
    out: OutArgs,
}

impl StreamArgs {
    fn for_each(
        &self,
        context: &Context,
        mut answer: impl FnMut(Tree, &mut Output) -> Result<()>,
    ) -> Result<ExitCode> {
        let sources = context.sources(&self.files)?;
        let mut out = self.out.create(&sources)?;
        for record in input::records(&sources, |source| source.trees(self.skip_damaged)) {
            let (_, (_, tree)) = record?;
            answer(tree, &mut out)?;
            out.end_record()?;
        }
        out.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}

/// How trees are written.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
struct LayoutArgs {
    /// Give each phrase a line of its own, with a blank line after each tree
    #[arg(long)]
    indent: bool,

    /// Write square brackets
    #[arg(long)]
    square: bool,
}

impl LayoutArgs {
    fn write(&self, tree: &Tree, out: &mut Output) -> Result<()> {
        let mut options = WriteOptions::default();
        options.layout = if self.indent { Layout::Indented } else { Layout::OneLine };
        options.brackets = if self.square { Brackets::Square } else { Brackets::Round };
        let end = if self.indent { "\n\n" } else { "\n" };
        Ok(write!(out, "{}{end}", tree.display(&options))?)
    }
}
