use pleach_tree::{Brackets, HeadRules, Layout, Node, Reader, Tree, TreeBuilder, WriteOptions};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::tree;

/// Trees of any shape, with labels and words drawn from `texts`.
fn trees(texts: impl Strategy<Value = String>) -> impl Strategy<Value = Tree> {
    prop::collection::vec((0..3, texts), 1..30).prop_map(|steps| {
        let mut builder = TreeBuilder::new();
        let mut depth = 0;
        for (step, text) in steps {
            if step == 0 || depth == 0 {
                builder.open(&text);
                depth += 1;
            } else if step == 1 || depth == 1 {
                builder.word(&text);
            } else {
                builder.close();
                depth -= 1;
            }
        }
        builder.finish()
    })
}

fn plain() -> impl Strategy<Value = String> {
    "a|é|NP-SBJ-1|ROOT|-NONE-|-LRB-|-RRB-|#|\\\\"
}

fn any_options() -> impl Strategy<Value = WriteOptions> {
    any::<(bool, bool)>().prop_map(|(indented, square)| {
        let mut options = WriteOptions::default();
        options.layout = if indented { Layout::Indented } else { Layout::OneLine };
        options.brackets = if square { Brackets::Square } else { Brackets::Round };
        options
    })
}

fn shape(tree: &Tree) -> Vec<(Option<usize>, bool)> {
    tree.nodes().map(|node| (node.parent().map(Node::index), node.is_word())).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn plain_trees_read_back_exactly(original in trees(plain()), options in any_options()) {
        prop_assert_eq!(tree(&original.display(&options).to_string()), original);
    }

    #[test]
    fn any_tree_reads_back_with_its_shape(
        original in trees("[a()\\[\\] \n\u{b}\u{a0}\u{feff}]{0,2}|-LRB-|-RRB-"),
        options in any_options(),
    ) {
        let text = original.display(&options).to_string();
        prop_assert_eq!(shape(&tree(&text)), shape(&original));
        prop_assert_eq!(tree(&text).display(&options).to_string(), text);
    }

    #[test]
    fn navigation_agrees_with_the_parent_links(tree in trees(plain())) {
        for node in tree.nodes() {
            let children: Vec<_> = tree.nodes().filter(|n| n.parent() == Some(node)).collect();
            prop_assert_eq!(node.is_tag(), children.len() == 1 && children[0].is_word());
            prop_assert!(node.children().eq(children));
            let is_under = |&word: &Node| {
                std::iter::successors(Some(word), |n| n.parent()).any(|above| above == node)
            };
            prop_assert!(node.leaves().eq(tree.nodes().filter(|n| n.is_word()).filter(is_under)));
        }
        prop_assert_eq!(&tree.root().to_tree(), &tree);
    }

    #[test]
    fn cleaning_keeps_every_pronounced_word_and_is_idempotent(raw in trees(plain())) {
        let clean = raw.cleaned();
        let pronounced = raw.tagged_words().filter(|(_, tag)| *tag != "-NONE-");
        prop_assert!(clean.words().eq(pronounced.map(|(word, _)| word)));
        prop_assert_eq!(clean.cleaned(), clean);
    }

    #[test]
    fn recovery_skips_something_exactly_when_plain_reading_fails(
        text in "([()\\[\\]a \n\u{a0}#]|\\(ROOT |\\(-RRB- ){0,30}",
    ) {
        let strict: Result<Vec<_>, _> = Reader::new(text.as_bytes()).collect();
        let mut reader = Reader::new(text.as_bytes()).recovering();
        let recovered: Vec<_> = reader.by_ref().map(Result::unwrap).collect();
        match strict {
            Ok(trees) => prop_assert!(trees == recovered && reader.skipped().is_empty()),
            Err(error) => prop_assert_eq!(error.line(), reader.skipped()[0].line()),
        }
    }
}

#[test]
fn no_operation_recurses_or_is_quadratic_on_a_huge_tree() {
    let n = 100_000;
    let wide = format!("(NP{})", " (NN w)".repeat(n));
    let left = format!("{}(NN w){}", "(NP ".repeat(n - 1), " (NN w))".repeat(n - 1));
    let right = format!("{}(NN w){}", "(NP (NN w) ".repeat(n - 1), ")".repeat(n - 1));
    for text in [wide, left, right] {
        let huge = tree(&text);
        assert!(huge.to_string() == text);
        assert!(tree(&format!("{huge:#}")) == huge.clone());
        assert_eq!(huge.cleaned().words().len(), n);
        assert!(HeadRules::default().head_words(&huge).iter().all(Option::is_some));
    }
}
