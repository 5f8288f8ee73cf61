//! The tokens of bracket notation. Nesting is left to the reader, which needs no stack for it.

use nom::branch::alt;
use nom::bytes::complete::{take_till, take_till1, take_while};
use nom::character::complete::char;
use nom::sequence::preceded;
use nom::{IResult, Parser};

/// The pair of characters that delimits a tree. The other pair is ordinary text inside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Brackets {
    /// `(NP (NN tea))`, as in treebanks.
    #[default]
    Round,
    /// `[NP [NN tea]]`, as in textbooks.
    Square,
}

impl Brackets {
    #[inline]
    pub(crate) const fn pair(self) -> (char, char) {
        match self {
            Self::Round => ('(', ')'),
            Self::Square => ('[', ']'),
        }
    }

    /// The pair that `text` opens with.
    pub(crate) fn opening(text: &str) -> Option<Self> {
        [Self::Round, Self::Square].into_iter().find(|brackets| text.starts_with(brackets.pair().0))
    }

    /// For each byte, whether it ends a label or word.
    #[inline]
    pub(crate) fn delimiters(self) -> &'static [bool; 256] {
        match self {
            Self::Round => &const { Self::Round.delimiter_table() },
            Self::Square => &const { Self::Square.delimiter_table() },
        }
    }

    const fn delimiter_table(self) -> [bool; 256] {
        let (open, close) = self.pair();
        let mut table = [false; 256];
        let mut byte = 0;
        while byte < 128 {
            table[byte as usize] = is_space(byte) || byte == open as u8 || byte == close as u8;
            byte += 1;
        }
        table
    }
}

/// Only ASCII spaces separate words: published words hold hair and no-break spaces.
#[inline]
const fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Whether `text` would show as nothing.
#[inline]
pub(crate) fn is_blank(text: &str) -> bool {
    !text.as_bytes().first().is_some_and(u8::is_ascii_graphic) && text.trim_start().is_empty()
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// An opening bracket and the label that touches it, which may be empty.
    Open(&'a str),
    Word(&'a str),
    Close,
}

/// The next token of `text` and what follows it, or nothing if only spaces are left.
#[inline]
pub(crate) fn next_token(text: &str, brackets: Brackets) -> Option<(Token<'_>, &str)> {
    let (open, close) = brackets.pair();
    let delimiters = brackets.delimiters();
    let ends_atom = |byte: u8| delimiters[usize::from(byte)];
    // Bytes are scanned, not characters. Delimiters are ASCII, so every cut is at a boundary.
    let token = alt((
        preceded(char(open), take_till(ends_atom)).map(|label: &[u8]| (true, Some(label.len()))),
        char(close).map(|_| (false, None)),
        take_till1(ends_atom).map(|word: &[u8]| (false, Some(word.len()))),
    ));
    let parsed: IResult<_, _, ()> = preceded(take_while(is_space), token).parse(text.as_bytes());
    let (rest, (opens, length)) = parsed.ok()?;
    let (taken, rest) = text.split_at(text.len() - rest.len());
    let token = match length.map(|length| &taken[taken.len() - length..]) {
        Some(label) if opens => Token::Open(label),
        Some(word) => Token::Word(word),
        None => Token::Close,
    };
    Some((token, rest))
}
