//! Exit statuses: 0 done, 1 unreadable input or model, 2 wrong usage, 3 a sentence had no parse.

use std::fmt;
use std::process::ExitCode;

use crate::{output, report};

/// The output is complete, but a grammar had no parse for some sentence.
pub(crate) const NO_PARSE: u8 = 3;
const WRONG_USAGE: u8 = 2;

#[derive(Debug)]
struct Usage(String);

impl fmt::Display for Usage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

/// An error in the command line rather than in the data.
pub(crate) fn usage(message: impl fmt::Display) -> anyhow::Error {
    Usage(message.to_string()).into()
}

/// Reports the error that ended the run, and gives its status.
pub(crate) fn failure(error: &anyhow::Error) -> ExitCode {
    if output::pipe_was_closed() {
        return ExitCode::SUCCESS;
    }
    report::error(format_args!("{error:#}"));
    if error.is::<Usage>() { WRONG_USAGE.into() } else { ExitCode::FAILURE }
}
