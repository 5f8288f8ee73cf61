//! What the spelling of a word says about it, in any script.

/// The letters of an ending that are looked at.
pub(super) const ENDING: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Case {
    NoLetters,
    /// A script without capitals.
    Uncased,
    Lower,
    Capitalised,
    Upper,
    /// Capitals only after the first letter.
    Inner,
}

/// One step from all rare words towards those most like a given one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Clue {
    Case {
        case: Case,
        is_initial: bool,
        has_digit: bool,
    },
    Marks {
        has_hyphen: bool,
        has_symbol: bool,
        is_short: bool,
    },
    /// The next character from the end.
    Ending(char),
}

pub(super) fn case(word: &str) -> Case {
    let first = word.chars().find(|character| character.is_alphabetic());
    let has_upper = word.chars().any(char::is_uppercase);
    match (first, has_upper, word.chars().any(char::is_lowercase)) {
        (None, ..) => Case::NoLetters,
        (_, false, false) => Case::Uncased,
        (_, false, true) => Case::Lower,
        (_, true, false) => Case::Upper,
        (Some(first), true, true) if first.is_uppercase() => Case::Capitalised,
        (_, true, true) => Case::Inner,
    }
}

/// The clues to `word`, most general first.
pub(super) fn clues(word: &str, is_initial: bool) -> impl Iterator<Item = Clue> {
    let has_digit = word.chars().any(char::is_numeric);
    let marks = Clue::Marks {
        has_hyphen: word.contains('-'),
        has_symbol: word.chars().any(|c| c.is_ascii_punctuation() && c != '-'),
        is_short: word.chars().nth(3).is_none(),
    };
    let fold = |c: char| if c.is_numeric() { '0' } else { c.to_lowercase().next().unwrap_or(c) };
    let ending = word.chars().rev().take(ENDING).map(fold).map(Clue::Ending);
    [Clue::Case { case: case(word), is_initial, has_digit }, marks].into_iter().chain(ending)
}
