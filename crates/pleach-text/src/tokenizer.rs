//! Splitting text into the tokens of the English treebanks.

use crate::canonical::is_invisible;
use crate::lexicon::{MEASURES, NUMBER_PREFIXES};
use crate::symbols::{self, span};
use crate::token::{Cursor, Token};
use crate::words::{self, is_abbreviation, is_word_character, starts_with_digit};

/// `shouldn't've` has two.
const MOST_CLITICS: usize = 3;

/// Splits one English sentence into tokens, as the English Web Treebank, MASC and CRAFT do.
///
/// Clitics, punctuation and most hyphens become tokens. Abbreviations, numbers, addresses,
/// emoticons and emoji stay whole. Nothing is respelled, and only white space is dropped.
///
/// ```
/// let tokens = pleach_text::tokenize("Mr. Roe's well-known e-mail cost $3.50 :-)");
/// let words: Vec<&str> = tokens.iter().map(|token| token.text.as_str()).collect();
/// assert_eq!(words.join(" "), "Mr. Roe 's well - known e-mail cost $ 3.50 :-)");
/// ```
pub fn tokenize(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    scan(text, &mut Cursor::default(), |token| {
        rejoin_abbreviation(&mut tokens, &token);
        tokens.push(token);
    });
    release_final_stop(&mut tokens);
    tokens
}

pub(crate) fn is_separator(character: char) -> bool {
    character.is_whitespace() || character.is_control() || character == '\u{200b}'
}

/// Emits the tokens of `text`, deciding each run of characters between spaces by itself.
pub(crate) fn scan(mut text: &str, cursor: &mut Cursor, mut emit: impl FnMut(Token)) {
    while !text.is_empty() {
        let (gap, rest) = text.split_at(span(text, |c| is_separator(c) || is_invisible(c)));
        cursor.skip(gap);
        let mut run;
        (run, text) = rest.split_at(span(rest, |c| !is_separator(c)));
        let mut follows_word = false;
        while !run.is_empty() {
            let (length, is_word) = next_token(run, follows_word);
            let token = cursor.token(&run[..length], length == run.len());
            follows_word = token.text.ends_with(is_word_character);
            run = &run[length..];
            if is_word { divide(token, MOST_CLITICS, &mut emit) } else { emit(token) }
        }
    }
}

/// The length of the first token of `run`, and whether it is a word that may need dividing.
fn next_token(run: &str, follows_word: bool) -> (usize, bool) {
    let starts_word = run.starts_with(char::is_alphanumeric);
    let mut special = None;
    if !run.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        special = symbols::url(run)
            .or_else(|| symbols::email(run))
            .or_else(|| symbols::escape(run))
            .or_else(|| symbols::listed(run))
            .or_else(|| symbols::hyphenated_number(run));
    }
    if !follows_word && !starts_word {
        let fraction =
            || Some(1 + words::word(run.strip_prefix('.').filter(|r| starts_with_digit(r))?));
        special = special.or_else(|| {
            symbols::handle(run).or_else(|| symbols::short_year(run)).or_else(fraction)
        });
    }
    match special {
        Some(length) => (length, false),
        None if starts_word => (words::word(run), true),
        None => (symbols::punctuation(run), false),
    }
}

/// Emits a written word as a number and its unit, or as a host and its clitics.
fn divide(word: Token, clitics_left: usize, emit: &mut impl FnMut(Token)) {
    if let Some(index) = words::unit_start(&word.text) {
        word.split_at(index).into_iter().for_each(emit);
    } else if let Some(index) = words::clitic_start(&word.text).filter(|_| clitics_left > 0) {
        let [host, clitic] = word.split_at(index);
        divide(host, clitics_left - 1, emit);
        emit(Token { is_clitic: true, ..clitic });
    } else {
        emit(word);
    }
}

/// The word before the final stop of `tokens`, if the two are written together.
fn word_before_stop(tokens: &[Token]) -> Option<&str> {
    let [.., word, stop] = tokens else { return None };
    let is_word = word.text.ends_with(char::is_alphabetic) && !word.is_clitic;
    (stop.text == "." && !word.space_after && is_word).then_some(&word.text)
}

/// Whether the next token could show the final stop of `tokens` to be an abbreviation's.
pub(crate) fn may_end_in_abbreviation(tokens: &[Token]) -> bool {
    word_before_stop(tokens)
        .is_some_and(|word| word.len() == 1 || NUMBER_PREFIXES.has(word) || MEASURES.has(word))
}

/// Gives the final stop of `tokens` back to its word if `next` shows that to be an abbreviation.
pub(crate) fn rejoin_abbreviation(tokens: &mut Vec<Token>, next: &Token) {
    let Some(word) = word_before_stop(tokens) else { return };
    let is_abbreviation = match next.text.chars().next() {
        Some(',' | ';') => true,
        Some('0'..='9') => word.len() == 1 || NUMBER_PREFIXES.has(word) || MEASURES.has(word),
        Some('a'..='z') => MEASURES.has(word),
        _ => false,
    };
    if is_abbreviation && let (Some(stop), Some(word)) = (tokens.pop(), tokens.last_mut()) {
        word.absorb(&stop);
    }
}

/// Makes the stop of a sentence's last word a token, since there it ends the sentence too.
pub(crate) fn release_final_stop(tokens: &mut Vec<Token>) {
    let ends_in_stop = |last: &mut Token| last.text.strip_suffix('.').is_some_and(is_abbreviation);
    if let Some(last) = tokens.pop_if(ends_in_stop) {
        tokens.extend(last.split_at(last.text.len() - 1));
    }
}
