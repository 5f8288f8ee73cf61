use pleach_text::{ErrorKind, Reader, sentences};

/// `marked` has a `|` wherever a sentence should end, but for the last.
#[track_caller]
fn check(marked: &str) {
    let text = marked.replace('|', "");
    let mut found = text.clone();
    for sentence in sentences(&text).iter().rev().skip(1) {
        found.insert(sentence.tokens.last().unwrap().bytes.end, '|');
    }
    assert_eq!(found, marked);
}

#[test]
fn abbreviations_end_a_sentence_only_before_a_new_one() {
    check("Dr. Lee met J. Roe at 5 p.m. on Jan. 3.| They talked.");
    check("It shuts at 5 p.m.| We left for the U.S.| The U.S. Senate sat.");
    check("See Fig. 2 and No. 7, e.g. The Times.| I said no.| Five left.");
    check("Roe et al. (2001) grew E. coli for 5 min. at most.| So did I.| Bob did not.");
}

#[test]
fn quotes_and_brackets_stay_with_their_sentence() {
    check("\"Stop!\" she said.| \"Why?\"| Nobody knew.| (It was late.)| “Go.”| He went.");
    check("It sank.[3]| Few cared (really!) Tom says.");
}

#[test]
fn informal_text() {
    check("wow!!| so good.| try it :)| Really... it is... I think...| Yes.| Great! 🎉| Bye");
    check("It was cold.|We left.| See example.com today.");
}

#[test]
fn wrapped_lines_are_joined() {
    check("Dr.\nLee met\nJ. Roe in\nParis, see No.\n5 and\nThe Times.|\nIt was \"fun!\"\nhe said.");
    check("The old treaty was signed by King\nHenry in\n1420.| It failed\n- or so\nI hear.");
}

#[test]
fn headings_and_list_items_end_with_their_line() {
    check("No stop here|\r\n \r\nnor here");
    check("Results|\nMice that were fed on cheese alone grew slowly.");
    check("Bring:|\n- a pen|\n- some ink|\n\n1. Sit down.|\n2. Write|\n3. Rest");
}

#[test]
fn sentences_know_their_place() {
    let found = sentences("\u{feff}\nOné. Two\nlines.\n\nThree.");
    let place = |s: &pleach_text::Sentence| (s.line, s.starts_paragraph, s.tokens[0].chars.start);
    assert_eq!(
        Vec::from_iter(found.iter().map(place)),
        [(2, true, 2), (2, false, 7), (5, true, 19)]
    );
}

#[test]
fn very_long_lines_lose_nothing() {
    assert_eq!(sentences(&"The café shut. ".repeat(20_000)).len(), 20_000);
    for unit in ["é-", "a'", ") ", "猫", "1-", "a.", "' "] {
        let text = unit.repeat(if unit == "猫" { 400_000 } else { 40_000 });
        let tokens = sentences(&text).into_iter().flat_map(|sentence| sentence.tokens);
        assert!(
            tokens.map(|token| token.text).collect::<String>() == text.replace(' ', ""),
            "{unit}"
        );
    }
}

#[test]
fn an_error_names_its_line_and_follows_the_good_text() {
    let mut reader = Reader::new(&b"One.\nTwo\ncaf\xe9\n"[..]);
    assert_eq!(reader.next().unwrap().unwrap().words(), ["One", "."]);
    assert_eq!(reader.next().unwrap().unwrap().words(), ["Two"]);
    let error = reader.next().unwrap().unwrap_err();
    assert!(matches!((error.line(), error.kind()), (3, ErrorKind::NotUtf8)));
    assert!(reader.next().is_none());
}
