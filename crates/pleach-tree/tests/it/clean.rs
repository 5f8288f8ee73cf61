use pleach_tree::{CleanOptions, Label, Tree};

use crate::tree;

fn cleaned(text: &str) -> String {
    tree(text).cleaned().to_string()
}

const RAW: &str = "( (S (NP-SBJ-1 (PRP It)) (VP=2 (VBD fell) (S-ADV (NP (-NONE- *-1))))) )";

#[test]
fn empty_elements_go_with_the_phrases_that_they_fill() {
    assert_eq!(cleaned(RAW), "(ROOT (S (NP (PRP It)) (VP (VBD fell))))");
}

#[test]
fn each_kind_of_annotation_can_be_kept() {
    let keeping = |tags, empties, indices| {
        let mut options = CleanOptions::default();
        options.keep_function_tags = tags;
        options.keep_empty_elements = empties;
        options.keep_indices = indices;
        tree(RAW).cleaned_with(&options).to_string()
    };
    assert_eq!(keeping(true, false, false), "(ROOT (S (NP-SBJ (PRP It)) (VP (VBD fell))))");
    assert_eq!(keeping(true, false, false), tree(RAW).cleaned_keeping_function_tags().to_string());
    assert_eq!(keeping(false, false, true), "(ROOT (S (NP-1 (PRP It)) (VP=2 (VBD fell))))");
    assert_eq!(keeping(true, true, true), RAW.replace("( (", "(ROOT (").replace(") )", "))"));
}

#[test]
fn every_child_of_the_root_is_kept() {
    assert_eq!(
        cleaned("( (INTJ (UH Oh)) (S (VP (VB wait))) )"),
        "(ROOT (INTJ (UH Oh)) (S (VP (VB wait))))"
    );
}

#[test]
fn a_tree_with_no_phrase_gets_a_root() {
    assert_eq!(cleaned("(SYM ?)"), "(ROOT (SYM ?))");
}

#[test]
fn a_tree_left_without_words_stays_as_a_failed_parse() {
    for text in ["(())", "( (NP (-NONE- *)) )", "(-NONE- *)"] {
        assert_eq!(tree(text).cleaned(), Tree::failed());
    }
}

#[test]
fn tags_lose_only_penn_function_tags_and_indices() {
    assert_eq!(
        cleaned("(X (RB-TMP a) (CC-2 b) (-LRB- c) (NN-TL d) (名詞-固有 e) (- f) (Z:-- well-1))"),
        "(ROOT (X (RB a) (CC b) (-LRB- c) (NN-TL d) (名詞-固有 e) (- f) (Z:-- well-1)))"
    );
}

#[test]
fn labels_come_apart() {
    let parts = |text| {
        let label = Label::new(text);
        let tags = label.function_tags().collect::<Vec<_>>().join(" ");
        (label.category(), tags, label.index(), label.gap_index())
    };
    assert_eq!(parts("NP=2-SBJ-10"), ("NP", "SBJ".into(), Some(10), Some(2)));
    assert_eq!(parts("S-NOM-SBJ"), ("S", "NOM SBJ".into(), None, None));
    assert_eq!(parts("-NONE--3"), ("-NONE-", String::new(), Some(3), None));
    for whole in ["", "-", "--", "=", "-LRB-", "PRP$", "句"] {
        assert_eq!(parts(whole), (whole, String::new(), None, None));
    }
}
