use pleach_tree::{Brackets, TreeBuilder, WriteOptions};

use crate::{fixture, tree};

#[test]
fn indented_trees_give_each_phrase_a_line() {
    insta::assert_snapshot!(format!("{:#}", fixture()[49]), @r"
    (
      (S
        (NP-SBJ
          (NP (DT The) (NN mill))
          (PRN (-LRB- -LRB-)
            (NP (DT a) (NN ruin))
            (-RRB- -RRB-)))
        (VP (VBZ stands)
          (PP-LOC (IN on)
            (NP (DT a) (NN hill))))
        (. .)))
    ");
}

#[test]
fn brackets_and_spaces_in_words_and_labels_are_escaped() {
    let mut builder = TreeBuilder::new();
    builder.open("A (b)");
    for word in ["(", "pen(s)", ";-)", "12 500", "", "\u{a0}", "x[0]"] {
        builder.word(word);
    }
    let tree = builder.finish();
    assert_eq!(tree.words().nth(1), Some("pen(s)"));
    assert_eq!(tree.to_string(), "(A_-LRB-b-RRB- -LRB- pen-LRB-s-RRB- ;--RRB- 12_500 _ _ x[0])");

    let mut square = WriteOptions::default();
    square.brackets = Brackets::Square;
    assert!(tree.display(&square).to_string().ends_with(";--RRB- 12_500 _ _ x-LSB-0-RSB-]"));
}

#[test]
fn a_node_writes_and_copies_only_its_subtree() {
    let tree = tree("(S (NP (DT a) (NN bee)) (VP hums))");
    assert_eq!(tree.node(1).to_string(), "(NP (DT a) (NN bee))");
    assert_eq!(tree.node(3).to_string(), "a");
    assert_eq!(tree.node(1).to_tree(), crate::tree("(NP (DT a) (NN bee))"));
}
