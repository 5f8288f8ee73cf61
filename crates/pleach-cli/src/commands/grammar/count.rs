//! `pleach grammar count`.

use std::process::ExitCode;

use anyhow::Result;

use super::batch::Batch;
use crate::input::Context;

/// Print the exact number of parses of each sentence, or `inf` under a cycle
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    batch: Batch,
}

pub(super) fn run(args: &Args, context: &Context) -> Result<ExitCode> {
    let files = args.batch.files.open(context)?;
    args.batch.run(files, "?", |_, parsed, _, _| Ok(parsed.count()?.to_string()))
}
