//! The subcommands. Each module has an `Args` and a `run(Args, &Context) -> Result<ExitCode>`.

mod info;
mod parse;

use std::process::ExitCode;

use anyhow::Result;

use crate::input::Context;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Parse(parse::Args),
    Info(info::Args),
}

impl Command {
    pub(crate) fn run(self, context: &Context) -> Result<ExitCode> {
        match self {
            Self::Parse(args) => parse::run(args, context),
            Self::Info(args) => info::run(args, context),
        }
    }
}
