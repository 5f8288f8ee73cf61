//! `pleach conllu`: tools for files of dependency trees.

mod check;

use std::process::ExitCode;

use anyhow::Result;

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
}

pub(crate) fn run(args: Args, context: &Context) -> Result<ExitCode> {
    match args.command {
        Command::Check(args) => check::run(args, context),
    }
}
