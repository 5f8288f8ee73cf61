//! Edit scripts: how to turn a form into its lemma, in a way that carries over to other words.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::token::UNSET;

/// The longest words that are searched for a shared stem, which takes quadratic time.
const LONGEST_WORD: usize = 200;

/// How a form becomes its lemma, in a way that carries over to words that inflect alike.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct EditScript(Script);

impl EditScript {
    /// The script that turns `form` into `lemma` and keeps the longest stretch of it.
    pub fn between(form: &str, lemma: &str) -> Self {
        Self(Script::between(form, lemma))
    }

    /// The lemma, unless `form` lacks what the script replaces.
    pub fn apply(&self, form: &str) -> Option<String> {
        self.0.apply(form)
    }
}

/// A rule such as "in lower case, replace the ending `ies` with `y`".
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Script {
    /// The word has no lemma.
    Unset,
    /// Recases the form, then replaces its start and its end, each given as old and new.
    Edit { casing: Casing, start: [String; 2], end: [String; 2] },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Casing {
    Lower,
    Keep,
    Capital,
    Upper,
}

impl Casing {
    fn apply(self, form: &str) -> Cow<'_, str> {
        match self {
            Self::Lower if form.contains(char::is_uppercase) => form.to_lowercase().into(),
            Self::Lower | Self::Keep => form.into(),
            Self::Capital => {
                let (first, rest) = form.split_at(form.chars().next().map_or(0, char::len_utf8));
                (first.to_uppercase() + &rest.to_lowercase()).into()
            }
            Self::Upper => form.to_uppercase().into(),
        }
    }
}

impl Script {
    /// The script that keeps the longest stretch of `form`.
    pub(crate) fn between(form: &str, lemma: &str) -> Self {
        if lemma == UNSET {
            return Self::Unset;
        }
        let mut best = (Casing::Lower, Casing::Lower.apply(form), Stem::default());
        for casing in [Casing::Lower, Casing::Keep, Casing::Capital, Casing::Upper] {
            let recased = casing.apply(form);
            let stem = Stem::shared(&recased, lemma);
            if stem.bytes > best.2.bytes {
                best = (casing, recased, stem);
            }
            if stem.bytes == lemma.len() {
                break;
            }
        }
        let (casing, form, Stem { in_form, in_lemma, bytes }) = best;
        Self::Edit {
            casing,
            start: [&form[..in_form], &lemma[..in_lemma]].map(String::from),
            end: [&form[in_form + bytes..], &lemma[in_lemma + bytes..]].map(String::from),
        }
    }

    /// The lemma, unless `form` lacks what the script replaces.
    pub(crate) fn apply(&self, form: &str) -> Option<String> {
        let Self::Edit { casing, start: [old_start, start], end: [old_end, end] } = self else {
            return Some(UNSET.into());
        };
        let recased = casing.apply(form);
        // Most are empty, and comparing one calls `memcmp` on a dangling pointer, which is very slow.
        let stem = if old_start.is_empty() { &recased } else { recased.strip_prefix(old_start)? };
        let stem = if old_end.is_empty() { stem } else { stem.strip_suffix(old_end)? };
        let mut lemma = String::with_capacity(start.len() + stem.len() + end.len());
        lemma.extend([start, stem, end].into_iter().filter(|piece| !piece.is_empty()));
        Some(lemma)
    }
}

/// A longest common substring, in bytes.
#[derive(Clone, Copy, Default)]
struct Stem {
    in_form: usize,
    in_lemma: usize,
    bytes: usize,
}

impl Stem {
    fn shared(form: &str, lemma: &str) -> Self {
        let mut best = Self::default();
        let starts = if form.len().max(lemma.len()) > LONGEST_WORD { 1 } else { usize::MAX };
        for (in_form, _) in form.char_indices().take(starts) {
            for (in_lemma, _) in lemma.char_indices().take(starts) {
                if (form.len() - in_form).min(lemma.len() - in_lemma) <= best.bytes {
                    break;
                }
                let pairs = form[in_form..].chars().zip(lemma[in_lemma..].chars());
                let bytes = pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
                if bytes > best.bytes {
                    best = Self { in_form, in_lemma, bytes };
                }
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_carries_over_to_words_that_inflect_alike() {
        for (form, lemma, other, expected) in [
            ("Cities", "city", "ponies", Some("pony")),
            ("cities", "city", "cats", None),
            ("gemacht", "machen", "gesagt", Some("sagen")),
            ("McDonalds", "McDonald", "MacLeods", Some("MacLeod")),
            ("PARIS", "Paris", "ÉVRY", Some("Évry")),
            ("книги", "книга", "руки", Some("рука")),
        ] {
            assert_eq!(Script::between(form, lemma).apply(other).as_deref(), expected);
        }
    }

    #[test]
    fn a_script_gives_back_the_lemma_that_it_was_made_from() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = |most: usize| -> String {
            let letters = ['a', 'b', 'A', 'ß', 'İ', 'Σ', 'ς', '猫', '_', ' '];
            (0..random.usize(1..most)).map(|_| letters[random.usize(..letters.len())]).collect()
        };
        for most in [3, 7, 300].into_iter().cycle().take(900) {
            let (form, lemma) = (word(most), word(most));
            assert_eq!(Script::between(&form, &lemma).apply(&form), Some(lemma), "{form}");
        }
    }
}
