//! The text of EVALB's report. Scripts parse it, so even its spelling is kept.

use super::compare::Tally;
use super::totals::Status;
use super::{Summary, Totals};
use crate::counts::percentage;

const RULE: &str = "============================================================================\n";

pub(super) fn header(out: &mut Vec<u8>) {
    out.extend(b"  Sent.                        Matched  Bracket   Cross        Correct Tag\n");
    out.extend(b" ID  Len.  Stat. Recal  Prec.  Bracket gold test Bracket Words  Tags Accracy\n");
    out.extend(RULE.as_bytes());
}

/// One sentence. `format!` would take longer than scoring it did.
pub(super) fn row(out: &mut Vec<u8>, line: usize, length: usize, status: Status, tally: &Tally) {
    let counts = &tally.counts;
    integer(out, 0, 4, line);
    integer(out, 2, 3, length);
    integer(out, 4, 1, status as usize);
    percent(out, 2, counts.matched, counts.gold);
    percent(out, 1, counts.matched, counts.system);
    integer(out, 3, 3, counts.matched);
    integer(out, 4, 3, counts.gold);
    integer(out, 2, 3, counts.system);
    integer(out, 4, 3, tally.crossing);
    integer(out, 3, 4, counts.words);
    integer(out, 2, 4, counts.correct_tags);
    percent(out, 3, counts.correct_tags, counts.words);
    out.push(b'\n');
}

/// `gap` spaces, then `value` right-aligned in at least `width`.
#[inline]
fn integer(out: &mut Vec<u8>, gap: usize, width: usize, mut value: usize) {
    let digits = value.checked_ilog10().map_or(1, |log| log as usize + 1);
    let end = out.len() + gap + width.max(digits);
    out.resize(end, b' ');
    for digit in out[end - digits..].iter_mut().rev() {
        *digit = b'0' + (value % 10) as u8;
        value /= 10;
    }
}

/// `gap` spaces, then the percentage as C's `%6.2f` writes it.
#[inline]
fn percent(out: &mut Vec<u8>, gap: usize, part: usize, whole: usize) {
    let (scaled, divisor) = (10_000 * part as u64, whole.max(1) as u64);
    if 2 * (scaled % divisor) == divisor {
        // Which way a tie goes depends on the nearest double.
        out.extend(format!("{:gap$}{:6.2}", "", percentage(part, whole)).as_bytes());
    } else {
        let hundredths = ((scaled + divisor / 2) / divisor) as usize;
        integer(out, gap, 3, hundredths / 100);
        out.extend([b'.', b'0' + (hundredths / 10 % 10) as u8, b'0' + (hundredths % 10) as u8]);
    }
}

pub(super) fn summary(out: &mut Vec<u8>, summary: &Summary, cutoff_length: i64) {
    let all = &summary.all.valid;
    let mut text = String::from(RULE);
    if all.gold > 0 && all.system > 0 {
        text += &format!("{:22.2} {:6.2}", all.recall(), all.precision());
        text += &format!(" {:6} {:5} {:5}", all.matched, all.gold, all.system);
        text += &format!("  {:5}", summary.all.crossing);
    }
    text += &format!("  {:5} {:5}   {:6.2}\n", all.words, all.correct_tags, all.tagging());
    text += "=== Summary ===\n\n-- All --\n";
    text += &section(&summary.all);
    text += &format!("\n-- len<={cutoff_length} --\n");
    text += &section(&summary.short);
    out.extend(text.as_bytes());
}

fn section(totals: &Totals) -> String {
    let valid = &totals.valid;
    let (precision, recall) = (valid.precision(), valid.recall());
    let share = |sentences| percentage(sentences, valid.sentences);
    let whole_numbers = [
        ("Number of sentence", valid.sentences + totals.errors + totals.skipped),
        ("Number of Error sentence", totals.errors),
        ("Number of Skip  sentence", totals.skipped),
        ("Number of Valid sentence", valid.sentences),
    ];
    let fractions = [
        ("Bracketing Recall", recall),
        ("Bracketing Precision", precision),
        // Not `Counts::f1`, whose last bit may differ.
        ("Bracketing FMeasure", 2.0 * precision * recall / (precision + recall)),
        ("Complete match", valid.exact()),
        ("Average crossing", totals.crossing as f64 / valid.sentences.max(1) as f64),
        ("No crossing", share(totals.without_crossing)),
        ("2 or less crossing", share(totals.with_two_or_fewer_crossing)),
        ("Tagging accuracy", valid.tagging()),
    ];
    // EVALB's 0/0 prints as -nan on x86 Linux.
    let fraction = |value: f64| if value.is_nan() { "-nan".into() } else { format!("{value:.2}") };
    (whole_numbers.into_iter().map(|(name, value)| (name, value.to_string())))
        .chain(fractions.map(|(name, value)| (name, fraction(value))))
        .map(|(name, value)| format!("{name:26}= {value:>6}\n"))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn percentages_round_as_floats_do() {
        for whole in (0..200).chain([800, 4000, 20_000]) {
            for part in 0..=whole {
                let mut out = Vec::new();
                percent(&mut out, 1, part, whole);
                assert_eq!(out, format!(" {:6.2}", percentage(part, whole)).as_bytes());
            }
        }
    }
}
