//! The tables of docs/experiments.md, which stand between markers and come from recorded results.

use std::collections::BTreeSet;

use anyhow::{Context, Result};

use super::definition::Definition;
use super::results::{Outcome, Results};
use crate::project;

const PAGE: &str = "docs/experiments.md";

pub(crate) fn write_tables() -> Result<()> {
    let path = project::path(PAGE);
    project::write(&path, &with_current_tables(project::read(&path)?)?)
}

/// An experiment that has results and no markers gets a section at the end.
fn with_current_tables(mut page: String) -> Result<String> {
    for name in Definition::names()? {
        let tables = render(&Definition::open(&name)?, &Results::open(&name)?);
        let (begin, end) = (format!("<!-- begin {name} -->\n"), format!("<!-- end {name} -->\n"));
        if let Some(start) = page.find(&begin).map(|index| index + begin.len()) {
            let length = page[start..].find(&end).with_context(|| format!("{PAGE} lacks {end}"))?;
            page.replace_range(start..start + length, &tables);
        } else if !tables.is_empty() {
            page += &format!("\n## `{name}`\n\n{begin}{tables}{end}");
        }
    }
    Ok(page)
}

/// A Markdown table for each corpus that has results.
pub(super) fn render(definition: &Definition, results: &Results) -> String {
    let costs = ["words/s", "memory", "training", "training memory", "file"].map(String::from);
    let headings: Vec<_> = definition.columns.iter().map(|key| heading(key)).chain(costs).collect();
    let mut text = String::new();
    for corpus in &definition.corpora {
        let outcomes = results.rows.iter().filter(|outcome| outcome.corpus == corpus.name);
        let rows: String = outcomes.map(|outcome| row(definition, outcome)).collect();
        if !rows.is_empty() {
            text +=
                &format!("\n{}\n\n| row | settings | {} |\n", corpus.title, headings.join(" | "));
            text += &format!("|---|---|{}\n{rows}", "--:|".repeat(headings.len()));
        }
    }
    if !text.is_empty() {
        let hosts: BTreeSet<&str> =
            results.rows.iter().map(|it| it.parsing.host.as_str()).collect();
        text += &format!("\nProcessor: {}.\n\n", Vec::from_iter(hosts).join("; "));
    }
    text
}

fn heading(key: &str) -> String {
    match key {
        "f1" | "upos" | "xpos" | "uas" | "las" | "clas" | "mlas" | "blex" => key.to_uppercase(),
        _ => key.to_owned(),
    }
}

fn row(definition: &Definition, outcome: &Outcome) -> String {
    let mut settings = format!("`{}`", outcome.training.settings.join(" "));
    if !outcome.parsing.settings.is_empty() {
        settings += &format!(", parsed with `{}`", outcome.parsing.settings.join(" "));
    }
    let score = |key| outcome.scores.get(key).map_or_else(String::new, |it| format!("{it:.2}"));
    let mut cells = vec![outcome.row.clone(), settings];
    cells.extend(definition.columns.iter().map(score));
    cells.extend([
        speed(outcome.words_per_second),
        size(outcome.parsing.peak_bytes),
        duration(outcome.training.cpu_seconds),
        size(outcome.training.peak_bytes),
        size(outcome.model_bytes),
    ]);
    format!("| {} |\n", cells.join(" | "))
}

/// Two significant digits, which is as far as a timing can be trusted.
fn speed(words: u64) -> String {
    let step = 10u64.pow(words.max(10).ilog10() - 1);
    let mut digits = ((words + step / 2) / step * step).to_string();
    for index in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(index, ',');
    }
    digits
}

fn size(bytes: u64) -> String {
    let megabytes = bytes as f64 / 1e6;
    format!("{megabytes:.*} MB", usize::from(megabytes < 10.0))
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..10.0 => format!("{seconds:.1} s"),
        ..100.0 => format!("{seconds:.0} s"),
        _ => format!("{:.1} min", seconds / 60.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_shows_the_recorded_results() {
        let page = project::read(&project::path(PAGE)).unwrap();
        assert!(with_current_tables(page.clone()).unwrap() == page, "run `cargo xtask tables`");
    }

    #[test]
    fn figures_are_rounded_for_reading() {
        assert_eq!([7, 995, 12_499, 1_250_000].map(speed), ["7", "1,000", "12,000", "1,300,000"]);
        assert_eq!([940_000, 312_400_000].map(size), ["0.9 MB", "312 MB"]);
        assert_eq!([2.54, 61.0, 450.0].map(duration), ["2.5 s", "61 s", "7.5 min"]);
    }
}
