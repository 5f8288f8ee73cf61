//! Where a written word ends, and where the treebanks divide it.

use unicode_normalization::char::is_combining_mark;

use crate::canonical::is_invisible;
use crate::lexicon::{
    ABBREVIATIONS, BARE_NEGATIVES, CLITICS, FUSED_WORDS, HYPHEN_PREFIXES, HYPHEN_SUFFIXES,
    LEADING_ABBREVIATIONS, NUMBER_PREFIXES, SENTENCE_STARTERS, TITLES, UNITS,
};
use crate::symbols::span;

pub(crate) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric()
        || (!character.is_ascii()
            && (is_combining_mark(character) || is_invisible(character) || character == '\u{200c}'))
}

pub(crate) fn is_apostrophe(character: char) -> bool {
    matches!(character, '\'' | '’' | '´')
}

pub(crate) fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

pub(crate) fn starts_with_digit(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}

/// The length of the word at the start of `text`: runs of letters and digits, the marks that join
/// them, and an abbreviation's stop.
pub(crate) fn word(text: &str) -> usize {
    let (mut start, mut end) = (0, span(text, is_word_character));
    while let Some(mark) = text[end..].chars().next() {
        let next = end + mark.len_utf8();
        let right = &text[next..next + span(&text[next..], is_word_character)];
        if right.is_empty() || !joins(&text[start..end], mark, right, start == 0) {
            break;
        }
        (start, end) = (next, next + right.len());
    }
    let (word, rest) = text.split_at(end);
    if rest.starts_with("(s)") {
        end + 3
    } else if rest.starts_with('.') && !rest.starts_with("...") && is_abbreviation(word) {
        end + 1
    } else {
        end
    }
}

/// Whether `mark` is inside a word when it stands between these runs of letters and digits.
fn joins(left: &str, mark: char, right: &str, left_is_first: bool) -> bool {
    let is_numeric = left.ends_with(|c: char| c.is_ascii_digit()) && starts_with_digit(right);
    match mark {
        '_' => true,
        ':' | '/' => is_numeric && starts_with_digit(left),
        ',' => is_numeric && span(right, |c| c.is_ascii_digit()) == 3,
        '&' => left.len() <= 2 && right.len() <= 2,
        '-' | '\u{2010}' | '\u{2011}' => HYPHEN_PREFIXES.has(left) || HYPHEN_SUFFIXES.has(right),
        '.' if is_numeric || (letter_count(left) == 1 && letter_count(right) == 1) => true,
        '.' if left.eq_ignore_ascii_case("ph") => true,
        '.' if left_is_first && NUMBER_PREFIXES.has(left) && starts_with_digit(right) => false,
        '.' => {
            // Domains and file names hold together; a stop that only lacks its space does not.
            let is_title_case = is_capitalised(right) && right.ends_with(char::is_lowercase);
            let is_title_case = is_title_case && !matches!(right, "Com" | "Org" | "Net");
            !(is_title_case || SENTENCE_STARTERS.has(right) || LEADING_ABBREVIATIONS.has(left))
        }
        _ => is_apostrophe(mark),
    }
}

/// The number of letters however their accents are encoded, or 0 if there is anything else.
fn letter_count(text: &str) -> usize {
    let letters = || text.chars().filter(|&c| !is_combining_mark(c));
    if letters().all(char::is_alphabetic) { letters().count() } else { 0 }
}

/// Whether a stop after `word` belongs to it, whatever follows.
pub(crate) fn is_abbreviation(word: &str) -> bool {
    if is_leading_abbreviation(word) || ABBREVIATIONS.has(word) {
        return true;
    }
    // In `5p.m.` the number is split off later.
    let word = if word.contains('.') { word.trim_start_matches(is_number_part) } else { word };
    if word.contains('.') {
        let is_short = |part| letter_count(part) == 1 || (part.len() == 2 && is_capitalised(word));
        return word.split('.').all(is_short);
    }
    letter_count(word) == 1 && is_capitalised(word) && word != "I"
}

pub(crate) fn is_leading_abbreviation(word: &str) -> bool {
    // `MS` and `DR` at the end of a sentence are acronyms more often than titles.
    (LEADING_ABBREVIATIONS.has(word) && !matches!(word, "MS" | "ms" | "ps" | "V" | "CF" | "MT"))
        || (is_capitalised(word) && TITLES.has(word))
}

fn is_number_part(character: char) -> bool {
    character.is_ascii_digit() || matches!(character, '.' | ',' | ':')
}

/// Where the unit of `5pm` or `10kg` begins.
pub(crate) fn unit_start(word: &str) -> Option<usize> {
    let number = span(word, is_number_part);
    (number > 0 && UNITS.has(&word[number..])).then_some(number)
}

/// Where the last clitic of `word` begins.
pub(crate) fn clitic_start(word: &str) -> Option<usize> {
    let mut starts = word.char_indices().rev().take(3).map(|(index, _)| index);
    if word.contains(is_apostrophe) {
        // `the 80's` is a plural.
        let is_host = |host: &str| !host.bytes().all(|byte| byte.is_ascii_digit());
        return starts.find(|&index| CLITICS.has(&word[index..]) && is_host(&word[..index]));
    }
    if word.ends_with(['t', 'T']) && BARE_NEGATIVES.has(word) {
        return Some(word.len() - 2);
    }
    let fused = FUSED_WORDS.iter().find(|(fused, _)| word.eq_ignore_ascii_case(fused));
    fused.filter(|_| !matches!(word, "IM" | "HES")).map(|&(_, first)| first)
}
