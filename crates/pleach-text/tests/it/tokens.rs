use pleach_text::{Token, sentences, split_at_spaces, tokenize};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn joined(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.text.as_str()).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(joined(&tokenize(text)), expected);
    assert_eq!(joined(&tokenize(expected)), expected, "tokenised text must stay as it is");
}

#[test]
fn clitics() {
    check("I can't, won’t and shouldn't've", "I ca n't , wo n’t and should n't 've");
    check("Ann's dogs' O'Brien cannot", "Ann 's dogs ' O'Brien can not");
    check("im gonna say i dont", "i m gon na say i do nt");
    check("the U.S.'s '90s, 80's and 'em", "the U.S. 's '90s , 80's and 'em");
    let clitics: Vec<_> = tokenize("don't.").iter().map(|token| token.is_clitic).collect();
    assert_eq!(clitics, [false, true, false]);
}

#[test]
fn hyphens_and_slashes() {
    check("a well-known non-stop e-mail", "a well - known non-stop e-mail");
    check("10-15 days--or so—and/or w/o", "10 - 15 days -- or so — and / or w/o");
    check("call 555-867-5309 by 2024-01-31", "call 555-867-5309 by 2024-01-31");
}

#[test]
fn numbers() {
    check("$1,200.50 (3.5%) at 10:30pm on 1/2/03", "$ 1,200.50 ( 3.5 % ) at 10:30 pm on 1/2/03");
    check("the 3rd of 1,2 weighs .5 or 10kg.", "the 3rd of 1 , 2 weighs .5 or 10 kg .");
}

#[test]
fn abbreviations() {
    check("Dr. J. Roe, Ph.D., left at 5p.m. today", "Dr. J. Roe , Ph.D. , left at 5 p.m. today");
    check("See Fig. 2b, No.5 or AT&T etc.", "See Fig. 2b , No. 5 or AT&T etc .");
    check("He said no.", "He said no .");
}

#[test]
fn addresses() {
    check("(see https://a.org/x_(y)?q=1).", "( see https://a.org/x_(y)?q=1 ) .");
    check("<jo.roe+x@mail.example>, www.a.org.", "< jo.roe+x@mail.example > , www.a.org .");
    check("@jo: #tea in notes.txt, #1", "@jo : #tea in notes.txt , # 1");
}

#[test]
fn quotes_and_marks() {
    check("“Well...” she said, 'why?!'", "“ Well ... ” she said , ' why ?! '");
    check("``Tea'' -LRB- pen(s) -RRB-", "`` Tea '' -LRB- pen(s) -RRB-");
}

#[test]
fn emoticons_and_emoji() {
    check("fine:) ;-) <3 note:Do", "fine :) ;-) <3 note : Do");
    check("go👍🏽👩‍👩‍👧🇳🇿🇫🇷❤️!", "go 👍🏽 👩‍👩‍👧 🇳🇿 🇫🇷 ❤️ !");
}

#[test]
fn decomposed_accents_stay_with_their_letters() {
    check("E\u{301}. Zola's cafe\u{301}.", "E\u{301}. Zola 's cafe\u{301} .");
}

#[test]
fn given_tokens_are_split_only_at_spaces() {
    let tokens = split_at_spaces("  é.g.\t12\u{a0}500 \u{a0} don't \r\n");
    assert_eq!(joined(&tokens), "é.g. 12\u{a0}500 don't");
    assert_eq!((tokens[1].chars.clone(), tokens[1].bytes.clone()), (7..13, 8..15));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Default::default() })]

    #[test]
    fn tokens_cover_the_text(
        text in "(n't|www|://|No|etc|pm|[ \n]|[ -~]|[.'’…é\u{301}猫👍\u{200d}🇳5A-]){0,30}",
    ) {
        let characters: Vec<char> = text.chars().collect();
        let split = sentences(&text).into_iter().flat_map(|sentence| sentence.tokens).collect();
        for tokens in [tokenize(&text), split] {
            for token in &tokens {
                prop_assert!(!token.text.is_empty());
                prop_assert_eq!(&text[token.bytes.clone()], &token.text);
                prop_assert_eq!(&String::from_iter(&characters[token.chars.clone()]), &token.text);
                let next = characters.get(token.chars.end);
                prop_assert_eq!(token.space_after, next.is_none_or(|c| c.is_whitespace()));
            }
            prop_assert_eq!(joined(&tokens).replace(' ', ""), text.replace([' ', '\n'], ""));
        }
    }
}
