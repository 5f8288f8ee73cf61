use std::io::{self, BufReader, Read};

use pleach_tree::{ErrorKind, Node, Reader, Tree};

use crate::tree;

/// Each tree or error that `reader` gives, then each error that it skipped.
fn transcript(mut reader: Reader<&[u8]>) -> Vec<String> {
    let mut lines: Vec<_> = reader
        .by_ref()
        .map(|tree| tree.map_or_else(|e| e.to_string(), |t| t.to_string()))
        .collect();
    lines.extend(reader.skipped().iter().map(|error| format!("skipped line {}", error.line())));
    lines
}

fn read(text: &str) -> Vec<String> {
    transcript(Reader::new(text.as_bytes()))
}

fn recover(text: &str) -> Vec<String> {
    transcript(Reader::new(text.as_bytes()).recovering())
}

fn words(text: &str) -> Vec<String> {
    tree(text).words().map(String::from).collect()
}

#[test]
fn every_wrapper_and_layout_cleans_to_the_same_tree() {
    let inner = "(S (NP (NNS Bees)) (VP (VBP hum)))";
    let wrapped = ["( {} )", "({})", "(ROOT {})", "(TOP {})", "(S1 {})", "( (TOP {}))", "{}"];
    for text in wrapped.map(|wrapper| wrapper.replace("{}", inner)) {
        for gap in [" ", "\n", "\r\n", "\r\n\t", "\n\n   ", "\r", "\u{a0}"] {
            let text = format!("\u{feff}{}\r\n", text.replace(' ', gap));
            assert_eq!(tree(&text).cleaned().to_string(), format!("(ROOT {inner})"), "{text:?}");
        }
    }
}

#[test]
fn trees_may_share_a_line_and_labels_may_stand_apart() {
    assert_eq!(read("(A a)(B b) ( C\nc\n)(\nD d)"), ["(A a)", "(B b)", "(C c)", "(D d)"]);
}

#[test]
fn the_first_bracket_decides_which_pair_is_text() {
    let square = tree("[S [NP [DT The] [NN car]] [VP [VBD sold]]]");
    assert_eq!(square, tree("(S (NP (DT The) (NN car)) (VP (VBD sold)))"));
    assert_eq!(words("(X (SYM [) (SYM ]))"), ["[", "]"]);
    assert_eq!(words("[X [SYM (] [NN pen(s)]]"), ["(", "pen(s)"]);
}

#[test]
fn a_backslash_escapes_nothing() {
    assert_eq!(words(r"(X (SYM \))"), [r"\"]);
}

#[test]
fn unescaped_brackets_under_their_own_tags_are_words() {
    assert_eq!(words("(NP (-LRB- () (NN tea) (-RRB- )))"), ["(", "tea", ")"]);
}

#[test]
fn wide_spaces_indent_but_do_not_split_words() {
    assert_eq!(words("(NP\n\u{a0} \u{a0} (NN a)\n\t\u{a0}(NN b)\u{a0})"), ["a", "b"]);
    assert_eq!(words("(X (NN a\u{200a}b) (LS \u{a0}A))"), ["a\u{200a}b", "\u{a0}A"]);
    assert_eq!(words("(X (SYM \u{3000}))"), ["\u{3000}"]);
}

#[test]
fn words_may_be_sisters_of_words_and_phrases() {
    assert_eq!(words("(S (NP old mill) (VP turns))"), ["old", "mill", "turns"]);
    let mixed = tree("(NP (N salt) and (N oil))");
    assert!(mixed.tagged_words().eq([("salt", "N"), ("and", "NP"), ("oil", "N")]));
    assert!(mixed.root().children().map(Node::is_word).eq([false, true, false]));
}

#[test]
fn a_failed_parse_is_a_tree() {
    assert_eq!(read("(A a)\n(())\n()\n(B b)"), ["(A a)", "(())", "()", "(B b)"]);
    assert_eq!(tree("(())"), Tree::failed());
    assert!(tree("(ROOT)").is_failed());
}

#[test]
fn headers_and_comments_between_trees_are_passed_over() {
    let text = "*x*x*x*\n*x*  Copyright (C) 1995  *x*\n\n# id (1)\n<S ID=1>\n(A\n # 1)\n</S>\n";
    assert_eq!(read(text), ["(A # 1)"]);
}

#[test]
fn an_open_tree_is_reported_where_it_began() {
    let text = "(S (VB stay))\n(S (VP (VB go\n(S (VB wait))\n";
    let error = "line 2: the tree that begins here is never closed: 3 closing bracket(s) missing";
    assert_eq!(read(text), ["(S (VB stay))", error]);
    assert_eq!(recover(text), ["(S (VB stay))", "(S (VB wait))", "skipped line 2"]);
}

#[test]
fn a_spare_bracket_further_on_does_not_hide_a_missing_one() {
    let text = "( (A a)\n( (B\n    (C c)) )\n( (D d)))\n";
    assert!(read(text)[0].starts_with("line 1: the tree that begins here is never closed"));
    assert_eq!(recover(text), ["( (B (C c)))", "( (D d))", "skipped line 1", "skipped line 4"]);
}

#[test]
fn recovery_drops_all_the_lines_of_a_damaged_tree() {
    let text = "  (A\n    (B b\n    (C c)\n  (D\n    (E e))\n  (F (G g)\n    (H h)";
    assert_eq!(recover(text), ["(D (E e))", "skipped line 1", "skipped line 6"]);
}

#[test]
fn recovery_keeps_every_good_tree_of_a_badly_damaged_file() {
    let text = "(A (B b\n(C c)\n".repeat(20_000);
    let mut reader = Reader::new(text.as_bytes()).recovering();
    assert_eq!(reader.by_ref().map(Result::unwrap).count(), 20_000);
    assert!(reader.skipped().iter().map(|error| error.line()).eq((1..40_000).step_by(2)));
}

#[test]
fn text_outside_a_tree_is_an_error() {
    let text = "(A a)\nParsing sentence 2\n(B b)\n";
    insta::assert_snapshot!(read(text)[1], @"line 2: expected a tree, which begins with ( or [, but found `Parsing sentence 2`");
    assert_eq!(recover(text), ["(A a)", "(B b)", "skipped line 2"]);
    assert_eq!(recover("Title\n  (A a)"), ["(A a)", "skipped line 1"]);
    insta::assert_snapshot!(read("(A a))")[1], @"line 1: a closing bracket has no opening one (a bracket in a word is written -RRB-)");
}

#[test]
fn a_string_must_hold_one_tree() {
    assert!(matches!(" ".parse::<Tree>().unwrap_err().kind(), ErrorKind::NoTree));
    let error = "(A a)\n(B b)".parse::<Tree>().unwrap_err();
    assert!(matches!((error.line(), error.kind()), (2, ErrorKind::SecondTree)));
}

#[test]
fn bytes_that_are_not_utf8_end_even_a_recovering_reader() {
    let mut reader = Reader::new(&b"(A a)\n(B \xff)\n(C c)"[..]).recovering();
    let error = reader.nth(1).unwrap().unwrap_err();
    assert!(matches!((error.line(), error.kind()), (2, ErrorKind::Io(_))));
    assert!(reader.next().is_none());
}

#[test]
fn a_tree_is_returned_before_the_next_line_is_asked_for() {
    let endless = BufReader::new("\n(A\n a)\n".as_bytes().chain(io::repeat(b' ')));
    let mut reader = Reader::new(endless);
    assert_eq!(reader.next().unwrap().unwrap(), tree("(A a)"));
    assert_eq!(reader.line(), 2);
}
