//! Everything that goes to standard error: notes, warnings, errors and progress bars.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::LazyLock;

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

/// Draws only when standard error is a terminal.
static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// Prints a line of news, such as an epoch's score, above any progress bar.
pub(crate) fn note(message: impl Display) {
    // A closed standard error is no reason to stop the work.
    let _ = BARS.suspend(|| io::stderr().write_all(format!("{message}\n").as_bytes()));
}

pub(crate) fn warn(message: impl Display) {
    note(format_args!("warning: {message}"));
}

pub(crate) fn error(message: impl Display) {
    note(format_args!("error: {message}"));
}

/// A bar over `total` steps, or a counter if that is unknown. It vanishes when dropped.
pub(crate) fn progress(message: &str, total: Option<u64>) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (ProgressBar::new(total), "{msg} {wide_bar} {pos}/{len}, {eta} left"),
        None => (ProgressBar::no_length(), "{msg} {human_pos} in {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).expect("the templates are well formed");
    let bar = bar.with_style(style).with_message(message.to_owned());
    BARS.add(bar.with_finish(ProgressFinish::AndClear))
}
