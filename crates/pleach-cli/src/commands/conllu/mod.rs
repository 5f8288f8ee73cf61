//! `pleach conllu`: tools for files of dependency trees.

mod check;
mod oracle;

use std::process::ExitCode;

use anyhow::Result;

pub(crate) use self::oracle::systems;
use crate::input::Context;

/// Work with CoNLL-U and CoNLL-X files
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Check(check::Args),
    Oracle(oracle::Args),
}

pub(crate) fn run(args: Args, context: &Context) -> Result<ExitCode> {
    match args.command {
        Command::Check(args) => check::run(args, context),
        Command::Oracle(args) => oracle::run(args, context),
    }
}
