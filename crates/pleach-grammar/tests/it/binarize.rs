//! Binarising gives the expected shapes and is undone exactly.

use fastrand::Rng;
use pleach_grammar::{Binarization, BinaryTree, unbinarize};
use pleach_tree::{HeadRules, Tree, TreeBuilder};

const ALL: [Binarization; 3] = [Binarization::Left, Binarization::Right, Binarization::HeadOutward];

/// The binarised tree as brackets, with `added` as the label of the new nodes.
fn through(tree: &Tree, binarization: Binarization, added: Option<&str>) -> Tree {
    let binary = BinaryTree::new(tree, binarization, &HeadRules::default());
    let outline =
        binary.nodes().iter().map(|node| (node.role().label().or(added), node.children().len()));
    unbinarize(outline, tree.words())
}

#[test]
fn each_direction_has_its_shape() {
    let tree: Tree = "(VP (RB a) (VB b) (NP c) (PP d))".parse().unwrap();
    assert_eq!(
        ALL.map(|binarization| through(&tree, binarization, Some("@")).to_string()),
        [
            "(VP (@ (@ (RB a) (VB b)) (NP c)) (PP d))",
            "(VP (RB a) (@ (VB b) (@ (NP c) (PP d))))",
            "(VP (RB a) (@ (@ (VB b) (NP c)) (PP d)))",
        ]
    );
}

#[test]
fn words_beside_phrases_are_kept() {
    for text in ["(S (NP old mill) (VP turns))", "(NP (N salt) and (N oil))", "(SYM ?)", "(())"] {
        let tree: Tree = text.parse().unwrap();
        assert!(
            ALL.iter().all(|&binarization| through(&tree, binarization, None) == tree),
            "{text}"
        );
    }
}

#[test]
fn random_trees_come_back() {
    let mut random = Rng::with_seed(5);
    for _ in 0..300 {
        let (mut builder, mut depth) = (TreeBuilder::new(), 1);
        builder.open("S");
        for word in 0..random.usize(1..25) {
            while random.u8(..3) == 0 {
                builder.open(["NP", "VP", "PP"][random.usize(..3)]);
                depth += 1;
            }
            match random.u8(..4) {
                0 => builder.word(&word.to_string()),
                tag => {
                    builder.tagged_word(&word.to_string(), ["NN", "VB", "IN"][usize::from(tag) - 1])
                }
            }
            while depth > 1 && random.u8(..3) == 0 {
                builder.close();
                depth -= 1;
            }
        }
        let tree = builder.finish();
        assert!(
            ALL.iter().all(|&binarization| through(&tree, binarization, None) == tree),
            "{tree}"
        );
    }
}

#[test]
fn a_node_with_100_000_children_overflows_no_stack() {
    let tree: Tree = format!("(NP {})", "(NN w) ".repeat(100_000)).parse().unwrap();
    for binarization in ALL {
        let deep = through(&tree, binarization, Some("@"));
        assert_eq!(deep.nodes().len(), 299_999);
        assert!(deep.to_string().parse::<Tree>().unwrap() == deep.clone());
        assert!(through(&tree, binarization, None) == tree);
    }
}
