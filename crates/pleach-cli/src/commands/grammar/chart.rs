//! `pleach grammar chart`.

use std::collections::BTreeMap;
use std::process::ExitCode;

use anyhow::Result;
use pleach::Token;
use pleach_chart::{Count, Error, Parsed, Probability, Semiring, Viterbi};
use pleach_grammar::Grammar;
use unicode_width::UnicodeWidthStr;

use super::batch::Batch;
use super::numbers::brief_probability;
use crate::input::Context;

/// The picture of a longer sentence would run to megabytes.
const MAX_WORDS: usize = 100;

/// Draw the CKY triangle of each sentence, with the symbols and scores in each cell
#[derive(clap::Args)]
pub(super) struct Args {
    /// What to show beside a symbol [default: best if the grammar has weights, or else count]
    #[arg(long, value_name = "SCORE")]
    score: Option<Score>,

    #[command(flatten)]
    batch: Batch,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Score {
    /// The probability of its best derivation
    Best,
    /// The total probability of its derivations
    Inside,
    /// The number of its derivations, where there are several
    Count,
}

/// The lines of each cell that has any, by start and end.
type Cells = BTreeMap<(usize, usize), Vec<String>>;

pub(super) fn run(args: &Args, context: &Context) -> Result<ExitCode> {
    let files = args.batch.files.open(context)?;
    let score =
        args.score.unwrap_or(if files.0.is_weighted() { Score::Best } else { Score::Count });
    args.batch.run(files, "?\n", |grammar, parsed, tokens, _| {
        if tokens.len() > MAX_WORDS {
            return Ok(format!("a chart of more than {MAX_WORDS} words is too large to draw\n"));
        }
        let cells = match score {
            Score::Best => cells(grammar, parsed, |best: Viterbi| Some(brief_probability(best.0))),
            Score::Inside => {
                cells(grammar, parsed, |sum: Probability| Some(brief_probability(sum.ln())))
            }
            Score::Count => {
                cells(grammar, parsed, |n: Count| (n != Count::one()).then(|| format!("×{n}")))
            }
        }?;
        let mut text = triangle(&cells, tokens);
        if let Some(empty) = cells.get(&(0, 0)) {
            text += &format!("over no words: {}\n", empty.join(", "));
        }
        Ok(text + if parsed.is_accepted() { "" } else { "no parse\n" })
    })
}

fn cells<S: Semiring>(
    grammar: &Grammar,
    parsed: &Parsed<'_>,
    show: impl Fn(S) -> Option<String>,
) -> Result<Cells, Error> {
    let mut cells = Cells::new();
    for found in parsed.cells()? {
        let score = show(found.value).map(|score| format!(" {score}")).unwrap_or_default();
        let cell = cells.entry((found.span.start(), found.span.end())).or_default();
        cell.push(format!("{}{score}", grammar.name(found.symbol)));
    }
    Ok(cells)
}

/// A row holds the spans that start at one word and a column those that end at one, so the whole
/// sentence is at the top right.
fn triangle(cells: &Cells, tokens: &[Token]) -> String {
    let count = tokens.len();
    let cell = |row: usize, column: usize| cells.get(&(row, column + 1)).map_or(&[][..], |it| it);
    let width = |column: usize| {
        let lines = (0..=column).flat_map(|row| cell(row, column));
        lines.chain([&tokens[column].text]).map(|line| line.width()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..count).map(width).collect();
    let indent = |columns: usize| " ".repeat(widths[..columns].iter().map(|width| width + 3).sum());
    let padded = |text: &str, column: usize| {
        format!(" {text}{} ", " ".repeat(widths[column] - text.width()))
    };

    let header = (0..count).map(|column| format!(" {}", padded(&tokens[column].text, column)));
    let mut lines = vec![header.collect::<String>().trim_end().to_owned()];
    for row in 0..=count {
        // The rule above a row also closes the row before, which is one cell longer.
        let first = row.saturating_sub(1);
        let mut rule = indent(first);
        for (column, width) in widths.iter().enumerate().skip(first) {
            rule.push(match (row, column) {
                (0, 0) => '┌',
                (0, _) => '┬',
                _ if column == first => '└',
                _ => '┼',
            });
            rule += &"─".repeat(width + 2);
        }
        lines.push(
            rule + if row == 0 {
                "┐"
            } else if row == count {
                "┘"
            } else {
                "┤"
            },
        );
        let height = (row..count).map(|column| cell(row, column).len().max(1)).max();
        for line in 0..height.unwrap_or(0) {
            let text = |column| cell(row, column).get(line).map_or("", String::as_str);
            let parts = (row..count).map(|column| padded(text(column), column) + "│");
            lines.push(format!("{}│{}", indent(row), parts.collect::<String>()));
        }
    }
    if count == 0 { String::new() } else { lines.join("\n") + "\n" }
}
