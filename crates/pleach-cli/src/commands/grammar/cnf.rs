//! `pleach grammar cnf`.

use std::io::Write;
use std::process::ExitCode;

use anyhow::{Context as _, Result};
use pleach_grammar::CnfStep;

use super::options::GrammarOnly;
use crate::input::Context;

/// Convert a grammar to Chomsky normal form, keeping its language and its probabilities
#[derive(clap::Args)]
pub(super) struct Args {
    /// Print the grammar after each step
    #[arg(long)]
    steps: bool,

    /// Apply only these of START, TERM, BIN, DEL and UNIT, in the order given
    #[arg(long, value_name = "STEP,...", value_delimiter = ',', value_parser = step)]
    only: Vec<CnfStep>,

    #[command(flatten)]
    files: GrammarOnly,
}

fn step(name: &str) -> Result<CnfStep, &'static str> {
    let found = CnfStep::ALL.into_iter().find(|step| step.to_string().eq_ignore_ascii_case(name));
    found.ok_or("the steps are START, TERM, BIN, DEL and UNIT")
}

pub(super) fn run(args: &Args, context: &Context) -> Result<ExitCode> {
    let (source, mut out) = args.files.open(context)?;
    let mut grammar = args.files.reading.load(&source, &[])?;
    let steps = match &args.only[..] {
        [] if grammar.is_cnf() => &[][..],
        [] => &CnfStep::ALL,
        only => only,
    };
    for (number, step) in steps.iter().enumerate() {
        let next = step.apply(&grammar).with_context(|| source.to_string())?;
        if args.steps {
            let gap = if number > 0 { "\n" } else { "" };
            let note = if next == grammar { " (no change)" } else { "" };
            write!(out, "{gap}# After {step}{note}\n{next}")?;
        }
        grammar = next;
    }
    if args.steps && steps.is_empty() {
        writeln!(out, "# Already in Chomsky normal form")?;
    }
    if !args.steps || steps.is_empty() {
        write!(out, "{grammar}")?;
    }
    out.finish()?;
    Ok(ExitCode::SUCCESS)
}
