//! `QUOTE_LABEL`: undoing the deletion of a `'` that only one tree took for a quotation mark.

use super::Parameters;
use super::debug::Trace;
use super::sentence::Sentence;

/// Puts back each quote that one sentence lost while the other kept a quote at the same position.
pub(super) fn restore(
    gold: &mut Sentence,
    test: &mut Sentence,
    parameters: &Parameters,
    trace: &mut Trace<'_>,
) {
    trace.quotes(gold, test);
    let is_deleted = |sentence: &Sentence, quote: usize| {
        parameters.deleted.contains(sentence.text(&sentence.quotes[quote].word.tag))
    };
    for in_test in 0..test.quotes.len() {
        let position = test.quotes[in_test].position;
        for in_gold in 0..gold.quotes.len() {
            if gold.quotes[in_gold].position == position {
                match (is_deleted(gold, in_gold), is_deleted(test, in_test)) {
                    (true, false) => put_back(gold, in_gold, trace),
                    (false, true) => put_back(test, in_test, trace),
                    _ => {}
                }
            }
        }
    }
}

fn put_back(sentence: &mut Sentence, index: usize, trace: &mut Trace<'_>) {
    let quote = sentence.quotes[index].clone();
    trace.restored_quote(sentence, &quote);
    sentence.words.insert(quote.position, quote.word);
    for later in &mut sentence.brackets[quote.next_bracket..] {
        later.start += 1;
        later.end += 1;
    }
    let mut ancestor = quote.parent;
    while let Some(bracket) = ancestor.map(|index| &mut sentence.brackets[index]) {
        bracket.end += 1;
        ancestor = bracket.parent;
    }
    for later in &mut sentence.quotes[index..] {
        later.position += 1;
    }
}
