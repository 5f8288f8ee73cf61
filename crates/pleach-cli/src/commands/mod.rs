//! The subcommands. Each module has an `Args` and a `run(Args, &Context) -> Result<ExitCode>`.

mod info;

use std::process::ExitCode;

use anyhow::Result;

use crate::input::Context;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Info(info::Args),
}

impl Command {
    pub(crate) fn run(self, context: &Context) -> Result<ExitCode> {
        match self {
            Self::Info(args) => info::run(args, context),
        }
    }
}
