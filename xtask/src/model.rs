//! `cargo xtask model`: rebuilding the built-in English model.

use anyhow::Result;

use crate::binary::{self, Pleach};
use crate::project::{self, DataArgs};

const MODEL: &str = "crates/pleach-english/english.pleach";

/// Train the built-in English model, and put it in pleach-english
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    data: DataArgs,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let data = args.data.folder()?;
    let mut train = Pleach::build()?.command("train");
    train.arg("annotated").arg(data.join("masc/train.mrg"));
    train.arg("--dev").arg(data.join("masc/dev.mrg")).arg("--out").arg(project::path(MODEL));
    let cost = binary::measure(&mut train)?;
    println!("wrote {MODEL} in {:.1} CPU seconds; the next build includes it", cost.cpu_seconds);
    Ok(())
}
