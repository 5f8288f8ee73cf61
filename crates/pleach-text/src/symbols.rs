//! Tokens that are not ordinary words: addresses, emoticons, emoji and punctuation.
//!
//! Each matcher takes the rest of a run of text without spaces, and gives the length in bytes of
//! the token at its start. None looks far without consuming, so tokenising takes linear time.

use unicode_normalization::char::is_combining_mark;

use crate::lexicon::{EMOTICONS, FIXED_TOKENS};
use crate::words::{is_apostrophe, is_word_character};

/// The longest scheme, mailbox name or domain that is looked for.
const LONGEST_NAME: usize = 64;

/// The length of the longest prefix whose characters all pass `test`.
pub(crate) fn span(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

fn name_span(text: &str, marks: &[u8]) -> usize {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || marks.contains(byte);
    text.bytes().take(LONGEST_NAME).take_while(is_part).count()
}

pub(crate) fn url(text: &str) -> Option<usize> {
    let (name, rest) = text.split_at(name_span(text, b""));
    let host = text.split_at(name_span(text, b".-"));
    let has_path = |domain: &&str| host.0.ends_with(domain) && host.1.starts_with('/');
    let is_url = rest.starts_with("://")
        || (name.eq_ignore_ascii_case("www") && rest.starts_with('.'))
        || (name == "mailto" && rest.starts_with(':'))
        || [".com", ".org", ".net", ".edu", ".gov", ".io"].iter().any(has_path);
    if name.is_empty() || !is_url {
        return None;
    }
    let mut depth = 0usize;
    let mut end = name.len();
    for (index, character) in text.char_indices() {
        match character {
            '<' | '>' | '"' | '“' | '”' | '—' => break,
            ')' | ']' if depth == 0 => break,
            ')' | ']' => (depth, end) = (depth - 1, index + 1),
            '(' | '[' => depth += 1,
            '.' | ',' | ';' | ':' | '!' | '?' | '\'' | '’' | '…' | '*' => {}
            _ => end = index + character.len_utf8(),
        }
    }
    Some(end)
}

pub(crate) fn email(text: &str) -> Option<usize> {
    let mailbox = name_span(text, b"._+-");
    let rest = text[mailbox..].strip_prefix('@')?;
    let domain = rest[..name_span(rest, b"._-")].trim_end_matches(['.', '-']);
    // An ellipsis ends a word, unless it stands for the hidden end of the mailbox's name.
    let is_valid = text.starts_with(char::is_alphanumeric)
        && !text[..mailbox].trim_end_matches('.').contains("..");
    (is_valid && domain.starts_with(char::is_alphanumeric)).then_some(mailbox + 1 + domain.len())
}

/// `@name` and `#topic`.
pub(crate) fn handle(text: &str) -> Option<usize> {
    let name =
        text.strip_prefix(['@', '#']).filter(|name| name.starts_with(char::is_alphabetic))?;
    Some(1 + span(name, |c| is_word_character(c) || c == '_'))
}

/// An emoticon or a listed token, unless a word goes on from it.
pub(crate) fn listed(text: &str) -> Option<usize> {
    // Every entry has a mark among its first ten bytes, and plain words are most of any text.
    if text.bytes().take(10).all(|byte| byte.is_ascii_alphanumeric()) {
        return None;
    }
    (2..=text.len().min(11)).rev().find(|&length| {
        text.split_at_checked(length).is_some_and(|(token, rest)| {
            !rest.starts_with(|c| is_word_character(c) || matches!(c, '/' | '+'))
                && (EMOTICONS.has(token)
                    // In `'s'` and `'em'` the marks are quotes.
                    || (FIXED_TOKENS.has(token) && !rest.starts_with(is_apostrophe)))
        })
    })
}

/// A bracket that is already written as the treebanks write it.
pub(crate) fn escape(text: &str) -> Option<usize> {
    matches!(text.as_bytes(), [b'-', b'L' | b'R', b'R' | b'S' | b'C', b'B', b'-', ..]).then_some(5)
}

/// Telephone numbers, postal codes and dates, whose hyphens do not mark a range.
pub(crate) fn hyphenated_number(text: &str) -> Option<usize> {
    let is_part = |byte: &u8| byte.is_ascii_digit() || *byte == b'-';
    let number = text[..text.bytes().take(20).take_while(is_part).count()].trim_end_matches('-');
    if !number.contains('-') || text[number.len()..].starts_with(is_word_character) {
        return None;
    }
    let groups: Vec<usize> = number.split('-').map(str::len).collect();
    let is_one_number = matches!(groups[..], [3 | 5, 4] | [1, 4] | [_, _, _, ..]);
    (is_one_number && !groups.contains(&0)).then_some(number.len())
}

/// `'90s` and `'04`.
pub(crate) fn short_year(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(is_apostrophe)?;
    let (year, after) = rest.split_at(name_span(rest, b""));
    let is_year = matches!(year.as_bytes(), [b'0'..=b'9', b'0'..=b'9'] | [b'0'..=b'9', b'0', b's']);
    (is_year && !after.starts_with(is_apostrophe)).then_some(text.len() - after.len())
}

/// A run such as `?!`, `...` or `--`, or else one mark or emoji.
pub(crate) fn punctuation(text: &str) -> usize {
    let mut characters = text.chars();
    let Some(first) = characters.next() else { return 0 };
    let run = |test: &dyn Fn(char) -> bool| span(text, test);
    match first {
        '.' if text.starts_with("..") => run(&|c| c == '.'),
        '.' | '!' | '?' => run(&|c| matches!(c, '.' | '!' | '?')),
        '-' | '=' if text[1..].starts_with('>') => 2,
        '<' | '>' if text[1..].starts_with('=') => 2,
        '-' | '=' => run(&|c| matches!(c, '-' | '=')),
        '*' | '_' | '~' | '#' | '<' | '>' | '+' | '$' | '/' | '|' | ',' => run(&|c| c == first),
        '`' | '\'' | '’' | '‘' if characters.next() == Some(first) => 2 * first.len_utf8(),
        _ => cluster(text),
    }
}

/// One character with what modifies it: accents, skin tones, joined emoji, a flag's second half.
fn cluster(text: &str) -> usize {
    const JOINER: char = '\u{200d}';
    let is_flag_half = |c| matches!(c, '\u{1f1e6}'..='\u{1f1ff}');
    let is_modifier =
        |c| matches!(c, JOINER | '\u{1f3fb}'..='\u{1f3ff}' | '\u{e0020}'..='\u{e007f}');
    let pairs = text.chars().zip(text.char_indices().skip(1));
    for (count, (previous, (index, next))) in pairs.enumerate() {
        let completes_flag = count == 0 && is_flag_half(previous) && is_flag_half(next);
        if !(previous == JOINER || completes_flag || is_modifier(next) || is_combining_mark(next)) {
            return index;
        }
    }
    text.len()
}

pub(crate) fn is_emoticon_or_emoji(token: &str) -> bool {
    let is_emoji = |c| matches!(c, '\u{2600}'..='\u{27bf}' | '\u{1f1e6}'..='\u{1faff}');
    !token.starts_with(char::is_alphanumeric)
        && (token.starts_with(is_emoji) || EMOTICONS.has(token))
}
