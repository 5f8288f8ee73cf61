//! A tagged sentence as hashes: all that features need to know before any move is made.

use pleach_learn::{Feature, hash};
use pleach_tagger::Token;
use pleach_text::canonical;

/// The names of a word's atoms.
pub(crate) const ATTRIBUTES: [&str; 8] = [
    "w", // the form, in lower case
    "l", // the lemma
    "p", // UPOS
    "t", // UPOS, case and verb form, and XPOS if that is a plain part of speech
    "m", // UPOS and all the features
    "r", // `t`, with the part of speech that the tagger nearly chose
    "x", // UPOS, the last two letters, and whether it has a capital
    "a", // the kinds of the next few phrases
];

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Word {
    pub(crate) atoms: [u32; ATTRIBUTES.len()],
    /// A byte each for case, number, gender and person, which is 0 where the word has none.
    pub(crate) concord: [u8; 4],
    /// Punctuation marks before it.
    pub(crate) marks: u32,
    /// Verbs before it.
    pub(crate) verbs: u32,
    /// The likely head of the phrase that starts here.
    pub(crate) next_content: u32,
    /// The first verb or auxiliary from here on.
    pub(crate) next_verb: u32,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Edge,
    Noun,
    Pronoun,
    Verb,
    Auxiliary,
    Adposition,
    Conjunction,
    Subordinator,
    Mark,
    Modifier,
}

impl Kind {
    fn of(upos: &str) -> Self {
        match upos {
            "NOUN" | "PROPN" => Self::Noun,
            "PRON" => Self::Pronoun,
            "VERB" => Self::Verb,
            "AUX" => Self::Auxiliary,
            "ADP" => Self::Adposition,
            "CCONJ" => Self::Conjunction,
            "SCONJ" => Self::Subordinator,
            "PUNCT" => Self::Mark,
            _ => Self::Modifier,
        }
    }
}

/// The root, each word, and an entry that stands for no word.
#[derive(Clone, Debug, Default)]
pub(crate) struct Words(pub(crate) Vec<Word>);

impl Words {
    pub(crate) fn len(&self) -> usize {
        self.0.len() - 2
    }

    /// Describes `tokens` in place of the sentence before.
    pub(crate) fn fill(&mut self, tokens: &[Token<'_>], plain_xpos: bool) {
        let words = &mut self.0;
        words.clear();
        words.push(Word { atoms: [1; ATTRIBUTES.len()], ..Word::default() });
        words.extend(tokens.iter().map(|token| describe(token, plain_xpos)));
        let none = words.len() as u32;
        words.push(Word { next_content: none, next_verb: none, ..Word::default() });

        for at in 1..words.len() {
            let before = words[at - 1];
            words[at].marks = before.marks + u32::from(before.kind == Kind::Mark);
            words[at].verbs = before.verbs + u32::from(before.kind == Kind::Verb);
        }
        // The kinds of the words ahead, four bits each, without modifiers and repeats.
        let mut ahead = 0;
        for at in (0..words.len() - 1).rev() {
            let (after, word) = (words[at + 1], &mut words[at]);
            word.atoms[7] = ahead;
            if word.kind != Kind::Modifier && word.kind as u32 != ahead & 0xf {
                ahead = (ahead << 4 | word.kind as u32) & 0xfff;
            }
            let is_content = match word.kind {
                Kind::Noun => after.kind != Kind::Noun,
                kind => matches!(kind, Kind::Pronoun | Kind::Verb),
            };
            let is_verb = matches!(word.kind, Kind::Verb | Kind::Auxiliary);
            word.next_content = if is_content { at as u32 } else { after.next_content };
            word.next_verb = if is_verb { at as u32 } else { after.next_verb };
        }
    }
}

fn describe(token: &Token<'_>, plain_xpos: bool) -> Word {
    let (form, upos) = (canonical(token.form), Feature::new(hash(token.tag.upos)));
    let pos = |upos: Feature, xpos| if plain_xpos { upos.and(hash(xpos)) } else { upos };
    let (mut tag, mut concord) = (pos(upos, token.tag.xpos), [0; 4]);
    for (name, value) in token.tag.features() {
        if matches!(name, "Case" | "VerbForm") {
            tag = tag.and(hash(value));
        }
        let place = match name {
            "Case" => 0,
            "Number" => 1,
            "Gender" | "NounClass" => 2,
            "Person" => 3,
            _ => continue,
        };
        concord[place] = (hash(value) % 255) as u8 + 1;
    }
    let rival = token.rival.map(|rival| pos(Feature::new(hash(rival.upos)), rival.xpos).bits());
    let capital = upos.and(form.starts_with(char::is_uppercase).into());
    let ending = folded(capital, form.chars().rev().take(2));
    let (word, lemma) = (folded(Feature::new(0), form.chars()), &token.lemma);
    let atoms = [
        word,
        if lemma == "_" { word } else { folded(Feature::new(0), lemma.chars()) },
        upos.bits(),
        tag.bits(),
        upos.and(hash(token.tag.feats)).bits(),
        tag.and(rival.unwrap_or(0)).bits(),
        ending,
        0,
    ];
    Word { atoms, concord, kind: Kind::of(token.tag.upos), ..Word::default() }
}

/// The hash of `letters` in lower case, with all digits alike.
fn folded(start: Feature, letters: impl Iterator<Item = char>) -> u32 {
    let fold = |letter: char| match letter {
        '0'..='9' => '0',
        _ if letter.is_ascii() => letter.to_ascii_lowercase(),
        _ => letter.to_lowercase().next().unwrap_or(letter),
    };
    letters.fold(start, |hash, letter| hash.and(fold(letter).into())).bits()
}
