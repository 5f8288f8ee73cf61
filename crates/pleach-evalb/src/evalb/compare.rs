//! Matching the brackets and tags of two sentences with the same words.

use super::Parameters;
use super::debug::Trace;
use super::sentence::{Bracket, Sentence, Verdict};
use crate::Counts;

/// The figures of one row of the report.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) counts: Counts,
    pub(super) crossing: usize,
}

pub(super) fn compare(
    gold: &mut Sentence,
    test: &mut Sentence,
    parameters: &Parameters,
    trace: &mut Trace<'_>,
) -> Tally {
    let mut counts = Counts {
        sentences: 1,
        gold: select_brackets(gold, parameters),
        system: select_brackets(test, parameters),
        words: gold.words.len(),
        correct_tags: match_tags(gold, test, parameters),
        ..Counts::default()
    };
    counts.matched = match_brackets(gold, test, parameters, trace);
    counts.exact_matches = usize::from(counts.matched == counts.gold.max(counts.system));
    Tally { counts, crossing: count_crossing(gold, test, trace) }
}

/// Cuts function tags, marks the brackets that do not count, and returns how many do.
fn select_brackets(sentence: &mut Sentence, parameters: &Parameters) -> usize {
    let mut selected = 0;
    for bracket in &mut sentence.brackets {
        bracket.verdict = Verdict::Deleted;
        if bracket.start != bracket.end {
            let label = &sentence.line[bracket.label.clone()];
            let length = label.iter().position(|b| matches!(b, b'-' | b'=')).unwrap_or(label.len());
            bracket.label.end = bracket.label.start + length;
            if !parameters.deleted_phrases.contains(&label[..length]) {
                bracket.verdict = Verdict::Unmatched;
                selected += 1;
            }
        }
    }
    selected
}

fn match_tags(gold: &mut Sentence, test: &mut Sentence, parameters: &Parameters) -> usize {
    let mut correct = 0;
    for (a, b) in gold.words.iter_mut().zip(&mut test.words) {
        let equal =
            parameters.equal_labels.holds(&gold.line[a.tag.clone()], &test.line[b.tag.clone()]);
        a.verdict = if equal { Verdict::Matched } else { Verdict::Unmatched };
        b.verdict = a.verdict;
        correct += usize::from(equal);
    }
    correct
}

/// Gives each gold bracket in turn the first free test bracket that fits. The order matters,
/// because `EQ_LABEL` is not transitive.
fn match_brackets(
    gold: &mut Sentence,
    test: &mut Sentence,
    parameters: &Parameters,
    trace: &mut Trace<'_>,
) -> usize {
    let mut matched = 0;
    let mut first_free = 0;
    let mut mislabelled = Vec::new();
    for index in 0..gold.brackets.len() {
        let wanted = &gold.brackets[index];
        // Both lists are sorted by start, so few pairs need trying, unless all must be shown.
        let is_past = |other: &Bracket| {
            !trace.is_on() && (other.start < wanted.start || other.verdict != Verdict::Unmatched)
        };
        first_free += test.brackets[first_free..].iter().take_while(|other| is_past(other)).count();
        let mut span_was_found = false;
        let mut partner = None;
        for (other_index, other) in test.brackets.iter().enumerate().skip(first_free) {
            if other.start > wanted.start && !trace.is_on() {
                break;
            }
            trace.pair(wanted, other);
            if (wanted.verdict, other.verdict) != (Verdict::Unmatched, Verdict::Unmatched)
                || (wanted.start, wanted.end) != (other.start, other.end)
            {
                continue;
            }
            span_was_found = true;
            if !parameters.labelled
                || parameters.equal_labels.holds(gold.text(&wanted.label), test.text(&other.label))
            {
                partner = Some(other_index);
                break;
            }
            if trace.is_on() {
                trace.fault("LABEL", gold, wanted);
                mislabelled.push(other_index);
            }
        }
        if let Some(partner) = partner {
            gold.brackets[index].verdict = Verdict::Matched;
            test.brackets[partner].verdict = Verdict::Matched;
            matched += 1;
        } else if !span_was_found && wanted.verdict != Verdict::Deleted {
            trace.fault("BRACKET", gold, wanted);
        }
    }
    for (index, bracket) in test.brackets.iter().enumerate() {
        if trace.is_on() && bracket.verdict == Verdict::Unmatched && !mislabelled.contains(&index) {
            trace.fault("EXTRA", test, bracket);
        }
    }
    matched
}

/// How many test brackets overlap a gold bracket without either holding the other.
fn count_crossing(gold: &Sentence, test: &Sentence, trace: &mut Trace<'_>) -> usize {
    let overlaps = |a: &Bracket, b: &Bracket| a.start < b.start && b.start < a.end && a.end < b.end;
    let mut crossing = 0;
    let mut last_shown = None;
    // A matched bracket has the span of a gold one, and those do not cross each other.
    for bracket in test.brackets.iter().filter(|bracket| bracket.verdict == Verdict::Unmatched) {
        let crossed =
            gold.brackets.iter().take_while(|other| other.start < bracket.end).position(|other| {
                other.verdict != Verdict::Deleted
                    && (overlaps(other, bracket) || overlaps(bracket, other))
            });
        if let Some(index) = crossed {
            crossing += 1;
            if last_shown.replace(index) != crossed {
                trace.fault("CROSSING", gold, &gold.brackets[index]);
            }
        }
    }
    crossing
}
