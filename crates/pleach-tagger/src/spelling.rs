//! What can be read off a word's letters.

use pleach_learn::Feature;

/// How a word uses capitals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Capitals {
    /// It has no letters that have case.
    Caseless,
    None,
    First,
    All,
    Mixed,
}

impl Capitals {
    pub(crate) fn of(form: &str) -> Self {
        let upper = form.chars().filter(|letter| letter.is_uppercase()).count();
        match (upper, form.contains(char::is_lowercase)) {
            (0, false) => Self::Caseless,
            (0, true) => Self::None,
            (1, _) if form.starts_with(char::is_uppercase) => Self::First,
            (_, false) => Self::All,
            (_, true) => Self::Mixed,
        }
    }
}

/// Sets `key` to `form` in lower case, with `0` for every digit.
pub(crate) fn fold(form: &str, key: &mut String) {
    key.clear();
    for letter in form.chars() {
        match letter {
            '0'..='9' => key.push('0'),
            _ if letter.is_ascii() => key.push(letter.to_ascii_lowercase()),
            _ => key.extend(letter.to_lowercase()),
        }
    }
}

/// The hashes of the first one, two, … `N` of `letters`. All that pass the end are the same.
pub(crate) fn affixes<const N: usize>(mut letters: impl Iterator<Item = char>) -> [u32; N] {
    let mut affix = Feature::new(0);
    std::array::from_fn(|_| {
        letters.next().map_or(0, |letter| {
            affix = affix.and(letter.into());
            affix.bits()
        })
    })
}

/// The hash of the kinds of the letters, with runs cut to one: `Xx-0` for `Apollo-11`.
pub(crate) fn shape(form: &str) -> u32 {
    const MOST_RUNS: usize = 6;
    let kinds = form.chars().map(|letter| match letter {
        _ if letter.is_uppercase() => 'X',
        _ if letter.is_alphabetic() => 'x',
        _ if letter.is_numeric() => '0',
        _ if letter.is_ascii() => letter,
        // Symbols that are neighbours in Unicode, such as emoji, behave alike.
        _ => char::from_u32(u32::from(letter) | 0x7f).unwrap_or(letter),
    });
    let mut previous = None;
    let runs = kinds.filter(|&kind| previous.replace(kind) != Some(kind)).take(MOST_RUNS);
    runs.fold(Feature::new(0), |shape, kind| shape.and(kind.into())).bits()
}
