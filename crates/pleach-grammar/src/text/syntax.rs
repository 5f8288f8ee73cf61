//! From text to statements. What the names in them mean is decided afterwards.
//!
//! ```text
//! statement   = "%start" name | [name arrow] alternative {"|" alternative}
//! alternative = {word | name | "[" weight "]"}
//! ```

use std::borrow::Cow;
use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while};
use nom::character::complete::{char, none_of, one_of};
use nom::combinator::{eof, fail, opt, peek, recognize, value};
use nom::multi::fold_many0;
use nom::number::complete::recognize_float;
use nom::sequence::{delimited, preceded, terminated};
use nom::{Finish, IResult, Parser};

/// Longer arrows come first, so that each is taken whole.
const ARROWS: [&str; 11] = ["-->", "->", "–>", "—>", "−>", "::=", "=>", "→", "⟶", "⇒", "➔"];
const SINGLE_QUOTES: &str = "‘’‚";
const DOUBLE_QUOTES: &str = "“”„";

/// A grammar as it is written.
#[derive(Debug, Default)]
pub(super) struct Document<'a> {
    /// The symbol of the last `%start` line.
    pub(super) start: Option<Token<'a>>,
    pub(super) left_sides: Vec<Token<'a>>,
    /// The right sides, end to end.
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) alternatives: Vec<Alternative<'a>>,
    /// Whether quotes that end a name are part of it, as in `N'`.
    has_primes: bool,
    /// Whether nothing follows the last rule's arrow, or a bar after one of its alternatives.
    is_left_open: bool,
}

#[derive(Debug)]
pub(super) struct Alternative<'a> {
    /// The text from the alternative's beginning on.
    pub(super) at: &'a str,
    /// A place in the document's left sides.
    pub(super) lhs: usize,
    /// Places in the document's tokens.
    pub(super) rhs: Range<usize>,
    pub(super) weight: Option<f64>,
}

#[derive(Debug)]
pub(super) struct Token<'a> {
    /// The text from the token's beginning on.
    pub(super) at: &'a str,
    pub(super) text: Cow<'a, str>,
    pub(super) form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Word,
    BareName,
    /// `<"name">`, which is a nonterminal whatever it looks like.
    EscapedName,
}

#[derive(Debug)]
pub(super) struct Fault<'a> {
    pub(super) at: &'a str,
    pub(super) message: &'static str,
}

impl<'a> nom::error::ParseError<&'a str> for Fault<'a> {
    fn from_error_kind(at: &'a str, _: nom::error::ErrorKind) -> Self {
        Self { at, message: "expected a rule such as S -> NP 'word' | VP" }
    }

    fn append(_: &'a str, _: nom::error::ErrorKind, other: Self) -> Self {
        other
    }
}

type Parsed<'a, T> = IResult<&'a str, T, Fault<'a>>;

fn refuse<'a, T>(at: &'a str, message: &'static str) -> Parsed<'a, T> {
    Err(nom::Err::Failure(Fault { at, message }))
}

impl<'a> Document<'a> {
    /// To NLTK every quote opens a word, as in `T'|'E`. Only a text that cannot be read so has primes.
    pub(super) fn new(text: &'a str) -> Result<Self, Fault<'a>> {
        Self::read(text, false).or_else(|plain| {
            let further =
                |primed: Fault<'a>| if plain.at.len() < primed.at.len() { plain } else { primed };
            Self::read(text, true).map_err(further)
        })
    }

    fn read(mut text: &'a str, has_primes: bool) -> Result<Self, Fault<'a>> {
        let mut document = Self { has_primes, ..Self::default() };
        while !text.is_empty() {
            (text, ()) =
                delimited(space, |line| document.statement(line), line_end).parse(text).finish()?;
        }
        Ok(document)
    }

    fn statement(&mut self, input: &'a str) -> Parsed<'a, ()> {
        match input.chars().next() {
            None | Some('\n' | '#') => Ok((input, ())),
            Some('%') => directive(input, self.has_primes)
                .map(|(rest, start)| (rest, self.start = Some(start))),
            Some('|') if self.left_sides.is_empty() => refuse(input, "no rule comes before this |"),
            Some('|') => {
                // The line before broke off ahead of this bar, and meant no empty alternative.
                self.alternatives
                    .truncate(self.alternatives.len() - usize::from(self.is_left_open));
                let before = self.alternatives.len();
                let (rest, ()) = self.alternatives(&input[1..])?;
                // A bar alone on its line does mean one.
                self.is_left_open &= self.alternatives.len() > before + 1;
                Ok((rest, ()))
            }
            Some(_) => {
                let (rest, lhs) = left_side(input, self.has_primes)?;
                self.left_sides.push(lhs);
                self.alternatives(rest)
            }
        }
    }

    fn alternatives(&mut self, input: &'a str) -> Parsed<'a, ()> {
        let (mut rest, ()) = self.alternative(input)?;
        while let Some(next) = rest.strip_prefix('|') {
            (rest, ()) = self.alternative(next)?;
        }
        Ok((rest, ()))
    }

    fn alternative(&mut self, input: &'a str) -> Parsed<'a, ()> {
        let (at, ()) = space(input)?;
        let (mut input, first, mut given) = (at, self.tokens.len(), None);
        while !input.is_empty() && !input.starts_with(['|', '#', '\n']) {
            if !input.starts_with('[') {
                let (rest, token) =
                    terminated(alt((word, name(self.has_primes))), space).parse(input)?;
                if token.form == Form::BareName && ARROWS.contains(&&*token.text) {
                    return refuse(input, "a second arrow; put each rule on a line of its own");
                }
                self.tokens.push(token);
                input = rest;
            } else if given.is_none() {
                (input, given) = terminated(weight, space).map(Some).parse(input)?;
            } else {
                return refuse(input, "a second weight; put | between alternatives");
            }
        }
        let (lhs, rhs) = (self.left_sides.len() - 1, first..self.tokens.len());
        self.is_left_open = rhs.is_empty() && given.is_none();
        self.alternatives.push(Alternative { at, lhs, rhs, weight: given });
        Ok((input, ()))
    }
}

/// A byte-order mark is blank too: joined files have them in the middle.
fn is_blank(c: char) -> bool {
    c != '\n' && (c.is_whitespace() || c == '\u{feff}')
}

fn newline(input: &str) -> Parsed<'_, &str> {
    alt((tag("\n"), eof)).parse(input)
}

/// A backslash at the end of a line, which joins it to the next.
fn continuation(input: &str) -> Parsed<'_, &str> {
    recognize((char('\\'), take_while(is_blank), newline)).parse(input)
}

fn space(input: &str) -> Parsed<'_, ()> {
    let mut rest = input.trim_start_matches(is_blank);
    while rest.starts_with('\\')
        && let Ok((next_line, _)) = continuation(rest)
    {
        rest = next_line.trim_start_matches(is_blank);
    }
    Ok((rest, ()))
}

fn line_end(input: &str) -> Parsed<'_, ()> {
    value((), (opt((char('#'), take_till(|c| c == '\n'))), newline)).parse(input)
}

fn arrow(input: &str) -> Parsed<'_, &str> {
    let found = ARROWS.into_iter().find(|arrow| input.starts_with(arrow));
    tag(found.unwrap_or("->")).parse(input)
}

fn directive(input: &str, has_primes: bool) -> Parsed<'_, Token<'_>> {
    let keyword = (char('%'), space, tag("start"), space);
    (delimited(keyword, name(has_primes), (space, peek(line_end))).parse(input))
        .or_else(|_| refuse(input, "the only directive is %start, followed by one symbol"))
}

/// The symbol that begins a rule, and the arrow.
fn left_side(input: &str, has_primes: bool) -> Parsed<'_, Token<'_>> {
    if word(input).is_ok() {
        return refuse(input, "a rule begins with a symbol, which is written without quotes");
    }
    let (mut rest, mut lhs) = terminated(name(has_primes), space).parse(input)?;
    // NLTK allows `->` within a name, so `S->NP` is split only when no arrow follows it.
    if lhs.form == Form::BareName && arrow(rest).is_err() {
        let mut places = lhs.text.char_indices().map(|(place, _)| place).skip(1);
        if let Some(place) = places.find(|&place| arrow(&input[place..]).is_ok()) {
            (lhs.text, rest) = (input[..place].into(), &input[place..]);
        }
    }
    match arrow(rest) {
        Ok((rest, _)) => Ok((rest, lhs)),
        Err(_) if rest.starts_with('[') => refuse(rest, "symbols with features are not supported"),
        Err(_) => refuse(
            rest,
            "expected -> after the one symbol that begins a rule; to go on with the rule before, \
             end its line with \\",
        ),
    }
}

/// `[0.25]`, `[2.5e-1]` or `[1/4]`.
fn weight(input: &str) -> Parsed<'_, f64> {
    let number =
        || delimited(space, recognize_float.map_opt(|n: &str| n.parse::<f64>().ok()), space);
    let fraction = (number(), opt(preceded(char('/'), number())))
        .map(|(above, below)| above / below.unwrap_or(1.0) + 0.0);
    match delimited(char('['), fraction, char(']')).parse(input) {
        Ok((rest, weight)) if (0.0..f64::INFINITY).contains(&weight) => Ok((rest, weight)),
        Ok(_) => refuse(input, "a weight is finite and not negative"),
        Err(_) => refuse(
            input,
            "expected a weight such as [0.25], with a point; features and optional parts in \
             square brackets are not supported",
        ),
    }
}

fn word(input: &str) -> Parsed<'_, Token<'_>> {
    let (rest, text) = match input.chars().next() {
        Some('\'' | '"') => quoted.map(Cow::Borrowed).parse(input),
        Some(c) if !c.is_ascii() => curly.map(Cow::Borrowed).parse(input),
        _ => preceded(char('$'), escaped_string).map(Cow::Owned).parse(input),
    }?;
    Ok((rest, Token { at: input, text, form: Form::Word }))
}

/// As in NLTK, a backslash in plain quotes is an ordinary character.
fn quoted(input: &str) -> Parsed<'_, &str> {
    let (rest, quote) = one_of("'\"").parse(input)?;
    terminated(take_till(|c| c == quote || c == '\n'), char(quote)).parse(rest).or_else(
        |_: nom::Err<Fault<'_>>| {
            refuse(
                input,
                "this quote is not closed; a word with an apostrophe goes in double quotes",
            )
        },
    )
}

/// A word in the quotes of a word processor. Only a quote that ends the token closes it: ‘don’t’.
fn curly(input: &str) -> Parsed<'_, &str> {
    let (rest, open) = alt((one_of(SINGLE_QUOTES), one_of(DOUBLE_QUOTES))).parse(input)?;
    let (quotes, plain) =
        if SINGLE_QUOTES.contains(open) { (SINGLE_QUOTES, '\'') } else { (DOUBLE_QUOTES, '"') };
    let mut line = rest.char_indices().take_while(|&(_, c)| c != '\n');
    let closes = |&(place, c): &(usize, char)| {
        (c == plain || quotes.contains(c)) && ends_token(&rest[place + c.len_utf8()..])
    };
    match line.find(closes) {
        Some((place, close)) => Ok((&rest[place + close.len_utf8()..], &rest[..place])),
        None => refuse(input, "this quote is not closed"),
    }
}

fn escaped_string(input: &str) -> Parsed<'_, String> {
    let escape = alt((one_of("\\\""), value('\n', char('n')), value('\r', char('r'))));
    let character = alt((preceded(char('\\'), escape), none_of("\\\"\n")));
    let characters = fold_many0(character, String::new, |mut text, c| {
        text.push(c);
        text
    });
    delimited(char('"'), characters, char('"')).parse(input)
}

fn name(has_primes: bool) -> impl Fn(&str) -> Parsed<'_, Token<'_>> {
    move |input| {
        let (rest, text, form) = match delimited(char('<'), escaped_string, char('>')).parse(input)
        {
            Ok((rest, text)) => (rest, Cow::Owned(text), Form::EscapedName),
            Err(_) => {
                let (rest, text) = bare_name(input, has_primes)?;
                (rest, Cow::Borrowed(text), Form::BareName)
            }
        };
        Ok((rest, Token { at: input, text, form }))
    }
}

fn ends_token(rest: &str) -> bool {
    rest.chars().next().is_none_or(|c| c.is_whitespace() || matches!(c, '|' | '[' | '\u{feff}'))
        || rest.starts_with('\\') && continuation(rest).is_ok()
}

/// Anything up to a space, bar, bracket or quote, and then any primes.
fn bare_name(input: &str, has_primes: bool) -> Parsed<'_, &str> {
    let stops = |&(place, c): &(usize, char)| {
        !c.is_ascii_alphanumeric() && (c == '\'' || c == '"' || ends_token(&input[place..]))
    };
    let stem = input.char_indices().find(stops).map_or(input.len(), |(place, _)| place);
    let primed = input[stem..].trim_start_matches('\'');
    let is_primed = has_primes && stem > 0 && (ends_token(primed) || arrow(primed).is_ok());
    let length = if is_primed { input.len() - primed.len() } else { stem };
    if length == 0 { fail().parse(input) } else { Ok((&input[length..], &input[..length])) }
}

/// Whether `name`, written bare on either side of a rule, is read as that nonterminal.
pub(super) fn reads_bare(name: &str) -> bool {
    let opens_other =
        |c| "#%".contains(c) || SINGLE_QUOTES.contains(c) || DOUBLE_QUOTES.contains(c);
    // Without primes, `A->B'` would be the beginning of a rule for `A`.
    let may_split = name.ends_with('\'') && ARROWS.iter().any(|arrow| name.contains(arrow));
    !name.starts_with(opens_other)
        && !ARROWS.contains(&name)
        && !may_split
        && matches!(bare_name(name, true), Ok(("", _)))
}
