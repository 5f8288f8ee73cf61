//! One form for the spellings of a word that differ only in typography.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

const TREEBANK_ESCAPES: [(&str, &str); 8] = [
    ("-LRB-", "("),
    ("-RRB-", ")"),
    ("-LSB-", "["),
    ("-RSB-", "]"),
    ("-LCB-", "{"),
    ("-RCB-", "}"),
    ("\\/", "/"),
    ("\\*", "*"),
];

/// The form under which models look a word up.
///
/// Accents are composed (NFC), treebank escapes are undone wherever they occur in the word, quotes,
/// dashes, ellipses and ligatures take their ASCII form, and invisible characters are dropped.
/// Case is kept, and a word never becomes empty.
///
/// Trained models depend on this mapping, so it is part of the model file format.
///
/// ```
/// use pleach_text::canonical;
///
/// assert_eq!(canonical("pen-LRB-s-RRB-"), "pen(s)");
/// assert_eq!(canonical("“"), canonical("``"));
/// assert_eq!(canonical("’s"), "'s");
/// ```
pub fn canonical(word: &str) -> Cow<'_, str> {
    let is_plain = |byte: u8| byte.is_ascii() && !matches!(byte, b'`' | b'\\');
    if word.bytes().all(is_plain) && word != "''" && !word.contains("B-") {
        return Cow::Borrowed(word);
    }
    let mut form = String::with_capacity(word.len());
    for character in word.chars().filter(|&c| !is_invisible(c)).nfc() {
        match ascii_form(character) {
            Some(ascii) => form.push_str(ascii),
            None => form.push(character),
        }
    }
    for (escape, meaning) in TREEBANK_ESCAPES {
        if form.contains(escape) {
            form = form.replace(escape, meaning);
        }
    }
    match form.as_str() {
        "" => Cow::Borrowed(word),
        "''" => Cow::Borrowed("\""),
        _ => Cow::Owned(form),
    }
}

/// Soft hyphens, zero-width spaces, direction marks and stray byte-order marks.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

fn ascii_form(character: char) -> Option<&'static str> {
    Some(match character {
        '`' | '´' | '‘' | '’' | '‚' | '‛' | 'ʼ' | '‹' | '›' => "'",
        '“' | '”' | '„' | '‟' | '«' | '»' => "\"",
        '\u{2010}' | '\u{2011}' => "-",
        '—' | '―' => "--",
        '…' => "...",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        _ => return None,
    })
}
